"""Writing the description of a line of coded block from a table of its signals."""

import json
import math
import re
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from wayside.importer.signal_table import OPPOSITE, Listed, read_direction, read_signals
from wayside.line.format.description import FORMAT
from wayside.line.format.limits import MAX_JOINTS
from wayside.line.format.timetable import STANDARD_TRAINS
from wayside.line.inspection import inspect
from wayside.line.load import plan_document
from wayside.line.plan import RESERVED
from wayside.parsing.document import parse_document
from wayside.parsing.errors import BadInputError
from wayside.parsing.form import check_name
from wayside.parsing.units import MILE_FT, MPH

LONGEST_CIRCUIT_FT = 9000
"""The usual feed works about 10,000 ft of wet track."""

_USUAL_MPH = 60
_YAML_WORDS = ("y", "n", "yes", "no", "on", "off", "true", "false", "null")
_THREE_ASPECT = """\
signal_types:
  three-aspect:
    typicals: [coded-signal, decode-120, decode-180, inverse-lighting]
    aspects:
      stop-and-proceed: {heads: red, sends: 75}
      approach: {heads: yellow, code: 75, sends: 120}
      clear: {heads: green, code: [120, 180], sends: 180}"""


class Draft(NamedTuple):
    text: str
    notes: list[str]
    """What was decided without the table's word."""


def draft_line(path: Path, name: str | None = None, rising: str | None = None) -> Draft:
    """A description that passes `check`. Raises BadInputError."""
    signals, notes = read_signals(path)
    usual = "east" if signals[0].direction in ("east", "west") else "north"
    try:
        name, rising = check_name(name or _slug(path.stem) or "line"), read_direction(rising or usual)
    except ValueError as error:
        raise BadInputError(str(error)) from None
    if rising not in (usual, OPPOSITE[usual]):
        raise BadInputError(f"--rising must be {usual} or {OPPOSITE[usual]}, as the signals in {path} face")
    sheet = _Sheet(signals, name, rising)
    if sheet.added_cuts:
        notes.append(f"cut sections were added to keep each track circuit within {LONGEST_CIRCUIT_FT:,} ft")
    text = sheet.text(_USUAL_MPH)
    if shortcomings := _shortcomings(text, path):
        text = sheet.text(mph := sheet.safe_mph())
        notes.append(f"the speed is {mph} mph, so that every train can stop within the shortest block")
        shortcomings = _shortcomings(text, path)
    if shortcomings:
        raise BadInputError("\n".join(f"{path}: {each}" for each in shortcomings))
    return Draft(text, notes)


def _shortcomings(text: str, path: Path) -> list[str]:
    try:
        return inspect(plan_document(parse_document(text, "draft")))
    except BadInputError as error:
        # Such as a signal whose name is that of another's relay. The lines named are not the user's.
        messages = (re.sub(r"^.*?:\d+: ", "", each) for each in str(error).splitlines())
        raise BadInputError("\n".join(f"{path}: these signals make no line: {each}" for each in messages)) from None


def _slug(text: str) -> str:
    return "-".join(re.findall(r"\w+", text.lower()))[:48]


def _quoted(text: str) -> str:
    """Text that no reader of YAML will take for anything else."""
    if re.fullmatch(r"[^\W\d_][\w.\-]*", text) and text.casefold() not in _YAML_WORDS:
        return text
    return json.dumps("".join(filter(str.isprintable, text)), ensure_ascii=False)


def _figure(value: float, decimals: int) -> str:
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".")


def _unused(wanted: str, taken: set[str]) -> str:
    name, number = wanted, 1
    while name in taken:
        name = f"{wanted}-{(number := number + 1)}"
    taken.add(name)
    return name


