"""Working the levers of a derived interlocking: asking for a route, taking it away, and putting everything back."""

from collections.abc import Iterator
from contextlib import contextmanager

from wayside.commission.rig import SETTLE_MS, Rig
from wayside.line.interlocking.lining import interferes, preparation
from wayside.line.interlocking.machine import traffic_positions
from wayside.line.plan import Plan
from wayside.line.plant import Plant, Port, Route
from wayside.line.track.network import Circuit


def plant_of(plan: Plan, route: Route) -> Plant:
    return plan.plants[route.signal.house]


def entrance(plan: Plan, route: Route) -> Port:
    return next(port for port in plant_of(plan, route).ports if port.home is route.signal)


def at_office(plan: Plan, route: Route) -> bool:
    return plan.description.locations[route.signal.house].levers_at_office


def restored(plan: Plan, route: Route) -> dict[str, str]:
    """The levers that take it away."""
    if not at_office(plan, route):
        return {route.lever: "stop"}
    return {route.lever: "normal"} | ({f"{route.lever}-call-on": "off"} if route.against_traffic else {})


def waits_for_a_train(plan: Plan, route: Route) -> bool:
    return route.waits_for_a_train and not at_office(plan, route)


def trains_for(plan: Plan, route: Route) -> list[Circuit]:
    """Where a shunt must stand in for a train: the one that a route waits for, or the one that an engine returns to."""
    if route.exit and route.against_traffic:
        return [route.exit.outward.segment.circuit]
    return [route.signal.rear.segment.circuit] if waits_for_a_train(plan, route) else []


def prepared(plan: Plan, route: Route) -> dict[str, str]:
    """The levers to set before its signal's. For a route that waits for a train, traffic must run toward it."""
    levers, port = preparation(plan, route), entrance(plan, route)
    if waits_for_a_train(plan, route) and port.kind == "reversible" and port.far:
        levers[port.block.name] = traffic_positions(port.block)[port.block.ports.index(port.far)]
    return levers


def concerned(plan: Plan, route: Route) -> list[str]:
    """Traffic is turned by the plants at both ends of a block."""
    ports = (port for port in (route.exit, entrance(plan, route)) if port and port.block.name in prepared(plan, route))
    return [route.signal.house, *(port.far.plant for port in ports if port.far)]


def rival_of(plan: Plan, route: Route, own_lever: bool) -> Route | None:
    """The route that would best show up a failure to lock this one, from among those that need no call-on.

    It is one that could clear but for the locking, and if possible one that wants the switches otherwise.
    """
    rivals = [
        each
        for each in plant_of(plan, route).routes
        if each is not route and not each.against_traffic and interferes(route, each)
        if route.conflicts_with(each) or route.switches.keys() & each.switches.keys()
        if own_lever or each.lever != route.lever
    ]

    def rank(rival: Route) -> tuple[bool, bool, bool]:
        crossed = any(rival.switches.get(name, lie) != lie for name, lie in route.switches.items())
        return rival.exit is entrance(plan, route), rival.signal is route.signal, not crossed

    return min(rivals, key=rank, default=None)


def crossing(plan: Plan, route: Route) -> list[Route]:
    """The routes that cross this one, and that no switch or lever keeps from being asked for along with it."""
    crossed = {segment for way in route.ways for segment in way.segment.crossing}
    return [
        each
        for each in plant_of(plan, route).routes
        if each.lever != route.lever and not each.against_traffic
        if any(way.segment in crossed for way in each.ways)
        if all(each.switches.get(name, lie) == lie for name, lie in route.switches.items())
        if {way.segment for way in each.ways}.isdisjoint(way.segment for way in route.ways)
    ]


def ask_for(rig: Rig, route: Route) -> None:
    plant = plant_of(rig.plan, route)
    rig.move(prepared(rig.plan, route), concerned(rig.plan, route))
    rig.move({route.lever: route.position} | _call_on(route), [plant.name])
    if button := return_button(rig.plan, route):
        rig.press(button)
        rig.send([plant.name])
        rig.wait(plant.time_ms)
    rig.wait()


def return_button(plan: Plan, route: Route) -> str:
    """The button that names the track, for a route against the current of traffic."""
    if not (route.exit and route.against_traffic):
        return ""
    way = route.exit.outward
    return f"{route.signal.house}.{way.segment.track}{way.direction[0].upper()}"


def _call_on(route: Route) -> dict[str, str]:
    return {f"{route.lever}-call-on": "on"} if route.against_traffic else {}


def cancel(rig: Rig, plant: Plant) -> None:
    """Put all its signals to Stop, and let the time locking run."""
    levers = {lever: position for route in plant.routes for lever, position in restored(rig.plan, route).items()}
    if rig.move(levers, [plant.name]):
        rig.wait(plant.time_ms + SETTLE_MS)


@contextmanager
def put_back(rig: Rig, *routes: Route) -> Iterator[None]:
    """Start from a plant with every signal at Stop, and afterwards put the levers for these routes as they were."""
    plan, plant = rig.plan, plant_of(rig.plan, routes[0])
    signals = rig.read("lever", [route.lever for route in plant.routes], "position")
    others = rig.read("lever", [lever for route in routes for lever in prepared(plan, route)], "position")
    cancel(rig, plant)
    yield
    cancel(rig, plant)
    rig.move(others, [name for route in routes for name in concerned(plan, route)])
    rig.move(signals, [plant.name])


@contextmanager
def lined(rig: Rig, route: Route) -> Iterator[None]:
    with put_back(rig, route):
        rig.move(prepared(rig.plan, route), concerned(rig.plan, route))
        with rig.shunted(*trains_for(rig.plan, route)):
            ask_for(rig, route)
            yield
