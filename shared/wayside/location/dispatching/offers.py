"""Deciding which of the trains that are offered at entries may come on."""

from collections.abc import Sequence

from wayside.line.plant import Block, Port
from wayside.location.dispatching.board import Board
from wayside.location.dispatching.deadlock import stuck
from wayside.location.dispatching.journeys import Journey, Journeys
from wayside.location.dispatching.territory import Territory
from wayside.wire.sheet import LEAD_MS, Report

TURN_MS = 600_000
"""How long a train may be kept at its entry before those that could not share the line with it must wait their turn."""

LONG_WAIT_MS = 1_800_000
"""How long a train may be kept anywhere before no others are let on, lest a stream of them keep it for ever."""

_STANDSTILL_MS = 300_000
"""If no train has had a route for so long, holding others back is not helping."""


class Offers:
    def __init__(self, territory: Territory, board: Board, journeys: Journeys) -> None:
        self._territory, self._board, self._journeys = territory, board, journeys
        self._offered_since: dict[str, int] = {}
        self._last_busy = 0
        self._closing: set[Block] = set()
        """Single track on which cars are to be left, until its light shows whether they have been."""

        self.awaited: set[Port] = set()
        """The signals toward which a train is to enter, once those that are lined past its entry have gone by."""

    def answer(self, now: int, reports: Sequence[Report]) -> None:
        """The oldest first."""
        self.awaited.clear()
        if any(each.routes and not each.is_overdue(now) for each in self._journeys):
            self._last_busy = now
        self._note_closings()
        offers = [each for each in reports if each.train not in self._journeys.by_train]
        self._offered_since = {each.train: self._offered_since.get(each.train, now) for each in offers}
        offered = [Journey(each, self._territory.place_of(each), self._offered_since[each.train]) for each in offers]
        offered.sort(key=lambda each: each.since)
        senior = self._kept_longest(now, offered)
        for number, journey in enumerate(offered):
            if senior in (None, journey) and not any(self._comes_first(now, it, journey) for it in offered[:number]):
                self._accept(journey, reports)

    def _note_closings(self) -> None:
        territory, in_use = self._territory, {block for each in self._journeys for block in each.blocks}
        unsettled = (
            each for each in self._closing - territory.avoided if each in in_use or self._board.is_occupied(each)
        )
        self._closing = set(unsettled).union(*(territory.closed_by(each.start) for each in self._journeys))

    def _kept_longest(self, now: int, offered: Sequence[Journey]) -> Journey | None:
        """Of those that have waited long, and could go if there were no other trains."""
        if not offered or now - self._last_busy >= _STANDSTILL_MS:
            return None
        waiting = (each for each in (*self._journeys, *offered) if not each.routes and now - each.since >= LONG_WAIT_MS)
        able = (each for each in waiting if not self._territory.is_shut_in(each.start))
        able = (each for each in able if not stuck(self._territory, {"alone": each.start}))
        return min(able, key=lambda each: each.since, default=None)

    def _comes_first(self, now: int, older: Journey, younger: Journey) -> bool:
        """Whether an offer that has long been refused would be kept out for longer still by a later one.

        It is not waited for while some train is standing, since the line might then never clear for it.
        """
        if now - older.since < TURN_MS or older.report.train in self._journeys.by_train:
            return False
        if any(now < each.report.ready_ms - LEAD_MS or each.is_overdue(now) for each in self._journeys):
            return False
        alone, both = {"older": older.start}, {"older": older.start, "younger": younger.start}
        return not stuck(self._territory, alone) and bool(stuck(self._territory, both))

    def _accept(self, journey: Journey, reports: Sequence[Report]) -> None:
        """On one-way track a train may join a queue. Anywhere else it needs the block at its signal to itself."""
        board, journeys, port = self._board, self._journeys, journey.port
        if self._journeys.gate(journey) != "one-way" and (
            board.is_occupied(port.block) or any(port.block in each.blocks for each in journeys)
        ):
            return
        if journeys.entering_beyond(port) or self._would_seal_the_line(journey):
            return
        standing = (each for each in self._territory.routes[port] if board.has_route_lever(each))
        if any(board.is_ours(each) and board.is_asked(each) and each not in journeys.routes for each in standing):
            return
        before = journeys.stuck()
        journeys.enrol(journey, reports)
        safe, in_the_way = journeys.stuck() <= before, any(journeys.lined_behind(journey))
        if safe and in_the_way:
            self.awaited.add(port)
        if in_the_way or not safe:
            del journeys.by_train[journey.report.train]

    def _would_seal_the_line(self, journey: Journey) -> bool:
        """Whether a train that cannot get through would leave no way for the engine that comes to clear the line."""
        # One train can always be put by at a siding, with a track to spare.
        leaves_cars = [bool(self._territory.closed_by(each.start)) for each in (*self._journeys, journey)]
        fetches = any(goal.couples for goal in journey.start.bound.goals)
        if (self._closing or any(leaves_cars)) and leaves_cars.count(False) > 1 and not fetches:
            return True
        shut_in = self._journeys.shut_in_at(besides=journey)
        if not shut_in or not self._territory.is_shut_in(journey.start):
            return False
        closed = self._territory.last_ways_past(shut_in) | shut_in
        return not any(
            self._territory.moves(journey.start, lambda route, _: bool(route.exit and route.exit.block in closed))
        )
