"""What one proof can tell the next about which latches to keep.

It names nothing, and only saves time: whatever is kept, a proof is a proof.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from wayside.proof.solving.logic import Bit
from wayside.proof.solving.orderings import Pattern
from wayside.proof.solving.starts import Start
from wayside.proof.solving.system import Latch, System

Trail = dict[str, "Trail"]
"""The roles to follow from some latches to those that they depend on, each with the trail onward from there."""


@dataclass
class Experience:
    trail: Trail = field(default_factory=dict)
    needed: dict[Pattern, None] = field(default_factory=dict)
    seen: dict[Pattern, None] = field(default_factory=dict)
    """The patterns of the orderings that were kept, and of all that any run has broken."""

    lemmas: set[str] = field(default_factory=set)
    """The sorts of those that were taken up."""

    depth: int = 0
    """Of the deepest sketch that was finished."""

    start: Start = Start.ANYWHERE
    unfinished: bool = False
    """Whether it is from an earlier try at the same claim."""

    def add(self, other: "Experience") -> None:
        _merge(self.trail, other.trail)
        self.needed |= other.needed
        self.seen |= other.seen
        self.lemmas |= other.lemmas
        self.depth = max(self.depth, other.depth)
        self.start = max(self.start, other.start)


def follow(system: System, bits: Iterable[Bit], trail: Trail) -> set[Latch]:
    found, pending = set[Latch](), [(_leaves(system, bits), trail)]
    for latches, onward in pending:
        for role, group in _by_role(latches).items():
            if role in onward:
                found.update(group)
                pending += [(_causes(system, group), onward[role])] if onward[role] else []
    return found


def blaze(system: System, bits: Iterable[Bit], kept: Collection[Latch]) -> Trail:
    """A trail that leads to all the kept latches, and to as few others as it can."""
    root: Trail = {}
    unvisited = set(kept)
    forks = [(root, role, group) for role, group in _by_role(_leaves(system, bits)).items()]
    while forks := [each for each in forks if not unvisited.isdisjoint(each[2])]:
        trail, role, group = min(forks, key=lambda fork: sum(each not in kept for each in fork[2]))
        fresh = [each for each in group if each in unvisited]
        unvisited.difference_update(fresh)
        trail[role] = {}
        forks += ((trail[role], *each) for each in _by_role(_causes(system, fresh)).items())
    return root


def _merge(into: Trail, other: Trail) -> None:
    for role, onward in other.items():
        _merge(into.setdefault(role, {}), onward)


def _by_role(latches: Iterable[Latch]) -> dict[str, list[Latch]]:
    groups: dict[str, list[Latch]] = {}
    for latch in dict.fromkeys(latches):
        groups.setdefault(latch.role, []).append(latch)
    return groups


def _leaves(system: System, bits: Iterable[Bit]) -> list[Latch]:
    return [system.latches[each] for bit in bits for each in sorted(system.leaves(bit)) if each in system.latches]


def _causes(system: System, latches: Iterable[Latch]) -> list[Latch]:
    return [cause for latch in latches for cause in _causes_of(system, latch)]


@lru_cache(maxsize=1 << 14)
def _causes_of(system: System, latch: Latch) -> list[Latch]:
    return [each for each in _leaves(system, [latch.next]) if each is not latch]
