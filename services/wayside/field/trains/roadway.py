"""The railroad as a train meets it: the road ahead, and who else is on it."""

from dataclasses import dataclass

from wayside.field.apparatus.mast import Mast
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import FieldContext
from wayside.field.trains.consist import Consist, Leg
from wayside.field.trains.motion import Target
from wayside.line.aspects import Pace
from wayside.line.format.timetable import TrainType
from wayside.line.track.network import Segment, Switch, Way


@dataclass(slots=True)
class Road:
    """What lies ahead of a train, as the switches lie now. Places are readings of its odometer."""

    in_view: list[Leg]
    """The ways on which another train could be seen before the front leaves the present one."""

    masts: list[Mast]
    signals_ft: list[float]
    limits: list[Target]
    terminus_ft: list[float]
    """Where it is to stop and leave the line, if that is on this road."""

    misplaced_ft: list[float]
    """Switches that are not lined for it. Only at restricted speed is an engineman looking for them."""


NO_ROAD = Road([], [], [], [], [], [])


class Roadway:
    def __init__(self, context: FieldContext, circuits: dict[str, TrackCircuit], masts: dict[str, Mast]) -> None:
        self.context = context
        self.circuits = circuits
        self.masts = masts
        self.switches = dict.fromkeys(context.plan.track.switches, "normal")
        self.sentries = context.sentries
        self.running: dict[str, Consist] = {}
        self.on: dict[Segment, list[Consist]] = {
            segment: [] for track in context.plan.track.tracks.values() for segment in track.segments
        }

    def occupy(self, train: Consist, way: Way, start_ft: float, speed_fps: float) -> None:
        """A train's front comes on to a way."""
        train.legs.append((way, start_ft))
        train.front_leaves_ft = start_ft + way.length
        train.top_speed_fps = min(train.top_speed_fps if len(train.legs) > 1 else train.kind.speed, way.segment.speed)
        self.on[way.segment].append(train)
        self.context.observer.front(self.context.now, train.id, way, speed_fps)
        for sentry in self.sentries.get(way, ()):
            sentry(train, start_ft)
        if train.id not in (circuit := self.circuits[way.segment.circuit.name]).trains:
            circuit.enter(train.id, train)

    def vacate(self, train: Consist) -> Way:
        """A train's rear leaves the hindmost way that it was on."""
        way, _ = train.legs.popleft()
        self.on[way.segment].remove(train)
        self.context.observer.rear(self.context.now, train.id)
        train.top_speed_fps, still_in = train.kind.speed, False
        for other, _ in train.legs:
            train.top_speed_fps = min(train.top_speed_fps, other.segment.speed)
            still_in = still_in or other.segment.circuit is way.segment.circuit
        if not still_in:
            self.circuits[way.segment.circuit.name].leave(train.id)
        return way

    def look_ahead(self, leg: Leg, kind: TrainType, terminus_ft: float | None) -> Road:
        rules, top_speed_fps, braking = self.context.plan.description.rules, kind.speed, kind.braking
        road = Road([leg], [], [], [], [], [])
        way, start_ft = leg
        end_ft = start_ft + way.length
        # Nothing matters yet that lies beyond a full stop and a sighting distance from the end of this way.
        horizon_ft = end_ft + top_speed_fps * top_speed_fps / (2 * braking) + rules.sighting
        in_view_ft = end_ft + rules.train_sighting
        while True:
            if terminus_ft is not None and 0 < (short_ft := (terminus_ft - way.line_ft(0)) * way.sense) <= way.length:
                road.terminus_ft.append(end_ft - way.length + max(short_ft - rules.stand_off, short_ft / 2))
            if way.segment.current == -way.sense and (way.jointed or not way.onward):
                road.terminus_ft.append(end_ft - rules.stand_off)  # An engine sent back to its train goes no further.
            if end_ft > horizon_ft:
                break
            if way.switch and self.misplaced(way):
                road.misplaced_ft.append(end_ft)
            if way.signal:
                road.masts.append(self.masts[way.signal.name])
                road.signals_ft.append(end_ft)
            if (beyond := way.following(self.switches)) is None:
                break
            way = beyond
            if way.segment.speed < top_speed_fps:
                road.limits.append((end_ft, way.segment.speed))
            if end_ft < in_view_ft:
                road.in_view.append((way, end_ft))
            end_ft += way.length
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
            self.circuits[way.segment.circuit.name].open_switch(switch.name, way, position != "normal")
        for train in list(self.running.values()):
            if position == "moving" and any(way.switch is switch for way, _ in list(train.legs)[:-1]):
                train.wreck(f"switch {switch.name} moved under it")
        self.alert_all()

    def alert_all(self) -> None:
        for train in self.running.values():
            train.look_again()
