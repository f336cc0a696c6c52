"""The trains in a dispatcher's charge, the routes that each has been given, and where those will leave it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from wayside.line.plant import Block, Port, Route
from wayside.location.dispatching.bound import Bound, Stage
from wayside.location.dispatching.deadlock import stuck
from wayside.location.dispatching.territory import Place, Territory
from wayside.parsing.units import MPH
from wayside.wire.sheet import Report

GIVE_UP_MS = 300_000
"""How long a signal may fail to clear, or a train be overdue at one, before routes are taken back."""

_SLOWEST = 15 * MPH
_MOST_VERDICTS = 1000


@dataclass(eq=False)
class Journey:
    report: Report
    start: Place
    """At the signal where it is next due."""

    since: int
    """When it was first due there, and ready."""

    routes: list[Route] = field(default_factory=list)
    failing_since: dict[Route, int] = field(default_factory=dict)
    inherited: bool = False
    """Whether it has routes that were chosen for another train."""

    held: bool = False
    """Whether its crew is being told to stop short of its signal, so that routes can be taken from it."""

    withdrawn: list[Route] = field(default_factory=list)
    withdrawn_at: int = 0
    """What was last taken from it and may yet be clear, and when."""

    @property
    def port(self) -> Port:
        return self.start.port

    def is_overdue(self, now: int) -> bool:
        """A speed limit holds until the rear has left it, so the train's own length counts at the lowest."""
        if now - self.since <= GIVE_UP_MS:
            return False
        speeds = [(way.length, min(way.segment.speed, _SLOWEST)) for way in self.port.block.segments]
        lowest = min((speed for _, speed in speeds), default=_SLOWEST)
        run_s = sum(feet / speed for feet, speed in speeds) + self.report.length / lowest * (lowest < _SLOWEST)
        return now - self.since > GIVE_UP_MS + 1000 * run_s

    @property
    def blocks(self) -> list[Block]:
        """The one that it is in, and those that it has routes into."""
        return [self.port.block, *(route.exit.block for route in self.routes if route.exit)]


Claim = tuple[Block, Port | Block | None]
"""A block, and the port toward which a train runs in it: the block itself for its open end, or None for both ways."""


def claim_of(port: Port, stage: Stage) -> Claim:
    """For a train that leaves a plant by a port."""
    return port.block, None if stage.turns else port.far or port.block


