"""A train's conductor on single track. He telephones from red signals, turns the key, and sends the flagman ahead."""

import math
from typing import Any

from wayside.field.apparatus.mast import Mast
from wayside.field.operating.single_track.block_stations import DISPATCHER, BlockStations, report
from wayside.field.operating.single_track.crew_states import (
    FLAGMAN,
    KEY,
    REPORT,
    ConductorEvent,
    Flagman,
    HeadblockKey,
    OverrunReport,
)
from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import TrainMovement
from wayside.field.operating.single_track.territory import CrewTerritory
from wayside.field.trains.engineman import STOPPING_SLACK_FT
from wayside.field.trains.engineman_states import Leave
from wayside.line.aspects import STOP, Pace
from wayside.line.track.single_track import End, Siding
from wayside.parsing.errors import listing
from wayside.parsing.units import MPH

_FLAGGING_FPS = 3 * MPH
"""A man's walking pace."""

# These are looked at on every round, and a member of an enum is slow to find through its class.
_TURNED, _ABOARD, _NONE_DUE = HeadblockKey.TURNED, Flagman.ABOARD, OverrunReport.NONE_DUE
_SIGNALLED = Leave.SIGNALLED


class TrainConductor:
    """Only `_on` changes his states."""

    def __init__(
        self, movement: TrainMovement, territory: CrewTerritory, lineup: Lineup, stations: BlockStations
    ) -> None:
        self._movement, self._train, self._territory, self._lineup = movement, movement.train, territory, lineup
        self._stations, self._has_orders_back, self._last_stopped_at = stations, False, ""
        self._key, self._flagman, self._report = HeadblockKey.NORMAL, Flagman.ABOARD, OverrunReport.NONE_DUE
        self.headblock = ""
        """The last that he was free to pass at Stop. It is the one whose key he turned, and that he flags from."""

    def _on(self, event: ConductorEvent) -> None:
        self._key = KEY[self._key][event]
        self._flagman = FLAGMAN[self._flagman][event]
        self._report = REPORT[self._report][event]

    def pass_at_stop(self, headblock: str, location: str) -> None:
        """The rule for passing a headblock at Stop: turn its key first, and restore it once the engine is by."""
        out = location in self._territory.telephones_out
        self._on(ConductorEvent.FINDS_TELEPHONE_OUT if out else ConductorEvent.GETS_PERMISSION)
        self.headblock = headblock
        self._call(location, "out-of-order", DISPATCHER, f"headblock {headblock} is at Stop with no train beyond it")
        self._territory.turn_key(headblock, "turned")
        self._train.engineman.authorise()
        self._train.alert()

    def restore_key(self) -> None:
        if self._key is _TURNED and (self._train.gone or self._train.log.passed == self.headblock):
            self._on(ConductorEvent.ENGINE_IS_BY)
            self._territory.turn_key(self.headblock, "normal")

    def turn_back(self) -> None:
        """Permission was for the other direction."""
        if self._key is _TURNED:
            self._territory.turn_key(self.headblock, "normal")
        self._on(ConductorEvent.ENGINE_IS_BY)
        self._on(ConductorEvent.FLAGGING_ENDS)
        self.headblock, self._has_orders_back = "", False

    def report_clear(self, siding: Siding, end: End) -> None:
        """Rule 555e: he reports when his train has cleared the main track at a hand switch, and before it enters."""
        whom, location = self._stations.signalman_for(siding), self._territory.headblock(end).signal.house
        self._call(location, "clear", whom, f"clear of the main track at {end.switch}")

    def refused_entry_for(self, siding: Siding, end: End) -> list[str]:
        """With the telephone out there is nobody to refuse him, and the signals and his own eyes must do."""
        if self._territory.headblock(end).signal.house in self._territory.telephones_out:
            return []
        return self._stations.authorised_toward(self._movement, siding, end)

    def report_entering(self, siding: Siding, end: End) -> None:
        whom, location = self._stations.signalman_for(siding), self._territory.headblock(end).signal.house
        self._call(location, "entering", whom, f"entering the main track at {end.switch}, with permission")

    def report_a_stop(self, siding: Siding) -> None:
        """Rule 560 has him report a signal that is out of order. By rule 557 a train is stopped before it is let on to
        an occupied track at a block station."""
        movement, man = self._movement, self._train.engineman
        if not man.sees_red or man.may_leave_at_s == math.inf or not self._train.cab.road.masts:
            return
        mast, near = self._train.cab.road.masts[0], siding.ends.get(movement.sense)
        if (name := mast.signal.name) == self._last_stopped_at:
            return
        self._last_stopped_at = name
        if not mast.lit or mast.reads is not mast.aspect:
            self._call(mast.signal.house, "out-of-order", DISPATCHER, f"signal {name} is dark or imperfectly shown")
        elif near and mast is self._territory.entering(near) and self._stations.is_manned(siding):
            ahead = [each.train.id for each in self._lineup.others(movement) if each.is_beside(siding)]
            if ahead and not movement.orders.takes.get(siding.name):
                words = f"stopped at {name}, and admitted to the main track, on which is train {listing(ahead)}"
                self._call(mast.signal.house, "entering", self._stations.signalman_for(siding), words)

    def _call(self, location: str, subject: str, whom: str, words: str) -> None:
        if location not in self._territory.telephones_out:
            report(self._movement, subject, whom, words)

    def ask_to_go_back(self, now_ms: int, siding: Siding) -> float:
        """Rule 555c: a train that has turned needs orders to enter a block that it has left, whatever the signal shows.

        This gives the place at which it must stay meanwhile, or infinity. The crew sees to headblocks.
        """
        train, movement, man = self._train, self._movement, self._train.engineman
        if man.leave is _SIGNALLED or not train.cab.road.masts or not movement.is_on():
            return math.inf
        if (mast := train.cab.road.masts[0]).signal.aspects[mast.signal.rest] is STOP:
            return math.inf
        if man.awaits_authority and man.sees_red:
            if self._is_given_orders_back(now_ms, siding, mast):
                man.authorise()
                train.alert()
            return math.inf
        if self._has_orders_back or man.leave is Leave.PERMITTED or train.order.dispatched:
            return math.inf
        stop_ft = movement.along_ft(mast.signal.line_ft) - self._territory.rules.stand_off
        if movement.front_ft >= stop_ft - STOPPING_SLACK_FT and self._is_given_orders_back(now_ms, siding, mast):
            return math.inf
        return stop_ft

    def _is_given_orders_back(self, now_ms: int, siding: Siding, mast: Mast) -> bool:
        train, movement, name = self._train, self._movement, mast.signal.name
        if mast.signal.house in self._territory.telephones_out:
            train.errand = f"it has turned, and cannot telephone for orders to pass signal {name}"
        elif in_the_way := self._lineup.in_the_way_back(movement, siding) or self._lineup.running_toward(movement):
            train.waits_for = in_the_way
            train.errand = f"it has turned, and may not pass signal {name} for {' and '.join(in_the_way)}"
        elif now_ms - movement.standing_since_ms >= self._territory.rules.telephone:
            self._has_orders_back = True
            report(movement, "backing", DISPATCHER, f"has orders to go back past signal {name}")
            return True
        else:
            train.errand = (
                train.errand or f"it has turned, and its conductor is asking for orders to pass signal {name}"
            )
        return False

    def flagging_speed_fps(self) -> float:
        """The flagman walks ahead to the next telephone that works, or the next signal that lets the train go."""
        if self._flagman is not _ABOARD and self._has_flagged_far_enough():
            self._on(ConductorEvent.FLAGGING_ENDS)
        if self._flagman is _ABOARD:
            return math.inf
        self._train.errand = "the telephone is out, so a flagman walks ahead of it"
        return _FLAGGING_FPS

    def _has_flagged_far_enough(self) -> bool:
        if not self._train.log.passed:
            return False
        signals, along_ft = self._territory.plan.track.signals, self._movement.along_ft
        passed = signals[self._train.log.passed]
        return along_ft(passed.line_ft) > along_ft(signals[self.headblock].line_ft) and (
            passed.house not in self._territory.telephones_out or self._train.engineman.pace > Pace.RESTRICTED
        )

    def report_from_red(self, siding: Siding) -> float:
        """Stopped by a signal, he telephones, and is told to wait while a train is running toward him.

        So he does at any signal once the train has turned: a stick may be giving a follower the same block.
        This gives the place at which the train must then stay, or infinity.
        """
        train, movement, territory = self._train, self._movement, self._territory
        man = train.cab.engineman
        if overran := man.overran:
            self._on(ConductorEvent.TRAIN_OVERRUNS)
        if self._report is not _NONE_DUE:
            mast, stop_ft = None, math.inf if movement.consist.moving else movement.front_ft
        elif (man.sees_red or man.leave is not _SIGNALLED) and train.cab.road.masts:
            mast = train.cab.road.masts[0]
            stop_ft = movement.along_ft(mast.signal.line_ft) - territory.rules.stand_off
        else:
            return math.inf
        near = siding.ends.get(movement.sense)
        leaves_the_main = near and movement.orders.takes.get(siding.name) and mast is territory.entering(near)
        if not movement.is_on() or leaves_the_main or (mast and mast.signal.house in territory.telephones_out):
            return math.inf
        if not (coming := self._lineup.running_toward(movement)):
            if not overran:
                self._on(ConductorEvent.NOTHING_COMING)
            return math.inf
        if not movement.consist.moving and not train.errand:
            train.errand = f"its conductor has been told to wait for train {' and '.join(coming)}, running toward it"
        return stop_ft

    def save(self) -> list[Any]:
        return [self._key, self._flagman, self._report, self.headblock, self._has_orders_back, self._last_stopped_at]

    def restore(self, saved: list[Any]) -> None:
        key, flagman, overrun, self.headblock, self._has_orders_back, self._last_stopped_at = saved
        self._key, self._flagman, self._report = HeadblockKey(key), Flagman(flagman), OverrunReport(overrun)
