"""Placing things along one axis, close together, when each must be some distance beyond certain others."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def pack(order: Sequence[T], gaps: Mapping[tuple[T, T], float], fixed: Mapping[T, float]) -> dict[T, float]:
    """Every gap leads from something earlier in `order` to something later.

    What follows the fixed things is packed back against them, and what precedes them forward, and so on outward.
    A fixed thing is pushed on if there is too little room before it.
    """
    before: dict[T, list[tuple[T, float]]] = defaultdict(list)
    after: dict[T, list[tuple[T, float]]] = defaultdict(list)
    for (first, second), gap in gaps.items():
        before[second].append((first, gap))
        after[first].append((second, gap))
    placed = dict(fixed)
    while len(placed) < len(order):
        count = len(placed)
        for each in order:
            if least := [placed[other] + gap for other, gap in before[each] if other in placed]:
                placed[each] = max(*least, placed.get(each, least[0]))
        for each in reversed(order):
            if each not in placed and (most := [placed[other] - gap for other, gap in after[each] if other in placed]):
                placed[each] = min(most)
        if len(placed) == count:
            placed[next(each for each in order if each not in placed)] = 0
    for each in order:
        placed[each] = max([placed[each], *(placed[other] + gap for other, gap in before[each])])
    return placed
