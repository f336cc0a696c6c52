"""Time, in a system that has no clock.

Waits may end in any order, until a run is found in which one ends too soon: before a chain of shorter ones, which began
no later, could have run out. That order is then forbidden. Only impossible runs are lost, so a proof stays a proof.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from wayside.proof.solving.logic import FALSE, Bit
from wayside.proof.solving.system import Latch, System, Wait, WaitShape

TIMING = "timing"
"""The role of the latches that keep orderings."""


class Pattern(NamedTuple):
    """A long wait outlasts any chain of short ones, one of each shape in turn, that starts with it or before it."""

    long: WaitShape
    chain: tuple[WaitShape, ...]


class Ordering(NamedTuple):
    """A pattern, as it applies to one long wait."""

    long: Wait
    pattern: Pattern


def orderings_of(patterns: Iterable[Pattern], waits: Sequence[Wait]) -> list[Ordering]:
    return [Ordering(wait, pattern) for pattern in patterns for wait in waits if wait.shape == pattern.long]


def enforce(system: System, ordering: Ordering, among: Sequence[Wait]) -> Bit:
    """What must hold at every step."""
    (long, (_, chain)), event = ordering, system.event
    assert sum(each.most_ms for each in chain) < long.shape.least_ms
    aged = system.latch(f"{long.name} has aged", TIMING, lambda latch: long.running & (latch.bit | event))
    recent, covered = ~aged, FALSE
    for number, shape in enumerate(chain, 1):
        for short in (each for each in among if _is_within(each.shape, shape)):
            covered |= _cover(system, long, short, recent)
        if number < len(chain):
            recent |= _remember(system, long, covered, f"{long.name} is within link {number}")
    return ~(long.ends & covered)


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
    return Wait(name, shape, first.running | over, second.ends & over & later, 0, second.outcome, (first, second))


def _is_within(shape: WaitShape, link: WaitShape) -> bool:
    """A link takes in any shorter wait that goes the same way, since the next run would only use that instead."""
    return shape.most_ms <= link.most_ms and shape.sort == link.sort


def _cover(system: System, long: Wait, short: Wait, recent: Bit) -> Bit:
    """Whether a short wait is running that began at an event known to be early enough."""

    def rule(latch: Latch) -> Bit:
        return long.running & short.running & ~short.ends & (latch.bit | (system.event & recent))

    return short.running & (recent | system.latch(f"{long.name} outlasts {short.name}", TIMING, rule))


def _remember(system: System, long: Wait, covered: Bit, name: str) -> Bit:
    return system.latch(name, TIMING, lambda latch: long.running & system.event.choose(covered, latch.bit))


class Spell(NamedTuple):
    """One running of a wait. Events are numbered from 1, and 0 is the state of rest."""

    wait: Wait
    began: int
    last: int
    """The last event that found it running."""

    ended: bool


def spells_of(waits: Sequence[Wait], event: Bit, steps: Sequence[Callable[[Bit], bool]]) -> list[Spell]:
    """Each step is given as what holds in it."""
    spells, are_events = [], [holds(event) for holds in steps]
    for wait in (each for each in waits if not each.parts):
        began, events = None, 0
        for holds, is_event in zip(steps, are_events, strict=True):
            if holds(wait.running):
                began = events if began is None else began
            elif began is not None:
                spells.append(Spell(wait, began, events, False))
                began = None
            events += is_event
            if is_event and began is not None and holds(wait.ends):
                spells.append(Spell(wait, began, events, True))
                began = None
        spells += [] if began is None else [Spell(wait, began, events, False)]
    ended: dict[Wait, list[Spell]] = {}
    for spell in (each for each in spells if each.ended):
        ended.setdefault(spell.wait, []).append(spell)
    at_events = [holds for holds, is_event in zip(steps, are_events, strict=True) if is_event]
    for wait in (each for each in waits if each.parts):
        for first, second in product(*(ended.get(part, ()) for part in wait.parts)):
            if first.last <= second.began and all(
                holds(first.wait.outcome) for holds in at_events[first.last : second.last]
            ):
                spells.append(Spell(wait, first.began, second.last, True))
    return [each for each in spells if each.last > each.began]


class Haste(NamedTuple):
    """A wait that ended too soon, and the spells that show it."""

    spell: Spell
    chain: tuple[Spell, ...]

    @property
    def pattern(self) -> Pattern:
        return Pattern(self.spell.wait.shape, tuple(each.wait.shape for each in self.chain))

    @property
    def ordering(self) -> Ordering:
        return Ordering(self.spell.wait, self.pattern)

    @property
    def waits(self) -> set[Wait]:
        return {part for each in (self.spell, *self.chain) for part in each.wait.parts or [each.wait]}


def find_haste(spells: Sequence[Spell]) -> list[Haste]:
    found = []
    for spell in sorted((each for each in spells if each.ended), key=lambda each: (each.last, bool(each.wait.parts))):
        bounds: dict[int, tuple[float, tuple[Spell, ...]]] = {spell.began: (0, ())}
        for event in range(spell.began + 1, spell.last + 1):
            covering = (each for each in spells if each.began < event <= each.last and not each.wait.parts)
            chains = [
                (bound[0] + each.wait.shape.most_ms, (*bound[1], each))
                for each in covering
                if (bound := bounds.get(max(each.began, spell.began)))
            ]
            if chains:
                bounds[event] = min(chains, key=lambda chain: chain[0])
        if spell.last in bounds and bounds[spell.last][0] < spell.wait.shape.least_ms:
            found.append(Haste(spell, bounds[spell.last][1]))
    return found


def earliest_times(spells: Iterable[Spell], events: int) -> list[int] | None:
    """The time of each event, or None if the waits allow none."""
    gaps: list[tuple[int, int, float]] = [(event, event + 1, 0) for event in range(events)]
    for spell in spells:
        gaps.append((spell.last, spell.began, -spell.wait.shape.most_ms))
        gaps += [(spell.began, spell.last, spell.wait.shape.least_ms)] if spell.ended else []
    times = [0.0] * (events + 1)
    for _ in range(events + 2):
        late = [(before, after, gap) for before, after, gap in gaps if times[before] + gap > times[after]]
        if not late:
            return [round(each) for each in times]
        for before, after, gap in late:
            times[after] = max(times[after], times[before] + gap)
    return None
