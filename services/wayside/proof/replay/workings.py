"""What one real train is to do: the track that it covers in each direction, and the joints at which it is timed."""

import math
from dataclasses import dataclass, field
from random import Random
from typing import Any, NamedTuple

from wayside.line.orders import longest_train_ft
from wayside.line.plan import Plan
from wayside.line.track.network import Way
from wayside.proof.replay.paths import circuit_of, rest_of_circuit
from wayside.proof.replay.tactics import Size

_ENGINE_FT, _FREIGHT_FT, _LONGEST_FT = 60.0, 4000.0, 12_000.0
_SPARE_FT = 100.0
"""A train of fitted length has this much to spare at each joint, which is more than it stands off a signal."""


@dataclass(eq=False)
class Trip:
    """A run in one direction. Places on it are feet from the start of its first way."""

    ways: list[Way]
    positioning: int = 0
    """How many of the ways only bring the train to where the scenario first has it."""

    def start_ft(self, index: int) -> float:
        return sum(way.length for way in self.ways[:index])

    def exit_ft(self, circuit: str) -> float:
        """Where it last leaves a circuit, as far as it has been laid."""
        return self.start_ft(max(n for n, way in enumerate(self.ways, 1) if circuit_of(way) == circuit))

    @property
    def next_joint_ft(self) -> float:
        """The first that lies beyond the trip."""
        rest, beyond = rest_of_circuit(self.ways[-1], {})
        return sum(way.length for way in (*self.ways, *rest)) if beyond else math.inf


@dataclass(eq=False)
class Working:
    name: str
    entry: str
    trips: list[Trip]
    """The train reverses between each and the next."""

    circuits: list[str] = field(default_factory=list)
    """Those that the scenario has it in so far, from the rear to the front."""

    removed: bool = False
    least_ft: float = 0.0
    most_ft: float = math.inf
    """The lengths between which it occupies just what the scenario says."""

    type: str = "passenger"
    length_ft: float = 0.0

    def make_up(self, plan: Plan, size: Size, chance: Random, daring: float) -> None:
        if chance.random() < daring:
            self.type = chance.choice(list(plan.train_types))
        usual_ft = plan.train_types[self.type].length
        fitted_ft = min(max(usual_ft, self.least_ft + _SPARE_FT), self.most_ft - _SPARE_FT)
        if fitted_ft <= self.least_ft < self.most_ft:
            fitted_ft = (self.least_ft + self.most_ft) / 2
        sizes = {"usual": usual_ft, "fitted": fitted_ft, "light": _ENGINE_FT, "long": _FREIGHT_FT}
        wanted_ft = chance.choice(list(sizes.values())) if chance.random() < daring else sizes[size]
        room_ft = longest_train_ft(plan, plan.track.entries[self.entry])
        self.length_ft = math.floor(min(max(wanted_ft, _ENGINE_FT), _LONGEST_FT, room_ft))

    def order(self, plan: Plan) -> dict[str, Any]:
        order = {"id": self.name, "enter": self.entry}
        if self.type != "passenger":
            order["type"] = self.type
        if self.length_ft != plan.train_types[self.type].length:
            order["length"] = f"{self.length_ft:.0f} ft"
        sidings = {siding.name for siding in plan.sidings} - {self.trips[0].ways[0].segment.track}
        if taken := [way.segment.track for way in self.trips[0].ways if way.segment.track in sidings]:
            order["take"] = taken[0]
        return order


class JointCrossing(NamedTuple):
    """The front of a train comes into a circuit, or its rear leaves one."""

    working: Working
    trip: Trip
    joint_ft: float
    circuit: str
    by_rear: bool = False

    @property
    def front_ft(self) -> float:
        return self.joint_ft + self.by_rear * self.working.length_ft

    @property
    def is_entry(self) -> bool:
        return self.trip is self.working.trips[0] and not self.joint_ft and not self.by_rear


class TakingOff(NamedTuple):
    working: Working
