"""The trains in a dispatcher's charge, the routes that each has been given, and where those will leave it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from wayside.line.plant import Block, Port, Route
from wayside.locations.ctc_office.deadlock import stuck
from wayside.locations.ctc_office.territory import Place, Territory
from wayside.wire.sheet import Report

_MOST_VERDICTS = 1000


@dataclass(eq=False)
class Journey:
    report: Report
    port: Port
    since: int
    """When it was first due at this port."""

    routes: list[Route] = field(default_factory=list)
    failing_since: dict[Route, int] = field(default_factory=dict)

    @property
    def sense(self) -> int:
        return -self.port.outward.sense

    @property
    def blocks(self) -> list[Block]:
        """The one that it is in, and those that it has routes into."""
        return [self.port.block, *(route.exit.block for route in self.routes if route.exit)]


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
            port, journey = self._territory.ports[report.signal], before.pop(report.train, None)
            if journey is None and report.offered_at:
                continue
            journey = self.by_train[report.train] = journey or Journey(report, port, now)
            if (port, report.offered_at) != (journey.port, journey.report.offered_at):
                journey.since = now
            journey.report, journey.port = report, port
            while journey.routes and journey.routes[0].signal is not port.home:
                self.restore(now, journey.routes.pop(0), True)
        for journey in before.values():
            for route in journey.routes:
                self.restore(now, route, self._territory.beyond(route) is None)

    def end(self, journey: Journey) -> Port | None:
        """The port at which a train's routes leave it, unless they take it off the line."""
        return self._territory.beyond(journey.routes[-1]) if journey.routes else journey.port

    def front(self, journey: Journey) -> Place | None:
        """Where a train will wait, if no other will be there ahead of it."""
        places, port = self._places(), self.end(journey)
        first = next((name for name, place in places.items() if place.port is port), None)
        return places[journey.report.train] if first == journey.report.train else None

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
        """Where each train will wait. One that has missed its destination leaves by any track."""
        places = {}
        for name, journey in sorted(self.by_train.items(), key=lambda each: len(each[1].routes)):
            if port := self.end(journey):
                bound = journey.report.destination
                places[name] = Place(
                    port, journey.report.length, bound if self._territory.reaches(port, bound) else None
                )
        return places
