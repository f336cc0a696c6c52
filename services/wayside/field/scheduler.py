"""The field's clock, and the things that are due by it. Times are milliseconds."""

from collections.abc import Callable
from heapq import heappop, heappush

from wayside.parsing.units import NEVER


class Timer:
    """One thing to be done at one time. Setting it again replaces the time."""

    __slots__ = ("action", "due")

    def __init__(self, action: Callable[[], None]) -> None:
        self.action = action
        self.due = NEVER

    def retire(self) -> None:
        """Let go of its owner, which is then freed without waiting for the collector."""
        self.action, self.due = lambda: None, NEVER


class Scheduler:
    """Timers that are due together run in the order in which they were set, so a seed always gives the same run."""

    def __init__(self) -> None:
        self.now = 0
        self._agenda: list[tuple[int, int, Timer]] = []
        """A heap. A timer that is set again leaves its old entry here, to be passed over when it comes up."""

        self._entries = 0

    def set(self, timer: Timer, due: int) -> None:
        if due != timer.due:
            timer.due = due
            if due < NEVER:
                self._entries += 1
                heappush(self._agenda, (due, self._entries, timer))

    def next_due(self) -> int:
        agenda = self._agenda
        while agenda and agenda[0][0] != agenda[0][2].due:
            heappop(agenda)
        return agenda[0][0] if agenda else NEVER

    def run(self, until: int) -> None:
        agenda = self._agenda
        while agenda and agenda[0][0] <= until:
            due, _, timer = heappop(agenda)
            if due == timer.due:
                if due > self.now:
                    self.now = due
                timer.due = NEVER
                timer.action()
        if until > self.now:
            self.now = until
