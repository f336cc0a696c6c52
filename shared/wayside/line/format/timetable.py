"""Trains as the user writes them: their types, the order for one, and a line of the timetable."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from wayside.parsing.errors import unknown
from wayside.parsing.form import Form, Keyword, Name, Several
from wayside.parsing.units import (
    DAY_MS,
    GRAVITY,
    MPH,
    Acceleration,
    Duration,
    Feet,
    Force,
    Length,
    Moving,
    Power,
    Speed,
    TimeOfDay,
    Weight,
)

MOST_CARS = 250
_MOST_STOPS = 200
_LONGEST_STAY_MS = DAY_MS * 3 // 4


class TrainType(Form):
    length: Length = 900.0
    engine: Feet = 150.0
    car: Length = 50.0
    speed: Moving = 70 * MPH
    acceleration: Acceleration = 0.55 * MPH
    braking: Acceleration = 1.2 * MPH
    """On level track."""

    weight: Annotated[Weight, Field(ge=100)] | None = None
    rotating: Weight = 0.0
    """What its wheels and motors add to the mass that is accelerated."""

    power: Power | None = None
    """At the rail. With it, the train accelerates as its forces allow, and `acceleration` is not used."""

    tractive_effort: Force | None = None
    resistance: Annotated[list[Annotated[float, Field(ge=0, le=1e6)]], Field(min_length=3, max_length=3)] | None = None
    """A, B and C of A + B v + C v v, in kilonewtons with the speed in metres a second."""

    @model_validator(mode="after")
    def _has_what_power_needs(self) -> Self:
        if self.power and not self.weight:
            raise ValueError("a type with `power` needs a `weight`")
        if not self.power and (self.tractive_effort or self.resistance):
            raise ValueError("`tractive_effort` and `resistance` need `power`")
        return self

    @property
    def gravity(self) -> float:
        """The acceleration that a grade of one in one would give it."""
        return GRAVITY / (1 + self.rotating / self.weight) if self.weight else GRAVITY

    @property
    def most_effort(self) -> float:
        """Unless it is stated, what its power gives at 10 mph, and no more than a tenth of its weight."""
        return self.tractive_effort or min((self.power or 0.0) / (10 * MPH), (self.weight or 0.0) / 10)

    @property
    def emergency(self) -> float:
        return 1.5 * self.braking


STANDARD_TRAINS = {
    "passenger": TrainType.blank(),
    "freight": TrainType.model_construct(length=4000.0, speed=45 * MPH, acceleration=0.18 * MPH, braking=0.45 * MPH),
}


class HotBox(Form):
    car: int = Field(ge=1, le=MOST_CARS)
    side: Keyword[Literal["north", "south"]]
    axle: int = Field(default=1, ge=1, le=4)
    degrees: float = Field(default=200, ge=0, le=2000)
    """Fahrenheit, above ambient."""


def _all_cars(given: object) -> int:
    if not (text := str(given).casefold()).isdecimal() and text != "all":
        raise ValueError("expected a number of cars, or `all`")
    return MOST_CARS if text == "all" else int(text[:9])


CarCount = Annotated[int, BeforeValidator(_all_cars), Field(ge=1, le=MOST_CARS)]


class Stop(Form):
    """A place at which a train stops, and what it does there."""

    short_for = "at"

    at: str | None = None
    """A place or a signal, which its front stops short of."""

    behind: str | None = None
    """A signal for the other direction, or a switch. It stops once its rear is past."""

    pick_up: Name | None = None
    """Cars, or another train, to which it couples wherever they stand."""

    track: str | None = None
    arrive: TimeOfDay | None = None
    depart: TimeOfDay | None = None
    dwell: Duration = 30_000
    """The least time that it stands."""

    set_out: CarCount | None = None
    """How many cars it leaves, from the end farther from the engine."""

    cars_called: Name | None = None
    then: Keyword[Literal["go-on", "reverse", "change-ends", "leave"]] | None = None
    becomes: Name | None = None
    """The train that it goes on as. Unless `then` says otherwise, it changes ends."""

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if sum(map(bool, (self.at, self.behind, self.pick_up))) != 1:
            raise ValueError("a stop needs one of `at`, `behind` and `pick_up`")
        if self.track and not self.at:
            raise ValueError("`track` goes with `at`")
        if self.cars_called and not self.set_out:
            raise ValueError("`cars_called` goes with `set_out`")
        if (
            self.arrive is not None
            and self.depart is not None
            and (self.depart - self.arrive) % DAY_MS > _LONGEST_STAY_MS
        ):
            raise ValueError("`depart` is earlier than `arrive`")
        if self.becomes and self.then == "leave":
            raise ValueError("a train that leaves the line cannot become another")
        return self

    @property
    def turns(self) -> bool:
        return self.then in ("reverse", "change-ends") or (bool(self.becomes) and not self.then)

    @property
    def title(self) -> str:
        return self.at or self.behind or self.pick_up or ""

    def cars_name(self, train: str) -> str:
        return self.cars_called or f"{train}-cars"


CLASSES = ("1", "2", "3", "extra")
"""From the highest."""


def _a_class(given: str) -> str:
    if given.casefold() not in CLASSES:
        raise ValueError(unknown("class", given, CLASSES))
    return given.casefold()


class TrainOrder(Form):
    id: Name
    enter: str
    type: Keyword[str] = "passenger"
    length: Length | None = None
    speed: Speed | None = None
    """The speed at which it comes on to the line, if not the highest that is safe."""

    stops: list[Stop] = Field(default=[], max_length=_MOST_STOPS)
    leave: str | None = None
    """The location at which it stops and leaves the main track, if it does not run off the end."""

    destination: str | None = None
    """The track or the end by which the automatic dispatcher is to send it off, if it is not to run through."""

    take: str | None = None
    """The siding that it is to take."""

    meet: dict[Name, str] = Field(default={})
    """The trains that it must wait for, each with the siding at which."""

    dispatched: bool = False
    """Whether the train dispatcher gives it meet orders as it goes, on single track."""

    class_: Annotated[str, AfterValidator(_a_class)] | None = Field(default=None, alias="class")
    """Left out, a passenger train is first class and any other is an extra."""

    right_over: Several[Name] = Field(default=[])
    """The opposing trains to which it is made superior, whatever their class and direction."""

    times: dict[str, TimeOfDay] = Field(default={})
    """Its schedule: the time before which it may not leave each of these sidings."""

    engineman: Keyword[Literal["attentive", "inattentive"]] = "attentive"
    train_stop: bool = True
    cars: int | None = Field(default=None, ge=0, le=MOST_CARS)
    engine_axles: int = Field(default=8, ge=2, le=60)
    hotboxes: list[HotBox] = Field(default=[])

    @property
    def offspring(self) -> list[str]:
        """The names of the cars that it sets out, and of the trains that it becomes."""
        names, train = list[str](), self.id
        for stop in self.stops:
            names += filter(None, (stop.cars_name(train) if stop.set_out else None, stop.becomes))
            train = stop.becomes or train
        return names

    def measure(self, kind: TrainType) -> float:
        return self.length or (kind.length if self.cars is None else max(kind.engine + kind.car * self.cars, 1.0))

    def count_cars(self, kind: TrainType) -> int:
        return max(int((self.measure(kind) - kind.engine) // kind.car), 0) if self.cars is None else self.cars


class Schedule(TrainOrder):
    at: TimeOfDay
    dispatched: bool = True
    every: Annotated[Duration, Field(ge=1000)] | None = None
    count: Annotated[int, Field(ge=1)] | None = None
    late: Duration = 0
    """Each train is late by up to this much, by the run's seed."""

    @property
    def daily(self) -> int:
        """How many trains this makes each day."""
        return min(self.count or DAY_MS, -(-DAY_MS // self.every)) if self.every else 1

    def stops_of_run(self, run: int) -> list[Stop]:
        """Runs count from 0. A later one keeps later times, and the trains and cars that it names take its number."""
        later_ms, suffix = run % self.daily * (self.every or 0), f".{run + 1}" if run else ""
        stops, train = [], self.id
        for stop in self.stops:
            names = {
                "pick_up": stop.pick_up,
                "becomes": stop.becomes,
                "cars_called": stop.set_out and stop.cars_name(train),
            }
            times = {"arrive": stop.arrive, "depart": stop.depart}
            changes: dict[str, object] = {key: f"{name}{suffix}" for key, name in names.items() if name}
            changes |= {key: (time_ms + later_ms) % DAY_MS for key, time_ms in times.items() if time_ms is not None}
            stops.append(stop.model_copy(update=changes))
            train = stop.becomes or train
        return stops
