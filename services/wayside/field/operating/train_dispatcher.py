"""The train dispatcher of a single-track division, who gives its crews meet orders.

The dispatcher knows where the trains are, as he would from his train sheet, and has no part in the signals. He clears a
train one stretch at a time, to a siding that will hold it and that no other train of its direction is bound for. So
every train that waits is clear of the main line's other direction, and some train can always move.

A passenger train is superior to any other. An inferior train keeps out of its way and takes the siding at their meet,
but may run ahead of one in its own direction.

No train follows one that is to turn back into the same stretch. A siding with cars on either track is no place to meet,
and cars on the single track close it to all but the engine that is going for them.
"""

from wayside.field.operating.lineup import Lineup
from wayside.field.operating.movement import DECIDE_FT, TrainMovement
from wayside.line.track.single_track import FOULING_FT, Siding

_FIRST_CLASS = "passenger"


def _outranks(own: TrainMovement, other: TrainMovement) -> bool:
    """Only among the dispatcher's trains: one with orders of its own gives way to nobody else."""
    first, second = own.train.order, other.train.order
    return first.type == _FIRST_CLASS != second.type and first.under_dispatcher and second.under_dispatcher


def turn(own: TrainMovement) -> tuple[bool, int]:
    """Superior trains are given their orders first, then those that have stood longest."""
    return own.train.order.type != _FIRST_CLASS, own.standing_since_ms


class TrainDispatcher:
    def __init__(self, lineup: Lineup) -> None:
        self._lineup = lineup

    def dispatch(self, own: TrainMovement) -> None:
        orders = own.orders
        siding = own.sidings[orders.limit]
        if orders.limit == len(own.sidings) - 1 or own.front_ft < own.span_ft(siding)[0] - DECIDE_FT:
            return
        there = sorted(self._at(siding, own), key=lambda each: each.sense == own.sense)  # A meet comes before a pass.
        theirs = [each.orders.takes[siding.name] for each in there if siding.name in each.orders.takes]
        gives_way = not self.clear(own) and self._gives_way(own)
        orders.takes.setdefault(siding.name, not theirs[0] if theirs else gives_way)

    def _gives_way(self, own: TrainMovement) -> bool:
        """Whether a train that is held takes the siding: for an equal that holds it, or any superior still to come."""
        holding = self.in_the_way(own)
        opposing = self._lineup.opposing(own)
        return any(each.train.id in holding and not _outranks(own, each) for each in opposing) or any(
            _outranks(each, own) and -each.front_ft > own.front_ft for each in opposing
        )

    def clear(self, own: TrainMovement) -> bool:
        if self.in_the_way(own):
            return False
        first, own.orders.limit = own.orders.limit, self._next_berth(own)
        own.orders.takes = {each.name: False for each in own.sidings[first + 1 : own.orders.limit]} | own.orders.takes
        return True

    def _next_berth(self, own: TrainMovement) -> int:
        last, length_ft = len(own.sidings) - 1, own.consist.length_ft
        roomy = (n for n in range(own.orders.limit + 1, last) if own.sidings[n].room >= length_ft)
        return next((n for n in roomy if all(map(own.fetches, self._lineup.cars_at(own.sidings[n])))), last)

    def _reach_ft(self, own: TrainMovement) -> float:
        """How far a train may run without further word. One that fouls the far switch has as good as left."""
        siding = own.sidings[own.orders.limit if own.train.order.under_dispatcher else own.index]
        return max(own.span_ft(siding)[1], own.front_ft + FOULING_FT)

    def _at(self, siding: Siding, own: TrainMovement) -> list[TrainMovement]:
        return [
            each for each in self._lineup.others(own) if each.rear_ft < each.span_ft(siding)[1] <= self._reach_ft(each)
        ]

    def in_the_way(self, own: TrainMovement) -> list[str]:
        """The trains that keep one from being cleared to its next berth."""
        return self._holding_the_road(own) or self._superiors_due(own)

    def _superiors_due(self, own: TrainMovement) -> list[str]:
        """Opposing superior trains that would have to wait for this one at its next berth.

        One counts only while nothing else holds it, or two inferior trains could each keep the other's superior back.
        """
        berth = own.sidings[self._next_berth(own)]
        return [
            other.train.id
            for other in self._lineup.opposing(own)
            if _outranks(other, own)
            and other.sidings[other.orders.limit] is berth
            and other.consist.moving
            and not self._holding_the_road(other)
        ]

    def _holding_the_road(self, own: TrainMovement) -> list[str]:
        index = self._next_berth(own)
        # A train that has yet to enter needs the track beside its first siding too.
        start_ft = own.span_ft(own.sidings[own.orders.limit])[bool(own.consist.legs)]
        near_ft, far_ft = own.span_ft(own.sidings[index])
        terminal = index == len(own.sidings) - 1
        start_of_road_ft, end_of_road_ft = start_ft - FOULING_FT, near_ft + FOULING_FT
        if (nearer := self._lineup.short_of_its_cars(own, start_of_road_ft, end_of_road_ft)) is not None:
            return nearer
        names = [each.train.id for each in self._lineup.cars_fouling(own, start_of_road_ft, end_of_road_ft)]
        for other in self._lineup.others(own):
            if other.sense != own.sense:
                # One that turned short of the clearance point would have to leave first.
                met_ft = start_of_road_ft if other.will_turn else start_ft
                blocks = -self._reach_ft(other) < (far_ft if terminal else near_ft) and -other.rear_ft > met_ft
            else:
                # A train ahead blocks until it has left the berth, or, if that is the last, is cleared to it.
                # Of two that stand side by side, as when one has turned, the first to be cleared is ahead.
                reach_ft = self._reach_ft(other)
                ahead = other.front_ft > own.front_ft or (other.index == own.orders.limit and reach_ft > start_ft)
                blocks = ahead and (
                    (other.rear_ft < far_ft and reach_ft > start_ft and (not terminal or other.will_turn))
                    or (other.rear_ft < near_ft and reach_ft < far_ft)
                )
            if blocks:
                names.append(other.train.id)
        return names