class Journeys:
    """All of this can be read again from the sheet and the board, so a restart loses nothing."""

    def __init__(self, territory: Territory, restore: Callable[[int, Route, bool], None]) -> None:
        """`restore` is told of each route that is done with, and whether that is because its train has passed."""
        self._territory, self.restore = territory, restore
        self.by_train: dict[str, Journey] = {}
        self._verdicts: dict[object, set[str]] = {}

    def __iter__(self) -> Iterator[Journey]:
        return iter(self.by_train.values())

    @property
    def routes(self) -> list[Route]:
        return [route for journey in self for route in journey.routes]

    @property
    def accepted(self) -> list[str]:
        """The entries at which a train may come on."""
        return [entry for journey in self if (entry := journey.report.offered_at)]

    def follow(self, now: int, reports: Sequence[Report]) -> None:
        """Bring the journeys up to date with the sheet."""
        before, self.by_train = self.by_train, {}
        for report in reports:
            journey = before.pop(report.train, None)
            if journey is None and report.offered_at:
                continue
            start = self._territory.place_of(report)
            journey = self.by_train[report.train] = journey or Journey(report, start, now)
            was, passed = journey.report, report.homes_passed > journey.report.homes_passed
            if passed or (report.signal, report.offered_at) != (was.signal, was.offered_at) or now < report.ready_ms:
                journey.since = now
            journey.report, journey.start = report, start
            lapped = passed and report.signal == was.signal
            while journey.routes and (lapped or journey.routes[0].signal is not start.port.home):
                self.restore(now, journey.routes.pop(0), True)
                lapped = False
            journey.inherited &= bool(journey.routes)
            if report.passing and journey.routes:
                self.restore(now, journey.routes[0], True)
        for journey in before.values():
            for route, stage in self.stages(journey):
                self.restore(now, route, stage.port is None)
        self._make_way()

    def _make_way(self) -> None:
        """A train that turns up ahead of another, as from a spur, will take the signals that were for that one.

        So will one that comes up to a signal beyond which another has yet to enter. That one is offered afresh.
        """
        for intruder in [each for each in self if not each.routes and not each.report.offered_at]:
            for journey, number in list(self.lined_behind(intruder)):
                self._hand_on(journey, number, intruder)
            for entrant in self.entering_beyond(intruder.port):
                self._hand_on(entrant, 0, intruder)
                del self.by_train[entrant.report.train]

    def _hand_on(self, journey: Journey, number: int, heir: Journey) -> None:
        for route in journey.routes[number:]:
            if (end := self.end(heir)) and route.signal is end.home:
                heir.routes.append(route)
                heir.inherited = True
        del journey.routes[number:]

    def gate(self, journey: Journey) -> str | None:
        """The kind of entry at which it waits, if it does."""
        return self._territory.gates[entry].kind if (entry := journey.report.offered_at) else None

    def entering_beyond(self, port: Port) -> list[Journey]:
        """Any train that has been accepted at an entry just beyond a home signal, and is waiting for that to clear."""
        return [each for each in self if each.port is port and self.gate(each) == "signal"]

    def lined_behind(self, first: Journey) -> Iterator[tuple[Journey, int]]:
        """The trains that have a route from its signal and will come there after it, with which route that is."""
        behind = False
        for journey in self:
            numbers = (n for n, route in enumerate(journey.routes) if route.signal is first.port.home and (n or behind))
            if journey is first:
                behind = True
            elif (number := next(numbers, None)) is not None:
                yield journey, number

    def enrol(self, journey: Journey, reports: Sequence[Report]) -> None:
        """Add a train that is offered, in its place on the sheet."""
        journeys = self.by_train | {journey.report.train: journey}
        self.by_train = {each.train: journeys[each.train] for each in reports if each.train in journeys}

    def stages(self, journey: Journey) -> Iterator[tuple[Route, Stage]]:
        bound = journey.start.bound
        for route in journey.routes:
            yield route, (stage := self._territory.stage(route, bound))
            bound = stage.bound

    def ready_at(self, journey: Journey, bound: Bound) -> int:
        """When a train can go on from a place that it reaches with only so much of its journey left."""
        made = journey.report.calls[: len(journey.start.bound.goals) - len(bound.goals)]
        return max([journey.report.ready_ms, *(call.ready_ms for call in made)])

    def opposed(self, journey: Journey, claim: Claim) -> bool:
        """Whether another train is to use a block the other way."""
        for other in (each for each in self if each is not journey and claim[0] in each.blocks):
            claims: list[Claim] = [(other.port.block, None if other.report.turns else other.port)]
            claims += [claim_of(route.exit, stage) for route, stage in self.stages(other) if route.exit]
            if any(block is claim[0] and (toward is None or toward is not claim[1]) for block, toward in claims):
                return True
        return False

    def place(self, journey: Journey) -> Place | None:
        """Where a train's routes leave it, unless they take it off the line."""
        return self._territory.after(journey.start, journey.routes)

    def end(self, journey: Journey) -> Port | None:
        return place.port if (place := self.place(journey)) else None

    def front(self, journey: Journey) -> Place | None:
        """Where a train will wait, if no other will be there ahead of it."""
        places, port = self._places(), self.end(journey)
        first = next((name for name, place in places.items() if place.port is port), None)
        return places[journey.report.train] if first == journey.report.train else None

    def shut_in_at(self, besides: Journey) -> set[Block]:
        """Where the other trains will wait that cannot get through until something is cleared from the line."""
        if not self._territory.avoided:
            return set()
        places = (self.place(each) for each in self if each is not besides)
        return {place.port.block for place in places if place and self._territory.is_shut_in(place)}

    def fouls(self, route: Route) -> bool:
        """Whether a train will stand across a route."""
        return any(route in self._territory.fouled(place) for place in self._places().values())

    def stuck(self) -> set[str]:
        """The trains that could not get off the line from where their routes leave them."""
        places = self._places()
        if (key := (self._territory.shut, *places.items())) not in self._verdicts:
            if len(self._verdicts) >= _MOST_VERDICTS:
                self._verdicts.clear()
            self._verdicts[key] = stuck(self._territory, places)
        return self._verdicts[key]

    def _places(self) -> dict[str, Place]:
        """Where each train will wait."""
        by_nearness = sorted(self.by_train.items(), key=lambda each: len(each[1].routes))
        return {name: place for name, journey in by_nearness if (place := self.place(journey))}
