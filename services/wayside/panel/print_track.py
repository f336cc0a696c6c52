"""The track plan for printing, in the panel's symbols. A long line is cut into strips, one below another."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from textwrap import wrap
from typing import Any

from wayside.line.plan import Plan
from wayside.panel.geometry import Geometry
from wayside.parsing.units import MILE_FT
from wayside.record.svg import FIXED_PITCH, sheet, stroke, text, text_width

_WIDTH, _MARGIN = 1400, 70
_LANE = 96
_LETTERING = 11
_ROW = _LETTERING + 3
_LEAST_STRETCH, _MOST_STRETCH = 1.3, 2.5
_KEY = (
    "Not to scale. A signal stands to the right of its track, with its heads pointing the way that trains run. "
    "A tick is a pair of insulated joints, a dot a switch (open if hand-thrown), and a triangle a derail. "
    "Track circuits are named in italics."
)

Point = tuple[float, float]


def track_plan(plan: Plan) -> str:
    line = Geometry(plan).describe()
    length, room = line["knots"][-1][1], _WIDTH - 2 * _MARGIN
    cuts = _cuts(line, room / _LEAST_STRETCH)
    stretch = min(room / max(high - low for low, high in pairwise(cuts)), _MOST_STRETCH)
    rising, falling = plan.description.directions
    parts, top = [], 16.0
    for row in wrap(": ".join(filter(None, (plan.name, plan.description.title))), 120):
        parts.append(text(24, top := top + 22, row, 'font-size="18" font-weight="bold"'))
    for row in wrap(f"\N{LEFTWARDS ARROW} {falling}, {rising} \N{RIGHTWARDS ARROW}. {_KEY}", 180):
        parts.append(text(24, top := top + 18, row))
    for low, high in pairwise(cuts):
        strip = _Strip(line, low, high, stretch, last=high == length)
        parts.append(f'<path d="M24 {top + 16:.1f}H{_WIDTH - 24}" stroke="#bbb"/>')
        top += 30 - strip.top
        parts += [f'<g transform="translate(0 {top:.1f})" font-size="{_LETTERING}">', *strip.parts, "</g>"]
        top += strip.bottom
    return sheet(_WIDTH, top + 24, parts, FIXED_PITCH)


def _cuts(line: dict[str, Any], longest: float) -> list[float]:
    """Where the strips begin and end. Each ends in plain track, and away from a plant if it can."""
    length = line["knots"][-1][1]
    switches = [end["x"] for switch in line["switches"] for end in switch["points"]]
    middles = [(low + high) / 2 for (_, low), (_, high) in pairwise(line["knots"])]

    def clearance(x: float) -> float:
        return float(min([150, *(abs(x - each) for each in switches)]))

    cuts = [0.0]
    while length - cuts[-1] > longest:
        reach = cuts[-1] + longest
        fitting = [x for x in middles if reach - longest / 3 < x <= reach]
        cuts.append(max(reversed(fitting), key=clearance, default=reach))
    return [*cuts, length]


class _Strip:
    """One stretch of the line. Symbols are drawn first, and then each label takes the nearest room that is left."""

    def __init__(self, line: dict[str, Any], low: float, high: float, stretch: float, last: bool) -> None:
        self.parts: list[str] = []
        self._low, self._high, self._stretch, self._last = low, high, stretch, last
        self._profiles: dict[str, list[list[float]]] = {each["name"]: each["profile"] for each in line["tracks"]}
        self._taken: list[tuple[float, float, float, float]] = []
        self._labels: list[tuple[str, Point, Sequence[Point], str]] = []
        for track in line["tracks"]:
            self._track(track["name"], track["main"])
        for signal in line["signals"]:
            if self._holds(signal["x"]):
                self._signal(signal)
        for switch in line["switches"]:
            for end in switch["points"]:
                if self._holds(end["x"]):
                    self._switch(switch, end)
        self._circuits(line["segments"])
        for label in self._labels:
            self._label(*label)
        above = self.top - 2 * _ROW
        for house in sorted(line["houses"], key=lambda each: each["kind"] != "interlocking"):
            if self._holds(min(max(house["x"], 0), line["knots"][-1][1])):
                self._house(house, above)

    @property
    def top(self) -> float:
        return min((y - height / 2 for _, y, _, height in self._taken), default=0)

    @property
    def bottom(self) -> float:
        return max((y + height / 2 for _, y, _, height in self._taken), default=0)

    def _holds(self, x: float) -> bool:
        return self._low <= x and (self._last or x < self._high)

    def _across(self, x: float) -> float:
        return _MARGIN + (min(max(x, self._low), self._high) - self._low) * self._stretch

    def _at(self, track: str, x: float) -> Point:
        profile = self._profiles[track]
        (x0, lane0), (x1, lane1) = next((leg for leg in pairwise(profile) if x <= leg[1][0]), profile[-2:])
        return self._across(x), _LANE * (lane0 + (lane1 - lane0) * (x - x0) / (x1 - x0 or 1))

    def _track(self, name: str, main: bool) -> None:
        profile = self._profiles[name]
        low, high = max(profile[0][0], self._low), min(profile[-1][0], self._high)
        if low >= high:
            return
        corners = [self._at(name, x) for x in (low, *(x for x, _ in profile if low < x < high), high)]
        self.parts.append(stroke("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in corners), 2.5))
        for (x0, y0), (x1, y1) in pairwise(corners):
            steps = math.ceil(abs(y1 - y0) / 10) or 1
            dx, dy = (x1 - x0) / steps, (y1 - y0) / steps
            self._taken += [(x0 + dx * (n + 0.5), y0 + dy * (n + 0.5), dx + 3, abs(dy) + 3) for n in range(steps)]
        if main:
            x, y = self._at(name, min(max(profile[1][0], low), high))
            start, half = corners[0][0], text_width(name, _LETTERING) / 2 + 8
            before = [(start - half, y)] if corners[0][1] == y else []
            along = [(x + half + shift, y + side) for shift in (0, 30, 60, 90) for side in (-12, 12)]
            self._labels.append((name, (x, y), before + along, 'font-weight="bold"'))

    def _signal(self, signal: dict[str, Any]) -> None:
        (x, rail), sense = self._at(signal["track"], signal["x"]), signal["sense"]
        positions = signal["style"] == "position-light"
        radius, y = 8 if positions else 6, rail + 20 * sense
        length = 7 + signal["heads"] * 2 * radius
        self.parts.append(stroke(f"M{x:.1f} {y - 5:.1f}v10m0 -5h{(length - radius) * sense}"))
        for index in range(signal["heads"]):
            stagger = (index % 2 - 0.5) * radius if signal["staggered"] and signal["heads"] > 1 else 0
            head = (x + (length - radius - index * 2 * radius) * sense, y + stagger * sense)
            self.parts.append(_disc(*head, radius, "#fff"))
            self.parts += [_disc(head[0] + out, head[1], 1, "#000") for out in (-4.5, 0, 4.5) if positions]
        middle = x + length / 2 * sense
        self._taken.append((middle, y, length + 2, 20))
        name = signal["name"].removeprefix(f"{signal['house']}.")
        half, beyond = text_width(name, _LETTERING) / 2 + 6, y + 18 * sense
        places = [(x - half * sense, y), (middle, beyond), (x + (length + half) * sense, y)]
        self._labels.append((name, (middle, y + 8 * sense), places, ""))

    def _switch(self, switch: dict[str, Any], end: dict[str, Any]) -> None:
        x, y = self._at(end["track"], end["x"])
        if switch["derail"]:
            self.parts.append(f'<path d="M{x - 5:.1f} {y:.1f}l5 -9l5 9z"/>')
        else:
            self.parts.append(_disc(x, y, 4, "#fff" if switch["hand"] else "#000"))
        self._taken.append((x, y, 10, 16))
        name = switch["name"].rpartition(".")[2]
        half = text_width(name, _LETTERING) / 2
        places = [(x + shift, y + side) for shift in (0, -half, half) for side in (-16, 16)]
        self._labels.append((name, (x, y), places, ""))

    def _circuits(self, segments: list[dict[str, Any]]) -> None:
        longest: dict[str, tuple[float, float, str]] = {}
        for each in segments:
            if each["joint"] and self._holds(each["to"]):
                x, y = self._at(each["track"], each["to"])
                self.parts.append(stroke(f"M{x:.1f} {y - 6:.1f}v12"))
                self._taken.append((x, y, 3, 12))
            low, high = max(each["from"], self._low), min(each["to"], self._high)
            if low < high:
                seen = (high - low, low, each["track"])
                longest[each["circuit"]] = max(seen, longest.get(each["circuit"], seen))
        for name, (length, low, track) in longest.items():
            along = [self._at(track, low + length * share) for share in (0.5, 0.35, 0.65)]
            places = [(x, y + side) for rows in (1, 2) for x, y in along for side in (-14 * rows, 14 * rows)]
            self._labels.append((name, along[0], places, 'font-style="italic" fill="#444"'))

    def _house(self, house: dict[str, Any], above: float) -> None:
        rows = (house["name"], f"{house['ft'] / MILE_FT:.2f} mi")
        width = max(text_width(row, _LETTERING) for row in rows) + 10
        x, height = _on_sheet(self._across(house["x"]), width), 2 * _ROW + 4
        y = next(y for y in count(above, -height - 4) if self._is_free(x, y, width + 4, height))
        self._taken.append((x, y, width, height))
        weight = 1.6 if house["kind"] == "interlocking" else 0.5
        self.parts += [
            stroke(f"M{x - width / 2:.1f} {y - height / 2:.1f}h{width:.1f}v{height}h{-width:.1f}z", weight),
            text(x, y - 3, rows[0], 'text-anchor="middle" font-weight="bold"'),
            text(x, y + 11, rows[1], 'text-anchor="middle"'),
        ]

    def _label(self, words: str, of: Point, places: Sequence[Point], style: str) -> None:
        """No label is left out. One with no room beside its symbol stands further off, on a leader."""
        width = text_width(words, _LETTERING) + 4
        spots = ((_on_sheet(x, width), y) for x, y in _outwards(places, of))
        number, (x, y) = next((n, spot) for n, spot in enumerate(spots) if self._is_free(*spot, width, _ROW))
        if number >= len(places):
            edge = y - math.copysign(_ROW / 2, y - of[1])
            self.parts.insert(0, f'<path d="M{of[0]:.1f} {of[1]:.1f}L{x:.1f} {edge:.1f}" stroke="#aaa"/>')
        self._taken.append((x, y, width, _ROW))
        self.parts.append(text(x, y + 4, words, f'text-anchor="middle" {style}'))

    def _is_free(self, x: float, y: float, width: float, height: float) -> bool:
        return all(abs(y - ty) * 2 >= height + th or abs(x - tx) * 2 >= width + tw for tx, ty, tw, th in self._taken)


def _outwards(places: Sequence[Point], of: Point) -> Iterator[Point]:
    yield from places
    for out in count(2 * _ROW, _ROW // 2):
        yield from ((of[0] + shift, of[1] + side) for shift in (0, -24, 24) for side in (-out, out))


def _on_sheet(x: float, width: float) -> float:
    return min(max(x, width / 2 + 8), _WIDTH - width / 2 - 8)


def _disc(x: float, y: float, radius: float, fill: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{fill}" stroke="#000" stroke-width="1.3"/>'
