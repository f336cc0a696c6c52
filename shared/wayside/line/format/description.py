"""A line description as the user writes it."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from wayside.line.format.drawing import DrawingForm
from wayside.line.format.equipment import Practice, SignalType, SupplyForm, Typical
from wayside.line.format.timetable import Schedule, TrainType
from wayside.line.format.track import (
    BranchForm,
    CurveForm,
    CutForm,
    DiamondForm,
    Directions,
    GradeForm,
    SignalForm,
    SingleTrack,
    Span,
    SpeedLimit,
    Spot,
    SwitchForm,
    TrackForm,
)
from wayside.line.format.traits import Traits
from wayside.parsing.form import Form, Keyword, Name, Several, version
from wayside.parsing.units import (
    MPH,
    Amps,
    Duration,
    Length,
    Moving,
    Ohms,
    TimeOfDay,
    Volts,
)

FORMAT = 1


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
    """Whether the feed is half-wave energy, which a tube switches in its off periods so that no current is broken."""

    polar_stick: bool = False
    """Whether the relays have no spring, and are driven back by reversed energy between pulses."""

    reversed: bool = False
    """Whether the polarity is the opposite of what staggering would make it."""

    @property
    def release(self) -> float:
        """The current below which a relay lets go between pulses."""
        return -self.pickup if self.polar_stick else self.dropaway

    @property
    def exceeds_contacts(self) -> bool:
        return self.volts > self.feed * self.contacts

    @property
    def burns_contacts(self) -> bool:
        return not self.half_wave and self.exceeds_contacts


class Rules(Form):
    """The speeds and distances by which enginemen work."""

    medium: Moving = 30 * MPH
    slow: Moving = 15 * MPH
    restricted: Moving = 15 * MPH
    sighting: Length = 3000.0
    train_sighting: Length = 1000.0
    stand_off: Length = 50.0
    clearance: Length | None = None
    """For every switch and diamond that states none."""

    stop_for: Duration = 6000
    telephone: Duration = 120_000
    """How long a train stands at a headblock before it has the dispatcher's word."""

    train_stop: Length | None = None
    """How far before each signal its train-stop inductor lies, on a line that has them."""

    train_stop_territory: Span | None = None
    acknowledge_for: Annotated[Duration, Field(gt=0)] = 15_000
    """How long one pull of the acknowledging lever forestalls the train stop."""

    dual_control: bool = False
    """Whether a power switch can be taken off its motor, and thrown by hand."""


class TimeCodeForm(Form):
    short: Annotated[Duration, Field(ge=110, le=5000)] = 120
    long: Annotated[Duration, Field(ge=110, le=5000)] = 350


class LocationForm(Typical):
    # The catalog extends this form, and `Description`, with the kinds of location and the keys that kinds bring.
    short_for = "at"
    traits_by_kind: ClassVar[Mapping[str, Traits]]

    at: str
    branch: str | None = None
    kind: str = "signal-house"
    circuits: Keyword[Literal["derived", "own"]] = "derived"
    """Whether an interlocking's circuits come from its track plan, or are all written out."""

    locking: Keyword[Literal["time", "approach"]] = "time"
    time: Annotated[Duration, Field(ge=1000)] = 180_000
    route_names: dict[str, Name] = Field(default={})
    """Names for some of a plant's routes, and so for their relays, in place of those that are derived."""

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


class Platform(Form):
    dwell: Duration
    unless_lit: str | None = None
    """A lamp, such as a train-order signal, that keeps cars here while it is lit."""


class Destination(Form):
    accepts: dict[str, Keyword[str]] = Field(default={})
    """For a signal, the only colour of its top head on which the motorman will pass it."""

    presses: dict[str, str] = Field(default={})
    """For a signal with a platform, the button that he presses there."""


class Description(Form):
    format: Annotated[int, version(FORMAT)]
    name: Name
    title: str = ""
    directions: Directions = Field(default=["east", "west"])
    """The direction in which distances rise, then the other."""

    branches: dict[Name, BranchForm] = Field(default={})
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
    diamonds: dict[Name, DiamondForm] = Field(default={})
    derails: dict[Name, Spot] = Field(default={})
    platforms: dict[str, Platform] = Field(default={})
    """By the signal at which cars stand."""

    destinations: dict[Keyword[Name], Destination] = Field(default={})
    drawing: DrawingForm = Field(default_factory=DrawingForm.blank)
    loop: Span | None = None
    """The part of the line that is drawn as a half circle, so that what follows runs back beside what came before."""

    entries: dict[Name, str] = Field(default={})
    """Places along the line where trains come on, each just beyond the signal named."""

    speed_limits: list[SpeedLimit] = Field(default=[])
    grades: list[GradeForm] = Field(default=[])
    curves: list[CurveForm] = Field(default=[])
    circuits: dict[str, Rails] = Field(default={})
    timetable: list[Schedule] = Field(default=[])
