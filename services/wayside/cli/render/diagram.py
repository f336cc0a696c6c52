"""The schematic in characters, for the terminal view. It is mirrored if need be, so that west is left.

Each lane has a row for its signals and one for its rails. A slanting track steps across in a row between two lanes.
"""

import math
from bisect import bisect_right
from collections.abc import Container, Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import accumulate, groupby, pairwise

from rich.text import Text

from wayside.cli.render.cells import Cells
from wayside.drawing.masts import Stance
from wayside.drawing.polyline import LANE, Point, clipped
from wayside.drawing.schematic import HouseMark, Schematic
from wayside.drawing.strips import Strip, cut
from wayside.location.location import Reading

_PIXELS, _NARROWEST, _WIDEST = 8, 3, 9
"""Of the schematic to a character; and the least and the most characters from one of its columns to the next."""

_LONGEST_NAME = 10
_COLOURS = {"green": "green", "yellow": "yellow", "red": "red", "vertical": "green", "diagonal": "yellow"}
_LETTERS = {"vertical": "|", "diagonal": "/", "horizontal": "-", "dark": "."}
_MASTS, _RAILS, _SLANTS = range(3)
_ABOVE = -1
_SQUEEZE = 1.25
"""How much too long a stretch may be, and still be shown in one strip."""


