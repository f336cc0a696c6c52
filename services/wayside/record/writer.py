"""Writing a record. Whatever goes wrong here stops the recording, and never the line."""

import json
import os
import sqlite3
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from wayside.location.location import Reading
from wayside.parsing.errors import BadInputError
from wayside.record.format import APPLICATION_ID, DONE, FORMAT, FULL, OPEN, SCHEMA, Command, RunHeader

LIMIT_MB = 200
_PAGE_BYTES = 4096
_BATCH = 1000
_MOST_WAITING = 200_000
"""Changes kept back while a reader has the file. Past this the recording stops, so that memory stays bounded."""

_LAST_TRY_MS = 2000
"""Only the closing commit waits for a reader, because no line is held up by then and there is no next commit."""

_encode = json.JSONEncoder(separators=(",", ":")).encode


def limit_bytes() -> int:
    given = os.environ.get("WAYSIDE_RECORD_MB") or str(LIMIT_MB)
    with suppress(ValueError):
        if 0 < float(given) <= 1e6:
            return round(float(given) * 1e6)
    raise BadInputError(f"WAYSIDE_RECORD_MB is {given!r}; it should be a number of megabytes, up to 1000000")


def prepare(path: Path) -> str:
    """Empty a file for a record that was asked for, so that a bad path is refused before the run."""
    limit_bytes()
    try:
        if path.exists() and not path.is_file():
            raise BadInputError(f"{path}: a record must be an ordinary file")
        path.write_bytes(b"")
        Path(f"{path}-journal").unlink(missing_ok=True)
    except OSError as error:
        raise BadInputError(f"{path}: {error.strerror}") from None
    return str(path.absolute())


class Writer:
    def __init__(self, path: Path, run: RunHeader, opening: Mapping[str, Reading]) -> None:
        """The file must be empty or absent."""
        self._path, self._opened_ms, self._now_ms = path, run.opened_ms, run.opened_ms
        self._limit = limit_bytes()
        self._ids = {address: number for number, address in enumerate(opening)}
        self._addresses: list[tuple[int, str]] = []
        self._changes: list[tuple[int, int, str]] = []
        self._commands: list[tuple[int, str, str]] = []
        self._db: sqlite3.Connection | None = None
        try:
            db = self._db = sqlite3.connect(path, timeout=0)
            # Waiting for the disk would stall a live line. The rollback journal is enough to outlast a killed process.
            db.executescript(
                f"PRAGMA page_size = {_PAGE_BYTES}; PRAGMA synchronous = OFF; BEGIN;"
                f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT}; {SCHEMA}"
            )
            row = (*run._replace(source=_encode(run.source)), run.opened_ms, OPEN)
            db.execute("INSERT INTO run VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)
            rows = [(self._ids[address], address, _encode(reading)) for address, reading in opening.items()]
            db.executemany("INSERT INTO addresses VALUES (?, ?, ?)", rows)
            db.commit()
            db.execute(f"PRAGMA max_page_count = {max(self._limit // _PAGE_BYTES, 1)}")
        except sqlite3.Error as error:
            self._give_up(error)

    def change(self, at_ms: int, address: str, reading: Reading) -> None:
        if not self._db:
            return
        if address not in self._ids:
            self._ids[address] = len(self._ids)
            self._addresses.append((self._ids[address], address))
        self._now_ms = max(self._now_ms, at_ms)
        self._changes.append((max(at_ms, self._opened_ms), self._ids[address], _encode(reading)))
        if len(self._changes) % _BATCH == 0:
            self.commit(at_ms)

    def command(self, command: Command) -> None:
        if self._db:
            self._commands.append((command.at_ms, command.verb, _encode(command.arguments)))
            self.commit(command.at_ms)

    def commit(self, now_ms: int, ending: str = OPEN) -> None:
        """If a reader has the file just now, what is waiting goes with the next commit."""
        if not (db := self._db):
            return
        self._now_ms = max(self._now_ms, now_ms)
        try:
            with db:
                db.execute("BEGIN EXCLUSIVE")
                db.executemany("INSERT INTO addresses VALUES (?, ?, NULL)", self._addresses)
                db.executemany("INSERT INTO commands VALUES (NULL, ?, ?, ?)", self._commands)
                db.executemany("INSERT INTO changes VALUES (NULL, ?, ?, ?)", self._changes)
                db.execute("UPDATE run SET ended_ms = ?, ending = ?", (self._now_ms, ending))
        except sqlite3.Error as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or ending != OPEN or len(self._changes) > _MOST_WAITING:
                self._give_up(error)
        else:
            self._addresses, self._commands, self._changes = [], [], []

    def close(self, now_ms: int) -> None:
        if self._db:
            self._db.execute(f"PRAGMA busy_timeout = {_LAST_TRY_MS}")
            self.commit(now_ms, DONE)
        if self._db:
            self._db.close()
            self._db = None

    def _give_up(self, error: sqlite3.Error) -> None:
        db, self._db, self._changes = self._db, None, []
        if db:
            with suppress(sqlite3.Error):
                db.rollback()
                db.execute("UPDATE run SET ending = ?", (FULL,))
                db.commit()
            db.close()
        full = error.sqlite_errorcode == sqlite3.SQLITE_FULL
        reason = f"the disk is full, or the record has reached {self._limit / 1e6:g} MB" if full else error
        with suppress(OSError):  # The log may be on the same disk.
            print(f"{self._path}: recording has stopped, and the line goes on: {reason}", file=sys.stderr, flush=True)