class _Sheet:
    """A house at each place, and tracks that run a mile beyond the outermost signals."""

    def __init__(self, signals: list[Listed], name: str, rising: str) -> None:
        self._signals, self._name, self._rising = signals, name, rising
        self._by_milepost = all(each.by_milepost for each in signals)
        self._ends = (signals[0].line_ft - MILE_FT, signals[-1].line_ft + MILE_FT)
        self._tracks: dict[str, list[Listed]] = {}
        for each in sorted(signals, key=lambda each: (len(each.track), each.track)):
            self._tracks.setdefault(each.track, []).append(each)
        self._titles = {each.line_ft: each.location for each in reversed(signals) if each.location}
        labels = {self._ends[0]: f"{OPPOSITE[rising]}-end"}
        labels |= {each.line_ft: self._label(each.line_ft) for each in signals} | {self._ends[1]: f"{rising}-end"}
        taken = set(RESERVED)
        self._houses = {line_ft: _unused(label, taken) for line_ft, label in labels.items()}
        self.added_cuts = list(islice(self._cut_long_circuits(), MAX_JOINTS))

    def safe_mph(self) -> int:
        places = ([each.line_ft for each in track if each.kind != "cut"] for track in self._tracks.values())
        shortest = min((high - low for track in places for low, high in pairwise(track)), default=MILE_FT)
        braking = min(kind.braking for kind in STANDARD_TRAINS.values())
        return min(int(math.sqrt(2 * braking * shortest) / MPH / 5) * 5, _USUAL_MPH)

    def text(self, mph: int) -> str:
        head = [
            f"format: {FORMAT}",
            f"name: {_quoted(self._name)}",
            "use: coded-track",
            f"directions: [{self._rising}, {OPPOSITE[self._rising]}]  # Distances rise toward the first.",
            f"speed: {mph} mph",
        ]
        sections = {
            "locations": [self._location(line_ft) for line_ft in self._houses],
            "tracks": [f"{_quoted(name)}: {{direction: {each[0].direction}}}" for name, each in self._tracks.items()],
            "signals": [self._joint(each) for each in self._signals if each.kind != "cut"],
            "cuts": [self._joint(each) for each in self._signals if each.kind == "cut"] + self.added_cuts,
            "timetable": [
                f'- {{id: "{number}", enter: {OPPOSITE[track[0].direction]}-{name}, at: "0:05", every: 30m}}'
                for number, (name, track) in enumerate(self._tracks.items(), 1)
            ],
        }
        parts = ["\n".join(head), *("\n  ".join([f"{key}:", *lines]) for key, lines in sections.items() if lines)]
        if any(each.kind == "three-aspect" for each in self._signals):
            parts.append(_THREE_ASPECT)
        return "\n\n".join(parts) + "\n"

    def _label(self, line_ft: float) -> str:
        figure = f"mp{_figure(line_ft / MILE_FT, 3)}" if self._by_milepost else f"ft{line_ft:.0f}"
        return _slug(self._titles.get(line_ft, "")) or figure

    def _place(self, line_ft: float) -> str:
        if self._by_milepost:
            miles = _figure(line_ft / MILE_FT, 6)
            return f"mp {miles}" if line_ft >= 0 else f"{miles} mi"
        return f"{_figure(line_ft, 1)} ft"

    def _location(self, line_ft: float) -> str:
        name, at, title = _quoted(self._houses[line_ft]), self._place(line_ft), self._titles.get(line_ft)
        return f"{name}: {{at: {at}, title: {_quoted(title[:200])}}}" if title else f"{name}: {at}"

    def _joint(self, joint: Listed) -> str:
        kind = ", type: three-aspect" if joint.kind == "three-aspect" else ""
        house = _quoted(self._houses[joint.line_ft])
        return f"{_quoted(joint.name)}: {{at: {house}, track: {_quoted(joint.track)}{kind}}}"

    def _cut_long_circuits(self) -> Iterator[str]:
        taken = {each.name for each in self._signals}
        for name, track in self._tracks.items():
            places = [self._ends[0], *(each.line_ft for each in track), self._ends[1]]
            for low, high in pairwise(places):
                count = math.ceil((high - low) / LONGEST_CIRCUIT_FT)
                for step in range(1, count):
                    cut = _unused(f"cut{len(taken) - len(self._signals) + 1}", taken)
                    line_ft = low + (high - low) * step / count
                    at = self._place(round(line_ft / MILE_FT, 2) * MILE_FT if self._by_milepost else round(line_ft))
                    yield f"{cut}: {{at: {at}, track: {_quoted(name)}}}"
