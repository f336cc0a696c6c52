"""What is to be proved of a line, and what came of trying."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from wayside.drill.actions import Steps

CAN_CLEAR = "can-clear"
"""In the place of a rule, for a claim that something is possible."""

HOLDS = "holds"
"""In the place of a rule, for a claim that is only a help in proving others."""

Verdict = Literal["proved", "refuted", "undecided"]


class Claim(NamedTuple):
    rule: str
    """One of the monitor's."""

    address: str
    """The signal or switch that it is about."""

    text: str
    """What it says, as a sentence."""

    locks: tuple[str, ...] = ()
    """For `route-locking`, the switches in the signal's routes that a plant must hold."""


@dataclass
class Ruling:
    """On a claim, or on one case of it."""

    verdict: Verdict
    seconds: float = 0.0
    reason: str = ""
    """Why it is undecided, or the monitor's words if it is refuted."""

    depth: int = 0
    """If it is undecided, the number of steps within which the last search found nothing."""

    story: list[str] = field(default_factory=list)
    steps: Steps = field(default_factory=list)
    violations: list[str] = field(default_factory=list)
    """If it is refuted: what happens, the steps of the drill, and every rule that the drill breaks."""
