"""How far along the page each stop is. Long blocks are shortened and plants spread out, so that both can be read."""

import heapq
import math
from collections import Counter, defaultdict
from typing import NamedTuple

from wayside.drawing.layout.junctions import Place
from wayside.drawing.layout.packing import pack
from wayside.drawing.layout.runs import Runs, TrackRun

_EVENINGS = 40


class Ruler(NamedTuple):
    """Runs that share a ruler have their mileposts in line with one another."""

    branch: str
    heading: int
    offset_ft: float

    def read(self, line_ft: float) -> float:
        """Feet to the right, from an origin that all rulers roughly share."""
        return round(self.heading * line_ft + self.offset_ft, 2)


def find_rulers(runs: Runs) -> dict[TrackRun, Ruler]:
    column, tracks = runs.columns.leader, runs.junctions.tracks
    meeting: dict[Place, list[tuple[TrackRun, float]]] = defaultdict(list)
    for run in runs.all:
        for place in run.places:
            meeting[column(place)].append((run, place[1]))
    rulers: dict[TrackRun, Ruler] = {}
    usual: dict[tuple[str, int], Ruler] = {}
    for root in runs.all:
        if root in rulers:
            continue
        key = (tracks[root.track].branch.name, root.heading)
        rulers[root], reached = usual.setdefault(key, Ruler(*key, 0)), [root]
        for run in reached:
            for place in run.places:
                for other, line_ft in meeting[column(place)]:
                    if other not in rulers:
                        key = (tracks[other.track].branch.name, other.heading)
                        own = Ruler(*key, round(rulers[run].read(place[1]) - other.heading * line_ft, 2))
                        first = usual.setdefault(key, own)
                        rulers[other] = own if key[0] == rulers[run].branch else first
                        reached.append(other)
    return rulers


def place_columns(runs: Runs, rulers: dict[TrackRun, Ruler]) -> dict[Place, float]:
    column = runs.columns.leader
    gaps: dict[tuple[Place, Place], float] = {}
    for left, right in runs.steps():
        step = (column(left), column(right))
        gaps[step] = max(gaps.get(step, 0), _width(abs(right[1] - left[1])))
    readings: dict[Place, dict[Ruler, float]] = defaultdict(dict)
    for run in runs.all:
        for place in run.places:
            readings[column(place)].setdefault(rulers[run], rulers[run].read(place[1]))
    leaders = _line_up(gaps, readings)
    order, merged = list(dict.fromkeys(leaders.values())), dict[tuple[Place, Place], float]()
    for (left, right), gap in gaps.items():
        merged[leaders[left], leaders[right]] = max(gap, merged.get((leaders[left], leaders[right]), 0))
    last: dict[Ruler, tuple[Place, float]] = {}
    for each, leader in leaders.items():
        for ruler, reading in readings[each].items():
            previous, previous_reading = last.get(ruler, (leader, reading))
            if previous != leader and reading > previous_reading:
                merged[previous, leader] = max(_width(reading - previous_reading), merged.get((previous, leader), 0))
            last[ruler] = (leader, reading)
    main = {leaders[each] for each in leaders if rulers[runs.all[0]] in readings[each]}
    xs = pack(order, merged, {next(each for each in order if each in main): 0})
    _even_out(xs, merged, main)
    places = {place for run in runs.all for place in run.places} | {end for bend in runs.bends for end in bend[:2]}
    return {place: round(xs[leaders[column(place)]], 1) for place in places}


def _width(feet: float) -> float:
    return 20 + 14 * math.log2(1 + feet / 150)


def _line_up(gaps: dict[tuple[Place, Place], float], readings: dict[Place, dict[Ruler, float]]) -> dict[Place, Place]:
    """The columns from left to right, each with the first of those that are at its milepost and can stand with it."""
    waiting, after = Counter(right for _, right in gaps), defaultdict(list)
    for left, right in gaps:
        after[left].append(right)

    def entry(each: Place) -> tuple[float, Ruler, Place]:
        ruler, reading = next(iter(readings[each].items()))
        return reading, ruler, each

    ready, leaders = sorted(entry(each) for each in readings if not waiting[each]), {}
    while ready:
        abreast = [heapq.heappop(ready)]
        while ready and ready[0][:2] == abreast[0][:2]:
            abreast.append(heapq.heappop(ready))
        for *_, each in abreast:
            leaders[each] = abreast[0][2]
            for right in after[each]:
                waiting[right] -= 1
                if not waiting[right]:
                    heapq.heappush(ready, entry(right))
    return leaders


def _even_out(xs: dict[Place, float], gaps: dict[tuple[Place, Place], float], main: set[Place]) -> None:
    """Share out the slack of a track that is short beside the main line, such as the back of an oval."""
    before, after = defaultdict(list), defaultdict(list)
    for (left, right), gap in gaps.items():
        before[right].append((left, gap))
        after[left].append((right, gap))
    free = sorted((each for each in xs if each not in main and before[each] and after[each]), key=xs.__getitem__)
    for _ in range(_EVENINGS):
        for each in reversed(free):
            least, most = max(xs[x] + gap for x, gap in before[each]), min(xs[x] - gap for x, gap in after[each])
            xs[each] = (least + most) / 2
