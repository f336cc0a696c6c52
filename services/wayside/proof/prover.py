"""A line's claims, cut into cases that can each be decided alone."""

import time
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from wayside.line.plan import Plan
from wayside.proof.claims import CAN_CLEAR, HOLDS, Claim, Ruling
from wayside.proof.model.clock import UnmodelledError
from wayside.proof.model.links import DIRECTIONS
from wayside.proof.model.model import Model
from wayside.proof.model.rest import bring_to_rest
from wayside.proof.model.steadiness import unsteadiness
from wayside.proof.model.troubles import Weather
from wayside.proof.reaching import can_be_reached
from wayside.proof.replay.replay import replay
from wayside.proof.rules.book import Book, Obligation
from wayside.proof.rules.clearing import clearing_obligations
from wayside.proof.rules.holding import Holding
from wayside.proof.rules.locking import locking_obligations
from wayside.proof.rules.routes import route_obligations
from wayside.proof.rules.signals import signal_obligations
from wayside.proof.rules.sorts import AT_ONCE, is_hard_in_an_outage, lemma_sorts
from wayside.proof.solving.abstraction import Abstraction, Lemma
from wayside.proof.solving.aiger import write_aiger
from wayside.proof.solving.checker import Checker
from wayside.proof.solving.engine import Engine, OutOfTimeError
from wayside.proof.solving.experience import Experience
from wayside.proof.solving.logic import FALSE, TRUE, Bit
from wayside.proof.telling import tell
from wayside.wire.post import REFRESH_MS

_NO_REACTION_TIME = ("route-locking", "time-locking", HOLDS)
_RECOVERY_MS = 2 * REFRESH_MS

_REPLAY_S, _LAST_REPLAY_S = 5.0, 15.0
"""The time for a replay while the model may yet be widened, and once it cannot be."""


class ProofCase(NamedTuple):
    claim: int
    weather: Weather
    sort: str
    number: int
    direction: str = ""
    """Of the outage, if the case is for only one."""

    @property
    def family(self) -> tuple[Weather, str, str]:
        return self.weather, self.sort, self.direction


class Decision(NamedTuple):
    ruling: Ruling
    learned: Experience | None = None
    aiger: bytes = b""
    out_of_time: bool = False


