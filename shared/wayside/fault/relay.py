"""Faults of a relay."""

from typing import ClassVar

from wayside.fault.fault import Fault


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
