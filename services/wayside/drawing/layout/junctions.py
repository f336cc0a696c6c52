"""What a drawing needs to know of the track: where tracks meet and cross, and which places deserve room."""

from collections.abc import Collection
from typing import NamedTuple

from wayside.line.track.network import Diamond, Track, TrackPlan, Way

Place = tuple[str, float]
"""A track, and feet along it."""

_CROSSOVER_FT = 1500
"""A longer track between two others has a lane of its own, unless a switch's `joins` laid it."""


class TrackEnd(NamedTuple):
    """The end of a track that runs into another, or into itself."""

    place: Place
    onto: Place
    agree: bool
    """Whether a train that has the feet rising on one has them rising on the other."""

    turnout: bool
    """Whether it is the diverging leg of a switch. If not, the two run end to end."""


class Junctions:
    def __init__(self, plan: TrackPlan, pinned: Collection[str]) -> None:
        slips = [plan.switches[each.slip] for each in plan.diamonds.values() if each.slip]
        self.slips = {way.diverging.segment.track for each in slips for way in each.points if way.diverging}
        """The short tracks within slips. They are added to the drawing last, and take no room."""

        self.tracks = dict(sorted(plan.tracks.items(), key=lambda each: _importance(each[1])))
        """The main line first."""

        ends = (_end(way) for each in self.tracks.values() for way in outer_ways(each))
        self.ends = {end.place: end for end in ends if end}
        self.landings = {each.place: each.onto for each in self.ends.values() if each.turnout}
        """Places that lie in the lane of another track: diverging legs, and the lesser road of each diamond."""

        self.hosts = {onto for (track, _), onto in self.landings.items() if track not in self.slips}
        barred = {*pinned, *(track for track, _ in self.hosts)}
        self.crossovers = {name for name in self.tracks if name not in barred and self._is_crossover(plan, name)}
        rank = {name: (name in self.crossovers, number) for number, name in enumerate(self.tracks)}
        self.diamonds: list[tuple[Place, Place]] = []
        """The greater road and the lesser, for all but those of scissors, where neither road is in a lane."""

        for diamond in plan.diamonds.values():
            greater, lesser = sorted(roads(diamond), key=lambda road: rank[road[0]])
            if greater[0] not in self.crossovers:
                self.diamonds.append((greater, lesser))
                self.hosts.add(greater)
                self.landings[lesser] = greater
        self.stops = self._stops(plan)
        """For each track, the places where something is drawn. Other ends of segments must not stretch the picture."""

    def _is_crossover(self, plan: TrackPlan, name: str) -> bool:
        track = self.tracks[name]
        low, high = (self.landings.get((name, ft)) for ft in (track.low_ft, track.high_ft))
        short = track.high_ft - track.low_ft <= _CROSSOVER_FT or name in plan.switches
        return bool(low and high and low[0] != high[0]) and short

    def _stops(self, plan: TrackPlan) -> dict[str, list[float]]:
        stops = {name: {track.low_ft, track.high_ft} for name, track in self.tracks.items()}
        for name, track in self.tracks.items():
            stops[name] |= {each.high_ft for each in track.segments if each.rising.jointed}
        derails = (far_end(way) for each in plan.switches.values() if each.derail for way in each.points)
        for name, line_ft in (*self.hosts, *self.landings, *derails):
            stops[name].add(line_ft)
        return {name: sorted(feet) for name, feet in stops.items() if name not in self.slips}


def outer_ways(track: Track) -> tuple[Way, Way]:
    """The ways that lead off a track's low end and its high end."""
    return track.segments[0].falling, track.segments[-1].rising


def roads(diamond: Diamond) -> list[Place]:
    return [(track.name, line_ft) for track, line_ft in diamond.roads]


def far_end(way: Way) -> Place:
    return way.segment.track, way.segment.high_ft if way.sense > 0 else way.segment.low_ft


def _end(way: Way) -> TrackEnd | None:
    if not way.onward:
        return None
    back = way.onward.opposite
    return TrackEnd(far_end(way), far_end(back), way.sense == way.onward.sense, back.diverging is way.opposite)


def _importance(track: Track) -> tuple[bool, float]:
    return bool(track.branch.name), track.low_ft - track.high_ft
