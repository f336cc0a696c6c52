"""The scaled wall clock that all the processes of one run share."""

import time


def wall_ms() -> int:
    return time.time_ns() // 1_000_000


class Clock:
    """Simulated time began at the wall time `epoch`. It never runs backward, even if the wall clock is set back."""

    def __init__(self, epoch: float, speed: float) -> None:
        self.epoch, self.speed = epoch, speed
        self._latest = 0

    def now(self) -> int:
        self._latest = max(self._latest, int((time.time() - self.epoch) * 1000 * self.speed))
        return self._latest

    def seconds_until(self, due: int) -> float:
        return max(0.0, due / 1000 / self.speed + self.epoch - time.time())