class Prover:
    def __init__(self, plan: Plan, faults: int = 1, location: str | None = None) -> None:
        self.plan = plan
        book, rest = Book(plan), bring_to_rest(plan)
        self.weathers = [Weather.FAULT if faults else Weather.POWER, Weather.LINK, Weather.AFTERMATH]
        self._models = {each: Model(plan, rest, each) for each in (Weather.NONE, *self.weathers)}
        sources = (signal_obligations, route_obligations, locking_obligations, clearing_obligations)
        self._obligations = [each for source in sources for each in source(book) if location in (None, each.house)]
        rules, holding = {each.claim[:2] for each in self._obligations}, Holding(book, self._models[self.weathers[0]])
        self._obligations += (
            holding.obligation(signal, ("time-locking", f"signal/{name}") in rules)
            for name, signal in plan.track.signals.items()
            if ("route-locking", f"signal/{name}") in rules
        )
        self.claims: list[Claim] = [each.claim for each in self._obligations]
        self._unsteadiness, self._relays_in = cache(unsteadiness), cache(self._find_relays_in)
        self.unmodelled: dict[int, str] = {}
        """The claims that cannot be put to the solver, each with the reason."""

        self._breaches = dict(
            each for number, it in enumerate(self._obligations) for each in self._cases_of(number, it)
        )
        self.cases = list(self._breaches)
        self._by_sort: dict[tuple[str, Weather, str], list[ProofCase]] = {}
        for case in self.cases:
            self._by_sort.setdefault((self._obligations[case.claim].house, case.weather, case.sort), []).append(case)

    def lemmas_for(self, case: ProofCase) -> list[ProofCase]:
        """The cases that would help, if they were proved first."""
        address, house = self.claims[case.claim].address, self._obligations[case.claim].house

        def of(sorts: set[str], own: bool) -> Iterator[ProofCase]:
            found = (each for sort in sorted(sorts) for each in self._by_sort.get((house, case.weather, sort), ()))
            found = (each for each in found if not case.direction or each.direction in ("", case.direction))
            return (each for each in found if (self.claims[each.claim].address == address) == own)

        own, others = lemma_sorts(case.sort)
        related = (each for each in of(others, False) if not self._relays_in(each).isdisjoint(self._relays_in(case)))
        return [*of(own, True), *related]

    def usable(self, case: ProofCase, proved: Collection[ProofCase]) -> list[Lemma]:
        """A lemma for one direction of outage serves for that direction. For them all, it must be proved for each."""

        def serves(lemma: ProofCase) -> bool:
            if lemma.direction in ("", case.direction):
                return True
            return lemma.direction == DIRECTIONS[0] and all(lemma._replace(direction=it) in proved for it in DIRECTIONS)

        address = self.claims[case.claim].address
        return [
            Lemma(each.sort + " elsewhere" * (self.claims[each.claim].address != address), self._breaches[each])
            for each in filter(serves, proved)
        ]

    def _find_relays_in(self, case: ProofCase) -> set[int]:
        system = self._models[case.weather].system
        latches = ((each, system.latches.get(each)) for each in system.leaves(self._breaches[case]))
        return {each for each, latch in latches if latch and latch.name.startswith("relay/") and not latch.minor}

    def decide(
        self, case: ProofCase, engine: Engine, seconds: float, known: Experience, lemmas: Collection[ProofCase]
    ) -> Decision:
        """`lemmas` are cases that have been proved."""
        began, model, house = time.monotonic(), self._models[case.weather], self._obligations[case.claim].house
        try:
            given = model.links.directions.get(case.direction, TRUE)
            abstraction = Abstraction(
                model.system, self._breaches[case], given, self.usable(case, lemmas), house, known
            )
            if case.sort == CAN_CLEAR:
                outcome = _see_if_it_clears(abstraction, engine, began + seconds)
            else:
                outcome = self._prove(case, abstraction, engine, began + seconds)
        except UnmodelledError as error:
            outcome = Decision(Ruling("undecided", reason=str(error)))
        outcome.ruling.seconds = time.monotonic() - began
        return outcome

    def stands_in_for(self, case: ProofCase) -> ProofCase | None:
        """What is proved from any settled state holds after an outage too, and spares that case its own proof.

        Not so if it follows a train, which may have come during the outage.
        """
        twin, follows = case._replace(weather=Weather.AFTERMATH), self.claims[case.claim].rule == "traffic-locking"
        return twin if case.weather is self.weathers[0] and twin in self._breaches and not follows else None

    def _prove(self, case: ProofCase, abstraction: Abstraction, engine: Engine, deadline: float) -> Decision:
        model, reason, engine.depth = self._models[case.weather], "the time ran out", 0
        checker = Checker(abstraction, engine, deadline, model.trains_move_in_peace)
        try:
            for tries, found in enumerate(checker.search(), 1):
                if self.claims[case.claim].rule == HOLDS:
                    return Decision(Ruling("undecided"))
                seconds = min(deadline - time.monotonic(), _REPLAY_S * tries if found.cone.freed else _LAST_REPLAY_S)
                if shown := replay(self.plan, self.claims[case.claim], tell(model, found), seconds):
                    ruling = Ruling("refuted", 0, shown.message, 0, shown.story, shown.steps, shown.violations)
                    return Decision(ruling, aiger=write_aiger(found.cone))
                reason = "the model has a run that breaks it, but the simulator could not be made to follow that run"
            out_of_time = not checker.proved and time.monotonic() >= deadline
        except OutOfTimeError:
            out_of_time = True
        if checker.proved and (doubt := self._unsteadiness(model, frozenset(abstraction.places))):
            return Decision(Ruling("undecided", reason=doubt))
        ruling = Ruling("proved") if checker.proved else Ruling("undecided", reason=reason, depth=engine.depth)
        return Decision(ruling, abstraction.experience(), checker.aiger, out_of_time)

    def _cases_of(self, number: int, obligation: Obligation) -> Iterator[tuple[ProofCase, Bit]]:
        for weather in [Weather.NONE] if obligation.claim.rule == CAN_CLEAR else self.weathers:
            if weather is Weather.AFTERMATH and obligation.claim.rule in _NO_REACTION_TIME:
                continue
            model = self._models[weather]
            try:
                breaches = list(obligation.breaches(model))
            except UnmodelledError as error:
                self.unmodelled[number] = str(error)
                return
            for count, (sort, step) in enumerate(breaches):
                if weather is Weather.AFTERMATH:
                    step &= FALSE if sort in AT_ONCE else model.links.over_for(_RECOVERY_MS + 2 * self.plan.reaction_ms)
                if not step.never or sort == CAN_CLEAR:
                    split = weather is Weather.LINK and is_hard_in_an_outage(sort)
                    for direction in DIRECTIONS if split else [""]:
                        yield ProofCase(number, weather, sort, count, direction), step


def _see_if_it_clears(abstraction: Abstraction, engine: Engine, deadline: float) -> Decision:
    try:
        return Decision(Ruling("proved" if can_be_reached(abstraction, engine, deadline) else "refuted"))
    except OutOfTimeError:
        return Decision(Ruling("undecided", reason="the time ran out", depth=engine.depth), out_of_time=True)
