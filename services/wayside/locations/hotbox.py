"""The hotbox analyzer: it turns what the detector heads see into alarms, and holds them until they are cancelled."""

from typing import NamedTuple

from wayside.line.interlocking.detectors import CAR_STEPS
from wayside.line.plan import FIELD, House, Plan
from wayside.line.plant import Control
from wayside.location.field_station import FieldStation
from wayside.location.location import Cause, Location
from wayside.wire.scan import Scan
from wayside.wire.telegram import Changes

STORAGES = 3
AXLES_A_CAR = 4


class Alarm(NamedTuple):
    car: int
    south: bool
    temperature: bool
    """Whether the box is hot in itself."""

    differential: bool
    """Whether it is much hotter than its mate."""


class Analyzer(Location):
    def __init__(self, house: House, plan: Plan) -> None:
        super().__init__(house.name, [FIELD])
        settings = plan.description.locations[house.name].detector
        assert settings
        self._settings, self._heads = settings, plan.detectors[house.name].heads
        self._station = FieldStation(plan.control_points[house.name], self._cancel)
        self._wires: Changes = {}
        self._counted: dict[str, tuple[int, int]] = {}
        """For each head, the train that it last saw, and the last axle of it that has been dealt with."""

        self._storages: list[Alarm] = []
        self._overflow = self._odd = False

    def start(self, now: int) -> None:
        self._station.start(now)
        self._report(now)

    def advance(self, now: int) -> None:
        self._station.advance(now)
        self._report(now)

    def receive(self, now: int, changes: Changes) -> None:
        self._station.advance(now)
        self._station.receive(now, changes)
        self._wires |= changes
        for head in self._heads:
            if isinstance(scan := self._wires.get(head.wire), Scan) and self._wires.get(head.chosen_by):
                last = self._counted.get(head.wire, (0, 0))
                for axle, north, south in scan.warm:
                    if (scan.began_ms, axle) > last:
                        self._counted[head.wire] = (scan.began_ms, axle)
                        self._judge(axle, north, south)
        self._report(now)

    def explain(self, now: int, topic: str) -> Cause:
        cars = ", ".join(f"car {alarm.car}" for alarm in self._storages) or "nothing"
        return Cause(f"{self.name}: its storages hold {cars}")

    def unsettled(self) -> bool:
        return self._station.busy

    def _judge(self, axle: int, north: float, south: float) -> None:
        settings, counted = self._settings, axle - self._settings.engine_axles
        for is_south, heat, mate in ((False, north, south), (True, south, north)):
            hot, uneven = heat >= settings.alarm, heat - mate >= settings.differential
            if counted > 0 and (hot or uneven):
                car = min(-(-counted // AXLES_A_CAR), (1 << len(CAR_STEPS)) - 1)
                if len(self._storages) < STORAGES:
                    self._storages.append(Alarm(car, is_south, hot, uneven))
                else:
                    self._overflow = True

    def _cancel(self, now: int, control: Control, long: bool) -> None:
        if long and self._storages and self._odd == (control.name == "cancel-odd"):
            self._storages.pop(0)
            self._odd = not self._odd
            self._overflow &= bool(self._storages)

    def _report(self, now: int) -> None:
        car, south, temperature, differential = self._storages[0] if self._storages else (0, False, False, False)
        steps = {name: bool(car >> bit & 1) for bit, name in enumerate(CAR_STEPS)}
        steps |= {"south": south, "temperature": temperature, "differential": differential}
        steps |= {"waiting": len(self._storages) > 1, "overflow": self._overflow, "odd": self._odd}
        self._station.indicate(now, steps)
        if changes := self._station.collect():
            self.outbox.setdefault(FIELD, {}).update(changes)
        self.deadline = self._station.deadline
