"""A desk's railroad as its dispatcher thinks of it: routes from block to block, and where a train can wait."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Set
from heapq import heappop, heappush
from itertools import chain, count
from typing import NamedTuple

from wayside.line.interlocking.desks import gates, plants_at
from wayside.line.interlocking.lining import turnouts
from wayside.line.plan import Plan
from wayside.line.plant import Block, Port, Route
from wayside.line.track.network import Way
from wayside.line.track.stopping import StoppingPlace
from wayside.location.dispatching.bound import Bound, Goal, Stage, Stages, beyond_goals
from wayside.wire.sheet import Report

_WRONG_WAY = 2
"""What it costs, in turnouts, to take two-way track against its usual traffic."""

_EACH_ROUTE = 1 / 1024
"""So that another lap of an oval is not as good as none."""

_OUT_OF_ORDER = 100

_WORSE_EXIT = 1_000_000
"""A train with no destination is to run through. No delay is a reason to send it up a branch or into a yard."""

_SAME_END_FT = 1000
_ANOTHER_WAY = 100_000
"""Counted in worse exits, as `_WORSE_EXIT` is in turnouts. It is more than the length of any line could make."""

_MOST_TABLES = 200


class Place(NamedTuple):
    """A train that will wait at a port's home signal."""

    port: Port
    length: float
    bound: Bound
    on_its_lead: bool = False
    """Whether its rear is off the line, and so in nobody's way."""


Move = tuple[Route, ...]
"""Routes that are given together, since the train must not wait between them."""


