"""An office's railroad as its dispatcher thinks of it: routes from block to block, and where a train can wait."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from wayside.line.interlocking.lining import turnouts
from wayside.line.plan import Plan
from wayside.line.plant import Block, Port, Route

_WRONG_WAY = 2
"""What it costs, in turnouts, to take two-way track against its usual traffic."""

_OUT_OF_ORDER = 100

_WORSE_EXIT = 1_000_000
"""A train with no destination is to run through. No delay is a reason to send it up a branch or into a yard."""

_SAME_END_FT = 1000


class Place(NamedTuple):
    """A train that will wait at a port's home signal."""

    port: Port
    length: float
    destination: str | None


Move = tuple[Route, ...]
"""Routes that are given together, since the train must not wait between them."""


class Territory:
    def __init__(self, plan: Plan, office: str) -> None:
        self._plan = plan
        self.plants = plan.plants_under(office)
        self.ports = {port.name: port for plant in self.plants for port in plant.ports if port.home}
        self.routes = {
            port: [each for each in plan.plants[port.plant].routes if each.signal is port.home]
            for port in self.ports.values()
        }
        self.blocks = list(dict.fromkeys(port.block for plant in self.plants for port in plant.ports))
        forms = plan.description.locations
        self.local = [
            route for plant in self.plants if not forms[plant.name].levers_at_office for route in plant.routes
        ]
        self.shut: frozenset[Route] = frozenset()
        """Those of the routes of plants worked on the spot that their own levers do not ask for."""

        self._beyond = {
            route: route.exit.far if route.exit and route.exit.far in self.routes else None
            for routes in self.routes.values()
            for route in routes
        }
        ends = {block: frozenset(port.plant for port in block.ports) for block in plan.blocks.values()}
        tracks = Counter(plants for block, plants in ends.items() if len(block.ports) == 2)
        self._berths = {
            block for block, plants in ends.items() if block.ports[0].kind != "reversible" or tracks[plants] > 1
        }
        self._avoided: frozenset[Block] = frozenset()
        self._costs: dict[tuple[Route, str | None], float] = {}

    def avoid(self, blocks: frozenset[Block]) -> None:
        if blocks != self._avoided:
            self._avoided = blocks
            self._costs.clear()

    def close(self, routes: frozenset[Route]) -> None:
        if routes != self.shut:
            self.shut = routes
            self._costs.clear()

    def beyond(self, route: Route) -> Port | None:
        """Where a train that takes a route meets its next home signal, unless it leaves the territory."""
        return self._beyond[route]

    def holds(self, block: Block, length: float) -> bool:
        """Whether a train can wait in a block, clear of the plant behind it and leaving a way for others."""
        return block in self._berths and length + self._plan.description.rules.stand_off < block.length

    def fouled(self, place: Place) -> list[Route]:
        """The routes that a train stands across, if it is longer than its block. Beyond one plant, it may be any."""
        port = place.port
        reach = place.length + self._plan.description.rules.stand_off
        if not port.far or reach < port.block.length:
            return []
        behind = self._plan.plants[port.far.plant]
        throat = {route.sections[-1] for route in behind.routes if route.exit is port.far}
        routes = [route for route in behind.routes if not throat.isdisjoint(route.sections)]
        for plant in self.plants:
            back = ((each.outward.line_ft(0) - port.outward.line_ft(0)) * port.outward.sense for each in plant.ports)
            if plant is not behind and any(port.block.length < distance < reach for distance in back):
                routes += plant.routes
        return routes

    def reaches(self, port: Port, destination: str | None) -> bool:
        return self._cost_from(port, destination) < math.inf

    def moves(self, place: Place, barred: Callable[[Route], bool]) -> Iterator[Move]:
        """The best way to each next berth or exit, the one that makes for the best journey first."""
        order, seen = count(), set[Port | Route]()
        best = self._cost_from(place.port, place.destination)
        limit = best - best % _WORSE_EXIT + _WORSE_EXIT if best < math.inf else 0
        pending: list[tuple[float, int, float, Move]] = [(0, next(order), 0, ())]
        while pending:
            _, _, spent, move = heappop(pending)
            port = self._beyond[move[-1]] if move else place.port
            if (mark := port or move[-1]) in seen:
                continue
            seen.add(mark)
            if port is None or (move and self.holds(port.block, place.length)):
                yield move
                continue
            for route in self.routes[port]:
                if (rest := self._cost(route, place.destination)) < limit and not barred(route):
                    heappush(pending, (spent + rest, next(order), spent + self._toll(route), (*move, route)))

    def _cost_from(self, port: Port, destination: str | None) -> float:
        return min((self._cost(route, destination) for route in self.routes[port]), default=math.inf)

    def _cost(self, route: Route, destination: str | None) -> float:
        """The cost of the best journey that starts with a route."""
        if (key := (route, destination)) not in self._costs:
            self._costs[key] = math.inf  # Track that runs in a circle comes back to this.
            if not route.against_traffic and route not in self.shut:
                port = self._beyond[route]
                rest = self._cost_from(port, destination) if port else self._cost_of_leaving(route, destination)
                self._costs[key] = self._toll(route) + rest
        return self._costs[key]

    def _cost_of_leaving(self, route: Route, destination: str | None) -> float:
        last = route.ways[-1]
        ends = list(last.ends())
        if destination:
            return 0 if any(end.segment.track == destination for end in ends) else math.inf
        tracks = self._plan.track.tracks.values()
        farthest = max(last.sense * place for track in tracks for place in (track.low_ft, track.high_ft))
        reached = max((end.sense * end.line_ft(end.length) for end in ends), default=farthest)
        stub = route.exit is not None and route.exit.kind == "stub"
        return _WORSE_EXIT * (2 * (abs(farthest - reached) // _SAME_END_FT) + stub)

    def _toll(self, route: Route) -> float:
        if not (port := route.exit):
            return turnouts(route)
        wrong_way = port.kind == "reversible" and port is not port.block.ports[0]
        return turnouts(route) + _WRONG_WAY * wrong_way + _OUT_OF_ORDER * (port.block in self._avoided)
