"""An example of a new kind of fault."""

from wayside.fault.circuit import CircuitFault
from wayside.line.track.rails import Condition, Defect


class BondOff(CircuitFault):
    """A bond wire comes off a rail joint."""

    kind = "bond-off"

    def spoil(self, rails: Condition) -> None:
        rails.network = rails.network.plus(Defect(rails.network.length / 2, series_ohms=50))
        rails.troubles.append("a bond is off")
