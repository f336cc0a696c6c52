"""Single track under centralized traffic control: a plant at each end of each siding, and reversible blocks between."""

import math
from itertools import pairwise
from typing import Any

from wayside.line.format.description import Description
from wayside.line.track.single_track import MAIN, Siding, divide, feet
from wayside.parsing.units import MILE_FT

OFFICE = "office"

_FACING_FT, _TRAILING_FT = 100.0, 300.0
"""How far from a switch its home signals stand: before the points, and clear of the frog."""

_LONGEST_CIRCUIT_FT = 6000.0
_PLANTS_ON_A_CODE_LINE = 8


def lay_ctc(description: Description, sidings: list[Siding]) -> dict[str, dict[str, Any]]:
    """The sections of a description, as they would be written out. The line runs a mile past its outer sidings."""
    form, (rising, falling) = description.single_track, description.directions
    assert form
    start, end = sidings[0].low_ft - MILE_FT, sidings[-1].high_ft + MILE_FT
    laid: dict[str, dict[str, Any]] = {key: {} for key in ("locations", "tracks", "signals", "cuts", "switches")}
    laid["locations"][OFFICE] = {"kind": "ctc-office", "at": feet(start), "supplies": {"ac": {}}}
    laid["tracks"][MAIN] = {"from": feet(start), "to": feet(end), "entry": [falling, rising]}
    letters = (falling[0].upper(), rising[0].upper()) if falling[0] != rising[0] else ("1", "2")

    def signal(name: str, track: str, line_ft: float, sense: int) -> None:
        laid["signals"][name] = {"track": track, "at": feet(line_ft), "direction": rising if sense > 0 else falling}

    def cut(track: str, low: float, high: float) -> None:
        for place in divide(low, high, (high - low) / math.ceil((high - low) / _LONGEST_CIRCUIT_FT)):
            laid["cuts"][f"cut-{len(laid['cuts']) + 1}"] = {"track": track, "at": feet(place)}

    for index, siding in enumerate(sidings):
        extent = {"from": feet(siding.low_ft), "to": feet(siding.high_ft)}
        laid["tracks"][siding.name] = extent | {"traffic": falling, "speed": "30 mph"}
        for letter, at, inward in zip(letters, (siding.low_ft, siding.high_ft), (1, -1), strict=True):
            plant, code_line = siding.name + letter, str(2 * index // _PLANTS_ON_A_CODE_LINE + 1)
            laid["locations"][plant] = {
                "kind": "interlocking",
                "at": feet(at),
                "office": OFFICE,
                "code_line": code_line,
            }
            laid["switches"][f"{plant}.1"] = {"track": MAIN, "at": feet(at), "to": siding.name, "speed": "30 mph"}
            entering, leaving = ("R", "L")[::inward]
            signal(f"{plant}.{entering}2", MAIN, at - inward * _FACING_FT, inward)
            signal(f"{plant}.{leaving}2", MAIN, at + inward * _TRAILING_FT, -inward)
            signal(f"{plant}.{leaving}A2", siding.name, at + inward * _TRAILING_FT, -inward)
        for track in (MAIN, siding.name):
            cut(track, siding.low_ft + _TRAILING_FT, siding.high_ft - _TRAILING_FT)
    number = -2
    for before, after in pairwise(sidings):
        low, high = before.high_ft + _FACING_FT, after.low_ft - _FACING_FT
        places = divide(low, high, form.block)
        for place in places:
            number = max(2 * round(place / MILE_FT * 5), number + 2)
            laid["locations"][f"mp{number / 10:.1f}"] = {"at": feet(place)}
            signal(str(number), MAIN, place, 1)
            signal(str(number + 1), MAIN, place, -1)
        for block in pairwise([low, *places, high]):
            cut(MAIN, *block)
    return laid
