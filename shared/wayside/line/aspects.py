"""The rule book: what each aspect allows at the signal, and what it says of the signals beyond."""

from enum import IntEnum
from functools import cache
from typing import NamedTuple


class Pace(IntEnum):
    """The speeds that the rules name, slowest first."""

    STOP = 0
    RESTRICTED = 1
    SLOW = 2
    MEDIUM = 3
    FULL = 4


@cache
def _title(name: str) -> str:
    return name.replace("-", " ").title().replace(" And ", " and ")


class Aspect(NamedTuple):
    name: str
    here: Pace
    """The speed at which this signal may be passed."""

    next: Pace
    """The speed at which the next signal may be approached."""

    second: Pace = Pace.STOP
    """The speed at which the signal after that may be approached, as far as this aspect warns of it."""

    @property
    def title(self) -> str:
        return _title(self.name)

    def allows_more_than(self, other: "Aspect") -> bool:
        return self.here > other.here or self.next > other.next or (other is STOP and self is not STOP)


ASPECTS = {
    aspect.name: aspect
    for aspect in (
        Aspect("clear", Pace.FULL, Pace.FULL, Pace.FULL),
        Aspect("advance-approach-medium", Pace.FULL, Pace.FULL, Pace.MEDIUM),
        Aspect("advance-approach", Pace.FULL, Pace.FULL, Pace.STOP),
        Aspect("approach-medium", Pace.FULL, Pace.MEDIUM, Pace.FULL),
        Aspect("approach-slow", Pace.FULL, Pace.SLOW, Pace.FULL),
        Aspect("approach", Pace.FULL, Pace.STOP),
        Aspect("medium-clear", Pace.MEDIUM, Pace.FULL, Pace.FULL),
        Aspect("slow-clear", Pace.SLOW, Pace.FULL, Pace.FULL),
        Aspect("restricting", Pace.RESTRICTED, Pace.STOP),
        Aspect("stop-and-proceed", Pace.STOP, Pace.STOP),
        Aspect("stop", Pace.STOP, Pace.STOP),
    )
}
"""Every aspect, from the least restrictive to the most."""

STOP = ASPECTS["stop"]
