"""The railroad as a train meets it: the road ahead, and who else is on it."""

from typing import TYPE_CHECKING, NamedTuple

from wayside.field.mast import Mast
from wayside.field.motion import Target
from wayside.field.site import Site
from wayside.field.track_circuit import TrackCircuit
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

    def look_ahead(self, leg: Leg, top_speed: float, braking: float) -> Road:
        rules = self.site.plan.description.rules
        road = Road([leg], [], [], [])
        way, start = leg
        end = start + way.length
        horizon = end + top_speed * top_speed / (2 * braking) + rules.sighting
        in_view = end + rules.train_sighting
        while end <= horizon:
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

    def switch_moved(self, name: str, position: str) -> None:
        self.switches[name] = position
        self.alert_all()

    def alert_all(self) -> None:
        for train in self.running.values():
            train.look_again()
