"""Where tracks must turn back on the page.

A train never changes its heading on the page except round a half circle. So a wye or a balloon loop, which turns a
train round, needs one; and an oval, which brings it back to where it was, needs two.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, pairwise

from wayside.drawing.layout.groups import Groups
from wayside.drawing.layout.junctions import Junctions, Place
from wayside.drawing.layout.runs import Runs

_Span = tuple[str, float, float]
"""A track, and lower and higher feet on it."""


def lay_runs(junctions: Junctions, pinned: Mapping[str, Sequence[float]]) -> Runs:
    """`pinned` has the feet at which the user would have each track turn."""
    turning = _Turning(junctions)
    for track in junctions.stops:
        for line_ft in pinned.get(track, ()):
            turning.turn((track, junctions.tracks[track].low_ft, junctions.tracks[track].high_ft), line_ft)
    while True:
        runs = Runs(junctions, turning.turns, turning.headings())
        if not (circle := _circle(runs)):
            return runs
        turning.open(circle)


class _Turning:
    def __init__(self, junctions: Junctions) -> None:
        self._junctions = junctions
        self.turns: dict[str, list[tuple[float, float]]] = defaultdict(list)
        self._nodes = {name: {track.low_ft, track.high_ft} for name, track in junctions.tracks.items()}
        for track, line_ft in (*(end.onto for end in junctions.ends.values()), *junctions.hosts, *junctions.landings):
            self._nodes[track].add(line_ft)
        self._turned_at: dict[str, list[float]] = defaultdict(list)
        """By branch, so that tracks side by side turn together."""

    def headings(self) -> dict[str, int]:
        """Which way each track runs at its low end. Turns are added where the tracks cannot otherwise agree."""
        tracks, groups = self._junctions.tracks, Groups[Place]()
        for end in self._junctions.ends.values():
            groups.join(end.place, end.onto, 1 if end.agree else -1)
        spans = [(name, low, high) for name in tracks for low, high in pairwise(sorted(self._nodes[name]))]
        for span in sorted(spans, key=self._readiness):
            track, low, high = span
            if not groups.join((track, low), (track, high), (-1) ** self._turns_in(span)):
                self._turn_round(span)
        first: dict[Place, int] = {}
        found = {name: groups.find((name, track.low_ft)) for name, track in tracks.items()}
        return {name: sign * first.setdefault(leader, sign) for name, (leader, sign) in found.items()}

    def open(self, steps: list[tuple[Place, Place]]) -> None:
        """Break a circle of runs that all head the same way."""
        corners = [(steps[number - 1][1], left) for number, (left, _) in enumerate(steps)]
        diamonds = [number for number, each in enumerate(corners) if {each, each[::-1]} & {*self._junctions.diamonds}]
        start = diamonds[0] if diamonds else steps.index(min(steps))
        circle = [(a[0], min(a[1], b[1]), max(a[1], b[1])) for a, b in steps[start:] + steps[:start]]
        # A leg that curves straight into a switch may be the cause. If so, it turns half way along instead.
        for track, low, high in circle:
            for bend in self.turns[track]:
                if {low, high} & {*bend} and any((track, ft) in self._junctions.landings for ft in bend):
                    self.turns[track].remove(bend)
                    self.turn((track, low, high), (low + high) / 2)
                    return
        lengths = list(accumulate(high - low for _, low, high in circle))
        middles = {span: end - (span[2] - span[1]) / 2 for span, end in zip(circle, lengths, strict=True)}
        # The roads of a diamond may head opposite ways, so one turn is enough for each half of a figure eight.
        for share in (0.5,) if diamonds else (0.25, 0.75):
            # Plain track turns more neatly than a siding and the track beside it.
            costs = {span: self._abreast(span) / 3 + abs(at / lengths[-1] - share) for span, at in middles.items()}
            span = min(costs, key=lambda each: (self._neighbours_turn(each) is None, costs[each]))
            wanted = span[1] + (span[2] - span[1]) * (0.5 if len(circle) > 1 else share)
            self.turn(span, self._neighbours_turn(span) or wanted)
            if len(circle) > 1:
                del middles[span]

    def turn(self, span: _Span, wanted_ft: float) -> None:
        """Turn in the middle of the gap between stops that is nearest to some place."""
        track, low, high = span
        bends = self.turns[track]
        feet = sorted({*self._junctions.stops[track], *self._nodes[track], *(ft for bend in bends for ft in bend)})
        gaps = [gap for gap in pairwise(feet) if gap not in bends and low < gap[1] and gap[0] < high]
        start, end = min(gaps, key=lambda gap: (max(gap[0] - wanted_ft, wanted_ft - gap[1], 0), gap[0] - gap[1]))
        middle = wanted_ft if start < wanted_ft < end else (start + end) / 2
        half = min(middle - start, end - middle) / 3
        bends.append((middle - half, middle + half))
        self._turned_at[self._junctions.tracks[track].branch.name].append(middle)

    def _turn_round(self, span: _Span) -> None:
        junctions, (track, low, high) = self._junctions, span
        if track in junctions.slips:
            return
        ends = [end for ft in (low, high) if (end := junctions.ends.get((track, ft))) and end.turnout]
        if len(ends) == 2 and ends[0].onto[0] != ends[1].onto[0] and not self.turns[track]:
            # The leg of a wye curves straight into the lesser of the tracks that it joins, which saves a lane.
            stops, ranks = junctions.stops[track], list(junctions.tracks)
            at_low = ranks.index(ends[0].onto[0]) > ranks.index(ends[1].onto[0])
            end_ft, next_ft = stops[:2] if at_low else stops[:-3:-1]
            inner_ft = end_ft + (next_ft - end_ft) / 2
            self.turns[track].append((min(end_ft, inner_ft), max(end_ft, inner_ft)))
        else:
            self.turn(span, self._neighbours_turn(span) or (low + high) / 2)

    def _turns_in(self, span: _Span) -> int:
        return sum(span[1] <= low and high <= span[2] for low, high in self.turns[span[0]])

    def _neighbours_turn(self, span: _Span) -> float | None:
        """Where another track of the branch turns beside this span, and this one does not yet."""
        track, low, high = span
        turned = self._turned_at[self._junctions.tracks[track].branch.name]
        own = self.turns[track]
        return next((ft for ft in turned if low < ft < high and not any(a <= ft <= b for a, b in own)), None)

    def _abreast(self, span: _Span) -> int:
        track, middle = self._junctions.tracks[span[0]], (span[1] + span[2]) / 2
        others = self._junctions.tracks.values()
        return sum(each.branch.name == track.branch.name and each.low_ft < middle < each.high_ft for each in others)

    def _readiness(self, span: _Span) -> tuple[float, ...]:
        """Of the spans round a wye or a loop, the one that sorts last is the one that turns."""
        junctions, (name, low, high) = self._junctions, span
        if name in junctions.slips or self._turns_in(span):
            return (0,)
        track = junctions.tracks[name]
        ends = [end for ft in (track.low_ft, track.high_ft) if (end := junctions.ends.get((name, ft)))]
        odd = sum(not end.agree for end in ends) + any(end.place[1] != end.onto[1] for end in ends)
        beside = self._neighbours_turn(span) is not None and name not in junctions.crossovers
        stops = junctions.stops[name]
        plain = bisect_right(stops, high) - bisect_left(stops, low) == len(stops)
        return 1, beside, bool(odd), len(ends), odd, plain, high - low


def _circle(runs: Runs) -> list[tuple[Place, Place]]:
    """Steps that all lead to the right, and yet come back to where they began."""
    column, steps = runs.columns.leader, {}
    order = TopologicalSorter[Place]()
    for left, right in runs.steps():
        order.add(column(right), column(left))
        steps[column(left), column(right)] = (left, right)
    try:
        order.prepare()
    except CycleError as error:
        return [steps[step] for step in pairwise(error.args[1])]
    return []
