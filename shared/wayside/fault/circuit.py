"""Faults of a track circuit. Each says what it does to the condition of the rails."""

from collections.abc import Collection

from pydantic import Field

from wayside.fault.fault import Fault
from wayside.line.plan import Plan
from wayside.line.rails import BREAK_OHMS, TEST_SHUNT_OHMS, Condition, Defect
from wayside.reading.errors import BadInputError
from wayside.reading.units import Feet, Ohms


class CircuitFault(Fault):
    targets = "circuit"

    def spoil(self, rails: Condition) -> None:
        raise NotImplementedError


class _AtOnePlace(CircuitFault):
    at: Feet | None = Field(default=None, description="distance from the relay end; the middle")

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if (self.at or 0) > (length := plan.track.circuits[self.name].length):
            raise BadInputError(f"{self.target} is only {length:,.0f} ft long")

    def place(self, rails: Condition) -> float:
        return rails.length / 2 if self.at is None else self.at


class Shunt(_AtOnePlace):
    """A test shunt, or a bar of scrap, lies across the rails."""

    kind = "shunt"
    ohms: Ohms = Field(default=TEST_SHUNT_OHMS, description="its resistance; 0.06")

    def spoil(self, rails: Condition) -> None:
        rails.defects.append(Defect(self.place(rails), across_ohms=self.ohms))
        rails.troubles.append(f"a {self.ohms:g} ohm shunt lies across the rails, {self.place(rails):,.0f} ft in")
        if self.ohms <= TEST_SHUNT_OHMS:
            rails.obstruction = "a shunt"


class BrokenRail(_AtOnePlace):
    """A rail is broken through."""

    kind = "broken-rail"

    def spoil(self, rails: Condition) -> None:
        rails.defects.append(Defect(self.place(rails), series_ohms=BREAK_OHMS))
        rails.troubles.append(f"there is a broken rail, {self.place(rails):,.0f} ft in")
        rails.obstruction = "a broken rail"


class CoderStuck(CircuitFault):
    """The code transmitter's contact sticks closed, and feeds steady energy."""

    kind = "coder-stuck"

    def spoil(self, rails: Condition) -> None:
        rails.coder_rate = 0
        rails.troubles.append("its coder is stuck, and feeds steady energy")


class CoderDrift(CircuitFault):
    """The code transmitter runs at the wrong rate. A rate that is another code's is a wrong-side fault."""

    kind = "coder-drift"
    rate: float = Field(default=150, gt=0, le=6000, description="pulses a minute; 150")

    def spoil(self, rails: Condition) -> None:
        rails.coder_rate = self.rate
        rails.troubles.append(f"its coder has drifted to {self.rate:g} a minute")
