"""The brakeman of a train with booked stops. He lines hand switches for its road, and puts them back behind it."""

import math
from collections.abc import Sequence
from typing import Any

from wayside.field.apparatus.points import Points
from wayside.field.scheduler import Timer
from wayside.field.trains.consist import Consist, Leg
from wayside.field.trains.roadway import Roadway
from wayside.line.track.approach import rear_ways
from wayside.line.track.network import Switch, Way
from wayside.line.track.stopping import StoppingPlace

_ROUND_MS = 4000
_WALKING_MS = 20_000
_WITHIN_A_WALK_FT = 150.0
_FOULING_SECTION_FT = 500.0


class Brakeman:
    """On single track the switches of passing sidings are left to the crew, who work to the dispatcher's orders."""

    def __init__(self, roadway: Roadway, consist: Consist) -> None:
        self._roadway, self._context, self.consist = roadway, roadway.context, consist
        ends = (end for siding in self._context.plan.sidings for end in siding.ends.values())
        self._not_his = {name for end in ends for name in (end.switch, end.derail)}
        self._opened: dict[str, bool] = {}
        """The switches that he has yet to restore, each with whether the train has been over it."""

        self._job: tuple[Switch, str, float] | None = None
        self._moved_at_ms = 0
        self._timer = Timer(self._round)
        self.errand = ""

    def look(self, legs: Sequence[Leg], place: StoppingPlace | None, as_far_as_ft: float) -> float:
        """Where the train must stop for a switch that he is to throw: short of it, and clear of other tracks."""
        self._job, self.errand, clear_ft, joint_ft = None, "", legs[0][1], -math.inf
        for way, start_ft in legs:
            end_ft, switch = start_ft + way.length, way.switch
            clear_ft = clear_ft if way.segment.crossing else end_ft
            if way.opposite.jointed and start_ft > self.consist.place_ft:
                joint_ft = start_ft
            if way.needs == "reverse" and end_ft - joint_ft < _FOULING_SECTION_FT:
                clear_ft = min(clear_ft, joint_ft)  # Beyond that joint it would put the main track's signals to red.
            if end_ft > as_far_as_ft:
                break
            if switch and switch.worked == "hand" and switch.name not in self._not_his:
                wanted = place.lie_for(way) if place else way.needs or "normal"
                if self._roadway.switches[switch.name] != wanted:
                    stop_ft = (clear_ft if way.needs else end_ft) - self._context.plan.description.rules.stand_off / 2
                    self._job = (switch, wanted, stop_ft)
                    self._wake()
                    return stop_ft
        return math.inf

    def passed(self, switch: Switch) -> None:
        if switch.name in self._opened:
            self._opened[switch.name] = True

    def _wake(self) -> None:
        self._context.set(self._timer, min(self._timer.due, self._context.now + _ROUND_MS))

    def _round(self) -> None:
        consist, now_ms = self.consist, self._context.now
        if consist.moving or not self._job:
            self._moved_at_ms = now_ms
        for name, crossed in list(self._opened.items()):
            switch = self._context.plan.track.switches[name]
            if (consist.gone or (crossed and not _is_near(consist, switch))) and self._throw(switch, "normal"):
                del self._opened[name]
        if self._job and not (consist.gone or consist.moving) and consist.place_ft > self._job[2] - _WITHIN_A_WALK_FT:
            switch, wanted, _ = self._job
            self.errand = f"its brakeman is to line switch {switch.name}"
            if now_ms - self._moved_at_ms >= _WALKING_MS and self._throw(switch, wanted) and wanted == "reverse":
                self._opened[switch.name] = False
        if self._opened or (self._job and not consist.gone and not consist.wrecked):
            self._wake()

    def _throw(self, switch: Switch, position: str) -> bool:
        points = self._context.apparatus[f"switch/{switch.name}"]
        assert isinstance(points, Points)
        if self._roadway.switches[switch.name] == position:
            return True
        in_the_way = [train.id for train in self._roadway.running.values() if self._endangers(train, switch, position)]
        if in_the_way or points.locked or self._context.plan.drives(switch):
            why = f"train {' and '.join(in_the_way)} is too near" if in_the_way else "it is locked"
            self.errand = self.errand and f"{self.errand}, but {why}"
            return False
        points.move(position)
        return True

    def _endangers(self, train: Consist, switch: Switch, position: str) -> bool:
        """A switch is not opened in the face of a train that has had no warning, nor closed just ahead of one."""
        if train.stands_on(switch):
            return True
        if train is self.consist or not train.makeup.has_engine:
            return False
        front, toward = train.legs[-1][0], _ways_toward(switch)
        in_block = any(front in rear_ways(way, signals=1) for way in toward)
        if position == "normal":
            return in_block and train.moving
        return (train.moving and any(front in rear_ways(way, signals=3) for way in toward)) or (
            in_block and not train.behind
        )

    def save(self) -> Any:
        return dict(self._opened)

    def restore(self, saved: Any) -> None:
        self._opened = dict(saved)
        self._wake()


def _ways_toward(switch: Switch) -> list[Way]:
    legs = (leg.opposite for way in switch.points for leg in (way.onward, way.diverging) if leg)
    return [*switch.points, *legs]


def _is_near(train: Consist, switch: Switch) -> bool:
    """Whether it is on the points, within their clearance point, or between the two switches of a crossover."""
    fouled = {each for way in _ways_toward(switch) for each in way.segment.crossing}
    between = {way.diverging.segment.track for way in switch.points[1:] if way.diverging}
    return train.stands_on(switch) or any(
        way.segment in fouled or way.segment.track in between for way, _ in train.legs
    )
