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
from wayside.relay.moves import Drive, Impulse, LastMove, Occasion, Stir, impulse_of
from wayside.relay.relay import Action, Relay
from wayside.relay.table import Held, stick_table, table

_STICKING_MS = 100
"""A relay that is held up does not wait for its own timing."""

_BUZZ_STEPS = 64
_BUZZ_MOVES = 8
_BUZZ_MS = 1000


def _no_contacts(fronts: object) -> tuple[()]:
    return ()


def _without(names: Iterable[str], unwanted: list[str]) -> list[str]:
    return [name for name in names if name not in unwanted]


class _Circuit:
    """One equation, wired to the rack. It works the relay called `name`, or, with no action, the wire."""

    __slots__ = ("action", "drive", "moved_by", "moved_ms", "name", "row", "sound", "sticks", "table", "wants")

    def __init__(self, name: str, contacts: Sequence[str], truth: Mapping[Any, Energy], action: Action | None) -> None:
        self.name = name
        self.action = action
        self.row: Callable[[Any], Any] = itemgetter(*contacts) if contacts else _no_contacts
        self.table = self.sound = truth
        self.wants: Energy = False
        self.sticks = False
        self.drive: Drive | None = None
        """What last set the relay on its way. It becomes `moved_by` if the relay gets there."""

        self.moved_by: Drive | None = None
        self.moved_ms = 0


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
        self.started_ms = 0
        self.buzzing: list[str] = []
        self.on_move: Callable[[int, str], None] | None = None
        self._readers: dict[str, list[_Circuit]] = {name: [] for name in self.relays}
        self._coils = {name: self._wire_relay(relay) for name, relay in self.relays.items()}
        for name, relay in self.relays.items():
            self._coils[name].sticks = self._holds_itself(relay)
        self._outputs = {name: self._wire(name, each, None) for name, each in self.wires.items()}
        self._due: dict[str, int] = {}
        self._undisturbed: list[tuple[int, list[str]]] = []

    def _holds_itself(self, relay: Relay) -> bool:
        """Whether it is magnetic, or in its own circuit, or in that of a relay which is in its own."""
        names = relay.coil.names
        return bool(relay.knockdown) or any(reader.name in names for reader in self._readers[relay.name])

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
        self.started_ms = now
        for name in up:
            self.fronts[name] = self._coils[name].wants = True
        self._read(now, [*self._coils.values(), *self._outputs.values()], Occasion.STARTED)

    def energise(self, now: int, terminals: Mapping[str, Energy], occasion: Occasion | None = None) -> None:
        """Change the energy on some terminals, all at once."""
        fronts = self.fronts
        touched: list[_Circuit] = []
        unchanged = None
        for name, energy in terminals.items():
            if fronts[name] != energy:
                fronts[name] = energy
                touched += self._readers[name]
            elif unchanged:
                unchanged.append(name)
            else:
                unchanged = [name]
        if touched:
            self._undisturbed.clear()
            self._read(now, touched, occasion or (_without(terminals, unchanged) if unchanged else terminals))

    def force(self, now: int, forced: Mapping[str, Energy]) -> None:
        """Hold these relays, whatever their coils say, and free all others."""
        for name, coil in self._coils.items():
            if name in forced or coil.table is not coil.sound:
                coil.table = Held(forced[name]) if name in forced else coil.sound
                self._read(now, [coil], Occasion.HELD if name in forced else Occasion.FREED)
        for name in self._due.keys() & {name for name, held in forced.items() if held}:
            self._due[name] = min(self._due[name], now + _STICKING_MS)
        self.deadline = min(self._due.values(), default=NEVER)

    def advance(self, until: int) -> None:
        """Move every relay that is due by then."""
        due, fronts, coils, readers = self._due, self.fronts, self._coils, self._readers
        while (now := self.deadline) <= until:
            moving = []
            for name in due:  # In Python 3.11 a comprehension is a call, and this is the hottest loop there is.
                if due[name] == now:
                    moving.append(name)
            moving.sort()
            touched: list[_Circuit] = []
            for name in moving:
                del due[name]
                coil = coils[name]
                fronts[name], coil.moved_ms, coil.moved_by = coil.wants, now, coil.drive
                touched += readers[name]
            if self.on_move:
                for name in moving:
                    self.on_move(now, name)
            self._read(now, touched, moving)
            self._undisturbed.append((now, moving))
            if len(self._undisturbed) == _BUZZ_STEPS:
                self._listen_for_buzz()

    def due(self, name: str) -> int | None:
        """When a relay that is on its way will get there."""
        return self._due.get(name)

    def carries(self, wire: str) -> Energy:
        return self._outputs[wire].wants

    def bound_for(self, name: str) -> Energy:
        """Where a relay will be once it has had time to move."""
        return self._coils[name].wants

    def worked_by(self, contact: str) -> list[str]:
        """The relays that have this relay or terminal in their circuits."""
        return [circuit.name for circuit in self._readers[contact] if circuit.action]

    def last_move(self, name: str) -> LastMove | None:
        """Nothing if the relay has not moved since the rack started."""
        coil = self._coils[name]
        if not coil.moved_by:
            return None
        at_ms, row, stir, origin = coil.moved_by
        impulse = impulse_of(self.relays[name], at_ms, row, stir)
        return LastMove(coil.moved_ms, impulse, origin or self._origin(name, at_ms, row, stir))

    def _origin(self, name: str, at_ms: int, row: Any, stir: Stir) -> Impulse | None:
        """Go back from one relay's impulse, through the moves of others, to what came from outside the rack."""
        for _ in self._coils:
            impulse = impulse_of(self.relays[name], at_ms, row, stir)
            if isinstance(impulse.by, Occasion) or (name := next(iter(impulse.by))) not in self._coils:
                return impulse
            coil = self._coils[name]
            if not coil.moved_by or coil.moved_ms != at_ms:
                return None
            at_ms, row, stir, origin = coil.moved_by
            if coil.sticks:
                return origin
        return None

    def _read(self, now: int, circuits: Iterable[_Circuit], stir: Stir) -> None:
        fronts, due = self.fronts, self._due
        for circuit in circuits:
            wants, wanted = circuit.table[row := circuit.row(fronts)], circuit.wants
            if wants is wanted or wants == wanted:
                continue
            name, action = circuit.name, circuit.action
            if action is None:
                self.changed[name] = wants
            elif wants == fronts[name]:
                del due[name]
            elif not (wants and wanted and name in due):
                due[name] = now + (action.pickup_ms if wants else action.release_ms)
                # A stick relay outlasts the moves that led to it, so they are followed back while they are known.
                circuit.drive = now, row, stir, self._origin(name, now, row, stir) if circuit.sticks else None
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
