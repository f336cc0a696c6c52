"""Finding each plant's limits, the blocks between plants, and the routes from each home signal."""

import re
from collections.abc import Iterator

from wayside.line.aspects import STOP, Pace
from wayside.line.plan import Plan
from wayside.line.plant import Block, Plant, Port, Route
from wayside.line.track.network import Circuit, Signal, Way
from wayside.parsing.document import Trail
from wayside.parsing.problems import Problems

MOST_ROUTES = 400
LEAST_TIME_MS = 180_000


def find_plants(plan: Plan, cuts: dict[Way, str], problems: Problems) -> None:
    """`cuts` names the cut at the far end of each way that has one."""
    for name, form in plan.description.locations.items():
        if form.traits.interlocks and form.circuits == "derived":
            if form.time < LEAST_TIME_MS:
                problems.add(("locations", name, "time"), "time locking must run for 3 minutes at least")
            plan.plants[name] = _limits(plan, Plant(name, form.time), cuts, problems)
    problems.raise_if_any()
    _find_blocks(plan, problems)
    problems.raise_if_any()
    for plant in plan.plants.values():
        for port in plant.ports:
            if port.home:
                _find_routes(plan, plant, port.home, problems)
    problems.raise_if_any()


def lie_differently(route: Route, other: Route) -> bool:
    """Whether two routes want some switch opposite ways."""
    return any(other.switches.get(name, lie) != lie for name, lie in route.switches.items())


def _limits(plan: Plan, plant: Plant, cuts: dict[Way, str], problems: Problems) -> Plant:
    """A plant's circuits are those that hold its switches and diamonds, and those just beyond its home signals."""
    track, trail = plan.track, ("locations", plant.name)
    homes = [each for each in track.signals.values() if each.house == plant.name and each.aspects[each.rest] is STOP]
    plant.switches = [each for each in track.switches.values() if each.house == plant.name and each.worked == "power"]
    ways = [*(home.ahead for home in homes), *(way for switch in plant.switches for way in switch.points)]
    crossed = (
        each
        for diamond in track.diamonds.values()
        if diamond.house == plant.name
        for each in track.segments_at(diamond)
    )
    plant.sections = list(dict.fromkeys(each.circuit for each in (*(way.segment for way in ways), *crossed)))
    for other in plan.plants.values():
        for circuit in set(other.sections) & set(plant.sections):
            problems.add(
                trail, f"circuit {circuit.name} lies in both {other.name} and {plant.name}; add signals between"
            )
    inside = (way for circuit in plant.sections for each in circuit.segments for way in (each.rising, each.falling))
    for way in inside:
        if way.switch and way.switch not in plant.switches:
            problems.add(
                trail, f"switch {way.switch.name} lies within {plant.name}, so it must be a power switch of it"
            )
        if not way.jointed or not (outward := way.onward):
            continue
        home = outward.opposite.signal
        if outward.segment.circuit in plant.sections or way.signal:
            if signal := way.signal or home:
                problems.add(
                    trail, f"signal {signal.name} stands within the limits of {plant.name}; add a cut before it"
                )
        elif home in homes or (not home and outward.segment.current == outward.sense):
            plant.ports.append(Port(home.name if home else cuts[way], plant.name, outward, home))
        else:
            place = f"track {outward.segment.track} at {outward.line_ft(0):,.0f} ft"
            problems.add(trail, f"trains can enter {plant.name} on {place} with no home signal to stop them")
    return plant


def _find_blocks(plan: Plan, problems: Problems) -> None:
    ports = {port.outward.opposite: port for plant in plan.plants.values() for port in plant.ports}
    done: set[Port] = set()
    for port in sorted(ports.values(), key=lambda port: not _enters_at_rest(plan, port)):
        if port in done:
            continue
        ways = [port.outward]
        while (
            ways[-1] not in ports and ways[-1].needs != "reverse" and (onward := ways[-1].onward) and onward not in ways
        ):
            ways.append(onward)
        both = [port, *([ports[ways[-1]]] if ways[-1] in ports else [])]
        block = Block(_block_name(plan, both), both, ways)
        block.locks = list(dict.fromkeys(way.switch for way in ways if way.switch and way.switch.locked))
        for each in both:
            each.block = block
        done.update(both)
        plan.blocks[block.name] = block
        _check_block(block, ("locations", port.plant), problems)


def _enters_at_rest(plan: Plan, port: Port) -> bool:
    segment = port.outward.segment
    return port.outward.sense == (segment.current or plan.track.tracks[segment.track].traffic)


