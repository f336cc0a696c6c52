"""The train dispatcher of a single-track division, who gives its crews meet orders.

The dispatcher knows where the trains are, as he would from his train sheet, and has no part in the signals. He clears a
train one stretch at a time, to a siding that will hold it and that no other train of its direction is bound for. So
every train that waits is clear of the main line's other direction, and some train can always move.

A passenger train is superior to any other. An inferior train keeps out of its way and takes the siding at their meet,
but may run ahead of one in its own direction.
"""

from typing import TYPE_CHECKING

from wayside.field.operating.crew import Crew
from wayside.line.track.single_track import Siding

if TYPE_CHECKING:
    from wayside.field.operating.division import Division

DECIDE_FT = 8000.0
"""How far from a siding a crew is told which track to take."""

_FIRST_CLASS = "passenger"


def _outranks(crew: Crew, other: Crew) -> bool:
    """Only among the dispatcher's trains: one with orders of its own gives way to nobody else."""
    first, second = crew.train.order, other.train.order
    return first.type == _FIRST_CLASS != second.type and first.under_dispatcher and second.under_dispatcher


def turn(crew: Crew) -> tuple[bool, int]:
    """Superior trains are given their orders first, then those that have stood longest."""
    return crew.train.order.type != _FIRST_CLASS, crew.orders.standing_since


class TrainDispatcher:
    def __init__(self, division: "Division") -> None:
        self._division = division

    def dispatch(self, crew: Crew) -> None:
        orders = crew.orders
        siding = crew.sidings[orders.limit]
        if orders.limit == len(crew.sidings) - 1 or crew.front < crew.span(siding)[0] - DECIDE_FT:
            return
        theirs = [each.orders.takes[siding.name] for each in self._at(siding, crew) if siding.name in each.orders.takes]
        gives_way = not self.clear(crew) and self._gives_way(crew)
        orders.takes.setdefault(siding.name, not theirs[0] if theirs else gives_way)

    def _gives_way(self, crew: Crew) -> bool:
        """Whether a train that is held takes the siding: for an equal that holds it, or any superior still to come."""
        holding = self.in_the_way(crew)
        opposing = self._division.opposing(crew)
        return any(each.train.id in holding and not _outranks(crew, each) for each in opposing) or any(
            _outranks(each, crew) and -each.front > crew.front for each in opposing
        )

    def clear(self, crew: Crew) -> bool:
        if self.in_the_way(crew):
            return False
        first, crew.orders.limit = crew.orders.limit, self._next_berth(crew)
        crew.orders.takes = {
            each.name: False for each in crew.sidings[first + 1 : crew.orders.limit]
        } | crew.orders.takes
        return True

    def _next_berth(self, crew: Crew) -> int:
        last = len(crew.sidings) - 1
        return next(
            (n for n in range(crew.orders.limit + 1, last) if crew.sidings[n].room >= crew.train.length_ft), last
        )

    def _reach(self, crew: Crew) -> float:
        """How far along its way a train may run without further word."""
        siding = crew.sidings[crew.orders.limit if crew.train.order.under_dispatcher else crew.index]
        return max(crew.span(siding)[1], crew.front)

    def _at(self, siding: Siding, crew: Crew) -> list[Crew]:
        return [each for each in self._division.others(crew) if each.rear < each.span(siding)[1] <= self._reach(each)]

    def in_the_way(self, crew: Crew) -> list[str]:
        """The trains that keep one from being cleared to its next berth."""
        return self._holding_the_road(crew) or self._superiors_due(crew)

    def _superiors_due(self, crew: Crew) -> list[str]:
        """Opposing superior trains that would have to wait for this one at its next berth.

        One counts only while nothing else holds it, or two inferior trains could each keep the other's superior back.
        """
        berth = crew.sidings[self._next_berth(crew)]
        return [
            other.train.id
            for other in self._division.opposing(crew)
            if _outranks(other, crew)
            and other.sidings[other.orders.limit] is berth
            and other.train.moving
            and not self._holding_the_road(other)
        ]

    def _holding_the_road(self, crew: Crew) -> list[str]:
        index = self._next_berth(crew)
        start = crew.span(crew.sidings[crew.orders.limit])[bool(crew.train.legs)]
        near, far = crew.span(crew.sidings[index])
        terminal = index == len(crew.sidings) - 1
        names = []
        for other in self._division.others(crew):
            if other.sense != crew.sense:
                blocks = -self._reach(other) < (far if terminal else near) and -other.rear > start
            else:
                blocks = other.rear < far and self._reach(other) > start and other.front > crew.front and not terminal
                blocks |= other.front > crew.front and other.rear < near and self._reach(other) < far
            if blocks:
                names.append(other.train.id)
        return names
