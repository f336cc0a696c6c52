"""What crews and yardmasters tell the dispatcher: which train is which. It is paper, and outlasts the office."""

from collections.abc import Iterable, Mapping, Sequence

from wayside.field.scheduler import Timer
from wayside.field.trains.consist import Consist
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plant import Port
from wayside.line.track.network import Way
from wayside.wire.sheet import Report, Sheet, acceptance_wire, sheet_wire


class TrainSheet:
    """A train is reported as it is offered, as it enters, at each home signal that it passes, and as it leaves."""

    def __init__(self, roadway: Roadway, waiting: Mapping[str, Sequence[Train]]) -> None:
        self._roadway, self._context, self._waiting = roadway, roadway.context, waiting
        plan = self._context.plan
        self._levers = dispatcher_levers(plan)
        self._homes = {
            port.home: (port, point.office)
            for name, point in plan.control_points.items()
            if name in plan.plants
            for port in plan.plants[name].ports
            if port.home
        }
        self._stubs = {
            entry: (port, office)
            for entry, way in plan.track.entries.items()
            for port, office in self._homes.values()
            if port.kind == "stub" and way.opposite in port.block.segments
        }
        self._timer = Timer(self._write)
        for home in self._homes:
            roadway.sentries.setdefault(home.ahead, []).append(lambda train, start_ft: self.revise())

    def revise(self) -> None:
        if self._homes:
            self._context.set(self._timer, self._context.now)

    def accepts(self, entry: str) -> bool:
        """A train on a two-way stub shuts the way out, so an automatic dispatcher is asked before one is let on."""
        if entry not in self._stubs or f"lever/{self._levers[self._stubs[entry][1]]}=auto" not in self._context.leaving:
            return True
        return acceptance_wire(entry) in self._context.arriving

    def _write(self) -> None:
        reports: dict[str, list[Report]] = {office: [] for office in self._levers}
        due = [(train, *found) for train in self._roadway.running.values() for found in self._next_home(train)]
        for train, _, port, office in sorted(due, key=lambda each: each[1]):
            reports[office].append(_report(train, port))
        for entry, queue in self._waiting.items():
            if queue and entry in self._stubs:
                port, office = self._stubs[entry]
                reports[office].append(_report(queue[0].consist, port, entry))
        for office, each in reports.items():
            if (sheet := Sheet(reports=tuple(each))) != self._context.leaving.get(sheet_wire(office)):
                self._context.put(sheet_wire(office), sheet)

    def _next_home(self, train: Consist) -> Iterable[tuple[float, Port, str]]:
        """The distance only puts the trains in order, and is not reported."""
        way: Way | None
        way, start_ft = train.legs[-1]
        distance_ft, seen = start_ft - train.place_ft, set()
        while way and way not in seen:
            seen.add(way)
            distance_ft += way.length
            if way.signal in self._homes:
                return [(distance_ft, *self._homes[way.signal])]
            way = way.following(self._roadway.switches)
        return []


def _report(train: Consist, port: Port, offered_at: str | None = None) -> Report:
    destination = train.order.destination
    return Report(
        train=train.id, length=train.length_ft, destination=destination, signal=port.name, offered_at=offered_at
    )
