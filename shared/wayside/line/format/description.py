"""A line description as the user writes it."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from wayside.line.format.equipment import SignalType, SupplyForm, Typical
from wayside.line.format.timetable import Schedule, TrainType
from wayside.line.format.traits import Traits
from wayside.parsing.form import Form, Keyword, Name, Several, version
from wayside.parsing.units import (
    MILE_FT,
    MPH,
    Amps,
    Duration,
    Feet,
    Length,
    Moving,
    Ohms,
    TimeOfDay,
    Volts,
)

FORMAT = 1


class Practice(Form):
    """What is used wherever the description does not say."""

    signal: str | None = None
    lighting: Several[str] = Field(default=[])
    """Typicals for every signal, beside those of its type."""

    home: str | None = None
    distant: str | None = None
    """The type of a signal whose next is a home signal."""

    two_way: str | None = None
    two_way_distant: str | None = None
    leaving: Several[str] = Field(default=[])
    """Typicals for where one-way track leaves an interlocking, and where it enters one."""

    entering: Several[str] = Field(default=[])
    house: Several[str] = Field(default=[])
    cut: Several[str] = Field(default=[])
    entry: Several[str] = Field(default=[])
    exit: Several[str] = Field(default=[])


class Rails(Form):
    """The electrical make-up of a track circuit. Rail and ballast resistance are for 1,000 ft of track."""

    volts: Annotated[Volts, Field(gt=0)] = 2.0
    feed: Ohms = 1.0
    relay: Ohms = 0.3
    pickup: Amps = 0.4
    dropaway: Amps = 0.32
    """Above what gets past a 0.06 ohm test shunt, however short the circuit."""

    rail: Ohms = 0.03
    ballast: Ohms = 4.0
    wet: Ohms = 2.0
    dry: Ohms = 100.0
    film: Volts = 0.0
    """The voltage between the rails that breaks down the sand and scale on them."""

    contacts: Amps = 5.0
    """The current that a coder's contacts can break."""

    half_wave: bool = False
    """Whether the feed is half-wave energy, switched in its off periods so that no current is ever broken."""

    polar_stick: bool = False
    """Whether the relays have no spring, and are driven back by reversed energy between pulses."""

    reversed: bool = False
    """Whether the polarity is the opposite of what staggering would make it."""

    @property
    def release(self) -> float:
        """The current below which a relay lets go between pulses."""
        return -self.pickup if self.polar_stick else self.dropaway

    @property
    def burns_contacts(self) -> bool:
        return not self.half_wave and self.volts > self.feed * self.contacts


class Span(Form):
    from_: str = Field(alias="from")
    to: str


class Rules(Form):
    """The speeds and distances by which enginemen work."""

    medium: Moving = 30 * MPH
    slow: Moving = 15 * MPH
    restricted: Moving = 15 * MPH
    sighting: Length = 3000.0
    train_sighting: Length = 1000.0
    stand_off: Length = 50.0
    stop_for: Duration = 6000
    telephone: Duration = 120_000
    """How long a train stands at a headblock before it has the dispatcher's word."""

    train_stop: Length | None = None
    """How far before each signal its train-stop inductor lies, on a line that has them."""

    train_stop_territory: Span | None = None
    dual_control: bool = False
    """Whether a power switch can be taken off its motor, and thrown by hand."""


class OneWay(Span):
    direction: Keyword[str]


class TimeCodeForm(Form):
    short: Annotated[Duration, Field(ge=110, le=5000)] = 120
    long: Annotated[Duration, Field(ge=110, le=5000)] = 350


class LocationForm(Typical):
    # The catalog extends this form, and `Description`, with the kinds of location and the keys that kinds bring.
    short_for = "at"
    traits_by_kind: ClassVar[Mapping[str, Traits]]

    at: str
    kind: str = "signal-house"
    circuits: Keyword[Literal["derived", "own"]] = "derived"
    """Whether an interlocking's circuits come from its track plan, or are all written out."""

    locking: Keyword[Literal["time", "approach"]] = "time"
    time: Annotated[Duration, Field(ge=1000)] = 180_000
    office: str | None = None
    code_line: Name = "1"
    worked_locally: bool = False
    """Whether it has route levers of its own, though an office sees it and sets its traffic."""

    title: str = ""
    signals: Several[str] = Field(default=[])
    typicals: Several[str] | None = None
    repeat: dict[str, dict[str, Several[str]]] = Field(default={})
    """Typicals that are used several times over, each with the values that a word takes in turn."""

    practice: Practice = Field(default_factory=Practice.blank)
    with_: dict[str, str] = Field(default={}, alias="with")

    @property
    def traits(self) -> Traits:
        return self.traits_by_kind[self.kind]

    @property
    def levers_at_office(self) -> bool:
        return self.office is not None and not self.worked_locally


