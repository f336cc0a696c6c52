"""Deciding which train is to have which routes.

A train is given routes only as far as a berth, and only if all the trains could still get off the line from where
their routes end. None of this is vital: a mistake here delays trains, and the field keeps them apart.
"""

from collections.abc import Iterator, Sequence

from wayside.line.interlocking.lining import interferes
from wayside.line.plant import Block, Route
from wayside.location.dispatching.board import Board
from wayside.location.dispatching.bound import Stage
from wayside.location.dispatching.deadlock import may_follow
from wayside.location.dispatching.journeys import Journey, Journeys, claim_of
from wayside.location.dispatching.territory import Move, Territory
from wayside.parsing.units import MPH
from wayside.wire.sheet import LEAD_MS, Report

ROUTES_AHEAD = 3
"""The next signal shows Clear only if the one after it is clear too, and the third is in code meanwhile."""

PATIENCE_MS = 120_000
"""How long a train with no route waits for the best one before it takes another."""

GIVE_UP_MS = 300_000
"""How long a signal may fail to clear, or a train be overdue at one, before routes are taken back."""

_SLOWEST = 15 * MPH


class Decisions:
    def __init__(self, territory: Territory, board: Board, journeys: Journeys) -> None:
        self._territory, self._board, self._journeys = territory, board, journeys
        self._failed_at: dict[Route, int] = {}
        self._unexplained_since: dict[Block, int] = {}

    def decide(self, now: int, reports: Sequence[Report]) -> None:
        """Trains that stand in the way come first, then those that have waited longest, then those that are offered."""
        self._read_block_lights(now)
        running = [journey for journey in self._journeys if not journey.report.offered_at]
        for journey in running:
            self._adopt(journey)
        holds = self._territory.holds
        running.sort(key=lambda each: (holds(each.port.block, each.report.length), len(each.routes), each.since))
        for journey in running:
            if not self._withdraw(now, journey):
                self._extend(now, journey)
        for report in reports:
            if report.train not in self._journeys.by_train:
                self._accept(now, report)

    def _read_block_lights(self, now: int) -> None:
        """One that no train on the sheet accounts for is a train's rear end or, if it lasts, a fault."""
        inside = {journey.port.block for journey in self._journeys}
        lit = (block for block in self._territory.blocks if block not in inside and self._board.is_occupied(block))
        self._unexplained_since = {block: self._unexplained_since.get(block, now) for block in lit}
        lasting = (block for block, since in self._unexplained_since.items() if now - since >= PATIENCE_MS)
        self._territory.avoid(frozenset(lasting))

    def _adopt(self, journey: Journey) -> None:
        """A train will take a signal that is clear before it, whoever cleared it."""
        board = self._board
        while place := self._journeys.place(journey):
            routes = (
                each for each in self._territory.routes[place.port] if board.is_ours(each) and board.is_asked(each)
            )
            route = next((each for each in routes if board.is_held(each) and not each.against_traffic), None)
            if not route or route in self._journeys.routes or not self._journeys.front(journey):
                return
            if self._opposed(journey, route, self._territory.stage(route, place.bound)) and not board.is_clear(route):
                return
            journey.routes.append(route)

    def _opposed(self, journey: Journey, route: Route, stage: Stage) -> bool:
        return bool(route.exit and self._journeys.opposed(journey, claim_of(route.exit, stage)))

    def to_line(self, now: int) -> dict[Route, bool]:
        """The routes that are to be lined now, each with whether it needs a call-on."""
        return {route: call_on for journey in self._journeys for route, call_on in self._due(now, journey)}

    def _due(self, now: int, journey: Journey) -> Iterator[tuple[Route, bool]]:
        """A route waits while its train is not ready for it, or has yet to come through the same plant another way."""
        bound = journey.start.bound
        for number, (route, stage) in enumerate(self._journeys.stages(journey)):
            early = now < self._journeys.ready_at(journey, bound) - LEAD_MS and not self._board.is_asked(route)
            if early or any(_clash(route, each) for each in journey.routes[:number]):
                return
            yield route, stage.couples
            bound = stage.bound

    def _overdue(self, now: int, journey: Journey) -> bool:
        return now - journey.since > GIVE_UP_MS + 1000 * journey.port.block.length / _SLOWEST

    def _extend(self, now: int, journey: Journey) -> None:
        length, end = journey.report.length, self._journeys.end(journey)
        if not end or not (journey.routes or self._board.is_occupied(journey.port.block)):
            return
        enough = 1 if self._overdue(now, journey) else ROUTES_AHEAD
        if len(journey.routes) >= enough and self._territory.holds(end.block, length):
            return
        if not (place := self._journeys.front(journey)):
            return
        if now < self._journeys.ready_at(journey, place.bound) - LEAD_MS and self._territory.holds(end.block, length):
            return
        impatient = not journey.routes and now - journey.since >= PATIENCE_MS
        busy: set[Route] = set()

        def barred(route: Route, stage: Stage) -> bool:
            if self._opposed(journey, route, stage):
                return True
            if self._busy(now, journey, route, stage):
                busy.add(route)
            return impatient and route in busy

        for move in self._territory.moves(place, barred):
            if not busy.isdisjoint(move) or self._try(journey, move):
                return

    def _busy(self, now: int, journey: Journey, route: Route, stage: Stage) -> bool:
        """Whether a route cannot be given just now."""
        board, port = self._board, route.exit
        if board.lost(route.signal.house) or board.is_toggled(route) or self._journeys.fouls(route):
            return True
        if now - self._failed_at.get(route, -GIVE_UP_MS) < GIVE_UP_MS:
            return True
        if any(_clash(route, each) for each in self._journeys.routes):
            return True
        if not port:
            return False
        taken = {end.block for each in self._journeys if each is not journey and (end := self._journeys.end(each))}
        waits = port.block in taken and not may_follow(self._territory, self._journeys.end(journey), port, taken)
        return waits or (port.block in self._unexplained_since and not stage.couples)

    def _try(self, journey: Journey, move: Move) -> bool:
        before, had = self._journeys.stuck(), journey.routes
        journey.routes = [*had, *move]
        if not (safe := self._journeys.stuck() <= before - {journey.report.train}):
            journey.routes = had
        return safe

    def _withdraw(self, now: int, journey: Journey) -> bool:
        """Take back routes from one that will not clear, or all but the first from a train that does not come."""
        board, had = self._board, journey.routes
        failing = [each for each, _ in self._due(now, journey) if board.is_ours(each) and not board.is_clear(each)]
        journey.failing_since = {route: journey.failing_since.get(route, now) for route in failing}
        failed = next((each for each, since in journey.failing_since.items() if now - since >= GIVE_UP_MS), None)
        if failed and not board.lost(failed.signal.house):
            cuts = [had.index(failed)]
        elif self._overdue(now, journey):
            failed, cuts = None, [*range(1, len(had))]
        else:
            return False
        for cut in cuts:
            if self._cut(journey, cut):
                self._failed_at |= {failed: now} if failed else {}
                for route in had[cut:]:
                    self._journeys.restore(now, route, False)
                return True
        return False

    def _cut(self, journey: Journey, keep: int) -> bool:
        """Others may have been given routes on the understanding that this train would go on."""
        before, had = self._journeys.stuck(), journey.routes
        journey.routes = had[:keep]
        end = self._journeys.end(journey)
        others = [each for each in self._journeys if each is not journey]
        if (
            end
            and (not end.far or self._territory.holds(end.block, journey.report.length))
            and not any(end.block in each.blocks[1:] for each in others)
            and self._journeys.stuck() <= before
        ):
            return True
        journey.routes = had
        return False

    def _accept(self, now: int, report: Report) -> None:
        port = self._territory.ports[report.signal]
        if self._board.is_occupied(port.block) or any(port.block in each.blocks for each in self._journeys):
            return
        before = self._journeys.stuck()
        self._journeys.by_train[report.train] = Journey(report, self._territory.place_of(report), now)
        if not self._journeys.stuck() <= before:
            del self._journeys.by_train[report.train]


def _clash(route: Route, other: Route) -> bool:
    return route.signal.house == other.signal.house and interferes(route, other)
