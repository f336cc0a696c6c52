"""The line of each track, from its columns and lanes; and where those lines cross."""

import math
from bisect import bisect, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import compress, pairwise, product
from typing import NamedTuple

from wayside.drawing.layout.junctions import Place, roads
from wayside.drawing.layout.runs import Runs, TrackRun
from wayside.drawing.layout.spacing import SWING
from wayside.drawing.polyline import LANE, Point, Polyline, bearing, beside, crossing
from wayside.line.track.network import TrackPlan

_SLIP = 26
"""From a slip's diamond to each of its points."""

_FLATTEST = 4
"""The most that a crossover goes along for each unit that it goes across."""

_BEND_STEPS = 24

_Corner = tuple[float, Point]


class Overpass(NamedTuple):
    """Where two tracks cross on the page, though they have no diamond."""

    at: Point
    angle: float
    """That of the track on top."""


def lay_rails(
    plan: TrackPlan, runs: Runs, xs: Mapping[Place, float], lanes: Mapping[TrackRun, int]
) -> dict[str, Polyline]:
    def point(place: Place) -> Point:
        return xs[place], lanes[runs.row(place)] * LANE

    corners: dict[str, list[_Corner]] = defaultdict(list)
    unlaned = [roads(each) for each in plan.diamonds.values() if not runs.junctions.landings.keys() & roads(each)]
    scissors = {track for each in unlaned for track, _ in each}
    for run in runs.all:
        stops = [(ft, point((run.track, ft))) for ft in run.feet]
        if not run.link:
            stops = _in_lane(stops, lanes[runs.rows.leader(run)] * LANE)
        corners[run.track] += _shelved(stops) if run.link and run.track not in scissors else stops
    for one, other, bulge in runs.bends:
        corners[one[0]] += _bend((one[1], point(one)), (other[1], point(other)), bulge)
    rails = {name: Polyline(sorted(each, key=lambda corner: corner[0])) for name, each in corners.items()}
    for crossed in unlaned:
        _meet(rails, *crossed)
    for name in (each for each in plan.tracks if each in runs.junctions.slips):
        track = plan.tracks[name]
        ends = [(ft, runs.junctions.ends[name, ft].onto) for ft in (track.low_ft, track.high_ft)]
        rails[name] = Polyline([(ft, _slip_points(plan, rails, onto)) for ft, onto in ends])
    return {name: rails[name] for name in plan.tracks}


def find_overpasses(rails: Mapping[str, Polyline], junctions: list[Point]) -> list[Overpass]:
    """`junctions` are the points at which tracks really meet."""
    legs = [(name, n, *leg) for name, line in rails.items() for n, leg in enumerate(pairwise(_turning(line.points)))]
    extents = [(min(start[0], end[0]), max(start[0], end[0])) for _, _, start, end in legs]
    meetings, found = sorted(junctions), []
    for (name, number, start, end), (left, right) in zip(legs, extents, strict=True):
        if start[1] == end[1]:
            continue
        for other, other_number, *ends in compress(legs, (low <= right and left <= high for low, high in extents)):
            if (other != name or abs(number - other_number) > 1) and (at := crossing(start, end, *ends)):
                near = meetings[bisect(meetings, (at[0] - 2,)) : bisect(meetings, (at[0] + 2,))]
                if all(math.dist(at, each) > 2 for each in near):
                    found.append(Overpass(at, bearing(start, end)))
                    insort(meetings, at)
    return found


def _turning(points: list[Point]) -> list[Point]:
    """A line without the corners that lie part way along a lane."""
    inner = [b for a, b, c in zip(points, points[1:], points[2:], strict=False) if not a[1] == b[1] == c[1]]
    return [points[0], *inner, points[-1]]


def _in_lane(stops: list[_Corner], y: float) -> list[_Corner]:
    """A run lies in its lane, but for the swing at an end that lands in another."""
    ends = (stops[0][1], stops[-1][1])
    heading = math.copysign(1, ends[1][0] - ends[0][0])
    knees = [
        x + toward * SWING * abs(y - end_y) / LANE for (x, end_y), toward in zip(ends, (heading, -heading), strict=True)
    ]

    def height(x: float) -> float:
        for (end_x, end_y), knee in zip(ends, knees, strict=True):
            if min(end_x, knee) <= x <= max(end_x, knee) and knee != end_x:
                return y + (end_y - y) * (knee - x) / (knee - end_x)
        return y

    corners = [(ft, (x, height(x))) for ft, (x, _) in stops]
    for (low_ft, (x0, _)), (high_ft, (x1, _)) in pairwise(stops):
        inner = (knee for knee in knees if min(x0, x1) < knee < max(x0, x1))
        corners += [(low_ft + (high_ft - low_ft) * (knee - x0) / (x1 - x0), (knee, y)) for knee in inner]
    return corners


def _shelved(ends: list[_Corner]) -> list[_Corner]:
    """A crossover that has been stretched would seem to merge with its tracks, so it runs level between two lanes."""
    (_, (x0, y0)), (_, (x1, y1)) = ends
    stretched = abs(x1 - x0) > _FLATTEST * abs(y1 - y0) > 0
    return _in_lane(ends, y0 + math.copysign(LANE / 2, y1 - y0)) if stretched else ends


def _bend(start: _Corner, end: _Corner, bulge: int) -> Iterator[_Corner]:
    (low_ft, (x, y0)), (high_ft, (_, y1)) = start, end
    yield from (start, end)
    for share in (step / _BEND_STEPS for step in range(1, _BEND_STEPS)):
        out, down = math.sin(math.pi * share) * abs(y1 - y0) / 2, (1 - math.cos(math.pi * share)) * (y1 - y0) / 2
        yield low_ft + (high_ft - low_ft) * share, (x + bulge * out, y0 + down)


def _meet(rails: Mapping[str, Polyline], *crossed: Place) -> None:
    """Put the diamond of a scissors where its two crossovers are seen to cross."""
    for one, other in product(*(pairwise(rails[track].points) for track, _ in crossed)):
        if at := crossing(*one, *other):
            for track, line_ft in crossed:
                rails[track].fix(line_ft, at)
            return


def _slip_points(plan: TrackPlan, rails: Mapping[str, Polyline], points: Place) -> Point:
    track, points_ft = points
    slips = (ft for each in plan.diamonds.values() if each.slip for name, ft in roads(each) if name == track)
    diamond_ft, line = min(slips, key=lambda ft: abs(ft - points_ft)), rails[track]
    at = beside(line.at(diamond_ft), line.angle(diamond_ft, 1 if points_ft > diamond_ft else -1), _SLIP)
    line.fix(points_ft, at)
    return at
