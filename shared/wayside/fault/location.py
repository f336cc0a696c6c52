"""Faults of a location: its process, and its telephone."""

from collections.abc import Collection

from wayside.fault.fault import Fault
from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError


class _OfTheProcess(Fault):
    targets = "location"
    traceable = False
    outage = True

    @property
    def holds_up(self) -> str:
        return self.name


class Kill(_OfTheProcess):
    """The location's process is killed. The repair starts it again, with every relay down."""

    kind = "kill"


class Pause(_OfTheProcess):
    """The location's process is frozen. The repair wakes it."""

    kind = "pause"


class TelephoneOut(Fault):
    """The location's telephone is dead, so a crew stopped there must flag ahead."""

    kind = "telephone-out"
    targets = "location"
    traceable = False

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if not plan.sidings or self.name not in plan.houses:
            raise BadInputError("only the signal locations of an APB line have telephones")
