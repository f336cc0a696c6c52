"""The field as a location: it takes the houses' wires in, and sends each house what reaches it."""

import re
from collections.abc import Sequence
from typing import Any

from wayside.fault import Fault
from wayside.field.apparatus.controls import Button, Lever
from wayside.field.apparatus.mast import Mast
from wayside.field.apparatus.points import Points
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import Apparatus, FieldContext
from wayside.field.kinds import APPARATUS_KINDS
from wayside.field.observer import Observer
from wayside.field.operating.single_track.division import Division
from wayside.field.operating.traffic import Traffic
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.format.timetable import TrainOrder
from wayside.line.plan import FIELD, IN_SERVICE, NEW, Plan
from wayside.location.location import Cause, Location, Reading
from wayside.parsing.errors import BadInputError
from wayside.parsing.form import fill
from wayside.parsing.units import NEVER
from wayside.request.internal import ListTrainAddresses, OpenLine, ReadMonitor
from wayside.request.looking import HasDoubts, ListDoubtfulTrains, ReadMeter, ReadTrains
from wayside.request.request import Answer, Request
from wayside.request.working import AddTrain, OrderTrain, PressButton, SetOutCars, SetPosition
from wayside.wire.telegram import STEADY, Changes


def _address(wire: str) -> str:
    return re.split("[:=]", wire)[0]


