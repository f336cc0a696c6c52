"""The train dispatcher of a single-track division, who gives its crews meet orders.

He knows where the trains are, as he would from his train sheet, and has no part in the signals. He clears a train from
one berth to the next, a berth being a track at a siding on which it can wait in the clear. He does so only if no other
train needs the track between, and if all the trains could still get off the line from their berths, with every written
order kept. So some train can always move.

Within that, an inferior train keeps out of a superior one's way, and trains of one direction keep their order.
"""

from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.single_track.courses import Course, Courses, clash
from wayside.field.operating.single_track.foresight import Foresight, Prospect
from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import DECIDE_FT, TrainMovement, scheduled_ms
from wayside.field.operating.single_track.refusals import Hindrances, Refusal
from wayside.field.operating.single_track.superiors import Superiors
from wayside.field.operating.single_track.waiting_list import WaitingList
from wayside.line.plan import Plan
from wayside.line.timetable.meets import SidingTrack
from wayside.line.timetable.superiority import rank_of
from wayside.parsing.errors import listing

_LONG_STAY_MS = 15 * 60_000
"""A train that has so long to stand at a siding may be passed there."""


def turn(own: TrainMovement) -> tuple[int, int]:
    """Superior trains are given their orders first, then those that have stood longest."""
    return rank_of(own.train.order), own.standing_since_ms


