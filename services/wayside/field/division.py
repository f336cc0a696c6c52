"""A single-track division: its crews, and the train dispatcher who gives them meet orders.

The dispatcher knows where the trains are, as he would from his train sheet, and has no part in the signals. He clears a
train one stretch at a time, to a siding that will hold it and that no other train of its direction is bound for. So
every train that waits is clear of the main line's other direction, and some train can always move.

A passenger train is superior to any other. An inferior train keeps out of its way and takes the siding at their meet,
but may run ahead of one in its own direction.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from wayside.fault import Fault
from wayside.field.crew import Crew, Orders
from wayside.field.mast import Mast
from wayside.field.points import Points
from wayside.field.roadway import Roadway
from wayside.field.site import Alarm
from wayside.field.train import Train
from wayside.line.aspects import Pace
from wayside.line.single_track import FOULING_FT, End, Siding

_ROUND_MS = 4000
_DECIDE_FT = 8000.0
"""How far from a siding a crew is told which track to take."""

_FIRST_CLASS = "passenger"


def _outranks(crew: Crew, other: Crew) -> bool:
    """Only among the dispatcher's trains: one with orders of its own gives way to nobody else."""
    first, second = crew.train.order, other.train.order
    return first.type == _FIRST_CLASS != second.type and first.under_dispatcher and second.under_dispatcher


def _turn(crew: Crew) -> tuple[bool, int]:
    """Superior trains are given their orders first, then those that have stood longest."""
    return crew.train.order.type != _FIRST_CLASS, crew.orders.standing_since


