"""The states in which a run may start. Rest is always one of them, so any choice gives a proof.

The more there are, the sooner a run gets to the point, and the easier the proof. But some cannot really be reached, and
may break a claim that is true.
"""

from enum import IntEnum
from functools import lru_cache

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import Bit, any_of
from wayside.proof.solving.orderings import TIMING
from wayside.proof.solving.system import System

_LONG_MS = 30_000


class Start(IntEnum):
    ANYWHERE = 0
    """In any state in which the quick things have settled."""

    STEADY = 1
    """And the slow ones, but for long timers."""

    EMPTY = 2
    """And with no visitors."""

    REST = 3


def restrict(cone: Cone, start: Start) -> None:
    """Latches that must start at rest are left to whatever solves the cone."""
    if start in (Start.STEADY, Start.EMPTY):
        system, world = cone.system, [each for each in cone.latches if each.loose]
        barred = [wait.running for each in world for wait in each.waits if wait.shape.most_ms < _LONG_MS]
        barred += (each.bit for each in (*world, *cone.freed) if each.role in system.visitors and start is Start.EMPTY)
        at_rest: dict[int, bool] = {}
        barred = [each for each in barred if not system.value(each, at_rest, system.starts_on)]
        cone.require([~(_first_event(system) & any_of(barred))])


@lru_cache(maxsize=16)
def _first_event(system: System) -> Bit:
    return system.event & ~system.latch("there has been an event", TIMING, lambda it: it.bit | system.event)
