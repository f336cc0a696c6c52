"""A switch's points. They start at once when driven, and may take any time to close, as when they are obstructed."""

import math
from functools import cached_property
from typing import TYPE_CHECKING

from wayside.line.track.network import Switch, Way
from wayside.proof.model.clock import Mover
from wayside.proof.scenario import SwitchIsThrown
from wayside.proof.solving.logic import FALSE, TRUE, Bit
from wayside.proof.solving.system import Latch

if TYPE_CHECKING:
    from wayside.proof.model.model import Model


class SymbolicPoints:
    def __init__(self, model: "Model", switch: Switch) -> None:
        self._model, self._switch, self._address = model, switch, f"switch/{switch.name}"
        plan, system = model.plan, model.system
        self._driven = plan.drives(switch)
        wires = [f"{self._address}{suffix}" for suffix in (":normal", ":reverse", ":unlock", "=normal", "=reverse")]
        places = plan.houses_on(wires) or model.places_of(switch.points[0].segment.circuit)
        reversed_at_rest = model.rest.switches[switch.name] == "reverse"
        self._reversed = system.latch(
            f"{self._address} bound for reverse", "bound", self._turn, places, reversed_at_rest
        )
        self.moving = system.latch(self._address, "points", self._travel, places, False)
        closed = ~self.moving & ~model.troubles.present("switch-open", self._address)
        self.lies = {"normal": closed & ~self._reversed, "reverse": closed & self._reversed}
        memory = system.latch(
            f"{self._address} last lay reverse", "lay", lambda _: self.lay_reverse, places, reversed_at_rest
        )
        self.lay_reverse: Bit = closed.choose(self._reversed, system.minor(memory))
        """When its points were last closed."""

        self.by_plant = self._driven or switch.locked
        """Whether it moves only when a plant drives or unlocks it."""

    def lined_for(self, way: Way) -> Bit:
        if way.needs and self._switch.worked == "spring":
            return TRUE
        return self.lies[way.needs] if way.needs else self.lies["normal"] | self.lies["reverse"]

    @cached_property
    def starts(self) -> Bit:
        """The step at which the points begin to move, or turn back."""
        model = self._model
        if self._driven:
            normal, reverse = (model.energised(f"{self._address}:{each}") for each in ("normal", "reverse"))
            return self._reversed.choose(normal & ~reverse, reverse & ~normal)
        lock, free = f"{self._address}:unlock", TRUE
        if lock in model.plan.fed_by:
            free = model.energised(lock) | (FALSE if self._switch.worked == "power" else self._reversed)
        return free & model.clock.may(Mover.OPERATORS, f"{self._address} is thrown")

    def _turn(self, latch: Latch) -> Bit:
        clock = self._model.clock
        if self._driven:
            latch.requires.append(~(clock.event & self.starts))
        else:
            clock.tell(latch, self.starts & latch.bit, SwitchIsThrown(self._switch.name, "normal"))
            clock.tell(latch, self.starts & ~latch.bit, SwitchIsThrown(self._switch.name, "reverse"))
        return latch.bit ^ self.starts

    def _travel(self, latch: Latch) -> Bit:
        closes = self._model.clock.wait(latch, latch.bit & ~self.starts, "closing", self._switch.throw_ms, math.inf)
        return self.starts | (latch.bit & ~closes)
