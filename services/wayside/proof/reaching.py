"""Whether a state that is wanted can be reached from rest."""

from wayside.proof.solving.abstraction import Abstraction
from wayside.proof.solving.aiger import write_aiger
from wayside.proof.solving.engine import Engine
from wayside.proof.solving.runs import Player
from wayside.proof.solving.unrolling import Unrolling

_DEPTHS = (4, 8, 14)
_CONFLICTS = 3000


def can_be_reached(abstraction: Abstraction, engine: Engine, deadline: float) -> bool:
    """By the logic of its own place and of the next ones, with anything allowed beyond. Raises OutOfTimeError."""
    own = abstraction.wide()
    if own.bad.never:
        return False
    abstraction.widen(own.freed)
    cone = abstraction.wide()
    with Unrolling(cone, deadline) as unrolling:
        assumed = [*unrolling.switches.values(), *(unrolling.at_rest(each) for each in cone.latches if each.loose)]
        for depth in _DEPTHS:
            unrolling.deepen(depth)
            if unrolling.solve(assumed, _CONFLICTS) and Player(cone).breaking(unrolling.sketch())[0]:
                return True
    return all(engine.check(write_aiger(each), deadline) is not None for each in (own, cone))
