"""The part of a system that a proof keeps, and what one proof can tell the next about choosing it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import Bit
from wayside.proof.solving.orderings import TIMING, Ordering, Pattern, enforce, orderings_of
from wayside.proof.solving.system import Latch, System


@dataclass
class Experience:
    """It names nothing, and only saves time: whatever is kept, a proof is a proof."""

    roles: dict[str, int] = field(default_factory=dict)
    """Those of the latches that were kept, each with the greatest distance at which one was."""

    needed: dict[Pattern, None] = field(default_factory=dict)
    seen: dict[Pattern, None] = field(default_factory=dict)
    """The patterns of the orderings that were kept, and of all that any run has broken."""

    from_rest: bool = False
    unfinished: bool = False
    """Whether it is from an earlier try at the same claim."""

    def add(self, other: "Experience") -> None:
        self.roles |= {role: max(far, self.roles.get(role, 0)) for role, far in other.roles.items()}
        self.needed |= other.needed
        self.seen |= other.seen
        self.from_rest |= other.from_rest


class Abstraction:
    def __init__(self, system: System, bad: Bit, lemmas: Sequence[Bit], place: str, known: Experience) -> None:
        """`lemmas` hold at every step, as earlier proofs have shown."""
        self._system, self._bad, self._lemmas = system, bad, lemmas
        self.places = {place}
        self.kept: set[Latch] = set()
        self.orderings: dict[Ordering, None] = {}
        self.seen = dict(known.seen)
        self.resumed = known.unfinished and bool(known.roles)
        self.from_rest = known.from_rest
        """Otherwise a run may start in any settled state, of which rest is one. That spares it clearing a signal."""

        if known.roles:
            cone = Cone(system, bad, lambda it, far: it.minor or far <= known.roles.get(it.role, -1))
            self.kept = {each for each in cone.latches if not each.minor}
            self.orderings = dict.fromkeys(orderings_of(known.needed, cone.waits))
            self.widen(each for each in cone.latches if not each.minor and not self.is_near(each))

    def narrow(self) -> Cone:
        def keep(latch: Latch, _: int) -> bool:
            return latch in self.kept or latch.role == TIMING or (latch.minor and self.is_near(latch))

        cone = Cone(self._system, self._bad, keep)
        waits = cone.waits
        cone.require(self._lemmas)
        cone.require(enforce(self._system, each, waits) for each in self.orderings if each.long in waits)
        return cone

    def wide(self) -> Cone:
        """All of the places that it has come to."""
        cone = Cone(self._system, self._bad, lambda latch, _: self.is_near(latch))
        cone.require(self._lemmas)
        return cone

    def loose(self, cone: Cone) -> set[Latch]:
        return {each for each in cone.latches if each.loose and not self.from_rest}

    def is_near(self, latch: Latch) -> bool:
        return not latch.places or not self.places.isdisjoint(latch.places)

    def widen(self, latches: Iterable[Latch]) -> None:
        for latch in latches:
            self.places.update(latch.places)

    def order(self, ordering: Ordering) -> bool:
        """Whether it is new."""
        fresh = ordering not in self.orderings
        self.orderings[ordering] = self.seen[ordering.pattern] = None
        return fresh

    def experience(self) -> Experience:
        learned = Experience({}, dict.fromkeys(each.pattern for each in self.orderings), self.seen, self.from_rest)
        for latch, far in self.narrow().distances.items():
            if latch.role != TIMING and not latch.minor:
                learned.roles[latch.role] = max(learned.roles.get(latch.role, 0), far)
        return learned
