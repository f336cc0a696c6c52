"""The part of a line description that says where the track runs, and what stands on it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from wayside.line.format.equipment import Practice
from wayside.parsing.form import Form, Keyword, Name, Several
from wayside.parsing.units import MILE_FT, MPH, Degrees, Duration, Feet, Length, Moving, Percent

Directions = Annotated[list[Keyword[Name]], Field(min_length=2, max_length=2)]

TrackEnd = Keyword[Literal["from", "to"]]
"""An end of a track, by the key that places it."""

_DEGREE_FT = 5729.58
"""The radius of a curve of one degree."""


class Span(Form):
    from_: str = Field(alias="from")
    to: str


class OneWay(Span):
    direction: Keyword[str]


class BranchForm(Form):
    """A part of the railroad that has mileposts of its own."""

    directions: Directions | None = None
    mileposts: dict[Name, str] = Field(default={})
    """Its own place for each location that it shares, such as its junction."""


class Continuation(Form):
    """Where one track runs end on into another."""

    short_for = "track"

    track: str
    at: TrackEnd | None = None
    """This track's end."""

    end: TrackEnd | None = None
    """The other's."""

    joint: bool = True


class TrackForm(Form):
    from_: str | None = Field(default=None, alias="from")
    to: str | None = None
    branch: str | None = None
    direction: Keyword[str] = "both"
    speed: Moving | None = None
    entry: Several[Name] = Field(default=[])
    continues: Continuation | None = None
    bumper: Several[Keyword[str]] = Field(default=[])
    """The ends that are dead, each named by its direction."""

    crosses: Several[str] = Field(default=[])
    """Tracks that it crosses at grade. `diamonds` also says where."""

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
    end: TrackEnd | None = None
    """The end of the track `to` that it joins, if that is not at the same place."""

    facing: Keyword[str] | None = None
    """The direction of a train on `track` that can turn out here."""


class SwitchMachine(Form):
    worked: Keyword[Literal["power", "hand", "spring"]] | None = None
    house: str | None = None
    speed: Moving = 15 * MPH
    throw: Annotated[Duration, Field(gt=0)] = 4000
    clearance: Length | None = None
    """How far from it a train on one track is foul of the other."""


class SwitchForm(SwitchMachine, Turnout):
    joins: str | None = None
    """For a crossover, where it meets the track `to`."""

    other_end: Turnout | None = None
    lock: bool = False
    passes_over: Several[str] = Field(default=[])
    """Tracks and crossovers that its diverging track would cross at grade, but for a bridge."""


class DiamondForm(SwitchMachine):
    track: str
    at: str
    crosses: str
    crosses_at: str | None = None
    """The place on the track that it crosses, if `at` does not say."""

    slip: Keyword[Literal["single", "double"]] | None = None

    @model_validator(mode="after")
    def _has_points_to_work(self) -> Self:
        if not self.slip and (given := sorted(self.model_fields_set & {"worked", "speed", "throw"})):
            raise ValueError(f"only a diamond with a `slip` has `{given[0]}`")
        return self


class Spot(Form):
    track: str
    at: str


class SingleTrack(Form):
    signalling: Keyword[Literal["apb", "ctc"]]
    sidings: Annotated[dict[Name, Span], Field(min_length=1)]
    """Under APB, the first and the last are the ends of the line."""

    block: Annotated[Feet, Field(ge=1000)] = 2 * MILE_FT
    first_block: Annotated[Feet, Field(ge=1000)] = MILE_FT
    superior_direction: str | None = None
    """Of two opposing trains of one class, the one that runs this way is superior."""

    block_stations: Several[str] = Field(default=[])
    """The sidings at which there is a signalman."""

    switch_indicators: bool = False


class TrackSpan(Span):
    """The same part of some tracks, or of all those of a branch."""

    tracks: Several[str] = Field(default=[])
    branch: str | None = None


class SpeedLimit(TrackSpan):
    speed: Moving


class GradeForm(TrackSpan):
    percent: Annotated[Percent, Field(ge=-15, le=15)]
    """Rising toward higher distances."""


class CurveForm(TrackSpan):
    degrees: Annotated[Degrees, Field(gt=0, le=200)] | None = None
    radius: Annotated[Feet, Field(ge=30)] | None = None

    @model_validator(mode="after")
    def _has_one_measure(self) -> Self:
        if (self.degrees is None) == (self.radius is None):
            raise ValueError("give a curve either `degrees` or `radius`")
        return self

    @property
    def curvature(self) -> float:
        """In degrees."""
        return _DEGREE_FT / self.radius if self.radius else self.degrees or 0.0
