"""Which case to try next, and for how long.

Cases of one family need much the same relays. So one of them goes first, and the rest wait for what it learns. A case
that runs out of time goes behind all the others, with its family, and takes up later where it left off. One that has
lemmas lets those go first.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from wayside.proof.claims import Ruling
from wayside.proof.model.troubles import Weather
from wayside.proof.prover import Decision, ProofCase, Prover
from wayside.proof.rules.sorts import AFAR
from wayside.proof.solving.experience import Experience

_FIRST_TURN_S = 10.0
_GROWTH = 4
_TURNS_TO_AWAIT = 3
_ODD_ONES = 2
"""So many in a row may run out of time without holding back a family in which others were proved."""


class Turn(NamedTuple):
    case: ProofCase
    seconds: float
    known: Experience
    lemmas: list[ProofCase]


class Agenda:
    def __init__(self, prover: Prover) -> None:
        self._prover = prover
        order = sorted(prover.cases, key=lambda it: (it.sort.endswith(AFAR), list(Weather).index(it.weather)))
        self._lemmas = {each: prover.lemmas_for(each) for each in order}
        self._awaited = {each: {*filter(self._lemmas.__contains__, self._lemmas[each])} for each in order}
        """What each case would rather wait for. One after an outage may be spared by its twin."""

        for each in order:
            if (twin := prover.stands_in_for(each)) and twin in self._awaited:
                self._awaited[twin].add(each)
        self._waiting = dict.fromkeys(order)
        self._running: set[ProofCase] = set()
        self._known: dict[Hashable, Experience] = defaultdict(Experience)
        """By family, and by case for one that has run out of time."""

        self._tried: set[Hashable] = set()
        self._succeeded: set[Hashable] = set()
        self._setbacks: Counter[Hashable] = Counter()
        self._refuted: set[int] = set()
        self._from_anywhere: set[ProofCase] = set()
        """Those that were proved from any settled state, and not only from rest."""

        self._given: dict[ProofCase, list[ProofCase]] = {}
        self.rulings: dict[ProofCase, Ruling] = {}

    @property
    def settled(self) -> int:
        return len(self._prover.cases) - len(self._waiting) - len(self._running)

    def take(self, seconds_left: float) -> Turn | None:
        if not (case := self._choose()):
            return None
        del self._waiting[case]
        self._running.add(case)
        seconds = min(_FIRST_TURN_S * _GROWTH ** self._setbacks[case], seconds_left)
        proved = self._given[case] = [each for each in self._lemmas[case] if self._is_proved(each)]
        return Turn(case, seconds, self._known.get(case) or self._known[case.family], proved)

    def record(self, case: ProofCase, outcome: Decision) -> None:
        ruling, family = outcome.ruling, case.family
        ruling.seconds += self.rulings[case].seconds if case in self.rulings else 0
        self.rulings[case] = ruling
        self._running.discard(case)
        self._tried.add(family)
        if ruling.verdict == "refuted":
            self._refuted.add(case.claim)
            self._waiting = {each: None for each in self._waiting if each.claim != case.claim}
        elif ruling.verdict == "proved":
            self._known[family].add(outcome.learned or Experience())
            self._succeeded.add(family)
            del self._setbacks[family]
            if outcome.learned and not outcome.learned.start and self._from_anywhere.issuperset(self._given[case]):
                self._from_anywhere.add(case)
                if (twin := self._prover.stands_in_for(case)) and twin in self._waiting:
                    del self._waiting[twin]
                    self.rulings[twin] = Ruling("proved")
        elif outcome.out_of_time and case.claim not in self._refuted:
            self._known[case] = replace(outcome.learned or Experience(), unfinished=True)
            self._setbacks[case] += 1
            self._setbacks[family] += 1
            self._waiting[case] = None

    def _choose(self) -> ProofCase | None:
        """The first of those that are least late."""
        busy = {each.family for each in self._running if each.family not in self._tried or self._setbacks[each]}
        best: tuple[float, ProofCase] | None = None
        for case in self._waiting:
            awaited = [each for each in self._awaited[case] if each in self._waiting or each in self._running]
            if any(each in self._running and self._setbacks[each] < _TURNS_TO_AWAIT for each in awaited):
                continue
            late = self._lateness(case) + _TURNS_TO_AWAIT * bool(awaited)
            if not (late := late + (case.family in busy) * 0.75):
                return case
            best = min(best or (late, case), (late, case), key=lambda each: each[0])
        return best and best[1]

    def _lateness(self, case: ProofCase) -> float:
        """One that has run out of time gets a second turn before the rest of its family get their first."""
        is_hard = self._setbacks[case.family] > _ODD_ONES * (case.family in self._succeeded)
        return self._setbacks[case] or 1.5 * is_hard

    def _is_proved(self, case: ProofCase) -> bool:
        return case in self.rulings and self.rulings[case].verdict == "proved"
