"""Faults of lamps, relays, supplies and switches."""

from collections.abc import Collection
from typing import ClassVar

from pydantic import Field

from wayside.fault.fault import Fault
from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError


class LampOut(Fault):
    """A signal's lamps burn out."""

    kind = "lamp-out"
    targets = "signal"
    head: int | None = Field(default=None, ge=1, description="which head, from 1 at the top; all of them")

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if (self.head or 1) > (heads := len(plan.track.signals[self.name].rest)):
            raise BadInputError(f"{self.target} has no head {self.head}; it has {heads}")


class RelayFault(Fault):
    targets = "relay"
    held_up: ClassVar[bool]
    trouble: ClassVar[str]


class RelayOpen(RelayFault):
    """A relay's coil is open, so it stays down."""

    kind = "relay-open"
    held_up = False
    trouble = "its coil is open"


class RelayStuck(RelayFault):
    """A relay is held up, whatever its coil says."""

    kind = "relay-stuck"
    wrong_side = True
    held_up = True
    trouble = "it is stuck"


class PowerLoss(Fault):
    """A source of power fails, or a power line is cut."""

    kind = "power-loss"
    targets = "supply"


class SwitchObstructed(Fault):
    """Something lies in the points, so that they cannot close on the other side."""

    kind = "switch-obstructed"
    targets = "switch"


class SwitchOpen(Fault):
    """The points stand open, and indicate neither way."""

    kind = "switch-open"
    targets = "switch"


class WireBreak(Fault):
    """A wire on the pole line breaks."""

    kind = "wire-break"
    targets = "line"
