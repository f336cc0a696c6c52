"""Steps on the way to `route-locking` and `time-locking`: some relay stays down for as long as a route must be held.

Each is far easier to prove than the rule, and serves for every switch and rival of the route. None is a claim of ours,
for a plant may hold its routes in some other way.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cache, cached_property

from wayside.line.track.network import Circuit, Signal
from wayside.proof.claims import HOLDS, Claim
from wayside.proof.model.energies import live
from wayside.proof.model.model import Model
from wayside.proof.rules.book import Book, Hazard, Lies, Obligation, by_circuit
from wayside.proof.rules.followed import follow_routes, overrun
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import Bit, any_of
from wayside.proof.solving.unrolling import Unrolling

FOR_A_TRAIN, FOR_A_TIME, AFTER_AN_OVERRUN = "held for a train", "held for a time", "held after an overrun"


def holding_obligation(book: Book, calm: Model, signal: Signal, timed: bool) -> Obligation:
    """`calm` is a model with no trouble."""
    claim = Claim(HOLDS, f"signal/{signal.name}", f"some relay holds each route of {signal.name}")
    return Obligation(claim, signal.house, _Holders(book, calm, signal, timed).picking_up)


class _Holders:
    """A relay that holds a route is a stick or a timer, is up at rest, and is down while the signal is clear."""

    def __init__(self, book: Book, calm: Model, signal: Signal, timed: bool) -> None:
        self._book, self._calm, self._signal, self._timed = book, calm, signal, timed
        self._relays = book.plan.houses[signal.house].relays
        self._of_route = cache(self._find_for_route)
        self._of_circuit = cache(self._find_for_circuit)

    def picking_up(self, model: Model) -> Iterator[Hazard]:
        signal = self._signal
        yield from self._under_a_train(FOR_A_TRAIN, model, model.mast(signal.name).proceed)
        if self._timed:
            for lies, _ in self._book.blocks(signal):
                down = self._down(lies)
                for first in (each for each in down if set(self._relays[each].coil.names) & set(down) <= {each}):
                    yield Hazard(FOR_A_TIME, model.withdrawal(signal.name).holds(lies) & self._up(model, first))
            yield from self._under_a_train(AFTER_AN_OVERRUN, model, overrun(model, signal))

    def _under_a_train(self, sort: str, model: Model, allowed: Bit) -> Iterator[Hazard]:
        for lies, ways, trains in follow_routes(model, self._signal, allowed):
            trains[0] |= model.clock.event & allowed & model.lay(lies)
            held = (self._of_circuit(self._down(lies), cell[0].segment.circuit) for cell in by_circuit(ways))
            pairs = zip(trains, held, strict=True)
            yield Hazard(sort, any_of(train & self._up(model, name) for train, names in pairs for name in names))

    def _up(self, model: Model, relay: str) -> Bit:
        return live(model.rack(self._signal.house).front(relay))

    def _down(self, lies: Lies) -> tuple[str, ...]:
        return self._of_route(tuple(lies.items()))

    def _find_for_route(self, lies: tuple[tuple[str, bool], ...]) -> tuple[str, ...]:
        clear = self._calm.mast(self._signal.name).above_restricting & self._calm.lying(dict(lies))
        return self._never_with(clear, self._remembering, ())

    def _find_for_circuit(self, down: tuple[str, ...], circuit: Circuit) -> tuple[str, ...]:
        """Those that a train in it keeps from picking up, whatever the others do."""
        calm, system = self._calm, self._calm.system
        latches = {name: system.latches[self._remembering[name].variable] for name in down}
        picks = {name: ~each.bit & each.next for name, each in latches.items()}
        occupied = calm.traffic.occupied(circuit)
        kept_down = self._never_with(occupied & system.beat, picks, down)
        return tuple(set(kept_down) - set(self._never_with(~occupied & system.beat, picks, down)))

    def _never_with(self, state: Bit, bits: Mapping[str, Bit], free: tuple[str, ...]) -> tuple[str, ...]:
        """In a house that has settled, but for the `free` relays."""
        house, freed = self._signal.house, {self._remembering[name].variable for name in free}
        cone = Cone(self._calm.system, state, lambda it, _: house in it.places and it.bit.variable not in freed)
        cone.watch(bits.values())
        with Unrolling(cone, math.inf) as unrolling:
            return tuple(sorted(unrolling.never_with(bits))) if bits else ()

    @cached_property
    def _remembering(self) -> dict[str, Bit]:
        at_rest = self._calm.rest.fronts.get(self._signal.house, {})
        return {
            name: self._up(self._calm, name)
            for name, relay in self._relays.items()
            if at_rest.get(name) is True and (name in relay.coil.names or relay.action.kind == "time-element")
        }