class Division:
    def __init__(self, roadway: Roadway, points: Mapping[str, Points], trains: Mapping[str, Train]) -> None:
        self.site, self.sidings = roadway.site, roadway.site.plan.sidings
        self.telephones_out: set[str] = set()
        self._roadway, self._points, self._trains = roadway, points, trains
        self._crews: dict[str, Crew] = {}
        self._masts = {(mast.signal.line_ft, mast.signal.ahead.sense): mast for mast in roadway.masts.values()}
        self._alarm = Alarm(self._round)

    def afflict(self, faults: Sequence[Fault]) -> None:
        self.telephones_out = {fault.name for fault in faults if fault.kind == "telephone-out"}

    def admits(self, train: Train) -> bool:
        """A train under the dispatcher comes on only when it can be cleared to the first siding."""
        self._locate()
        crew = Crew(self, train)
        if train.order.under_dispatcher and not self._clear(crew):
            return False
        self._crews[train.id] = crew
        self.site.set(self._alarm, self.site.now)
        return True

    def _locate(self) -> None:
        for crew in self._crews.values():
            crew.locate()

    def _round(self) -> None:
        self._locate()
        for name, crew in sorted(self._crews.items(), key=lambda each: _turn(each[1])):
            if crew.train.order.under_dispatcher and not crew.train.gone:
                self._dispatch(crew)
            if not crew.train.wrecked:
                crew.work(self.site.now)
                crew.train.waits_for = crew.waiting_for
            if crew.train.gone and not crew.orders.opened:
                del self._crews[name]
        if self._crews:
            self.site.set(self._alarm, self.site.now + _ROUND_MS)

    def _dispatch(self, crew: Crew) -> None:
        orders = crew.orders
        siding = crew.sidings[orders.limit]
        if orders.limit == len(crew.sidings) - 1 or crew.front < crew.span(siding)[0] - _DECIDE_FT:
            return
        theirs = [each.orders.takes[siding.name] for each in self._at(siding, crew) if siding.name in each.orders.takes]
        gives_way = not self._clear(crew) and self._gives_way(crew)
        orders.takes.setdefault(siding.name, not theirs[0] if theirs else gives_way)

    def _gives_way(self, crew: Crew) -> bool:
        """Whether a train that is held takes the siding: for an equal that holds it, or any superior still to come."""
        holding = self.in_the_way(crew)
        opposing = [each for each in self._others(crew) if each.sense != crew.sense]
        return any(each.train.id in holding and not _outranks(crew, each) for each in opposing) or any(
            _outranks(each, crew) and -each.front > crew.front for each in opposing
        )

    def _clear(self, crew: Crew) -> bool:
        if self.in_the_way(crew):
            return False
        first, crew.orders.limit = crew.orders.limit, self._next_berth(crew)
        crew.orders.takes = {
            each.name: False for each in crew.sidings[first + 1 : crew.orders.limit]
        } | crew.orders.takes
        return True

    def _next_berth(self, crew: Crew) -> int:
        last = len(crew.sidings) - 1
        return next((n for n in range(crew.orders.limit + 1, last) if crew.sidings[n].room >= crew.train.length), last)

    def _others(self, crew: Crew) -> list[Crew]:
        return [each for each in self._crews.values() if each.train is not crew.train and not each.train.gone]

    def _reach(self, crew: Crew) -> float:
        """How far along its way a train may run without further word."""
        siding = crew.sidings[crew.orders.limit if crew.train.order.under_dispatcher else crew.index]
        return max(crew.span(siding)[1], crew.front)

    def _at(self, siding: Siding, crew: Crew) -> list[Crew]:
        return [each for each in self._others(crew) if each.rear < each.span(siding)[1] <= self._reach(each)]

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
            for other in self._others(crew)
            if other.sense != crew.sense
            and _outranks(other, crew)
            and other.sidings[other.orders.limit] is berth
            and (other.train.motion.speed or other.train.motion.acceleration)
            and not self._holding_the_road(other)
        ]

    def _holding_the_road(self, crew: Crew) -> list[str]:
        index = self._next_berth(crew)
        start = crew.span(crew.sidings[crew.orders.limit])[bool(crew.train.legs)]
        near, far = crew.span(crew.sidings[index])
        terminal = index == len(crew.sidings) - 1
        names = []
        for other in self._others(crew):
            if other.sense != crew.sense:
                blocks = -self._reach(other) < (far if terminal else near) and -other.rear > start
            else:
                blocks = other.rear < far and self._reach(other) > start and other.front > crew.front and not terminal
                blocks |= other.front > crew.front and other.rear < near and self._reach(other) < far
            if blocks:
                names.append(other.train.id)
        return names

    def in_the_stretch(self, crew: Crew, siding: Siding) -> list[str]:
        """The trains for which permission past a headblock is refused: any opposing, and any in the first block."""
        start, end = crew.span(siding)[1], crew.span(crew.sidings[crew.sidings.index(siding) + 1])[0]
        first = self.headblock(siding.ends[-crew.sense]).signal.ahead.block(self._roadway.switches)
        ahead = [train.id for way in first for train in self._roadway.on[way.segment] if train is not crew.train]
        opposing = [each for each in self._others(crew) if each.sense != crew.sense]
        return [
            *dict.fromkeys(ahead + [each.train.id for each in opposing if -each.front < end and -each.rear > start])
        ]

    def reads_as_opposed(self, crew: Crew, siding: Siding) -> bool:
        """Whether a stick is up in the stretch for the other direction. It would stop this train's tumble-down."""
        beyond = crew.sidings[crew.sidings.index(siding) + 1]
        if not (far := beyond.ends.get(crew.sense)) or self.headblock(far).aspect.here <= Pace.RESTRICTED:
            return False
        start, end = crew.along(siding.ends[-crew.sense].signal_ft), crew.along(far.signal_ft)
        return any(
            sense != crew.sense and start < crew.along(line_ft) < end and mast.aspect.here <= Pace.RESTRICTED
            for (line_ft, sense), mast in self._masts.items()
        )

    def superior_to(self, crew: Crew, siding: Siding) -> list[str]:
        """A train that is told only to take a siding waits there for every train then due by that takes none."""
        due = [train for train in self._trains.values() if not train.gone and not train.order.take]
        return [
            each.id for each in due if not each.order.under_dispatcher and not self.has_passed(each.id, crew, siding)
        ]

    def has_passed(self, name: str, crew: Crew, siding: Siding) -> bool:
        """An opposing train has been met once it is off the single track, and a following one once it is on it."""
        if (other := self._crews.get(name)) is None or other.train.gone:
            return name in self._trains and self._trains[name].gone
        near, far = other.span(siding)
        return other.rear > (far if other.sense == crew.sense else near + FOULING_FT)

    def bearing_down(self, crew: Crew, siding: Siding) -> list[str]:
        """Trains of the same direction on the main beside a siding, or too near it for a switch to be opened."""
        near, far = crew.span(siding)
        same = [each for each in self._others(crew) if each.sense == crew.sense and each.on_main()]
        moving = [each for each in same if each.train.motion.speed or each.front > near + FOULING_FT]
        return [each.train.id for each in moving if near - _DECIDE_FT < each.front and each.rear < far]

    def fouling(self, end: End, train: Train) -> list[str]:
        low, high = sorted((end.signal_ft, end.inside(FOULING_FT)))
        spans = ((each, sorted((each.front * each.sense, each.rear * each.sense))) for each in self._crews.values())
        return [
            each.train.id
            for each, (a, b) in spans
            if each.train.legs and each.train is not train and a < high and b > low
        ]

    def headblock(self, end: End) -> Mast:
        return self._masts[end.signal_ft, -end.inward]

    def entering(self, end: End) -> Mast:
        return self._masts[end.signal_ft, end.inward]

    def lies(self, end: End, position: str) -> bool:
        return self._roadway.switches[end.switch] == position and (
            position == "normal" or self._roadway.switches[end.derail] == position
        )

    def throw(self, end: End, position: str) -> bool:
        """Throw a switch and its derail, unless a train is on the points."""
        switch = self.site.plan.track.switches[end.switch]
        if any(way.switch is switch for train in self._roadway.running.values() for way, _ in list(train.legs)[:-1]):
            return False
        for name in (end.switch, end.derail):
            self._points[name].move(position)
        return True

    def save(self) -> Any:
        return {name: asdict(crew.orders) for name, crew in self._crews.items()}

    def restore(self, saved: Any) -> None:
        for name, orders in saved.items():
            if name in self._trains:
                crew = self._crews[name] = Crew(self, self._trains[name])
                crew.orders = Orders(**{key: type(value)(value) for key, value in orders.items()})
        self.site.set(self._alarm, self.site.now)
