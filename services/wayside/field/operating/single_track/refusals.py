"""What stands in the way of clearing a train on single track, in the words that the dispatcher would use."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.single_track.courses import Course, Courses, TrackClaims, clash
from wayside.field.operating.single_track.foresight import NOTICE_MS
from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import TrainMovement, scheduled_ms
from wayside.line.plan import Plan
from wayside.line.timetable.visits import Visit
from wayside.parsing.errors import listing
from wayside.parsing.units import DAY_MS, show_clock

_LEAD_MS = 3 * 60_000
"""How long before a train may leave a siding it is given the track beyond."""

_IMMINENT_MS = 10 * 60_000
"""About as long as a train takes over one stretch."""


class Refusal(NamedTuple):
    words: str
    trains: Sequence[str] = ()
    """Those that must all move before it can."""

    among: Sequence[str] = ()
    """Those of which one must."""

    follows: Sequence[str] = ()
    gives_way_to: Sequence[str] = ()
    until_ms: int = 0
    wants_track: bool = False
    """Whether it would be cleared were there fewer trains about."""


class Hindrances:
    """`cleared` is how many of a course's visits the train has orders for already."""

    def __init__(self, plan: Plan, lineup: Lineup, courses: Courses, expected: ExpectedTrains) -> None:
        self._plan, self._lineup, self._courses, self._expected = plan, lineup, courses, expected

    def before_leaving(self, own: TrainMovement, course: Course) -> Refusal | None:
        """Its own stops, its schedule and its meets, at the siding to which it is cleared."""
        train, limit = own.train, course.limit
        if not course.road and limit.stretch is not None:
            return None
        if course.road and (refusal := self._meets_at(limit)):
            return refusal
        if course.road and limit.stops:
            return Refusal("it has a stop to make first")
        time_ms = scheduled_ms(self._plan, train.order, self._plan.sidings[limit.siding], train.context.now)
        if (until_ms := max(train.leaves_at_ms, time_ms or 0)) - train.context.now > _LEAD_MS:
            clock = show_clock((self._plan.description.starts + until_ms) % DAY_MS)
            return Refusal(f"it is not to leave until {clock}", until_ms=until_ms)
        return None

    def meets(self, own: TrainMovement, course: Course, cleared: int) -> Refusal | None:
        """Where a train cannot wait in the clear, those that it is to meet must have come before it starts."""
        return next(filter(None, map(self._meets_at, course.visits[cleared : len(course.road) - 1])), None)

    def _meets_at(self, visit: Visit) -> Refusal | None:
        siding = self._plan.sidings[visit.siding]
        awaited = [name for name in visit.waits_for if not self._lineup.has_passed(name, visit.sense, siding)]
        return Refusal(f"train {listing(awaited)} has yet to go by at {siding.name}", awaited) if awaited else None

    def no_room(self, own: TrainMovement, course: Course) -> Refusal:
        """For a train that has no road to a berth."""
        cars, among = self._courses.cars, list[str]()
        for visit in _to_the_next_berth(course):
            if missing := [name for name in visit.needs if name not in cars]:
                return Refusal(f"it is to pick up {listing(missing)}, which is not on the line", missing)
            fouling = (each for each in cars.values() if each.low_ft < visit.high_ft and each.high_ft > visit.low_ft)
            if names := [each.name for each in fouling if each.name not in visit.picks_up]:
                return Refusal(f"{listing(names)} stands on the single track", names)
            among += (name for name, its in self._courses.running.items() if its.limit.siding == visit.siding)
            among += (each.train.id for each in self._lineup.cars_at(self._plan.sidings[visit.siding]))
        among = [name for name in dict.fromkeys(among) if name != own.train.id]
        return Refusal(
            "there is no track for it ahead" + f", for train {listing(among)}" * bool(among),
            among=among,
            wants_track=True,
        )

    def in_the_way(
        self, own: TrainMovement, options: Sequence[Course], cleared: int, wary: bool = False
    ) -> Refusal | None:
        """The trains that hold track which every one of some courses needs.

        A `wary` dispatcher also leaves the next stretch to any train that is not his, since that will not wait.
        """
        fetched, wanted = {stop.pick_up for stop in own.train.stops[:1]}, [each.claims(cleared) for each in options]
        stretches = sum(isinstance(claim, int) for claim in wanted[0])
        names = [
            name
            for name, held in self._claims_of_others(
                own, stretches if wary else 0, _is_one_plain_leg(options[0], cleared)
            )
            if name not in fetched and all(clash(each, held) for each in wanted)
        ]
        return (
            Refusal(f"the track ahead is held for train {listing(names)}", names, wants_track=True) if names else None
        )

    def _claims_of_others(self, own: TrainMovement, lead: int, may_borrow: bool) -> Iterator[tuple[str, TrackClaims]]:
        """A train that is not the dispatcher's may get twice as far as the `lead` stretches that this one is to run.

        It claims nothing from a train that it is following on the same track.
        """
        order, now_ms = own.train.order, own.train.context.now
        for other in self._lineup.others(own):
            course, claims = self._courses.running[other.train.id], self._courses.claims_of(other)
            if not other.train.order.dispatched:
                if other.sense == own.sense and other.front_ft <= own.rear_ft and own.is_on() and other.is_on():
                    continue
                claims = self._beyond(course, 2 * lead - 1) | claims
            elif may_borrow and other.sense != own.sense and self.may_lend(own):
                claims = _unlendable(course, claims)
            yield other.train.id, claims
        for due_ms, other_order in self._expected.to_enter(lead * _IMMINENT_MS, lambda it: not it.dispatched):
            course = self._courses.of_order(other_order)
            is_next = due_ms > now_ms or len(self._expected.queue_to(other_order.id)) == 1
            follows = course.limit.sense == own.sense and (bool(own.consist.legs) or other_order.enter == order.enter)
            if is_next and not follows and now_ms - due_ms < _IMMINENT_MS:
                yield (
                    other_order.id,
                    self._beyond(Course(course.visits, [bool(course.limit.takes_siding)]), 2 * lead - 1),
                )

    def _beyond(self, course: Course, visits: int) -> TrackClaims:
        """What a train that does not ask will use next. Nobody can be sure of getting there ahead of it."""
        further = Course(course.visits, list(course.road))
        while visits > 0 and not further.limit.is_last and not self._meets_at(further.limit):
            further.road.append(bool(course.visits[len(further.road)].takes_siding))
            visits -= further.limit.is_berth
        return dict.fromkeys(further.claims(len(course.road)), 0)

    def may_lend(self, own: TrainMovement) -> bool:
        """A train whose road is lent may have to wait on the main, where one that asks nobody would run into it."""
        about = (each.train.order for each in self._lineup.others(own))
        due = self._expected.to_enter(NOTICE_MS, lambda each: not each.dispatched)
        return all(each.dispatched for each in about) and not any(due)

    def lent_road(self, own: TrainMovement, course: Course) -> tuple[Visit, Refusal] | None:
        """The siding at which a train must wait, because the stretch beyond is lent to another."""
        others = filter(None, map(self._lineup.movements.get, own.orders.lent_to))
        held = {
            each.train.id: self._courses.claims_of(each) for each in others if each.train.id in self._courses.running
        }
        own.orders.lent_to = [name for name, claims in held.items() if clash(course.claims(), claims)]
        for number in range(1, len(course.road)):
            leg = Course(course.visits, course.road[: number + 1]).claims(number)
            if names := [name for name in own.orders.lent_to if clash(leg, held[name])]:
                return course.visits[number - 1], Refusal(f"the track ahead is held for train {listing(names)}", names)
        return None

    def going_the_same_way(self, own: TrainMovement, berth: Visit) -> list[TrainMovement]:
        """The trains that hold a track at a siding, and will leave it in the same direction."""
        found = []
        for other in self._lineup.others(own):
            course, claims = self._courses.running[other.train.id], self._courses.claims_of(other)
            senses = [visit.sense for visit in course.visits[: len(course.road)] if visit.siding == berth.siding]
            if ((berth.siding, False) in claims or (berth.siding, True) in claims) and [other.sense, *senses][
                -1
            ] == berth.sense:
                found.append(other)
        return found


def _is_one_plain_leg(course: Course, cleared: int) -> bool:
    """Such a move is sure to end soon, and in the clear."""
    legs = [visit for visit in course.visits[cleared : len(course.road)] if visit.stretch is not None]
    return len(legs) == 1 and bool(legs[0].coming) and legs[0].is_berth and not legs[0].has_work


def _unlendable(course: Course, claims: TrackClaims) -> TrackClaims:
    """A train that is too long for the sidings ahead keeps its track at each, but not the far stretches between."""
    near = course.near_part()
    far = {visit.stretch for visit in course.visits[len(near.road) : len(course.road)]}
    way_out = (
        (course.limit.siding, course.road[-1]) if far and course.limit.is_last and not course.limit.stops else None
    )
    return {claim: sense for claim, sense in claims.items() if claim not in far and claim != way_out}


def _to_the_next_berth(course: Course) -> Iterator[Visit]:
    for visit in course.visits[len(course.road) :]:
        yield visit
        if visit.is_berth:
            return
