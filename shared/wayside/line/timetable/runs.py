"""The runs that the lines of a timetable make, day after day: their names, their times and their orders."""

from typing import NamedTuple

from wayside.line.format.description import Description
from wayside.line.format.timetable import Schedule
from wayside.parsing.units import DAY_MS

_LONGEST_WAIT_MS = DAY_MS * 3 // 4
"""Two trains whose times are further apart than this meet across midnight."""


class TimetableRun(NamedTuple):
    line: int
    """Its place in the timetable."""

    number: int
    """From 0."""

    def name_for(self, written: str) -> str:
        """What this run calls a train or cars that its line names."""
        return f"{written}.{self.number + 1}" if self.number else written


class Timetable:
    """Times are milliseconds from the start of the simulation."""

    def __init__(self, description: Description) -> None:
        self.schedules, self._starts_ms = description.timetable, description.starts
        self._lines = {name: line for line, each in enumerate(self.schedules) for name in (each.id, *each.offspring)}

    def first_run(self, line: int) -> TimetableRun:
        """A service that began earlier in the day is joined where it has got to."""
        schedule = self.schedules[line]
        return TimetableRun(line, max(-(self._origin_ms(schedule) // (schedule.every or DAY_MS)), 0))

    def booked_ms(self, run: TimetableRun) -> int:
        schedule = self.schedules[run.line]
        day, number = divmod(run.number, schedule.daily)
        return self._origin_ms(schedule) + day * DAY_MS + number * (schedule.every or 0)

    def find(self, name: str) -> TimetableRun | None:
        """The run that is, becomes or sets out something of this name."""
        if name in self._lines:
            return TimetableRun(self._lines[name], 0)
        stem, _, number = name.rpartition(".")
        if stem in self._lines and number.isdecimal() and len(number) < 10 and int(number) > 1:
            return TimetableRun(self._lines[stem], int(number) - 1)
        return None

    def order(self, run: TimetableRun) -> Schedule:
        schedule = self.schedules[run.line]
        later_ms = run.number % schedule.daily * (schedule.every or 0)
        changes = {
            "id": run.name_for(schedule.id),
            "stops": schedule.stops_of_run(run.number),
            "meet": {partner: at for name, at in schedule.meet.items() if (partner := self._partner(run, name))},
            "right_over": [partner for name in schedule.right_over if (partner := self._partner(run, name))],
            "times": {siding: (time_ms + later_ms) % DAY_MS for siding, time_ms in schedule.times.items()},
        }
        return schedule.model_copy(update=changes)

    def _origin_ms(self, schedule: Schedule) -> int:
        """When run 0 is booked, which is before the start if later runs of today's service are still to come."""
        today_ms = schedule.at - self._starts_ms
        return today_ms if today_ms + (schedule.daily - 1) * (schedule.every or 0) >= 0 else today_ms % DAY_MS

    def _partner(self, run: TimetableRun, name: str) -> str | None:
        """A later run deals with the train that is as much later than the one written, if there is such a train."""
        if not (written := self.find(name)):
            return name
        own, other = self.schedules[run.line], self.schedules[written.line]
        apart_ms = (other.at - self._starts_ms) % DAY_MS - (own.at - self._starts_ms) % DAY_MS
        if abs(apart_ms) > _LONGEST_WAIT_MS:
            apart_ms += -DAY_MS if apart_ms > 0 else DAY_MS
        apart_ms += self.booked_ms(written) - self._origin_ms(other)
        day, rest_ms = divmod(self.booked_ms(run) + apart_ms - self._origin_ms(other), DAY_MS)
        number, off_ms = divmod(rest_ms, other.every or DAY_MS)
        partner = TimetableRun(written.line, day * other.daily + number)
        if off_ms or number >= other.daily or self.booked_ms(partner) < 0 or partner.number < 0:
            return None
        return partner.name_for(name if name in self._lines else name.rpartition(".")[0])
