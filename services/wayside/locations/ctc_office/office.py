"""The office as a location. Its lamps are relay circuits over its levers and what it was last told."""

from wayside.line.interlocking.machine import known
from wayside.line.plan import FIELD, IN_SERVICE, NEW, House, Plan
from wayside.line.plant import Control, ControlPoint
from wayside.location.code_unit import CodeUnit
from wayside.location.dispatching.dispatcher import Dispatcher
from wayside.location.location import Cause, Reading
from wayside.location.relay_location import RelayLocation
from wayside.locations.ctc_office.correspondent import CodeCorrespondent, Correspondent
from wayside.locations.ctc_office.pengraph import Pengraph
from wayside.locations.ctc_office.readout import Readout
from wayside.parsing.units import show_duration
from wayside.request.answers import PenRecord
from wayside.request.internal import ReadPens
from wayside.wire.telegram import STEADY, Changes
from wayside.wire.time_code import BATTERY, code_wire


class Office(RelayLocation):
    def __init__(self, house: House, plan: Plan) -> None:
        super().__init__(house)
        self._units: dict[str, CodeUnit] = {}
        points = [point for point in plan.control_points.values() if point.office == house.name]
        self._correspondents = {point.location: self._correspondent(point) for point in points}
        for line, unit in self._units.items():
            self._route_codes(unit, [each for each in self._correspondents.values() if each.point.code_line == line])
        self.known = {known(point.location, name): False for point in points for name in (*point.indications, "lost")}
        """What each indication last said. A station that is lost says no to everything."""

        self.levers: set[str] = set()
        """The wires of the lever positions and buttons that are live."""

        self._pressed: set[str] = set()
        self._uses: dict[str, list[tuple[ControlPoint, int]]] = {}
        self._readouts = {
            at: Readout(each.readout) for at, each in plan.detectors.items() if at in self._correspondents
        }
        for point in (point for point in points if point.location not in self._readouts):
            for index, control in enumerate(point.controls):
                for source in control.sources:
                    self._uses.setdefault(source, []).append((point, index))
        self._sent: dict[tuple[str, int], bool] = {}
        self._pengraph = Pengraph(plan, house.name)
        self._dispatcher = Dispatcher(plan, house.name, self.known, self.levers)
        self._parts: list[CodeUnit | Correspondent | Dispatcher] = [
            *self._units.values(),
            *self._correspondents.values(),
            self._dispatcher,
        ]

    def start(self, now: int) -> None:
        self.outbox[FIELD] = {code_wire(line, self.name, BATTERY): STEADY for line in self._units}
        super().start(now)

    def advance(self, now: int) -> None:
        while (due := min([part.deadline for part in self._parts])) <= now:
            self.now = due = max(due, self.now)
            self.rack.advance(due)
            for part in self._parts:
                if part.deadline <= due:
                    part.advance(due)
        super().advance(now)

    def receive(self, now: int, changes: Changes) -> None:
        if self.deadline <= now:
            self.advance(now)
        if IN_SERVICE in changes:
            # Whatever was said while the office was deaf is gone. On a new line the stations speak up by themselves.
            for each in self._correspondents.values():
                each.start(now, recall=bool(changes[IN_SERVICE]) and not changes.get(NEW))
        for unit in self._units.values():
            for wire in unit.wires.values():
                if wire in changes:
                    unit.receive(now, wire, changes[wire])
        for each in self._correspondents.values():
            each.receive(now, changes)
        if moved := [wire for wire in changes if wire.startswith(("lever/", "button/"))]:
            self.levers.difference_update(moved)
            self.levers.update(wire for wire in moved if changes[wire])
            if IN_SERVICE not in changes or changes[IN_SERVICE]:
                self._work_levers(now, moved, IN_SERVICE in changes)
        self._dispatcher.receive(now, changes)
        super().receive(now, changes)

    def explain(self, now: int, topic: str) -> Cause:
        for location, readout in self._readouts.items():
            if topic == readout.address:
                return Cause(f"{topic} shows what {location} last sent", location, topic)
        if not topic.startswith("known/"):
            return super().explain(now, topic)
        location = next(name for name in self._correspondents if topic.startswith(known(name, "")))
        heard_at = self._correspondents[location].heard_at
        if self.known[known(location, "lost")] or heard_at is None:
            return Cause(f"{self.name}: it has lost {location}", location, f"location/{location}")
        text, name = (
            f"{self.name}: {location} was last heard {show_duration(now - heard_at)} ago",
            topic.removeprefix(known(location, "")),
        )
        return Cause(text) if name == "lost" else Cause(text, location, f"feed:indication/{name}")

    def read(self, now: int, address: str) -> Reading:
        readout = next((each for each in self._readouts.values() if each.address == address), None)
        return readout.read() if readout else super().read(now, address)

    @ReadPens.handler
    def _read_pens(self, request: ReadPens) -> PenRecord:
        return self._pengraph.read()

    def unsettled(self) -> bool:
        lost = any(self.known[known(name, "lost")] for name in self._correspondents)
        return lost or super().unsettled() or any(unit.busy for unit in self._units.values())

    def send(self, now: int) -> None:
        super().send(now)
        for part in self._parts:
            if part.changes:
                self.outbox.setdefault(FIELD, {}).update(part.changes)
                part.changes.clear()
            if (due := part.deadline) < self.deadline:
                self.deadline = due

    def _correspondent(self, point: ControlPoint) -> Correspondent:
        if not point.code_line:
            return Correspondent(point, self._learn)
        if point.code_line not in self._units:
            self._units[point.code_line] = CodeUnit(point.code_line, self.name, control=True)
        return CodeCorrespondent(point, self._learn, self._units[point.code_line])

    def _route_codes(self, unit: CodeUnit, parties: list[Correspondent]) -> None:
        owner = {at: each for each in parties if isinstance(each, CodeCorrespondent) for at in each.point.addresses}
        unit.on_step = lambda now, address, number, long: owner[address].step(now, address, number, long)
        unit.on_end = lambda now, address: owner[address].answered(now, address)

    def _learn(self, now: int, location: str, news: dict[str, bool]) -> None:
        changed = {terminal: on for name, on in news.items() if self.known[terminal := known(location, name)] != on}
        if changed and (readout := self._readouts.get(location)):
            readout.take(news)
            if self.journal:
                self.journal(now, readout.address, readout.read())
        if changed:
            self.known |= changed
            self.rack.energise(now, {terminal: on for terminal, on in changed.items() if terminal in self.rack.fronts})
            self._pengraph.draw(now, list(changed), self.known)
            self._dispatcher.notice(now)

    def _work_levers(self, now: int, moved: list[str], waking: bool) -> None:
        """A start button sends its location's codes, and those of any neighbour whose end of a block must agree."""
        self._pressed |= {
            wire for wire in moved if wire in self.levers and wire.startswith("button/") and wire in self._uses
        }
        touched = [use for wire in moved for use in self._uses.get(wire, ())]
        for name, each in self._correspondents.items():
            point = each.point
            if (readout := self._readouts.get(name)) and readout.button in self.levers.intersection(moved):
                each.send(now, readout.cancel())
            elif f"button/{name}.start" in self.levers.intersection(moved):
                self._start(now, point)
                self._pressed -= {source for control in point.controls for source in control.sources}
            elif not point.code_line and (waking or any(other is point for other, _ in touched)):
                self._start(now, point)
        for point, index in touched if not waking else ():
            if point.controls[index].at_once and point.code_line:
                self._send_controls(now, point, index)

    def _wanted(self, control: Control) -> bool:
        return any(each in (self._pressed if each.startswith("button/") else self.levers) for each in control.sources)

    def _start(self, now: int, point: ControlPoint) -> None:
        self._send_controls(now, point)
        levers = {source.partition("=")[0] for control in point.controls for source in control.sources}
        # The two ends of a block answer to opposite positions of one traffic lever.
        for source, uses in self._uses.items():
            for other, index in uses if source.partition("=")[0] in levers else ():
                if other is not point and other.code_line and self._disagrees(other, index):
                    self._send_controls(now, other, index)

    def _disagrees(self, point: ControlPoint, index: int) -> bool:
        control = point.controls[index]
        wanted, indicated = self._wanted(control), self.known[known(point.location, control.name)]
        return wanted != indicated or wanted != self._sent.get((point.location, index), wanted)

    def _send_controls(self, now: int, point: ControlPoint, only: int | None = None) -> None:
        controls = [self._wanted(control) for control in point.controls]
        self._sent |= {(point.location, index): long for index, long in enumerate(controls) if only in (None, index)}
        self._correspondents[point.location].send(now, controls, only)
