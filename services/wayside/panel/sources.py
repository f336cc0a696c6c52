"""What a panel shows: a line that is up, or the record of a run."""

import time
from collections import deque
from collections.abc import Mapping
from typing import Any, Protocol, cast

from wayside.line.load import make_plan
from wayside.line.plan import Plan
from wayside.location.location import Reading
from wayside.parsing.document import Document
from wayside.parsing.errors import BadInputError
from wayside.request.answers import Change
from wayside.request.looking import AskWhy, GetClock, GetReadings, GetSource, GetStatus, ListChanges
from wayside.request.request import Access, Answer, LineAction, Request
from wayside.request.responder import Ask
from wayside.runtime.playback import Playback, Rerun

FRAME_S = 0.2
_STATUS_S = 1.0
_EVENTS = ("telegram/", "code/")
_MOST_EVENTS = 300
_LOOK_BACK = 1500
"""How many changes from before the first look are read, so that the logs do not begin empty."""


class LineSource(Protocol):
    """One thread at a time may use it. `at` is a time in a record; a live line has only the present."""

    plan: Plan
    span: tuple[int, int] | None

    def frame(self, at: int) -> dict[str, Any]:
        """`now`, `readings`, `status`, and the latest `events`, each after its number."""

    def ask(self, at: int, request: Request[Answer]) -> Answer: ...

    def window(self, at: int, length_ms: int) -> tuple[int, dict[str, Reading], list[Change]]:
        """When it ends, the readings as it begins, and the changes in it."""

    def trains(self) -> list[Change]: ...


class Live:
    """It keeps a copy of the line's readings, so that any number of pages cost the line as much as one."""

    span: tuple[int, int] | None = None

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self.plan = make_plan(Document("line", ask(GetSource())))
        self._readings: dict[str, Reading] = {}
        self._status: Mapping[str, Any] = {}
        self._recent: deque[tuple[Change, Reading]] = deque(maxlen=20_000)
        self._events: deque[tuple[int, Change]] = deque(maxlen=_MOST_EVENTS)
        self._count: int | None = None
        self._now = self._numbered = 0
        self._looked_at = self._status_at = 0.0

    def frame(self, at: int) -> dict[str, Any]:
        if time.monotonic() - self._looked_at >= FRAME_S:
            count, self._count = self._count, None  # If the line fails to answer, start afresh.
            self._count = self._look(count)
            self._looked_at = time.monotonic()
        events = list(self._events)
        return {"now": self._now, "readings": dict(self._readings), "status": self._status, "events": events}

    def ask(self, at: int, request: Request[Answer]) -> Answer:
        if request.alters_status:
            self._status_at = 0
        return self._ask(request)

    def window(self, at: int, length_ms: int) -> tuple[int, dict[str, Reading], list[Change]]:
        readings = self.frame(at)["readings"]
        recent = [each for each in self._recent if each[0][0] > self._now - length_ms]
        readings |= {address: before for (_, address, _), before in reversed(recent)}
        return self._now, readings, [change for change, _ in recent]

    def trains(self) -> list[Change]:
        return self._ask(ListChanges(since=0, patterns=["train/*"]))["changes"]

    def _look(self, count: int | None) -> int:
        if not self._readings:
            count = max(self._ask(ListChanges())["count"] - _LOOK_BACK, 0)
        news, was_up = self._ask(ListChanges(since=count)), _up(self._status)
        fresh = count is None or not self._readings
        for change in news["changes"]:
            _, address, reading = change
            if address.startswith(_EVENTS):
                self._numbered += 1
                self._events.append((self._numbered, change))
            elif not fresh:
                self._recent.append((change, self._readings.get(address, reading)))
                self._readings[address] = reading
        wanted = ["train/*"]
        if fresh or time.monotonic() - self._status_at >= _STATUS_S:
            self._status, self._status_at = self._ask(GetStatus()), time.monotonic()
            wanted.append("supply/*")
        # A location that dies writes nothing in the journal.
        if fresh or news["missed"] or _up(self._status) != was_up:
            self._readings = self._ask(GetReadings(["*"]))
        else:
            self._readings |= self._ask(GetReadings(wanted))
        self._now = self._ask(GetClock())
        return news["count"]


def _up(status: Mapping[str, Any]) -> list[bool]:
    return [each["up"] for each in status.get("locations", ())]


class Recorded:
    """Readings come from the record. Whatever it does not hold, such as `why`, comes from running the line again."""

    def __init__(self, record: Playback) -> None:
        self._record, self.plan = record, record.plan
        self.span: tuple[int, int] | None = (record.opened_ms, record.ended_ms)
        self._rerun: Rerun | None = None

    def frame(self, at: int) -> dict[str, Any]:
        readings = self._record.state_at(at)
        locations = [
            {"name": address.removeprefix("location/"), **reading}
            for address, reading in readings.items()
            if address.startswith("location/")
        ]
        codes = list(self._record.changes(at - 600_000, at, ["*"]))
        events = [(each[0], each) for each in codes if each[1].startswith(_EVENTS)][-_MOST_EVENTS:]
        status = {"speed": 0, "locations": locations, "faults": self._record.faults_at(at)}
        status |= {"violations": [], "deadlocks": []}
        return {"now": at, "readings": readings, "status": status, "events": events}

    def ask(self, at: int, request: Request[Answer]) -> Answer:
        if isinstance(request, AskWhy):
            why = self._record.why_at(at, request.address)
            return cast(Answer, [*why.lines, *filter(None, [why.disagreement])])
        if isinstance(request, LineAction) or request.panel is Access.WITH_TOKEN:
            raise BadInputError("this is a record, and cannot be changed")
        if not self._rerun or self._rerun.at_ms > at:
            self._rerun = Rerun(self._record)
        self._rerun.run_to(at)
        return self._rerun.line.ask(request)

    def window(self, at: int, length_ms: int) -> tuple[int, dict[str, Reading], list[Change]]:
        start = max(at - length_ms, self._record.opened_ms)
        return at, self._record.state_at(start), list(self._record.changes(start, at))

    def trains(self) -> list[Change]:
        return [each for each in self._record.changes(0, self._record.ended_ms) if each[1].startswith("train/")]