class TextStrip:
    """As much of the line as fits across the terminal."""

    def __init__(self, schematic: Schematic, strip: Strip, scale: list[tuple[float, float]], width: int) -> None:
        """`scale` has values of x, each with its distance in characters from any origin."""
        self._schematic, self._strip, self._scale = schematic, strip, scale
        self._flip = -1 if schematic.plan.description.directions[0] in ("west", "north") else 1
        self._margin = _margin(schematic)
        self._width = width - self._margin

    def holds(self, train: Reading) -> bool:
        return self._strip.low <= self._schematic.point(train["track"], train["front_ft"])[0] <= self._strip.high

    @property
    def height(self) -> int:
        return len(self._rows)

    def draw(self, readings: Mapping[str, Reading]) -> list[Text]:
        cells, strip = Cells(self._width), self._strip
        self._rails(cells, readings)
        for marks, symbol in ((strip.joints, "┼"), (strip.bumpers, "█")):
            for row, column in (self._cell(each.at) for each in marks):
                if symbol != "┼" or cells.read(row, column, 1) in "─━":
                    cells.write(row, column, symbol)
        for name, at in self._schematic.diamonds.items():
            if strip.low <= at[0] <= strip.high:
                cells.write(*self._cell(at), "╪" if self._schematic.plan.track.diamonds[name].slip else "X")
        self._codes(cells, readings)
        for stance in strip.signals:
            self._signal(cells, stance, readings[f"signal/{stance.signal.name}"])
        labels = self._names(cells)
        for address, train in readings.items():
            if address.startswith("train/") and train["track"] and self.holds(train):
                self._train(cells, address.removeprefix("train/"), train)
        return [cells.text(row, labels.get(row, "").ljust(self._margin)) for row in self._rows]

    @cached_property
    def _rows(self) -> list[int]:
        """Three numbers to a lane. Those with nothing in them are left out."""
        rows = {_ABOVE, *map(self._mast_row, self._strip.signals), *map(self._name_row, self._strip.houses)}
        return sorted(rows | {row for _, steps in self._steps for row, _ in steps})

    @cached_property
    def _steps(self) -> list[tuple[str, list[tuple[int, int]]]]:
        """For each track, the cells at which its line has corners."""
        found, diamonds = [], set(self._schematic.diamonds.values())
        for track, _ in groupby(self._strip.segments, lambda each: each[0].track):
            if track not in self._schematic.slips:
                for part in clipped(self._schematic.rails[track].points, self._strip.low, self._strip.high):
                    found.append((track, [self._cell(point) for point in _squared(part, diamonds)]))
        return found

    def _column(self, x: float) -> int:
        scale = self._scale
        index = min(max(bisect_right(scale, (x, math.inf)), 1), len(scale) - 1)
        (x0, at0), (x1, at1) = scale[index - 1 : index + 1]
        share = (at0 + (at1 - at0) * min(max((x - x0) / (x1 - x0), 0), 1) - scale[0][1]) / (scale[-1][1] - scale[0][1])
        return round((share if self._flip > 0 else 1 - share) * (self._width - 1))

    def _cell(self, point: Point) -> tuple[int, int]:
        return _row(point[1]), self._column(point[0])

    def _mast_row(self, stance: Stance) -> int:
        row = _row(stance.at[1])
        return row - 1 if row % 3 == _RAILS else row

    def _name_row(self, mark: HouseMark) -> int:
        return _ABOVE if mark.side < 0 else 3 * self._schematic.lanes

    def _rails(self, cells: Cells, readings: Mapping[str, Reading]) -> None:
        spans: dict[str, list[tuple[int, int, int, int, Reading]]] = {}
        for segment, points in self._strip.segments:
            (top, *_, bottom), (left, *_, right) = map(sorted, zip(*map(self._cell, points), strict=True))
            circuit = readings[f"circuit/{segment.circuit.name}"]
            spans.setdefault(segment.track, []).append((top, bottom, left, right, circuit))

        def look(track: str, row: float, column: float) -> tuple[str, bool]:
            """That of the nearest segment."""
            *_, circuit = min(
                spans[track], key=lambda s: max(s[0] - row, row - s[1], 0) + max(s[2] - column, column - s[3], 0)
            )
            return "red" if circuit["occupied"] else "" if circuit["code"] else "yellow", circuit["occupied"]

        for track, steps in self._steps:
            for (row, column), (next_row, next_column) in pairwise(steps):
                for each in range(min(column, next_column), max(column, next_column)):
                    cells.across(row, each, each + 1, *look(track, row, each + 0.5))
                cells.down(next_column, row, next_row, look(track, (row + next_row) / 2, next_column)[0], self._rows)

    def _codes(self, cells: Cells, readings: Mapping[str, Reading]) -> None:
        for (name, _), parts in groupby(self._strip.segments, lambda each: (each[0].circuit.name, each[0].track)):
            places = sorted((self._cell(point) for _, points in parts for point in points), key=lambda each: each[1])
            row, middle = places[len(places) // 2][0], (places[0][1] + places[-1][1]) // 2
            code = readings[f"circuit/{name}"]["code"]
            if (
                code
                and row % 3 == _RAILS
                and places[-1][1] - places[0][1] > 5
                and set(cells.read(row, middle - 2, 5)) <= {"─", "━"}
            ):
                cells.write(row, middle - 1, "dc" if code == "steady" else str(code)[:3], "dim")

    def _signal(self, cells: Cells, stance: Stance, reading: Reading) -> None:
        """Capitals when lit, small letters when not. It moves along to the nearest blank, or else is left out."""
        heads, row = reading["heads"], self._mast_row(stance)
        rightward, length = math.cos(stance.angle) * self._flip > 0, len(heads) + 1
        wanted = self._column(stance.at[0]) - (len(heads) if rightward else 0)
        for start in sorted(range(self._width), key=lambda each: abs(each - wanted))[: 4 * length + 8]:
            there = cells.read(row, start, length)
            heads_end = cells.read(row, start - 1 if rightward else start + length, 1)
            if len(there) == length and set(there) <= {" ", "─", "━"} and not heads_end.isalpha():
                cells.write(row, start + len(heads) if rightward else start, ">" if rightward else "<", "dim")
                for column, head in enumerate(heads, start + (not rightward)):
                    cells.write(row, column, *_head(head, reading["lit"]))
                return

    def _names(self, cells: Cells) -> dict[int, str]:
        """Locations are written above the tracks or below. Returns the name of the first track in each lane."""
        for mark in sorted(self._strip.houses, key=lambda each: each.house.kind != "interlocking"):
            name, row = mark.house.name, self._name_row(mark)
            start = min(max(self._column(mark.at[0]) - len(name) // 2, 0), self._width - len(name))
            if not cells.read(row, start - 1, len(name) + 2).strip():
                cells.write(row, start, name, "cyan")
        straights = sorted(self._strip.straights, key=lambda each: -each[1][0] * self._flip)
        return {_row(left[1]): name[:_LONGEST_NAME] for name, left, _ in straights}

    def _train(self, cells: Cells, name: str, train: Reading) -> None:
        schematic, track, front_ft = self._schematic, train["track"], train["front_ft"]
        row, front = self._cell(schematic.point(track, front_ft))
        row = min(self._rows, key=lambda each: (each % 3 == _MASTS or each == _ABOVE, abs(each - row)))
        rear_row, rear = self._cell(schematic.point(train.get("rear_track") or track, train["rear_ft"]))
        sense = 1 if train["direction"] == schematic.plan.track.tracks[track].branch.directions[0] else -1
        rightward = math.cos(schematic.rails[track].angle(front_ft, -sense)) * self._flip < 0
        reach = (front - rear) * (1 if rightward else -1) + 1 if row == rear_row else 0
        length, engine = max(reach, len(name) + 1), train.get("engine", True)
        ahead = "=" if not engine else ("<>", "{}")[train.get("backing", False)][rightward]
        body = f"{name}{ahead}".rjust(length, "=") if rightward else f"{ahead}{name}".ljust(length, "=")
        start = min(
            max(front - length + 1 if rightward else front, len(name) + 1 - length), self._width - len(name) - 1
        )
        start = max(start, 0) if not rightward else min(start, self._width - length)
        cells.write(row, start, body, "bold white on blue" if engine else "black on white")


@lru_cache(maxsize=1)
def strips(schematic: Schematic, width: int) -> list[TextStrip]:
    xs = sorted({schematic.left, *schematic.columns, schematic.right})
    widths = [min(max((high - low) / _PIXELS, _NARROWEST), _WIDEST) for low, high in pairwise(xs)]
    # Strips are cut half way between columns, so that no signal or switch is at an edge.
    halves = [x for low, high in pairwise(xs) for x in (low, (low + high) / 2)] + xs[-1:]
    scale = list(zip(halves, [0, *accumulate(each / 2 for each in widths for _ in range(2))], strict=True))
    count = min(math.ceil(scale[-1][1] / max(width - _margin(schematic), 1) / _SQUEEZE), len(widths))
    middles = [at for _, at in scale[1::2]]
    inner = {2 * max(bisect_right(middles, scale[-1][1] * number / count) - 1, 0) + 1 for number in range(1, count)}
    ends = [0, *sorted(inner), len(scale) - 1]
    parts = cut(schematic, [halves[each] for each in ends])
    found = [
        TextStrip(schematic, part, scale[first : last + 1], width)
        for part, (first, last) in zip(parts, pairwise(ends), strict=True)
    ]
    return found[::-1] if schematic.plan.description.directions[0] in ("west", "north") else found


def _margin(schematic: Schematic) -> int:
    return min(max(len(name) for name, *_ in schematic.straights), _LONGEST_NAME) + 1


def _row(y: float) -> int:
    lane, off = divmod(round(y), round(LANE))
    return 3 * lane + (_SLANTS if off else _RAILS)


def _squared(points: list[Point], diamonds: Container[Point]) -> Iterator[Point]:
    """A line in steps that are level or upright. What slants steps across between lanes, and a bend at its far side."""
    level = {n + side for n, (start, end) in enumerate(pairwise(points)) if start[1] == end[1] for side in (0, 1)}
    in_lane = {n for n, each in enumerate(points) if each in diamonds and each[1] % LANE == 0}
    yield points[0]
    for first, last in pairwise(sorted({0, len(points) - 1} | level | in_lane)):
        (x0, y0), (x1, y1) = points[first], points[last]
        xs = [x for x, _ in points[first : last + 1]]
        if bulge := [x for x in (min(xs), max(xs)) if not min(x0, x1) <= x <= max(x0, x1)]:
            yield from ((bulge[0], y0), (bulge[0], y1))
        elif abs(y1 - y0) > LANE and (first in level) != (last in level):
            # The tracks of a ladder would run together if each stepped across every lane that it passes.
            yield (x1, y0) if first in level else (x0, y1)
        elif y0 != y1:
            passed = [lane * LANE for lane in range(int(min(y0, y1) // LANE) + 1, math.ceil(max(y0, y1) / LANE))]
            for ys in pairwise([y0, *passed[:: 1 if y1 > y0 else -1], y1]):
                yield from ((x0 + (x1 - x0) * (y - y0) / (y1 - y0), sum(ys) / 2) for y in ys)
        yield x1, y1


def _head(head: str, lit: bool) -> tuple[str, str]:
    letter, colour = _LETTERS.get(head, head[0]), _COLOURS.get(head, "red" if head == "horizontal" else "white")
    return (letter.upper(), f"bold reverse {colour}") if lit else (letter, colour)
