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
        self._latest = 0

    def now(self) -> int:
        self._latest = max(self._latest, int(self._reading(time.time())))
        return self._latest

    def seconds_until(self, due: int) -> float:
        """While a change of speed is coming, this may be too soon, and is never too late."""
        wall = time.time()
        began, reading, speed = self._rate(wall)
        left = began + (due - reading) / 1000 / speed - wall if speed else math.inf if due > reading else 0
        if self.rates[-1][0] > wall:
            left = min(left, *(rate[0] - wall for rate in self.rates if rate[0] > wall))
        return max(0.0, left)

    def change_speed(self, speed: float) -> None:
        wall = time.time()
        due = wall + NOTICE_S
        coming = [rate for rate in self.rates if rate[0] > wall]
        self.rates = [self._rate(wall), *coming, (due, self._reading(due), speed)]

    def _rate(self, wall: float) -> Rate:
        for rate in reversed(self.rates):
            if rate[0] <= wall:
                break
        return rate

    def _reading(self, wall: float) -> float:
        began, reading, speed = self._rate(wall)
        return reading + (wall - began) * 1000 * speed