class Field(Location):
    def __init__(self, plan: Plan, observer: Observer, seed: int, checkpoint: Any = None) -> None:
        super().__init__(FIELD, list(plan.houses))
        context = self._context = FieldContext(plan, observer, self)
        self._apparatus, self._aliases = context.apparatus, context.aliases
        for kind in APPARATUS_KINDS.values():
            self._apparatus |= {each.address: each for each in kind.build(context)}
        roadway = Roadway(context, context.built(TrackCircuit), context.built(Mast))
        self._traffic = Traffic(roadway, seed)
        context.switch_watchers.append(self._traffic.switch_moved)
        self._division = None
        if plan.sidings:
            points, levers = context.built(Points), context.built(Lever)
            self._division = self._traffic.division = Division(roadway, points, levers, self._traffic.expected)
        self._worked_by = {wire: self._apparatus[_address(wire)] for wire in plan.fed_by}
        self._faults: dict[str, list[Fault]] = {}
        self._troubled: list[str] = []
        self._checkpoint = checkpoint

    def start(self, now: int) -> None:
        """From a checkpoint, the field goes back to that moment and lives through its own absence, with no energy."""
        context, saved = self._context, self._checkpoint
        context.now = saved["now"] if saved else now
        for address, state in saved["apparatus"].items() if saved else ():
            self._apparatus[address].restore(state)
        context.put(IN_SERVICE, STEADY)
        context.put(NEW, STEADY if not saved or saved["new"] else None)
        for starter in context.starters:
            starter()
        for apparatus in self._apparatus.values():
            apparatus.afflict(self._faults.get(apparatus.address, []))
            apparatus.respond()
        if saved:
            context.observer.findings[:] = map(dict, saved["findings"])
            self._traffic.restore(saved["traffic"])
            if self._division:
                self._division.restore(saved["crews"])
        self._checkpoint = None
        self.advance(now)
        if saved:
            context.observer.resumed(now, self._troubled)

    def advance(self, now: int) -> None:
        context = self._context
        while (due := context.observer.deadline) <= now:
            context.run(due)
            context.observer.advance(due)
        context.run(now)
        self.deadline = min(context.next_due(), context.observer.deadline)

    def receive(self, now: int, changes: Changes) -> None:
        context = self._context
        if self.deadline <= now:
            self.advance(now)
        context.now = now
        touched: dict[Apparatus, None] = {}
        arriving, worked_by = context.arriving, self._worked_by
        for wire, energy in changes.items():
            if energy is None:
                arriving.pop(wire, None)
            else:
                arriving[wire] = energy
            if wire in worked_by:
                touched[worked_by[wire]] = None
        for apparatus in touched:
            apparatus.respond()
        self.deadline = min(context.next_due(), context.observer.deadline)

    def afflict(self, now: int, faults: Sequence[Fault]) -> None:
        if self._checkpoint is None:
            self.advance(now)
        self._troubled = [fault.holds_up for fault in faults if fault.holds_up]
        self._context.observer.links(now, self._troubled)
        before, self._faults = self._faults, {}
        for fault in faults:
            self._faults.setdefault(self._aliases.get(fault.befalls, fault.befalls), []).append(fault)
        if self._division:
            self._division.afflict(faults)
        for watcher in self._context.fault_watchers:
            watcher(faults)
        if self._checkpoint is None:
            for address in before | self._faults:
                if address in self._apparatus and before.get(address) != self._faults.get(address):
                    self._apparatus[address].afflict(self._faults.get(address, []))
            self.advance(now)

    def read(self, now: int, address: str) -> Reading:
        self.advance(now)
        return self._find(address).read()

    def explain(self, now: int, topic: str) -> Cause:
        self.advance(now)
        if topic.startswith("silence:"):
            return self.because_of_silence(topic.removeprefix("silence:"))
        return self._find(_address(topic)).explain(topic)

    def command(self, now: int, request: Request[Answer]) -> Answer:
        self.advance(now)
        answer = self.ask(request)
        self.advance(now)
        return answer

    def checkpoint(self, now: int) -> Any:
        self.advance(now)
        states = {address: apparatus.save() for address, apparatus in self._apparatus.items()}
        return {
            "now": now,
            "new": NEW in self._context.leaving,
            "apparatus": {address: state for address, state in states.items() if state is not None},
            "traffic": self._traffic.save(),
            "crews": self._division and self._division.save(),
            "findings": [dict(finding) for finding in self._context.observer.findings],
        }

    def _find(self, address: str) -> Apparatus:
        return self._apparatus.get(self._aliases.get(address, address)) or self._traffic.train(
            address.removeprefix("train/")
        )

    @SetPosition.handler
    def _set(self, request: SetPosition) -> None:
        address = request.address
        if not isinstance(apparatus := self._find(address), Lever | Points):
            hint = "; use `press`" if isinstance(apparatus, Button) else ""
            raise BadInputError(f"{address} is not a lever or a hand switch{hint}")
        apparatus.move(request.position.casefold())

    @PressButton.handler
    def _press(self, request: PressButton) -> None:
        address = request.address
        if not isinstance(apparatus := self._find(address), Button):
            raise BadInputError(f"{address} is not a button{'; use `set`' if isinstance(apparatus, Lever) else ''}")
        apparatus.press()

    @AddTrain.handler
    def _add_train(self, request: AddTrain) -> None:
        self._traffic.add(fill(TrainOrder, request.order))

    @OrderTrain.handler
    def _order(self, request: OrderTrain) -> None:
        train, order = self._on_the_line(request.train), request.order
        if order == "remove":
            self._traffic.remove(train.id)
        elif order == "authorise":
            train.engineman.authorise()
        elif order == "acknowledge":
            train.cab.acknowledge()
        elif order in ("hold", "release"):
            train.engineman.holding = order == "hold"
            if train.cab.pilot:
                train.cab.pilot.itinerary.awaits_orders = False
        else:
            self._traffic.station_work.order(train, order)
        train.consist.look_again()

    @SetOutCars.handler
    def _set_out(self, request: SetOutCars) -> None:
        self._traffic.station_work.order(train := self._on_the_line(request.train), "uncouple", request.cars)
        train.consist.look_again()

    def _on_the_line(self, name: str) -> Train:
        if (train := self._traffic.train(name.removeprefix("train/"))).gone:
            raise BadInputError(f"train {train.id} has left the line")
        return train

    @ReadMeter.handler
    def _meter(self, request: ReadMeter) -> dict[str, Any]:
        address = request.address
        if not isinstance(apparatus := self._find(address), TrackCircuit):
            raise BadInputError(f"{address} is not a track circuit")
        return apparatus.meter(request.at_ft)

    @OpenLine.handler
    def _open(self, request: OpenLine) -> None:
        self._context.put(NEW, None)
        if request.timetable:
            self._traffic.timekeeper.start()

    @ListTrainAddresses.handler
    def _trains(self, request: ListTrainAddresses) -> list[str]:
        return [train.address for train in self._traffic.trains.values()]

    @ReadTrains.handler
    def _read_trains(self, request: ReadTrains) -> dict[str, Reading]:
        unwanted = set(request.besides)
        return {each.address: each.read() for each in self._traffic.trains.values() if each.address not in unwanted}

    @HasDoubts.handler
    def _doubts(self, request: HasDoubts) -> bool:
        return self._context.observer.deadline < NEVER

    @ReadMonitor.handler
    def _findings(self, request: ReadMonitor) -> list[dict[str, Any]]:
        stuck = [each | {"violation": False} for each in self._traffic.stuck.findings]
        return [*map(dict, self._context.observer.findings), *stuck]

    @ListDoubtfulTrains.handler
    def _doubtful(self, request: ListDoubtfulTrains) -> list[str]:
        return self._traffic.stuck.doubtful(request.since_ms)
