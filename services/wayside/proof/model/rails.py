"""What reaches a track relay. The currents are worked out by the field's own conductor, for each state of the rails."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, cast

from wayside.catalog.faults import read_fault
from wayside.fault import Fault
from wayside.field.apparatus.rail_currents import Axles, Conductor
from wayside.field.apparatus.tube import TubeOut, tubes_of
from wayside.line.plan import Terminal
from wayside.line.track.network import ACROSS_FEED, FEED_END, RELAY_END, Circuit
from wayside.proof.model.clock import Mover
from wayside.proof.model.energies import Energies, convert, gather, only_while
from wayside.proof.solving.logic import FALSE, TRUE, Bit, any_of
from wayside.relay.energy import Energy, Pulses
from wayside.trial.faults import faults_of
from wayside.wire.telegram import Waveform, Wires

if TYPE_CHECKING:
    from wayside.proof.model.model import Model

UNMODELLED_FAULTS = ("joint-breakdown",)

_Answers = tuple[tuple[Energy, Energy], ...]
"""For each waveform that may be fed, and lastly for none: what the relay does if it was down, and if it was up."""


class SymbolicRails:
    def __init__(self, model: "Model", circuit: Circuit) -> None:
        self._model, self._circuit, self._address = model, circuit, f"circuit/{circuit.name}"
        switches = model.plan.track.switches.values()
        self._controllers = {
            switch.name: circuit.from_relay_end(way, way.length)
            for switch in switches
            for way in switch.points
            if switch.worked == "hand" and way.segment.circuit is circuit
        }

    @cached_property
    def obstructed(self) -> Bit:
        """Whether no signal should clear into it."""
        spoilt = (present for fault, present in self._faults if self._conductor([fault], {}).condition.obstruction)
        return self._model.traffic.occupied(self._circuit) | self._switch_open | any_of(spoilt)

    def energy(self, name: str, terminal: Terminal) -> Energies:
        circuit, model = self._circuit, self._model
        if terminal.wire == circuit.wire(ACROSS_FEED):
            return self._across_feed(name)
        source = circuit.wire(FEED_END if terminal.wire == circuit.wire(RELAY_END) else RELAY_END)
        fed = self._fed(source)
        healthy = self._answers(terminal, source, fed, [])
        felt = [
            (own, present)
            for fault, present in self._faults
            if (own := self._answers(terminal, source, fed, [fault])) != healthy
        ]
        conditions: dict[_Answers, Bit] = {}
        for tables, present in [(healthy, ~any_of(present for _, present in felt)), *felt]:
            for table, (_, _, state) in zip(tables, self._states, strict=True):
                conditions[table] = conditions.get(table, FALSE) | (present & state)
        hangs_on = model.clock.anything(Mover.TROUBLE, f"{name} hangs on", "hangs on", model.places_of(circuit))
        cases: list[tuple[Energy, Bit]] = []
        for table, condition in conditions.items():
            for (from_down, from_up), feeding in zip(table, (*fed.values(), ~any_of(fed.values())), strict=True):
                doubt = FALSE if from_down == from_up else hangs_on
                cases += [(from_down, condition & feeding & ~doubt), (from_up, condition & feeding & doubt)]
        return gather(cases)

    def _fed(self, end: str) -> dict[Waveform, Bit]:
        """A dead tube stands for a shorted one too, whose feed goes on for a while and then stops."""
        model = self._model
        if tube := tubes_of(model.plan, self._circuit).get(end):
            return only_while(model.fed(end), ~model.troubles.present(TubeOut.kind, f"tube/{tube}"))
        return model.fed(end)

    def _across_feed(self, name: str) -> Energies:
        """That relay drops as a train comes near, and the model does not know how near. So it may drop at any time."""
        model = self._model
        fed = convert(self._fed(self._circuit.wire(FEED_END)), _as_energy)
        return only_while(
            fed, ~model.clock.anything(Mover.TRAINS, f"{name} is low", "low", model.places_of(self._circuit))
        )

    def _answers(self, terminal: Terminal, source: str, fed: Iterable[Waveform], faults: list[Fault]) -> list[_Answers]:
        """For each of the states."""
        tables = []
        for train, opened, _ in self._states:
            feeds: Wires = {}
            conductor, answers = self._conductor(faults, feeds, train, opened), []
            for each in (*fed, None):
                feeds.clear()
                feeds |= {source: each} if each else {}
                delivery = conductor.deliver()
                arriving = delivery.at_feed if source == conductor.relay_end else delivery.at_relay
                answers.append((terminal.energy(arriving, False), terminal.energy(arriving, True)))
            tables.append(tuple(answers))
        return tables

    @cached_property
    def _states(self) -> list[tuple[bool, str, Bit]]:
        """Whether there is a train, the hand switch that is open, and the condition for that."""
        occupied, switches, earlier = self._model.traffic.occupied(self._circuit), [("", ~self._switch_open)], FALSE
        for name in self._controllers:
            switches.append((name, ~self._model.points(name).lies["normal"] & ~earlier))
            earlier |= switches[-1][1]
        trains = ((False, ~occupied), (True, occupied))
        return [(train, name, there & opened) for train, there in trains for name, opened in switches]

    @cached_property
    def _switch_open(self) -> Bit:
        return any_of(~self._model.points(name).lies["normal"] for name in self._controllers)

    @cached_property
    def _faults(self) -> list[tuple[Fault, Bit]]:
        plan, troubles = self._model.plan, self._model.troubles
        specs = faults_of(plan, self._address) if troubles.admits("shunt") else ()
        faults = (read_fault(each) for each in specs if each["kind"] not in UNMODELLED_FAULTS)
        return [(each, troubles.present(each.kind, self._address)) for each in faults if not each.is_wrong_side(plan)]

    def _conductor(self, faults: list[Fault], feeds: Wires, train: bool = False, opened: str = "") -> Conductor:
        conductor = Conductor(self._circuit, feeds)
        conductor.trains |= {"any": cast(Axles, TRUE)} if train else {}
        conductor.open_switches |= {opened: self._controllers[opened]} if opened else {}
        conductor.afflict(faults)
        return conductor


def _as_energy(fed: Waveform) -> Energy:
    return Pulses(fed.rate, fed.duty) if fed.rate else True
