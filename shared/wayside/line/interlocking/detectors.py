"""Hotbox detectors: where their heads lie, how traffic chooses between them, and their steps in the code."""

from wayside.line.circuits.wiring import Wiring
from wayside.line.format.equipment import Typical
from wayside.line.interlocking.machine import add_lamps, known
from wayside.line.plant import Control, Detector, Head
from wayside.parsing.problems import Problems

CAR_STEPS = [f"car-{1 << bit}" for bit in range(8)]
ALARM_STEPS = [*CAR_STEPS, "south", "temperature", "differential", "waiting", "overflow", "odd"]
"""`odd` changes with each alarm that is shown, so that a cancel which is sent twice takes away only one."""


def wire_detectors(wiring: Wiring, problems: Problems) -> None:
    plan = wiring.plan
    for name, form in plan.description.locations.items():
        if form.kind != "hotbox":
            continue
        trail, line_ft, point = ("locations", name), plan.houses[name].line_ft, plan.control_points.get(name)
        if not (form.detector and point and point.code_line):
            problems.add(trail, f"hotbox analyzer {name} needs a `detector`, and an `office` on a code line")
            continue
        if not problems.known((*trail, "detector"), "interlocking", form.detector.plant, plan.plants):
            continue
        plant = plan.plants[form.detector.plant]
        detector = plan.detectors[name] = Detector(name, plant.name, [])
        for port in plant.ports:
            for way in port.block.segments:
                if way.segment.low_ft <= line_ft < way.segment.high_ft:
                    outward = port.outward.sense
                    traffic = {outward: f"{port.prefix}FR", -outward: f"~{port.prefix}FR"}
                    for sense, circuit in (traffic if port.kind == "reversible" else {1: "1", -1: "1"}).items():
                        label = f"{name}.{way.segment.track}-{plan.description.directions[sense < 0]}"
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
        add_lamps(wiring, point.office, _lamps(name, plant.name))


def _lamps(location: str, readout: str) -> dict[str, tuple[str, str]]:
    steps = {name: known(location, name) for name in (*ALARM_STEPS, "lost")}
    lamps = {f"{location}.lost": ("red", steps["lost"])}
    lamps |= {f"{readout}.waiting": ("white", steps["waiting"]), f"{readout}.storage-full": ("red", steps["overflow"])}
    for side, chosen in (("north", f"~{steps['south']}"), ("south", steps["south"])):
        hot, uneven = (f"{chosen} * {steps[alarm]}" for alarm in ("temperature", "differential"))
        lamps |= {f"{readout}.{side}-T": ("red", hot), f"{readout}.{side}-D": ("amber", uneven)}
        lamps[f"{readout}.{side}-N"] = ("green", f"~({hot} + {uneven} + {steps['lost']})")
    return lamps
