"""A single-track division: its crews, and the sidings, switches and other trains that they find on it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from wayside.fault import Fault
from wayside.field.apparatus.controls import Lever
from wayside.field.apparatus.mast import Mast
from wayside.field.apparatus.points import Points
from wayside.field.operating.crew import Crew, Orders
from wayside.field.operating.train_dispatcher import DECIDE_FT, TrainDispatcher, turn
from wayside.field.scheduler import Timer
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.aspects import Pace
from wayside.line.track.single_track import FOULING_FT, End, Siding

_ROUND_MS = 4000


class Division:
    def __init__(
        self, roadway: Roadway, points: Mapping[str, Points], levers: Mapping[str, Lever], trains: Mapping[str, Train]
    ) -> None:
        self.context, self.sidings = roadway.context, roadway.context.plan.sidings
        self.telephones_out: set[str] = set()
        self.dispatcher = TrainDispatcher(self)
        self._roadway, self._points, self._levers, self._trains = roadway, points, levers, trains
        self._crews: dict[str, Crew] = {}
        self._masts = {(mast.signal.line_ft, mast.signal.ahead.sense): mast for mast in roadway.masts.values()}
        self._timer = Timer(self._round)

    def afflict(self, faults: Sequence[Fault]) -> None:
        self.telephones_out = {fault.name for fault in faults if fault.kind == "telephone-out"}

    def admits(self, train: Train) -> bool:
        """A train under the dispatcher comes on only when it can be cleared to the first siding."""
        self._locate()
        crew = Crew(self, train)
        if train.order.under_dispatcher and not self.dispatcher.clear(crew):
            return False
        self._crews[train.id] = crew
        self.context.set(self._timer, self.context.now)
        return True

    def _locate(self) -> None:
        for crew in self._crews.values():
            crew.locate()

    def _round(self) -> None:
        self._locate()
        for name, crew in sorted(self._crews.items(), key=lambda each: turn(each[1])):
            if crew.train.order.under_dispatcher and not crew.train.gone:
                self.dispatcher.dispatch(crew)
            crew.restore_key()
            if not crew.train.wrecked:
                crew.work(self.context.now)
                crew.train.waits_for = crew.waiting_for
            if crew.train.gone and not crew.orders.opened:
                del self._crews[name]
        if self._crews:
            self.context.set(self._timer, self.context.now + _ROUND_MS)

    def others(self, crew: Crew) -> list[Crew]:
        return [each for each in self._crews.values() if each.train is not crew.train and not each.train.gone]

    def opposing(self, crew: Crew) -> list[Crew]:
        return [each for each in self.others(crew) if each.sense != crew.sense]

    def in_the_stretch(self, crew: Crew, siding: Siding) -> list[str]:
        """The trains for which permission past a headblock is refused: any opposing, and any in the first block."""
        start, end = crew.span(siding)[1], crew.span(crew.sidings[crew.sidings.index(siding) + 1])[0]
        first = self.headblock(siding.ends[-crew.sense]).signal.ahead.block(self._roadway.switches)
        ahead = [train.id for way in first for train in self._roadway.on[way.segment] if train is not crew.train]
        opposing = self.opposing(crew)
        return [
            *dict.fromkeys(ahead + [each.train.id for each in opposing if -each.front < end and -each.rear > start])
        ]

    def running_toward(self, crew: Crew) -> list[str]:
        """The opposing trains under way on a proceed signal, in the two blocks beyond a train's next signal."""
        signals = sorted(crew.along(line_ft) for line_ft, sense in self._masts if sense == crew.sense)
        ahead = [place for place in signals if place > crew.front]
        end = ahead[2] if len(ahead) > 2 else math.inf
        running = (each for each in self.opposing(crew) if each.on_main() and each.train.moving)
        return [
            each.train.id
            for each in running
            if crew.front < -each.front < end and each.train.engineman.pace > Pace.RESTRICTED
        ]

    def turn_key(self, headblock: str, position: str) -> None:
        """The key in a headblock's telephone box, if it has one."""
        if (key := self._levers.get(f"{headblock}.key")) and position in self.context.plan.levers[f"{headblock}.key"]:
            key.move(position)

    def superior_to(self, crew: Crew, siding: Siding) -> list[str]:
        """A train that is told only to take a siding waits there for every train then due by that takes none."""
        due = [train for train in self._trains.values() if not train.gone and not train.order.take]
        return [
            each.id for each in due if not each.order.under_dispatcher and not self.has_passed(each.id, crew, siding)
        ]

    def has_passed(self, name: str, crew: Crew, siding: Siding) -> bool:
        """An opposing train has been met once it is off the single track, and a following one once it is on it."""
        if (other := self._crews.get(name)) is None or other.train.gone:
            return name in self._trains and self._trains[name].gone
        near, far = other.span(siding)
        return other.rear > (far if other.sense == crew.sense else near + FOULING_FT)

    def bearing_down(self, crew: Crew, siding: Siding) -> list[str]:
        """Trains of the same direction on the main beside a siding, or too near it for a switch to be opened."""
        near, far = crew.span(siding)
        same = [each for each in self.others(crew) if each.sense == crew.sense and each.on_main()]
        moving = [each for each in same if each.train.motion.speed or each.front > near + FOULING_FT]
        return [each.train.id for each in moving if near - DECIDE_FT < each.front and each.rear < far]

    def fouling(self, end: End, train: Train) -> list[str]:
        low, high = sorted((end.signal_ft, end.inside(FOULING_FT)))
        spans = ((each, sorted((each.front * each.sense, each.rear * each.sense))) for each in self._crews.values())
        return [
            each.train.id
            for each, (a, b) in spans
            if each.train.legs and each.train is not train and a < high and b > low
        ]

    def headblock(self, end: End) -> Mast:
        return self._masts[end.signal_ft, -end.inward]

    def entering(self, end: End) -> Mast:
        return self._masts[end.signal_ft, end.inward]

    def lies(self, end: End, position: str) -> bool:
        return self._roadway.switches[end.switch] == position and (
            position == "normal" or self._roadway.switches[end.derail] == position
        )

    def throw(self, end: End, position: str) -> bool:
        """Throw a switch and its derail, unless a train is on the points."""
        switch = self.context.plan.track.switches[end.switch]
        if any(way.switch is switch for train in self._roadway.running.values() for way, _ in list(train.legs)[:-1]):
            return False
        for name in (end.switch, end.derail):
            self._points[name].move(position)
        return True

    def save(self) -> Any:
        return {name: asdict(crew.orders) for name, crew in self._crews.items()}

    def restore(self, saved: Any) -> None:
        for name, orders in saved.items():
            if name in self._trains:
                crew = self._crews[name] = Crew(self, self._trains[name])
                crew.orders = Orders(**{key: type(value)(value) for key, value in orders.items()})
        self.context.set(self._timer, self.context.now)
