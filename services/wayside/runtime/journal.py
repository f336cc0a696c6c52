"""The changes on a line, kept for whoever watches or records it."""

from collections import deque
from collections.abc import Callable
from itertools import islice

from wayside.request.answers import Change, Reading


class Journal:
    """The latest changes on a line, numbered, so that each reader can take up where it left off."""

    def __init__(self, size: int = 50_000) -> None:
        self.count = 0
        self.taps: list[Callable[[int, str, Reading], None]] = []
        self._changes: deque[Change] = deque(maxlen=size)

    def __call__(self, now_ms: int, address: str, reading: Reading) -> None:
        self._changes.append((now_ms, address, reading))
        self.count += 1
        for tap in self.taps:
            tap(now_ms, address, reading)

    def since(self, count: int) -> list[Change]:
        return list(islice(reversed(self._changes), max(self.count - count, 0)))[::-1]
