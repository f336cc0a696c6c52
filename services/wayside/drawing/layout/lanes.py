"""Which lane each row takes, so that tracks seem to cross only where they do. The order of the file settles ties."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations

from wayside.drawing.layout.junctions import Place
from wayside.drawing.layout.ordering import Betweenness, best_order, cost_of
from wayside.drawing.layout.packing import pack
from wayside.drawing.layout.runs import Runs, TrackRun

_MOST_WISHES = 2000
_APART = 20
"""Rows in one lane keep twice this between them."""

_LONG_CROSSOVER, _DOUBLING_BACK, _BRIDGE, _DIAMOND = 1, 1, 20, -80
"""What it costs to have a row between two others. The greater road of a diamond belongs between the lesser's parts."""


def assign_lanes(
    runs: Runs, xs: dict[Place, float], listed: Sequence[str], pins: Mapping[str, int]
) -> dict[TrackRun, int]:
    """The lane of each row, from 0 at the top. Bends that lie one within another are lined up in `xs`."""
    rows = {row: None for run in runs.all if not run.link for row in [runs.rows.leader(run)]}
    number = {name: index for index, name in enumerate(listed)}
    pinned: dict[TrackRun, float] = {}
    for run in sorted(runs.all, key=lambda each: each.feet[0] - each.feet[-1]):
        if run.track in pins and not run.link and all(each.track != run.track for each in pinned):
            pinned.setdefault(runs.rows.leader(run), pins[run.track])
    # Rows that head left are stacked in the opposite order, so that the tracks of a loop are concentric.
    preferred = sorted(rows, key=lambda row: (row.heading < 0, number[row.track] * row.heading))
    rules = _rules(runs, xs)
    if cost_of(preferred, rules) > sum(min(rule.cost, 0) for rule in rules):
        rules += _keeping_crossovers_short(runs, preferred)
    # The tracks of a ladder nest, with the shortest beside the main line.
    main, *others = rows
    order = best_order(preferred, [main, *reversed(others)], rules, pinned)
    _nest_bends(runs, xs, order)
    spans = _spans(runs, xs, with_links=True)
    gaps = {
        (upper, lower): 1.0
        for upper, lower in combinations(order, 2)
        if spans[upper][0] - _APART < spans[lower][1] + _APART and spans[lower][0] - _APART < spans[upper][1] + _APART
    }
    lanes = pack(order, gaps, pinned or {next(iter(rows)): 0})
    top = min(lanes.values())
    return {row: round(lane - top) for row, lane in lanes.items()}


def _spans(runs: Runs, xs: Mapping[Place, float], with_links: bool = False) -> dict[TrackRun, tuple[float, float]]:
    found: dict[TrackRun, list[float]] = defaultdict(list)
    for run in runs.all:
        ends = (run.places[0], run.places[-1])
        for row in [runs.rows.leader(run)] if not run.link else map(runs.row, ends) if with_links else ():
            found[row] += [xs[end] for end in ends]
    return {row: (min(each), max(each)) for row, each in found.items()}


def _rules(runs: Runs, xs: Mapping[Place, float]) -> list[Betweenness[TrackRun]]:
    landings, spans = runs.junctions.landings, _spans(runs, xs)
    slopes: list[tuple[float, float, TrackRun, TrackRun]] = []
    leaving: dict[Place, list[TrackRun]] = defaultdict(list)
    for run in runs.all:
        left, right = run.places[0], run.places[-1]
        if run.link:
            slopes.append((xs[left], xs[right], runs.row(left), runs.row(right)))
        for end, other in ((left, right), (right, left)):
            leaving[end].append(runs.row(other) if run.link else runs.rows.leader(run))
            if end in landings and not run.link:
                slopes.append((xs[end], xs[end], runs.row(end), runs.rows.leader(run)))
    turning = {(runs.row(end), bulge) for *ends, bulge in runs.bends for end in ends if end not in landings}
    rules = [
        Betweenness(runs.row(one), row, runs.row(other), _BRIDGE)
        for one, other, bulge in runs.bends
        for row, (low, high) in spans.items()
        if low < xs[one] < high and (row, bulge) not in turning
    ]
    slopes.sort(key=lambda each: each[0])
    starts, widest = [each[0] for each in slopes], max((each[1] - each[0] for each in slopes), default=0)
    for row, (low, high) in spans.items():
        near = slopes[bisect_left(starts, low - widest) : bisect_right(starts, high)]
        rules += [Betweenness(one, row, other, _BRIDGE) for x0, x1, one, other in near if low < x1 and x0 < high]
    # The tracks of a ladder lie beyond its lead, and do not double back toward the track that the lead came from.
    parents: dict[TrackRun, list[TrackRun]] = defaultdict(list)
    for run in (each for each in runs.all if not each.link):
        parents[runs.rows.leader(run)] += [runs.row(end) for end in run.places if end in landings]
    rules += [
        Betweenness(root, row, lead, _DOUBLING_BACK)
        for row, leads in parents.items()
        for lead in dict.fromkeys(leads)
        for root in dict.fromkeys(parents.get(lead, ()))
        if root not in leads
    ]
    for greater, lesser in runs.junctions.diamonds:
        if len(leaving[lesser]) == 2:
            rules.append(Betweenness(leaving[lesser][0], runs.row(greater), leaving[lesser][1], _DIAMOND))
    for first, second in combinations(runs.bends, 2):
        inner, outer = sorted((first, second), key=lambda bend: xs[bend[0]] * bend[2])
        a, b, c, d = (runs.row(end) for bend in (inner, outer) for end in bend[:2])
        if inner[2] == outer[2] and any(spans[row][0] <= xs[inner[0]] <= spans[row][1] for row in (c, d)):
            rules.append(Betweenness(a, c, b, _BRIDGE, d))
    return [rule for rule in rules if len({*rule.things}) == len(rule.things)]


def _keeping_crossovers_short(runs: Runs, rows: list[TrackRun]) -> list[Betweenness[TrackRun]]:
    """Once the file's order must be given up, a yard may as well go outside the main tracks as between them."""
    pairs = dict.fromkeys((runs.row(run.places[0]), runs.row(run.places[-1])) for run in runs.all if run.link)
    if len(pairs) * len(rows) > _MOST_WISHES:
        return []
    return [Betweenness(a, row, b, _LONG_CROSSOVER) for a, b in pairs for row in rows if row not in (a, b)]


def _nest_bends(runs: Runs, xs: dict[Place, float], order: list[TrackRun]) -> None:
    level, spans = {row: index for index, row in enumerate(order)}, _spans(runs, xs)
    bends = [(sorted(level[runs.row(end)] for end in bend[:2]), bend) for bend in runs.bends]
    bends.sort(key=lambda each: each[0][1] - each[0][0])
    for ((top, bottom), (inner, _, bulge)), ((above, below), (one, other, outward)) in combinations(bends, 2):
        low, high = spans[runs.row(inner)]
        free = not {one, other} & runs.junctions.landings.keys()
        pierced = low < xs[one] < high and (xs[inner] - xs[one]) * bulge > 0
        if free and pierced and bulge == outward and above < top and bottom < below:
            xs[one] = xs[other] = xs[inner]
