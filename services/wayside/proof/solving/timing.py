"""The waits in one run: whether any ends too soon, and if not, when each event can be."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import NamedTuple

from wayside.proof.solving.logic import Bit
from wayside.proof.solving.orderings import Ordering, Pattern, pattern_of
from wayside.proof.solving.system import Wait


class Stint(NamedTuple):
    """One running of a wait. Events are numbered from 1, and 0 is the state of rest."""

    wait: Wait
    began: int
    last: int
    """The last event that found it running."""

    ended: bool


def stints_of(waits: Sequence[Wait], event: Bit, steps: Sequence[Callable[[Bit], bool]]) -> list[Stint]:
    """Each step is given as what holds in it."""
    stints, are_events = [], [holds(event) for holds in steps]
    for wait in (each for each in waits if not each.parts):
        began, events = None, 0
        for holds, is_event in zip(steps, are_events, strict=True):
            if holds(wait.running):
                began = events if began is None else began
            elif began is not None:
                stints.append(Stint(wait, began, events, False))
                began = None
            events += is_event
            if is_event and began is not None and holds(wait.ends):
                stints.append(Stint(wait, began, events, True))
                began = None
        stints += [] if began is None else [Stint(wait, began, events, False)]
    ended: dict[Wait, list[Stint]] = {}
    for stint in (each for each in stints if each.ended):
        ended.setdefault(stint.wait, []).append(stint)
    at_events = [holds for holds, is_event in zip(steps, are_events, strict=True) if is_event]
    for wait in (each for each in waits if each.parts):
        for first, second in product(*(ended.get(part, ()) for part in wait.parts)):
            if first.last <= second.began and all(
                holds(first.wait.outcome) for holds in at_events[first.last : second.last]
            ):
                stints.append(Stint(wait, first.began, second.last, True))
    return [each for each in stints if each.last > each.began]


class Haste(NamedTuple):
    """A wait that ended too soon, and the stints that show it."""

    stint: Stint
    chain: tuple[Stint, ...]

    @property
    def pattern(self) -> Pattern:
        return pattern_of(self.stint.wait.shape, [each.wait.shape for each in self.chain])

    @property
    def intricacy(self) -> tuple[int, float]:
        """A short chain that is far too short is the likeliest to be the reason why other runs are impossible too."""
        most_ms = sum(each.wait.shape.most_ms for each in self.chain)
        return len(self.chain) + len(self.stint.wait.parts), most_ms / self.stint.wait.shape.least_ms

    @property
    def ordering(self) -> Ordering:
        return Ordering(self.stint.wait, self.pattern)

    @property
    def waits(self) -> set[Wait]:
        return {part for each in (self.stint, *self.chain) for part in each.wait.parts or [each.wait]}


def find_haste(stints: Sequence[Stint]) -> list[Haste]:
    ended = sorted((each for each in stints if each.ended), key=lambda each: (each.last, bool(each.wait.parts)))
    plain = [each for each in stints if not each.wait.parts]
    return [Haste(stint, chain) for stint in ended if (chain := _too_short_a_chain(stint, plain))]


def _too_short_a_chain(stint: Stint, others: Sequence[Stint]) -> tuple[Stint, ...]:
    """Stints that span it between them, and so bound its time. They are as few as will do, and then the shortest."""
    bounds: dict[int, tuple[float, tuple[Stint, ...]]] = {stint.began: (0, ())}
    others = [each for each in others if each.last > stint.began and each.began < stint.last]
    while stint.last not in bounds:
        longer = dict(bounds)
        for each in others:
            ms, chain = bounds.get(max(each.began, stint.began), (math.inf, ()))
            ms += each.wait.shape.most_ms
            for event in range(max(each.began, stint.began) + 1, min(each.last, stint.last) + 1):
                if ms < longer.get(event, (stint.wait.shape.least_ms,))[0]:
                    longer[event] = ms, (*chain, each)
        if longer == bounds:
            return ()
        bounds = longer
    return bounds[stint.last][1]


def earliest_times(stints: Iterable[Stint], events: int, punctual: bool = True) -> list[int] | None:
    """The time of each event, or None if the waits allow none. Unless they are `punctual`, they may be late."""
    gaps: list[tuple[int, int, float]] = [(event, event + 1, 0) for event in range(events)]
    for stint in stints:
        gaps += [(stint.last, stint.began, -stint.wait.shape.most_ms)] if punctual else []
        gaps += [(stint.began, stint.last, stint.wait.shape.least_ms)] if stint.ended else []
    times = [0.0] * (events + 1)
    for _ in range(events + 2):
        late = [(before, after, gap) for before, after, gap in gaps if times[before] + gap > times[after]]
        if not late:
            return [round(each) for each in times]
        for before, after, gap in late:
            times[after] = max(times[after], times[before] + gap)
    return None
