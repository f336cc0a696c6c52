"""Which relays stand for a route, and which hold it. They are found from how the house behaves, and not by name."""

import math
from functools import cache, cached_property

from wayside.line.track.network import Circuit, Signal
from wayside.proof.model.energies import live
from wayside.proof.model.model import Model
from wayside.proof.model.traffic import VISITORS
from wayside.proof.rules.book import Lies
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import TRUE, Bit, all_of, any_of
from wayside.proof.solving.system import Latch
from wayside.proof.solving.unrolling import Unrolling


class SettledHouse:
    """All the states of a house in which its quick relays have settled, with any fault on or none."""

    def __init__(self, model: Model, house: str) -> None:
        self.model, troubled = model, model.troubles.under_way
        relays = model.plan.houses[house].relays.items()
        names = (name for name, each in relays if name in each.coil.names or each.action.kind == "time-element")
        fronts = ((name, live(model.rack(house).front(name))) for name in names)
        self.remembering = {name: up for name, up in fronts if _is_latched(model, up, f"relay/{house}.{name}")}

        def keep(latch: Latch, _: int) -> bool:
            return house in (latch.places or [house]) and latch.bit.variable != troubled.variable

        cone = Cone(model.system, TRUE, keep)
        cone.watch(self.remembering.values())
        stirring = any_of(wait.running for latch in cone.latches for wait in latch.waits)
        self.is_idle = ~stirring & ~troubled & ~any_of(each.bit for each in cone.latches if each.role in VISITORS)
        self.never_with = Unrolling(cone, math.inf).never_with


class Holders:
    """The sticks and timers that are down whenever a signal is clear for one route, and up when the route is idle."""

    def __init__(self, house: SettledHouse, signal: Signal, lies: Lies) -> None:
        self._house, self._model, self._signal, self._lies = house, house.model, signal, lies
        self._relays = house.model.plan.houses[signal.house].relays
        self._under = cache(self._find_under)
        self._memory = cache(self._make_memory)

    def is_set(self, model: Model) -> Bit:
        """Whether the house has settled with its sticks as they are when it clears the signal for this route."""
        up, down = (self._up(model, name) for name in self._checks), (~self._up(model, name) for name in self._down)
        return model.clock.event & all_of([*up, *down])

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
    def _clear(self) -> Bit:
        return self._model.mast(self._signal.name).proceed & self._model.lying(self._lies)

    @cached_property
    def _checks(self) -> list[str]:
        """Those that are up whenever the signal is clear."""
        return self._house.never_with(self._clear, {name: ~up for name, up in self._house.remembering.items()})

    @cached_property
    def _down(self) -> list[str]:
        model, ups = self._model, self._house.remembering
        down = self._house.never_with(self._clear, ups)
        idle = self._house.is_idle & ~self._clear
        idle &= any_of(~ups[name] for name in self._checks) if self._checks else TRUE
        at_rest = model.rest.fronts.get(self._signal.house, {})
        return self._house.never_with(idle, {name: ~ups[name] for name in down}) or list(filter(at_rest.get, down))

    def _find_under(self, circuit: Circuit) -> list[str]:
        model, system = self._model, self._model.system
        latches = {name: system.latches[self._up(model, name).variable] for name in self._down}
        picks, occupied = (
            {name: ~each.bit & each.next for name, each in latches.items()},
            model.traffic.occupied(circuit),
        )
        with_one, without = (self._house.never_with(each, picks, latches.values()) for each in (occupied, ~occupied))
        return [name for name in with_one if name not in without]


def _is_latched(model: Model, up: Bit, address: str) -> bool:
    """A relay that follows code has no latch of its own."""
    return up.variable in model.system.latches and model.system.latches[up.variable].name == address
