"""The hotbox analyzer: it turns what the detector heads see into alarms, and holds them until they are cancelled."""

from typing import NamedTuple, cast

from pydantic import Field

from wayside.line.circuits.wiring import Wiring
from wayside.line.format.equipment import Typical
from wayside.line.format.traits import Traits
from wayside.line.interlocking.detectors import ALARM_STEPS, CAR_STEPS, readout_lamps
from wayside.line.interlocking.machine import add_lamps
from wayside.line.plan import FIELD, House, Plan
from wayside.line.plant import Control, Detector, Head
from wayside.location.field_station import FieldStation
from wayside.location.kind import LocationKind, register
from wayside.location.location import Cause, Location
from wayside.parsing.form import Form
from wayside.parsing.problems import Problems
from wayside.wire.scan import Scan
from wayside.wire.telegram import Changes

STORAGES = 3
AXLES_A_CAR = 4


class DetectorForm(Form):
    short_for = "plant"

    plant: str
    """The interlocking whose traffic relays choose the heads, and whose name the readout bears."""

    engine_axles: int = Field(default=8, ge=0, le=60)
    alarm: float = Field(default=170, gt=0)
    differential: float = Field(default=95, gt=0)


class DetectorKey(Form):
    detector: DetectorForm | None = None


def _settings(plan: Plan, house: House) -> DetectorForm | None:
    return cast(DetectorKey, plan.description.locations[house.name]).detector


def _wire(house: House, wiring: Wiring, problems: Problems) -> None:
    """Lay a head each way on each track, with a line wire from the plant by which traffic chooses between them."""
    plan, name = wiring.plan, house.name
    settings = _settings(plan, house)
    trail, line_ft, point = ("locations", name), house.line_ft, plan.control_points.get(name)
    if not (settings and point and point.code_line):
        problems.add(trail, f"hotbox analyzer {name} needs a `detector`, and an `office` on a code line")
        return
    if not problems.known((*trail, "detector"), "interlocking", settings.plant, plan.plants):
        return
    plant = plan.plants[settings.plant]
    detector = plan.detectors[name] = Detector(name, plant.name, [])
    for port in plant.ports:
        for way in port.block.segments:
            if way.segment.branch.name == house.branch and way.segment.low_ft <= line_ft < way.segment.high_ft:
                outward = way.sense if port is port.block.ports[0] else -way.sense
                traffic = {outward: f"{port.prefix}FR", -outward: f"~{port.prefix}FR"}
                for sense, circuit in (traffic if port.kind == "reversible" else {1: "1", -1: "1"}).items():
                    label = f"{name}.{way.segment.track}-{way.segment.branch.directions[sense < 0]}"
                    detector.heads.append(Head(f"head/{label}", f"line/{label}", way.segment, sense))
                    repeater = Typical.model_validate({"wires": {f"line/{label}": circuit}})
                    wiring.install(trail, repeater, plan.houses[plant.name], {})
    if not detector.heads:
        problems.add(trail, f"{name} must stand in a block next to {plant.name}")
    for head in detector.heads:
        plan.heard_by |= {head.wire: [name], head.chosen_by: [name]}
    plan.buttons.append(f"{plant.name}.cancel")
    point.controls = [Control(f"cancel-{each}", (f"button/{plant.name}.cancel",)) for each in ("even", "odd")]
    point.indications, point.together = ALARM_STEPS, True
    add_lamps(wiring, point.office, readout_lamps(name, plant.name))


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
        settings = _settings(plan, house)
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


register(LocationKind(name="hotbox", traits=Traits(vital=False), location_keys=DetectorKey, wire=_wire, run=Analyzer))
