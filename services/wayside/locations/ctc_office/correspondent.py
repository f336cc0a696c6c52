"""The office's dealings with one location: controls out, indications in, and noticing when it has gone quiet."""

from collections.abc import Callable, Sequence

from wayside.line.plant import ControlPoint
from wayside.location.code_unit import CodeUnit
from wayside.parsing.units import NEVER
from wayside.wire.telegram import STEADY, Changes
from wayside.wire.time_code import FUNCTIONS

ANSWER_MS = 45_000
"""How long a station has to answer before the office asks again, if the line is not busy meanwhile."""

TRIES = 2
CHECK_MS = 300_000
"""How long a station may be silent before the office calls it."""

LOST_CHECK_MS = 60_000

Learn = Callable[[int, str, dict[str, bool]], None]
"""Is told the time, a location, and what is now known of it. `lost` is among the indications."""


class Correspondent:
    """The base class is for a direct wire."""

    def __init__(self, point: ControlPoint, learn: Learn) -> None:
        self.point, self._learn = point, learn
        self.deadline = NEVER
        self.changes: Changes = {}
        self.heard_at: int | None = None
        self._wires = {point.direct_wire(f"{name}.k"): name for name in point.indications}

    def start(self, now: int, recall: bool) -> None:
        self._learn(now, self.point.location, {"lost": True})

    def send(self, now: int, controls: Sequence[bool], only: int | None = None) -> None:
        """Send all the controls, or only the station that carries one of them."""
        for control, long in zip(self.point.controls, controls, strict=True):
            for step, live in (("long", long), ("short", not long)):
                self.changes[self.point.direct_wire(f"{control.name}.{step}")] = STEADY if live else None

    def receive(self, now: int, changes: Changes) -> None:
        news = {self._wires[wire]: bool(energy) for wire, energy in changes.items() if wire in self._wires}
        if (alive := self.point.direct_wire("alive")) in changes:
            news["lost"] = not changes[alive]
        if news:
            self.heard_at = now
            self._learn(now, self.point.location, news)

    def advance(self, now: int) -> None:
        """A wire needs no looking after."""


class CodeCorrespondent(Correspondent):
    def __init__(self, point: ControlPoint, learn: Learn, unit: CodeUnit) -> None:
        super().__init__(point, learn)
        self._unit = unit
        self._unanswered: dict[str, Sequence[bool]] = {}
        self._tries = 0
        self._lost = True
        self._gathered: dict[str, bool] = {}
        self._unheard = set(point.addresses)

    def start(self, now: int, recall: bool) -> None:
        self._lose(now)
        if recall:
            self._recall(now)

    def send(self, now: int, controls: Sequence[bool], only: int | None = None) -> None:
        self._tries = 0
        for station, address in enumerate(self.point.addresses[: -(-len(controls) // FUNCTIONS)]):
            if only is None or only // FUNCTIONS == station:
                self._code(now, address, controls[station * FUNCTIONS :][:FUNCTIONS])

    def receive(self, now: int, changes: Changes) -> None:
        """Everything comes by way of the code unit."""

    def step(self, now: int, address: str, number: int, long: bool) -> None:
        indications = self.point.indications
        if (index := self.point.addresses.index(address) * FUNCTIONS + number) < len(indications):
            self._gathered[indications[index]] = long
            if not self.point.together and not self._lost:
                self._learn(now, self.point.location, {indications[index]: long})

    def answered(self, now: int, address: str) -> None:
        """A station that was lost is believed again only when all of it has been heard afresh."""
        self.heard_at, self._tries = now, 0
        self._unanswered.pop(address, None)
        self._unheard.discard(address)
        whole = not self._unheard and (not self.point.together or address == self.point.addresses[-1])
        if whole and (self._lost or self.point.together):
            self._lost = False
            self._learn(now, self.point.location, self._gathered | {"lost": False})
        self.deadline = now + (ANSWER_MS if self._unanswered or self._lost else CHECK_MS)

    def advance(self, now: int) -> None:
        if self.deadline > now:
            return
        if self._unit.busy:
            self.deadline = now + ANSWER_MS // 4
        elif not self._unanswered:
            self._recall(now)
        elif self._tries < TRIES and not self._lost:
            for address, functions in list(self._unanswered.items()):
                self._code(now, address, functions)
            self._tries += 1
        else:
            self._lose(now)

    def _lose(self, now: int) -> None:
        """Controls that never arrived are dropped, for they might surprise whoever is there when the line is mended."""
        self._lost, self._unheard = True, set(self.point.addresses)
        self._unanswered.clear()
        self.deadline = now + LOST_CHECK_MS
        self._learn(now, self.point.location, dict.fromkeys(self.point.indications, False) | {"lost": True})

    def _recall(self, now: int) -> None:
        self._code(now, self.point.addresses[-1], [self._lost])

    def _code(self, now: int, address: str, functions: Sequence[bool]) -> None:
        self._unanswered[address] = functions
        self._unit.send(now, address, functions)
        self.deadline = now + ANSWER_MS
