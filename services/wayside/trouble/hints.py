"""Hints, from the general to the particular."""

from wayside.fault import KINDS, Spec
from wayside.line.plan import Plan
from wayside.trouble.suspects import houses_of

_METHOD = "Start at the signal's rack. Find a relay that is down and should be up, and work back to what feeds it."
_APPARATUS = {
    "relay": "The trouble is on a rack. Look for a relay that is down though its circuit is made.",
    "circuit": "The trouble is in a track circuit. Meter the rails, and scope the code at both ends.",
    "signal": "The trouble is on the mast. Compare the heads with what the relays call for.",
    "supply": "The trouble is in the power. See which supplies are live.",
    "line": "The trouble is on the pole line. Find a wire that is fed, and dead.",
    "switch": "The trouble is at a switch. Compare the points with what is asked of them.",
    "location": "The trouble is outside the house, in a slide fence or the code line.",
}


def hints(plan: Plan, fault: Spec) -> list[str]:
    racks = " and ".join(f"relay/{house}.*" for house in houses_of(plan, fault["target"])[:2])
    where = [f"The cause is within reach of {racks}."] if racks else []
    return [_METHOD, *where, _APPARATUS[KINDS[fault["kind"]].targets], f"Look hard at {fault['target']}."]
