"""Each train's visits still to be made, how far along them it is cleared, and the track that it holds meanwhile."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import TrainMovement
from wayside.line.format.timetable import Stop, TrainOrder
from wayside.line.plan import Plan
from wayside.line.timetable.meets import OFF_THE_LINE, Berthing, SidingTrack
from wayside.line.timetable.visits import (
    NO_SIDING,
    StandingCars,
    TrainPosition,
    Visit,
    gates_ft,
    plan_visits,
    position_at_entry,
)
from wayside.line.track.single_track import FOULING_FT, MAIN

_MOST_KEPT = 500

_LEGS_KEPT = 2
"""The stretch that a train is in or coming to, and the next. It might not be able to stop short of those."""

TrackClaims = dict[int | SidingTrack, int]
"""Stretches and tracks at sidings, each with the sense in which other trains may use it too, or 0."""


class Course(NamedTuple):
    visits: tuple[Visit, ...]
    road: list[bool]
    """For each visit that it is cleared for, whether it takes the siding."""

    @property
    def berthing(self) -> Berthing:
        return Berthing(len(self.road) - 1, self.road[-1]) if self.road else OFF_THE_LINE

    @property
    def limit(self) -> Visit:
        return self.visits[max(len(self.road) - 1, 0)]

    def claims(self, first: int = 0) -> TrackClaims:
        """Trains that only run off the end of the line may follow one another there."""
        found: TrackClaims = {}
        for visit, takes_siding in zip(self.visits[first:], self.road[first:], strict=False):
            if visit.stretch is not None:
                found[visit.stretch] = visit.coming * (found.get(visit.stretch, visit.coming) == visit.coming)
            if visit.siding != NO_SIDING:
                found[visit.siding, takes_siding] = visit.sense * (visit.is_last and not visit.stops)
        return found

    def near_part(self) -> "Course":
        """All of its road that cannot be lent to another train, which is all unless it is running straight through."""
        legs = [number for number, visit in enumerate(self.visits[: len(self.road)]) if visit.stretch is not None]
        if len(legs) <= _LEGS_KEPT or any(self.visits[number].coming != self.visits[legs[0]].coming for number in legs):
            return self
        return Course(self.visits, self.road[: legs[_LEGS_KEPT]]) if self.visits[legs[0]].coming else self


class Courses:
    def __init__(self, plan: Plan, lineup: Lineup, expected: ExpectedTrains) -> None:
        self._plan, self._lineup, self._expected = plan, lineup, expected
        self._gates_ft = {
            sense: sorted(each for it in plan.sidings for each in gates_ft(it, sense)) for sense in (1, -1)
        }
        self._visits: dict[object, tuple[Visit, ...]] = {}
        self.cars: dict[str, StandingCars] = {}
        self._known_cars: Mapping[str, StandingCars] = {}
        self.running: dict[str, Course] = {}
        self._claims: dict[str, TrackClaims] = {}

    def revise(self) -> None:
        """Bring every course up to date with where the trains are, and tell the crews what follows from it."""
        movements = [each for each in self._lineup.movements.values() if each.consist.legs]
        self.cars = {each.train.id: _as_cars(each) for each in self._lineup.cars()}
        engines = [each for each in movements if each.train.id not in self.cars]
        to_come = (cut for course in self.running.values() for visit in course.visits for cut in visit.sets_out)
        self._known_cars = {cut.name: cut for cut in to_come} | self.cars
        before, self.running, self._claims = self.running, {}, {}
        for movement in engines:
            visits = self._visits_of(movement)
            self.assign(
                movement, Course(visits, _road_of(movement, visits) or self._first_track(movement, visits[0], before))
            )

    def of_order(self, order: TrainOrder) -> Course:
        """For a train that has yet to enter."""
        start = position_at_entry(self._plan, order)
        cars = self._cars_for(order)
        if (key := (order.id, repr(order), *cars.values())) not in self._visits:
            self._plan_visits(key, order, start, order.stops, cars)
        return Course(self._visits[key], [])

    def _cars_for(self, order: TrainOrder) -> Mapping[str, StandingCars]:
        """With those that it is to pick up, wherever a train that has yet to enter will leave them.

        A train that is called before the one that is to set them out does not wait for them.
        """
        cars, expected = self._known_cars, self._expected
        for name in (stop.pick_up for stop in order.stops if stop.pick_up and stop.pick_up not in cars):
            waits = name not in order.offspring and (expected.maker_of(name) or order.id not in expected.trains)
            for maker in expected.queue_to(name)[-1:] if waits else ():
                visits = plan_visits(self._plan, maker, position_at_entry(self._plan, maker), maker.stops, cars, {})
                cars = {cut.name: cut for visit in visits for cut in visit.sets_out} | dict(cars)
        return cars

    def assign(self, movement: TrainMovement, course: Course) -> None:
        self.running[movement.train.id] = course
        self._claims.pop(movement.train.id, None)
        if not movement.train.order.dispatched:
            return
        orders, sidings = movement.orders, self._plan.sidings
        cleared = list(zip(course.visits, course.road, strict=False))
        orders.told &= bool(orders.road) and tuple(orders.road[-1][:3]) == course.limit.key
        orders.road = [[*visit.key, takes] for visit, takes in cleared]
        orders.takes = {sidings[visit.siding].name: takes for visit, takes in reversed(cleared) if visit.siding >= 0}
        limit, turns_left = course.limit, sum(stop.turns for stop in movement.train.stops)
        holds = limit.siding != NO_SIDING and not limit.is_last and limit.turns_left == turns_left
        orders.held_at = sidings[limit.siding].name * holds

    def claims_of(self, movement: TrainMovement) -> TrackClaims:
        """What a train stands on, and what it has been cleared for."""
        if (name := movement.train.id) not in self._claims:
            standing = {claim: movement.sense if isinstance(claim, int) else 0 for claim in self._stands_on(movement)}
            self._claims[name] = standing | self.running[name].claims()
        return self._claims[name]

    def _stands_on(self, movement: TrainMovement) -> Iterator[int | SidingTrack]:
        low_ft, high_ft = sorted((movement.front_ft * movement.sense, movement.rear_ft * movement.sense))
        sidings = self._plan.sidings
        for number, siding in enumerate(sidings):
            inner_low_ft, inner_high_ft = siding.low_ft + FOULING_FT, siding.high_ft - FOULING_FT
            if low_ft < inner_high_ft and high_ft > inner_low_ft:
                yield number, any(way.segment.track == siding.name for way, _ in movement.consist.legs)
            if (
                number + 1 < len(sidings)
                and high_ft > inner_high_ft
                and low_ft < sidings[number + 1].low_ft + FOULING_FT
            ):
                yield number

    def _visits_of(self, movement: TrainMovement) -> tuple[Visit, ...]:
        """They are worked out afresh only when the train passes a gate, or something happens to it or to cars."""
        train, consist, waits = movement.train, movement.consist, movement.orders.waits
        stops, helped = train.stops, self._helped(train.order)
        zone = bisect_left(self._gates_ft[movement.sense], movement.front_ft)
        track = consist.legs[-1][0].segment.track
        state = (zone, movement.sense, track, consist.length_ft, len(stops), bool(stops and stops[0].title), len(waits))
        cars = self._cars_for(train.order)
        key = (train.id, train.log.entered_s, state, *cars.values(), *helped.values())
        if key not in self._visits:
            start = TrainPosition(movement.front_ft * movement.sense, movement.sense, consist.length_ft, track)
            self._plan_visits(key, train.order.model_copy(update={"meet": waits}), start, stops, cars)
        return self._visits[key]

    def _helped(self, order: TrainOrder) -> dict[str, StandingCars]:
        """The standing trains with engines that one is to couple to."""
        others = filter(None, (self._lineup.movements.get(stop.pick_up or "") for stop in order.stops))
        standing = (each for each in others if each.consist.legs and not each.consist.moving)
        return {each.train.id: _as_cars(each) for each in standing if each.consist.makeup.has_engine}

    def _plan_visits(
        self,
        key: object,
        order: TrainOrder,
        start: TrainPosition,
        stops: Sequence[Stop],
        cars: Mapping[str, StandingCars],
    ) -> None:
        if len(self._visits) >= _MOST_KEPT:
            self._visits.clear()
        visits = plan_visits(self._plan, order, start, stops, cars, self._helped(order))
        self._visits[key] = visits if order.dispatched else tuple(map(self._left_to_its_crew, visits))

    def _left_to_its_crew(self, visit: Visit) -> Visit:
        """With no orders they keep to the main, unless cars stand on it, and come on without being cleared."""
        siding = self._plan.sidings[visit.siding]
        on_main = (each for each in self.cars.values() if each.track == MAIN)
        blocked = any(siding.low_ft < each.low_ft and each.high_ft < siding.high_ft for each in on_main)
        return visit._replace(
            takes_siding=blocked if visit.takes_siding is None else visit.takes_siding,
            is_berth=visit.is_berth or (visit.stretch is None and not visit.is_last),
        )

    def _first_track(self, own: TrainMovement, visit: Visit, before: Mapping[str, Course]) -> list[bool]:
        """A train with no orders, or none for the way that it now heads, counts as cleared to the nearest siding."""
        if visit.takes_siding is not None:
            return [visit.takes_siding]
        others = (course for name, course in {**before, **self.running}.items() if name != own.train.id)
        return [any((visit.siding, False) in course.claims() for course in others)]


def clash(wanted: TrackClaims, held: TrackClaims) -> bool:
    return any(claim in held and not (sense and held[claim] == sense) for claim, sense in wanted.items())


def _road_of(movement: TrainMovement, visits: tuple[Visit, ...]) -> list[bool]:
    """What is left of the road that a train was given, as far as it still leads where the train is going."""
    given = {(siding, sense, turns): bool(takes) for siding, sense, turns, takes in movement.orders.road}
    keys = [visit.key for visit in visits]
    last = max((number for number, key in enumerate(keys) if key in given), default=-1)
    road: list[bool] = []
    for visit in visits[: last + 1]:
        otherwise = road[-1] if road and visit.keeps_its_track else given.get(visit.key, False)
        road.append(otherwise if visit.takes_siding is None else visit.takes_siding)
    return road


def _as_cars(movement: TrainMovement) -> StandingCars:
    low_ft, high_ft = sorted((movement.front_ft * movement.sense, movement.rear_ft * movement.sense))
    tracks = [way.segment.track for way, _ in movement.consist.legs]
    names = [siding.name for siding in movement.sidings]
    track = next((each for each in tracks if each in names), MAIN if MAIN in tracks else tracks[0])
    return StandingCars(movement.train.id, low_ft, high_ft, track)
