"""What comes into a house on each of its terminals."""

from collections.abc import Callable
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING

from wayside.field.apparatus.power import contactor_of
from wayside.line.plan import IN_SERVICE, NEW, Terminal
from wayside.proof.model.clock import Mover, UnmodelledError
from wayside.proof.model.energies import Energies, convert, gather, live, only_while, steady
from wayside.proof.model.racks import Surroundings, SymbolicRack
from wayside.proof.scenario import ButtonIsPressed, CodeStepArrives, FaultStrikes, LeverMoves
from wayside.proof.solving.logic import FALSE, TRUE, Bit, any_of
from wayside.proof.solving.system import Latch
from wayside.wire.telegram import STEADY, Waveform, waveform

if TYPE_CHECKING:
    from wayside.proof.model.model import Model


class Terminals:
    def __init__(self, model: "Model") -> None:
        self._model, self._plan, self._clock = model, model.plan, model.clock
        self._switches: dict[str, Callable[[str], Bit]] = {
            "switch": self._points,
            "lever": self._lever,
            "button": self._button,
            "signal": self._filament,
            "fence": lambda wire: ~model.rock_slide(wire.partition("/")[2]),
            "contactor": lambda wire: self._clock.anything(Mover.TRAINS, wire, "contactor", self._plan.heard_by[wire]),
        }
        """The kinds of wire that carry steady energy or none."""

        self._leaving = cache(self._make_leaving)
        self._positions = cache(self._make_positions)
        self._long_step = cache(self._make_long_step)

    def energy(self, house: str, name: str) -> Energies:
        model = self._model
        if name.startswith("control/"):
            return steady(self._code_step(house, name))
        if not (terminal := self._plan.houses[house].terminals.get(name)):
            raise UnmodelledError(f"{name} at {house} is not part of the model")
        return model.links.heard(house, name, self._from_the_field(house, name, terminal))

    def _from_the_field(self, house: str, name: str, terminal: Terminal) -> Energies:
        kind, _, rest = terminal.wire.partition("/")
        if kind == "circuit":
            circuit = self._plan.track.circuit(rest.rpartition(":")[0])
            return self._model.rails(circuit).energy(f"{name} at {house}", terminal)
        return convert(self._leaving(terminal.wire), terminal.energy)

    def _make_leaving(self, wire: str) -> dict[Waveform, Bit]:
        model, (kind, _, name) = self._model, wire.partition("/")
        if kind in self._switches:
            return gather([(STEADY, self._switches[kind](wire))])
        if wire in (IN_SERVICE, NEW):
            return {STEADY: TRUE} if wire == IN_SERVICE else {}
        if kind == "supply":
            hertz = self._plan.supplies[name].form.frequency
            return gather([(waveform(hertz * 60, 0.5) if hertz else STEADY, live(self._switchgear.front(wire)))])
        if kind in ("line", "cable"):
            return only_while(model.fed(wire), ~model.troubles.present("wire-break", wire) if kind == "line" else TRUE)
        raise UnmodelledError(f"{wire} is not part of the model")

    def _points(self, wire: str) -> Bit:
        switch, _, position = wire.removeprefix("switch/").rpartition("=")
        return self._model.points(switch).lies[position]

    def _filament(self, wire: str) -> Bit:
        signal, _, head = wire.removeprefix("signal/").rpartition(":filament")
        return ~self._model.lamp_out(signal, int(head))

    def _button(self, wire: str) -> Bit:
        pressed = ButtonIsPressed(wire.removeprefix("button/"))
        return self._clock.anything(Mover.OPERATORS, wire, "button", self._plan.heard_by[wire], pressed)

    def _lever(self, wire: str) -> Bit:
        lever, _, position = wire.removeprefix("lever/").rpartition("=")
        return self._positions(lever)[position]

    def _make_positions(self, lever: str) -> dict[str, Bit]:
        """A latch for each position but the first. Where several are set, the earliest counts."""
        clock, (first, *others) = self._clock, self._plan.levers[lever]
        moves = clock.may(Mover.OPERATORS, f"lever/{lever} moves")
        wanted = [clock.system.choice(f"lever/{lever} to {each}") for each in others]

        def rule(latch: Latch, number: int) -> Bit:
            clock.tell(latch, moves & wanted[number] & ~any_of(wanted[:number]), LeverMoves(lever, others[number]))
            clock.tell(latch, moves & latch.bit & ~any_of(wanted), LeverMoves(lever, first))
            return moves.choose(wanted[number], latch.bit)

        positions, earlier = {}, FALSE
        for number, name in enumerate(others):
            bit = clock.system.latch(f"lever/{lever}={name}", "lever", partial(rule, number=number), at_rest=False)
            positions[name], earlier = clock.system.minor(bit) & ~earlier, earlier | bit
        return positions | {first: ~earlier}

    def _code_step(self, house: str, name: str) -> Bit:
        """Any step of any code may come at any time, and last. It is long or short, never both."""
        control, _, step = name.removeprefix("control/").rpartition("=")
        if step == "long":
            return self._long_step(house, control)
        short = CodeStepArrives(house, control, False)
        comes = self._clock.anything(Mover.OPERATORS, f"{house} {name}", "short step", (house,), short)
        return comes & ~self._long_step(house, control)

    def _make_long_step(self, house: str, control: str) -> Bit:
        long = CodeStepArrives(house, control, True)
        return self._clock.anything(Mover.OPERATORS, f"{house} control/{control}=long", "long step", (house,), long)

    @cached_property
    def _switchgear(self) -> SymbolicRack:
        relays = {f"supply/{name}": contactor_of(name, supply) for name, supply in self._plan.supplies.items()}
        around = Surroundings("", (), self._model.rest.supplies, self._feeds_a_supply, lambda _: FALSE)
        return SymbolicRack(self._clock, relays, around)

    def _feeds_a_supply(self, name: str) -> Energies:
        if name.startswith("lever/"):
            return steady(self._lever(name))
        supply = name.removeprefix("sound/")
        return steady(~self._model.troubles.present("power-loss", f"supply/{supply}") & ~self._is_flat(supply))

    def _is_flat(self, supply: str) -> Bit:
        """Any one battery may run down, at any time after a loss of power has left it with no charge coming in."""
        model, planned, address = self._model, self._plan.supplies[supply], f"supply/{supply}"
        if not planned.form.capacity or not model.troubles.admits("power-loss"):
            return FALSE
        chosen = model.system.minor(model.system.setting(f"{address} is the weakest battery", "weakest", "weakest"))

        def rule(latch: Latch) -> Bit:
            charger = f"supply/{planned.charged_by}"
            drained = ~live(self._switchgear.front(charger)) if planned.charged_by else model.power_is_lost()
            dies = drained & chosen & self._clock.may(Mover.TROUBLE, f"{address} runs down")
            self._clock.tell(latch, dies & ~latch.bit, FaultStrikes({"kind": "power-loss", "target": address}))
            return dies | (latch.bit & drained if planned.charged_by else latch.bit)

        return model.system.minor(model.system.latch(f"{address} is flat", "flat", rule))
