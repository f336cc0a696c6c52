"""Lines on the schematic. Lengths are pixels at full size; x runs to the right and y down."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

Point = tuple[float, float]

LANE = 72.0
"""From one lane to the next: room for a signal on each."""


class Polyline:
    """The line of one track. Each corner stands for a place on it, in feet, and the feet never fall."""

    def __init__(self, corners: Sequence[tuple[float, Point]]) -> None:
        kept = [each for number, each in enumerate(corners) if not number or each[1] != corners[number - 1][1]]
        kept = kept if len(kept) > 1 else [corners[0], corners[-1]]
        self.feet, self.points = [ft for ft, _ in kept], [point for _, point in kept]

    def at(self, line_ft: float) -> Point:
        leg = self._leg(line_ft, 1)
        low, high = self.feet[leg : leg + 2]
        share = min(max((line_ft - low) / (high - low or 1), 0), 1)
        return part_way(self.points[leg], self.points[leg + 1], share)

    def angle(self, line_ft: float, sense: int) -> float:
        """How a train is heading as it leaves a place: 0 to the right, and rising clockwise."""
        leg = self._leg(line_ft, sense)
        return bearing(*self.points[leg : leg + 2][::sense])

    def between(self, low_ft: float, high_ft: float) -> list[Point]:
        inner = self.points[bisect_right(self.feet, low_ft) : bisect_left(self.feet, high_ft)]
        return [self.at(low_ft), *inner, self.at(high_ft)]

    def fix(self, line_ft: float, point: Point) -> None:
        """Have a place fall on some point of the line, whose shape does not change."""
        legs = list(pairwise(self.points))
        near = self._leg(line_ft, 1)
        leg = min(range(len(legs)), key=lambda n: (round(_detour(*legs[n], point), 3), abs(n - near)))
        before = [min(ft, line_ft - 1e-3) for ft in self.feet[: leg + 1]]
        self.feet = [*before, line_ft, *(max(ft, line_ft + 1e-3) for ft in self.feet[leg + 1 :])]
        self.points.insert(leg + 1, point)

    def _leg(self, line_ft: float, sense: int) -> int:
        found = (bisect_right if sense > 0 else bisect_left)(self.feet, line_ft) - 1
        return min(max(found, 0), len(self.feet) - 2)


def part_way(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def bearing(start: Point, end: Point) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def beside(point: Point, angle: float, along: float, right: float = 0) -> Point:
    """The point so far ahead of one who stands at `point` facing `angle`, and so far to his right."""
    cos, sin = math.cos(angle), math.sin(angle)
    return point[0] + along * cos - right * sin, point[1] + along * sin + right * cos


def crossing(a: Point, b: Point, c: Point, d: Point) -> Point | None:
    """Where the line from a to b meets that from c to d."""
    (px, py), (qx, qy) = (b[0] - a[0], b[1] - a[1]), (d[0] - c[0], d[1] - c[1])
    if abs(turn := px * qy - py * qx) < 1e-9:
        return None
    first, second = (((c[0] - a[0]) * y - (c[1] - a[1]) * x) / turn for x, y in ((qx, qy), (px, py)))
    return part_way(a, b, first) if all(-1e-9 <= each <= 1 + 1e-9 for each in (first, second)) else None


def clipped(points: Sequence[Point], low: float, high: float) -> list[list[Point]]:
    """The parts of a line whose x is between two bounds."""
    parts: list[list[Point]] = []
    for start, end in pairwise(points):
        if max(start[0], end[0]) <= low or min(start[0], end[0]) >= high:
            continue
        first, last = (
            each if low <= each[0] <= high else _at_x(start, end, min(max(each[0], low), high)) for each in (start, end)
        )
        if not parts or parts[-1][-1] != first:
            parts.append([first])
        parts[-1].append(last)
    return parts


def _at_x(start: Point, end: Point, x: float) -> Point:
    return x, part_way(start, end, (x - start[0]) / (end[0] - start[0]))[1]


def _detour(start: Point, end: Point, through: Point) -> float:
    return math.dist(start, through) + math.dist(through, end) - math.dist(start, end)
