"""Looking for quick things that never come to rest.

There is no event until they have. So if a system could buzz for ever, time would stop, and anything could be proved.
This is a search by many random runs at once, and no proof.
"""

import random

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.runs import MOST_SETTLING, compile_step
from wayside.proof.solving.system import Latch

_RUNS = 2048
_EVENTS = 60


def buzzers(cone: Cone) -> list[Latch]:
    """The latches that keep moving after some event, in a run from rest. Freed latches change at events."""
    chance, system, every = random.Random(0), cone.system, (1 << _RUNS) - 1
    step, on = compile_step(cone), dict[Latch, int]()
    for group in cone.groups():
        for run in range(_RUNS):
            if latch := chance.choice([*group, None]):
                on[latch] = on.get(latch, 0) | 1 << run
    latched = tuple(every if each.initial else on.get(each, 0) for each in cone.latches)
    freed = {each.bit.variable: every * each.initial for each in cone.freed}
    for _ in range(_EVENTS):
        given = freed | {system.event.variable: every}
        latched = step(latched, [given[each] if each in given else chance.getrandbits(_RUNS) for each in cone.inputs])[
            1
        ]
        for variable in freed:
            freed[variable] ^= chance.getrandbits(_RUNS) & chance.getrandbits(_RUNS) & chance.getrandbits(_RUNS)
        given = freed | {system.beat.variable: every}
        still = [given.get(each, 0) for each in cone.inputs]
        for _ in range(MOST_SETTLING):
            before, latched = latched, tuple(each & every for each in step(latched, still)[1])
            if before == latched:
                break
        else:
            return [latch for latch, was, now in zip(cone.latches, before, latched, strict=True) if was != now]
    return []
