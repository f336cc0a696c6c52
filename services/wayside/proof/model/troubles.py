"""The one thing that may go wrong in a run. It is chosen before the first step, and then comes and goes at will."""

from enum import StrEnum
from functools import cached_property

from wayside.fault import Spec
from wayside.proof.model.clock import ModelClock, Mover
from wayside.proof.scenario import FaultIsRepaired, FaultStrikes
from wayside.proof.solving.logic import FALSE, Bit
from wayside.proof.solving.system import Latch
from wayside.trial.faults import label

GROUP = "trouble"


class Weather(StrEnum):
    """The sorts of trouble, each of which has a model of its own."""

    NONE = "none"
    POWER = "power"
    FAULT = "fault"
    """Any one right-side fault, of which a loss of power is one."""

    LINK = "link"
    AFTERMATH = "aftermath"
    """An outage again, but judged only once it is long over, and so with no allowance for it."""


class Troubles:
    def __init__(self, clock: ModelClock, weather: Weather) -> None:
        self._clock, self._weather = clock, weather
        self._chosen: dict[str, Bit] = {}

    def admits(self, kind: str) -> bool:
        return self._weather is Weather.FAULT or (self._weather is Weather.POWER and kind == "power-loss")

    def present(self, kind: str, target: str, **settings: str) -> Bit:
        """Whether this fault is on the line now."""
        if not self.admits(kind):
            return FALSE
        fault: Spec = {"kind": kind, "target": target, **settings}
        if (name := label(fault)) not in self._chosen:
            chosen = self._chosen[name] = self._clock.system.setting(name, kind, GROUP)
            latch = self._clock.system.latches[chosen.variable]
            latch.minor = kind != "relay-open"
            self._clock.tell(latch, chosen & self._changes & ~self.under_way, FaultStrikes(fault))
            self._clock.tell(latch, chosen & self._changes & self.under_way, FaultIsRepaired(fault))
        return self._chosen[name] & self.under_way

    @cached_property
    def under_way(self) -> Bit:
        def rule(latch: Latch) -> Bit:
            return latch.bit ^ self._changes

        return self._clock.system.minor(self._clock.system.latch("the fault is on", "trouble", rule))

    @cached_property
    def _changes(self) -> Bit:
        return self._clock.may(Mover.TROUBLE, "the fault comes or goes")
