"""Reading a record, even one that is still being written."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path
from typing import Any

from wayside.line.load import make_plan
from wayside.line.plan import Plan
from wayside.location.location import Reading
from wayside.parsing.document import Document
from wayside.parsing.errors import BadInputError, unknown
from wayside.record.format import APPLICATION_ID, FORMAT, FULL, OPEN, Command, RunHeader
from wayside.request.decoding import ACTIONS
from wayside.request.working import AddFault, RepairFault

_PAGE = 5000
"""Changes read at a time. The file is let go between pages, so that a run still being written can commit."""

_NOTES = {
    OPEN: "this record was not closed: its run is still going, was killed, or ran out of disk",
    FULL: "recording stopped before the run did: the record reached its size limit, or could not be written",
}


class Record:
    """Times are milliseconds on the line's clock. It holds nothing open, so any thread may use it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        if not path.is_file():
            raise BadInputError(f"{path}: no such file")
        if self._rows("PRAGMA application_id") != [(APPLICATION_ID,)]:
            raise BadInputError(f"{path}: this is not a Wayside run record")
        if (found := self._rows("PRAGMA user_version")[0][0]) > FORMAT:
            raise BadInputError(f"{path}: this record is of format {found}, and {FORMAT} is known; upgrade Wayside")
        rows = self._rows("SELECT line, source, seed, timetable, runtime, opened_ms, ended_ms, ending FROM run")
        if len(rows) != 1:
            raise self._damaged("it describes no run")
        line, source, seed, timetable, runtime, opened_ms, ended_ms, ending = rows[0]
        self.run = RunHeader(line, self._mapping(source), seed, bool(timetable), runtime, opened_ms)
        self.opened_ms: int = opened_ms
        self.ended_ms: int = ended_ms
        self.note = _NOTES.get(ending, "")
        """Why the record may stop short of its run."""

        self._names: dict[int, str] = dict(self._rows("SELECT id, address FROM addresses ORDER BY id"))

    @property
    def duration_ms(self) -> int:
        return self.ended_ms - self.opened_ms

    @cached_property
    def plan(self) -> Plan:
        return make_plan(Document(str(self.path), self.run.source))

    def commands(self) -> list[Command]:
        rows = self._rows("SELECT at_ms, verb, arguments FROM commands WHERE at_ms <= ? ORDER BY id", self.ended_ms)
        if any(verb not in ACTIONS for _, verb, _ in rows):
            raise self._damaged("it has an unknown command")
        return [Command(at_ms, verb, self._mapping(arguments)) for at_ms, verb, arguments in rows]

    def faults_at(self, at_ms: int) -> list[dict[str, str]]:
        faults = {}
        for action in (command.action for command in self.commands() if command.at_ms <= at_ms):
            if isinstance(action, AddFault):
                faults[action.fault["kind"], action.fault["target"]] = action.fault
            elif isinstance(action, RepairFault):
                faults.pop((action.kind, action.target), None)
        return list(faults.values())

    def opening(self) -> dict[str, Reading]:
        rows = self._rows("SELECT address, opening FROM addresses WHERE opening IS NOT NULL ORDER BY id")
        return {address: self._mapping(reading) for address, reading in rows}

    def state_at(self, at_ms: int, patterns: Iterable[str] = ("*",)) -> dict[str, Reading]:
        """What each address read once everything at that moment had happened."""
        rows = self._rows(
            "SELECT address, coalesce((SELECT reading FROM changes WHERE changes.address = addresses.id AND at_ms <= ?"
            " ORDER BY at_ms DESC, changes.id DESC LIMIT 1), opening) FROM addresses",
            min(at_ms, self.ended_ms),
        )
        state = dict(rows)
        wanted = {address: state.get(kept) for pattern in patterns for address, kept in self._match(pattern).items()}
        return {address: self._mapping(reading) for address, reading in wanted.items() if reading is not None}

    def changes(
        self, after_ms: int = -1, until_ms: int | None = None, patterns: Iterable[str] = ("*",)
    ) -> Iterator[tuple[int, str, Reading]]:
        """In order, those that lead from the state at one time to the state at another."""
        globs = list(patterns)
        wanted = {number for number, name in self._names.items() if any(fnmatchcase(name, each) for each in globs)}
        until_ms = self.ended_ms if until_ms is None else min(until_ms, self.ended_ms)
        place = (after_ms + 1, -1)
        query = "SELECT at_ms, id, address, reading FROM changes WHERE (at_ms, id) > (?, ?) AND at_ms <= ?"
        while rows := self._rows(f"{query} ORDER BY at_ms, id LIMIT {_PAGE}", *place, until_ms):
            place = rows[-1][:2]
            for at_ms, _, address, reading in rows:
                if address in wanted:
                    yield at_ms, self._names[address], self._mapping(reading)

    def _match(self, pattern: str) -> dict[str, str]:
        """Each address, with the name under which it is kept."""
        if found := {name: name for name in self._names.values() if name == pattern or fnmatchcase(name, pattern)}:
            return found
        kind, _, name = pattern.partition("/")
        if kind == "circuit" and name in self.plan.track.aliases:
            return {pattern: f"circuit/{self.plan.track.aliases[name].name}"}
        if name == "*" and kind in ("train", "switch", "lever", "button", "lamp", "bell", "supply"):
            return {}
        raise BadInputError(unknown("address", pattern, self._names.values()))

    def _rows(self, query: str, *values: int) -> list[Any]:
        try:
            # Not read-only, for SQLite must be free to undo a transaction that a killed writer left half done.
            with closing(sqlite3.connect(f"{self.path.absolute().as_uri()}?mode=rw", uri=True)) as db:
                return db.execute(query, values).fetchall()
        except sqlite3.Error as error:
            if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_NOTADB:
                raise BadInputError(f"{self.path}: this is not a Wayside run record") from None
            raise self._damaged(str(error)) from None

    def _mapping(self, text: str) -> dict[str, Any]:
        try:
            return dict(json.loads(text))
        except (TypeError, ValueError):
            raise self._damaged("a row is garbled") from None

    def _damaged(self, reason: str) -> BadInputError:
        return BadInputError(f"{self.path}: this record cannot be read: {reason}")
