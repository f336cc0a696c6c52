"""The safety rules by name, what the monitor has found, and which findings a drill's list of rules accounts for."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

RULES = {
    "collision": "no two trains touch or are foul of each other, and none strikes a bumper",
    "derailment": "no switch moves under a train, and none is run through or entered open",
    "false-proceed": "a train, a broken rail or a misplaced switch in its block holds a signal at its most restrictive",
    "aspect-sequence": "no aspect promises more than the next signal gives, and no failed lamp makes one read better",
    "conflicting-routes": "no two absolute signals are clear over the same track",
    "time-locking": "a route taken from an approaching train stays locked for its time",
    "route-locking": "the route ahead of a train that has passed its signal stays locked",
    "traffic-locking": "no absolute signal is clear against a train in its block",
    "overrun": "no train passes a Stop without authority, unless the signal fell inside its braking distance",
    "overspeed": "no train takes a turnout or a speed limit well over its speed",
}

NEWER_RULES = ("route-locking", "overspeed")
"""The rules that release 0.1 did not have."""

MOST_FINDINGS = 1000
_PRIVATE = ("violation", "involves", "newer")

Finding = dict[str, Any]
"""Plain data, so that it outlasts a restart of the field."""


class Breach(NamedTuple):
    rule: str
    address: str
    message: str
    involves: Sequence[str] = ()
    """The addresses of the other signals, switches and trains that have a part in it."""

    newer: bool = False
    """Whether release 0.1 let it pass, so that a drill stored then cannot have listed it."""


def record(findings: list[Finding], now: int, breach: Breach, violation: bool = True) -> Finding:
    """Past the limit only the first breach of each rule is kept, so memory is bounded and no verdict changes."""
    finding = {"rule": breach.rule, "at_s": now / 1000, "address": breach.address, "message": breach.message}
    finding |= {"violation": violation, "involves": [breach.address, *breach.involves], "newer": breach.newer}
    if len(findings) < MOST_FINDINGS or (
        violation and not any(each["rule"] == breach.rule and each["violation"] for each in findings)
    ):
        findings.append(finding)
    return finding


def published(finding: Finding) -> Finding:
    """As users see it."""
    return {key: value for key, value in finding.items() if key not in _PRIVATE}


def unexpected(findings: Sequence[Finding], listed: Collection[str], finished: bool) -> list[Finding]:
    """The violations that fail a drill which lists these rules.

    A drill that names no newer rule may date from release 0.1. It is not failed by a newer finding that is part of an
    event which it does list. The listed part may come later, so such findings wait until the drill has finished.
    """
    violations = [each for each in findings if each["violation"]]
    unlisted = [each for each in violations if each["rule"] not in listed]
    if not listed or any(rule in listed for rule in NEWER_RULES):
        return unlisted
    involved = {address for each in violations if each["rule"] in listed for address in each["involves"]}
    apart = [each for each in unlisted if each["newer"]] if finished else []
    while joined := [each for each in apart if not involved.isdisjoint(each["involves"])]:
        involved.update(address for each in joined for address in each["involves"])
        apart = [each for each in apart if each not in joined]
    return [each for each in unlisted if not each["newer"] or each in apart]
