"""A record as a time-distance chart in SVG: time runs across, and each train is a line."""

from typing import TextIO

from wayside.parsing.units import MILE_FT, show_clock
from wayside.record.reader import Record
from wayside.record.svg import safe, sheet, text

_LEFT, _TOP, _WIDTH, _HEIGHT = 80, 70, 1060, 560
_COLOURS = ("#0b62a4", "#c2500a")
_TIME_STEPS_S = (1, 5, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400)
_MILE_STEPS = (0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 25, 100)
_MOST_TICKS = 12


def write_svg(record: Record, file: TextIO) -> None:
    paths, directions = _paths(record)
    places = [place for path in paths.values() for _, place in path] or [0.0]
    low, high = min(places), max(*places, min(places) + 0.1)
    span = max(record.duration_ms, 1000)

    def x(at_ms: float) -> float:
        return round(_LEFT + (at_ms - record.opened_ms) / span * _WIDTH, 1)

    def y(miles: float) -> float:
        return round(_TOP + (high - miles) / (high - low) * _HEIGHT, 1)

    right, bottom = _LEFT + _WIDTH, _TOP + _HEIGHT
    parts = [text(_LEFT, 26, f"{record.run.line}: the front of each train", 'font-size="16"')]
    for at_s in _ticks(record.opened_ms / 1000, (record.opened_ms + span) / 1000, _TIME_STEPS_S):
        parts.append(f'<path d="M{x(at_s * 1000)} {_TOP}V{bottom}" stroke="#ddd"/>')
        parts.append(text(x(at_s * 1000), bottom + 30, show_clock(at_s * 1000), 'text-anchor="middle"'))
    for miles in _ticks(low, high, _MILE_STEPS):
        parts.append(f'<path d="M{_LEFT} {y(miles)}H{right}" stroke="#ddd"/>')
        parts.append(text(_LEFT - 8, y(miles) + 4, f"{miles:g} mi", 'text-anchor="end"'))
    parts.append(f'<rect x="{_LEFT}" y="{_TOP}" width="{_WIDTH}" height="{_HEIGHT}" fill="none" stroke="#888"/>')
    colours = dict(zip(record.plan.description.directions, _COLOURS, strict=False))
    for number, (direction, colour) in enumerate(colours.items()):
        parts.append(text(right - 160 + 90 * number, 26, f"\N{EM DASH} {direction}", f'fill="{colour}"'))
    for name, path in paths.items():
        colour = colours.get(directions[name], "#000")
        points = " ".join(f"{x(at_ms)},{y(miles)}" for at_ms, miles in path)
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5">')
        parts.append(f"<title>{safe(name)}</title></polyline>")
        at_ms, miles = path[0]
        parts.append(text(x(at_ms), y(miles) + (-5 if miles > (low + high) / 2 else 13), name, f'fill="{colour}"'))
    if not paths:
        parts.append(text(_LEFT + 20, _TOP + 30, "No train ran."))
    file.write(sheet(right + 60, bottom + 50, parts))


def _paths(record: Record) -> tuple[dict[str, list[tuple[int, float]]], dict[str, str]]:
    paths: dict[str, list[tuple[int, float]]] = {}
    directions = {}
    opening = [(record.opened_ms, *each) for each in record.opening().items() if each[0].startswith("train/")]
    for at_ms, address, reading in (*opening, *record.changes(patterns=["train/*"])):
        if reading["front_ft"] is not None:
            name = address.removeprefix("train/")
            paths.setdefault(name, []).append((at_ms, reading["front_ft"] / MILE_FT))
            directions[name] = reading["direction"]
    return paths, directions


def _ticks(low: float, high: float, steps: tuple[float, ...]) -> list[float]:
    step = next((each for each in steps if (high - low) / each <= _MOST_TICKS), (high - low) / _MOST_TICKS)
    return [each * step for each in range(int(-(-low // step)), int(high // step) + 1)]
