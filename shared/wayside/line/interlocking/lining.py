"""What a dispatcher knows of a route: where it leads, and the levers that line it."""

from typing import TypedDict

from wayside.line.interlocking.machine import traffic_positions
from wayside.line.interlocking.routes import lie_differently
from wayside.line.plan import Plan
from wayside.line.plant import Port, Route
from wayside.parsing.errors import BadInputError, listing, unknown


class RouteOutline(TypedDict):
    signal: str
    to: str
    lever: str
    switches: dict[str, str]


class RouteInstructions(RouteOutline):
    levers: dict[str, str]
    """What must be set before the signal's own `lever`."""

    position: str
    restored: str
    """The positions of that lever which clear the signal, and put it back."""

    start: str | None
    rivals: list[RouteOutline]


def preparation(plan: Plan, route: Route) -> dict[str, str]:
    """The switch and traffic levers that must be set before its signal lever. A route lever throws its own switches."""
    levers = dict(route.switches) if plan.description.locations[route.signal.house].levers_at_office else {}
    if (port := route.exit) and port.kind == "reversible":
        levers[port.block.name] = traffic_for(port)
    return levers


def traffic_for(port: Port) -> str:
    """The position of a reversible block's lever for trains that enter it at one end."""
    return traffic_positions(port.block)[port.block.ports.index(port)]


def interferes(route: Route, other: Route) -> bool:
    """Whether two routes cannot be lined at once, each for a train of its own."""
    return lie_differently(route, other) or route.lever == other.lever or route.conflicts_with(other)


def turnouts(route: Route) -> int:
    return sum(lie == "reverse" for lie in route.switches.values())


def leads_to(route: Route) -> list[str]:
    """The track, and the block if there is one."""
    port = route.exit
    return [port.outward.segment.track, port.block.name] if port else [route.ways[-1].segment.track]


def choose_route(plan: Plan, signal: str, to: str | None) -> Route:
    """The straightest route from a home signal, to a track or block if one is named."""
    everywhere = [route for plant in plan.plants.values() for route in plant.routes]
    routes = [route for route in everywhere if route.signal.name == signal]
    if not routes and signal in plan.track.signals:
        raise BadInputError(f"signal {signal} has no routes: it is not a home signal of a derived interlocking")
    if not routes:
        raise BadInputError(unknown("home signal", signal, (route.signal.name for route in everywhere)))
    wanted = [route for route in routes if to is None or to in leads_to(route)]
    if not wanted:
        places = (place for route in routes if not route.against_traffic for place in leads_to(route))
        raise BadInputError(unknown(f"track or block beyond {signal}", to or "", places))
    if all(route.against_traffic for route in wanted):
        raise BadInputError(
            f"{signal} leads to {listing(dict.fromkeys(leads_to(route)[-1] for route in wanted))} against the current"
            " of traffic; that takes the auxiliary button and a call-on"
        )
    return min((route for route in wanted if not route.against_traffic), key=turnouts)


def instructions(plan: Plan, route: Route) -> RouteInstructions:
    """The addresses to work for a route, and the routes that would be in its way, as plain data."""
    plant = route.signal.house
    rivals = [each for each in plan.plants[plant].routes if each is not route and interferes(route, each)]
    return {
        **_describe(route),
        "levers": {f"lever/{lever}": position for lever, position in preparation(plan, route).items()},
        "position": route.position,
        "restored": "normal" if plan.description.locations[plant].levers_at_office else "stop",
        "start": f"button/{plant}.start" if plant in plan.control_points else None,
        "rivals": [_describe(each) for each in rivals],
    }


def _describe(route: Route) -> RouteOutline:
    return {
        "signal": f"signal/{route.signal.name}",
        "to": leads_to(route)[-1],
        "lever": f"lever/{route.lever}",
        "switches": {f"switch/{name}": lie for name, lie in route.switches.items()},
    }
