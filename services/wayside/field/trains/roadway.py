"""The railroad as a train meets it: the road ahead, and who else is on it."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from wayside.field.apparatus.mast import Mast
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import FieldContext
from wayside.field.trains.consist import Consist, Leg
from wayside.field.trains.motion import HAIR_FT, Target
from wayside.field.trains.restrictions import interlocked_circuits
from wayside.line.track.network import Segment, Switch, Way


@dataclass(slots=True)
class Road:
    """What lies ahead of a train, as the switches lie now. Places are readings of its odometer."""

    legs: list[Leg]
    """From the one that its front is on, as far as anything can matter yet."""

    in_view: list[Leg]
    """The ways on which another train could be seen before the front leaves the present one."""

    masts: list[Mast]
    signals_ft: list[float]
    limits: list[Target]
    misplaced_ft: list[float]
    """Switches that are not lined for it. Only at restricted speed is an engineman looking for them."""

    against_current: bool = False
    """Whether any of it is."""


NO_ROAD = Road([], [], [], [], [], [])


class Roadway:
    def __init__(self, context: FieldContext, circuits: dict[str, TrackCircuit], masts: dict[str, Mast]) -> None:
        self.context = context
        self.circuits = circuits
        self.masts = masts
        self.switches = dict.fromkeys(context.plan.track.switches, "normal")
        self.sentries = context.sentries
        self.interlocked = interlocked_circuits(context.plan)
        self.running: dict[str, Consist] = {}
        self.is_expected: Callable[[str], bool] = self.running.__contains__
        """Whether there is a train or cars of a name, or a train that is yet to make them."""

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

    def place(self, train: Consist, legs: Sequence[Leg], turned: bool) -> None:
        """A train at a stand is now on these ways. It enters circuits before it leaves any, so that none flickers."""
        before = [way for way, _ in train.legs]
        for way in before:
            self.on[way.segment].remove(train)
        train.legs = deque(legs)
        (front, start_ft), ways = legs[-1], [way for way, _ in legs]
        train.front_leaves_ft = (
            start_ft + front.length if train.place_ft <= start_ft + front.length + HAIR_FT else math.inf
        )
        train.top_speed_fps = min(train.kind.speed, *(way.segment.speed for way in ways))
        self.running[train.id] = train
        self.context.observer.placed(self.context.now, train.id, ways, turned)
        for way in ways:
            self.on[way.segment].append(train)
            if train.id not in (circuit := self.circuits[way.segment.circuit.name]).trains:
                circuit.enter(train.id, train)
        held = {way.segment.circuit for way in ways}
        for left in dict.fromkeys(way.segment.circuit for way in before if way.segment.circuit not in held):
            self.circuits[left.name].leave(train.id)
        train.trips.clear()
        for way, start_ft in legs:
            for sentry in self.sentries.get(way, ()):
                sentry(train, start_ft)
        self.alert_all()

    def look_ahead(self, leg: Leg, top_speed_fps: float, reach_ft: float) -> Road:
        """Nothing matters yet that lies more than `reach_ft` beyond the end of this way."""
        rules = self.context.plan.description.rules
        road = Road([leg], [leg], [], [], [], [])
        way, start_ft = leg
        end_ft = start_ft + way.length
        horizon_ft, in_view_ft = end_ft + reach_ft, end_ft + rules.train_sighting
        while True:
            if way.segment.current == -way.sense:
                road.against_current = True
            if end_ft > horizon_ft:
                break
            if way.switch and self.misplaced(way):
                road.misplaced_ft.append(end_ft)
            if way.signal:
                road.masts.append(self.masts[way.signal.name])
                road.signals_ft.append(end_ft)
            if (beyond := way.following(self.switches)) is None:
                if way.bumper:
                    road.limits.append((end_ft - rules.stand_off, 0.0))
                break
            way = beyond
            if way.segment.speed < top_speed_fps:
                road.limits.append((end_ft, way.segment.speed))
            road.legs.append(leg := (way, end_ft))
            if end_ft < in_view_ft:
                road.in_view.append(leg)
            end_ft += way.length
        return road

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
            if position == "moving" and train.stands_on(switch):
                train.wreck(f"switch {switch.name} moved under it")
        self.alert_all()

    def alert_all(self) -> None:
        for train in self.running.values():
            train.look_again()
