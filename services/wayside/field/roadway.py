"""The railroad as a train meets it: the road ahead, and who else is on it."""

from typing import TYPE_CHECKING, NamedTuple

from wayside.field.mast import Mast
from wayside.field.motion import Target
from wayside.field.site import Site
from wayside.field.track_circuit import TrackCircuit
from wayside.line.description import TrainType
from wayside.line.track import Segment, Way

if TYPE_CHECKING:
    from wayside.field.train import Train

Leg = tuple[Way, float]
"""A way, and the reading of a train's odometer at which its front comes on to it."""


class Road(NamedTuple):
    """What lies ahead of a train, as the switches lie now."""

    in_view: list[Leg]
    """The ways on which another train could be seen before the front leaves the present one."""

    masts: list[Mast]
    signals: list[float]
    limits: list[Target]
    terminus: list[float]
    """Where it is to stop and leave the line, if that is on this road."""


NO_ROAD = Road([], [], [], [], [])


class Roadway:
    def __init__(self, site: Site, circuits: dict[str, TrackCircuit], masts: dict[str, Mast]) -> None:
        self.site = site
        self.circuits = circuits
        self.masts = masts
        self.switches = dict.fromkeys(site.plan.track.switches, "normal")
        self.running: dict[str, Train] = {}
        self.on: dict[Segment, list[Train]] = {
            segment: [] for track in site.plan.track.tracks.values() for segment in track.segments
        }

    def look_ahead(self, leg: Leg, kind: TrainType, terminus_ft: float | None) -> Road:
        rules, top_speed, braking = self.site.plan.description.rules, kind.speed, kind.braking
        road = Road([leg], [], [], [], [])
        way, start = leg
        end = start + way.length
        horizon = end + top_speed * top_speed / (2 * braking) + rules.sighting
        in_view = end + rules.train_sighting
        while True:
            if terminus_ft is not None and 0 < (short := (terminus_ft - way.line_ft(0)) * way.sense) <= way.length:
                road.terminus.append(end - way.length + max(short - rules.stand_off, short / 2))
            if end > horizon:
                break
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
        if any(self.circuits[each.segment.circuit.name].trains for each in block):
            return False
        if any(each.needs and each.switch and self.switches[each.switch.name] != each.needs for each in block):
            return False
        if way.preceding and any(self.on[each.segment] for each in way.preceding.behind(signals=2)):
            return False
        for _ in range(2):
            beyond = block[-1].following(self.switches)
            block = list(beyond.block(self.switches)) if beyond else block
            if any(leg is each.opposite for each in block for train in self.on[each.segment] for leg, _ in train.legs):
                return False
        return True

    def switch_moved(self, name: str, position: str) -> None:
        self.switches[name] = position
        self.alert_all()

    def alert_all(self) -> None:
        for train in self.running.values():
            train.look_again()
