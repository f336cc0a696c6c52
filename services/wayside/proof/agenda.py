"""Which case to try next, and for how long.

Cases of one family need much the same relays. So one of them goes first, and the rest wait for what it learns. A case
that runs out of time goes behind all the others, with its family, and takes up later where it left off.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from wayside.proof.claims import HOLDS, Ruling
from wayside.proof.model.troubles import Weather
from wayside.proof.prover import LEMMAS, Decision, ProofCase, Prover
from wayside.proof.rules.holding import FOR_A_TRAIN
from wayside.proof.solving.experience import Experience

_FIRST_TURN_S = 15.0
_GROWTH = 3


class Turn(NamedTuple):
    case: ProofCase
    seconds: float
    known: Experience
    lemmas: list[ProofCase]


class Agenda:
    def __init__(self, prover: Prover) -> None:
        self._prover = prover
        self._waiting = sorted(
            prover.cases,
            key=lambda it: (
                it.sort.endswith("afar"),
                list(Weather).index(it.weather),
                it.sort not in LEMMAS,
                it.sort != FOR_A_TRAIN,
            ),
        )
        cases = set(prover.cases)
        self._helps = {
            case: [
                each for each in prover.lemmas_for(case) if prover.claims[each.claim].rule == HOLDS and each in cases
            ]
            for case in cases
        }
        self._done: set[ProofCase] = set()
        self._running: set[ProofCase] = set()
        self._known: dict[Hashable, Experience] = defaultdict(Experience)
        """By family, and by case for one that has run out of time."""

        self._tried: set[Hashable] = set()
        self._setbacks: Counter[Hashable] = Counter()
        self._refuted: set[int] = set()
        self._given: dict[ProofCase, list[ProofCase]] = {}
        self._from_anywhere: set[ProofCase] = set()
        """Those that were proved from any settled state, and not only from rest."""

        self.rulings: dict[ProofCase, Ruling] = {}

    @property
    def settled(self) -> int:
        return len(self._prover.cases) - len(self._waiting) - len(self._running)

    def take(self, seconds_left: float) -> Turn | None:
        if not self._waiting:
            return None
        busy = {each.family for each in self._running} - self._tried
        unsettled = {self._prover.stands_in_for(each) for each in (*self._waiting, *self._running)}
        if not (ready := [each for each in self._waiting if each not in unsettled]):
            return None
        case = min(ready, key=lambda each: (self._lateness(each), each.family in busy))
        self._waiting.remove(case)
        self._running.add(case)
        seconds = min(_FIRST_TURN_S * _GROWTH ** self._setbacks[case], seconds_left)
        proved = [each for each in self._prover.lemmas_for(case) if self._is_proved(each)]
        self._given[case] = proved
        return Turn(case, seconds, self._known.get(case) or self._known[case.family], proved)

    def record(self, case: ProofCase, outcome: Decision) -> None:
        ruling, family = outcome.ruling, case.family
        ruling.seconds += self.rulings[case].seconds if case in self.rulings else 0
        self.rulings[case] = ruling
        self._running.discard(case)
        self._tried.add(family)
        self._done.update(() if outcome.out_of_time else [case])
        if ruling.verdict == "refuted":
            self._refuted.add(case.claim)
            self._waiting = [each for each in self._waiting if each.claim != case.claim]
        elif ruling.verdict == "proved":
            self._known[family].add(outcome.learned or Experience())
            del self._setbacks[family]
            if outcome.learned and not outcome.learned.from_rest and self._from_anywhere.issuperset(self._given[case]):
                self._from_anywhere.add(case)
                if (twin := self._prover.stands_in_for(case)) and twin in self._waiting:
                    self._waiting.remove(twin)
                    self.rulings[twin] = Ruling("proved")
        elif outcome.out_of_time and case.claim not in self._refuted:
            self._known[case] = replace(outcome.learned or Experience(), unfinished=True)
            self._setbacks.update((case, family))
            self._waiting.append(case)

    def _lateness(self, case: ProofCase) -> float:
        """One that would be hard without a lemma lets that have two tries first."""
        awaited = (each for each in self._helps[case] if each not in self._done)
        late = max((1.5 + self._setbacks[each] + self._setbacks[each.family] for each in awaited), default=0)
        return late + self._setbacks[case] + self._setbacks[case.family]

    def _is_proved(self, case: ProofCase) -> bool:
        return case in self.rulings and self.rulings[case].verdict == "proved"
