"""Faults of a track circuit. Each says what it does to the condition of the rails."""

from collections.abc import Collection

from pydantic import Field

from wayside.fault.fault import Fault
from wayside.line.inspection import is_coded
from wayside.line.plan import Plan
from wayside.line.track.network import RELAY_END
from wayside.line.track.rails import BREAK_OHMS, TEST_SHUNT_OHMS, Condition, Defect, Network
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import Feet, Ohms, Volts


class CircuitFault(Fault):
    targets = "circuit"

    def spoil(self, rails: Condition) -> None:
        raise NotImplementedError


class _AtOnePlace(CircuitFault):
    at: Feet | None = Field(default=None, description="distance from the relay end; the middle")

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if (self.at or 0) > (length := plan.track.circuit(self.name).length):
            raise BadInputError(f"{self.target} is only {length:,.0f} ft long")

    def is_wrong_side(self, plan: Plan) -> bool:
        """Nothing can detect it in a dead section, where the rails have no relay."""
        return plan.track.circuit(self.name).wire(RELAY_END) not in plan.heard_by

    def place(self, rails: Condition) -> float:
        return rails.network.length / 2 if self.at is None else self.at


class Shunt(_AtOnePlace):
    """A test shunt, or a bar of scrap, lies across the rails."""

    kind = "shunt"
    ohms: Ohms = Field(default=TEST_SHUNT_OHMS, description="its resistance; 0.06")

    def spoil(self, rails: Condition) -> None:
        rails.network = rails.network.plus(Defect(self.place(rails), across_ohms=self.ohms))
        rails.troubles.append(f"a {self.ohms:g} ohm shunt lies across the rails, {self.place(rails):,.0f} ft in")
        if self.ohms <= TEST_SHUNT_OHMS:
            rails.obstruction = "a shunt"


class BrokenRail(_AtOnePlace):
    """A rail is broken through."""

    kind = "broken-rail"

    def spoil(self, rails: Condition) -> None:
        rails.network = rails.network.plus(Defect(self.place(rails), series_ohms=BREAK_OHMS))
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


class WetBallast(CircuitFault):
    """Water in the ballast lets the feed leak away between the rails."""

    kind = "wet-ballast"
    ohms: Ohms = Field(default=0.2, description="the ballast's resistance for 1,000 ft; 0.2")

    def spoil(self, rails: Condition) -> None:
        rails.network = rails.network._replace(ballast=self.ohms)
        rails.troubles.append(f"its ballast is wet, at {self.ohms:g} ohms for 1,000 ft")


class ForeignCurrent(CircuitFault):
    """Stray direct current flows along the rails. The longer the circuit, the more of it reaches the relay."""

    kind = "foreign-current"
    volts: Volts | None = Field(default=None, description="its push for each 1,000 ft; enough to hold the relay up")

    def is_wrong_side(self, plan: Plan) -> bool:
        """A steady-energy circuit cannot tell it from its own battery. That is why circuits were coded."""
        return not is_coded(plan, plan.track.circuit(self.name))

    def spoil(self, rails: Condition) -> None:
        sound = Network(rails.network.rails, rails.network.length, rails.network.rails.ballast, foreign=1)
        volts = 1.5 * sound.rails.pickup / sound.relay_amps(0) if self.volts is None else self.volts
        rails.network = rails.network._replace(foreign=volts)
        rails.troubles.append(f"foreign current flows in it, at {volts:.3g} V for 1,000 ft")


class JointBreakdown(CircuitFault):
    """The insulated joints at the relay end break down, and the next circuit's feed leaks in."""

    kind = "joint-breakdown"
    ohms: Ohms = Field(default=0.05, description="what is left of their insulation; 0.05")

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if not plan.track.circuit(self.name).rear:
            raise BadInputError(f"no other circuit is fed from across the joints at the relay end of {self.target}")

    def spoil(self, rails: Condition) -> None:
        rails.joint_ohms = self.ohms
        rails.troubles.append("the insulated joints at its relay end have broken down")


class ShuntLoss(CircuitFault):
    """Rust or leaves on the rails keep a train's wheels from shunting them."""

    kind = "shunt-loss"
    wrong_side = True
    ohms: Ohms = Field(default=100, description="the resistance of a train's shunt; 100")

    def spoil(self, rails: Condition) -> None:
        rails.train_ohms = self.ohms
        rails.troubles.append("its rails are too dirty for a train to shunt them well")
