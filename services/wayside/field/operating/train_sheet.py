"""What crews and yardmasters tell the dispatcher: which train is which. It is paper, and outlasts the office."""

from collections import Counter
from collections.abc import Mapping, Sequence

from wayside.field.operating.reporting.crew_reports import CrewReports, Due
from wayside.field.operating.reporting.stop_orders import StopOrders
from wayside.field.operating.reporting.trainman import attend_switch
from wayside.field.scheduler import Timer
from wayside.field.sentry import PassingTrain
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.aspects import Pace
from wayside.line.format.timetable import Schedule
from wayside.line.interlocking.desks import Gate, desk_of, gates
from wayside.line.interlocking.machine import auto_levers
from wayside.wire.sheet import Report, Sheet, acceptance_wire, sheet_wire

_TELEPHONE_MS = 5000
"""How soon a crew answers the dispatcher."""

_TAKING_OVER_MS = 10_000
"""How long the first trains of a run wait to see whether the desk is handed over, which cannot be done any sooner."""


class TrainSheet:
    """A train is reported as it is offered, as it enters, into and out of each plant, at its stops and as it leaves."""

    def __init__(self, roadway: Roadway, trains: Mapping[str, Train], waiting: Mapping[str, Sequence[Train]]) -> None:
        self._roadway, self._context, self._trains, self._waiting = roadway, roadway.context, trains, waiting
        plan = self._context.plan
        self._levers, self._gates = auto_levers(plan), gates(plan)
        self._crews, self._stop_orders = CrewReports(roadway), StopOrders(self._context, trains)
        self._desks = {name: desk for name in plan.plants if (desk := desk_of(plan, name))}
        self._passed: Counter[str] = Counter()
        self._first_due_ms: int | None = None
        self._timer, self._telephone = Timer(self._write), Timer(self._listen)
        for home in self._crews.homes:
            roadway.sentries.setdefault(home.ahead, []).append(self._passes)
        for way in self._crews.reporting_points if self._desks else ():
            roadway.sentries.setdefault(way, []).append(lambda train, start_ft: self.revise())

    def revise(self) -> None:
        if self._desks:
            self._context.set(self._timer, self._context.now)

    def accepts(self, entry: str) -> bool:
        """Whether the first train at an entry may come on, so far as the desk that it will come to is concerned."""
        if not (gate := self._gates.get(entry)):
            return True
        context, train, port = self._context, self._waiting[entry][0], gate.port
        if gate.kind == "reversible" and not all(
            gate.traffic_wire(entry, end) in context.leaving for end in port.block.ports
        ):
            return False
        if not self._is_automatic(gate):
            return not self._is_too_soon(train)
        if gate.kind == "signal" and self._roadway.masts[port.name].aspect.here == Pace.STOP:
            return False
        return acceptance_wire(entry) in context.arriving and not self._stop_orders.is_told(train.id)

    def _is_automatic(self, gate: Gate) -> bool:
        return f"lever/{self._levers[self._desks[gate.port.plant]]}=auto" in self._context.leaving

    def _is_too_soon(self, train: Train) -> bool:
        if not isinstance(train.order, Schedule):
            return False
        self._first_due_ms = self._context.now if self._first_due_ms is None else self._first_due_ms
        return self._context.now < self._first_due_ms + _TAKING_OVER_MS

    def _passes(self, train: PassingTrain, start_ft: float) -> None:
        self._passed[train.id] += 1
        self.revise()

    def _listen(self) -> None:
        """Between reporting points, crews answer holds, work electric locks, and say where cars have come to rest."""
        for entry, gate in self._gates.items():
            if gate.lock and self._is_automatic(gate):
                attend_switch(self._roadway, entry, gate.lock, has_a_train=entry in self._queues)
        trains = [*map(self._trains.__getitem__, self._roadway.running), *(each[0] for each in self._queues.values())]
        if self._stop_orders.promised or any(self._stop_orders.is_told(each.id) or _picks_up(each) for each in trains):
            self._write()
        elif trains:
            self._context.set(self._telephone, self._context.now + _TELEPHONE_MS)

    @property
    def _queues(self) -> dict[str, Sequence[Train]]:
        return {entry: queue for entry, queue in self._waiting.items() if queue and entry in self._gates}

    def _write(self) -> None:
        context, running = self._context, self._roadway.running
        self._passed = Counter({name: count for name, count in self._passed.items() if name in running})
        engines = (self._trains[name] for name, each in running.items() if each.makeup.has_engine)
        due = {each.id: found for each in engines if (found := self._crews.of_running(each, self._passed[each.id]))}
        self._stop_orders.answer(due)
        offered = [self._crews.of_offered(each[0], at, self._gates[at]) for at, each in self._queues.items()]
        reports: dict[str, list[Report]] = {desk: [] for desk in self._desks.values()}
        for each in sorted([*due.values(), *offered], key=lambda each: each.distance_ft):
            reports[self._desks[each.port.plant]].append(self._with_answer(each))
        for desk, lines in reports.items():
            if (sheet := Sheet(reports=tuple(lines))) != context.leaving.get(sheet_wire(desk)):
                context.put(sheet_wire(desk), sheet)
        if running or offered:
            context.set(self._telephone, min(self._telephone.due, context.now + _TELEPHONE_MS))

    def _with_answer(self, due: Due) -> Report:
        name = due.report.train
        stopping = self._stop_orders.is_told(name) and (
            name in self._stop_orders.promised or bool(due.report.offered_at)
        )
        return due.amended(stopping=stopping).report


def _picks_up(train: Train) -> bool:
    return any(stop.pick_up for stop in train.order.stops)
