"""The automatic dispatcher's hand: it brings the levers and the field into step with the routes that are wanted."""

from collections.abc import Collection, Mapping, Set

from wayside.line.interlocking.desks import Gate, gates
from wayside.line.interlocking.lining import interferes, preparation, traffic_for
from wayside.line.plan import Plan
from wayside.line.plant import Plant, Route
from wayside.location.dispatching.board import Board

REPEAT_MS = 60_000
"""How long the field has to follow a start before it is pressed again."""

IDLE_MS = 180_000
"""How long a signal lever may stand for no train."""

_SPRING_MS = 2000
_REACH_MS = 5000


class Leverman:
    def __init__(self, plan: Plan, plants: list[Plant], board: Board, levers: Set[str]) -> None:
        self._plan, self._plants, self._board, self._levers = plan, plants, board, levers
        self.reaching: dict[str, int] = {}
        """The wires of the lever positions and buttons that the hand is on, and since when."""

        self._signal_levers = {plant: {route.lever: route for route in plant.routes} for plant in plants}
        within = dict.fromkeys(gate for gate in gates(plan).values() if gate.kind in ("reversible", "spur"))
        self._gates_behind = {plant: [each for each in within if each.port.far in plant.ports] for plant in plants}
        """By the plant at which traffic for each entry comes into its block."""

        self._unlocked: set[str] = set()
        self._to_start: set[str] = set()
        self._calling_on: set[str] = set()
        self._started_at: dict[str, int] = {}
        self._idle_since: dict[str, int] = {}

    def let_go(self, now: int) -> None:
        """Of whatever has moved, and of whatever will not."""
        self.reaching = {
            wire: since for wire, since in self.reaching.items() if wire not in self._levers and now - since < _REACH_MS
        }

    def restore(self, now: int, route: Route, passed: bool) -> None:
        """A train knocks down the signal that it passes, so that lever needs no code."""
        if route.lever in self._calling_on:
            self._calling_on.remove(route.lever)
            self._move(now, f"{route.lever}-call-on", "off")
        moved = self._board.is_ours(route) and self._move(now, route.lever, self._board.restored(route))
        if moved and not passed and not self._board.has_route_lever(route):
            self._to_start.add(route.signal.house)

    def work(self, now: int, wanted: Mapping[Route, bool], entries: Collection[Gate]) -> None:
        """One movement of the hand at each plant: switches and traffic, then signals, then the start button.

        Each route that is wanted comes with whether it needs a call-on. Some entries need traffic, or a lock released.
        """
        for plant in self._plants:
            if self._board.lost(plant.name):
                continue
            before, own = len(self.reaching), [route for route in wanted if route.signal.house == plant.name]
            waited = now - self._started_at.get(plant.name, -REPEAT_MS)
            overdue = waited >= REPEAT_MS and plant.name not in self._to_start
            self._take_back(now, plant, own, overdue)
            for route in own if len(self.reaching) == before else ():
                self._line(now, plant, route, overdue, wanted[route])
            for gate in self._gates_behind[plant]:
                if gate in entries:
                    self._open(now, gate, overdue)
                elif gate.lock:
                    self._relock(now, plant, gate.lock.name)
            if plant.name in self._to_start and len(self.reaching) == before and waited >= _SPRING_MS:
                self._to_start.remove(plant.name)
                self._started_at[plant.name] = self.reaching[f"button/{plant.name}.start"] = now

    @property
    def busy(self) -> bool:
        return bool(self.reaching) or any(not self._board.lost(plant) for plant in self._to_start)

    def _take_back(self, now: int, plant: Plant, wanted: list[Route], overdue: bool) -> None:
        board = self._board
        for lever, route in self._signal_levers[plant].items():
            if not board.is_ours(route):
                continue
            if board.stands(lever, board.restored(route)):
                self._idle_since.pop(lever, None)
                if overdue and board.is_held(route) and not board.has_route_lever(route):
                    self._to_start.add(plant.name)
            elif any(each.lever == lever and board.is_asked(each) for each in wanted):
                self._idle_since.pop(lever, None)
            elif (
                board.has_route_lever(route)
                or now - self._idle_since.setdefault(lever, now) >= IDLE_MS
                or (wanted and not board.is_held(route))
            ):
                # The next start would otherwise clear it for nobody, and a route lever for whichever train came next.
                self.restore(now, route, passed=False)

    def _line(self, now: int, plant: Plant, route: Route, overdue: bool, call_on: bool) -> None:
        board, port = self._board, route.exit
        ours, turned = board.is_ours(route), port is None or board.runs_out(port)
        coded, levers = not board.has_route_lever(route), preparation(self._plan, route)
        if board.is_asked(route) or (not ours and all(board.stands(*each) for each in levers.items())):
            if overdue and (not board.is_held(route) if coded else not turned):
                self._repeat(now, plant, route)
            return
        if port and not turned and board.is_occupied(port.block):
            return
        if ours and not self._may_line(plant, route):
            return
        if coded and call_on:
            levers[f"{route.lever}-call-on"] = "on"
            self._calling_on.add(route.lever)
        moved = [lever for lever, position in levers.items() if self._move(now, lever, position)]
        if ours and not moved:
            self._move(now, route.lever, route.position)
        if coded or not turned or moved:
            self._to_start.add(plant.name)

    def _open(self, now: int, gate: Gate, overdue: bool) -> None:
        """Traffic is turned first, since it cannot be while the unlocking code is in the rails."""
        board, behind = self._board, gate.port.far
        assert behind
        turned = board.runs_out(behind)
        moved = (turned or not board.is_occupied(behind.block)) and self._move(
            now, behind.block.name, traffic_for(behind)
        )
        if gate.lock and turned:
            self._unlocked.add(gate.lock.name)
            moved |= self._move(now, gate.lock.name, "unlocked")
        if moved or (overdue and (gate.lock or not turned)):
            self._to_start.add(behind.plant)

    def _relock(self, now: int, plant: Plant, lever: str) -> None:
        """At once behind its own train. One that somebody else has released is left to them for a while."""
        if self._board.stands(lever, "locked"):
            self._unlocked.discard(lever)
            self._idle_since.pop(lever, None)
        elif lever in self._unlocked or now - self._idle_since.setdefault(lever, now) >= IDLE_MS:
            self._move(now, lever, "locked")
            self._to_start.add(plant.name)

    def _may_line(self, plant: Plant, route: Route) -> bool:
        """A route lever may go back to the route that it has just left, while the time is still running."""
        board = self._board
        rivals = (each for each in plant.routes if interferes(route, each))
        return (
            board.stands(route.lever, board.restored(route))
            and (not board.is_held(route) or (board.has_route_lever(route) and board.is_lined(route)))
            and board.is_free(route)
            and not any(board.is_asked(each) for each in rivals)
        )

    def _repeat(self, now: int, plant: Plant, route: Route) -> None:
        """On a direct wire only a lever that moves says anything, so there the signal lever is put back first."""
        self._to_start.add(plant.name)
        if not (self._plan.control_points[plant.name].code_line or self._board.has_route_lever(route)):
            self.restore(now, route, passed=False)

    def _move(self, now: int, lever: str, position: str) -> bool:
        if moves := not self._board.stands(lever, position):
            self.reaching[f"lever/{lever}={position}"] = now
        return moves
