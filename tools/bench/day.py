"""Days of `block-day` in virtual time, against SUMO."""

import json
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import rival
from bench.measure import WAYSIDE, Figure, medians, ratio
from wayside.line.load import load_line
from wayside.lines import bundled_lines
from wayside.parsing.document import read_document

LINE = "block-day"
_DAY_S = 86_400


def _simulate(line: str | Path = LINE, hours: int = 24) -> list[str | Path]:
    return [WAYSIDE, "simulate", line, "--for", f"{hours}h", "--json"]


def _trips(report: str) -> dict[str, float]:
    trains = json.loads(report)["trains"]
    return {each["id"]: each["left_s"] - each["entered_s"] for each in trains if each["left_s"] is not None}


def _arrivals(what: str, ours: dict[str, float], theirs: dict[str, float]) -> Figure:
    return Figure(what, str(len(ours)), f"{len(theirs)}, SUMO", abs(len(ours) - len(theirs)), 2, " apart")


def one_day() -> Iterator[Figure]:
    plan = load_line(LINE)
    with TemporaryDirectory() as folder:
        ours, theirs = medians(7, _simulate(), rival.prepare(plan, Path(folder), _DAY_S))
        our_trips, their_trips = _trips(ours.output), rival.trips(Path(folder))
    yield ratio("A day", ours.seconds, theirs.seconds, "s", "SUMO", 1)
    yield _arrivals("Trains that arrive", our_trips, their_trips)
    for kind in plan.train_types:
        first = next(each.id for each in plan.description.timetable if each.type == kind)
        took, sumo_took = our_trips[first], their_trips[first]
        apart = 100 * abs(took / sumo_took - 1)
        yield Figure(f"First {kind} trip", f"{took:,.0f} s", f"{sumo_took:,.0f} s, SUMO", apart, 3, "% apart")


def ten_lines() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        line = Path(folder) / "line.yaml"
        line.write_text(json.dumps(_side_by_side(10)))
        sumo = rival.prepare(load_line(line), Path(folder), _DAY_S)
        one, ten, theirs = medians(3, _simulate(), _simulate(line), sumo)
        their_trips = rival.trips(Path(folder))
    yield ratio("A day, ten times the size", ten.seconds, theirs.seconds, "s", "SUMO", 0.7)
    yield ratio("Its time", ten.seconds, one.seconds, "s", "at size one", 11)
    yield ratio("Its memory", ten.megabytes, one.megabytes, "MB", "at size one", 11)
    yield _arrivals("Its trains that arrive", _trips(ten.output), their_trips)


def ten_days() -> Iterator[Figure]:
    """A tenth is allowed for the report, which has ten times the trains."""
    one, ten = medians(1, _simulate(), _simulate(hours=240))
    yield ratio("Memory for ten days", ten.megabytes, one.megabytes, "MB", "for one", 1.1)


def _side_by_side(copies: int) -> object:
    """Each house then serves all the tracks."""
    line = read_document(bundled_lines()[LINE]).tree
    letters = "abcdefghijklmnopqrstuvwxyz"[:copies]
    return line | {
        "tracks": {name + letter: track for letter in letters for name, track in line["tracks"].items()},
        "timetable": [
            train | {"id": train["id"] + letter, "enter": train["enter"] + letter}
            for letter in letters
            for train in line["timetable"]
        ],
    }
