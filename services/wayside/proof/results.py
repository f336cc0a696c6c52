"""The rulings on a line's cases, gathered into one for each claim."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from wayside.parsing.errors import listing
from wayside.proof.claims import CAN_CLEAR, HOLDS, Claim, Ruling
from wayside.proof.model.troubles import Weather
from wayside.proof.prover import ProofCase, Prover

_WEATHERS = {
    Weather.NONE: "",
    Weather.POWER: "with a loss of power",
    Weather.FAULT: "with a fault",
    Weather.LINK: "in an outage",
    Weather.AFTERMATH: "after an outage",
}
_NOT_TRIED = Ruling("undecided", reason="the time ran out before it was tried")


@dataclass
class Judgement:
    claim: Claim
    ruling: Ruling
    drill: str | None = None
    """The path of the drill that refutes it."""


@dataclass
class Proofs:
    line: str
    location: str | None
    faults: int
    assumptions: list[str]
    properties: list[Judgement]
    clearings: list[Judgement]
    """Whether each signal can clear, for each of its routes. One that cannot is `refuted`."""

    seconds: float
    interrupted: bool

    def count(self, verdict: str) -> int:
        return sum(each.ruling.verdict == verdict for each in self.properties)

    @property
    def exit_status(self) -> int:
        if self.count("refuted"):
            return 1
        examined = self.properties and all(each.ruling.verdict != "undecided" for each in self.clearings)
        return 0 if examined and not self.count("undecided") else 3


def judge(prover: Prover, rulings: Mapping[ProofCase, Ruling]) -> tuple[list[Judgement], list[Judgement]]:
    """The properties, and the clearings. A claim is proved only if every one of its cases is."""
    cases: dict[int, dict[ProofCase, Ruling]] = {number: {} for number in range(len(prover.claims))}
    for case in prover.cases:
        cases[case.claim][case] = rulings.get(case, _NOT_TRIED)
    judged = [Judgement(prover.claims[n], _combine(own, prover.unmodelled.get(n))) for n, own in cases.items()]
    properties = [each for each in judged if each.claim.rule not in (CAN_CLEAR, HOLDS)]
    clearings = [each for each in judged if each.claim.rule == CAN_CLEAR]
    dead = {each.claim.address for each in clearings}
    dead -= {each.claim.address for each in clearings if each.ruling.verdict != "refuted"}
    for each in properties:
        if each.claim.address in dead and each.ruling.verdict == "proved":
            each.ruling = Ruling("undecided", each.ruling.seconds, "the signal can never clear, so the proof is empty")
    return properties, clearings


def _combine(rulings: Mapping[ProofCase, Ruling], unmodelled: str | None) -> Ruling:
    seconds = sum(each.seconds for each in rulings.values())
    if refuted := next((each for each in rulings.values() if each.verdict == "refuted"), None):
        return replace(refuted, seconds=seconds)
    if unmodelled:
        return Ruling("undecided", seconds, unmodelled)
    if not (undecided := {case: each for case, each in rulings.items() if each.verdict == "undecided"}):
        return Ruling("proved", seconds)
    case, ruling = min(undecided.items(), key=lambda each: (each[1] is _NOT_TRIED, each[1].depth))
    doubtful = {each.weather for each in undecided}
    held = [_WEATHERS[each] for each in dict.fromkeys(each.weather for each in rulings) if each not in doubtful]
    reason = f"{_WEATHERS[case.weather]}, {ruling.reason}".removeprefix(", ")
    reason += f"; it is proved {listing(held)}" if held else ""
    return Ruling("undecided", seconds, reason, min(each.depth for each in undecided.values()))
