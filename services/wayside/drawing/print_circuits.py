"""A location's circuit plans for printing, in the panel's symbols: battery, contacts, coil and common."""

import math
from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

from wayside.line.plan import House, Plan
from wayside.parsing.units import show_duration
from wayside.record.svg import FIXED_PITCH, sheet, stroke, text, text_width
from wayside.relay.equation import Contact, Equation, Shape
from wayside.relay.relay import Relay

_WIDTH, _MARGIN, _GUTTER = 1400, 24, 40
_ROW = 52
_MIDDLE = 'text-anchor="middle"'
_KEY = (
    "Every relay is drawn down. A contact's heel is on the left; a front point is above it and a back point below. "
    "A square box is a relay's coil, and a round one a wire that leaves the house or an aspect that is selected."
)


class _Figure(NamedTuple):
    """Something drawn from its own origin, at which its wire comes in."""

    width: int
    height: int
    drawing: str

    def at(self, x: int, y: int) -> str:
        return f'<g transform="translate({x} {y})">{self.drawing}</g>'


def circuit_plans(plan: Plan, house: House) -> str:
    sections = {name: figures for name, figures in _sections(house) if figures}
    width = max([_WIDTH, *(each.width + 2 * _MARGIN for figures in sections.values() for each in figures)])
    parts, top = [], 16
    for row in wrap(": ".join(filter(None, (f"{plan.name}, {house.name}", house.title))), 120):
        parts.append(text(_MARGIN, top := top + 22, row, 'font-size="18" font-weight="bold"'))
    for row in wrap(_KEY if sections else "This location has no relay circuits.", 180):
        parts.append(text(_MARGIN, top := top + 18, row))
    for name, figures in sections.items():
        parts.append(text(_MARGIN, top + 36, name, 'font-size="15" font-weight="bold"'))
        parts.append(f'<path d="M{_MARGIN} {top + 44}H{width - _MARGIN}" stroke="#bbb"/>')
        left, top, tallest = _MARGIN, top + 56, 0
        for figure in figures:
            if left + figure.width > width - _MARGIN:
                left, top, tallest = _MARGIN, top + tallest, 0
            parts.append(figure.at(left, top))
            left, tallest = left + figure.width + _GUTTER, max(tallest, figure.height)
        top += tallest
    return sheet(width, top + _MARGIN, parts, FIXED_PITCH)


def _sections(house: House) -> Iterator[tuple[str, list[_Figure]]]:
    yield "Relays", [figure for name, relay in house.relays.items() for figure in _relay(name, relay)]
    yield "Wires", [_circuit(name, feed.equation) for name, feed in house.feeds.items()]
    for signal, aspects in house.aspects.items():
        yield f"Aspects of {signal}", [_circuit(aspect, equation) for aspect, equation in aspects.items()]


def _relay(name: str, relay: Relay) -> Iterator[_Figure]:
    action = relay.action
    notes = [action.kind, *([f"{action.rate:g} code"] if action.rate else [])]
    notes.append(f"picks up in {show_duration(action.pickup_ms)}, releases in {show_duration(action.release_ms)}")
    yield _circuit(name, relay.coil, (", ".join(notes), relay.about), coil=True)
    if relay.knockdown:
        yield _circuit(name, relay.knockdown, ("knockdown coil",), coil=True)


def _circuit(name: str, equation: Equation, notes: Sequence[str] = (), coil: bool = False) -> _Figure:
    load = max(math.ceil(text_width(name)) + 22, 64)
    contacts = _shape(equation.shape, equation.names, _WIDTH - 2 * _MARGIN - load - 102)
    end = 36 + contacts.width
    width = max(end + load + 66, 330 if notes else 0)
    rows = [row for note in notes for row in wrap(note, int(width / text_width("m", 10)))]
    width = max([width, *(math.ceil(text_width(row, 10)) for row in rows)])
    y = 46 + 13 * len(rows)
    parts = [text(0, 12 + 13 * number, row, 'font-size="10" fill="#444"') for number, row in enumerate(rows)]
    parts += [text(10, y + 4, "+", _MIDDLE), stroke(f"M20 {y}H36"), contacts.at(36, y)]
    parts += [
        stroke(f"M{end} {y}h20m{load} 0h26"),
        f'<rect x="{end + 20}" y="{y - 15}" width="{load}" height="30" rx="{0 if coil else 15}" '
        'fill="none" stroke="#000" stroke-width="1.6"/>',
        text(end + 20 + load / 2, y + 4, name, f'{_MIDDLE} font-weight="bold"'),
        text(end + load + 58, y + 4, "N", _MIDDLE),
    ]
    return _Figure(width, y + contacts.height - 14, "".join(parts))


def _shape(shape: Shape, names: Sequence[str], room: int) -> _Figure:
    if isinstance(shape, Contact):
        return _contact(names[shape.number], shape.front)
    if not shape.parts:
        return _Figure(40, _ROW, stroke("M0 0h40") if shape.in_series else "")
    figures = [_shape(part, names, room - 32) for part in shape.parts]
    return _folded(figures, room - 32) if shape.in_series else _multiple(figures)


def _folded(figures: Sequence[_Figure], room: int) -> _Figure:
    """A series too long for the sheet carries on in a row below, and its wire comes back up at the end."""
    rows: list[list[_Figure]] = [[]]
    for figure in figures:
        if rows[-1] and sum(each.width for each in rows[-1]) + figure.width > room:
            rows.append([])
        rows[-1].append(figure)
    *upper, last = map(_series, rows)
    if not upper:
        return last
    drawing, y, width = stroke("M0 0h12"), 0, max(row.width for row in (*upper, last)) + 32
    for row in upper:
        drawing += row.at(12, y) + stroke(f"M{12 + row.width} {y}h4v{row.height - 26}H6v42h6")
        y += row.height + 16
    drawing += last.at(12, y) + stroke(f"M{12 + last.width} {y}H{width - 6}V0h6")
    return _Figure(width, y + last.height, drawing)


def _contact(name: str, front: bool) -> _Figure:
    middle, side = max(math.ceil(text_width(name) / 2) + 7, 35), -1 if front else 1
    return _Figure(
        2 * middle,
        _ROW,
        stroke(f"M0 0H{middle - 15}l32 {11 if front else 0}M{middle + 12} {side * 9}h12V0H{2 * middle}")
        + f'<circle cx="{middle - 15}" r="2.6"/><path d="M{middle + 12} 0l-4.5 {side * 9}h9z"/>'
        + text(middle, -16, name, _MIDDLE),
    )


def _series(figures: Sequence[_Figure]) -> _Figure:
    drawing, x = "", 0
    for figure in figures:
        drawing += figure.at(x, 0)
        x += figure.width
    return _Figure(x, max(figure.height for figure in figures), drawing)


def _multiple(figures: Sequence[_Figure]) -> _Figure:
    drawing, y, width = "", 0, max(figure.width for figure in figures) + 24
    for figure in figures:
        drawing += stroke(f"M0 0h12V{y}M{12 + figure.width} {y}H{width - 12}V0h12") + figure.at(12, y)
        y += figure.height
    return _Figure(width, y, drawing)
