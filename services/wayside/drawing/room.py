"""Keeping account of the room on a page that is taken."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from wayside.drawing.polyline import Point, part_way

_CELL = 96


class Box(NamedTuple):
    """By its middle."""

    x: float
    y: float
    width: float
    height: float

    def overlaps(self, other: "Box") -> bool:
        wide, high = self.width + other.width, self.height + other.height
        return abs(self.x - other.x) * 2 < wide and abs(self.y - other.y) * 2 < high


class _Piece(NamedTuple):
    """A short, straight piece of a line."""

    bounds: Box
    run: float
    rise: float
    weight: float

    def overlaps(self, box: Box) -> bool:
        off = abs((box.x - self.bounds.x) * self.rise - (box.y - self.bounds.y) * self.run) * 2
        reach = (box.width + self.weight) * abs(self.rise) + (box.height + self.weight) * abs(self.run)
        return off <= reach and self.bounds.overlaps(box)


class Room:
    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[Box | _Piece]] = defaultdict(list)
        self.top, self.bottom = math.inf, -math.inf

    def take(self, boxes: Iterable[Box]) -> None:
        for box in boxes:
            self._keep(box, box)

    def take_line(self, points: Sequence[Point], weight: float = 4) -> None:
        for start, end in pairwise(points):
            steps = math.ceil(math.dist(start, end) / (2 * _CELL)) or 1
            run, rise = (end[0] - start[0]) / steps, (end[1] - start[1]) / steps
            for step in range(steps):
                bounds = Box(*part_way(start, end, (step + 0.5) / steps), abs(run) + weight, abs(rise) + weight)
                self._keep(_Piece(bounds, run, rise, weight), bounds)

    def is_free(self, box: Box) -> bool:
        return not any(each.overlaps(box) for cell in _cells(box) for each in self._cells.get(cell, ()))

    def _keep(self, thing: Box | _Piece, box: Box) -> None:
        self.top, self.bottom = min(self.top, box.y - box.height / 2), max(self.bottom, box.y + box.height / 2)
        for cell in _cells(box):
            self._cells[cell].append(thing)


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    across = range(int((box.x - box.width / 2) // _CELL), int((box.x + box.width / 2) // _CELL) + 1)
    return product(across, range(int((box.y - box.height / 2) // _CELL), int((box.y + box.height / 2) // _CELL) + 1))
