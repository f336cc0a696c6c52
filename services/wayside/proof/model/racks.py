"""A rack of relays as latches. It is the symbolic form of `relay.rack`, and is tested in step with it."""

from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from typing import NamedTuple

from wayside.proof.model.clock import DROPPING, PICKING_UP, QUICK_MS, SETTLING_MS, ModelClock, UnmodelledError
from wayside.proof.model.energies import Energies, convert, live, only_while, passed, steady
from wayside.proof.solving.logic import FALSE, Bit
from wayside.proof.solving.system import Latch
from wayside.relay.energy import Pulses
from wayside.relay.equation import Equation
from wayside.relay.relay import Relay


class Surroundings(NamedTuple):
    """All that a rack knows of what lies outside it."""

    prefix: str
    """What makes a relay's name into its address."""

    places: Collection[str]
    at_rest: Mapping[str, object]
    terminal: Callable[[str], Energies]
    opened: Callable[[str], Bit]
    """Whether a fault has opened a relay's coil."""

    wiped: Bit = FALSE
    """Whether the process has been killed, which drops every relay at once."""


class SymbolicRack:
    """Relays that make or follow code are taken to do so at once, and so need no latch."""

    def __init__(self, clock: ModelClock, relays: Mapping[str, Relay], around: Surroundings) -> None:
        self._clock, self._relays, self._around = clock, relays, around
        self._fronts: dict[str, Energies | None] = {}

    def passes(self, equation: Equation) -> Energies:
        wired = {name for name, _ in equation.contacts()}  # A contact in series with a gap keeps only its name.
        return passed(equation, [self.front(name) if name in wired else {} for name in equation.names])

    def front(self, name: str) -> Energies:
        if name not in self._fronts:
            self._fronts[name] = None
            try:
                self._fronts[name] = self._make_front(name)
            except UnmodelledError:
                del self._fronts[name]
                raise
        if (front := self._fronts[name]) is None:
            raise UnmodelledError(f"code runs in a circle through {self._around.prefix}{name}")
        return front

    def _make_front(self, name: str) -> Energies:
        around = self._around
        if not (relay := self._relays.get(name)):
            return around.terminal(name)
        if name in self._followers:
            if max(relay.action.pickup_ms, relay.action.release_ms) > QUICK_MS:
                raise UnmodelledError(f"{around.prefix}{name} makes or follows code, but is too slow to do so at once")
            return only_while(self._answer(relay, relay.coil), ~around.opened(name) & ~around.wiped)
        up = bool(around.at_rest.get(name))
        system = self._clock.system
        bit = system.latch(around.prefix + name, _role(relay), lambda it: self._move(it, relay), around.places, up)
        return steady(system.minor(bit) if relay.action.kind == "energy" or not around.places else bit)

    def _answer(self, relay: Relay, coil: Equation) -> Energies:
        return convert(self.passes(coil), relay.action.answer)

    def _move(self, latch: Latch, relay: Relay) -> Bit:
        clock, up, action, wiped = self._clock, latch.bit, relay.action, self._around.wiped
        answer = self._answer(relay, relay.coil)
        wants = live(answer)
        if relay.knockdown:
            wants = (wants | up) & ~live(self._answer(relay, relay.knockdown))
        elif any(isinstance(each, Pulses) for each in answer):
            raise UnmodelledError(f"{latch.name} follows code, but is not a code-following relay")
        wants &= ~self._around.opened(relay.name) & ~wiped
        moves = clock.settles(latch, up & wiped, 0)
        for running, ms, way in (
            (wants & ~up, action.pickup_ms, PICKING_UP),
            (up & ~wants, action.release_ms, DROPPING),
        ):
            if ms <= QUICK_MS:
                moves |= clock.settles(latch, running, ms)
            else:
                moves |= clock.wait(latch, running, way, ms, ms + SETTLING_MS)
        return up ^ moves

    @cached_property
    def _followers(self) -> set[str]:
        """Those made for it, and any other quick relay that has a contact of one of them in its circuit."""
        relays = self._relays
        found = {name for name, each in relays.items() if each.action.kind in ("coder", "impulse")}
        found |= {name for name, each in relays.items() if each.action.follows_code}
        quick = [
            each
            for each in relays.values()
            if not each.knockdown and isinstance(each.action.answer(Pulses(75)), Pulses)
            if max(each.action.pickup_ms, each.action.release_ms) <= QUICK_MS
        ]
        while more := {each.name for each in quick if not found.isdisjoint(each.coil.names)} - found:
            found |= more
        return found


def _role(relay: Relay) -> str:
    """Only a hint for the solver, which tries first the relays whose like it needed elsewhere."""
    action = relay.action
    return f"{action.kind} {action.pickup_ms} {action.release_ms} {action.rate} {relay.about} {relay.name[-3:]}"
