"""A hotbox detector's head. It looks one way along one track, and sees only the trains that run that way."""

from collections.abc import Iterable
from typing import Self

from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.field.sentry import PassingTrain
from wayside.line.plant import Head
from wayside.wire.scan import Scan

NORMAL_DEGREES = 60.0
_LOOK_MS = 1000


class DetectorHead(ApparatusKind):
    kind = "head"

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        for name, detector in context.plan.detectors.items():
            yield from (cls(context, head, context.plan.houses[name].line_ft) for head in detector.heads)

    def __init__(self, context: FieldContext, head: Head, line_ft: float) -> None:
        super().__init__(context, head.wire)
        self._way = head.segment.rising if head.sense > 0 else head.segment.falling
        self._along_ft = abs(line_ft - self._way.line_ft(0))
        self._coming: list[tuple[PassingTrain, float]] = []
        """Trains with hot boxes, each with the reading of its odometer when its front is at the head."""

        self._began: dict[str, int] = {}
        self._timer = Timer(self._look)
        context.sentries.setdefault(self._way, []).append(self._expect)

    def _expect(self, train: PassingTrain, start_ft: float) -> None:
        if train.order.hotboxes:
            self._coming.append((train, start_ft + self._along_ft))
            self.context.set(self._timer, self.context.now)

    def _look(self) -> None:
        context, (train, at_head_ft) = self.context, self._coming[0]
        order, past_ft = train.order, train.place_ft - at_head_ft
        axles = order.engine_axles + 4 * train.cars
        heats: dict[int, dict[str, float]] = {}
        for box in order.hotboxes:
            axle = order.engine_axles + 4 * (box.car - 1) + box.axle
            if box.car <= train.cars and past_ft >= train.length_ft * axle / (axles + 1):
                heats.setdefault(axle, dict.fromkeys(("north", "south"), NORMAL_DEGREES))[box.side] = box.degrees
        warm = tuple((axle, each["north"], each["south"]) for axle, each in sorted(heats.items()))
        if warm:
            scan = Scan(began_ms=self._began.setdefault(train.id, context.now), warm=warm)
            if scan != context.leaving.get(self.address):
                context.put(self.address, scan)
        # The head goes dark a moment after the train, so that an analyzer which wakes later hears of nothing old.
        if train.gone or past_ft > train.length_ft + 1000:
            self._coming.pop(0)
            self._began.pop(train.id, None)
            context.put(self.address, None)
        if self._coming:
            context.set(self._timer, context.now + _LOOK_MS)
