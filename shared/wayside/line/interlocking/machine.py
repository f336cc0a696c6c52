"""The CTC machine: its levers and lamps, and the controls and indications that join them to each plant."""

from wayside.line.circuits.wiring import Wiring
from wayside.line.format.equipment import Typical
from wayside.line.interlocking.circuits import HOT_BOX_RELAY, PlantWiring, multiple, series
from wayside.line.interlocking.desks import gates, needs_towerman, towerman_lever
from wayside.line.interlocking.indications import indication_circuits, tower_lamps
from wayside.line.plan import Plan
from wayside.line.plant import Block, Control, ControlPoint, Plant, Port, Route
from wayside.parsing.problems import Problems
from wayside.wire.sheet import hand_wire, sheet_wire
from wayside.wire.time_code import ADDRESSES, FUNCTIONS


def known(location: str, indication: str) -> str:
    """The office's terminal for what it was last told."""
    return f"known/{location}.{indication}"


def wire_machines(wiring: Wiring, problems: Problems) -> None:
    plan = wiring.plan
    offices = plan.offices
    for name, form in plan.description.locations.items():
        if form.office and problems.known(("locations", name, "office"), "CTC office", form.office, offices):
            code_line = None if form.code_line == "direct" else f"{form.office}.{form.code_line}"
            plan.control_points[name] = ControlPoint(name, form.office, code_line)
    for block in plan.blocks.values():
        ends = {point.office if (point := plan.control_points.get(port.plant)) else None for port in block.ports}
        if block.ports[0].kind == "reversible" and (len(ends) > 1 or None in ends):
            message = f"the plants at both ends of reversible block {block.name} must have the same `office`"
            problems.add(("locations", block.ports[0].plant), message)
    problems.raise_if_any()
    for name, plant in plan.plants.items():
        if not plan.description.locations[name].levers_at_office:
            for lever in dict.fromkeys(route.lever for route in plant.routes):
                plan.levers[lever] = [*(route.position for route in plant.routes if route.lever == lever), "stop"]
        if name in plan.control_points:
            _Panel(plant, wiring).build()
        if needs_towerman(plan, plant):
            _wire_towerman(plant, wiring)
    for office in offices:
        plan.levers[dispatcher_lever(plan, office)] = ["manual", "auto"]
        _wire_blocks(office, wiring)
    _wire_entries(wiring)


def dispatcher_lever(plan: Plan, office: str) -> str:
    return "dispatcher" if office == plan.offices[0] else f"{office}.dispatcher"


def dispatcher_levers(plan: Plan) -> dict[str, str]:
    """The lever of each office."""
    return {name: dispatcher_lever(plan, name) for name in plan.offices}


def auto_levers(plan: Plan) -> dict[str, str]:
    """All that stand at `manual` or `auto`, by location: that of each office, then that of each plant's towerman."""
    return dispatcher_levers(plan) | {name: it for name in plan.plants if (it := towerman_lever(name)) in plan.levers}


