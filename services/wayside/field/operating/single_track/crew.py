"""A train's crew on single track. They take siding, throw and restore switches, and wait for meets and headblocks."""

import math
from collections.abc import Callable
from copy import deepcopy
from dataclasses import asdict
from typing import Any

from wayside.field.operating.single_track.block_stations import BlockStations
from wayside.field.operating.single_track.conductor import TrainConductor
from wayside.field.operating.single_track.crew_states import DUTY, CrewFinds, Duty
from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import Orders, TrainMovement, scheduled_ms
from wayside.field.operating.single_track.territory import CrewTerritory
from wayside.field.operating.single_track.train_dispatcher import TrainDispatcher
from wayside.field.trains.engineman import STOPPING_SLACK_FT
from wayside.field.trains.engineman_states import Leave
from wayside.line.aspects import Pace
from wayside.line.track.single_track import FOULING_FT, SHORT_OF_FT, SWITCH_FT, End, Siding
from wayside.parsing.errors import listing
from wayside.parsing.units import show_clock

_WALKING_MS = 20_000
"""How long a brakeman takes to get to a switch."""

_WITHIN_A_WALK_FT = 3 * SHORT_OF_FT
"""A train that stands further than this from its stop is held by something else, and nobody gets down yet."""

_ARRIVING, _STOP_SHORT = Duty.ARRIVING, Duty.STOP_SHORT  # A member of an enum is slow to find through its class.


