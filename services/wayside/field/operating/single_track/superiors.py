"""The superior trains that an inferior one must keep out of the way of, by the Pennsylvania's rules 555 and 555a."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.single_track.courses import Course, Courses
from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import TrainMovement, scheduled_ms
from wayside.line.format.timetable import TrainOrder
from wayside.line.plan import Plan
from wayside.line.timetable.superiority import superiority
from wayside.line.timetable.visits import NO_SIDING, position_at_entry
from wayside.line.track.single_track import MAIN, Siding
from wayside.parsing.units import DAY_MS, HOUR_MS, show_clock

CLEARING_MS = 5 * 60_000
"""How long before a superior train's time an inferior one must be in the clear."""

_TO_HEAD_IN_MS = 4 * 60_000
"""What it costs a train to start, to stop at a switch, and to draw into a siding."""

_HELD_MS = 2 * 60_000
"""A superior train that has stood so long for orders is not coming yet, and may be waiting for the inferior."""

_LONGEST_WAIT_MS = 2 * HOUR_MS
"""After this the dispatcher gives the inferior train the road."""


class Superior(NamedTuple):
    name: str
    reason: str


class _Coming(NamedTuple):
    order: TrainOrder
    sense: int
    front_ft: float
    from_ms: int
    """When it can start from there."""


class Superiors:
    def __init__(self, plan: Plan, lineup: Lineup, courses: Courses, expected: ExpectedTrains) -> None:
        self._plan, self._lineup, self._courses, self._expected = plan, lineup, courses, expected
        self._top_fps = max(segment.speed for segment in plan.track.tracks[MAIN].segments)

    def outranks(self, own: TrainMovement, other: TrainMovement) -> bool:
        """Only among the dispatcher's trains: any other gives way to nobody."""
        first, second = own.train.order, other.train.order
        return (
            first.dispatched
            and second.dispatched
            and bool(superiority(self._plan, first, own.sense, second, other.sense))
        )

    def to_clear(self, own: TrainMovement, course: Course, cleared: int, behind_it: Collection[str]) -> list[Superior]:
        """Those that it would delay by running to the end of a course, for `cleared` visits of which it has orders.

        `behind_it` are the trains that are being held only because it is ahead of them.
        """
        now_ms, berth = own.train.context.now, course.limit
        if NO_SIDING in (berth.siding, course.visits[0].siding) or now_ms - own.standing_since_ms > _LONGEST_WAIT_MS:
            return []
        here, there = (self._plan.sidings[each.siding] for each in (course.visits[max(cleared - 1, 0)], berth))
        has_work = any(visit.has_work for visit in course.visits[cleared : len(course.road)])
        clear_ms, found = self._in_the_clear_ms(own, course, there), []
        for other in self._coming(own, behind_it):
            by = superiority(self._plan, other.order, other.sense, own.train.order, own.sense)
            opposes = other.sense != own.sense
            if not by or not (opposes or has_work) or self._lineup.has_passed(other.order.id, own.sense, here):
                continue
            siding = there if opposes else here
            time_ms = scheduled_ms(self._plan, other.order, siding, now_ms)
            if time_ms is not None or not opposes:
                due_ms = max(time_ms or 0, self._earliest_ms(other, siding))
                if clear_ms + CLEARING_MS > due_ms:
                    clock = show_clock((self._plan.description.starts + due_ms) % DAY_MS)
                    found.append(Superior(other.order.id, f"superior by {by} and due at {siding.name} at {clock}"))
            elif (its := self._courses.running.get(other.order.id)) and its.limit.siding == berth.siding:
                found.append(Superior(other.order.id, f"superior by {by} and running to {there.name}"))
        return found

    def _coming(self, own: TrainMovement, behind_it: Collection[str]) -> Iterator[_Coming]:
        """The dispatcher's trains that nothing is holding, and those with schedules that have yet to enter."""
        now_ms = own.train.context.now
        for other in (each for each in self._lineup.others(own) if each.train.order.dispatched):
            from_ms = max(other.train.leaves_at_ms, other.standing_since_ms)
            if (now_ms - from_ms < _HELD_MS and not other.train.waits_for) or other.train.id in behind_it:
                yield _Coming(other.train.order, other.sense, other.front_ft, max(now_ms, from_ms))
        for due_ms, order in self._expected.to_enter(_LONGEST_WAIT_MS, lambda it: bool(it.times) or it.id in behind_it):
            start, first = position_at_entry(self._plan, order), self._courses.of_order(order).visits[0]
            time_ms = first.stretch is None and scheduled_ms(
                self._plan, order, self._plan.sidings[first.siding], now_ms
            )
            from_ms = max(due_ms, time_ms or 0)
            if order.dispatched and order.id != own.train.id and (now_ms - from_ms < _HELD_MS or order.id in behind_it):
                yield _Coming(order, start.sense, start.front_ft * start.sense, max(now_ms, from_ms))

    def _earliest_ms(self, other: _Coming, siding: Siding) -> int:
        """A train that is late is run so much late, and the inferior may use the time."""
        run_ft = max(other.sense * (siding.high_ft if other.sense > 0 else siding.low_ft) - other.front_ft, 0.0)
        return other.from_ms + self._running_ms(other.order, run_ft)

    def _in_the_clear_ms(self, own: TrainMovement, course: Course, there: Siding) -> int:
        now_ms = own.train.context.now
        run_ft = abs(own.span_ft(there)[0] - own.front_ft) + own.consist.length_ft
        dwell_ms = sum(stop.dwell for stop in own.train.stops[: course.limit.stops])
        return now_ms + self._running_ms(own.train.order, run_ft) + dwell_ms + _TO_HEAD_IN_MS

    def _running_ms(self, order: TrainOrder, run_ft: float) -> int:
        return round(1000 * run_ft / min(self._plan.train_types[order.type].speed, self._top_fps))
