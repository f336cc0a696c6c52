"""An overhead contactor, which every trolley pole strikes as it passes."""

from wayside.field.context import Apparatus
from wayside.field.scheduler import Timer
from wayside.field.sentry import PassingTrain, Trackside
from wayside.line.track.network import Way
from wayside.location.location import Cause
from wayside.wire.telegram import STEADY

_CLOSED_MS = 700


class Contactor(Apparatus):
    def __init__(self, trackside: Trackside, name: str, way: Way, along_ft: float) -> None:
        super().__init__(trackside.context, f"contactor/{name}")
        self._along_ft = along_ft
        self._spring = Timer(lambda: self.context.put(self.address, None))
        trackside.sentries.setdefault(way, []).append(self._expect)

    def _expect(self, train: PassingTrain, start_ft: float) -> None:
        cars = max(train.order.count_cars(train.kind), 1)
        for car in range(cars):
            train.trip_at(start_ft + self._along_ft + train.length_ft * (car + 0.2) / cars, self._strike)

    def _strike(self) -> None:
        self.context.put(self.address, STEADY)
        self.context.set(self._spring, self.context.now + _CLOSED_MS)

    def explain(self, topic: str) -> Cause:
        return Cause(f"{self.address} is {'being' if self.address in self.context.leaving else 'not being'} struck")
