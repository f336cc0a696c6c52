"""A schematic of the track. Long blocks are shortened and plants spread out, so that both can be read."""

import math
from bisect import bisect_right
from itertools import accumulate, pairwise
from typing import Any

from wayside.line.plan import Plan
from wayside.line.track.network import Signal, Track, Way

_CROSSOVER_FT = 3000
_TURNOUT = 46.0
"""The width in which a track swings out to its own lane. Widths are pixels at full size."""


class Geometry:
    def __init__(self, plan: Plan) -> None:
        self._plan, tracks = plan, plan.track.tracks
        self._segments = [segment for track in tracks.values() for segment in track.segments]
        self._feet = sorted({ft for segment in self._segments for ft in (segment.low_ft, segment.high_ft)})
        widths = (30 + 21 * math.log2(1 + (high - low) / 150) for low, high in pairwise(self._feet))
        self._xs = [0.0, *accumulate(widths)]
        self._lanes: dict[str, int] = {}
        for track in (each for each in tracks.values() if not self._is_crossover(each)):
            above = [lane for name, lane in self._lanes.items() if _overlap(tracks[name], track)]
            self._lanes[track.name] = max(above, default=-1) + 1

    def x(self, line_ft: float) -> float:
        at = min(max(bisect_right(self._feet, line_ft), 1), len(self._feet) - 1)
        share = (line_ft - self._feet[at - 1]) / (self._feet[at] - self._feet[at - 1])
        return round(self._xs[at - 1] + share * (self._xs[at] - self._xs[at - 1]), 1)

    def describe(self) -> dict[str, Any]:
        plan, numbers = self._plan, {segment: number for number, segment in enumerate(self._segments)}
        return {
            "knots": [[ft, round(x, 1)] for ft, x in zip(self._feet, self._xs, strict=True)],
            "lanes": max(self._lanes.values()) + 1,
            "loop": plan.track.loop and sorted(map(self.x, plan.track.loop)),
            "tracks": [
                {"name": name, "profile": self._profile(track), "main": name in self._lanes}
                for name, track in plan.track.tracks.items()
            ],
            "segments": [
                {
                    "track": each.track,
                    "from": self.x(each.low_ft),
                    "to": self.x(each.high_ft),
                    "circuit": each.circuit.name,
                    "joint": each.rising.jointed,
                }
                for each in self._segments
            ],
            "signals": [self._signal(signal) for signal in plan.track.signals.values()],
            "switches": [
                {
                    "name": name,
                    "points": [self._points(way) for way in switch.points],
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
                {
                    "name": name,
                    "kind": house.kind,
                    "title": house.title,
                    "x": self.x(house.line_ft),
                    "ft": house.line_ft,
                }
                for name, house in plan.houses.items()
            ],
        }

    def _signal(self, signal: Signal) -> dict[str, Any]:
        automatic = signal.aspects[signal.rest].name == "stop-and-proceed"
        return {
            "name": signal.name,
            "house": signal.house,
            "track": signal.rear.segment.track,
            "x": self.x(signal.line_ft),
            "sense": signal.ahead.sense,
            "style": signal.style,
            "heads": len(signal.rest),
            "staggered": automatic and signal.style == "searchlight",
            "stop": signal.aspects[signal.rest].name,
        }

    def _points(self, way: Way) -> dict[str, Any]:
        legs = {"normal": way.onward, "reverse": way.diverging}
        return {"x": self.x(way.line_ft(way.length)), "track": way.segment.track, "sense": way.sense} | {
            position: leg and leg.segment.track for position, leg in legs.items()
        }

    def _is_crossover(self, track: Track) -> bool:
        low, high = _joins(track)
        return bool(low and high and low != high) and track.high_ft - track.low_ft <= _CROSSOVER_FT

    def _profile(self, track: Track) -> list[list[float]]:
        """The corners of a track's line, each as a place along the schematic and a lane."""
        start, end = self.x(track.low_ft), self.x(track.high_ft)
        own = self._lanes.get(track.name)
        low, high = (self._lanes.get(name, own or 0) for name in _joins(track))
        if own is None:
            return [[start, low], [end, high]]
        swing = min(_TURNOUT, (end - start) / 3)
        return [[start, low], [start + swing, own], [end - swing, own], [end, high]]


def _joins(track: Track) -> list[str]:
    """The track that each end runs into, if any."""
    ends = (track.segments[0].falling, track.segments[-1].rising)
    return [way.onward.segment.track if way.onward else "" for way in ends]


def _overlap(one: Track, other: Track) -> bool:
    return one.low_ft < other.high_ft and other.low_ft < one.high_ft
