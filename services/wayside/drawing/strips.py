"""The schematic cut into strips, for a page or a terminal that is narrower than the line is long."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from wayside.drawing.layout.rails import Overpass
from wayside.drawing.masts import Stance
from wayside.drawing.polyline import Point, clipped
from wayside.drawing.schematic import HouseMark, Schematic, SwitchMark, TrackMark
from wayside.line.track.network import Segment


@dataclass
class Strip:
    """All that lies between two values of x."""

    low: float
    high: float
    segments: list[tuple[Segment, list[Point]]] = field(default_factory=list)
    straights: list[tuple[str, Point, Point]] = field(default_factory=list)
    signals: list[Stance] = field(default_factory=list)
    switches: list[SwitchMark] = field(default_factory=list)
    joints: list[TrackMark] = field(default_factory=list)
    bumpers: list[TrackMark] = field(default_factory=list)
    overpasses: list[Overpass] = field(default_factory=list)
    houses: list[HouseMark] = field(default_factory=list)


def cut(schematic: Schematic, edges: Sequence[float]) -> list[Strip]:
    strips = [Strip(low, high) for low, high in pairwise(edges)]

    def number(x: float) -> int:
        return min(max(bisect_right(edges, x) - 1, 0), len(strips) - 1)

    for name, track in schematic.plan.track.tracks.items():
        for segment in track.segments:
            points = schematic.rails[name].between(segment.low_ft, segment.high_ft)
            for strip in strips[number(min(points)[0]) : number(max(points)[0]) + 1]:
                strip.segments += [(segment, part) for part in clipped(points, strip.low, strip.high)]
    for name, left, right in schematic.straights:
        for strip in strips[number(left[0]) : number(right[0]) + 1]:
            strip.straights += [(name, part[0], part[-1]) for part in clipped([left, right], strip.low, strip.high)]
    for stance in schematic.signals.values():
        strips[number(stance.at[0])].signals.append(stance)
    for kind in ("switches", "joints", "bumpers", "overpasses", "houses"):
        for mark in getattr(schematic, kind):
            getattr(strips[number(mark.at[0])], kind).append(mark)
    return strips
