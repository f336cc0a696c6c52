"""Which of the monitor's findings refute a claim."""

from collections.abc import Iterable

from wayside.monitor.findings import Finding
from wayside.proof.claims import Claim

_UNDER_OR_AHEAD = ("derailment", "route-locking")
"""The model cannot tell whether a train is on a switch or only coming to it, so either does for the other."""


def refutation(claim: Claim, violations: Iterable[Finding]) -> Finding | None:
    return next((each for each in violations if _refutes(claim, each)), None)


def _refutes(claim: Claim, finding: Finding) -> bool:
    """A finding `involves` its neighbours too, such as the next signal. Only its message says which is to blame."""
    name, message = claim.address.partition("/")[2], finding["message"]
    if finding["rule"] not in (_UNDER_OR_AHEAD if claim.rule in _UNDER_OR_AHEAD else (claim.rule,)):
        return False
    match claim.rule:
        case "derailment":
            return bool(message.startswith(f"switch {name} moved "))
        case "route-locking":
            # Points that a fault has opened derail a train whatever the locking does, so they must have moved.
            moved = (f"switch {each} moved {how} " for each in claim.locks for how in ("under", "ahead of"))
            on_the_points = message.startswith(tuple(moved))
            passed = message.endswith(f" passed signal {name}")
            return bool(passed or (on_the_points and claim.address in finding["involves"]))
        case "time-locking":
            return f" signal {name} was taken " in message
        case "conflicting-routes" if f" while {name} is clear " in message:
            return True
    return bool(finding["address"] == claim.address)
