"""Single track, given as its passing sidings. The signals, circuits and switches follow from where those are."""

import math
from itertools import pairwise
from typing import Any, NamedTuple

from wayside.line.format.description import Description
from wayside.line.format.limits import MAX_LOCATIONS
from wayside.line.track.mileposts import absolute_place
from wayside.parsing.problems import Problems
from wayside.parsing.units import MILE_FT

MAIN = "main"
SWITCH_FT = 100.0
"""How far inside its signals a siding's switch lies."""

FOULING_FT = 350.0
"""How far inside its signals a train on one track is clear of the other."""

SHORT_OF_FT = 40.0
"""How far short of a switch, or of its clearance point, a crew stops a train."""

SHORTEST_FT = 1500.0
_LONGEST_STRETCH_MI = 100
_POWER_SECTION_FT = 15 * MILE_FT
"""One feed carries the power line half of this each way."""


class End(NamedTuple):
    """One end of a siding."""

    signal_ft: float
    inward: int
    switch: str

    @property
    def derail(self) -> str:
        return f"{self.switch}-derail"

    def inside(self, feet: float) -> float:
        return self.signal_ft + self.inward * feet


class Siding(NamedTuple):
    name: str
    low_ft: float
    high_ft: float
    ends: dict[int, End]
    """By the direction of a train that enters there. The first and last sidings run off the line, and have one."""

    @property
    def room(self) -> float:
        return self.high_ft - self.low_ft - 2 * FOULING_FT - 150


def find_sidings(description: Description, problems: Problems) -> list[Siding]:
    assert description.single_track
    spans: list[tuple[float, float, str]] = []
    for name, span in description.single_track.sidings.items():
        try:
            low, high = sorted((absolute_place(span.from_), absolute_place(span.to)))
            if high - low < SHORTEST_FT:
                raise ValueError(f"siding {name} must be at least {SHORTEST_FT:,.0f} ft long")
            if high - low > _LONGEST_STRETCH_MI * MILE_FT:
                raise ValueError(f"siding {name} may be {_LONGEST_STRETCH_MI} miles long at most")
            spans.append((low, high, name))
        except ValueError as error:
            problems.add(("single_track", "sidings", name), str(error))
    spans.sort()
    if description.single_track.signalling == "apb" and len(description.single_track.sidings) < 2:
        problems.add(("single_track", "sidings"), "APB runs between sidings; give one for each end of the line")
    for (_, end, first), (start, _, second) in pairwise(spans):
        if start - end < MILE_FT:
            problems.add(("single_track", "sidings", second), f"{second} must lie at least a mile beyond {first}")
        elif start - end > _LONGEST_STRETCH_MI * MILE_FT:
            problems.add(
                ("single_track", "sidings", second), f"{second} must lie within {_LONGEST_STRETCH_MI} miles of {first}"
            )
    if spans and (spans[-1][1] - spans[0][0]) / description.single_track.block > MAX_LOCATIONS:
        problems.add(("single_track", "block"), f"this makes more than {MAX_LOCATIONS:,} locations; lengthen `block`")
    _check_working(description, problems)
    problems.raise_if_any()
    rising, falling = description.directions
    sidings = []
    for index, (low, high, name) in enumerate(spans):
        ends = {1: End(low, 1, f"{name}-{falling}"), -1: End(high, -1, f"{name}-{rising}")}
        open_to = {1: index > 0, -1: index < len(spans) - 1}
        sidings.append(Siding(name, low, high, {sense: end for sense, end in ends.items() if open_to[sense]}))
    return sidings


def _check_working(description: Description, problems: Problems) -> None:
    form = description.single_track
    assert form
    for key in ("superior_direction", "block_stations", "switch_indicators"):
        if getattr(form, key) and form.signalling != "apb":
            problems.add(("single_track", key), f"`{key}` is only for `signalling: apb`")
    if form.superior_direction:
        problems.known(
            ("single_track", "superior_direction"), "direction", form.superior_direction, description.directions
        )
    for name in form.block_stations:
        problems.known(("single_track", "block_stations"), "siding", name, form.sidings)


def feet(line_ft: float) -> str:
    return f"{line_ft:.3f} ft"


def divide(low_ft: float, high_ft: float, block: float) -> list[float]:
    """The places that cut a length into equal blocks, each about as long as asked."""
    count = max(round((high_ft - low_ft) / block), 1)
    return [low_ft + (high_ft - low_ft) * step / count for step in range(1, count)]


