"""Where a train is bound, and what becomes of that as it takes one route after another."""

import math
from collections.abc import Collection, Iterable
from typing import NamedTuple

from wayside.line.plan import Plan
from wayside.line.plant import Port, Route
from wayside.line.track.network import Way
from wayside.line.track.stopping import StoppingPlace
from wayside.wire.sheet import Report


class Goal(NamedTuple):
    """A stop that is still to be made."""

    place: StoppingPlace
    turns: bool = False
    couples: bool = False
    ends: bool = False
    room_ft: float = 0.0
    """How far beyond a plant it must be made. A train that reverses with its rear in one has no signal to start it."""

    sets_out: bool = False


class Bound(NamedTuple):
    goals: tuple[Goal, ...] = ()
    destination: str | None = None
    heading: tuple[str, int] | None = None

    @classmethod
    def of(cls, report: Report, plan: Plan) -> "Bound":
        goals, length_ft = list[Goal](), report.length + plan.description.rules.stand_off
        for call in report.calls:
            place = plan.place_called(call.at, call.behind, call.track)
            # After any work its length is no longer known.
            length_ft = 0.0 if call.couples or call.sets_out else length_ft
            room_ft = length_ft if call.turns and not place.for_rear else 0.0
            goals.append(Goal(place, call.turns, call.couples, call.ends, room_ft, call.sets_out))
        return cls(tuple(goals), report.destination, report.heading)


class Stage(NamedTuple):
    """A route, and the block beyond it, as one train takes them."""

    port: Port | None
    """Where it next meets a home signal of this office, unless it leaves the territory or ends its run."""

    bound: Bound
    ends: bool = False
    turns: bool = False
    """Whether it reverses in the block, and so must have it to itself."""

    couples: bool = False


class Stages:
    def __init__(self, plan: Plan, ours: Collection[Port]) -> None:
        self._ours = ours
        self._sections = {circuit for plant in plan.plants.values() for circuit in plant.sections}
        self._reach: dict[Port, tuple[set[Way], set[Way]]] = {}

    def of(self, route: Route, bound: Bound) -> Stage | None:
        """None if the route would have the train reverse where no signal could lead it out again."""
        goals, port = list(bound.goals), route.exit
        made = _make(goals, set(route.ways), set())
        if any(goal.turns for goal in made):
            return None
        if port and goals and not (made and made[-1].ends):
            made += _make(goals, *self._ways_of(port))
        turn = next((goal for goal in made if goal.turns), None)
        if port and turn and not turn.ends and turn.place.leads.get(port.outward, math.inf) < turn.room_ft:
            return None
        turns, couples = sum(goal.turns for goal in made), any(goal.couples for goal in made)
        if made and made[-1].ends:
            return Stage(None, Bound(), True, turns > 0, couples)
        due_at = port if turns % 2 else port and port.far
        if turns % 2 and due_at not in self._ours:
            return None
        left = bound._replace(goals=tuple(goals)) if made else bound
        return Stage(due_at if due_at in self._ours else None, left, False, turns > 0, couples)

    def _ways_of(self, port: Port) -> tuple[set[Way], set[Way]]:
        """The track beyond a port, with its spurs: what a train can reach as it comes, and once it has reversed."""
        if port not in self._reach:
            ahead = self._spread([port.outward], either_way=False)
            self._reach[port] = ahead, self._spread(ahead, either_way=True)
        return self._reach[port]

    def _spread(self, starts: Iterable[Way], either_way: bool) -> set[Way]:
        found = set(pending := list(starts))
        for way in pending:
            for each in (way.onward, way.diverging, way.opposite if either_way else None):
                if each and each not in found and each.segment.circuit not in self._sections:
                    found.add(each)
                    pending.append(each)
        return found


def beyond_goals(ways: list[Way], goals: Iterable[Goal]) -> list[Way]:
    """The ways on which a train could leave the last of its goals, if it starts from some and keeps to the current."""
    for goal in goals:
        found = set(ahead := list(ways))
        for way in ahead:
            new = [each for each in (way.onward, way.diverging) if each and not (each in found or each.against_current)]
            found.update(new)
            ahead += new
        ways = [way.opposite if goal.turns else way for way in goal.place.spots if way in found]
    return ways


def _make(goals: list[Goal], ahead: set[Way], after_turning: set[Way]) -> list[Goal]:
    """Take from the front of some goals those that lie on certain track. The same place twice is two visits."""
    made: list[Goal] = []
    while goals and not ahead.isdisjoint(goals[0].place.spots) and not (made and made[-1].ends):
        if made and not made[-1].turns and made[-1].place is goals[0].place:
            break
        made.append(goals.pop(0))
        ahead = after_turning if made[-1].turns else ahead
    return made
