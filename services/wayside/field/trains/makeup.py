"""What a train is made of: its engine, and the cars on either side of it."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

from wayside.line.format.timetable import TrainOrder, TrainType
from wayside.parsing.units import TON_LB

_USUAL_LB_PER_FT = TON_LB
"""For a type with no weight. It matters only if a train with `power` picks up its cars."""

_LEAST_ENGINE_FT = 1.0


class Vehicles(NamedTuple):
    cars: int = 0
    length_ft: float = 0.0
    weight_lb: float = 0.0

    def plus(self, other: "Vehicles") -> "Vehicles":
        return Vehicles(self.cars + other.cars, self.length_ft + other.length_ft, self.weight_lb + other.weight_lb)

    def part(self, cars: int) -> "Vehicles":
        share = cars / self.cars if self.cars else 0.0
        return Vehicles(cars, self.length_ft * share, self.weight_lb * share)


_NONE = Vehicles()


@dataclass(frozen=True, slots=True)
class Makeup:
    """Ahead and behind are as it now runs. Cars that stand alone are all `behind`, and have an engine of no length."""

    engine: Vehicles
    behind: Vehicles
    ahead: Vehicles = _NONE
    power: float = 0.0
    effort: float = 0.0
    backing: bool = False
    """Whether the engineman is facing the other way."""

    @classmethod
    def of(cls, order: TrainOrder, kind: TrainType) -> Self:
        """A type's weight is for its `length`. If it states none, the weight is that of any train of the type."""
        length_ft, cars = order.measure(kind), order.count_cars(kind)
        measured_ft = kind.length if "length" in kind.model_fields_set else length_ft
        lb_per_ft = kind.weight / measured_ft if kind.weight else _USUAL_LB_PER_FT
        # On a trolley line a train is all cars, and the first of them is its engine.
        motor_cars = int(kind.engine < _LEAST_ENGINE_FT and cars > 0)
        hauled = cars - motor_cars
        hauled_ft = hauled * kind.car if hauled * kind.car < length_ft else length_ft * hauled / (hauled + 1)
        engine = Vehicles(motor_cars, length_ft - hauled_ft, (length_ft - hauled_ft) * lb_per_ft)
        behind = Vehicles(hauled, hauled_ft, hauled_ft * lb_per_ft)
        return cls(engine, behind, power=kind.power or 0.0, effort=kind.most_effort)

    @classmethod
    def restored(cls, saved: Any) -> Self:
        engine, behind, ahead, *rest = saved
        return cls(Vehicles(*engine), Vehicles(*behind), Vehicles(*ahead), *rest)

    def save(self) -> Any:
        return [list(self.engine), list(self.behind), list(self.ahead), self.power, self.effort, self.backing]

    @property
    def whole(self) -> Vehicles:
        return self.engine.plus(self.behind).plus(self.ahead)

    @property
    def has_engine(self) -> bool:
        return self.engine.length_ft > 0

    @property
    def is_shoving(self) -> bool:
        """Whether the engineman is anywhere but at the front, looking out."""
        return self.backing or self.ahead.cars > 0

    def reversed(self) -> "Makeup":
        return replace(self, ahead=self.behind, behind=self.ahead, backing=not self.backing)

    def with_ends_changed(self) -> "Makeup":
        """By a cab at the other end, or by running the engine round. How it is done is not modelled."""
        return replace(self, ahead=_NONE, behind=self.behind.plus(self.ahead), backing=False)

    def without(self, cars: int) -> tuple["Makeup", "Makeup", bool]:
        """What is left, the cars that are set out, and whether those are the ones ahead."""
        from_ahead = not self.behind.cars
        source = self.ahead if from_ahead else self.behind
        cars = min(cars, source.cars)
        kept = source.part(source.cars - cars)
        left = replace(self, ahead=kept) if from_ahead else replace(self, behind=kept)
        return left, Makeup(_NONE, source.part(cars)), from_ahead

    def coupled_to(self, other: "Makeup", ahead: bool, slack_ft: float) -> "Makeup":
        """A second engine works with the first."""
        cars = other.ahead.plus(other.behind)
        engine = self.engine.plus(other.engine).plus(Vehicles(0, slack_ft))
        joined = replace(self, engine=engine, power=self.power + other.power, effort=self.effort + other.effort)
        if ahead and not other.has_engine:
            return replace(joined, ahead=self.ahead.plus(cars))
        return replace(joined, behind=self.behind.plus(cars))
