"""A signal that is taken away from a train which had been told that it could pass."""

from collections.abc import Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING

from wayside.line.aspects import STOP, Aspect, Pace
from wayside.line.track.approach import approach_to, warns_in_advance
from wayside.line.track.network import Circuit, Signal, Way
from wayside.monitor.locking_rules import UNHEARD_OF_MS, early_ms, locking_time_ms
from wayside.proof.model.troubles import Weather
from wayside.proof.solving.logic import FALSE, TRUE, Bit, any_of
from wayside.proof.solving.system import Latch

if TYPE_CHECKING:
    from wayside.proof.model.model import Model

STOPPING_MS = 120_000
"""Takes the place of a plant's time at a headblock, which locks nothing."""


class Withdrawal:
    """It is in force until its time has run, the signal clears again, its trains are gone, or a train passes."""

    def __init__(self, model: "Model", signal: Signal) -> None:
        self._model, self._signal, self._name = model, signal, f"signal/{signal.name}"
        self._approach = approach_to(signal)
        self._high = model.mast(signal.name).above_restricting
        time_ms = STOPPING_MS if signal.name in model.headblocks else locking_time_ms(model.plan, signal)
        troubled = model.weather is Weather.LINK
        self.ms = time_ms - early_ms(time_ms, model.plan.reaction_ms, in_step=not troubled, troubled=troubled)
        system, places = model.system, (signal.house,)
        self._promised = system.latch(f"{self._name} is promised", "promised", self._promise, places)
        self._timing = system.latch(f"{self._name} was taken away", "taken", self._run_time, places)
        self._ways = [way for block in self._approach for way in block.ways]
        self._told = {
            circuit: system.latch(
                f"{self._name} was promised to a train in {circuit.name}", "told", partial(self._tell, circuit), places
            )
            for circuit in dict.fromkeys(way.segment.circuit for way in self._ways)
        }
        self._routes = {TRUE.code: TRUE}
        self._taken = (self._promised | self._timing) & ~self._high

    @cached_property
    def in_force(self) -> Bit:
        """A headblock has no approach locking to release, so it is simpler to let any train overrun it in that time."""
        if self._signal.name in self._model.headblocks:
            return self._taken
        return self._taken & any_of(self._trains.values())

    def holds(self, reversed_: Mapping[str, bool]) -> Bit:
        """Whether it is in force for the route over some facing points, with no other signal to be overrun."""
        model, lies = self._model, self._model.lay(reversed_)
        if lies.code not in self._routes:

            def rule(latch: Latch) -> Bit:
                return (model.clock.event & self._promised).choose(lies, latch.bit)

            taken = model.system.minor(model.system.latch(f"the route taken from {self._name}", "route", rule))
            self._routes[lies.code] = self._promised.choose(lies, taken)
        return self.in_force & model.traffic.overruns_only(self._signal.name) & self._routes[lies.code]

    @cached_property
    def _trains(self) -> dict[Circuit, Bit]:
        """For each circuit of the approach, whether a train in it counts on the signal."""
        model, (nearest, *farther) = self._model, self._approach
        bound = self._bound_for(self._signal, nearest.ways)
        for block in farther:
            distant, coming = block.signal, self._bound_for(block.signal, block.ways)
            onward = self._leads(distant.ahead, self._signal) & self._is_open(distant)
            if model.weather is Weather.LINK:
                onward &= model.clock.has_lasted(
                    any_of(coming.values()), UNHEARD_OF_MS, f"a train is coming to {distant.name}"
                )
            bound |= {circuit: bound.get(circuit, FALSE) | (bit & onward) for circuit, bit in coming.items()}
        occupied = model.traffic.occupied
        return {each: self._promised.choose(bound[each], told & occupied(each)) for each, told in self._told.items()}

    @cached_property
    def _passed(self) -> Bit:
        return self._model.traffic.crosses(self._signal.rear, self._signal.ahead)

    def _promise(self, latch: Latch) -> Bit:
        clock = self._model.clock
        afresh = ~clock.was(self._high, f"{self._name} is above Restricting")
        # A signal that clears behind a train of which it has not yet heard promises nothing to the next.
        afresh &= ~self._model.traffic.since(self._signal.ahead.segment.circuit, self._passed)
        return clock.event.choose(self._high & (latch.bit | afresh) & ~self._passed, latch.bit)

    def _run_time(self, latch: Latch) -> Bit:
        clock = self._model.clock
        over = clock.wait(latch, self._taken, "holding", self.ms, self.ms)
        return clock.event.choose(self._taken & ~self._passed & ~over, latch.bit)

    def _tell(self, circuit: Circuit, latch: Latch) -> Bit:
        """The warning takes a moment to run back, and a train may pass the signal in rear before it comes."""
        model, (nearest, *farther) = self._model, self._approach

        def leading_in(signals: list[Signal]) -> list[Signal]:
            return [each for each in signals if each.ahead.segment.circuit is circuit]

        comes = any_of(self._passes(each, nearest.signal, "next") for each in leading_in(nearest.entrances))
        for block in farther if model.weather is not Weather.LINK else ():
            onward = self._leads(block.signal.ahead, self._signal) & self._is_open(block.signal)
            warners = filter(warns_in_advance, leading_in(block.entrances))
            comes |= onward & any_of(self._passes(each, block.signal, "second") for each in warners)
        for way in (each for each in self._ways if each.segment.circuit is not circuit):
            for beyond in (each for each in (way.onward, way.diverging) if each and each.segment.circuit is circuit):
                comes |= self._trains[way.segment.circuit] & model.traffic.crosses(way, beyond)
        return model.clock.event.choose(self._taken & (self._trains[circuit] | comes), latch.bit)

    def _passes(self, signal: Signal, toward: Signal, promise: str) -> Bit:
        def promises(aspect: Aspect) -> bool:
            return bool(getattr(aspect, promise) > Pace.STOP)

        passes = self._model.traffic.crosses(signal.rear, signal.ahead)
        return passes & self._model.mast(signal.name).shows(promises) & self._leads(signal.ahead, toward)

    def _is_open(self, signal: Signal) -> Bit:
        return self._model.mast(signal.name).proceed if signal.aspects[signal.rest] is STOP else TRUE

    def _bound_for(self, signal: Signal, ways: list[Way]) -> dict[Circuit, Bit]:
        leads: dict[Circuit, Bit] = {}
        for way in ways:
            leads[way.segment.circuit] = leads.get(way.segment.circuit, FALSE) | self._leads(way, signal)
        return {circuit: self._model.traffic.occupied(circuit) & bit for circuit, bit in leads.items()}

    def _leads(self, way: Way, signal: Signal) -> Bit:
        return any_of(lies for lies, ways in self._model.blocks_from(way) if ways[-1].signal is signal)