class TrainDispatcher:
    def __init__(self, plan: Plan, lineup: Lineup, expected: ExpectedTrains) -> None:
        self._plan, self._lineup = plan, lineup
        self.courses = Courses(plan, lineup, expected)
        self._foresight = Foresight(plan.sidings, expected, self.courses)
        self._hindrances = Hindrances(plan, lineup, self.courses, expected)
        self._superiors = Superiors(plan, lineup, self.courses, expected)
        self.waiting = WaitingList(lineup)

    def admit(self, own: TrainMovement) -> Refusal | None:
        """A train comes on only when it can be cleared to a berth."""
        self.waiting.note(own, refusal := self._clear(own, self.courses.of_order(own.train.order)))
        return refusal

    def dispatch(self, own: TrainMovement) -> None:
        course, refusal = self.courses.running[own.train.id], None
        if own.orders.lent_to and (lent := self._hindrances.lent_road(own, course)):
            own.orders.held_at, refusal = self._plan.sidings[lent[0].siding].name, lent[1]
        elif course.limit.is_last:
            self._find_a_way_out(own, course)
        elif self._is_near_its_limit(own, course) and (refusal := self._clear(own, course)) and not own.orders.told:
            self._tell_track(own, course, self._gives_way(own, course, refusal))
        self.waiting.note(own, refusal)

    def _find_a_way_out(self, own: TrainMovement, course: Course) -> None:
        """A train that is not his may have come on by the track at the end of the line that this one was to take."""
        wild = (each for each in self._lineup.opposing(own) if not each.train.order.dispatched)
        if course.limit.leaves_a_choice and any(
            (course.limit.siding, course.road[-1]) in self.courses.claims_of(each) for each in wild
        ):
            self._tell_track(own, course, not course.road[-1])

    def _is_near_its_limit(self, own: TrainMovement, course: Course) -> bool:
        is_next = len(course.road) == 1 or (len(course.road) == 2 and course.visits[0].stretch is None)
        return is_next and own.front_ft >= own.span_ft(self._plan.sidings[course.limit.siding])[0] - DECIDE_FT

    def _clear(self, own: TrainMovement, course: Course) -> Refusal | None:
        name, hindrances, cleared = own.train.id, self._hindrances, len(course.road)
        if refusal := hindrances.before_leaving(own, course):
            return refusal
        courses = self.courses.running | {name: course}
        options = [Course(course.visits, [*course.road, *road]) for road in self._foresight.roads(name, courses)]
        if not options:
            return hindrances.no_room(own, course)
        if refusal := hindrances.meets(own, options[0], cleared) or hindrances.in_the_way(own, options, cleared):
            return refusal
        options = self._clear_of_opposing_trains(own, options)
        # One that is to enter must leave things no worse than they are, or than its own orders make them.
        before = self._foresight.prospect(self.courses.running)
        before = before if cleared else max(before, self._foresight.prospect({name: course}))
        after, option = min(((self._foresight.prospect(courses | {name: each}), each) for each in options), key=_rank)
        if after > before:
            return Refusal("the trains could not all get by one another, were it to go on", wants_track=True)
        refusal = hindrances.in_the_way(own, [option], cleared, wary=before is Prospect.SURE)
        if refusal := refusal or (self._courtesy(own, option, cleared, after) if after == before else None):
            return refusal
        self.courses.assign(own, option if own.orders.told else self._through_on_the_main(own, option, cleared))
        for other in self._lineup.opposing(own):
            if clash(self.courses.claims_of(own), self.courses.claims_of(other)) and name not in other.orders.lent_to:
                other.orders.lent_to.append(name)
        return None

    def _clear_of_opposing_trains(self, own: TrainMovement, options: list[Course]) -> list[Course]:
        """It waits for a train of its own direction to leave the main, but takes the siding for an opposing one."""
        held = {claim for other in self._lineup.opposing(own) for claim in self.courses.claims_of(other)}
        return [each for each in options if (each.limit.siding, each.road[-1]) not in held] or options

    def _courtesy(self, own: TrainMovement, course: Course, cleared: int, prospect: Prospect) -> Refusal | None:
        """A reason to hold a train that could safely go."""
        if superiors := self._superiors.to_clear(own, course, cleared, self.waiting.held_behind(own)):
            words = "; ".join(f"it must keep clear of train {name}, {reason}" for name, reason in superiors)
            return Refusal(words, gives_way_to=[each.name for each in superiors])
        if not cleared and (senior := self.waiting.goes_before(own)):
            return Refusal(f"train {senior} has waited long, and goes first", wants_track=True)
        berth = course.limit
        ahead = [] if berth.is_last else self._hindrances.going_the_same_way(own, berth)
        if names := [
            each.train.id for each in ahead if prospect is Prospect.NONE or not self._may_pass(own, each, course)
        ]:
            return Refusal(
                f"it must follow train {listing(names)} at {self._plan.sidings[berth.siding].name}",
                follows=names,
                wants_track=True,
            )
        return None

    def _may_pass(self, own: TrainMovement, other: TrainMovement, course: Course) -> bool:
        """Whether a train may be sent to the other track at the siding where the one ahead of it is to wait."""
        now_ms, limit, lineup = own.train.context.now, self.courses.running[other.train.id].limit, self._lineup
        if limit.key[:2] != course.limit.key[:2]:
            return False
        siding, refusal = self._plan.sidings[limit.siding], self.waiting.refusals.get(other.train.id)
        awaited = [name for name in limit.waits_for if not lineup.has_passed(name, limit.sense, siding)]
        if any(name == own.train.id or name not in lineup.movements for name in awaited):
            return True
        leaves_at_ms = max(other.train.leaves_at_ms, scheduled_ms(self._plan, other.train.order, siding, now_ms) or 0)
        if (refusal and own.train.id in refusal.gives_way_to) or leaves_at_ms - now_ms > _LONG_STAY_MS:
            return True
        return self.waiting.has_waited_long(own)

    def _gives_way(self, own: TrainMovement, course: Course, refusal: Refusal) -> bool:
        """Whether a train that is held takes the siding: for an equal that holds it, or any superior still to come."""
        outranks, holding = self._superiors.outranks, [*refusal.trains, *refusal.among]
        if refusal.gives_way_to:
            return True
        if course.limit.waits_for:  # An order to meet is taken to give it the main, unless it is inferior.
            awaited = filter(None, map(self._lineup.movements.get, course.limit.waits_for))
            return any(outranks(each, own) for each in awaited)
        return any(
            (each.train.id in holding and not outranks(own, each))
            or ((outranks(each, own) or not each.train.order.dispatched) and -each.front_ft > own.front_ft)
            for each in self._lineup.opposing(own)
        )

    def _tell_track(self, own: TrainMovement, course: Course, takes_siding: bool) -> None:
        """Until now it has had either. It may change places with a train that has not been told which is its own."""
        own.orders.told, wanted = True, (course.limit.siding, takes_siding)
        if takes_siding == course.road[-1] or not course.limit.leaves_a_choice:
            return
        changes = {own: Course(course.visits, [*course.road[:-1], takes_siding])}
        for other in (each for each in self._lineup.others(own) if wanted in self.courses.claims_of(each)):
            its = self.courses.running[other.train.id]
            if other.orders.told or its.limit.siding != wanted[0] or not its.limit.leaves_a_choice or its.limit.is_last:
                return
            changes[other] = Course(its.visits, [*its.road[:-1], not takes_siding])
        prospect, running = self._foresight.prospect, self.courses.running
        changed = running | {each.train.id: its for each, its in changes.items()}
        if not self._lineup.cars_at(self._plan.sidings[wanted[0]]) and prospect(changed) <= prospect(running):
            for movement, its in changes.items():
                self.courses.assign(movement, its)

    def _through_on_the_main(self, own: TrainMovement, course: Course, cleared: int) -> Course:
        """It was to have had the siding, but need not stop there after all."""
        if not cleared or not course.road[cleared - 1] or course.visits[cleared].keeps_its_track:
            return course
        visit = course.visits[cleared - 1]
        taken = any(self._keeps(each, own, (visit.siding, False)) for each in self._lineup.others(own))
        if taken or not visit.leaves_a_choice or self._lineup.cars_at(self._plan.sidings[visit.siding]):
            return course
        return Course(course.visits, [*course.road[: cleared - 1], False, *course.road[cleared:]])

    def _keeps(self, other: TrainMovement, own: TrainMovement, track: SidingTrack) -> bool:
        """A track far along the road of an opposing train may be lent to one that is only to run over it."""
        course = self.courses.running[other.train.id]
        far = course.visits[len(course.near_part().road) : len(course.road) - 1]
        lends = other.sense != own.sense and any(it.siding == track[0] for it in far) and self._hindrances.may_lend(own)
        return track in self.courses.claims_of(other) and not lends


def _rank(option: tuple[Prospect, Course]) -> tuple[Prospect, bool]:
    """The main is preferred to the siding."""
    return option[0], option[1].road[-1]
