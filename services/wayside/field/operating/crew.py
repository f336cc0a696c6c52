"""A train's crew on single track. They take siding, throw and restore switches, wait for meets, and telephone."""

import math
from bisect import bisect_left
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from wayside.field.trains.train import Train
from wayside.line.aspects import Pace
from wayside.line.track.single_track import FOULING_FT, MAIN, SWITCH_FT, End, Siding
from wayside.parsing.units import MPH

if TYPE_CHECKING:
    from wayside.field.operating.division import Division

WALKING_MS = 20_000
"""How long a brakeman takes to get to a switch."""

FLAGGING_SPEED = 3 * MPH
_SHORT_OF_FT = 40.0


@dataclass
class Orders:
    """What a crew has been told, and has done. It is plain data, so that it outlasts a restart of the field."""

    limit: int = 0
    """How many sidings along its way the dispatcher has cleared it."""

    takes: dict[str, bool] = field(default_factory=dict)
    """For each siding so far decided, whether it is taken."""

    waits: dict[str, str] = field(default_factory=dict)
    """For each train that it must meet or let by, the siding."""

    looked_round: bool = False
    opened: list[str] = field(default_factory=list)
    standing_since: int = 0
    permitted_past: str = ""
    key_turned_at: str = ""
    flagging_from: str = ""
    has_overrun: bool = False


