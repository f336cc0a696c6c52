"""Whether the machine is keeping up with the clock."""

from collections import deque
from collections.abc import Iterable

from wayside.line.plan import BUS
from wayside.parsing.units import NEVER
from wayside.request.answers import Lag

TOLERANCE_MS = 2000
"""With no sender and no telegram later than this, no lease lapses and no telegram is stale for want of a processor."""


class Lateness:
    """Lateness that a fault explains, such as that of a paused location, is not the machine's."""

    def __init__(self) -> None:
        self.worst: Lag | None = None
        self.counts_from = NEVER
        self._outages: dict[str, deque[list[int]]] = {}

    def out_of_service(self, now_ms: int, locations: Iterable[str]) -> None:
        out = set(locations)
        for name, spans in self._outages.items():
            if spans[-1][1] == NEVER and name not in out:
                spans[-1][1] = now_ms
        for name in out:
            spans = self._outages.setdefault(name, deque(maxlen=8))
            if not spans or spans[-1][1] != NEVER:
                spans.append([now_ms, NEVER])

    def late(self, location: str, source: str, by_ms: int, at_ms: int) -> None:
        """`location` was `by_ms` late at `at_ms`, with its own work or with a telegram from `source`."""
        parties = {location} if source == location else {location, source, BUS}
        excused = any(
            start_ms <= at_ms and at_ms - by_ms <= end_ms
            for name in parties
            for start_ms, end_ms in self._outages.get(name, ())
        )
        if not excused and at_ms - by_ms >= self.counts_from and (not self.worst or by_ms > self.worst["by_s"] * 1000):
            self.worst = {
                "by_s": by_ms / 1000,
                "at_s": at_ms / 1000,
                "location": location,
                "too_far": by_ms > TOLERANCE_MS,
            }


def describe(lag: Lag) -> str:
    return f"the machine could not keep pace: {lag['location']} fell {lag['by_s']:g} s behind; try a lower --speed"