class TrackForm(Form):
    from_: str | None = Field(default=None, alias="from")
    to: str | None = None
    direction: Keyword[str] = "both"
    speed: Moving | None = None
    entry: Several[Name] = Field(default=[])
    continues: str | None = None
    crosses: Several[str] = Field(default=[])
    """Tracks that it crosses at grade. They should share a circuit."""

    one_way: list[OneWay] = Field(default=[])
    """The parts of a two-way track that are signalled one way only."""

    traffic: Keyword[str] | None = None
    """The direction in which traffic stands at rest, on two-way track."""

    practice: Practice = Field(default_factory=Practice.blank)
    with_: dict[str, str] = Field(default={}, alias="with")


class CutForm(Form):
    """A pair of insulated joints, and the equipment that works the circuits on either side."""

    short_for = "at"

    at: str | None = None
    track: str | None = None
    direction: Keyword[str] | None = None
    house: str | None = None
    typicals: Several[str] | None = None
    with_: dict[str, str] = Field(default={}, alias="with")


class SignalForm(CutForm):
    short_for = "type"

    type: str | None = None


class Turnout(Form):
    track: str
    at: str
    to: str


class SwitchForm(Form):
    track: str
    at: str
    to: str
    joins: str | None = None
    """For a crossover, where it meets the track `to`."""

    other_end: Turnout | None = None
    worked: Keyword[Literal["power", "hand", "spring"]] | None = None
    house: str | None = None
    lock: bool = False
    speed: Moving = 15 * MPH
    throw: Annotated[Duration, Field(gt=0)] = 4000


class Spot(Form):
    track: str
    at: str


class Platform(Form):
    dwell: Duration
    unless_lit: str | None = None
    """A lamp, such as a train-order signal, that keeps cars here while it is lit."""


class Destination(Form):
    accepts: dict[str, Keyword[str]] = Field(default={})
    """For a signal, the only colour of its top head on which the motorman will pass it."""

    presses: dict[str, str] = Field(default={})
    """For a signal with a platform, the button that he presses there."""


class SingleTrack(Form):
    signalling: Keyword[Literal["apb", "ctc"]]
    sidings: Annotated[dict[Name, Span], Field(min_length=1)]
    """Under APB, the first and the last are the ends of the line."""

    block: Annotated[Feet, Field(ge=1000)] = 2 * MILE_FT
    first_block: Annotated[Feet, Field(ge=1000)] = MILE_FT


class SpeedLimit(Span):
    speed: Moving
    tracks: Several[str] = Field(default=[])


class Description(Form):
    format: Annotated[int, version(FORMAT)]
    name: Name
    title: str = ""
    directions: Annotated[list[Keyword[Name]], Field(min_length=2, max_length=2)] = Field(default=["east", "west"])
    """The direction in which distances rise, then the other."""

    speed: Moving = 60 * MPH
    starts: TimeOfDay = 0
    with_: dict[str, str] = Field(default={}, alias="with")
    practice: Practice = Field(default_factory=Practice.blank)
    rails: Rails = Field(default_factory=Rails.blank)
    time_code: TimeCodeForm = Field(default_factory=TimeCodeForm.blank)
    rules: Rules = Field(default_factory=Rules.blank)
    typicals: dict[str, Typical] = Field(default={})
    signal_types: dict[str, SignalType] = Field(default={})
    train_types: dict[Keyword[Name], TrainType] = Field(default={})
    supplies: dict[Name, SupplyForm] = Field(default={})
    single_track: SingleTrack | None = None
    locations: dict[Name, LocationForm] = Field(default={})
    tracks: dict[Name, TrackForm] = Field(default={})
    signals: dict[str, SignalForm] = Field(default={})
    cuts: dict[str, CutForm] = Field(default={})
    switches: dict[Name, SwitchForm] = Field(default={})
    derails: dict[Name, Spot] = Field(default={})
    platforms: dict[str, Platform] = Field(default={})
    """By the signal at which cars stand."""

    destinations: dict[Keyword[Name], Destination] = Field(default={})
    loop: Span | None = None
    """The part of the line that is drawn as a half circle, so that what follows runs back beside what came before."""

    entries: dict[Name, str] = Field(default={})
    """Places along the line where trains come on, each just beyond the signal named."""

    speed_limits: list[SpeedLimit] = Field(default=[])
    circuits: dict[str, Rails] = Field(default={})
    timetable: list[Schedule] = Field(default=[])
