"""One strip of the printed track plan. Symbols are drawn first; then each label takes the nearest room that is left."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise

from wayside.drawing.masts import Stance, mast_length, short_name
from wayside.drawing.polyline import Point, bearing, beside, part_way
from wayside.drawing.room import Box, Room
from wayside.drawing.schematic import HouseMark, SwitchMark
from wayside.drawing.strips import Strip
from wayside.parsing.units import MILE_FT
from wayside.record.svg import stroke, text, text_width

MARGIN, LETTERING = 80, 11
_ROW = LETTERING + 3
_TALLER = 4 / 3
"""Lanes are further apart on paper, which has every label to show."""


class PrintedStrip:
    def __init__(self, strip: Strip, stretch: float, width: float) -> None:
        self.parts: list[str] = []
        self.room = Room()
        self._strip, self._stretch, self._width = strip, stretch, width
        self._labels: list[tuple[str, Point, Sequence[Point], str]] = []
        self._rails()
        for stance in strip.signals:
            at, foot = self._at(stance.at), self._at(beside(stance.at, stance.angle, stance.along))
            along = math.copysign(math.dist(at, foot), stance.along)
            self._signal(replace(stance, at=at, angle=self._angle(stance.angle), along=along))
        named: dict[str, Point] = {}
        for mark in strip.switches:
            self._switch(mark, named)
        self._track_names()
        self._circuits_and_grades()
        for label in self._labels:
            self._label(*label)
        above = self.room.top - 2 * _ROW
        for house in sorted(strip.houses, key=lambda each: each.house.kind != "interlocking"):
            self._house(house, above)

    def _at(self, point: Point) -> Point:
        return MARGIN + (point[0] - self._strip.low) * self._stretch, point[1] * _TALLER

    def _angle(self, angle: float) -> float:
        return math.atan2(math.sin(angle) * _TALLER, math.cos(angle) * self._stretch)

    def _line(self, points: Sequence[Point], weight: float = 1.3) -> None:
        self.parts.append(stroke(_path(points), weight))
        self.room.take_line(points, weight + 1)

    def _rails(self) -> None:
        lines: list[list[Point]] = []
        for _, points in self._strip.segments:
            if lines and lines[-1][-1] == points[0]:
                lines[-1] += points[1:]
            else:
                lines.append(list(points))
        for line in lines:
            self._line([self._at(point) for point in line], 2.5)
        for marks, half, weight in ((self._strip.joints, 6, 1.3), (self._strip.bumpers, 8, 4)):
            for at, angle in marks:
                self._line([beside(self._at(at), self._angle(angle), 0, side) for side in (-half, half)], weight)
        for at, angle in self._strip.overpasses:
            at, angle = self._at(at), self._angle(angle)
            deck = [beside(at, angle, along) for along in (-12, 12)]
            self.parts += [f'<path d="{_path(deck)}" stroke="#fff" stroke-width="12"/>', stroke(_path(deck), 2.5)]
            for side in (-6, 6):
                self._line([beside(at, angle, n, side * (1.6 if abs(n) > 11 else 1)) for n in (-15, -11, 11, 15)], 1)

    def _signal(self, stance: Stance) -> None:
        length, radius = mast_length(stance.signal), stance.radius
        if stance.displaced:
            self.parts.append(_leader(stance.at, stance.point(0)))
        foot, mast = [stance.point(0, -5), stance.point(0, 5)], [stance.point(0), stance.point(length - radius)]
        self.parts.append(stroke(_path(foot) + _path(mast)))
        for x, y in stance.heads:
            outline = _case if stance.signal.style == "color-light" else _disc
            self.parts.append(outline(x, y, radius - 0.5, "#fff"))
            if stance.signal.style == "position-light":
                self.parts += [_disc(x + out, y, 1, "#000") for out in (-4.5, 0, 4.5)]
        self.room.take(stance.boxes)
        if stance.signal.inductor_ft:
            self._line([beside(stance.at, stance.angle, along, 5) for along in (-13, -5)], 3.5)
        name = short_name(stance.signal)
        half, out = text_width(name, LETTERING) / 2 + 6, math.copysign(radius + 13, stance.right)
        places = [stance.point(-half), stance.point(length / 2, out), stance.point(length + half)]
        self._labels.append((name, stance.point(length / 2), places, ""))

    def _switch(self, mark: SwitchMark, named: dict[str, Point]) -> None:
        switch, (x, y) = mark.switch, self._at(mark.at)
        if switch.derail:
            self.parts.append(f'<path d="M{x - 5:.1f} {y:.1f}l5 -9l5 9z"/>')
        else:
            self.parts.append(_disc(x, y, 4, "#fff" if switch.worked == "hand" else "#000"))
        self.room.take([Box(x, y, 10, 18 if switch.derail else 10)])
        # The points of a slip are close enough together to share one name.
        if math.dist(named.get(switch.name, (math.inf, 0)), mark.at) > 62:
            named[switch.name] = mark.at
            name = switch.name.rpartition(".")[2]
            half = text_width(name, LETTERING) / 2
            places = [(x + shift, y + side) for shift in (0, -half, half) for side in (-16, 16)]
            self._labels.append((name, (x, y), places, ""))

    def _track_names(self) -> None:
        for name, left, right in self._strip.straights:
            (x, y), half = self._at(left), text_width(name, LETTERING) / 2 + 8
            shifts = range(0, max(round(self._at(right)[0] - x - half), 1), 20)
            along = [(x + half + shift, y + side) for shift in shifts for side in (-12, 12)]
            before = [(x - half, y)] if x > 2 * half else []
            self._labels.append((name, (x, y), [*before, *along], 'font-weight="bold"'))

    def _circuits_and_grades(self) -> None:
        segments, longest = self._strip.segments, dict[str, list[tuple[Point, Point]]]()
        for (name, _), parts in groupby(segments, lambda each: (each[0].circuit.name, each[0].track)):
            longest.setdefault(name, []).append(_longest_leg(points for _, points in parts))
        for name, legs in longest.items():
            self._along(name, _longest_leg(legs), 'font-style="italic" fill="#444"')
        marked = set()
        for (grade, _), parts in groupby(segments, lambda each: (each[0].grade, each[0].track)):
            start, end = leg = _longest_leg(points for _, points in parts)
            middle = round((start[0] + end[0]) / 300)
            if grade and start[1] == end[1] and (grade, middle) not in marked:
                marked.add((grade, middle))
                words, rightward = f"{abs(grade) * 100:.3g}%", (end[0] > start[0]) == (grade > 0)
                words = f"{words}\N{NORTH EAST ARROW}" if rightward else f"\N{NORTH WEST ARROW}{words}"
                self._along(words, leg, 'fill="#666"')

    def _along(self, words: str, leg: tuple[Point, Point], style: str) -> None:
        along = [self._at(part_way(*leg, share)) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        places = [(x, y + side) for rows in (1, 2) for x, y in along for side in (-14 * rows, 14 * rows)]
        self._labels.append((words, along[0], places, style))

    def _house(self, mark: HouseMark, above: float) -> None:
        house, (x, rail) = mark.house, self._at(mark.at)
        rows = (house.name, f"{house.branch} {house.line_ft / MILE_FT:.2f} mi".strip())
        width, height = max(text_width(row, LETTERING) for row in rows) + 10, 2 * _ROW + 4
        x, start = self._on_sheet(x, width), above if mark.headline else rail + 56 * mark.side
        y = next(y for y in count(start, 6 * mark.side) if self.room.is_free(Box(x, y, width + 4, height + 4)))
        self.room.take([Box(x, y, width, height)])
        weight = 1.6 if house.kind == "interlocking" else 0.5
        self.parts += [
            stroke(f"M{x - width / 2:.1f} {y - height / 2:.1f}h{width:.1f}v{height}h{-width:.1f}z", weight),
            text(x, y - 3, rows[0], 'text-anchor="middle" font-weight="bold"'),
            text(x, y + 11, rows[1], 'text-anchor="middle"'),
        ]

    def _label(self, words: str, of: Point, places: Sequence[Point], style: str) -> None:
        """No label is left out. One with no room beside its symbol stands further off, on a leader."""
        width = text_width(words, LETTERING) + 4
        boxes = (Box(self._on_sheet(x, width), y, width, _ROW) for x, y in _outwards(places, of))
        number, box = next(each for each in enumerate(boxes) if self.room.is_free(each[1]))
        if number >= len(places):
            self.parts.insert(0, _leader(of, (box.x, box.y - math.copysign(_ROW / 2, box.y - of[1]))))
        self.room.take([box])
        self.parts.append(text(box.x, box.y + 4, words, f'text-anchor="middle" {style}'))

    def _on_sheet(self, x: float, width: float) -> float:
        return min(max(x, width / 2 + 8), self._width - width / 2 - 8)


def _longest_leg(lines: Iterable[Sequence[Point]]) -> tuple[Point, Point]:
    """The longest straight piece of some lines, level if possible."""
    legs: list[tuple[Point, Point]] = []
    for start, end in (leg for line in lines for leg in pairwise(line)):
        if legs and legs[-1][1] == start and math.isclose(bearing(*legs[-1]), bearing(start, end), abs_tol=1e-6):
            start = legs.pop()[0]
        legs.append((start, end))
    return max(legs, key=lambda leg: math.dist(*leg) * (3 if leg[0][1] == leg[1][1] else 1))


def _outwards(places: Sequence[Point], of: Point) -> Iterator[Point]:
    yield from places
    for out in count(2 * _ROW, _ROW // 2):
        yield from ((of[0] + shift, of[1] + side) for shift in (0, -24, 24) for side in (-out, out))


def _path(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _leader(start: Point, end: Point) -> str:
    return f'<path d="{_path((start, end))}" stroke="#aaa"/>'


def _disc(x: float, y: float, radius: float, fill: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{fill}" stroke="#000" stroke-width="1.3"/>'


def _case(x: float, y: float, radius: float, fill: str) -> str:
    corner, side = f'x="{x - radius:.1f}" y="{y - radius:.1f}"', f'width="{2 * radius}" height="{2 * radius}"'
    return f'<rect {corner} {side} rx="3" fill="{fill}" stroke="#000" stroke-width="1.3"/>'