class Crew:
    """Each duty in the table `DUTY` is a method here, which does what that duty calls for and says what it found."""

    def __init__(
        self, movement: TrainMovement, territory: CrewTerritory, lineup: Lineup, dispatcher: TrainDispatcher
    ) -> None:
        self.movement, self._train = movement, movement.train
        self._territory, self._lineup, self._dispatcher = territory, lineup, dispatcher
        self.conductor = TrainConductor(movement, territory, lineup, BlockStations(territory.plan, lineup))
        self.opened: list[str] = []
        """The switches that they have opened, and have yet to restore."""

        self._stop_ft = math.inf
        """Where the train is to stop if this round ends at STOP_SHORT."""

    def work(self, now_ms: int) -> None:
        """One round."""
        movement, train = self.movement, self._train
        if movement.consist.moving:
            movement.standing_since_ms = now_ms
        train.waits_for, train.errand, train.held_until_ms = [], "", 0
        if self.opened:
            self._restore_switches()
        siding, duty = movement.sidings[movement.index], _ARRIVING
        while duty in DUTY:
            duty = DUTY[duty][_WORK[duty](self, now_ms, siding)]
        # The conductor comes last: his wait is given as the errand only if there is no other, and his flagman always.
        stop_ft = min(self._stop_ft if duty is _STOP_SHORT else math.inf, self.conductor.report_from_red(siding))
        stop_ft = min(stop_ft, self.conductor.ask_to_go_back(now_ms, siding))
        self.conductor.report_a_stop(siding)
        train.cab.heed_crew(stop_ft - movement.front_ft, self.conductor.flagging_speed_fps())

    def turn_back(self) -> None:
        """The train now heads the other way. If it is in the clear, it shuts itself in until it has orders."""
        self.conductor.turn_back()
        siding = self.movement.sidings[self.movement.index]
        for end in siding.ends.values() if self.movement.is_in_the_clear_at(siding) else ():
            self._close(end)

    def _close(self, end: End) -> None:
        if end.switch in self.opened and self._territory.throw(end, "normal"):
            self.opened.remove(end.switch)

    def _arrive(self, now_ms: int, siding: Siding) -> CrewFinds:
        movement, territory = self.movement, self._territory
        near = siding.ends.get(movement.sense)
        if not near or movement.front_ft >= (switch_ft := movement.along_ft(near.inside(SWITCH_FT))):
            return CrewFinds.NOTHING_TO_DO
        self._stop_ft = switch_ft - SHORT_OF_FT
        if (for_work := self._lineup.takes_siding_for_work(movement, siding)) is not None:
            movement.orders.takes[siding.name] = for_work
        if not movement.orders.takes.get(siding.name):
            self._close(near)  # They may have come out by it, and turned before they could do so.
            return self._look_at(near, "normal")
        at_signal_ft = movement.along_ft(near.signal_ft) - territory.rules.stand_off
        if movement.front_ft <= at_signal_ft + STOPPING_SLACK_FT and territory.entering(near).aspect.here == Pace.STOP:
            self._stop_ft = at_signal_ft  # It must stop there anyway, so the brakeman walks on to the switch.
        return self._look_at(near, "reverse") if near.switch in self.opened else CrewFinds.SWITCH_TO_OPEN

    def _head_in(self, now_ms: int, siding: Siding) -> CrewFinds:
        near = siding.ends[self.movement.sense]
        self._train.errand = f"its crew is to open the switch of siding {siding.name}"
        return self._open(now_ms, near, self._lineup.fouling(self.movement, near))

    def _depart(self, now_ms: int, siding: Siding) -> CrewFinds:
        """On either track, a train that cannot go on stays clear of the switch, so that another can use it."""
        movement = self.movement
        if not (far := siding.ends.get(-movement.sense)):
            return CrewFinds.NOTHING_TO_DO
        self._stop_ft = movement.along_ft(far.inside(FOULING_FT)) - SHORT_OF_FT
        past_clearance = movement.front_ft > self._stop_ft + SHORT_OF_FT
        if far.switch in self.opened:
            # A train that turned as it was heading in has the switch open already, but has yet to ask at the headblock.
            turned = past_clearance and self._train.engineman.leave is not Leave.SIGNALLED
            return CrewFinds.PAST_CLEARANCE if turned else self._look_at(far, "reverse")
        on_its_way = movement.front_ft < movement.span_ft(siding)[0] and not self._uses(siding)
        if on_its_way and not self._held_by_orders(siding):
            return CrewFinds.NOTHING_TO_DO
        return CrewFinds.PAST_CLEARANCE if past_clearance else CrewFinds.SHORT_OF_CLEARANCE

    def _foul(self, now_ms: int, siding: Siding) -> CrewFinds:
        self._stop_ft = self.movement.front_ft  # So the conductor telephones from wherever the train stands.
        return self._ask_at_headblock(now_ms, siding)

    def _read_orders(self, now_ms: int, siding: Siding) -> CrewFinds:
        orders, told_to_take = self.movement.orders, self._train.order.take == siding.name
        if told_to_take and not orders.looked_round and self._uses(siding) and self._has_walked(now_ms):
            orders.looked_round = True
            if siding.name not in orders.waits.values():
                orders.waits |= dict.fromkeys(self._lineup.superior_to(self.movement, siding), siding.name)
        return CrewFinds.HELD if self._held_by_orders(siding) else CrewFinds.FREE

    def _ask_at_headblock(self, now_ms: int, siding: Siding) -> CrewFinds:
        """To pass it at Stop takes the dispatcher's word, or else a flagman."""
        movement, train = self.movement, self._train
        mast = self._territory.headblock(siding.ends[-movement.sense])
        name = mast.signal.name
        # An approach-lit headblock is dark until the train is close, so from back here that is no reason to telephone.
        not_lit_yet = movement.front_ft <= self._stop_ft + SHORT_OF_FT and not mast.lit
        proceed = mast.aspect.here > Pace.STOP and (mast.reads.here > Pace.STOP or not_lit_yet)
        if proceed or self.conductor.headblock == name:
            return CrewFinds.FREE
        train.waits_for = self._lineup.in_the_stretch(movement, siding)
        train.errand = f"headblock {name} is at Stop{', with a train beyond it' if train.waits_for else ''}"
        stood_ms = now_ms - movement.standing_since_ms
        if train.waits_for or not self._has_walked(now_ms) or stood_ms < self._territory.rules.telephone:
            return CrewFinds.HELD
        self.conductor.pass_at_stop(name, mast.signal.house)
        return CrewFinds.FREE

    def _line_out(self, now_ms: int, siding: Siding) -> CrewFinds:
        if self._uses(siding):
            return CrewFinds.SWITCH_TO_OPEN
        return self._look_at(siding.ends[-self.movement.sense], "normal")

    def _head_out(self, now_ms: int, siding: Siding) -> CrewFinds:
        movement, lineup, far = self.movement, self._lineup, siding.ends[-self.movement.sense]
        self._train.errand = f"its crew is to open the switch, and pull out of siding {siding.name}"
        if refused_for := self.conductor.refused_entry_for(siding, far):
            self._train.errand = f"it may not leave siding {siding.name} while train {listing(refused_for)} is coming"
        self._open(now_ms, far, refused_for or lineup.fouling(movement, far) + lineup.bearing_down(movement, siding))
        if far.switch in self.opened:
            self.conductor.report_entering(siding, far)
        return CrewFinds.NOT_LINED

    def _look_at(self, end: End, wanted: str) -> CrewFinds:
        return CrewFinds.LINED if self._territory.lies(end, wanted) else CrewFinds.NOT_LINED

    def _open(self, now_ms: int, end: End, in_the_way: list[str]) -> CrewFinds:
        """Points take time to move, so even a switch that is thrown now is not lined until a later round."""
        self._train.waits_for = in_the_way
        if self._has_walked(now_ms) and not in_the_way and self._territory.throw(end, "reverse"):
            self.opened.append(end.switch)
        return CrewFinds.NOT_LINED

    def _uses(self, siding: Siding) -> bool:
        """Whether the train is in a siding, or is yet to go into it."""
        movement = self.movement
        return movement.is_on(siding.name) or (
            movement.orders.takes.get(siding.name, False) and movement.front_ft < self._stop_ft
        )

    def _has_walked(self, now_ms: int) -> bool:
        near_enough = self.movement.front_ft > self._stop_ft - _WITHIN_A_WALK_FT
        return near_enough and now_ms - self.movement.standing_since_ms >= _WALKING_MS

    def _held_by_orders(self, siding: Siding) -> bool:
        movement, train = self.movement, self._train
        awaited = (name for name, at in movement.orders.waits.items() if at == siding.name)
        train.waits_for = [name for name in awaited if not self._lineup.has_passed(name, movement.sense, siding)]
        time_ms = scheduled_ms(train.context.plan, train.order, siding, train.context.now) if train.order.times else 0
        if train.waits_for:
            train.errand = f"it waits at {siding.name} for train {' and '.join(train.waits_for)}"
        elif time_ms and time_ms > train.context.now:
            train.held_until_ms = time_ms
            train.errand = f"it waits at {siding.name} for its time, {show_clock(train.order.times[siding.name])}"
        elif movement.orders.held_at == siding.name:
            refusal = self._dispatcher.waiting.refusals.get(train.id)
            train.waits_for = list(refusal.trains) if refusal else []
            train.errand = f"it waits at {siding.name} for orders{f': {refusal.words}' if refusal else ''}"
        else:
            return False
        return True

    def _restore_switches(self) -> None:
        """Going in, the rear must be past the clearance point. Coming out, it need only be off the points."""
        movement = self.movement
        for siding in movement.sidings:
            for sense, end in siding.ends.items():
                if end.switch in self.opened:
                    clear_ft = movement.along_ft(end.inside(FOULING_FT if sense == movement.sense else SWITCH_FT))
                    if self._train.gone or movement.rear_ft > clear_ft:
                        self._close(end)
                    if end.switch not in self.opened and movement.is_on(siding.name):
                        self.conductor.report_clear(siding, end)

    def save(self) -> Any:
        return [asdict(self.movement.orders), self.movement.standing_since_ms, list(self.opened), self.conductor.save()]

    def restore(self, saved: Any) -> None:
        # One checkpoint may be restored more than once, so nothing in it is changed.
        orders, self.movement.standing_since_ms, self.opened, conductor = deepcopy(saved)
        self.movement.orders = Orders(**orders)
        self.conductor.restore(conductor)


_WORK: dict[Duty, Callable[[Crew, int, Siding], CrewFinds]] = {
    Duty.ARRIVING: Crew._arrive,
    Duty.HEADING_IN: Crew._head_in,
    Duty.DEPARTING: Crew._depart,
    Duty.FOULING: Crew._foul,
    Duty.READING_ORDERS: Crew._read_orders,
    Duty.AT_HEADBLOCK: Crew._ask_at_headblock,
    Duty.LINING_OUT: Crew._line_out,
    Duty.HEADING_OUT: Crew._head_out,
}