def lay_apb(description: Description, sidings: list[Siding]) -> dict[str, dict[str, Any]]:
    """The sections of a description, as they would be written out for absolute permissive block."""
    form, (rising, falling) = description.single_track, description.directions
    assert form
    types: dict[float, tuple[str, str]] = {}
    """For each place with signals, the type of the one facing rising distances, and of the other."""

    for before, after in pairwise(sidings):
        low, high = before.high_ft, after.low_ft
        places = divide(low, high, form.first_block)
        if high - low >= 2 * form.first_block + form.block / 2:
            inner = (low + form.first_block, high - form.first_block)
            places = [inner[0], *divide(*inner, form.block), inner[1]]
        types[low] = ("headblock", "entering" if len(before.ends) == 2 else "last")
        types |= dict.fromkeys(places, ("intermediate", "intermediate"))
        types[high] = ("entering" if len(after.ends) == 2 else "last", "headblock")
    numbers = [2 * round(place / MILE_FT * 5) for place in types]
    for index in range(1, len(numbers)):
        numbers[index] = max(numbers[index], numbers[index - 1] + 2)
    laid: dict[str, dict[str, Any]] = {key: {} for key in ("locations", "signals", "cuts", "switches", "derails")}
    for index, (place, kinds) in enumerate(types.items()):
        house = f"mp{numbers[index] / 10:.1f}"
        laid["locations"][house] = {"at": feet(place)}
        for odd, direction in enumerate((rising, falling)):
            beyond = index - 1 if odd else index + 1
            words = {"next": str(numbers[beyond] + odd)} if 0 <= beyond < len(numbers) else {}
            signal = {"at": house, "track": MAIN, "direction": direction, "type": kinds[odd], "with": words}
            laid["signals"][str(numbers[index] + odd)] = signal
    _divide_power_line(dict(zip(types, laid["locations"].values(), strict=True)))
    if form.switch_indicators:
        _add_switch_indicators(sidings, dict(zip(types, numbers, strict=True)), laid["locations"])
    for number, (low, high) in zip(numbers, pairwise(types), strict=False):
        laid["cuts"][f"cut-{number}"] = {"at": feet((low + high) / 2), "track": MAIN}
    extent = {"from": feet(sidings[0].low_ft), "to": feet(sidings[-1].high_ft)}
    entries = [f"{sidings[0].name}-{MAIN}", f"{sidings[-1].name}-{MAIN}"]
    laid["tracks"] = {MAIN: extent | {"entry": entries, "practice": dict.fromkeys(("exit", "bumper"), "track-battery")}}
    for siding in sidings:
        ends = siding.ends
        low, high = (
            ends[sense].inside(SWITCH_FT) if sense in ends else edge
            for sense, edge in ((1, siding.low_ft), (-1, siding.high_ft))
        )
        entry = [] if len(ends) == 2 else [f"{siding.name}-siding"]
        laid["tracks"][siding.name] = {"from": feet(low), "to": feet(high), "speed": "15 mph", "entry": entry}
        for end in ends.values():
            laid["switches"][end.switch] = {"track": MAIN, "at": feet(end.inside(SWITCH_FT)), "to": siding.name}
            laid["derails"][end.derail] = {"track": siding.name, "at": feet(end.inside(FOULING_FT - 20))}
            laid["cuts"][end.switch] = {"track": siding.name, "at": feet(end.inside(FOULING_FT)), "typicals": []}
    return laid


def _add_switch_indicators(sidings: list[Siding], numbers: dict[float, int], houses: dict[str, Any]) -> None:
    """At an end of the line no wire comes from beyond the siding."""
    for siding in sidings:
        for end in siding.ends.values():
            number = numbers[end.signal_ft]
            leaving, entering = (number + 1, number) if end.inward > 0 else (number, number + 1)
            behind = f"{entering}CR" if len(siding.ends) == 2 else "1"
            words = {"switch": end.switch, "leaving": str(leaving), "entering": str(entering), "nothing-behind": behind}
            houses[f"mp{number / 10:.1f}"].setdefault("repeat", {})["switch-indicator"] = words


def _divide_power_line(houses: dict[float, dict[str, Any]]) -> None:
    """A line too long for one feed is cut into equal sections, each fed at its middle house."""
    low, length = min(houses), max(houses) - min(houses)
    count = math.ceil(length / _POWER_SECTION_FT)
    if count < 2:
        return
    parts: dict[int, list[dict[str, Any]]] = {}
    for place, house in houses.items():
        parts.setdefault(min(int((place - low) / length * count), count - 1), []).append(house)
    for number, section in enumerate(parts.values(), 1):
        for house in section:
            house |= {"with": {"power": f"440-{number}"}, "repeat": {}}
        neighbours = [each for each in (number - 1, number + 1) if 1 <= each <= len(parts)]
        through = (f"lever/cut-through-{min(number, each)}=closed * supply/feed-{each}" for each in neighbours)
        section[len(section) // 2]["repeat"]["power-feed"] = {"n": str(number), "cut-through": " + ".join(through)}
        if number < len(parts):
            section[-1]["repeat"]["cut-through"] = {"n": str(number)}
