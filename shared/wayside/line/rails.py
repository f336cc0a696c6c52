"""The rails as an electric circuit: a leaky line between two ends, with shunts and breaks along it.

For a length L with rail resistance r and ballast resistance b, gamma = sqrt(r / b) and Z = sqrt(r b). Looking along
it toward a load R, the resistance is Z (R + Z tanh gamma L) / (Z + R tanh gamma L).
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from wayside.line.description import Rails

TEST_SHUNT_OHMS = 0.06
TRAIN_SHUNT_OHMS = 0.01
BREAK_OHMS = 1e9


class Defect(NamedTuple):
    """A resistance across the rails, or in series with them."""

    at_ft: float
    across_ohms: float = math.inf
    series_ohms: float = 0.0


@dataclass
class Condition:
    """What is wrong with one circuit. Distances are from its relay end."""

    ballast: float
    length: float
    defects: list[Defect] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)
    obstruction: str | None = None
    """Why no signal should clear into it."""

    coder_rate: float | None = None
    """The rate that a faulty coder sends in place of the right one; 0 is steady energy."""


def relay_amps(rails: Rails, ballast: float, length: float, defects: Iterable[Defect] = ()) -> float:
    """The current through a relay at distance 0 while the feed at distance `length` is on."""
    gamma, impedance = math.sqrt(rails.rail / ballast) / 1000, math.sqrt(rails.rail * ballast)
    volts, amps, here = rails.relay, 1.0, 0.0
    for at_ft, across_ohms, series_ohms in (*sorted(defects), Defect(length)):
        spread = min(gamma * (at_ft - here), 30.0)
        cosh, sinh = math.cosh(spread), math.sinh(spread)
        volts, amps = volts * cosh + amps * impedance * sinh, volts / impedance * sinh + amps * cosh
        amps += volts / across_ohms
        volts += amps * series_ohms
        here = at_ft
    return rails.volts / (volts + amps * rails.feed)
