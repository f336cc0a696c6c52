"""Putting things in order when it costs something, or pays, for one to come between two others.

The best order is too dear to find, so each thing in turn is moved to its best place until no move helps.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import accumulate, chain
from random import Random
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T", bound=Hashable)

_MOST_SWEEPS = 8
_MOST_TRIES = 30
_EFFORT = 60_000
"""Rules and things, times the sweeps made over them. It keeps a large plan quick to draw."""


class Betweenness(NamedTuple, Generic[T]):
    one: T
    middle: T
    other: T
    cost: int
    partner: T | None = None
    """If there is one, the cost is that of having just one of `middle` and this between the others."""

    @property
    def things(self) -> list[T]:
        return [each for each in (self.one, self.middle, self.other, self.partner) if each is not None]

    def holds(self, at: Mapping[T, float]) -> bool:
        low, high = sorted((at[self.one], at[self.other]))
        return (low < at[self.middle] < high) != (self.partner is not None and low < at[self.partner] < high)


def best_order(
    preferred: Sequence[T], likely: Sequence[T], rules: Sequence[Betweenness[T]], pinned: Mapping[T, float]
) -> list[T]:
    """It starts from `preferred`, then `likely`, then at random. Pinned things keep the order of their numbers."""
    about: dict[T, list[Betweenness[T]]] = defaultdict(list)
    for rule in rules:
        for each in rule.things:
            about[each].append(rule)
    rank, chance = {each: index for index, each in enumerate(preferred)}, Random(0)
    least = sum(min(rule.cost, 0) for rule in rules)
    found: list[tuple[int, bool, int, list[T]]] = []
    work = len(rules) + len(preferred)
    shuffled = (
        chance.sample(preferred, len(preferred)) for _ in range(min(_EFFORT // _MOST_SWEEPS // work, _MOST_TRIES))
    )
    for start in chain((preferred, likely), shuffled):
        in_turn = iter(sorted(pinned, key=pinned.__getitem__))
        order = [next(in_turn) if each in pinned else each for each in start]
        for _ in range(min(_EFFORT // work, _MOST_SWEEPS)):
            # What is listed last gives way first.
            if not sum(_move(each, order, about[each]) for each in reversed(preferred) if each not in pinned):
                break
        for tried in [order] if len(pinned) > 1 else [order, order[::-1]]:
            upset = sum(abs(rank[thing] - index) for index, thing in enumerate(tried))
            found.append((cost_of(tried, rules), bool(found), upset, tried))
        if found[-1][0] == least:
            break
    return min(found, key=lambda each: each[:3])[3]


def cost_of(order: Sequence[T], rules: Sequence[Betweenness[T]]) -> int:
    at = {each: index for index, each in enumerate(order)}
    return sum(rule.cost for rule in rules if rule.holds(at))


def _move(thing: T, order: list[T], rules: list[Betweenness[T]]) -> bool:
    """Move one thing to the nearest of its cheapest places, and say whether that is a new one."""
    if not rules:
        return False
    was = order.index(thing)
    del order[was]
    at: dict[T, float] = {each: index for index, each in enumerate(order)}
    changes = [0] * (len(order) + 1)
    for rule in rules:
        # A rule can begin or cease to hold only as the thing passes another of those that it names.
        held = False
        for slot in (0, *sorted(int(at[each]) + 1 for each in rule.things if each != thing)):
            at[thing] = slot - 0.5
            holds = rule.holds(at)
            changes[slot] += rule.cost * (holds - held)
            held = holds
    costs = list(accumulate(changes))
    best = min(range(len(order) + 1), key=lambda slot: (costs[slot], abs(slot - was)))
    order.insert(best, thing)
    return best != was
