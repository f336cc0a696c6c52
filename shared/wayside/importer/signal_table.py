"""A user's table of signals, read and checked row by row."""

import re
from collections.abc import Callable, Mapping
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from wayside.parsing.document import Document
from wayside.parsing.errors import BadInputError, listing, unknown
from wayside.parsing.form import check_name
from wayside.parsing.problems import Problems
from wayside.parsing.table import SheetRow, SheetTable, plain_words, read_table
from wayside.parsing.units import MILE_FT, feet

SHORTEST_BLOCK_FT = 200
OPPOSITE = {"east": "west", "west": "east", "north": "south", "south": "north"}

_EXAMPLE = "name,milepost,track,direction,kind"


def _synonyms(table: Mapping[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in table.items() for word in words.split()}


_UNITS = _synonyms({"mi": "milepost mileposts mp mile miles mi mileage", "ft": "feet ft footage"})
_UNITS |= _synonyms({"m": "m metres meters", "km": "km kilometres kilometers"})
_PLACES = ("", "at", "place", "position", "distance", "location", "milepost", "stationing", "chainage")
_HEADINGS = {place + word + unit: _UNITS[unit] for place in _PLACES for word in ("", "in") for unit in _UNITS}
_HEADINGS |= _synonyms(
    {
        "name": "name signal signals sig id number no signalname signalid signalnumber signalno",
        "distance": "at place position distance stationing chainage milepostorfeet milepostfeet",
        "track": "track trk tracks trackname trackno tracknumber trackid",
        "direction": "direction dir facing faces bound governs traffic",
        "kind": "kind type signaltype signalkind class",
        "location": "location house station placename locationname site",
    }
)
_DIRECTIONS = {
    word: each
    for each in OPPOSITE
    for word in (each, f"{each}ward", f"{each}wards", f"{each}bound", each[0], f"{each[0]}b", f"{each[0]}wd")
}
_KINDS = _synonyms(
    {
        "automatic": "automatic auto block automaticblock abs intermediate permissive distant fouraspect 4aspect",
        "three-aspect": "threeaspect 3aspect",
        "cut": "cut cutsection repeater joint insulatedjoint",
        "plant": "home interlocking controlled absolute dwarf ctc switch turnout crossover derail",
        "single track": "headblock apb siding",
    }
)


class Listed(NamedTuple):
    """One signal or cut section."""

    line: int
    name: str
    line_ft: float
    by_milepost: bool
    track: str
    direction: str
    kind: str
    location: str


def read_direction(text: str) -> str:
    if not text:
        raise ValueError("the direction is missing; write east, west, north or south")
    if direction := _DIRECTIONS.get(plain_words(text).replace(" ", "")):
        return direction
    raise ValueError(unknown("direction", text, OPPOSITE))


def read_signals(path: Path) -> tuple[list[Listed], list[str]]:
    """The signals in order of place, and notes on what was left out. Raises BadInputError with every problem."""
    table = read_table(path, _HEADINGS, _EXAMPLE)
    places: list[str] = [each for each in ("ft", "m", "mi", "km", "distance") if each in table.columns]
    if not places and "location" in table.columns:
        places = ["location"]
    missing = [each for each in ("name", "direction") if each not in table.columns]
    if missing := missing + ([] if places else ["milepost or feet"]):
        where = f"{path}:{table.header_line}"
        raise BadInputError(f"{where}: no column gives the {listing(missing)}; head the table like {_EXAMPLE}")
    problems = Problems(Document(str(path), None, {(row.line,): (str(path), row.line) for row in table.rows}))
    signals = [each for row in table.rows if (each := _read_row(row, table, places, problems))]
    _check_together(signals, problems)
    problems.raise_if_any()
    if all(each.kind == "cut" for each in signals):
        raise BadInputError(f"{path}:{table.header_line}: there are no signals below this header; add a row for each")
    notes = [f"columns not read: {listing(map(repr, table.unread))}"] if table.unread else []
    if any(" " in row.cells.get(column, "") for row in table.rows for column in ("name", "track")):
        notes.append("spaces in the names of signals and tracks became hyphens")
    spellings = {each.track.casefold(): each.track for each in reversed(signals)}
    signals = [each._replace(track=spellings[each.track.casefold()]) for each in signals]
    return sorted(signals, key=lambda each: each.line_ft), notes


def _read_row(row: SheetRow, table: SheetTable, places: list[str], problems: Problems) -> Listed | None:
    if row.spilled:
        problems.add((row.line,), f"this row has more cells than the header; quote any that holds {table.separator!r}")
        return None
    cells, mistakes = row.cells, []

    def read(reader: Callable[[str], str], column: str, default: str = "") -> str:
        try:
            return reader(cells.get(column, default))
        except ValueError as error:
            mistakes.append(str(error))
            return ""

    name = read(lambda text: _name(text, "name"), "name")
    track = read(lambda text: _name(text, "track"), "track", "" if "track" in table.columns else "1")
    direction, kind = read(read_direction, "direction"), read(_kind, "kind", "automatic")
    try:
        found = [_place(cells[each], each, table.separator) for each in places if each in cells]
        if not found:
            raise ValueError("the milepost or distance is missing; fill it in")
        if max(found)[0] - min(found)[0] > MILE_FT / 10:
            raise ValueError("two columns put this signal in different places; empty one, or rename its heading")
    except ValueError as error:
        mistakes.append(str(error))
    for mistake in mistakes:
        problems.add((row.line,), mistake)
    location = "" if "location" in places else cells.get("location", "")
    return None if mistakes else Listed(row.line, name, *found[0], track, direction, kind, location)


def _name(text: str, what: str) -> str:
    if not text:
        raise ValueError(f"the {what} is missing; fill it in, or remove the row")
    if re.fullmatch(r"\d[.,]\d+E\+\d+", text):
        raise ValueError(f"a spreadsheet has made the number {text} of this {what}; format the column as text")
    return check_name(text.replace(" ", "-"))


def _kind(text: str) -> str:
    kind = _KINDS.get(plain_words(text).replace(" ", "").removesuffix("signal") or "automatic")
    if kind in ("plant", "single track"):
        needs = "switches and routes" if kind == "plant" else "sidings"
        raise ValueError(
            f"kind {text!r} needs {needs}, which a table of signals does not give;"
            " make it automatic or leave it out, or start from `wayside new`"
        )
    if kind is None:
        raise ValueError(unknown("kind", text, ("automatic", "three-aspect", "four-aspect", "cut")))
    return kind


def _place(text: str, column: str, separator: str) -> tuple[float, bool]:
    """Feet along the line, and whether they were given in miles. A cell's own unit overrides its column's."""
    if survey := re.fullmatch(r"(\d{1,5})\+(\d\d(?:\.\d+)?)", text):
        return feet(f"{survey[1]}{survey[2]} ft"), False
    match = re.fullmatch(r"(?i)(m\.?p\.? ?)?([+-]?[\d.,](?:[\d.,]|[ '\u2019](?=\d{3}))*) ?(\D*)", text)
    if not match or not (unit := "mi" if match[1] else match[3] or _UNITS.get(column)):
        raise ValueError(f"{text!r} is not a place; write it like mp 12.4, 4,648 ft or 1417 m")
    number, unit_ft = re.sub("[ '\u2019]", "", match[2]), feet(f"1 {unit}" if _is_unit(unit) else text)
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d+", number):
        number = number.replace(".", "").replace(",", ".")
    elif grouped := re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}", number):
        # Miles have three decimals and feet have thousands; the other mark is believed only among semicolons.
        small = unit_ft < 10
        if grouped[1] == ("." if small else ",") and separator != ";":
            whole, part = number.split(grouped[1])
            raise ValueError(f"{text!r} could be thousands or a decimal; write {whole}{part} or {whole}.{part}0")
        number = number.replace(grouped[1], "" if small else ".")
    try:
        return round(feet(f"{number} {unit}"), 3), unit_ft == MILE_FT
    except ValueError as error:
        raise ValueError(str(error).replace(repr(f"{number} {unit}"), repr(text))) from None


