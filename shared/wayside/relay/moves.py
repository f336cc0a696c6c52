"""What a rack remembers of each relay's last move, for a stick relay's contacts cannot say how it came to be so."""

from collections.abc import Collection, Mapping
from enum import Enum
from typing import Any, NamedTuple

from wayside.relay.energy import Energy
from wayside.relay.explain import agreeing
from wayside.relay.relay import Relay


class Occasion(Enum):
    """Something that moves relays, other than a contact in their circuits."""

    STARTED = "started"
    HELD = "held by a fault"
    FREED = "freed of a fault"
    CUT_OFF = "every terminal lost with the link"
    CONNECTED = "every terminal given by a link newly heard"


Stir = Collection[str] | Occasion
"""Why circuits are being read again: the relays and terminals that have just changed, or else the occasion."""


class Impulse(NamedTuple):
    """The contacts that changed at one instant to drive a relay, each with its new front, or else the occasion."""

    at_ms: int
    by: Mapping[str, Energy] | Occasion


class LastMove(NamedTuple):
    at_ms: int
    impulse: Impulse
    """What changed in the relay's own circuit. That was earlier than the move, by its pick-up or release time."""

    origin: Impulse | None
    """The change from outside the rack that led to it, unless the relays in between have moved again."""


Drive = tuple[int, Any, Stir, Impulse | None]
"""An impulse as the rack jots it down in passing: the time, the row of contacts, the stir, and any known origin."""


def impulse_of(relay: Relay, at_ms: int, row: Any, stir: Stir) -> Impulse:
    """Pick out, from all that changed in the rack at one instant, what drove this relay."""
    if isinstance(stir, Occasion):
        return Impulse(at_ms, stir)
    circuits = [relay.coil, relay.knockdown] if relay.knockdown else [relay.coil]
    names = relay.coil.names + relay.knockdown.names if relay.knockdown else relay.coil.names
    fronts = dict(zip(names, row if type(row) is tuple else (row,), strict=False))
    changed = [name for name in stir if name in fronts]
    if len(changed) > 1:
        telling = {name for circuit in circuits for name in agreeing(circuit, fronts)}
        changed = [name for name in changed if name in telling] or changed
    return Impulse(at_ms, {name: fronts[name] for name in changed})
