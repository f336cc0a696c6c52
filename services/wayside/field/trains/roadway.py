"""The railroad as a train meets it: the road ahead, and who else is on it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from wayside.field.apparatus.mast import Mast
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import FieldContext
from wayside.field.trains.motion import Target
from wayside.line.aspects import Pace
from wayside.line.format.timetable import TrainType
from wayside.line.track.network import Segment, Switch, Way

if TYPE_CHECKING:
    from wayside.field.trains.train import Train

Leg = tuple[Way, float]
"""A way, and the reading of a train's odometer at which its front comes on to it."""


@dataclass(slots=True)
class Road:
    """What lies ahead of a train, as the switches lie now."""

    in_view: list[Leg]
    """The ways on which another train could be seen before the front leaves the present one."""

    masts: list[Mast]
    signals: list[float]
    limits: list[Target]
    terminus: list[float]
    """Where it is to stop and leave the line, if that is on this road."""

    misplaced: list[float]
    """Switches that are not lined for it. Only at restricted speed is an engineman looking for them."""


NO_ROAD = Road([], [], [], [], [], [])


class Roadway:
    def __init__(self, context: FieldContext, circuits: dict[str, TrackCircuit], masts: dict[str, Mast]) -> None:
        self.context = context
        self.circuits = circuits
        self.masts = masts
        self.switches = dict.fromkeys(context.plan.track.switches, "normal")
        self.sentries = context.sentries
        self.running: dict[str, Train] = {}
        self.on: dict[Segment, list[Train]] = {
            segment: [] for track in context.plan.track.tracks.values() for segment in track.segments
        }

    def look_ahead(self, leg: Leg, kind: TrainType, terminus_ft: float | None) -> Road:
        rules, top_speed, braking = self.context.plan.description.rules, kind.speed, kind.braking
        road = Road([leg], [], [], [], [], [])
        way, start = leg
        end = start + way.length
        horizon = end + top_speed * top_speed / (2 * braking) + rules.sighting
        in_view = end + rules.train_sighting
        while True:
            if terminus_ft is not None and 0 < (short := (terminus_ft - way.line_ft(0)) * way.sense) <= way.length:
                road.terminus.append(end - way.length + max(short - rules.stand_off, short / 2))
            if way.segment.current == -way.sense and (way.jointed or not way.onward):
                road.terminus.append(end - rules.stand_off)  # An engine sent back to its train goes no further.
            if end > horizon:
                break
            if way.switch and self.misplaced(way):
                road.misplaced.append(end)
            if way.signal:
                road.masts.append(self.masts[way.signal.name])
                road.signals.append(end)
            if (beyond := way.following(self.switches)) is None:
                break
            way = beyond
            if way.segment.speed < top_speed:
                road.limits.append((end, way.segment.speed))
            if end < in_view:
                road.in_view.append((way, end))
            end += way.length
        return road

    def admits(self, way: Way) -> bool:
        """Whether a train may come on here: its block is free, and no train is near enough to be caught unawares."""
        block = list(way.block(self.switches))
        if derail := next((n for n, each in enumerate(block, 1) if each.switch and each.switch.derail), None):
            return not any(self.on[each.segment] for each in block[:derail])
        if any(self.circuits[each.segment.circuit.name].trains for each in block):
            return False
        if any(map(self.misplaced, block)):
            return False
        if way.preceding and any(self.on[each.segment] for each in way.preceding.behind(signals=2)):
            return False
        return way.segment.current != 0 or not self._opposed(block[-1])

    def _opposed(self, last: Way) -> bool:
        """Whether a train is coming within two signals of here, with nothing at Stop to hold it."""
        signals, seen = 0, {last}
        while signals <= 2 and not self.misplaced(last) and (way := last.following(self.switches)) and way not in seen:
            if facing := way.opposite.signal:
                if self.masts[facing.name].aspect.here == Pace.STOP:
                    return False
                signals += 1
            if signals <= 2 and any(leg is way.opposite for train in self.on[way.segment] for leg, _ in train.legs):
                return True
            seen.add(last := way)
        return False

    def misplaced(self, way: Way) -> bool:
        """Whether a wheel would leave the rails at the switch that ends this way."""
        if not way.switch or (way.needs and way.switch.worked == "spring"):
            return False
        return self.switches[way.switch.name] not in ((way.needs,) if way.needs else ("normal", "reverse"))

    def switch_moved(self, switch: Switch, position: str) -> None:
        self.switches[switch.name] = position
        for way in switch.points if switch.worked == "hand" else ():
            self.circuits[way.segment.circuit.name].open_switch(
                switch.name, way.line_ft(way.length), position != "normal"
            )
        for train in list(self.running.values()):
            if position == "moving" and any(way.switch is switch for way, _ in list(train.legs)[:-1]):
                train.wreck(f"switch {switch.name} moved under it")
        self.alert_all()

    def alert_all(self) -> None:
        for train in self.running.values():
            train.look_again()
