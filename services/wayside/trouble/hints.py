"""Hints, from the general to the particular."""

from wayside.catalog.faults import KINDS
from wayside.fault import Spec
from wayside.field.kinds import APPARATUS_KINDS
from wayside.line.plan import Plan
from wayside.trouble.suspects import houses_of

_METHOD = "Start at the signal's rack. Find a relay that is down and should be up, and work back to what feeds it."
_APPARATUS = {
    **{name: kind.hint for name, kind in APPARATUS_KINDS.items()},
    "relay": "The trouble is on a rack. Look for a relay that is down though its circuit is made.",
    "location": "The trouble is outside the house, in a slide fence or the code line.",
}


def hints(plan: Plan, fault: Spec) -> list[str]:
    racks = " and ".join(f"relay/{house}.*" for house in houses_of(plan, fault["target"])[:2])
    where = [f"The cause is within reach of {racks}."] if racks else []
    return [_METHOD, *where, _APPARATUS[KINDS[fault["kind"]].targets], f"Look hard at {fault['target']}."]
