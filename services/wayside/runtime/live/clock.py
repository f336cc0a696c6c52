"""The scaled wall clock that all the processes of one run share."""

import math
import time
from collections.abc import Sequence

Rate = Sequence[float]
"""From a wall time in seconds, at which the clock read so many milliseconds, it runs at a speed."""

NOTICE_S = 0.5
"""A change of speed is ordered this far ahead, so that every process makes it at the same instant."""


def wall_ms() -> int:
    return time.time_ns() // 1_000_000


class Clock:
    """Simulated time began at the wall time `epoch`. It never runs backward, even if the wall clock is set back."""

    def __init__(self, epoch: float, speed: float) -> None:
        self.epoch = epoch
        self.rates: list[Rate] = [(epoch, 0, speed)]
        self._latest_ms = 0

    def now(self) -> int:
        self._latest_ms = max(self._latest_ms, int(self._reading_ms(time.time())))
        return self._latest_ms

    def seconds_until(self, due_ms: int) -> float:
        """While a change of speed is coming, this may be too soon, and is never too late."""
        wall_s = time.time()
        began_s, reading_ms, speed = self._rate(wall_s)
        left_s = (
            began_s + (due_ms - reading_ms) / 1000 / speed - wall_s if speed else math.inf if due_ms > reading_ms else 0
        )
        if self.rates[-1][0] > wall_s:
            left_s = min(left_s, *(rate[0] - wall_s for rate in self.rates if rate[0] > wall_s))
        return max(0.0, left_s)

    def change_speed(self, speed: float) -> None:
        wall_s = time.time()
        due_s = wall_s + NOTICE_S
        coming = [rate for rate in self.rates if rate[0] > wall_s]
        self.rates = [self._rate(wall_s), *coming, (due_s, self._reading_ms(due_s), speed)]

    def is_about_to_change(self) -> bool:
        return self.rates[-1][0] > time.time()

    def _rate(self, wall_s: float) -> Rate:
        for rate in reversed(self.rates):
            if rate[0] <= wall_s:
                break
        return rate

    def _reading_ms(self, wall_s: float) -> float:
        began_s, reading_ms, speed = self._rate(wall_s)
        return reading_ms + (wall_s - began_s) * 1000 * speed
