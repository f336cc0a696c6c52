"""Time, in a system that has no clock.

Waits may end in any order, until a run is found in which one ends too soon: before a chain of shorter ones, which began
no later, could have run out. That order is then forbidden. Only impossible runs are lost, so a proof stays a proof.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from wayside.proof.solving.logic import FALSE, TRUE, Bit, any_of
from wayside.proof.solving.system import Latch, System, Wait, WaitShape

TIMING = "timing"
"""The role of the latches that keep orderings."""


class Chain(NamedTuple):
    """A long wait outlasts short ones of these shapes in turn, if the first starts with it or before it."""

    long: WaitShape
    links: tuple[WaitShape, ...]


class Rounds(NamedTuple):
    """A long wait outlasts so many short ones in turn, whichever they are. It stands for a great many chains."""

    long: WaitShape
    most_ms: float
    number: int
    once: WaitShape | None
    """A wait that a run has only once, and that may come anywhere among them."""


Pattern = Chain | Rounds


class Ordering(NamedTuple):
    """A pattern, as it applies to one long wait."""

    long: Wait
    pattern: Pattern


def pattern_of(long: WaitShape, links: Sequence[WaitShape]) -> Pattern:
    once, short = next((each for each in links if each.once), None), [each for each in links if not each.once]
    if len(links) > 1:
        most_ms = max(each.most_ms for each in short)
        room = math.ceil((long.least_ms - (once.most_ms if once else 0)) / most_ms) - 1
        if room >= len(short):
            return Rounds(long, most_ms, min(room, len(short) + 1), once)
    return Chain(long, tuple(links))


def orderings_of(patterns: Iterable[Pattern], waits: Sequence[Wait]) -> list[Ordering]:
    return [Ordering(wait, pattern) for pattern in patterns for wait in waits if wait.shape == pattern.long]


def enforce(system: System, ordering: Ordering, among: Sequence[Wait]) -> Bit:
    """What must hold at every step."""
    long, pattern = ordering
    if isinstance(pattern, Rounds):
        return ~(long.ends & _within_rounds(system, long, pattern, among))
    assert sum(each.most_ms for each in pattern.links) < long.shape.least_ms
    aged = system.latch(f"{long.name} has aged", TIMING, lambda latch: long.running & (latch.bit | system.event))
    recent, covered = ~aged, FALSE
    for number, link in enumerate(pattern.links, 1):
        # A link takes in any shorter wait that goes the same way, since the next run would only use that instead.
        for short in (each for each in among if each.shape.sort == link.sort and each.shape.most_ms <= link.most_ms):
            covered |= _cover(system, long, short, recent)
        if number < len(pattern.links):
            recent |= _remember(system, long, covered, f"{long.name} is within link {number}")
    return ~(long.ends & covered)


def _within_rounds(system: System, long: Wait, rounds: Rounds, among: Sequence[Wait]) -> Bit:
    """A round lasts until all the short waits that were running as it began have ended, and so no longer than they do.

    If an event comes with no short wait running, any time may have passed, and every round counts as spent.
    """
    assert rounds.number * rounds.most_ms + (rounds.once.most_ms if rounds.once else 0) < long.shape.least_ms
    shorts = [each for each in among if each.shape.most_ms <= rounds.most_ms and each.shape != rounds.once]
    paused, event = any_of(each.running for each in among if each.shape == rounds.once), system.event
    idle = ~paused & ~any_of(each.running for each in shorts)

    def stays_old(short: Wait) -> Bit:
        def rule(latch: Latch) -> Bit:
            return long.running & short.running & ~short.ends & (latch.bit | begins)

        return short.running & system.latch(f"{long.name} outlasts {short.name}", TIMING, rule)

    def has_begun(number: int, after: Bit) -> Bit:
        def rule(latch: Latch) -> Bit:
            return long.running & (latch.bit | (begins & (after | idle)))

        return system.latch(f"{long.name} has begun round {number}", TIMING, rule)

    begins = event & ~paused & ~any_of(map(stays_old, shorts))
    last = TRUE
    for number in range(1, rounds.number + 1):
        last = has_begun(number, last)
    return ~has_begun(rounds.number + 1, last) & ~(begins & (last | idle))


def _cover(system: System, long: Wait, short: Wait, recent: Bit) -> Bit:
    """Whether a short wait is running that began at an event known to be early enough."""

    def rule(latch: Latch) -> Bit:
        return long.running & short.running & ~short.ends & (latch.bit | (system.event & recent))

    return short.running & (recent | system.latch(f"{long.name} outlasts {short.name}", TIMING, rule))


def _remember(system: System, long: Wait, covered: Bit, name: str) -> Bit:
    return system.latch(name, TIMING, lambda latch: long.running & system.event.choose(covered, latch.bit))


def with_sequences(system: System, waits: Sequence[Wait]) -> list[Wait]:
    """Some waits, and one more for each pair of them of which the first can start the second."""
    by_latch: dict[int, list[Wait]] = {}
    for wait in waits:
        by_latch.setdefault(wait.outcome.variable, []).append(wait)
    pairs = (
        (first, second) for second in waits for leaf in _causes(system, second) for first in by_latch.get(leaf, ())
    )
    return [*waits, *(_sequence(system, *pair) for pair in pairs if pair[0].shape.sort == pair[1].shape.sort)]


@lru_cache(maxsize=1 << 14)
def _causes(system: System, wait: Wait) -> list[int]:
    return sorted(system.leaves(wait.running) - {wait.outcome.variable})


@lru_cache(maxsize=1 << 14)
def _sequence(system: System, first: Wait, second: Wait) -> Wait:
    name = f"{first.name} and then {second.name}"
    ended = system.latch(f"{name}: the first has ended", TIMING, lambda it: first.ends | (it.bit & first.outcome))
    over = ended & first.outcome

    def rule(latch: Latch) -> Bit:
        return ((first.ends | over) & ~second.running) | (over & latch.bit)

    later = system.latch(f"{name}: the second is later", TIMING, rule)
    shape = WaitShape(
        f"{first.shape.least_ms} then {second.shape.sort}", first.shape.least_ms + second.shape.least_ms, math.inf
    )
    return Wait(
        name, shape, first.running | over, second.ends & over & later, frozenset(), second.outcome, (first, second)
    )
