"""Keeping account of the room on a page that is taken."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from wayside.drawing.polyline import Point, part_way

_CELL = 96
_STEP = 4
"""A slanting line is taken as a stair of boxes, each at most this high or this wide."""


class Box(NamedTuple):
    """By its middle."""

    x: float
    y: float
    width: float
    height: float

    def overlaps(self, other: "Box") -> bool:
        wide, high = self.width + other.width, self.height + other.height
        return abs(self.x - other.x) * 2 < wide and abs(self.y - other.y) * 2 < high


class Room:
    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self.top, self.bottom = math.inf, -math.inf

    def take(self, boxes: Iterable[Box]) -> None:
        for box in boxes:
            self.top, self.bottom = min(self.top, box.y - box.height / 2), max(self.bottom, box.y + box.height / 2)
            for cell in _cells(box):
                self._cells[cell].append(box)

    def take_line(self, points: Sequence[Point], weight: float = 4) -> None:
        for start, end in pairwise(points):
            wide, high = abs(end[0] - start[0]), abs(end[1] - start[1])
            steps = math.ceil(min(wide, high) / _STEP) or 1
            middles = (part_way(start, end, (step + 0.5) / steps) for step in range(steps))
            self.take(Box(x, y, wide / steps + weight, high / steps + weight) for x, y in middles)

    def is_free(self, box: Box) -> bool:
        return not any(box.overlaps(each) for cell in _cells(box) for each in self._cells.get(cell, ()))


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    across = range(int((box.x - box.width / 2) // _CELL), int((box.x + box.width / 2) // _CELL) + 1)
    return product(across, range(int((box.y - box.height / 2) // _CELL), int((box.y + box.height / 2) // _CELL) + 1))
