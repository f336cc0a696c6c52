"""Where on the track a train's stop is, and the ways that lead there."""

import math
from collections.abc import Mapping
from functools import cached_property
from heapq import heappop, heappush
from itertools import count

from wayside.line.format.timetable import Stop
from wayside.line.track.network import Track, TrackPlan, Way
from wayside.parsing.errors import unknown


class StoppingPlace:
    def __init__(self, spots: Mapping[Way, float], for_rear: bool = False) -> None:
        self.spots = spots
        """Each way that it lies on, with how far along."""

        self.for_rear = for_rear
        """Whether the train is to stop with its rear beyond it, and not with its front short of it."""

    @cached_property
    def leads(self) -> dict[Way, float]:
        """Every way from which it can be reached, however the switches lie, with the distance from that way's start."""
        order, found = count(), dict[Way, float]()
        pending = sorted((along_ft, next(order), way) for way, along_ft in self.spots.items())
        while pending:
            distance_ft, _, way = heappop(pending)
            if way not in found:
                found[way] = distance_ft
                for back in filter(None, (way.opposite.onward, way.opposite.diverging)):
                    heappush(pending, (distance_ft + back.length, next(order), back.opposite))
        return found

    def lie_for(self, way: Way) -> str:
        """How the switch at the end of a way must lie, for the shortest road here."""
        straight_ft, turned_ft = (
            self.leads.get(each, math.inf) if each else math.inf for each in (way.onward, way.diverging)
        )
        return way.needs or ("reverse" if turned_ft < straight_ft and not self._is_beside(way) else "normal")

    def _is_beside(self, way: Way) -> bool:
        """Whether the road straight on comes to a spot too, with no other switch reversed. A siding is then no help."""
        seen: set[Way] = set()
        onward = way.onward
        while onward and onward not in seen and onward not in self.spots:
            seen.add(onward)
            onward = onward.onward
        return onward in self.spots


def stopping_place(track: TrackPlan, stop: Stop) -> StoppingPlace:
    """For a stop that has `at` or `behind`. Raises ValueError."""
    if stop.behind in track.signals:
        return StoppingPlace({track.signals[stop.behind].rear.opposite: 0.0}, for_rear=True)
    if stop.behind in track.switches:
        return StoppingPlace({way.opposite: 0.0 for way in track.switches[stop.behind].points}, for_rear=True)
    if stop.behind:
        raise ValueError(unknown("signal or switch", stop.behind, [*track.signals, *track.switches]))
    text, mileposts = stop.at or "", track.mileposts
    if text in track.signals and text not in mileposts.locations:
        return StoppingPlace({track.signals[text].rear: track.signals[text].rear.length})
    if stop.track and stop.track not in track.tracks:
        raise ValueError(unknown("track", stop.track, track.tracks))
    tracks = [each for name, each in track.tracks.items() if stop.track in (None, name)]
    branches = [tracks[0].branch.name] if stop.track else mileposts.branches_of(text)
    if spots := _spots(tracks, {branch: mileposts.read(text, branch) for branch in branches}):
        return StoppingPlace(spots)
    if stop.track or mileposts.named_in(text):
        raise ValueError(f"{f'track {stop.track} does not pass' if stop.track else 'no track passes'} {text}")
    # A bare milepost that the main line lacks is a branch's, if only one has it.
    found = [
        spots for branch in mileposts.branches if (spots := _spots(tracks, {branch: mileposts.read(text, branch)}))
    ]
    if len(found) != 1:
        raise ValueError(f"{text} is on several branches; say which `track`" if found else f"no track passes {text}")
    return StoppingPlace(found[0])


def _spots(tracks: list[Track], places: Mapping[str, float]) -> dict[Way, float]:
    """`places` has a milepost for each branch that is meant."""
    spots: dict[Way, float] = {}
    for track in (each for each in tracks if each.branch.name in places):
        line_ft = places[track.branch.name]
        for way in (way for each in track.segments for way in (each.rising, each.falling)):
            if 0 < (along_ft := (line_ft - way.line_ft(0)) * way.sense) <= way.length:
                spots[way] = along_ft
        # Where a track is run into end on, its very start is the end of the way before.
        for first in (track.segments[0].rising, track.segments[-1].falling):
            if first.line_ft(0) == line_ft and not first.opposite.switch and first.preceding:
                spots[first.preceding] = first.preceding.length
    return spots


def standing_room(entry: Way) -> list[Way]:
    """The track from a bumper to the first signal, switch or clearance point, on which a train may start."""
    ways = [entry]
    while not (ways[-1].signal or ways[-1].switch) and (onward := ways[-1].onward) and not onward.segment.crossing:
        ways.append(onward)
    return ways
