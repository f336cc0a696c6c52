"""The relays of a new line take seconds to come to rest, and nobody is watching yet. So a slow line is hurried."""

from collections.abc import Callable

from wayside.runtime.live.clock import Clock
from wayside.runtime.request_handler import RequestHandler

_SPEED = 2
_MOST_LOCATIONS = 100
"""A larger line may need all of a small machine as it is."""


def is_worth_hurrying(speed: float, locations: int) -> bool:
    return speed <= _SPEED / 2 and locations <= _MOST_LOCATIONS


class WarmUp:
    """It runs the clock faster from when every location is heard until all is at rest."""

    def __init__(self, handler: RequestHandler, clock: Clock, speed: float, set_speed: Callable[[float], None]) -> None:
        self._handler, self._clock, self._own_speed, self._set_speed = handler, clock, speed, set_speed
        self._hurrying = self._rested = False

    def is_over(self) -> bool:
        """Take the next step. It is over once the clock is back at the line's own speed."""
        if not self._rested:
            self._rested = self._handler.at_rest()
            wanted = self._handler.assembled and not self._rested
            if wanted != self._hurrying:
                self._hurrying = wanted
                self._set_speed(_SPEED if wanted else self._own_speed)
        return self._rested and not self._clock.is_about_to_change()
