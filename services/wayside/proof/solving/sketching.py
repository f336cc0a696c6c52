"""Short searches of whole houses: for the latches that a proof will need, and for a run that breaks a claim."""

from collections.abc import Iterable
from typing import NamedTuple

from wayside.proof.solving.abstraction import Lemma
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.orderings import Ordering, Pattern, enforce, orderings_of
from wayside.proof.solving.runs import ModelRun
from wayside.proof.solving.system import Latch
from wayside.proof.solving.timing import find_haste, stints_of
from wayside.proof.solving.unrolling import Unrolling

_CONFLICTS_TO_DROP_ONE = 1000


class Needs(NamedTuple):
    """What keeps a claim from being broken in a few steps."""

    latches: set[Latch]
    orderings: list[Ordering]
    lemmas: list[Lemma]


class Sketch(NamedTuple):
    """A run that may break a claim."""

    run: ModelRun
    outsiders: list[Latch]
    """The freed latches that it needs to move, or else to be away from rest."""


class Sketcher:
    def __init__(
        self, cone: Cone, patterns: dict[Pattern, None], deadline: float, lemmas: Iterable[Lemma] = ()
    ) -> None:
        """It adds to `patterns` those that it finds."""
        self._cone, self._patterns, self._waits = cone, patterns, cone.waits
        self._unrolling = Unrolling(cone, deadline)
        for lemma in lemmas:
            self._unrolling.require(lemma, ~lemma.breach)

    def __enter__(self) -> "Sketcher":
        return self

    def __exit__(self, *failure: object) -> None:
        self._unrolling.close()

    def from_any_settled_state(self, depth: int) -> Needs | Sketch:
        return self._search(depth, []) or self._needs()

    def from_rest(self, depth: int) -> Sketch | None:
        return self._search(depth, [self._unrolling.at_rest(each) for each in self._cone.latches if each.loose])

    def _search(self, depth: int, anchors: list[int]) -> Sketch | None:
        cone, unrolling = self._cone, self._unrolling
        unrolling.deepen(depth)
        while True:
            for ordering in orderings_of(self._patterns, self._waits):
                if ordering not in unrolling.switches:
                    unrolling.require(ordering, enforce(cone.system, ordering, self._waits))
            switches = sorted(unrolling.switches.items(), key=lambda each: isinstance(each[0], Latch))
            if not unrolling.solve(assumed := [*(switch for _, switch in switches), *anchors]):
                return None
            # The plainer the run, the fewer waits are running in it by chance.
            outsiders = self._refused(assumed, unrolling.steady)
            outsiders += self._refused(assumed, self._at_rest(cone.freed))
            self._refused(assumed, self._at_rest(each for each in cone.latches if each.loose and not anchors))
            hastes = find_haste(stints_of(self._waits, cone.system.event, unrolling.steps()))
            if not (fresh := [each.pattern for each in hastes if each.pattern not in self._patterns]):
                return Sketch(unrolling.sketch(), outsiders)
            self._patterns[fresh[0]] = None

    def _at_rest(self, latches: Iterable[Latch]) -> dict[Latch, int]:
        return {each: self._unrolling.at_rest(each) for each in latches}

    def _refused(self, assumed: list[int], wishes: dict[Latch, int]) -> list[Latch]:
        """Give up wishes, the nearest first, until the claim can be broken with the rest. Those are then assumed."""
        left, refused = dict(wishes), []
        while not self._unrolling.solve([*assumed, *left.values()]):
            core = self._unrolling.core()
            refused.append(next(latch for latch, literal in left.items() if literal in core))
            del left[refused[-1]]
        assumed += left.values()
        return refused

    def _needs(self) -> Needs:
        """Drop each part in turn, faults first and then the farthest, if the search still fails without it."""
        unrolling, switches = self._unrolling, self._unrolling.switches
        latches = sorted((each for each in switches if isinstance(each, Latch)), key=lambda each: bool(each.group))
        orderings = [each for each in switches if isinstance(each, Ordering)]
        lemmas = [each for each in switches if isinstance(each, Lemma)]
        needed, core = [switches[each] for each in latches if each.minor], unrolling.core()
        left = [switches[each] for each in (*lemmas, *orderings, *(each for each in latches if not each.minor))]
        while left := [each for each in left if each in core]:
            last = left.pop()
            if unrolling.solve([*needed, *left], _CONFLICTS_TO_DROP_ONE) is False:
                core = unrolling.core()
            else:
                needed.append(last)
        kept = set(needed)
        return Needs(
            {each for each in latches if switches[each] in kept and not each.minor},
            [each for each in orderings if switches[each] in kept],
            [each for each in lemmas if switches[each] in kept],
        )
