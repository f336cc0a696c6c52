"""The schematic as the page is told it. A mark is `x`, `y` and an `angle`, in the schematic's own units."""

from typing import Any

from wayside.drawing.layout.junctions import far_end
from wayside.drawing.masts import Stance, short_name
from wayside.drawing.polyline import LANE, Point
from wayside.drawing.schematic import Schematic, SwitchMark
from wayside.line.track.mileposts import Branch
from wayside.line.track.network import Segment, TrackPlan, Way


def describe(schematic: Schematic) -> dict[str, Any]:
    plan = schematic.plan
    segments = [segment for track in plan.track.tracks.values() for segment in track.segments]
    numbers = {segment: number for number, segment in enumerate(segments)}
    points: dict[str, list[dict[str, Any]]] = {name: [] for name in plan.track.switches}
    for mark in schematic.switches:
        points[mark.switch.name].append(_points(schematic, mark))
    return {
        "left": round(schematic.left, 1),
        "right": round(schematic.right, 1),
        "lanes": schematic.lanes,
        "lane": LANE,
        "bends": schematic.bends,
        "loop": plan.track.loop and sorted(round(schematic.x(line_ft), 1) for line_ft in plan.track.loop),
        "tracks": [
            {
                "name": name,
                "branch": plan.track.tracks[name].branch.name,
                "corners": [[round(ft, 3), *_rounded(at)] for ft, at in zip(line.feet, line.points, strict=True)],
            }
            for name, line in schematic.rails.items()
        ],
        "branches": [_branch(plan.track, branch) for branch in plan.track.mileposts.branches.values()],
        "straights": [
            {"name": name, "from": round(left[0], 1), "to": round(right[0], 1), "y": left[1]}
            for name, left, right in schematic.straights
        ],
        "segments": [_segment(segment, numbers) for segment in segments],
        "joints": [described(*each) for each in schematic.joints],
        "bumpers": [described(*each) for each in schematic.bumpers],
        "overpasses": [described(*each) for each in schematic.overpasses],
        "signals": [_signal(stance) for stance in schematic.signals.values()],
        "switches": [
            {
                "name": name,
                "points": points[name],
                "derail": switch.derail,
                "hand": switch.worked == "hand",
                "settings": switch.settings if switch.worked == "hand" or switch.dual_control else [],
            }
            for name, switch in plan.track.switches.items()
        ],
        "routes": [
            {"signal": each.signal.name, "switches": each.switches, "over": [numbers[w.segment] for w in each.ways]}
            for plant in plan.plants.values()
            for each in plant.routes
        ],
        "houses": [
            {"name": house.name, "kind": house.kind, "title": house.title, "ft": house.line_ft}
            | {"side": side, "headline": headline, **described(at)}
            for house, at, side, headline in schematic.houses
        ],
    }


def _branch(plan: TrackPlan, branch: Branch) -> dict[str, Any]:
    """What its band of the time-distance chart needs."""
    ends = [ft for each in plan.tracks.values() if each.branch == branch for ft in (each.low_ft, each.high_ft)]
    places = [[name, each[branch.name]] for name, each in plan.mileposts.locations.items() if branch.name in each]
    extent = {"low": min(ends, default=0), "high": max(ends, default=0)}
    return {"name": branch.name, "directions": branch.directions, "locations": places, **extent}


def _rounded(point: Point) -> list[float]:
    return [round(each, 1) for each in point]


def described(at: Point, angle: float = 0) -> dict[str, float]:
    return {"x": round(at[0], 1), "y": round(at[1], 1), "angle": round(angle, 4)}


def _segment(segment: Segment, numbers: dict[Segment, int]) -> dict[str, Any]:
    def beyond(way: Way) -> list[list[Any]]:
        """Each way that follows, as its segment and sense, and any switch with the position that leads there."""
        switch = way.switch.name if way.switch and way.diverging else None
        legs = {"normal": way.onward, "reverse": way.diverging}
        return [[numbers[leg.segment], leg.sense, switch, position] for position, leg in legs.items() if leg]

    return {
        "track": segment.track,
        "low": segment.low_ft,
        "high": segment.high_ft,
        "circuit": segment.circuit.name,
        "beyond": [beyond(segment.rising), beyond(segment.falling)],
    }


def _signal(stance: Stance) -> dict[str, Any]:
    signal = stance.signal
    return {
        "name": signal.name,
        "label": short_name(signal),
        "house": signal.house,
        "track": signal.rear.segment.track,
        **described(stance.at, stance.angle),
        "along": stance.along,
        "right": stance.right,
        "displaced": stance.displaced,
        "radius": stance.radius,
        "style": signal.style,
        "heads": len(signal.rest),
        "staggered": stance.staggered,
        "stop": signal.aspects[signal.rest].name,
    }


def _points(schematic: Schematic, mark: SwitchMark) -> dict[str, Any]:
    """With the angle at which each leg leaves."""
    legs = {"normal": mark.facing.onward, "reverse": mark.facing.diverging}
    return described(mark.at) | {
        position: round(schematic.rails[leg.segment.track].angle(far_end(leg.opposite)[1], leg.sense), 4)
        for position, leg in legs.items()
        if leg
    }
