"""Braking room: whether every train can obey each signal on the service brake, from where it is first warned."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wayside.line.aspects import Pace
from wayside.line.format.timetable import TrainType
from wayside.line.plan import Plan
from wayside.line.track.network import Signal, Way
from wayside.parsing.units import MPH


class Braking(NamedTuple):
    """One train's braking for the signal beyond the one that warns of it."""

    signal: Signal
    beyond: Signal
    pace: Pace
    """What it must come down to."""

    train: str
    speed: float
    needed_ft: float
    room_ft: float

    @property
    def spare_ft(self) -> float:
        return self.room_ft - self.needed_ft

    @property
    def aim(self) -> str:
        return "stop" if self.pace == Pace.STOP else f"come down to {self.pace.name.lower()} speed"

    @property
    def figures(self) -> str:
        return (
            f"a {self.train} train at {self.speed / MPH:.0f} mph needs {self.needed_ft:,.0f} ft to {self.aim}"
            f" and has {self.room_ft:,.0f}"
        )

    @property
    def objection(self) -> str:
        return f"is too close to {self.beyond.name}: {self.figures}; lengthen the block, or lower the speed"


def tightest(plan: Plan, signal: Signal) -> list[Braking]:
    """For each signal that may come next, the train, the approach and the aspect that leave the least to spare."""
    found: dict[Signal, Braking] = {}
    for each in _brakings(plan, signal):
        if each.beyond not in found or each.spare_ft < found[each.beyond].spare_ft:
            found[each.beyond] = each
    return list(found.values())


def _brakings(plan: Plan, signal: Signal) -> Iterator[Braking]:
    approaches, announced = list(_approaches(signal)), {aspect.next for aspect in signal.aspects.values()}
    for block, beyond in _blocks(signal.ahead):
        reduced = announced & {aspect.here for aspect in beyond.aspects.values()} & {Pace.SLOW, Pace.MEDIUM}
        for pace in (Pace.STOP, *sorted(reduced)):
            for approach in approaches:
                for train in plan.train_types:
                    cases = _chances(plan, signal, approach, block, beyond, pace, train)
                    yield max(cases, key=lambda each: each.spare_ft)


class _Approach(NamedTuple):
    ways: list[Way]
    """From the signal backward."""

    entrance: Signal | None
    diverges: bool
    """Whether it lies over a reversed switch."""


def _chances(
    plan: Plan, signal: Signal, approach: _Approach, block: list[Way], beyond: Signal, pace: Pace, train: str
) -> Iterator[Braking]:
    """Braking from the signal, and from the one in its rear if that gives warning. Either is enough."""
    kind, rules = plan.train_types[train], plan.description.rules
    goal = {Pace.SLOW: rules.slow, Pace.MEDIUM: rules.medium}.get(pace, 0.0)

    def braking(speed: float, ways: Sequence[Way]) -> Braking:
        needed_ft = max(speed * speed - goal * goal, 0.0) / (2 * kind.braking)
        return Braking(signal, beyond, pace, train, speed, needed_ft, sum(way.length for way in ways))

    speed = min(kind.speed, max(way.segment.speed for way in block), signal.rear.segment.speed)
    speed = min(speed, _regained(approach.ways, kind)) if approach.diverges else speed
    yield braking(speed, block)
    if (entrance := approach.entrance) and _warns(entrance, pace, approach.diverges):
        # The block in rear is no help to a train that needs all of it to come down to a speed limit.
        earlier = min(kind.speed, entrance.rear.segment.speed, approach.ways[-1].segment.speed)
        yield braking(max(speed, earlier), [*approach.ways, *block])


def _regained(ways: Sequence[Way], kind: TrainType) -> float:
    """The highest speed that a train can have at the end of some track, having kept to each limit on it."""
    speed = math.inf
    for way in reversed(ways):
        speed = min(way.segment.speed, math.sqrt(speed * speed + 2 * kind.acceleration * way.length))
    return speed


def _warns(signal: Signal, pace: Pace, diverging: bool) -> bool:
    """Whether it tells of that pace at the second signal. Medium Clear and Slow Clear tell nothing of it."""
    aspects = signal.aspects.values()
    if diverging and any(aspect.here < aspect.next for aspect in aspects):
        return False
    return any(aspect.next == Pace.FULL and aspect.second == pace for aspect in aspects)


def _blocks(way: Way) -> Iterator[tuple[list[Way], Signal]]:
    """Every path from a signal to a next one, however the switches lie."""
    paths = [[way]]
    while paths:
        path = paths.pop()
        if beyond := path[-1].signal:
            yield path, beyond
        else:
            paths += [[*path, each] for each in (path[-1].onward, path[-1].diverging) if each and each not in path]


def _approaches(signal: Signal) -> Iterator[_Approach]:
    """Every path to a signal from the one before, or from the end of the line, however the switches lie."""
    paths = [([signal.rear], False)]
    while paths:
        ways, diverges = paths.pop()
        back = ways[-1].opposite
        if not back.onward:
            yield _Approach(ways, None, diverges)
        for before in (each.opposite for each in (back.onward, back.diverging) if each):
            turned = diverges or before.needs == "reverse" or before.diverging is ways[-1]
            if before.signal or before in ways:
                yield _Approach(ways, before.signal, turned)
            elif not turned or before.segment.current != -before.sense:
                paths.append(([*ways, before], turned))
