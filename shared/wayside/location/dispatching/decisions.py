"""Deciding which train is to have which routes.

A train is given routes only as far as a berth, and only if all the trains could still get off the line from where
their routes end. None of this is vital: a mistake here delays trains, and the field keeps them apart.
"""

from collections.abc import Iterator, Sequence

from wayside.line.interlocking.desks import Gate
from wayside.line.interlocking.lining import interferes
from wayside.line.plant import Block, Route
from wayside.location.dispatching.board import Board
from wayside.location.dispatching.bound import Stage
from wayside.location.dispatching.deadlock import may_follow
from wayside.location.dispatching.journeys import GIVE_UP_MS, Journey, Journeys, claim_of
from wayside.location.dispatching.offers import Offers
from wayside.location.dispatching.territory import Move, Territory
from wayside.wire.sheet import LEAD_MS, Report

ROUTES_AHEAD = 3
"""The next signal shows Clear only if the one after it is clear too, and the third is in code meanwhile."""

PATIENCE_MS = 120_000
"""How long a train with no route waits for the best one before it takes another."""

_CODE_MS = 60_000
"""How long a control may take to reach the field, and its indication to come back."""


class Decisions:
    def __init__(self, territory: Territory, board: Board, journeys: Journeys) -> None:
        self._territory, self._board, self._journeys = territory, board, journeys
        self._failed_at: dict[Route, int] = {}
        self._unexplained_since: dict[Block, int] = {}
        self._offers = Offers(territory, board, journeys)

    def decide(self, now: int, reports: Sequence[Report]) -> None:
        """Trains that stand in the way come first, then those that have waited longest, then those that are offered."""
        self._read_block_lights(now)
        running = [journey for journey in self._journeys if self._journeys.gate(journey) in (None, "signal")]
        for journey in running:
            self._adopt(journey)
        holds = self._territory.holds
        running.sort(key=lambda each: (holds(each.port.block, each.report.length), len(each.routes), each.since))
        for journey in running:
            if not self._withdraw(now, journey):
                self._extend(now, journey)
        self._offers.answer(now, reports)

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
        if journey.report.passing and not journey.routes:
            # Its signal has gone to Stop, but the switches under it show where it is going.
            journey.routes = [each for each in self._territory.routes[journey.port] if board.is_lined(each)][:1]
        while place := self._journeys.place(journey):
            routes = (
                each for each in self._territory.routes[place.port] if board.is_ours(each) and board.is_asked(each)
            )
            route = next((each for each in routes if board.is_held(each) and not each.against_traffic), None)
            if not route or route in (*self._journeys.routes, *journey.withdrawn) or not self._journeys.front(journey):
                return
            if self._opposed(journey, route, self._territory.stage(route, place.bound)) and not board.is_clear(route):
                return
            journey.routes.append(route)

    def _opposed(self, journey: Journey, route: Route, stage: Stage) -> bool:
        return bool(route.exit and self._journeys.opposed(journey, claim_of(route.exit, stage)))

    def to_line(self, now: int) -> dict[Route, bool]:
        """The routes that are to be lined now, each with whether it needs a call-on."""
        return {route: call_on for journey in self._journeys for route, call_on in self._due(now, journey)}

    def to_open(self) -> list[Gate]:
        """The entries within reversible blocks at which trains have been accepted."""
        waiting = (self._territory.gates[entry] for entry in self._journeys.accepted)
        return [gate for gate in waiting if gate.kind in ("reversible", "spur")]

    def _due(self, now: int, journey: Journey) -> Iterator[tuple[Route, bool]]:
        """A route waits while its train is not ready for it, or has yet to come through the same plant another way."""
        bound = journey.start.bound
        for number, (route, stage) in enumerate(self._journeys.stages(journey)):
            early = now < self._journeys.ready_at(journey, bound) - LEAD_MS and not self._board.is_asked(route)
            if early or any(_clash(route, each) for each in journey.routes[:number]):
                return
            if number or not journey.report.passing:
                yield route, stage.couples
            bound = stage.bound

    def _extend(self, now: int, journey: Journey) -> None:
        length, end = journey.report.length, self._journeys.end(journey)
        if not end or not (journey.routes or self._is_coming(journey)):
            return
        enough = 1 if journey.is_overdue(now) else ROUTES_AHEAD
        if len(journey.routes) - journey.report.passing >= enough and self._territory.holds(end.block, length):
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

    def _is_coming(self, journey: Journey) -> bool:
        """The block light must bear the sheet out, unless it covers only the last of the approach or none of it."""
        unseen = journey.port.kind == "entering" or bool(journey.report.offered_at)
        return not journey.report.passing and (unseen or self._board.is_occupied(journey.port.block))

    def _busy(self, now: int, journey: Journey, route: Route, stage: Stage) -> bool:
        """Whether a route cannot be given just now."""
        board, port = self._board, route.exit
        if board.lost(route.signal.house) or board.is_toggled(route) or self._journeys.fouls(route):
            return True
        if now - self._failed_at.get(route, -GIVE_UP_MS) < GIVE_UP_MS:
            return True
        if any(_clash(route, each) for each in self._journeys.routes):
            return True
        if any(
            route.signal is each.home and (journey.routes or each is not journey.port) for each in self._offers.awaited
        ):
            return True
        if not port:
            return False
        shut_in = self._journeys.shut_in_at(besides=journey)
        if (
            shut_in
            and port.block in self._territory.last_ways_past(shut_in)
            and self._territory.is_shut_in(journey.start)
        ):
            return True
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
        """Take back routes that will not clear or were meant for another, or all but one from a train that is overdue.

        A signal may clear, and its train start, while the code that restores it is on the way. So the crew is first
        told to stop, and is let go only when the lamps have had time to show the signals at Stop.
        """
        board = self._board
        if journey.withdrawn:
            if now - journey.withdrawn_at < _CODE_MS or any(
                board.is_clear(each) and each not in self._journeys.routes for each in journey.withdrawn
            ):
                return True
            journey.withdrawn = []
        failed = self._failed(now, journey)
        if failed:
            cuts = [journey.routes.index(failed)]
        elif journey.inherited and (wrong := self._astray(journey)) is not None:
            cuts = [*range(wrong, -1, -1)]
        else:
            cuts = [*range(1, len(journey.routes))] if journey.is_overdue(now) else []
        keep = next((cut for cut in cuts if cut >= journey.report.passing and self._may_cut(journey, cut)), None)
        journey.held = keep is not None
        if keep is None:
            return False
        asked = [each for each in journey.routes[keep:] if board.is_asked(each) or board.is_held(each)]
        if journey.report.stopping or not asked:
            self._failed_at |= {failed: now} if failed else {}
            for route in journey.routes[keep:]:
                self._journeys.restore(now, route, False)
            del journey.routes[keep:]
            journey.held, journey.withdrawn, journey.withdrawn_at = bool(asked), asked, now
        return True

    def _astray(self, journey: Journey) -> int | None:
        """Which of its routes is the first that it should not take: one that leads it wrong, or into a deadlock."""
        for number, route in enumerate(journey.routes):
            if (place := self._territory.after(journey.start, journey.routes[:number])) and not self._territory.serves(
                place, route
            ):
                return number
        return 0 if journey.report.train in self._journeys.stuck() else None

    def _failed(self, now: int, journey: Journey) -> Route | None:
        """The first route that has had long enough to clear, and has not."""
        board = self._board
        failing = [each for each, _ in self._due(now, journey) if board.is_ours(each) and not board.is_clear(each)]
        journey.failing_since = {route: journey.failing_since.get(route, now) for route in failing}
        failed = next((each for each, since in journey.failing_since.items() if now - since >= GIVE_UP_MS), None)
        return failed if failed and not board.lost(failed.signal.house) else None

    def _may_cut(self, journey: Journey, keep: int) -> bool:
        """Others may have been given routes on the understanding that this train would go on."""
        before, had = self._journeys.stuck(), journey.routes
        journey.routes = had[:keep]
        end = self._journeys.end(journey)
        safe = bool(
            end
            and (not (keep and end.far) or self._territory.holds(end.block, journey.report.length))
            and not any(end.block in each.blocks[1:] for each in self._journeys if each is not journey)
            and self._journeys.stuck() <= before
        )
        journey.routes = had
        return safe


def _clash(route: Route, other: Route) -> bool:
    return route.signal.house == other.signal.house and interferes(route, other)
