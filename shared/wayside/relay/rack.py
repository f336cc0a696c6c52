"""A rack of relays, run from event to event.

Only the circuits whose contacts have moved are looked at again. All the relays due at one instant move together
before any circuit is read, so the order in which equations were written cannot matter.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any

from wayside.parsing.units import NEVER
from wayside.relay.energy import Energy
from wayside.relay.equation import Equation
from wayside.relay.relay import Action, Relay
from wayside.relay.table import Held, stick_table, table

_STICKING_MS = 100
"""A relay that is held up does not wait for its own timing."""

_BUZZ_STEPS = 64
_BUZZ_MOVES = 8
_BUZZ_MS = 1000


def _no_contacts(fronts: object) -> tuple[()]:
    return ()


class _Circuit:
    """One equation, wired to the rack. It works the relay called `name`, or, with no action, the wire."""

    __slots__ = ("action", "name", "row", "sound", "table", "wants")

    def __init__(self, name: str, contacts: Sequence[str], truth: Mapping[Any, Energy], action: Action | None) -> None:
        self.name = name
        self.action = action
        self.row: Callable[[Any], Any] = itemgetter(*contacts) if contacts else _no_contacts
        self.table = self.sound = truth
        self.wants: Energy = False


class Rack:
    """Relays, the terminals that bring energy in, and the wires that take it out. Everything starts down.

    A contact that names no relay is a terminal, set with `energise`. Wires that change gather in `changed`, and
    relays that move are told to `on_move`.
    """

    def __init__(self, relays: Iterable[Relay], wires: Mapping[str, Equation]) -> None:
        self.relays = {relay.name: relay for relay in sorted(relays, key=lambda relay: relay.name)}
        self.wires = dict(sorted(wires.items()))
        self.fronts: dict[str, Energy] = dict.fromkeys(self.relays, False)
        self.changed: dict[str, Energy] = {}
        self.deadline = NEVER
        self.buzzing: list[str] = []
        self.on_move: Callable[[int, str], None] | None = None
        self._readers: dict[str, list[_Circuit]] = {name: [] for name in self.relays}
        self._coils = {name: self._wire_relay(relay) for name, relay in self.relays.items()}
        self._outputs = {name: self._wire(name, each, None) for name, each in self.wires.items()}
        self._due: dict[str, int] = {}
        self._undisturbed: list[tuple[int, list[str]]] = []

    def _wire_relay(self, relay: Relay) -> _Circuit:
        coil, knockdown = relay.coil, relay.knockdown
        if not knockdown:
            return self._wire(relay.name, coil, relay.action)
        truth = stick_table(coil.shape, len(coil.names), relay.action, knockdown.shape)
        contacts = coil.names + knockdown.names
        return self._connect(_Circuit(relay.name, (*contacts, relay.name), truth, relay.action), contacts)

    def _wire(self, name: str, equation: Equation, action: Action | None) -> _Circuit:
        truth = table(equation.shape, len(equation.names), action)
        return self._connect(_Circuit(name, equation.names, truth, action), equation.names)

    def _connect(self, circuit: _Circuit, contacts: Iterable[str]) -> _Circuit:
        for name in contacts:
            self.fronts.setdefault(name, False)
            self._readers.setdefault(name, []).append(circuit)
        return circuit

    def start(self, now: int, up: Iterable[str] = ()) -> None:
        for name in up:
            self.fronts[name] = self._coils[name].wants = True
        self._read(now, [*self._coils.values(), *self._outputs.values()])

    def energise(self, now: int, terminals: Mapping[str, Energy]) -> None:
        """Change the energy on some terminals, all at once."""
        fronts = self.fronts
        touched: list[_Circuit] = []
        for name, energy in terminals.items():
            if fronts[name] != energy:
                fronts[name] = energy
                touched += self._readers[name]
        if touched:
            self._undisturbed.clear()
            self._read(now, touched)

    def force(self, now: int, forced: Mapping[str, Energy]) -> None:
        """Hold these relays, whatever their coils say, and free all others."""
        for name, coil in self._coils.items():
            coil.table = Held(forced[name]) if name in forced else coil.sound
        self._read(now, self._coils.values())
        for name in self._due.keys() & {name for name, held in forced.items() if held}:
            self._due[name] = min(self._due[name], now + _STICKING_MS)
        self.deadline = min(self._due.values(), default=NEVER)

    def advance(self, until: int) -> None:
        """Move every relay that is due by then."""
        due, fronts, coils, readers = self._due, self.fronts, self._coils, self._readers
        while (now := self.deadline) <= until:
            moving = [name for name, time in due.items() if time == now]
            moving.sort()
            touched: list[_Circuit] = []
            for name in moving:
                del due[name]
                fronts[name] = coils[name].wants
                touched += readers[name]
            if self.on_move:
                for name in moving:
                    self.on_move(now, name)
            self._read(now, touched)
            self._undisturbed.append((now, moving))
            if len(self._undisturbed) == _BUZZ_STEPS:
                self._listen_for_buzz()

    def due(self, name: str) -> int | None:
        """When a relay that is on its way will get there."""
        return self._due.get(name)

    def carries(self, wire: str) -> Energy:
        return self._outputs[wire].wants

    def _read(self, now: int, circuits: Iterable[_Circuit]) -> None:
        fronts, due = self.fronts, self._due
        for circuit in circuits:
            wants, wanted = circuit.table[circuit.row(fronts)], circuit.wants
            if wants is wanted or wants == wanted:
                continue
            name, action = circuit.name, circuit.action
            if action is None:
                self.changed[name] = wants
            elif wants == fronts[name]:
                del due[name]
            elif not (wants and wanted and name in due):
                due[name] = now + (action.pickup_ms if wants else action.release_ms)
            circuit.wants = wants
        self.deadline = min(due.values()) if due else NEVER
        if self.buzzing and due.keys().isdisjoint(self.buzzing):
            self.buzzing = []

    def _listen_for_buzz(self) -> None:
        """Name the relays that keep moving, and quickly, though nothing outside the rack has changed."""
        span = self._undisturbed[-1][0] - self._undisturbed[0][0]
        moves = Counter(name for _, moving in self._undisturbed for name in moving)
        self.buzzing = sorted(name for name, count in moves.items() if count >= max(_BUZZ_MOVES, span / _BUZZ_MS))
        self._undisturbed.clear()
