"""The rails as an electric circuit: a leaky line between two ends, with shunts and breaks along it.

With rail resistance r and ballast resistance b, gamma = sqrt(r / b) and Z = sqrt(r b). Over a length L toward the feed,
V' = V cosh gamma L + I Z sinh gamma L and I' = (V / Z) sinh gamma L + I cosh gamma L. Foreign current is an even
electromotive force e along the rails, and the same equations then hold for I - e / r.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from wayside.line.format.description import Rails

TEST_SHUNT_OHMS = 0.06
TRAIN_SHUNT_OHMS = 0.01
FILM_OHMS = 2.0
"""A train's shunt through a film of sand that the voltage between the rails is too low to break down."""

BREAK_OHMS = 1e9
MULTIPLE_RELAY_SETTING = 0.75
"""A relay in multiple with the feed is set to this part of the voltage there when the circuit is empty and wet."""


class Defect(NamedTuple):
    """A resistance across the rails, or in series with them."""

    at_ft: float
    across_ohms: float = math.inf
    series_ohms: float = 0.0


class Network(NamedTuple):
    """One circuit at one moment, with a relay at distance 0 and a feed at distance `length`."""

    rails: Rails
    length: float
    ballast: float
    defects: tuple[Defect, ...] = ()
    foreign: float = 0.0
    """Volts for each 1,000 ft, driving current through the relay the right way."""

    def plus(self, *defects: Defect) -> "Network":
        return self._replace(defects=self.defects + defects)

    def turned(self) -> "Network":
        """The same rails, fed from the other end."""
        defects = tuple(defect._replace(at_ft=self.length - defect.at_ft) for defect in self.defects)
        return self._replace(defects=defects, foreign=-self.foreign)

    def relay_amps(self, feed_volts: float) -> float:
        def at_battery(amps: float, foreign: float) -> float:
            volts, amps = self._walk(amps, foreign, self.length)
            return volts + amps * self.rails.feed

        return (feed_volts - (at_battery(0, self.foreign) if self.foreign else 0)) / at_battery(1, 0)

    def measure(self, feed_volts: float, at_ft: float) -> tuple[float, float]:
        """The volts between the rails, and the amperes in them toward the relay, on the feed's side of a place."""
        return self._walk(self.relay_amps(feed_volts), self.foreign, at_ft)

    def resistance(self) -> float:
        """What the rails and the relay present to the feed."""
        volts, amps = self._walk(1, 0, self.length)
        return volts / amps

    def _walk(self, amps: float, foreign: float, to_ft: float) -> tuple[float, float]:
        rails = self.rails
        gamma, impedance = math.sqrt(rails.rail / self.ballast) / 1000, math.sqrt(rails.rail * self.ballast)
        volts, here, driven = amps * rails.relay, 0.0, foreign / rails.rail
        for at_ft, across_ohms, series_ohms in (*sorted(d for d in self.defects if d.at_ft <= to_ft), Defect(to_ft)):
            spread = min(gamma * (at_ft - here), 30.0)
            cosh, sinh = math.cosh(spread), math.sinh(spread)
            volts, amps = (
                volts * cosh + (amps - driven) * impedance * sinh,
                volts / impedance * sinh + (amps - driven) * cosh + driven,
            )
            amps += volts / across_ohms
            volts += amps * series_ohms
            here = at_ft
        return volts, amps


def train_ohms(network: Network) -> float:
    """How well a train shunts these rails. The voltage is lowest at the relay end."""
    rails = network.rails
    return FILM_OHMS if rails.film and network.relay_amps(rails.volts) * rails.relay < rails.film else TRAIN_SHUNT_OHMS


def multiple_relay_volts(rails: Rails, length: float) -> float:
    return MULTIPLE_RELAY_SETTING * Network(rails, length, rails.wet).measure(rails.volts, length)[0]


def leak_amps(source: Network, victim: Network, joint_ohms: float) -> float:
    """The current that one circuit's feed drives through broken-down joints and the next circuit's relay."""
    load = in_multiple(victim.rails.relay, victim.turned().resistance())
    at_joint = in_multiple(source.resistance(), joint_ohms + load)
    volts = source.rails.volts * at_joint / (at_joint + source.rails.feed)
    return volts * load / (joint_ohms + load) / victim.rails.relay


def in_multiple(first_ohms: float, second_ohms: float) -> float:
    return 1 / (1 / first_ohms + 1 / second_ohms)


@dataclass
class Condition:
    """What the faults have done to one circuit."""

    network: Network
    troubles: list[str] = field(default_factory=list)
    obstruction: str | None = None
    """Why no signal should clear into it."""

    coder_rate: float | None = None
    """The rate that a faulty coder sends in place of the right one; 0 is steady energy."""

    train_ohms: float | None = None
    joint_ohms: float | None = None
    """The resistance of the joints at its relay end, if they have broken down."""
