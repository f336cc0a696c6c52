"""Which of the monitor's findings refute a claim."""

from collections.abc import Iterable

from wayside.monitor.findings import Finding
from wayside.proof.claims import Claim

_UNDER_OR_AHEAD = ("derailment", "route-locking")
"""The model cannot tell whether a train is on a switch or only coming to it, so either does for the other."""


def refutation(claim: Claim, violations: Iterable[Finding]) -> Finding | None:
    return next((each for each in violations if _refutes(claim, each)), None)


def _refutes(claim: Claim, finding: Finding) -> bool:
    """A finding also `involves` the next signal, which is not the one to blame. So that is asked only of the rules
    whose findings may have another address than their claims."""
    rule, name = finding["rule"], claim.address.partition("/")[2]
    if claim.rule in _UNDER_OR_AHEAD:
        return rule in _UNDER_OR_AHEAD and claim.address in finding["involves"] and _is_the_plants_doing(finding)
    if rule != claim.rule:
        return False
    if rule == "time-locking":
        return f"signal {name} was taken" in finding["message"]
    return bool(finding["address"] == claim.address or (rule == "conflicting-routes" and _names(finding, name)))


def _names(finding: Finding, signal: str) -> bool:
    return f" while {signal} is clear" in finding["message"]


def _is_the_plants_doing(finding: Finding) -> bool:
    """Points that a fault has opened, or that lay wrong all along, derail a train whatever the locking does."""
    return finding["rule"] == "route-locking" or " moved under " in finding["message"]
