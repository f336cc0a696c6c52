"""A train's conductor on single track. He telephones from red signals, turns the key, and sends the flagman ahead."""

import math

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
from wayside.field.trains.engineman_states import Leave
from wayside.line.aspects import STOP, Pace
from wayside.line.track.single_track import Siding
from wayside.parsing.units import MPH

_FLAGGING_FPS = 3 * MPH
"""A man's walking pace."""

# These are looked at on every round, and a member of an enum is slow to find through its class.
_TURNED, _ABOARD, _NONE_DUE = HeadblockKey.TURNED, Flagman.ABOARD, OverrunReport.NONE_DUE
_SIGNALLED = Leave.SIGNALLED


class TrainConductor:
    """Only `_on` changes his states."""

    def __init__(self, movement: TrainMovement, territory: CrewTerritory, lineup: Lineup) -> None:
        self._movement, self._train, self._territory, self._lineup = movement, movement.train, territory, lineup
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
        self.headblock = ""

    def ask_to_go_back(self, now_ms: int, siding: Siding) -> None:
        """A train that has turned needs the dispatcher's word for Stop and Proceed too. The crew sees to headblocks."""
        train, movement, territory = self._train, self._movement, self._territory
        if (man := train.engineman).leave is _SIGNALLED or not (man.awaits_authority and man.sees_red):
            return
        mast = train.cab.road.masts[0]
        if not movement.is_on() or mast.aspect is STOP or mast.signal.house in territory.telephones_out:
            return
        if in_the_way := self._lineup.in_the_way_back(movement, siding) or self._lineup.running_toward(movement):
            train.waits_for = in_the_way
            train.errand = f"it has turned, and may not pass signal {mast.signal.name} for {' and '.join(in_the_way)}"
        elif now_ms - movement.standing_since_ms >= territory.rules.telephone:
            man.authorise()
            train.alert()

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

    def save(self) -> list[str]:
        return [self._key, self._flagman, self._report, self.headblock]

    def restore(self, saved: list[str]) -> None:
        key, flagman, report, self.headblock = saved
        self._key, self._flagman, self._report = HeadblockKey(key), Flagman(flagman), OverrunReport(report)