class Crew:
    def __init__(self, division: "Division", train: Train) -> None:
        self._division, self.train = division, train
        self._entry = division.context.plan.track.entries[train.order.enter]
        self.sense = self._entry.sense
        self.sidings = division.sidings[:: self.sense]
        self.orders = Orders(waits=dict(train.order.meet))
        self.orders.takes = {train.order.take: True} if train.order.take else {}
        self.waiting_for: list[str] = []
        self._far_ends = [self.span(siding)[1] for siding in self.sidings]
        self.locate()

    def locate(self) -> None:
        """Find the train's front and rear, and the siding that it is at or coming to. Distances rise as it runs."""
        train = self.train
        way, start = train.legs[-1] if train.legs else (self._entry, train.place_ft)
        self.front = self.along(way.line_ft(train.place_ft - start))
        self.rear = self.front - train.length_ft
        self.index = min(bisect_left(self._far_ends, self.front), len(self.sidings) - 1)

    def along(self, line_ft: float) -> float:
        return line_ft * self.sense

    def span(self, siding: Siding) -> tuple[float, float]:
        return (siding.low_ft, siding.high_ft) if self.sense > 0 else (-siding.high_ft, -siding.low_ft)

    def in_siding(self, siding: Siding) -> bool:
        return bool(self.train.legs) and self.train.legs[-1][0].segment.track == siding.name

    def work(self, now: int) -> None:
        train, orders = self.train, self.orders
        if train.moving:
            orders.standing_since = now
        self.waiting_for, train.errand = [], ""
        self._restore_switches()
        siding = self.sidings[self.index]
        near, far = siding.ends.get(self.sense), siding.ends.get(-self.sense)
        stop = math.inf
        if near and self.front < self.along(near.inside(SWITCH_FT)):
            stop = self._arrive(now, siding, near)
        if far and stop == math.inf:
            stop = self._depart(now, siding, far)
        train.heed_crew(min(stop, self._report_from_red(siding, near)) - self.front, self._flagging())

    def restore_key(self) -> None:
        """The rule for passing a headblock at Stop: turn its key first, and restore it once the engine is by."""
        if (name := self.orders.key_turned_at) and (self.train.gone or self.train.passed == name):
            self._division.turn_key(name, "normal")
            self.orders.key_turned_at = ""

    def _report_from_red(self, siding: Siding, near: End | None) -> float:
        """Stopped by a signal, the conductor telephones, and is told to wait while a train is running toward him."""
        train, orders, division = self.train, self.orders, self._division
        orders.has_overrun |= train.engineman.overran
        at_red = train.engineman.in_sight and train.engineman.next == Pace.STOP and train.road.masts
        if not (orders.has_overrun or at_red) or not self.on_main():
            return math.inf
        if orders.has_overrun:
            mast, stop = None, math.inf if train.moving else self.front
        else:
            mast = train.road.masts[0]
            stop = self.along(mast.signal.line_ft) - division.context.plan.description.rules.stand_off
        leaves_the_main = near and orders.takes.get(siding.name) and mast is division.entering(near)
        if leaves_the_main or (mast and mast.signal.house in division.telephones_out):
            return math.inf
        if not (coming := division.running_toward(self)):
            orders.has_overrun = train.engineman.overran
            return math.inf
        if not train.moving and not train.errand:
            train.errand = f"its conductor has been told to wait for train {' and '.join(coming)}, running toward it"
        return stop

    def _arrive(self, now: int, siding: Siding, near: End) -> float:
        stop = self.along(near.inside(SWITCH_FT)) - _SHORT_OF_FT
        if not self.orders.takes.get(siding.name):
            return math.inf if self._division.lies(near, "normal") else stop
        at_signal = self.along(near.signal_ft) - self._division.context.plan.description.rules.stand_off
        if self.front <= at_signal + 1 and self._division.entering(near).aspect.here == Pace.STOP:
            stop = at_signal  # It must stop there anyway, so the brakeman walks on to the switch.
        if near.switch in self.orders.opened:
            return math.inf if self._division.lies(near, "reverse") else stop
        self.train.errand = f"its crew is to open the switch of siding {siding.name}"
        self.waiting_for = self._division.fouling(near, self.train)
        if self._ready(now, stop) and not self.waiting_for:
            self._open(near)
        return stop

    def _depart(self, now: int, siding: Siding, far: End) -> float:
        """On either track, a train that cannot go on stays clear of the switch, so that another can use it."""
        orders, stop = self.orders, self.along(far.inside(FOULING_FT)) - _SHORT_OF_FT
        inside = self.in_siding(siding) or (orders.takes.get(siding.name) and self.front < stop)
        if far.switch in orders.opened:
            return math.inf if self._division.lies(far, "reverse") else stop
        if self.front < self.span(siding)[0] and not inside and not self._held_by_orders(siding):
            return math.inf
        if self.front > stop + _SHORT_OF_FT:
            self._telephone(now, siding, far, self.front)
            return math.inf
        if inside and not orders.looked_round and self._ready(now, stop) and self.train.order.take == siding.name:
            orders.looked_round = True
            if siding.name not in orders.waits.values():
                orders.waits |= dict.fromkeys(self._division.superior_to(self, siding), siding.name)
        if self._held_by_orders(siding) or not self._telephone(now, siding, far, stop):
            return stop
        if not inside:
            return math.inf if self._division.lies(far, "normal") else stop
        self.waiting_for = self._division.fouling(far, self.train) + self._division.bearing_down(self, siding)
        self.train.errand = f"its crew is to open the switch, and pull out of siding {siding.name}"
        if self._ready(now, stop) and not self.waiting_for:
            self._open(far)
        return stop

    def _held_by_orders(self, siding: Siding) -> bool:
        division, due = self._division, [name for name, at in self.orders.waits.items() if at == siding.name]
        self.waiting_for = [name for name in due if not division.has_passed(name, self, siding)]
        if self.train.order.under_dispatcher and self.orders.limit <= self.index:
            self.waiting_for += division.dispatcher.in_the_way(self)
            self.train.errand = f"it waits at {siding.name} for orders"
            return True
        if self.waiting_for:
            self.train.errand = f"it waits at {siding.name} for train {' and '.join(self.waiting_for)}"
        return bool(self.waiting_for)

    def _telephone(self, now: int, siding: Siding, far: End, stop: float) -> bool:
        """Whether the headblock may be passed. At Stop that takes the dispatcher's word, or else a flagman."""
        division, orders = self._division, self.orders
        mast = division.headblock(far)
        name, wait_ms = mast.signal.name, division.context.plan.description.rules.telephone
        if mast.aspect.here > Pace.STOP and (
            mast.reads.here > Pace.STOP or (self.front <= stop + _SHORT_OF_FT and not mast.lit)
        ):
            return True
        if orders.permitted_past != name:
            self.waiting_for = division.in_the_stretch(self, siding)
            self.train.errand = f"headblock {name} is at Stop" + (
                ", with a train beyond it" if self.waiting_for else ""
            )
            if self.waiting_for or not self._ready(now, stop) or now - orders.standing_since < wait_ms:
                return False
            orders.permitted_past = orders.key_turned_at = name
            division.turn_key(name, "turned")
            orders.flagging_from = name if mast.signal.house in division.telephones_out else ""
            self.train.engineman.authority = True
            self.train.alert()
        return True

    def _flagging(self) -> float:
        """The flagman walks ahead to the next telephone that works, or the next signal that lets the train go."""
        orders, passed = self.orders, self.train.passed
        if orders.flagging_from and passed and passed != orders.flagging_from:
            signal = self._division.context.plan.track.signals[passed]
            beyond = self.along(signal.line_ft) > self.along(
                self._division.context.plan.track.signals[orders.flagging_from].line_ft
            )
            if beyond and (
                signal.house not in self._division.telephones_out or self.train.engineman.pace > Pace.RESTRICTED
            ):
                orders.flagging_from = ""
        if orders.flagging_from:
            self.train.errand = "the telephone is out, so a flagman walks ahead of it"
        return FLAGGING_SPEED if orders.flagging_from else math.inf

    def _ready(self, now: int, stop: float) -> bool:
        return self.front > stop - 3 * _SHORT_OF_FT and now - self.orders.standing_since >= WALKING_MS

    def _open(self, end: End) -> None:
        if self._division.throw(end, "reverse"):
            self.orders.opened.append(end.switch)

    def _restore_switches(self) -> None:
        for siding in self.sidings if self.orders.opened else ():
            for sense, end in siding.ends.items():
                clear = self.along(end.inside(FOULING_FT if sense == self.sense else SWITCH_FT))
                passed = end.switch in self.orders.opened and (self.train.gone or self.rear > clear)
                if passed and self._division.throw(end, "normal"):
                    self.orders.opened.remove(end.switch)

    def on_main(self) -> bool:
        return bool(self.train.legs) and self.train.legs[-1][0].segment.track == MAIN
