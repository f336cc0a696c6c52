"""All that apparatus beside the track may know of trains. Trains know the apparatus, and never the other way round."""

from collections.abc import Callable
from typing import Protocol

from wayside.line.format.timetable import TrainOrder


class PassingTrain(Protocol):
    id: str
    order: TrainOrder
    length_ft: float

    @property
    def cars(self) -> int: ...

    @property
    def place_ft(self) -> float:
        """The reading of an odometer at its front."""

    @property
    def gone(self) -> bool: ...

    def trip_at(self, place_ft: float, action: Callable[[], None]) -> None:
        """Do something when the odometer reaches a reading, if it has not already."""


Sentry = Callable[[PassingTrain, float], None]
"""Is told of a train whose front has come on to a way, and what its odometer read at the start of that way."""
