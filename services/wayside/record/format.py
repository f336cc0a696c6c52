"""What a run record is: one SQLite file. Times are milliseconds on the line's clock."""

from typing import Any, NamedTuple, cast

from wayside.request.decoding import decode
from wayside.request.request import LineAction

FORMAT = 1
"""Kept as SQLite's `user_version`."""

APPLICATION_ID = int.from_bytes(b"Ways")

SCHEMA = """
CREATE TABLE run (
    line TEXT, source TEXT, seed INTEGER, timetable INTEGER, runtime TEXT,
    opened_ms INTEGER, ended_ms INTEGER, ending TEXT
);
CREATE TABLE addresses (id INTEGER PRIMARY KEY, address TEXT NOT NULL, opening TEXT);
CREATE TABLE commands (id INTEGER PRIMARY KEY, at_ms INTEGER NOT NULL, verb TEXT NOT NULL, arguments TEXT NOT NULL);
CREATE TABLE changes (id INTEGER PRIMARY KEY, at_ms INTEGER NOT NULL, address INTEGER NOT NULL, reading TEXT NOT NULL);
CREATE INDEX changes_by_address ON changes (address, at_ms);
CREATE INDEX changes_by_time ON changes (at_ms);
"""

OPEN, DONE, FULL = "open", "done", "full"
"""The endings. They are of one length, so that a full file has room for any of them."""


class RunHeader(NamedTuple):
    line: str
    source: Any
    seed: int
    timetable: bool
    runtime: str
    opened_ms: int


class Command(NamedTuple):
    at_ms: int
    verb: str
    arguments: dict[str, Any]

    @property
    def action(self) -> LineAction:
        """The reader has refused any other kind of request."""
        return cast(LineAction, decode(self.verb, self.arguments))
