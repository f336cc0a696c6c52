"""The part of a system that a proof keeps."""

import logging
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.experience import Experience, blaze, follow
from wayside.proof.solving.logic import Bit
from wayside.proof.solving.orderings import TIMING, Ordering, enforce, orderings_of
from wayside.proof.solving.starts import Start, restrict
from wayside.proof.solving.system import Latch, System

_log = logging.getLogger(__name__)


class Lemma(NamedTuple):
    """A breach that an earlier proof has ruled out."""

    sort: str
    breach: Bit


class Abstraction:
    def __init__(
        self, system: System, bad: Bit, given: Bit, lemmas: Sequence[Lemma], place: str, known: Experience
    ) -> None:
        """Only runs in which something is `given` throughout are looked at."""
        self._system, self._bad, self._given, self.lemmas = system, bad, given, lemmas
        self.places, self.start = {place}, known.start
        self.taken = [each for each in lemmas if each.sort in known.lemmas]
        self.kept = {each for each in follow(system, self._roots, known.trail) if not each.minor}
        self.widen(each for each in sorted(self.kept, key=repr) if not self.is_near(each))
        self.orderings: dict[Ordering, None] = {}
        self.orderings = dict.fromkeys(orderings_of(known.needed, self.narrow().waits) if known.needed else ())
        self.seen, self.depth = dict(known.seen), known.depth
        self.resumed = known.unfinished

    @property
    def from_rest(self) -> bool:
        return self.start is Start.REST

    def start_nearer_rest(self) -> None:
        self.start = Start(self.start + 1)
        _log.debug("start: %s", self.start.name)

    def narrow(self, also: Collection[Latch] = ()) -> Cone:
        def keep(latch: Latch, _: int) -> bool:
            return latch in self.kept or latch in also or latch.role == TIMING or (latch.minor and self.is_near(latch))

        cone = Cone(self._system, self._bad, keep)
        cone.require([self._given, *(~each.breach for each in self.taken)])
        restrict(cone, self.start)
        waits = cone.waits
        cone.require(enforce(self._system, each, waits) for each in self.orderings if each.long in waits)
        return cone

    def wide(self) -> Cone:
        """All of the places that it has come to."""
        cone = Cone(self._system, self._bad, lambda latch, _: self.is_near(latch))
        cone.require([self._given])
        cone.watch(each.breach for each in self.taken)
        restrict(cone, self.start)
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
        trail = blaze(self._system, self._roots, {each for each in self.narrow().latches if each.role != TIMING})
        needed, lemmas = dict.fromkeys(each.pattern for each in self.orderings), {each.sort for each in self.taken}
        return Experience(trail, needed, self.seen, lemmas, self.depth, self.start)

    @property
    def _roots(self) -> list[Bit]:
        return [self._bad, *(each.breach for each in self.taken)]
