"""Which relays stand for a route, and which hold it. They are found from how the house behaves, and not by name."""

import math
from collections.abc import Collection, Mapping
from functools import cache, cached_property

from wayside.line.track.network import Circuit, Signal
from wayside.proof.model.energies import live
from wayside.proof.model.model import Model
from wayside.proof.rules.book import Lies
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import Bit, all_of, any_of
from wayside.proof.solving.unrolling import Unrolling


class Holders:
    """Of one route. They are the sticks and timers that are up at rest, and down whenever its signal is clear."""

    def __init__(self, model: Model, signal: Signal, lies: Lies) -> None:
        self._model, self._signal, self._lies = model, signal, lies
        self._relays = model.plan.houses[signal.house].relays
        self._at_rest = model.rest.fronts.get(signal.house, {})
        self._under = cache(self._find_under)
        self._memory = cache(self._make_memory)

    def is_set(self, model: Model) -> Bit:
        """Whether the house has settled with its sticks as they are when it clears the signal for this route."""
        stand = (~self._up(model, name) if self._at_rest.get(name) else self._up(model, name) for name in self._moved)
        return model.clock.event & all_of(stand)

    def for_a_time(self, model: Model) -> list[Bit]:
        """For each that is down on no other's word, whether it has stayed down since the route was set."""
        first = (each for each in self._down if set(self._relays[each].coil.names) & set(self._down) <= {each})
        return [self._memory(model, name) for name in first]

    def under_a_train(self, model: Model, circuit: Circuit) -> list[Bit]:
        """The same, for each that a train in a circuit keeps from picking up."""
        return [self._memory(model, name) for name in self._under(circuit)]

    def _make_memory(self, model: Model, relay: str) -> Bit:
        down, is_set = ~self._up(model, relay), self.is_set(model)
        name = f"{relay} has held a route of {self._signal.name}"
        memory = model.system.latch(name, "has held", lambda latch: down & any_of([latch.bit, is_set]))
        return down & (model.system.minor(memory) | is_set)

    def _up(self, model: Model, relay: str) -> Bit:
        return live(model.rack(self._signal.house).front(relay))

    @cached_property
    def _moved(self) -> list[str]:
        model = self._model
        as_at_rest = {
            name: self._up(model, name) if self._at_rest.get(name) else ~self._up(model, name)
            for name, relay in self._relays.items()
            if name in relay.coil.names or relay.action.kind == "time-element"
        }
        return self._never_with(model.mast(self._signal.name).proceed & model.lying(self._lies), as_at_rest)

    @cached_property
    def _down(self) -> list[str]:
        return [name for name in self._moved if self._at_rest.get(name)]

    def _find_under(self, circuit: Circuit) -> list[str]:
        model, system = self._model, self._model.system
        latches = {name: system.latches[self._up(model, name).variable] for name in self._down}
        picks, occupied = (
            {name: ~each.bit & each.next for name, each in latches.items()},
            model.traffic.occupied(circuit),
        )
        with_one, without = (self._never_with(each, picks, latches.values()) for each in (occupied, ~occupied))
        return [name for name in with_one if name not in without]

    def _never_with(self, state: Bit, bits: Mapping[str, Bit], unsettled: Collection[object] = ()) -> list[str]:
        house = self._signal.house
        cone = Cone(self._model.system, state, lambda it, _: house in (it.places or [house]) and it not in unsettled)
        cone.watch(bits.values())
        with Unrolling(cone, math.inf) as unrolling:
            return sorted(unrolling.never_with(bits))
