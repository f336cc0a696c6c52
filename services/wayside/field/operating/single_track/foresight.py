"""The train dispatcher's look ahead: whether all the trains could still get off the line, were one to be sent on."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import IntEnum
from functools import lru_cache

from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.single_track.courses import Course, Courses
from wayside.line.format.timetable import TrainOrder
from wayside.line.timetable.meets import OFF_THE_LINE, Arrangement, MeetPlanner, TrainTrip
from wayside.line.timetable.visits import StandingCars
from wayside.line.track.single_track import Siding

_MOST_TO_COME = 24
"""How many trains that have yet to enter are reckoned with. They are those that written orders depend on."""

NOTICE_MS = 45 * 60_000
"""How long before it is due he starts to make way for a train that will not ask him."""


class Prospect(IntEnum):
    """From the best to the worst. The dispatcher never makes it worse."""

    SURE = 0
    IF_UNDISPATCHED_TRAINS_WAIT = 1
    BUT_FOR_WRITTEN_MEETS = 2
    NONE = 3


class Foresight:
    def __init__(self, sidings: Sequence[Siding], expected: ExpectedTrains, courses: Courses) -> None:
        self._sidings, self._expected, self._courses = sidings, expected, courses
        self._verdict = lru_cache(maxsize=500)(self._search)

    def prospect(self, courses: Mapping[str, Course]) -> Prospect:
        """For these trains, and those yet to enter that they must wait for or make way for."""
        trips, start = self._with_those_to_come(courses)
        cars = tuple(self._courses.cars.values())
        if self._verdict(trips, start, cars):
            return Prospect.SURE
        if self._verdict(trips := tuple(each._replace(heeds_orders=True) for each in trips), start, cars):
            return Prospect.IF_UNDISPATCHED_TRAINS_WAIT
        trips, start = tuple(map(_with_no_meets, trips[: len(courses)])), start[: len(courses)]
        return Prospect.BUT_FOR_WRITTEN_MEETS if self._verdict(trips, start, cars) else Prospect.NONE

    def roads(self, name: str, courses: Mapping[str, Course]) -> Iterator[list[bool]]:
        """The ways for a train to its next berth, with the others at theirs. Its meets are not looked at."""
        trips = [_with_no_meets(TrainTrip(each, course.visits)) for each, course in courses.items()]
        planner = MeetPlanner(self._sidings, trips, self._courses.cars.values())
        return planner.roads(tuple(each.berthing for each in courses.values()), list(courses).index(name))

    def _search(self, trips: tuple[TrainTrip, ...], start: Arrangement, cars: Collection[StandingCars]) -> bool:
        return bool(MeetPlanner(self._sidings, trips, cars).can_all_get_off(start))

    def _with_those_to_come(self, courses: Mapping[str, Course]) -> tuple[tuple[TrainTrip, ...], Arrangement]:
        expected = self._expected
        trips = [
            TrainTrip(name, each.visits, "", expected.trains[name].order.dispatched) for name, each in courses.items()
        ]
        known = {name for trip in trips for name in (trip.name, *(visit.name for visit in trip.visits))}
        known.update(self._courses.cars)
        awaited = [order.id for _, order in expected.to_enter(NOTICE_MS, lambda each: not each.dispatched)]
        awaited += filter(None, map(expected.fetcher_of, self._courses.cars))
        awaited += (name for trip in trips for name in self._depended_on(trip))
        for name in awaited:
            queue = () if name in known else expected.queue_to(name)
            for before, order in zip((None, *queue), queue, strict=False):
                if order.id not in known and len(trips) < len(courses) + _MOST_TO_COME:
                    known.update([order.id, *order.offspring])
                    trips.append(self._trip_to_come(order, before))
                    awaited += self._depended_on(trips[-1])
        start = (*(each.berthing for each in courses.values()), *[OFF_THE_LINE] * (len(trips) - len(courses)))
        return tuple(self._with_open_meets(trip, known) for trip in trips), start

    def _depended_on(self, trip: TrainTrip) -> Iterator[str]:
        for visit in trip.visits:
            yield from (*visit.waits_for, *visit.needs)
            yield from filter(None, (self._expected.fetcher_of(cut.name) for cut in visit.sets_out))

    def _trip_to_come(self, order: TrainOrder, before: TrainOrder | None) -> TrainTrip:
        return TrainTrip(order.id, self._courses.of_order(order).visits, before.id if before else "", order.dispatched)

    def _with_open_meets(self, trip: TrainTrip, known: Collection[str]) -> TrainTrip:
        """Leave out the trains that have gone, and those too far off to be reckoned with."""
        if not any(visit.waits_for for visit in trip.visits):
            return trip

        def is_open(name: str) -> bool:
            return name in known or not self._expected.has_heard_of(name)

        return trip._replace(
            visits=tuple(each._replace(waits_for=tuple(filter(is_open, each.waits_for))) for each in trip.visits)
        )


def _with_no_meets(trip: TrainTrip) -> TrainTrip:
    return trip._replace(visits=tuple(each._replace(waits_for=()) if each.waits_for else each for each in trip.visits))
