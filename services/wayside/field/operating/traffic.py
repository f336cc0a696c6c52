"""The trains of a run: those due by the timetable, those waiting to enter, those running and those gone."""

from collections import deque
from typing import Any

from wayside.field.operating.admission import Admission, Bar
from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.holds import Holds
from wayside.field.operating.single_track.division import Division
from wayside.field.operating.station_work import StationWork
from wayside.field.operating.stuck_trains import StuckTrainWatch
from wayside.field.operating.timekeeper import Timekeeper
from wayside.field.operating.train_sheet import TrainSheet
from wayside.field.scheduler import Timer
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.format.timetable import HotBox, Stop, TrainOrder
from wayside.line.orders import check_train
from wayside.line.plan import NEW
from wayside.line.track.network import Switch, Way
from wayside.parsing.errors import BadInputError, unknown

MOST_WAITING = 1000
"""Timetable trains are annulled while this many wait at their entry."""

REMEMBERED = 250
"""How many trains that have gone can still be read."""

_CHECKPOINTED = 50
"""How many of those outlast a restart. A live field sends its checkpoint often, so that is kept small."""

_ASK_AGAIN_MS = 10_000
"""A signal or a dispatcher can change whether a train may enter, so it keeps asking."""


class Traffic:
    def __init__(self, roadway: Roadway, seed: int) -> None:
        self.trains: dict[str, Train] = {}
        self._roadway, self._context = roadway, roadway.context
        self._waiting: dict[str, deque[Train]] = {}
        self._sheet = TrainSheet(roadway, self.trains, self._waiting)
        self.division: Division | None = None
        self.timekeeper = Timekeeper(self._context, seed, self._run)
        self.expected = ExpectedTrains(self._context, self.trains, self._waiting, self.timekeeper)
        self.stuck = StuckTrainWatch(roadway, self.trains, self._waiting, Holds(roadway, self.expected))
        self.station_work = StationWork(roadway, self.trains, self._enrol, self._made_up)
        roadway.is_expected = self._is_expected
        self._gone: deque[Train] = deque()
        self._admission, self._asking = Admission(roadway), Timer(self._admit)

    def train(self, name: str) -> Train:
        if name not in self.trains:
            raise BadInputError(unknown("train", name, self.trains))
        return self.trains[name]

    def add(self, order: TrainOrder) -> None:
        check_train(self._context.plan, order)
        if order.id in self.trains and not self.trains[order.id].gone:
            raise BadInputError(f"there is already a train {order.id} on the line")
        self._context.put(NEW, None)
        self._context.note(self._queue(order))
        self.stuck.watch()
        self._admit()

    def remove(self, name: str) -> None:
        train = self.train(name)
        if train in (queue := self._waiting.get(train.order.enter, deque())):
            queue.remove(train)
        if not train.gone:
            train.take_off()

    def switch_moved(self, switch: Switch, position: str) -> None:
        self._roadway.switch_moved(switch, position)
        # Only a switch that lies outside the office's plants can change which of their signals a train comes to.
        if switch.worked == "hand" or switch.house not in self._context.plan.control_points:
            self._sheet.revise()
        self._context.set(self._asking, self._context.now)

    def _is_expected(self, name: str) -> bool:
        if name in self.trains:
            return not self.trains[name].gone
        return any(name in train.order.offspring for train in self.trains.values() if not train.gone)

    def _enrol(self, order: TrainOrder) -> Train:
        train = self.trains[order.id] = Train(self._roadway, order, self._cleared, self.station_work.work)
        return train

    def _made_up(self, train: Train, predecessor: Train | None) -> None:
        if self.division:
            self.division.follow(train, predecessor)
        train.consist.look_again()
        self._context.note(train)
        self._sheet.revise()

    def _queue(self, order: TrainOrder) -> Train:
        train = self._enrol(order)
        self._waiting.setdefault(order.enter, deque()).append(train)
        self._sheet.revise()
        return train

    def _run(self, order: TrainOrder) -> None:
        name = order.id
        while name in self.trains:
            name += "X"
        if len(self._waiting.get(order.enter, ())) < MOST_WAITING:
            self.add(order if name == order.id else order.model_copy(update={"id": name}))

    def _cleared(self, train: Train) -> None:
        if train.gone:
            for each in self._roadway.running.values():
                if each.couples_to:
                    each.look_again()  # It may have been waiting to pick up this one, or its cars.
            self._sheet.revise()
            self._gone.append(train)
            if len(self._gone) > REMEMBERED and self.trains.get((oldest := self._gone.popleft()).id) is oldest:
                del self.trains[oldest.id]
        if self._waiting:
            self._context.set(self._asking, self._context.now)

    def _admit(self) -> None:
        roadway = self._roadway
        for entry, queue in list(self._waiting.items()):
            way = self._context.plan.track.entries[entry]
            if queue and self._may_enter(queue[0], way):
                block = [roadway.circuits[each.segment.circuit.name] for each in way.block(roadway.switches)]
                obstructed = any(circuit.obstructed for circuit in block)
                queue.popleft().come_on(way, obstructed)
                self._sheet.revise()
            if not queue:
                del self._waiting[entry]
            else:
                self._context.set(self._asking, self._context.now + _ASK_AGAIN_MS)

    def _may_enter(self, train: Train, way: Way) -> bool:
        """If not, the train is told why."""
        fetches = next((stop.pick_up for stop in train.stops), None)
        accepted = self._sheet.accepts(train.order.enter)
        bar = self._admission.bar(way, fetches) if accepted else Bar("the dispatcher has yet to accept it")
        train.errand, train.waits_for, train.held_until_ms = (
            bar.words if bar else "",
            list(bar.trains if bar else ()),
            0,
        )
        return not bar and (not self.division or self.division.admits(train))

    def save(self) -> Any:
        recent = {train.id for train in list(self._gone)[-_CHECKPOINTED:]}
        kept = [train for train in self.trains.values() if not train.gone or train.id in recent]
        return [
            list(self.timekeeper.numbers),
            self.stuck.save(),
            [[train.order.model_dump(include=set(TrainOrder.model_fields)), train.save()] for train in kept],
        ]

    def restore(self, saved: Any) -> None:
        runs, stuck, trains = saved
        for order, state in trains:
            boxes = [HotBox.model_construct(**box) for box in order["hotboxes"]]
            parts = {"hotboxes": boxes, "stops": [Stop.model_construct(**stop) for stop in order["stops"]]}
            train = self._queue(TrainOrder.model_construct(**order).model_copy(update=parts))
            train.restore(state)
            if train.consist.legs or train.gone:
                self._waiting[train.order.enter].pop()
            if train.gone:
                self._gone.append(train)
        self._context.set(self._asking, self._context.now)
        self.stuck.restore(stuck)
        if runs:
            self.timekeeper.numbers = list(runs)
            self.timekeeper.start()
