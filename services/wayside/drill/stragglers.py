"""Finding out whether the trains that stand at the end of a run are only waiting, or are stuck."""

from collections.abc import Iterable, Mapping
from typing import Any

from wayside.field.operating.stuck_trains import LOOK_MS
from wayside.parsing.units import DAY_MS, HOUR_MS
from wayside.request.looking import ListDoubtfulTrains, ListFindings
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Runtime

_LONGEST_RUN_ON_MS = DAY_MS + 6 * HOUR_MS
"""Long enough for any train of the timetable to come due, and to get to one that waits for it."""


def judge_stragglers(line: Runtime, trains: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """Run on until each has moved or been found stuck. This gives the report's `deadlocks` and `in_doubt`."""
    standing = {each["id"] for each in trains if each["engine"] and each["state"] in ("stopped", "waiting")}
    end_ms, doubtful = line.now(), list[str]()
    give_up_ms = end_ms + (_LONGEST_RUN_ON_MS if isinstance(line, EmbeddedLine) else HOUR_MS)
    if standing:
        line.wait(end_ms + 2 * LOOK_MS)
        while (doubtful := line.ask(ListDoubtfulTrains(end_ms + LOOK_MS))) and line.now() < give_up_ms:
            line.wait(line.now() + LOOK_MS)
    found = [
        each
        for each in line.ask(ListFindings())["deadlocks"]
        if each["at_s"] * 1000 <= end_ms or not standing.isdisjoint([*each["trains"], *each["held_up"]])
    ]
    stuck = {name for each in found for name in (*each["trains"], *each["held_up"])}
    return {"deadlocks": found, "in_doubt": [name for name in doubtful if name not in stuck]}
