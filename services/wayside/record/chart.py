"""A record as a time-distance chart in SVG: time runs across, each branch has a band, and each train is a line."""

from collections.abc import Callable, Iterator
from typing import TextIO

from wayside.parsing.units import MILE_FT, show_clock
from wayside.record.journeys import Passage, passages
from wayside.record.reader import Record
from wayside.record.svg import safe, sheet, text

_LEFT, _TOP, _WIDTH, _HEIGHT = 80, 70, 1060, 560
_LEAST_BAND, _BETWEEN_BANDS = 120, 56
_COLOURS = ("#0b62a4", "#c2500a")
_TIME_STEPS_S = (1, 5, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400)
_MILE_STEPS = (0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 25, 100)
_MOST_TICKS = 12


def write_svg(record: Record, file: TextIO) -> None:
    opening = [(record.opened_ms, *each) for each in record.opening().items() if each[0].startswith("train/")]
    found = passages(record.plan, (*opening, *record.changes(patterns=["train/*"])))
    branches, span = record.plan.track.mileposts.branches, max(record.duration_ms, 1000)
    bands = {name: own for name in branches if (own := [each for each in found if each.branch == name])} or {"": []}
    ranges = {name: _miles_covered(own) for name, own in bands.items()}
    all_miles = sum(high - low for low, high in ranges.values())

    def x(at_ms: float) -> float:
        return round(_LEFT + (at_ms - record.opened_ms) / span * _WIDTH, 1)

    times_s = _ticks(record.opened_ms / 1000, (record.opened_ms + span) / 1000, _TIME_STEPS_S, _MOST_TICKS)
    parts, top = [text(_LEFT, 26, f"{record.run.line}: the front of each train", 'font-size="16"')], _TOP
    for name, (low, high) in ranges.items():
        height = max(round(_HEIGHT * (high - low) / all_miles), _LEAST_BAND)
        parts += [f'<path d="M{x(at_s * 1000)} {top}v{height}" stroke="#ddd"/>' for at_s in times_s]
        if len(branches) > 1:
            parts.append(text(_LEFT, top - 20, name or "main line", 'font-weight="bold"'))
        for number, (direction, colour) in enumerate(zip(branches[name].directions, _COLOURS, strict=True)):
            words = f"\N{EM DASH} {direction}"
            parts.append(text(_LEFT + _WIDTH - 160 + 90 * number, top - 20, words, f'fill="{colour}"'))
        parts += _band(bands[name], low, high, top, height, x)
        top += height + _BETWEEN_BANDS
    bottom = top - _BETWEEN_BANDS
    parts += [text(x(at_s * 1000), bottom + 30, show_clock(at_s * 1000), 'text-anchor="middle"') for at_s in times_s]
    if not found:
        parts.append(text(_LEFT + 20, _TOP + 30, "No train ran."))
    file.write(sheet(_LEFT + _WIDTH + 60, bottom + 50, parts))


def _miles_covered(found: list[Passage]) -> tuple[float, float]:
    places = [line_ft / MILE_FT for each in found for _, line_ft in each.places] or [0.0]
    return min(places), max(*places, min(places) + 0.1)


def _band(
    found: list[Passage], low: float, high: float, top: float, height: float, x: Callable[[float], float]
) -> Iterator[str]:
    def y(miles: float) -> float:
        return round(top + (high - miles) / (high - low) * height, 1)

    for miles in _ticks(low, high, _MILE_STEPS, max(_MOST_TICKS * height / _HEIGHT, 4)):
        yield f'<path d="M{_LEFT} {y(miles)}h{_WIDTH}" stroke="#ddd"/>'
        yield text(_LEFT - 8, y(miles) + 4, f"{miles:g} mi", 'text-anchor="end"')
    yield f'<rect x="{_LEFT}" y="{top}" width="{_WIDTH}" height="{height}" fill="none" stroke="#888"/>'
    named = set()
    for each in found:
        colour = _COLOURS[each.sense < 0]
        points = " ".join(f"{x(at_ms)},{y(line_ft / MILE_FT)}" for at_ms, line_ft in each.places)
        yield f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5">'
        yield f"<title>{safe(each.train)}</title></polyline>"
        if each.train not in named:
            named.add(each.train)
            at_ms, miles = each.places[0][0], each.places[0][1] / MILE_FT
            yield text(x(at_ms), y(miles) + (-5 if miles > (low + high) / 2 else 13), each.train, f'fill="{colour}"')


def _ticks(low: float, high: float, steps: tuple[float, ...], most: float) -> list[float]:
    step = next((each for each in steps if (high - low) / each <= most), (high - low) / most)
    return [each * step for each in range(int(-(-low // step)), int(high // step) + 1)]
