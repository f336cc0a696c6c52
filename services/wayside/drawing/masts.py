"""Where each signal stands: to the right of its track if there is room, lying the way that trains run."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain, count, product

from wayside.drawing.polyline import Point, Polyline, beside
from wayside.drawing.room import Box, Room
from wayside.line.track.network import Signal, TrackPlan

OUT = 19.0
"""From the track to a signal that stands in its proper place."""

_CLOSE = 13.0
_SHIFTS = (0, -8, 8, -16, 16, -24, 24, -32, 32)
_STEM = 7


@dataclass(frozen=True)
class Stance:
    signal: Signal
    at: Point
    """Its joints, on the track."""

    angle: float
    along: float = 0
    right: float = OUT
    """From `at` to the foot of its mast."""

    @property
    def radius(self) -> float:
        return _radius(self.signal)

    @property
    def staggered(self) -> bool:
        automatic = self.signal.aspects[self.signal.rest].name == "stop-and-proceed"
        return automatic and self.signal.style != "position-light"

    @property
    def displaced(self) -> bool:
        """Whether it needs a leader, to show which joints are its own."""
        return bool(self.along) or abs(self.right) > OUT

    def point(self, along: float, right: float = 0) -> Point:
        """Measured from its foot."""
        return beside(self.at, self.angle, self.along + along, self.right + right)

    @property
    def heads(self) -> list[Point]:
        """The top one first."""
        heads, radius = len(self.signal.rest), self.radius
        stagger = radius if self.staggered and heads > 1 else 0
        return [self.point(_STEM + radius * (2 * (heads - n) - 1), (n % 2 - 0.5) * stagger) for n in range(heads)]

    @property
    def boxes(self) -> list[Box]:
        across = 2 * self.radius + 2
        return [Box(*self.point(2), 10, 10), *(Box(x, y, across, across) for x, y in self.heads)]


def mast_length(signal: Signal) -> float:
    return _STEM + 2 * _radius(signal) * len(signal.rest)


def short_name(signal: Signal) -> str:
    return signal.name.removeprefix(f"{signal.house}.")


def stand_signals(
    plan: TrackPlan, pinned: Mapping[str, int], rails: Mapping[str, Polyline], room: Room
) -> dict[str, Stance]:
    proper = {}
    for name, signal in plan.signals.items():
        line, right = rails[signal.ahead.segment.track], OUT * pinned.get(name, 1)
        proper[name] = Stance(signal, line.at(signal.line_ft), line.angle(signal.line_ft, signal.ahead.sense), 0, right)
    stances: dict[str, Stance] = {}
    # Every signal that can have its proper place gets it, before any other looks for room.
    for searching in (False, True):
        for name in sorted(proper.keys() - stances.keys(), key=lambda each: (each not in pinned, each)):
            for stance in _choices(proper[name], name in pinned) if searching else [proper[name]]:
                if all(map(room.is_free, boxes := stance.boxes)):
                    room.take(boxes)
                    stances[name] = stance
                    break
    return {name: stances[name] for name in plan.signals}


def _radius(signal: Signal) -> float:
    return 9 if signal.style == "position-light" else 7


def _choices(proper: Stance, pinned: bool) -> Iterator[Stance]:
    """Close to its track if it can be, since one that stands further off may seem to belong to another."""
    sides = (1,) if pinned else (1, -1)
    for outs in chain([(OUT, _CLOSE)], ((OUT + 10 * step,) for step in count(1))):
        for along, side, out in product(_SHIFTS, sides, outs):
            yield replace(proper, along=along, right=math.copysign(out, proper.right) * side)
