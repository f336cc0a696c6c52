"""The automatic dispatcher: it sits down at the machine when its lever is put to `auto`, and gets up on `manual`."""

from collections.abc import Mapping, Set
from typing import NamedTuple

from wayside.line.interlocking.machine import auto_levers
from wayside.line.plan import Plan
from wayside.location.dispatching.board import Board
from wayside.location.dispatching.decisions import Decisions
from wayside.location.dispatching.journeys import Journeys
from wayside.location.dispatching.leverman import Leverman
from wayside.location.dispatching.territory import Territory
from wayside.parsing.units import NEVER
from wayside.wire.sheet import Report, Sheet, acceptance_wire, hand_wire, hold_wire, sheet_wire
from wayside.wire.telegram import STEADY, Changes

_MOVEMENT_MS = 500
_NOTICE_MS = 4000
_LOOK_MS = 30_000

_TRANSFER_MS = 180_000
"""How long it waits, on taking over, to hear from stations that the office has lost."""


class _Shift(NamedTuple):
    """What it has in mind while it is at the machine."""

    territory: Territory
    leverman: Leverman
    journeys: Journeys
    decisions: Decisions


class Dispatcher:
    def __init__(self, plan: Plan, desk: str, indications: Mapping[str, bool], levers: Set[str]) -> None:
        """`indications` and `levers` are those of the office or the tower, and change under it."""
        self._plan, self._desk, self._levers = plan, desk, levers
        self._lever = auto_levers(plan)[desk]
        self._board = Board(plan, indications, levers)
        self._reports: tuple[Report, ...] = ()
        self._shift: _Shift | None = None
        self._ready_at = 0
        self._live: list[str] = []
        self.deadline = NEVER
        self.changes: Changes = {}

    def receive(self, now: int, changes: Changes) -> None:
        """The levers among these have been taken in already."""
        if (wire := sheet_wire(self._desk)) in changes:
            self._reports = sheet.reports if isinstance(sheet := changes[wire], Sheet) else ()
            self.notice(now)
        if self._board.stands(self._lever, "auto") == (self._shift is None):
            self._change_shift(now)
        if self._shift and self._shift.leverman.reaching:
            self._shift.leverman.let_go(now)
            self._put_out()

    def notice(self, now: int) -> None:
        """Something has changed on the board or the sheet."""
        if self._shift:
            self.deadline = min(self.deadline, now + _NOTICE_MS)

    def advance(self, now: int) -> None:
        if self.deadline > now or not self._shift:
            return
        territory, leverman, journeys, decisions = self._shift
        leverman.let_go(now)
        if not any(self._board.lost(plant.name) for plant in territory.plants):
            self._ready_at = now
        if now >= self._ready_at and not leverman.reaching:
            self._heed_local_levers(territory)
            journeys.follow(now, self._reports)
            if not leverman.reaching:
                decisions.decide(now, self._reports)
            if not leverman.reaching:
                leverman.work(now, decisions.to_line(now), decisions.to_open())
        self.deadline = now + (_MOVEMENT_MS if leverman.busy else _LOOK_MS)
        self._put_out()

    def _change_shift(self, now: int) -> None:
        if self._shift:
            self._shift, self.deadline = None, NEVER
        else:
            territory = Territory(self._plan, self._desk)
            leverman = Leverman(self._plan, territory.plants, self._board, self._levers)
            journeys = Journeys(territory, leverman.restore)
            self._shift = _Shift(territory, leverman, journeys, Decisions(territory, self._board, journeys))
            self._ready_at, self.deadline = now + _TRANSFER_MS, now + _MOVEMENT_MS
        self._put_out()

    def _heed_local_levers(self, territory: Territory) -> None:
        """A towerman on `manual` chooses his own routes. While his lever is at `stop`, he might yet choose any."""
        stands, theirs = self._board.stands, (each for each in territory.local if not self._board.is_ours(each))
        shut = (each for each in theirs if not (stands(each.lever, each.position) or stands(each.lever, "stop")))
        territory.close(frozenset(shut))

    def _put_out(self) -> None:
        live: list[str] = []
        if self._shift:
            _, leverman, journeys, _ = self._shift
            live = [*map(hand_wire, leverman.reaching), *map(acceptance_wire, journeys.accepted)]
            live += [hold_wire(each.report.train) for each in journeys if each.held]
        self.changes |= {wire: None for wire in self._live if wire not in live}
        self.changes |= {wire: STEADY for wire in live if wire not in self._live}
        self._live = live
