"""Trains as the user writes them: their types, the order for one, and a line of the timetable."""

from typing import Annotated, Literal

from pydantic import Field

from wayside.parsing.form import Form, Keyword, Name
from wayside.parsing.units import DAY_MS, MPH, Acceleration, Duration, Feet, Length, Moving, Speed, TimeOfDay


class TrainType(Form):
    length: Length = 900.0
    engine: Feet = 150.0
    car: Length = 50.0
    speed: Moving = 70 * MPH
    acceleration: Acceleration = 0.55 * MPH
    braking: Acceleration = 1.2 * MPH

    @property
    def emergency(self) -> float:
        return 1.5 * self.braking


STANDARD_TRAINS = {
    "passenger": TrainType.blank(),
    "freight": TrainType.model_construct(length=4000.0, speed=45 * MPH, acceleration=0.18 * MPH, braking=0.45 * MPH),
}


class HotBox(Form):
    car: int = Field(ge=1, le=250)
    side: Keyword[Literal["north", "south"]]
    axle: int = Field(default=1, ge=1, le=4)
    degrees: float = Field(default=200, ge=0, le=2000)
    """Fahrenheit, above ambient."""


class TrainOrder(Form):
    id: Name
    enter: str
    type: Keyword[str] = "passenger"
    length: Length | None = None
    speed: Speed | None = None
    """The speed at which it comes on to the line, if not the highest that is safe."""

    leave: str | None = None
    """The location at which it stops and leaves the main track, if it does not run off the end."""

    destination: str | None = None
    """The track by which the automatic dispatcher is to send it off the line, if it is not to run through."""

    take: str | None = None
    """The siding that it is to take."""

    meet: dict[Name, str] = Field(default={})
    """The trains that it must wait for, each with the siding at which."""

    dispatched: bool = False
    """Whether the train dispatcher gives it meet orders as it goes, on single track."""

    engineman: Keyword[Literal["attentive", "inattentive"]] = "attentive"
    train_stop: bool = True
    cars: int | None = Field(default=None, ge=0, le=250)
    engine_axles: int = Field(default=8, ge=2, le=60)
    hotboxes: list[HotBox] = Field(default=[])

    @property
    def under_dispatcher(self) -> bool:
        """A train with orders of its own follows those."""
        return self.dispatched and not (self.take or self.meet)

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
