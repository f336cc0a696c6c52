"""WAYSIDE_HOME: the folder by which commands find the line that is up. Each home holds one line."""

import fcntl
import json
import os
import time
from pathlib import Path
from typing import Any

from wayside.parsing.errors import BadInputError

_CLAIM_S = 0.3


class Home:
    def __init__(self) -> None:
        state = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state")
        self.folder = Path(os.environ.get("WAYSIDE_HOME") or state / "wayside").absolute()
        self.log = self.folder / "log"
        self._run, self._lock = self.folder / "run.json", self.folder / "lock"

    def claim(self) -> int:
        """Take the home for a new line. It stays taken for as long as any process holds the file that is returned."""
        try:
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            lock = os.open(self._lock, os.O_RDWR | os.O_CREAT, 0o600)
        except OSError as error:
            raise BadInputError(f"{self.folder} cannot be used as WAYSIDE_HOME: {error.strerror}") from None
        give_up_s = time.monotonic() + _CLAIM_S  # Another command may be looking at the lock just now.
        while not _take(lock, fcntl.LOCK_EX):
            if time.monotonic() > give_up_s:
                os.close(lock)
                raise self.occupied((self.run() or {}).get("line", "a line"))
            time.sleep(0.02)
        return lock

    def occupied(self, name: str) -> BadInputError:
        return BadInputError(f"{name} is already up in {self.folder}; run `wayside down`, or set another WAYSIDE_HOME")

    def claimed(self) -> bool:
        try:
            with self._lock.open("rb") as lock:
                return not _take(lock.fileno(), fcntl.LOCK_SH)
        except OSError:
            return False

    def record(self, run: dict[str, Any]) -> None:
        """Say how to reach the line. Only its owner may read this, for it holds the key."""
        draft = self._run.with_suffix(".new")
        draft.unlink(missing_ok=True)
        draft.touch(mode=0o600)
        draft.write_text(json.dumps(run))
        draft.replace(self._run)

    def run(self) -> dict[str, Any] | None:
        try:
            run: dict[str, Any] = json.loads(self._run.read_text())
        except (OSError, ValueError):
            return None
        return run

    def forget(self) -> None:
        self._run.unlink(missing_ok=True)


def _take(lock: int, kind: int) -> bool:
    try:
        fcntl.flock(lock, kind | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
