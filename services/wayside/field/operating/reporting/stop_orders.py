"""A crew that is told to stop short of its next home signal, so that the dispatcher can take the signal back."""

import math
from collections.abc import Mapping

from wayside.field.context import FieldContext
from wayside.field.operating.reporting.crew_reports import Due
from wayside.field.trains.train import Train
from wayside.line.plant import Port
from wayside.wire.sheet import hold_wire


class StopOrders:
    def __init__(self, context: FieldContext, trains: Mapping[str, Train]) -> None:
        self._context, self._trains = context, trains
        self.promised: dict[str, Port] = {}
        """The trains whose crews have answered that they will stop, each with where."""

    def is_told(self, train: str) -> bool:
        return hold_wire(train) in self._context.arriving

    def answer(self, running: Mapping[str, Due]) -> None:
        """A crew answers only if it can stop. Once let go, it keeps to that until it can see the signal for itself."""
        for name, port in list(self.promised.items()):
            due, train = running.get(name), self._trains.get(name)
            still_due = due and due.port is port and not (due.report.passing or due.report.turns)
            if not (train and still_due and (self.is_told(name) or not _sees(train, port))):
                del self.promised[name]
                if train:
                    train.errand = ""
                    train.cab.heed_crew(math.inf, math.inf)
        for name, due in running.items():
            room_ft = max(due.distance_ft - self._context.plan.description.rules.stand_off, 0.0)
            asked = self.is_told(name) and not (due.report.passing or due.report.turns)
            if name in self.promised or (asked and self._can_stop(self._trains[name], room_ft)):
                self.promised[name] = due.port
                self._trains[name].errand = f"the dispatcher has told it to stop short of signal {due.port.name}"
                self._trains[name].cab.heed_crew(room_ft, math.inf)

    def _can_stop(self, train: Train, room_ft: float) -> bool:
        kind, motion = train.consist.kind, train.consist.motion
        _, speed_fps = motion.at(max(self._context.now / 1000, motion.since_s))
        braking = max(kind.braking - kind.gravity * self._context.plan.track.steepest_grade, 0.0)
        return speed_fps * speed_fps <= 2 * braking * room_ft


def _sees(train: Train, port: Port) -> bool:
    masts = train.cab.road.masts
    return bool(train.engineman.in_sight and masts and masts[0].signal is port.home)
