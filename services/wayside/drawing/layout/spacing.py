"""Stretching the page, once the lanes are known, wherever turnouts, bends and signals need more room."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise

from wayside.catalog.pins import pins_of
from wayside.drawing.layout.junctions import Place, far_end, roads
from wayside.drawing.layout.runs import Runs, TrackRun
from wayside.drawing.masts import mast_length, short_name
from wayside.drawing.polyline import LANE
from wayside.line.plan import Plan
from wayside.record.svg import text_width

SWING = 44.0
"""The width in which a track moves over by one lane."""

_MARGIN = 10
_LONGEST_NAME = 45
_SCISSORS, _PER_SIGNAL = 110, 90
"""The width of crossovers that cross, and what each signal on a crossover adds."""

_Need = tuple[float, float, float]
"""Two columns, and the least distance that there may be from the first to the second."""


def spread(plan: Plan, runs: Runs, xs: Mapping[Place, float], lanes: Mapping[TrackRun, int]) -> dict[Place, float]:
    """Columns keep their order, so that rows which share a lane still can."""
    columns = sorted(set(xs.values()))
    number, gaps = {x: index for index, x in enumerate(columns)}, [b - a for a, b in pairwise(columns)]
    wanted = (*_along_rows(plan, runs, xs, lanes), *_for_links(plan, runs, xs, lanes))
    needs = [(number[left], number[right], least) for left, right, least in wanted]
    for one, other, bulge in runs.bends:
        if 0 <= (beyond := number[xs[one]] + bulge) < len(columns):
            radius = abs(lanes[runs.row(one)] - lanes[runs.row(other)]) * LANE / 2
            needs.append((min(number[xs[one]], beyond), max(number[xs[one]], beyond), radius + _MARGIN))
    for first, last, least in sorted(needs, key=lambda each: each[1] - each[0]):
        if first < last and (short := least - sum(gaps[first:last])) > 0:
            gaps[first:last] = [gap + short / (last - first) for gap in gaps[first:last]]
    moved = dict(zip(columns, accumulate(gaps, initial=0.0), strict=True))
    return {place: round(moved[x], 1) for place, x in xs.items()}


def _along_rows(plan: Plan, runs: Runs, xs: Mapping[Place, float], lanes: Mapping[TrackRun, int]) -> Iterator[_Need]:
    """Each side of a row is claimed, to the left and right of a column, by what stands or branches off there."""
    claims: dict[tuple[TrackRun, int], dict[float, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))

    def claim(row: TrackRun, side: int, place: Place, toward: int, reach: float) -> None:
        for each in (side,) if side else (-1, 1):
            reaches = claims[row, each][xs[place]]
            reaches[toward] = max(reach, reaches.get(toward, 0))

    landings, holding = runs.junctions.landings, dict[Place, TrackRun]()
    for run in runs.all:
        row, places = runs.rows.leader(run), run.places
        holding |= {} if run.link else dict.fromkeys(places, run)
        for end, other, toward in ((places[0], places[-1], 1), (places[-1], places[0], -1)):
            host = runs.row(end)
            down = lanes[runs.row(other) if run.link else row] - lanes[host]
            if end in landings:
                claim(host, 0, end, toward, 0)
                claim(host, (down > 0) - (down < 0), end, toward, SWING * (1 if run.link else 0.6))
            if not run.link:
                claim(row, 0, end, toward, SWING * abs(down) + _MARGIN)
    for one, other, bulge in runs.bends:
        for end, far in ((one, other), (other, one)):
            down = lanes[runs.row(far)] - lanes[runs.row(end)]
            claim(runs.row(end), (down > 0) - (down < 0), end, bulge, abs(down) * LANE / 2 + _MARGIN)
    for road in (road for each in plan.track.diamonds.values() if each.slip for road in roads(each) if road in xs):
        for toward in (-1, 1):
            claim(runs.row(road), 0, road, toward, SWING)
    for place in (far_end(way) for each in plan.track.switches.values() if each.derail for way in each.points):
        if place in holding:
            claim(runs.row(place), 0, place, 1, 0)
    for signal in plan.track.signals.values():
        if run_on := holding.get(place := far_end(signal.ahead.opposite)):
            row, toward = runs.rows.leader(run_on), run_on.heading * signal.ahead.sense
            side = toward * pins_of(plan).signals.get(signal.name, 1)
            claim(row, side, place, toward, mast_length(signal))
            claim(row, side, place, -toward, min(text_width(short_name(signal), 11), _LONGEST_NAME))
    for along in claims.values():
        for left, right in pairwise(sorted(along)):
            yield left, right, along[left].get(1, 0) + along[right].get(-1, 0) + _MARGIN


def _for_links(plan: Plan, runs: Runs, xs: Mapping[Place, float], lanes: Mapping[TrackRun, int]) -> Iterator[_Need]:
    crossed = {road for each in plan.track.diamonds.values() for road in roads(each)}
    for run in (each for each in runs.all if each.link):
        left, right = run.places
        inner = [each for each in plan.track.tracks[run.track].segments if run.feet[0] < each.high_ft < run.feet[1]]
        signals = sum(each.rising.signal is not None for each in inner)
        signals += sum(bool(each.rising.onward and each.rising.onward.opposite.signal) for each in inner)
        scissors = any((run.track, each.high_ft) in crossed for each in inner)
        least = max(SWING * abs(lanes[runs.row(left)] - lanes[runs.row(right)]), _SCISSORS * scissors)
        yield xs[left], xs[right], least + _PER_SIGNAL * bool(signals) * (1 if scissors else 0.6)
