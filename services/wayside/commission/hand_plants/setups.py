"""Ways to work a hand-written plant, made up from the track plan and the list of its levers and buttons."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from wayside.commission.rig import SETTLE_MS, Rig, circuits_of, proceeds
from wayside.line.plan import Plan
from wayside.line.track.network import RELAY_END, Circuit, Signal

STEP_MS = 2000
"""How long a shunt that is moved on stands in both circuits, as a train would."""

_GLANCE_MS = 500

Move = tuple[str, str]
"""A lever and a position."""


class Setup(NamedTuple):
    levers: tuple[Move, ...] = ()
    standing: tuple[Circuit, ...] = ()
    """Where other trains stand."""

    walk: tuple[Circuit, ...] = ()
    """A shunt is moved through these, and left in the last."""

    second_offer: bool = False
    """Whether it lets the first proceed picture of each signal on the way go by. Some offer their routes by turns."""

    button: str = ""

    def __str__(self) -> str:
        parts = [f"set {lever} to {position}" for lever, position in self.levers]
        parts += [f"shunted {each.name}" for each in self.standing]
        if self.walk:
            parts.append(f"shunted {' then '.join(each.name for each in self.walk)}")
        parts += [f"pressed {self.button}"] if self.button else []
        return ", ".join(parts) or "nothing"

    def stage(self, plan: Plan) -> Rig:
        """Each is staged on a new line, since nothing says how a hand-written plant is put back as it was."""
        rig = Rig(plan)
        if rig.set(dict(self.levers)):
            rig.wait(STEP_MS)
        for circuit in self.standing:
            rig.shunt(circuit)
        for number, circuit in enumerate(self.walk):
            if number:
                self._wait_at_signal(rig, self.walk[number - 1], circuit)
            rig.shunt(circuit)
            rig.wait(STEP_MS)
            if number:
                rig.lift(self.walk[number - 1])
        if self.button:
            rig.press(self.button)
        return rig

    def _wait_at_signal(self, rig: Rig, rear: Circuit, ahead: Circuit) -> None:
        for signal in rig.plan.track.signals.values():
            if signal.rear.segment.circuit is rear and signal.ahead.segment.circuit is ahead:
                shown = [picture for picture, aspect in signal.aspects.items() if proceeds(aspect)]
                wanted = 2 if self.second_offer and len({signal.aspects[each] for each in shown}) < len(shown) else 1
                offers: set[str] = set()
                for _ in range(SETTLE_MS // _GLANCE_MS):
                    if proceeds(rig.aspect(signal)):
                        offers.add(str(rig.read("signal", [signal.name], "heads")))
                    if len(offers) == wanted:
                        break
                    rig.wait(_GLANCE_MS)


def lever_moves(plan: Plan, signal: Signal) -> list[Move]:
    """Every position of every hand-written lever, the nearest to the signal first."""
    moves = [(lever, position) for lever, positions in plan.levers.items() for position in positions]
    distances = {
        lever: min(_distance_ft(plan, signal, f"lever/{lever}={each}") for each in positions)
        for lever, positions in plan.levers.items()
    }
    derived = {route.lever for plant in plan.plants.values() for route in plant.routes}
    own = [move for move in moves if distances[move[0]] < math.inf and move[0] not in derived]
    return sorted(own, key=lambda move: distances[move[0]])


def _distance_ft(plan: Plan, signal: Signal, wire: str) -> float:
    houses = (plan.houses[name] for name in plan.heard_by.get(wire, ()) if name not in plan.offices)
    return min(
        (plan.track.mileposts.distance_ft(house.milepost, signal.ahead.start) for house in houses), default=math.inf
    )


def setups(plan: Plan, signal: Signal) -> Iterator[Setup]:
    """The simplest first: one thing done, then a train brought up from afar with one thing done, then two things."""
    levers = [move for move in lever_moves(plan, signal) if move[1] != plan.levers[move[0]][0]]
    buttons = [name for name in plan.buttons if _distance_ft(plan, signal, f"button/{name}") < math.inf]
    singles = [Setup(), *(Setup(levers=(move,)) for move in levers), *(Setup(button=name) for name in buttons)]
    nearest, far = (signal.rear.segment.circuit,), tuple(reversed(circuits_of(signal.rear.behind(signals=3))))
    yield from _with_walks(singles, [(), nearest])
    heard = [
        each
        for each in plan.track.circuits.values()
        if signal.house in plan.heard_by.get(each.wire(RELAY_END), ()) and each not in far
    ]
    for setup in (singles[0], *(Setup(standing=(each,)) for each in heard), *singles[1:]):
        yield from (setup._replace(walk=far, second_offer=second) for second in (False, True))
    pairs = [Setup(levers=pair) for pair in combinations(levers, 2) if pair[0][0] != pair[1][0]]
    pairs += [Setup(levers=(move,), button=name) for move in levers for name in buttons]
    yield from _with_walks(pairs, [(), nearest])


def _with_walks(tried: Sequence[Setup], walks: Sequence[tuple[Circuit, ...]]) -> Iterator[Setup]:
    return (setup._replace(walk=walk) for setup in tried for walk in walks)