def _is_unit(text: str) -> bool:
    try:
        return feet(f"1 {text}") > 0
    except ValueError:
        return False


def _check_together(signals: list[Listed], problems: Problems) -> None:
    names: dict[str, Listed] = {}
    tracks: dict[str, list[Listed]] = {}
    for each in signals:
        trail, first = (each.line,), signals[0]
        if (other := names.setdefault(each.name, each)) is not each:
            problems.add(trail, f"{each.name} is already on line {other.line}; give each signal its own name")
        track = tracks.setdefault(each.track.casefold(), [])
        if each.direction not in (first.direction, OPPOSITE[first.direction]):
            problems.add(
                trail, f"line {first.line} runs {first.direction}; keep to east and west, or to north and south"
            )
        elif track and track[0].direction != each.direction:
            problems.add(
                trail,
                f"{each.name} faces {each.direction}, but line {track[0].line} signals track {each.track} for"
                f" {track[0].direction}ward trains; give each direction its own track, or for two-way track,"
                " which needs sidings, start from `wayside new`",
            )
        else:
            track.append(each)
    for track in tracks.values():
        for before, after in pairwise(sorted(track, key=lambda each: each.line_ft)):
            if (gap := after.line_ft - before.line_ft) < SHORTEST_BLOCK_FT:
                problems.add(
                    (after.line,),
                    f"{after.name} is {gap:,.0f} ft from {before.name} on the same track;"
                    f" they must be {SHORTEST_BLOCK_FT} ft apart, so check the place and its unit",
                )
