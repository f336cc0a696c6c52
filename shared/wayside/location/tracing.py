"""Tracing a circuit as a maintainer would: one relay at a time, toward whatever is holding it down."""

from collections.abc import Mapping

from wayside.line.aspects import ASPECTS
from wayside.line.plan import ENERGY, NEW, House
from wayside.location.location import Cause
from wayside.parsing.errors import listing
from wayside.parsing.units import show_duration
from wayside.relay.energy import Pulses, show
from wayside.relay.equation import Equation, evaluate
from wayside.relay.explain import deciding, distance, posture
from wayside.relay.rack import Rack

_MOST_NAMED = 3


class Tracer:
    def __init__(self, house: House, rack: Rack, troubles: Mapping[str, str], now: int) -> None:
        self._house, self._rack, self._troubles, self._now = house, rack, troubles, now
        self._coils = {name: relay.coil for name, relay in rack.relays.items()}

    def aspect(self, signal: str) -> Cause:
        """Why a signal shows no better than it does."""
        circuits = list(self._house.aspects[signal].items())
        shown = max((index for index, (_, each) in enumerate(circuits) if self._carries(each)), default=-1)
        if not circuits:
            return Cause(f"{self._house.name}: {signal} has no other aspect")
        if shown >= 0 and self._troubles.keys() & deciding(circuits[shown][1], self._rack.fronts):
            contacts, lead = self._because(circuits[shown][1], only_trouble=True)
            return self._cause(f"it shows that because {contacts}", lead)
        if shown == len(circuits) - 1:
            contacts, lead = self._because(circuits[shown][1], only_trouble=True)
            return self._cause(f"nothing holds it back: {contacts}", lead)
        name, circuit = min(
            circuits[shown + 1 :], key=lambda each: self._distance(each[1]) + 2 * each[0].startswith("restricting")
        )
        contacts, lead = self._because(circuit)
        return self._cause(f"it cannot show {ASPECTS[name.partition('.')[0]].title} while {contacts}", lead)

    def feed(self, names: list[str]) -> Cause:
        name = next((each for each in names if self._rack.carries(each)), names[0])
        energy = self._rack.carries(name)
        contacts, lead = self._because(self._rack.wires[name], only_trouble=isinstance(energy, Pulses))
        return self._cause(f"feeds {show(energy)}{' because ' if contacts else ''}{contacts}", lead)

    def relay(self, name: str) -> Cause:
        return self._relay(name)._replace(opening=self._state(name))

    def _relay(self, name: str) -> Cause:
        relay, front = self._rack.relays[name], self._rack.fronts[name]
        state = self._state(name)
        if name in self._troubles:
            return self._cause(f"{state}: {self._troubles[name]}", None)
        if due := self._rack.due(name):
            state += f", and will {'release' if front else 'pick up'} in {show_duration(due - self._now)}"
        circuit = relay.coil
        if relay.knockdown and self._carries(relay.knockdown):
            circuit = relay.knockdown
        elif relay.knockdown and not self._carries(circuit):
            return self._cause(f"{state}, where it was last driven", None)
        contacts, lead = self._because(circuit, skip=name)
        if relay.action.kind == "decoder" and not front:
            rate = relay.action.rate
            state += f": it needs {f'{rate:g} code' if rate else 'code'}, and"
        elif lead in self._house.terminals and len(relay.coil.names) == 1:
            return self._cause(state, lead)
        elif contacts:
            state += " because"
        return self._cause(f"{state} {contacts}".rstrip(), lead)

    def _cause(self, text: str, lead: str | None) -> Cause:
        return Cause(f"{self._house.name}: {text}", lead and self._house.name, lead)

    def _distance(self, circuit: Equation) -> float:
        return distance(circuit, self._rack.fronts, self._coils)

    def _carries(self, circuit: Equation) -> bool:
        return bool(evaluate(circuit.shape, [self._rack.fronts[name] for name in circuit.names]))

    def _because(self, circuit: Equation, only_trouble: bool = False, skip: str = "") -> tuple[str, str | None]:
        """The contacts that decide a circuit, in words, and the one most worth following."""
        fronts, relays = self._rack.fronts, self._rack.relays
        names = [name for name in deciding(circuit, fronts) if name != NEW]
        running = [each for each in names if each in relays and relays[each].action.kind == "coder" and fronts[each]]
        names = [
            name
            for name in names
            if name in self._troubles or not (name in running or (name == ENERGY and fronts[name]))
        ]
        down = [name for name in names if not fronts[name]]
        if not self._carries(circuit):
            # Of several open paths, the one that is nearest to closing is the one that somebody wants closed.
            down.sort(key=lambda name: self._distance(self._coils[name]) if name in self._coils else 1)
            down = sorted(names, key=lambda name: down.index(name) if name in down else len(down))
        leads = [name for name in names if name in self._troubles] + down
        leads += [name for name in names if not only_trouble or self._repeats(name)]
        lead = next((each for each in leads if each != skip), None)
        if len(names) > _MOST_NAMED:
            names = [lead] if lead else names[:_MOST_NAMED]
        return listing(map(self._state, sorted(names, key=lambda name: name == lead))) if names else "", lead

    def _repeats(self, name: str) -> bool:
        """Whether a contact only passes on what comes from elsewhere, as at a cut section."""
        return name in self._house.terminals or isinstance(self._rack.fronts[name], Pulses)

    def _state(self, name: str) -> str:
        front = self._rack.fronts[name]
        if name == ENERGY:
            return f"the house has {'power' if front else 'no power'}"
        if name in self._rack.relays:
            return f"{name} is {posture(front)}"
        if name.startswith("known/"):
            return f"the indication {name.removeprefix('known/')} says {'yes' if front else 'no'}"
        thing, _, position = name.partition("=")
        if position:
            return f"{thing} is {'' if front else 'not '}at {position}"
        if name.startswith("button/"):
            return f"{name} is {'pressed' if front else 'released'}"
        return f"{name.partition(':')[0]} brings {show(front)}"
