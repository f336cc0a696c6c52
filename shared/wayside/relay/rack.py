"""A rack of relays, run from event to event.

Only the circuits whose contacts have moved are looked at again. All the relays due at one instant move together
before any circuit is read, so the order in which equations were written cannot matter.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from operator import itemgetter
from typing import Any

from wayside.relay.energy import Energy
from wayside.relay.equation import Equation, Shape, evaluate
from wayside.relay.relay import Action, Relay

NEVER = 1 << 62

_STICKING_MS = 100
"""A relay that is held up does not wait for its own timing."""

_BUZZ_STEPS = 64
_BUZZ_MOVES = 8
_BUZZ_MS = 1000
_TABLE_ROWS = 4096


class _Table(dict[Any, Energy]):
    """The truth table of one shape of circuit, filled in as its rows are met and shared by all its copies."""

    def __init__(self, shape: Shape, width: int, action: Action | None) -> None:
        self._shape, self._width, self._action = shape, width, action

    def __missing__(self, row: Any) -> Energy:
        if len(self) >= _TABLE_ROWS:
            self.clear()
        energy = evaluate(self._shape, (row,) if self._width == 1 else row)
        self[row] = answer = self._action.answer(energy) if self._action else energy
        return answer


_table = lru_cache(maxsize=8192)(_Table)


def _no_contacts(fronts: object) -> tuple[()]:
    return ()


class _Circuit:
    """One equation, wired to the rack. It works the relay called `name`, or, with no action, the wire."""

    __slots__ = ("action", "knockdown", "name", "row", "table", "wants")

    def __init__(self, name: str, equation: Equation, action: Action | None) -> None:
        self.name = name
        self.action = action
        self.row: Callable[[Any], Any] = itemgetter(*equation.names) if equation.names else _no_contacts
        self.table = _table(equation.shape, len(equation.names), action)
        self.knockdown: _Circuit | None = None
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
        self._outputs = {name: self._wire(_Circuit(name, each, None), each) for name, each in self.wires.items()}
        self._due: dict[str, int] = {}
        self._forced: dict[str, Energy] = {}
        self._undisturbed: list[tuple[int, list[str]]] = []

    def _wire_relay(self, relay: Relay) -> _Circuit:
        circuit = self._wire(_Circuit(relay.name, relay.coil, relay.action), relay.coil)
        if relay.knockdown:
            circuit.knockdown = _Circuit(relay.name, relay.knockdown, relay.action)
            self._wire(circuit, relay.knockdown)
        return circuit

    def _wire(self, circuit: _Circuit, equation: Equation) -> _Circuit:
        for name in equation.names:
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
        self._forced = dict(forced)
        self._read(now, self._coils.values())
        for name in self._due.keys() & {name for name, held in forced.items() if held}:
            self._due[name] = min(self._due[name], now + _STICKING_MS)
        self.deadline = min(self._due.values(), default=NEVER)

    def advance(self, until: int) -> None:
        """Move every relay that is due by then."""
        due, fronts = self._due, self.fronts
        while (now := self.deadline) <= until:
            moving = [name for name, time in due.items() if time == now]
            if len(moving) > 1:
                moving.sort()
            touched: list[_Circuit] = []
            for name in moving:
                del due[name]
                fronts[name] = self._coils[name].wants
                touched += self._readers[name]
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
        fronts, due, forced = self.fronts, self._due, self._forced
        for circuit in circuits:
            wants = circuit.table[circuit.row(fronts)]
            name = circuit.name
            if (action := circuit.action) is None:
                if wants != circuit.wants:
                    self.changed[name] = circuit.wants = wants
                continue
            if knockdown := circuit.knockdown:
                wants = not knockdown.table[knockdown.row(fronts)] and bool(wants or fronts[name])
            if name in forced:
                wants = forced[name]
            if wants == circuit.wants:
                continue
            if wants == fronts[name]:
                del due[name]
            elif name not in due or not (wants and circuit.wants):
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
