"""Faults of a location: its process, and what befalls the ground near it."""

from collections.abc import Collection

from wayside.fault.fault import Fault
from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError, choices


class _OfTheProcess(Fault):
    targets = "location"

    @property
    def holds_up(self) -> str:
        return self.name


class Kill(_OfTheProcess):
    """The location's process is killed. The repair starts it again, with every relay down."""

    kind = "kill"


class Pause(_OfTheProcess):
    """The location's process is frozen. The repair wakes it."""

    kind = "pause"


class LineBreak(Fault):
    """The code line breaks just before the location. It, and every station beyond, is lost."""

    kind = "line-break"
    targets = "location"

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if self.name not in (stations := [name for name, point in plan.control_points.items() if point.code_line]):
            raise BadInputError(f"{self.name} is on no code line; {choices(stations)}. See also wire-break")


class RockSlide(Fault):
    """Rock falls on the track, and breaks the location's slide fence."""

    kind = "rock-slide"
    targets = "location"

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if self.name not in plan.fences:
            raise BadInputError(f"{self.name} has no slide fence; {choices(plan.fences)}")


class TelephoneOut(Fault):
    """The location's telephone is dead, so a crew stopped there must flag ahead."""

    kind = "telephone-out"
    targets = "location"

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if not plan.sidings or self.name not in plan.houses:
            raise BadInputError("only the signal locations of an APB line have telephones")
