"""What a crew finds beside a single track: hand switches, headblocks, and telephone boxes with keys in them."""

from collections.abc import Mapping

from wayside.field.apparatus.controls import Lever
from wayside.field.apparatus.mast import Mast
from wayside.field.apparatus.points import Points
from wayside.field.trains.roadway import Roadway
from wayside.line.track.single_track import End


class CrewTerritory:
    def __init__(self, roadway: Roadway, points: Mapping[str, Points], levers: Mapping[str, Lever]) -> None:
        self.plan = roadway.context.plan
        self.rules = self.plan.description.rules
        self.telephones_out: set[str] = set()
        """The locations whose telephones do not work."""

        self._roadway, self._points, self._levers = roadway, points, levers
        self._masts = {(mast.signal.line_ft, mast.signal.ahead.sense): mast for mast in roadway.masts.values()}
        self.signals_ft = {
            sense: sorted(line_ft * sense for line_ft, facing in self._masts if facing == sense) for sense in (1, -1)
        }
        """For each direction, where its signals stand, in distances that rise that way."""

    def headblock(self, end: End) -> Mast:
        return self._masts[end.signal_ft, -end.inward]

    def entering(self, end: End) -> Mast:
        return self._masts[end.signal_ft, end.inward]

    def in_first_block(self, end: End) -> list[str]:
        """The trains in the block beyond a headblock."""
        block = self.headblock(end).signal.ahead.block(self._roadway.switches)
        return [train.id for way in block for train in self._roadway.on[way.segment]]

    def lies(self, end: End, position: str) -> bool:
        """The derail is on the siding, so it matters only when the switch is open."""
        switches = self._roadway.switches
        return switches[end.switch] == position and (position == "normal" or switches[end.derail] == position)

    def throw(self, end: End, position: str) -> bool:
        """Throw a switch and its derail, unless a train is on the points."""
        switch = self.plan.track.switches[end.switch]
        if any(train.stands_on(switch) for train in self._roadway.running.values()):
            return False
        for name in (end.switch, end.derail):
            self._points[name].move(position)
        return True

    def turn_key(self, headblock: str, position: str) -> None:
        """The key in a headblock's telephone box, if it has one."""
        if (key := self._levers.get(f"{headblock}.key")) and position in self.plan.levers[f"{headblock}.key"]:
            key.move(position)
