"""Playing the trains forward, to see whether they can all still get off the line."""

from collections.abc import Collection, Iterator, Mapping

from wayside.line.plant import Block, Port, Route
from wayside.location.dispatching.bound import Stage
from wayside.location.dispatching.territory import Place, Territory

MOST_TRIED = 300
"""How many arrangements of the trains are tried. Trains that no way has been found for by then count as stuck."""

Trains = tuple[tuple[str, Place], ...]


def stuck(territory: Territory, places: Mapping[str, Place]) -> set[str]:
    """The trains that are left when as many as can have gone. Those at one signal must be given in their order."""
    pending = [tuple(places.items())]
    fewest, tried = pending[0], set[Trains]()
    while pending and fewest and len(tried) < MOST_TRIED:
        if (trains := _run_off(territory, pending.pop())) not in tried:
            tried.add(trains)
            fewest = min(fewest, trains, key=len)
            pending += [
                (*trains[:index], *([(name, place)] if place else ()), *trains[index + 1 :])
                for index, (name, _) in enumerate(trains)
                for place in _steps(territory, trains, trains[index][1], index)
            ]
    return {name for name, _ in fewest}


def may_follow(territory: Territory, waits_at: Port | None, out: Port, taken: Collection[Block]) -> bool:
    """Whether a train may be sent out of a port into a block where another waits.

    One that comes round to its own signal again only joins the end of the queue that it has left. And where every
    block of a one-way circle has a train, none could move unless one closed up behind an automatic signal.
    """
    if out.far is waits_at:
        return True
    ahead = [out.far] if out.kind == "leaving" and out.block.intermediates else []
    for port in ahead:
        exits = (route.exit for route in territory.routes.get(port, ()) if route.exit) if port else ()
        for each in (each for each in exits if each.kind == "leaving" and each.far and each.far not in ahead):
            if each.far is waits_at:
                return True
            ahead += [each.far] if each.block in taken else []
    return False


def _run_off(territory: Territory, trains: Trains) -> Trains:
    """A train that has a clear road to the end can only help the others by taking it."""
    index = 0
    while index < len(trains):
        endless = trains[index][1]._replace(length=float("inf"))
        if any(place is None for place in _steps(territory, trains, endless, index)):
            trains, index = (*trains[:index], *trains[index + 1 :]), 0
        else:
            index += 1
    return trains


def _steps(territory: Territory, trains: Trains, place: Place, index: int) -> Iterator[Place | None]:
    """Where one train could go next while the others stand. None is off the line."""
    if all(ahead.port is not place.port for _, ahead in trains[:index]):
        taken = {other.port.block for number, (_, other) in enumerate(trains) if number != index}
        fouled = {route for _, other in trains for route in territory.fouled(other)}

        def barred(route: Route, stage: Stage) -> bool:
            port = route.exit
            return route in fouled or bool(
                port and port.block in taken and not may_follow(territory, place.port, port, taken)
            )

        for move in territory.moves(place, barred):
            yield territory.after(place, move)
