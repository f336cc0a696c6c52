"""Calling the timetable's trains as they come due, and knowing which are yet to."""

import random
from collections.abc import Callable, Iterator
from functools import partial

from wayside.field.context import FieldContext
from wayside.field.scheduler import Timer
from wayside.line.format.timetable import Schedule
from wayside.line.timetable.runs import Timetable, TimetableRun


class Timekeeper:
    def __init__(self, context: FieldContext, seed: int, on_due: Callable[[Schedule], None]) -> None:
        self._context, self._seed, self._on_due = context, seed, on_due
        self._timetable = Timetable(context.plan.description)
        self._timers = [Timer(partial(self._call, line)) for line in range(len(self._timetable.schedules))]
        self.numbers: list[int] = []
        """For each line of the timetable, the number of its next run. It is empty until the timetable starts."""

    def start(self) -> None:
        self.numbers = self.numbers or [self._timetable.first_run(line).number for line in range(len(self._timers))]
        for line in range(len(self._timers)):
            self._book(line)

    def has_called(self, name: str) -> bool:
        """Whether the train that is or makes something of this name has come due, if only before the start."""
        return bool(self.numbers and (run := self._timetable.find(name)) and run.number < self.numbers[run.line])

    def to_come(self, name: str) -> tuple[int, Schedule] | None:
        """When a train that is yet to be called will be, and its order. The name may be of what it will become."""
        if not self.numbers or not (run := self._timetable.find(name)) or run.number < self.numbers[run.line]:
            return None
        return self._due_ms(run), self._timetable.order(run)

    def due_by(self, until_ms: int, most: int, wanted: Callable[[Schedule], bool]) -> Iterator[tuple[int, Schedule]]:
        """Those yet to be called, and no more than so many of each line that is wanted."""
        for line, first in enumerate(self.numbers):
            numbers = range(first, first + most) if wanted(self._timetable.schedules[line]) else ()
            for run in (TimetableRun(line, number) for number in numbers):
                if (due_ms := self._due_ms(run)) > until_ms:
                    break
                yield due_ms, self._timetable.order(run)

    def _due_ms(self, run: TimetableRun) -> int:
        schedule, booked_ms = self._timetable.schedules[run.line], self._timetable.booked_ms(run)
        if not schedule.late:
            return booked_ms
        return booked_ms + random.Random(f"{self._seed}/{schedule.id}/{run.number}").randrange(schedule.late)

    def _book(self, line: int) -> None:
        self._context.set(
            self._timers[line], max(self._due_ms(TimetableRun(line, self.numbers[line])), self._context.now)
        )

    def _call(self, line: int) -> None:
        order = self._timetable.order(TimetableRun(line, self.numbers[line]))
        self.numbers[line] += 1
        self._on_due(order)
        self._book(line)
