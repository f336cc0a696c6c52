"""What the desk needs of a runtime."""

from collections import deque
from collections.abc import Callable, Mapping
from itertools import islice
from typing import Any, Protocol

from wayside.fault import Spec
from wayside.location.location import Reading

Change = tuple[int, str, Reading]
"""A time, an address, and what it then read."""


class Journal:
    """The latest changes on a line, numbered, so that each reader can take up where it left off."""

    def __init__(self, size: int = 50_000) -> None:
        self.count = 0
        self.taps: list[Callable[[int, str, Reading], None]] = []
        self._changes: deque[Change] = deque(maxlen=size)

    def __call__(self, now: int, address: str, reading: Reading) -> None:
        self._changes.append((now, address, reading))
        self.count += 1
        for tap in self.taps:
            tap(now, address, reading)

    def since(self, count: int) -> list[Change]:
        return list(islice(reversed(self._changes), max(self.count - count, 0)))[::-1]


class Backend(Protocol):
    runtime: str
    journal: Journal

    def now(self) -> int: ...

    def call(self, verb: str, calls: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
        """Ask several locations at once, each with its own arguments. Those that cannot answer are left out."""

    def pid(self, location: str) -> int | None: ...

    def impose(self, faults: list[Spec]) -> None:
        """Make these the line's faults: tell every location, and kill, start, pause or wake those that need it."""

    def checkpoint(self) -> Any:
        """The latest that is known of the field."""

    def lag(self) -> dict[str, Any] | None:
        """The worst that the machine has fallen behind the clock since the line settled."""
