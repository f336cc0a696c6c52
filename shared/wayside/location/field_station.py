"""A location's end of its connection to the office, by code line or by direct wire."""

from collections.abc import Callable, Mapping, Sequence

from wayside.line.plant import Control, ControlPoint
from wayside.location.code_unit import CodeUnit
from wayside.parsing.units import NEVER
from wayside.wire.telegram import STEADY, Changes
from wayside.wire.time_code import FUNCTIONS


def _works_a_signal(control: Control) -> bool:
    return any(each.startswith("button/") or each.endswith(("=left", "=right", "=on")) for each in control.sources)


class FieldStation:
    """It delivers controls, and keeps its start until each changed indication has gone through."""

    def __init__(self, point: ControlPoint, deliver: Callable[[int, Control, bool], None]) -> None:
        self._point, self._deliver = point, deliver
        self._indications = dict.fromkeys(point.indications, False)
        self._changes: Changes = {}
        self._unit: CodeUnit | None = None
        self._direct: dict[str, tuple[Control, bool]] = {}
        self._delivered: dict[Control, bool] = {}
        self._recall_all = False
        if point.code_line:
            self._unit = unit = CodeUnit(point.code_line, point.location, control=False)
            unit.on_step, unit.on_end, self._changes = self._step, self._answer, unit.changes
        else:
            steps = (("long", True), ("short", False))
            self._direct = {
                point.direct_wire(f"{c.name}.{step}"): (c, long)
                for c in point.controls
                if c.sources
                for step, long in steps
            }

    @property
    def deadline(self) -> int:
        return self._unit.deadline if self._unit else NEVER

    @property
    def busy(self) -> bool:
        return bool(self._unit and self._unit.busy)

    def start(self, now: int) -> None:
        if self._unit:
            self._send(now, range(len(self._point.addresses)))
        else:
            self._changes[self._point.direct_wire("alive")] = STEADY

    def indicate(self, now: int, changed: Mapping[str, bool]) -> None:
        changed = {name: value for name, value in changed.items() if self._indications[name] != value}
        self._indications |= changed
        if self._unit:
            self._send(now, sorted({self._point.indications.index(name) // FUNCTIONS for name in changed}))
        else:
            self._changes |= {
                self._point.direct_wire(f"{name}.k"): STEADY if on else None for name, on in changed.items()
            }

    def receive(self, now: int, changes: Changes) -> None:
        standing = dict(self._delivered)
        for wire, telegram in changes.items():
            if self._unit and wire in self._unit.wires.values():
                self._unit.receive(now, wire, telegram)
            elif telegram and wire in self._direct:
                control, long = self._direct[wire]
                # A wire that comes back to life is no new order: a signal that a train has knocked down stays down.
                if self._delivered.get(control) != long:
                    self._delivered[control] = long
                    self._deliver(now, control, long)
        # As a code does, a new order repeats the others, in case a control relay had failed when it was given one.
        for control, long in standing.items() if standing != self._delivered else ():
            if self._delivered[control] == long and not _works_a_signal(control):
                self._deliver(now, control, long)

    def advance(self, now: int) -> None:
        if self._unit:
            self._unit.advance(now)

    def collect(self) -> Changes:
        changes = dict(self._changes)
        self._changes.clear()
        return changes

    def _step(self, now: int, address: str, number: int, long: bool) -> None:
        station, controls = self._point.addresses.index(address), self._point.controls
        if address == self._point.addresses[-1]:
            self._recall_all = long if number == 0 else self._recall_all
        elif (index := station * FUNCTIONS + number) < len(controls) and controls[index].sources:
            self._deliver(now, controls[index], long)

    def _answer(self, now: int, address: str) -> None:
        """Coding a station recalls its indications. The recall station's first function recalls them all."""
        addresses = self._point.addresses
        self._send(now, range(len(addresses)) if self._recall_all else [addresses.index(address)])
        self._recall_all = False

    def _send(self, now: int, stations: Sequence[int]) -> None:
        point, values = self._point, list(self._indications.values())
        if stations and self._unit:
            if point.together:
                stations = range(len(point.addresses))
                self._unit.withdraw(now)
            for station in stations:
                self._unit.send(now, point.addresses[station], values[station * FUNCTIONS :][:FUNCTIONS])
