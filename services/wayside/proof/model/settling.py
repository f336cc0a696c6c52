"""Looking for quick things that do not come to rest in good time.

There is no event until they have, and their settling takes no time. So if a system could buzz for ever, or dawdle,
false claims could be proved. This is a search by many random runs at once, and no proof.
"""

import random
from collections.abc import Mapping
from typing import NamedTuple

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import Bit
from wayside.proof.solving.runs import MOST_SETTLING, compile_step, places_in
from wayside.proof.solving.system import Latch

_RUNS = 2048
_EVENTS = 60


class Unrest(NamedTuple):
    at_rest: bool = False
    """Whether the first state is itself unsettled."""

    buzzing: tuple[Latch, ...] = ()
    late: str = ""
    """Something that was watched, and went off too long after an event."""


def find_unrest(cone: Cone, watched: Mapping[str, Bit], most_beats: int) -> Unrest:
    """In runs from rest. Freed latches change at events."""
    chance, system, every = random.Random(0), cone.system, (1 << _RUNS) - 1
    step, places, on = compile_step(cone), places_in(cone), dict[Latch, int]()
    for group in cone.groups():
        for run in range(_RUNS):
            if latch := chance.choice([*group, None]):
                on[latch] = on.get(latch, 0) | 1 << run
    latched = tuple(every if each.initial else on.get(each, 0) for each in cone.latches)
    freed = {each.bit.variable: every * each.initial for each in cone.freed}
    for number in range(_EVENTS):
        given = freed | {system.event.variable: every}
        inputs = [given[each] if each in given else chance.getrandbits(_RUNS) for each in cone.inputs]
        _, latched, allowed, _ = step(latched, inputs)
        if not number and ~allowed & every:
            return Unrest(at_rest=True)
        for variable in freed:
            freed[variable] ^= chance.getrandbits(_RUNS) & chance.getrandbits(_RUNS) & chance.getrandbits(_RUNS)
        given = freed | {system.beat.variable: every}
        inputs, last = [given.get(each, 0) for each in cone.inputs], {}
        for beat in range(MOST_SETTLING):
            values, after, _, _ = step(latched, inputs)
            before, latched = latched, tuple(each & every for each in after)
            if beat == most_beats:
                last = {name: values[places[bit.variable]] ^ -(bit.code & 1) for name, bit in watched.items()}
            if before == latched:
                break
        else:
            return Unrest(
                buzzing=tuple(it for it, was, now in zip(cone.latches, before, latched, strict=True) if was != now)
            )
        for name, was in last.items():
            if was & ~(values[places[watched[name].variable]] ^ -(watched[name].code & 1)) & every:
                return Unrest(late=name)
    return Unrest()