class Territory:
    def __init__(self, plan: Plan, desk: str) -> None:
        self._plan = plan
        self.plants = plants_at(plan, desk)
        self.gates = gates(plan)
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

        self._laps = {port: Goal(StoppingPlace({port.outward.opposite: 0.0}), ends=True) for port in self.routes}
        self._stages = Stages(plan, self.routes)
        self._taken: dict[tuple[Route, Bound], Stage | None] = {}
        self._fouled: dict[tuple[Port, float], list[Route]] = {}
        ends = {block: frozenset(port.plant for port in block.ports) for block in plan.blocks.values()}
        tracks = Counter(plants for block, plants in ends.items() if len(block.ports) == 2)
        self._beside = {
            block: {other for other in ends if other is not block and ends[other] == plants and len(other.ports) == 2}
            for block, plants in ends.items()
            if len(block.ports) == 2
        }
        self._berths = {
            block for block, plants in ends.items() if block.ports[0].kind != "reversible" or tracks[plants] > 1
        }
        self.avoided: frozenset[Block] = frozenset()
        self._costs: dict[Bound, dict[Route, float]] = {}

    def avoid(self, blocks: frozenset[Block]) -> None:
        if blocks != self.avoided:
            self.avoided = blocks
            self._costs.clear()

    def close(self, routes: frozenset[Route]) -> None:
        if routes != self.shut:
            self.shut = routes
            self._costs.clear()

    def stage(self, route: Route, bound: Bound) -> Stage:
        """What becomes of a train that takes a route. One that would be left with no signal is lost to the office."""
        return self._stage(route, bound) or Stage(None, bound)

    def after(self, place: Place, routes: Iterable[Route]) -> Place | None:
        """Where some routes leave a train, unless they take it off the line."""
        for route in routes:
            port, bound, *_ = self.stage(route, place.bound)
            if port is None:
                return None
            place = Place(port, place.length, bound)
        return place

    def place_of(self, report: Report) -> Place:
        """A train that has missed its way makes what it can of its journey, and one with no way out goes round.

        One that is to reverse or to couple where the office cannot take it is left to whoever is at the machine.
        """
        port, bound = self.ports[report.signal], Bound.of(report, self._plan)
        choices = [bound, bound._replace(destination=None)]
        free = not any(goal.turns or goal.couples for goal in bound.goals)
        if free:
            choices += [bound._replace(goals=()), Bound(heading=bound.heading)]
        tried = chain(choices, self._rounds(port) if free else ())
        bound = next((each for each in tried if self._cost_from(port, each) < math.inf), bound)
        return Place(port, report.length, bound, report.on_its_lead)

    def _rounds(self, first: Port) -> Iterator[Bound]:
        """A lap to each signal that a train can come round to again."""
        for port in (first, *self.routes):
            if self._cost_from(port, lap := Bound((self._laps[port],))) < math.inf:
                yield lap

    def holds(self, block: Block, length: float) -> bool:
        """Whether a train can wait in a block, clear of the plant behind it and leaving a way for others."""
        return block in self._berths and length + self._plan.description.rules.stand_off < block.length

    def fouled(self, place: Place) -> list[Route]:
        """The routes that a train stands across, if it is longer than its block. Beyond one plant, it may be any."""
        if place.on_its_lead:
            return []
        if (key := (place.port, place.length)) not in self._fouled:
            self._fouled[key] = self._find_fouled(place.port, place.length + self._plan.description.rules.stand_off)
        return self._fouled[key]

    def _find_fouled(self, port: Port, reach_ft: float) -> list[Route]:
        if not port.far or reach_ft < port.block.length:
            return []
        behind = self._plan.plants[port.far.plant]
        leading = behind.routes_to(port.far)
        throat = {route.sections[-1] for route in leading}
        routes = [route for route in behind.routes if not throat.isdisjoint(route.sections)]
        pending, seen = [(route, reach_ft - port.block.length) for route in leading], {behind}
        for route, over_ft in pending:
            entrance = next(each for each in self._plan.plants[route.signal.house].ports if each.home is route.signal)
            over_ft -= sum(way.length for way in route.ways) + entrance.block.length
            if entrance.far and over_ft > 0 and (plant := self._plan.plants[entrance.far.plant]) not in seen:
                seen.add(plant)
                routes += plant.routes
                pending += [(each, over_ft) for each in plant.routes_to(entrance.far)]
        return routes

    def moves(self, place: Place, barred: Callable[[Route, Stage], bool]) -> Iterator[Move]:
        """The best way to each next berth or exit, the one that makes for the best journey first."""
        order, seen = count(), set[tuple[Port | Route, int]]()
        limit, reach_ft = self._limit(place), place.length + self._plan.description.rules.stand_off
        pending: list[tuple[float, int, float, Move, Port | None, Bound]] = [
            (0, next(order), 0, (), place.port, place.bound)
        ]
        while pending:
            _, _, spent, move, port, bound = heappop(pending)
            if (mark := (port or move[-1], len(bound.goals))) in seen:
                continue
            seen.add(mark)
            if port is None or (move and self.holds(port.block, place.length)):
                yield move
                continue
            costs = self._table(bound)
            for route in (each for each in self.routes[port] if not _meets_itself(move, each, reach_ft)):
                if (rest := costs.get(route, math.inf)) < limit and not barred(
                    route, stage := self.stage(route, bound)
                ):
                    further = (spent + self._toll(route), (*move, route), stage.port, stage.bound)
                    heappush(pending, (spent + rest, next(order), *further))

    def is_shut_in(self, place: Place) -> bool:
        """Whether a train's every way on is through a block that is avoided, and it has no cars to pick up."""
        if not self.avoided or any(goal.couples for goal in place.bound.goals):
            return False
        cost = self._cost_from(place.port, place.bound)
        return cost < math.inf and cost % _WORSE_EXIT >= _OUT_OF_ORDER

    def closed_by(self, place: Place) -> set[Block]:
        """The single track on which a train will leave cars for another to fetch."""
        goals = place.bound.goals
        left = [it for n, it in enumerate(goals) if it.sets_out and not any(later.couples for later in goals[n + 1 :])]
        single = (block for block in self.blocks if block not in self._berths) if left else ()
        return {
            block
            for block in single
            if any(way in it.place.spots or way.opposite in it.place.spots for it in left for way in block.segments)
        }

    def last_ways_past(self, held: Set[Block]) -> set[Block]:
        """The blocks that are each the only one left between two plants, once some are held."""
        return {block for block, beside in self._beside.items() if beside and beside <= held and block not in held}

    def serves(self, place: Place, route: Route) -> bool:
        """Whether a train that takes a route can still make as good a journey as it could have."""
        return self._table(place.bound).get(route, math.inf) < self._limit(place)

    def _limit(self, place: Place) -> float:
        """The cost of a journey that ends at a worse exit than the best."""
        best = self._cost_from(place.port, place.bound)
        return best - best % _WORSE_EXIT + _WORSE_EXIT if best < math.inf else 0

    def _stage(self, route: Route, bound: Bound) -> Stage | None:
        if (key := (route, bound)) not in self._taken:
            self._taken[key] = self._stages.of(route, bound)
        return self._taken[key]

    def _cost_from(self, port: Port, bound: Bound) -> float:
        costs = self._table(bound)
        return min((costs.get(route, math.inf) for route in self.routes[port]), default=math.inf)

    def _table(self, bound: Bound) -> dict[Route, float]:
        """The cost of the best journey that starts with each route. It is worked backward, since track may loop."""
        if bound in self._costs:
            return self._costs[bound]
        if len(self._costs) >= _MOST_TABLES:
            self._costs.clear()
            self._taken.clear()
            self._fouled.clear()
        order, pending = count(), list[tuple[float, int, Port, Route]]()
        leading: dict[Port, list[tuple[Port, Route]]] = {}
        for port, route in ((port, route) for port, routes in self.routes.items() for route in routes):
            if route.against_traffic or route in self.shut or not (stage := self._stage(route, bound)):
                continue
            if stage.port and len(stage.bound.goals) == len(bound.goals):
                leading.setdefault(stage.port, []).append((port, route))
            else:
                rest = self._cost_from(stage.port, stage.bound) if stage.port else self._cost_of_leaving(route, stage)
                heappush(pending, (self._toll(route) + rest, next(order), port, route))
        costs: dict[Route, float] = {}
        while pending:
            cost, _, port, route = heappop(pending)
            costs[route] = cost
            for before in leading.pop(port, ()):
                heappush(pending, (self._toll(before[1]) + cost, next(order), *before))
        self._costs[bound] = costs
        return costs

    def _cost_of_leaving(self, route: Route, stage: Stage) -> float:
        last, (goals, destination, heading) = route.ways[-1], stage.bound
        if stage.ends:
            return 0
        # Any goals that are left can be made only beyond the territory, under another office or a tower.
        if goals and not (route.exit and route.exit.kind != "stub"):
            return math.inf
        ways = beyond_goals([last], goals)
        if not ways or (goals and (goals[-1].ends or not destination)):
            return 0 if ways else math.inf
        ends = [end for way in ways for end in way.ends()]
        if destination:
            named = self._plan.track.exits.get(destination)
            return 0 if any(end.segment.track == destination or end is named for end in ends) else math.inf
        stub = route.exit is not None and route.exit.kind == "stub"
        return _WORSE_EXIT * (min((self._rank(end, heading) for end in ends), default=3 * _ANOTHER_WAY) + stub)

    def _rank(self, end: Way, heading: tuple[str, int] | None) -> float:
        """How far an end of the line falls short of running through: by its place, its branch, or a bumper."""
        branch = end.segment.branch
        tracks = (each for each in self._plan.track.tracks.values() if each.branch == branch)
        farthest = max(end.sense * track.end_ft(end.sense) for track in tracks)
        short = 2 * (abs(farthest - end.sense * end.line_ft(end.length)) // _SAME_END_FT)
        return short + _ANOTHER_WAY * (2 if end.bumper else heading not in (None, (branch.name, end.sense)))

    def _toll(self, route: Route) -> float:
        if not (port := route.exit):
            return _EACH_ROUTE + turnouts(route)
        wrong_way = port.kind == "reversible" and port is not port.block.ports[0]
        return _EACH_ROUTE + turnouts(route) + _WRONG_WAY * wrong_way + _OUT_OF_ORDER * (port.block in self.avoided)


def _meets_itself(move: Move, route: Route, length_ft: float) -> bool:
    """Whether a train's rear would still be in the way of a route, as in a loop that is too short for it."""
    between_ft = 0.0
    for before in reversed(move):
        between_ft += before.exit.block.length if before.exit else 0.0
        if before.signal.house == route.signal.house and route.conflicts_with(before):
            return between_ft <= length_ft
        between_ft += sum(way.length for way in before.ways)
    return False
