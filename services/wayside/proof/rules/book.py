"""What the rules need of a line: the monitor's own reading of the track plan, and its allowances."""

from collections.abc import Callable, Collection, Iterable
from functools import cache
from itertools import groupby
from typing import NamedTuple

from wayside.line.plan import Plan
from wayside.line.track.network import Circuit, Segment, Signal, Way
from wayside.monitor.allowance import Allowance
from wayside.monitor.route_rules import Reach, RouteRules
from wayside.monitor.scene import Scene
from wayside.monitor.signal_rules import SignalRules
from wayside.proof.claims import Claim
from wayside.proof.model.model import Model
from wayside.proof.model.paths import each_lie
from wayside.proof.model.troubles import Weather
from wayside.proof.solving.logic import Bit

Lies = dict[str, bool]
"""The facing points on a path, each with whether it lies reverse."""


class Hazard(NamedTuple):
    """One way in which a claim could be broken."""

    sort: str
    """What it has in common with breaches elsewhere, whose proofs will be much like its own."""

    step: Bit
    """The step of the model that must be shown to be unreachable."""


class Obligation(NamedTuple):
    claim: Claim
    house: str
    breaches: Callable[[Model], Iterable[Hazard]]


class Book:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.scene = Scene(plan.track)
        self.routes = RouteRules(plan, self.scene)
        self.signals = SignalRules(self.scene)
        self.blocks = cache(self._find_blocks)
        self.reaches = cache(self._find_reaches)
        self._claimants: dict[Segment, dict[Signal, None]] = {}
        for signal in self.routes.absolute.values():
            ways = [way for _, block in self.blocks(signal) for way in block]
            ways += [way for _, reach in self.reaches(signal) for way in reach.values()]
            for way in ways:
                self._claimants.setdefault(way.segment, {})[signal] = None

    def others_over(self, signal: Signal, segments: Iterable[Segment], afar: bool) -> list[Signal]:
        """Those of another house, or else of its own."""
        others = (each for each in self.leading_over(segments) if each is not signal)
        return [each for each in others if (each.house != signal.house) == afar]

    def leading_over(self, segments: Iterable[Segment]) -> list[Signal]:
        """The absolute signals that can lead over or across some track."""
        return list(dict.fromkeys(each for one in with_crossings(segments) for each in self._claimants.get(one, ())))

    def reaction_ms(self, model: Model, signal: Signal, circuits: Collection[Circuit]) -> int:
        allowance = Allowance(self.plan, 0)
        allowance.trouble(0, [signal.house] if model.weather is Weather.LINK else [])
        return allowance.reaction_ms(signal.name, [each.name for each in circuits], 0)

    def _find_blocks(self, signal: Signal) -> list[tuple[Lies, list[Way]]]:
        return list(each_lie(lambda switches: list(signal.ahead.block(switches))))

    def _find_reaches(self, signal: Signal) -> list[tuple[Lies, Reach]]:
        return list(each_lie(lambda switches: self.routes.reach(signal, switches)))


def circuits_of(ways: Iterable[Way]) -> list[Circuit]:
    return list(dict.fromkeys(way.segment.circuit for way in ways))


def by_circuit(ways: Iterable[Way]) -> list[list[Way]]:
    """A path, cut at its joints."""
    return [list(own) for _, own in groupby(ways, lambda way: way.segment.circuit)]


def with_crossings(segments: Iterable[Segment]) -> list[Segment]:
    return list(dict.fromkeys(each for segment in segments for each in (segment, *segment.crossing)))
