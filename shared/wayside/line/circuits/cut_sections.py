"""Code that is repeated past a cut section may be stale, so a signal waits to see it last."""

from collections.abc import Iterable

from wayside.line.circuits.wiring import Wiring
from wayside.line.plan import House
from wayside.line.track.network import Way


def fit_lasting_code(wiring: Wiring, house: House, prefix: str, ahead: Way, typicals: Iterable[str]) -> str:
    """What `<lasting>` stands for at one end of a block: a plain wire, unless there is a cut and the word is used."""
    description = wiring.plan.description
    fitted = (description.typicals[name] for name in typicals if name in description.typicals)
    used = any("<lasting>" in relay.coil for typical in fitted for relay in typical.relays.values())
    block = ahead.block(dict.fromkeys(wiring.plan.track.switches, "normal"))
    if not used or "beyond-a-cut" not in description.typicals or len({way.segment.circuit for way in block}) < 2:
        return "1"
    wiring.install_named(("locations", house.name), ["beyond-a-cut"], house, {"s": prefix})
    return f"{prefix}LCR"
