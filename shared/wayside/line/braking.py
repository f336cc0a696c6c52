"""Braking room: whether every train can obey each signal on the service brake, from where it is first warned."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from wayside.line.aspects import Pace
from wayside.line.format.timetable import TrainType
from wayside.line.plan import Plan
from wayside.line.track.gradient import Gradient
from wayside.line.track.network import Signal, Way
from wayside.parsing.units import MAX_LENGTH_FT, MPH

_NEAR_ENOUGH_FT = 0.1


class Braking(NamedTuple):
    """One train's braking for the signal beyond the one that warns of it."""

    signal: Signal
    beyond: str
    """The next signal, or a bumper."""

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
        train = f"a {self.train} train at {self.speed / MPH:.0f} mph"
        if self.needed_ft == math.inf:
            return f"{train} cannot {self.aim} on that grade"
        return f"{train} needs {self.needed_ft:,.0f} ft to {self.aim} and has {self.room_ft:,.0f}"

    @property
    def objection(self) -> str:
        return f"is too close to {self.beyond}: {self.figures}; lengthen the block, or lower the speed"


def tightest(plan: Plan, signal: Signal) -> list[Braking]:
    """For each signal that may come next, the train, the approach and the aspect that leave the least to spare."""
    found: dict[str, Braking] = {}
    for each in _brakings(plan, signal):
        if each.beyond not in found or each.spare_ft < found[each.beyond].spare_ft:
            found[each.beyond] = each
    return list(found.values())


def _brakings(plan: Plan, signal: Signal) -> Iterator[Braking]:
    approaches, announced = list(_approaches(signal)), {aspect.next for aspect in signal.aspects.values()}
    for block in _blocks(signal.ahead):
        following = block[-1].signal
        beyond = following.name if following else f"the bumper of track {block[-1].segment.track}"
        shown = {aspect.here for aspect in following.aspects.values()} if following else set()
        reduced = announced & shown & {Pace.SLOW, Pace.MEDIUM}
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
    plan: Plan, signal: Signal, approach: _Approach, block: list[Way], beyond: str, pace: Pace, train: str
) -> Iterator[Braking]:
    """Braking from the signal, and from the one in its rear if that gives warning. Either is enough."""
    kind, rules = plan.train_types[train], plan.description.rules
    goal = {Pace.SLOW: rules.slow, Pace.MEDIUM: rules.medium}.get(pace, 0.0)

    def braking(speed: float, behind: Sequence[Way], ways: Sequence[Way]) -> Braking:
        excess = max(speed * speed - goal * goal, 0.0)
        needed_ft = (
            _on_grade_ft(excess, behind, ways, kind) if plan.track.steepest_grade else excess / (2 * kind.braking)
        )
        return Braking(signal, beyond, pace, train, speed, needed_ft, sum(way.length for way in ways))

    speed = min(kind.speed, max(way.segment.speed for way in block), signal.rear.segment.speed)
    speed = min(speed, _regained(approach.ways, kind)) if approach.diverges else speed
    yield braking(speed, approach.ways, block)
    if (entrance := approach.entrance) and _warns(entrance, pace, approach.diverges):
        # The block in rear is no help to a train that needs all of it to come down to a speed limit.
        earlier = min(kind.speed, entrance.rear.segment.speed, approach.ways[-1].segment.speed)
        yield braking(max(speed, earlier), [entrance.rear], [*reversed(approach.ways), *block])


def _regained(ways: Sequence[Way], kind: TrainType) -> float:
    """The highest speed that a train can have at the end of some track, having kept to each limit on it."""
    speed = math.inf
    for way in reversed(ways):
        rate = kind.acceleration
        if kind.power and kind.weight:
            rate = kind.gravity * (kind.most_effort / kind.weight + max(-way.grade, 0.0))
        speed = min(way.segment.speed, math.sqrt(speed * speed + 2 * rate * way.length))
    return speed


def _on_grade_ft(excess: float, behind: Sequence[Way], ways: Sequence[Way], kind: TrainType) -> float:
    """How far from the start of some ways the service brake takes so much off the square of the speed.

    `behind` is the track under the train as it begins, nearest first. A fall gives back some of the work.
    """
    behind = list(behind)
    while sum(way.length for way in behind) < kind.length and (before := behind[-1].preceding):
        behind.append(before)
    gradient = Gradient([*reversed(behind), *ways], -sum(way.length for way in behind), kind.length)

    def enough(feet: float) -> bool:
        rise_ft = gradient.height_ft(feet) - gradient.height_ft(0.0)
        return 2 * (kind.braking * feet + kind.gravity * rise_ft) >= excess

    short_ft, long_ft = 0.0, excess / (2 * kind.braking)
    while not enough(long_ft):
        short_ft, long_ft = long_ft, 2 * long_ft + 1
        if long_ft > MAX_LENGTH_FT:
            return math.inf
    while long_ft - short_ft > _NEAR_ENOUGH_FT:
        middle_ft = (short_ft + long_ft) / 2
        short_ft, long_ft = (short_ft, middle_ft) if enough(middle_ft) else (middle_ft, long_ft)
    return long_ft


def _warns(signal: Signal, pace: Pace, diverging: bool) -> bool:
    """Whether it tells of that pace at the second signal. Medium Clear and Slow Clear tell nothing of it."""
    aspects = signal.aspects.values()
    if diverging and any(aspect.here < aspect.next for aspect in aspects):
        return False
    return any(aspect.next == Pace.FULL and aspect.second == pace for aspect in aspects)


def _blocks(way: Way) -> Iterator[list[Way]]:
    """Every path from a signal to a next one or to a bumper, however the switches lie."""
    paths = [[way]]
    while paths:
        path = paths.pop()
        if path[-1].signal or (path[-1].bumper and not any(map(_is_opened_by_hand, pairwise(path)))):
            yield path
        else:
            paths += [[*path, each] for each in (path[-1].onward, path[-1].diverging) if each and each not in path]


def _is_opened_by_hand(step: tuple[Way, Way]) -> bool:
    """Such a switch puts the signal to red, so a train takes it at restricted speed."""
    way, following = step
    return following is way.diverging and way.switch is not None and way.switch.worked == "hand"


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
            elif not turned or not before.against_current:
                paths.append(([*ways, before], turned))