def _block_name(plan: Plan, ports: list[Port]) -> str:
    plants = [port.plant for port in sorted(ports, key=lambda port: port.outward.line_ft(0))]
    if len(plants) == 1:
        plants.append(ports[0].outward.direction)
    name = f"{'-'.join(plants)}.{ports[0].outward.segment.track}"
    # Round a loop, one track may run twice between the same plants.
    return next(
        each for each in (name, *(f"{name}-{n}" for n in range(2, len(plan.blocks) + 2))) if each not in plan.blocks
    )


def _check_block(block: Block, trail: Trail, problems: Problems) -> None:
    if len({way.segment.current * way.sense for way in block.segments}) > 1:
        problems.add(trail, f"the direction of traffic changes within block {block.name}; change it inside a plant")
    elif block.ports[0].kind == "stub" and any(way.jointed for way in block.segments):
        problems.add(trail, f"two-way track {block.name} runs to the end of the line, so it must be one circuit")
    elif block.ports[0].kind == "reversible":
        for way in block.segments[:-1]:
            back = way.onward.opposite.signal if way.onward else None
            if (way.signal and way.signal.house) != (back and back.house):
                name = (way.signal or back or block).name
                problems.add(trail, f"signal {name} on reversible track needs one beside it for the other direction")


def _find_routes(plan: Plan, plant: Plant, signal: Signal, problems: Problems) -> None:
    exits = {port.outward: port for port in plant.ports}
    by_office = plan.description.locations[plant.name].levers_at_office
    diamonds = {each.circuit for diamond in plan.track.diamonds.values() for each in plan.track.segments_at(diamond)}
    found: list[Route] = []
    for ways, switches, facing in _paths(signal.ahead, plant.sections):
        port = exits.get(ways[-1].onward) if ways[-1].onward else None
        if (port and port.kind == "entering" and not by_office) or (not port and ways[-1].against_current):
            continue
        turnouts = [plan.track.switches[name].speed for name, position in switches.items() if position == "reverse"]
        speed = min(turnouts, default=signal.rear.segment.speed)
        pace = Pace.SLOW if speed < plan.description.rules.medium else Pace.MEDIUM
        lies = "".join(f"{plant.short(name)}{switches[name][0].upper()}" for name in facing)
        name = plant.short(signal.name) + (f"-{lies}" if 0 < len(lies) < 24 else f"-{len(found) + 1}" if lies else "")
        sections = list(dict.fromkeys(way.segment.circuit for way in ways))
        full = not turnouts or speed >= signal.rear.segment.speed
        crossed = dict.fromkeys(each.circuit for way in ways for each in way.segment.crossing)
        fouling = [circuit for circuit in crossed if circuit in plant.sections and circuit not in sections]
        found.append(
            Route(
                name,
                signal,
                ways,
                switches,
                sections,
                port,
                Pace.FULL if full else pace,
                fouling,
                not diamonds.isdisjoint(sections),
            )
        )
        if len(plant.routes) + len(found) > MOST_ROUTES:
            problems.add(("locations", plant.name), f"{plant.name} has more than {MOST_ROUTES} routes; divide it")
            return
    for route in found:
        route.lever, route.position = _office_lever(plant, route) if by_office else _route_lever(route, found)
    plant.routes += found


def _paths(first: Way, sections: list[Circuit]) -> Iterator[tuple[list[Way], dict[str, str], list[str]]]:
    """Each way through a plant, normal switches first, with how the switches must lie and which of them face it."""
    pending: list[tuple[list[Way], dict[str, str], list[str]]] = [([first], {}, [])]
    while pending:
        ways, switches, facing = pending.pop()
        way = ways[-1]
        if not way.onward or way.onward.segment.circuit not in sections:
            yield ways, switches, facing
            continue
        for position, beyond in (("reverse", way.diverging), (way.needs or "normal", way.onward)):
            name = way.switch.name if way.switch else None
            if beyond and beyond not in ways and (name is None or switches.get(name, position) == position):
                lies = {name: position} if name else {}
                pending.append(([*ways, beyond], switches | lies, [*facing, *(lies if way.diverging else ())]))


def _office_lever(plant: Plant, route: Route) -> tuple[str, str]:
    """Signals `L70`, `R70` and `RA70` share lever 70. Any other has its own, thrown the way that it faces."""
    if match := re.fullmatch(r"([LR])[A-Z]?(\d+)", plant.short(route.signal.name)):
        return f"{plant.name}.{match[2]}", "left" if match[1] == "L" else "right"
    return route.signal.name, "right" if route.signal.ahead.sense > 0 else "left"


def _route_lever(route: Route, routes: list[Route]) -> tuple[str, str]:
    """Worked on the spot, each signal has a lever with a position for each of its routes."""
    word = {Pace.FULL: "main", Pace.MEDIUM: "medium", Pace.SLOW: "slow"}[route.pace]
    place = [each for each in routes if each.pace == route.pace].index(route)
    return route.signal.name, f"{word}-{place + 1}" if place else word