def assign_addresses(plan: Plan, problems: Problems) -> None:
    """Each location takes as many stations as its functions need, and one more for recall."""
    taken: dict[str, int] = {}
    for point in plan.control_points.values():
        if point.code_line:
            count = max(-(-len(point.controls) // FUNCTIONS) + 1, -(-len(point.indications) // FUNCTIONS))
            first = taken.get(point.code_line, 0)
            point.addresses, taken[point.code_line] = ADDRESSES[first : first + count], first + count
            if first + count > len(ADDRESSES):
                problems.add(
                    ("locations", point.location),
                    f"code line {point.code_line} would have {first + count} stations, of {len(ADDRESSES)} at most;"
                    f" give {point.location} another `code_line`",
                )


def add_lamps(wiring: Wiring, office: str, lamps: dict[str, tuple[str, str]]) -> None:
    """Each lamp has a colour and a circuit."""
    wires = {f"lamp/{name}": {"when": circuit, "colour": colour} for name, (colour, circuit) in lamps.items()}
    wiring.install(("locations", office), Typical.model_validate({"wires": wires}), wiring.plan.houses[office], {})


def _wire_towerman(plant: Plant, wiring: Wiring) -> None:
    """Under an office he sets what its dispatcher asks for. Otherwise he has his own lamps to go by."""
    plan, lever = wiring.plan, towerman_lever(plant.name)
    desk = point.office if (point := plan.control_points.get(plant.name)) else plant.name
    plan.levers[lever] = ["manual", "auto"]
    plan.heard_by |= {f"lever/{lever}={position}": [desk] for position in plan.levers[lever]}
    for route in plant.routes:
        _give_hand(plan, desk, route.lever)
    if not point:
        plan.heard_by[sheet_wire(desk)] = [desk]
        circuits = indication_circuits(plant, PlantWiring(plant, wiring), at_office=False)
        lamps = {
            name: (colour, circuits[indication] if lit_when else f"~({circuits[indication]})")
            for indication, (name, colour, lit_when) in tower_lamps(plant).items()
        }
        add_lamps(wiring, plant.name, lamps)


def _give_hand(plan: Plan, desk: str, lever: str) -> None:
    """Let whoever is at a desk see a lever, and move it."""
    for wire in (f"lever/{lever}={position}" for position in plan.levers[lever]):
        plan.heard_by[wire] = list(dict.fromkeys([*plan.heard_by.get(wire, ()), desk]))
        plan.fed_by[hand_wire(wire)] = desk


def _wire_entries(wiring: Wiring) -> None:
    """An entry within a reversible block hears from both ends that traffic is its way, and is not being turned.

    For one on a spur, the automatic dispatcher has a hand on the lock's lever.
    """
    plan = wiring.plan
    for entry, gate in gates(plan).items():
        if gate.lock:
            _give_hand(plan, plan.control_points[gate.port.plant].office, gate.lock.name)
        if gate.kind == "reversible" and (behind := gate.port.far):
            for end, back in ((behind, ""), (gate.port, "~")):
                contacts = [f"{back}{end.prefix}FR", f"{back}{end.prefix}FZR" if back else f"~{end.prefix}SR"]
                contacts += [f"~{end.prefix}UZR"] if end.block.locks else []
                repeater = Typical.model_validate({"wires": {gate.traffic_wire(entry, end): series(contacts)}})
                wiring.install(("entries", entry), repeater, plan.houses[end.plant], {})


def _wire_blocks(office: str, wiring: Wiring) -> None:
    """The model board's lights between plants, and the bell that a train's approach strikes."""
    plan, lamps, strokes = wiring.plan, {}, []
    for block in plan.blocks.values():
        ports = [port for port in block.ports if (at := plan.control_points.get(port.plant)) and at.office == office]
        if not ports:
            continue
        clear = [_of(plan, port, "clear") for port in ports]
        reversible = ports[0].kind == "reversible"
        occupied = f"~({multiple(clear) if reversible else series(clear)})"
        # A one-way block may join two territories, and then has a light on each machine.
        shared = any(f"lamp/{block.name}" in plan.houses[each].feeds for each in plan.offices)
        lamps[f"{office}.{block.name}" if shared else block.name] = ("white", occupied)
        for port in ports:
            inward = occupied
            if reversible and port.far:
                direction = traffic_positions(block)[block.ports.index(port)]
                lamps[f"{block.name}-{direction}"] = (
                    "blue",
                    f"{_of(plan, port, 'out')} * ~{_of(plan, port.far, 'out')}",
                )
                inward = f"{occupied} * ~{_of(plan, port, 'out')}"
            if port.home:
                circuit = inward if reversible else f"~{_of(plan, port, 'clear')}"
                lamps[f"{port.name}-approach"] = ("white", circuit)
                strokes += [(port, circuit)] if len(ports) == 1 else []
        for switch in block.locks:
            unlocked = series(_of(plan, port, "unlock") for port in ports)
            lamps |= {
                f"{switch.name}-unlocked": ("white", unlocked),
                f"{switch.name}-locked": ("white", f"~({unlocked})"),
            }
    add_lamps(wiring, office, lamps)
    house = plan.houses[office]
    for port, circuit in strokes:
        words = {"p": port.name, "approach": f"({circuit}) * ~{known(port.plant, 'lost')}"}
        wiring.install_named(("locations", office), ["approach-bell"], house, words)
    bell = {f"bell/{office}.approach": multiple(f"{port.name}-AKR * ~{port.name}-AKPR" for port, _ in strokes)}
    wiring.install(("locations", office), Typical.model_validate({"wires": bell}), house, {})


def _of(plan: Plan, port: Port, what: str) -> str:
    return known(port.plant, f"{plan.plants[port.plant].short(port.name)}-{what}")


def traffic_positions(block: Block) -> list[str]:
    """The direction of a train that enters at each port. Round a wye or a loop both may set out the same way."""
    first, second = (port.outward for port in block.ports)
    return [first.direction, first.opposite.direction if second.direction == first.direction else second.direction]


class _Panel:
    """One plant's part of the machine."""

    def __init__(self, plant: Plant, wiring: Wiring) -> None:
        self._plant, self._wiring, self._plan = plant, wiring, wiring.plan
        self._point = wiring.plan.control_points[plant.name]
        self._circuits = PlantWiring(plant, wiring)
        at_office = wiring.plan.description.locations[plant.name].levers_at_office
        self._indications = indication_circuits(plant, self._circuits, at_office)
        self._lamps: dict[str, tuple[str, str]] = {}

    def build(self) -> None:
        """Signal controls come last in the code, so that they find their switches and traffic already set."""
        plant, plan, short = self._plant, self._plan, self._plant.short
        at_office = plan.description.locations[plant.name].levers_at_office
        plan.buttons.append(f"{plant.name}.start")
        self._lamps[f"{plant.name}.lost"] = ("red", known(plant.name, "lost"))
        if "POR" in plan.houses[plant.name].relays:
            self._lamps[f"{plant.name}.power-off"] = ("red", self._indicate("power-off", "~POR"))
        for relay, _, name in plan.guards.get(plant.name, []):
            self._lamps[f"{plant.name}.{name}"] = ("red", self._indicate(name, f"~{relay}"))
        for circuit in plant.sections:
            name = short(circuit.name)
            self._lamps[f"{plant.name}.{name}"] = ("white", f"~{self._indicate(name)}")
        for port in plant.ports:
            self._port(port, at_office)
        house = plan.houses[plant.name]
        circuits = [*(feed.equation for feed in house.feeds.values()), *(relay.coil for relay in house.relays.values())]
        if any(HOT_BOX_RELAY in circuit.names for circuit in circuits):
            plan.levers[f"{plant.name}.hotbox"] = ["off", "on"]
            self._control("hotbox", f"lever/{plant.name}.hotbox=on", HOT_BOX_RELAY, at_once=True)
        # Those may be sent unasked, so they share no station with a switch or a signal.
        self._point.controls += [Control(f"spare-{n}") for n in range(-len(self._point.controls) % FUNCTIONS)]
        for switch in plant.switches:
            self._switch(switch.name, at_office)
        for port in dict.fromkeys(route.exit for route in plant.routes if route.exit and route.against_traffic):
            track, direction = port.outward.segment.track, port.outward.direction
            plan.buttons.append(button := f"{plant.name}.{track}{direction[0].upper()}")
            self._control(f"{short(port.name)}-return", f"button/{button}", f"{port.prefix}RZR")
        for lever in dict.fromkeys(route.lever for route in plant.routes):
            self._signal_lever(lever, [route for route in plant.routes if route.lever == lever], at_office)
        add_lamps(self._wiring, self._point.office, self._lamps)

    def _control(self, name: str, source: str, relay: str, at_once: bool = False, knock: str = "0") -> None:
        self._point.controls.append(Control(name, tuple(source.split(" + ")), at_once))
        self._fit(
            "control", {"relay": relay, "long": f"control/{name}=long", "short": f"control/{name}=short + {knock}"}
        )

    def _indicate(self, name: str, circuit: str = "") -> str:
        self._point.indications.append(name)
        wires = Typical.model_validate({"wires": {f"indication/{name}": circuit or self._indications[name]}})
        self._wiring.install(("locations", self._plant.name), wires, self._plan.houses[self._plant.name], {})
        return known(self._plant.name, name)

    def _fit(self, typical: str, words: dict[str, str]) -> None:
        name = self._plant.name
        self._wiring.install_named(("locations", name), [typical], self._plan.houses[name], words)

    def _switch(self, switch: str, at_office: bool) -> None:
        name = self._plant.short(switch)
        for position in ("normal", "reverse"):
            self._lamps[f"{switch}-{position}"] = ("white", self._indicate(f"{name}-{position}"))
        self._lamps[f"{switch}-locked"] = ("red", f"~{self._indicate(f'{name}-free')}")
        if at_office:
            self._plan.levers[switch] = ["normal", "reverse"]
            self._control(name, f"lever/{switch}=reverse", f"{name}RWZR")
            self._fit(
                "control", {"relay": f"{name}NWZR", "long": f"control/{name}=short", "short": f"control/{name}=long"}
            )

    def _port(self, port: Port, at_office: bool) -> None:
        plan, name, block = self._plan, self._plant.short(port.name), port.block
        if port.kind == "reversible":
            plan.levers[block.name] = traffic_positions(block)
            self._control(
                f"{name}-out",
                f"lever/{block.name}={plan.levers[block.name][block.ports.index(port)]}",
                f"{port.prefix}FZR",
            )
            self._indicate(f"{name}-out", f"{port.prefix}FR")
            self._indicate(f"{name}-clear")
            if block.locks:
                plan.levers |= {switch.name: ["locked", "unlocked"] for switch in block.locks}
                self._control(
                    f"{name}-unlock",
                    multiple(f"lever/{each.name}=unlocked" for each in block.locks),
                    f"{port.prefix}UZR",
                )
                self._indicate(f"{name}-unlock", f"{port.prefix}UZR * {port.prefix}RLR")
        else:
            self._indicate(f"{name}-clear")
        routes = self._plant.routes_to(port)
        arrow = f"{port.plant}.exit-{port.outward.segment.track}-{port.outward.direction}"
        if at_office and routes:
            self._lamps[arrow] = ("white", multiple(map(self._set_for, routes)))
        elif routes and port.far:
            # The office has no levers to read here, so it is told which way an approaching train will come.
            self._lamps[arrow] = ("white", self._indicate(f"{name}-route", multiple(map(self._taken, routes))))

    def _taken(self, route: Route) -> str:
        """Closed while a route is lined for a train that is coming to it or is on it."""
        entrance = next(port for port in self._plant.ports if port.home is route.signal)
        return f"{route.name}.LPR * ({self._circuits.approached(entrance)}) + {route.name}.PSR"

    def _set_for(self, route: Route) -> str:
        """The exit light follows the levers, not the field, so that a mistake can be seen before it is sent."""
        return series(
            [f"lever/{route.lever}={route.position}", *(f"lever/{name}={lie}" for name, lie in route.switches.items())]
        )

    def _signal_lever(self, lever: str, routes: list[Route], at_office: bool) -> None:
        name = self._plant.short(lever)
        if at_office:
            self._plan.levers |= {lever: ["normal", "left", "right"], f"{lever}-call-on": ["off", "on"]}
            self._control(f"{name}-call-on", f"lever/{lever}-call-on=on", f"{name}COZR")
        for side in dict.fromkeys(route.position if at_office else "proceed" for route in routes):
            self._lamps[f"{lever}-{side}"] = ("amber", self._indicate(f"{name}-{side}"))
            if at_office:
                passed = multiple(f"{route.name}.PSR" for route in routes if route.position == side)
                self._control(f"{name}-{side}", f"lever/{lever}={side}", f"{name}{side[0].upper()}GZR", knock=passed)
        self._lamps[f"{lever}-stop"] = ("red", self._indicate(f"{name}-stop"))
