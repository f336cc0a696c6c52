"""One outage of a house's link, or of every link. What was last heard is held until the lease lapses."""

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import TypeVar

from wayside.fault import Spec
from wayside.line.plan import FIELD
from wayside.proof.model.clock import SETTLING_MS, ModelClock, Mover
from wayside.proof.model.energies import gather, only_while
from wayside.proof.model.troubles import GROUP
from wayside.proof.scenario import FaultIsRepaired, FaultStrikes
from wayside.proof.solving.logic import FALSE, Bit
from wayside.proof.solving.system import Latch
from wayside.wire.post import LEASE_MS, REFRESH_MS

T = TypeVar("T", bound=Hashable)

DIRECTIONS = ("in", "out", "both")


class Links:
    """A pause is an outage both ways. A kill is one in which the house also loses its relays and what it had heard."""

    def __init__(self, clock: ModelClock, can_fail: bool) -> None:
        self._clock, self.can_fail = clock, can_fail
        self._struck: dict[str, Bit] = {}
        system = clock.system
        self._only_in, self._only_out, self._kills = (
            system.minor(system.setting(f"the outage is {sort}", sort, "outage"))
            for sort in ("inward", "outward", "a kill")
        )
        self._begun = system.latch("the outage has begun", "begun", lambda latch: latch.bit | self._begins)
        self.out = system.latch("the outage is on", "out", lambda latch: self._begins | (latch.bit & ~self._ends))
        self._lapsed = system.latch("the lease", "lease", self._lapse)
        for bit in (self._begun, self.out, self._lapsed):
            system.minor(bit)
        self.directions = dict(
            zip(DIRECTIONS, (self._only_in, self._only_out, ~self._only_in & ~self._only_out), strict=True)
        )
        """As a house sees them. Every run is of one."""

    def wiped(self, house: str) -> Bit:
        return self._chosen(house) & self._kills & self.out if self.can_fail else FALSE

    def over_for(self, ms: int) -> Bit:
        return self._clock.has_lasted(self._begun & ~self.out, ms, "the outage is over")

    def heard(self, house: str, name: str, values: Mapping[T, Bit]) -> dict[T, Bit]:
        """What a house has of something that the field is sending."""
        return self._carried(house, f"{name} as {house} heard it", values, ~self._only_out)

    def sent(self, house: str, name: str, values: Mapping[T, Bit]) -> dict[T, Bit]:
        """What the field has of something that a house is sending."""
        return self._carried(house, f"{name} as {house} sent it", values, ~self._only_in)

    def _carried(self, house: str, name: str, values: Mapping[T, Bit], this_way: Bit) -> dict[T, Bit]:
        if not self.can_fail:
            return dict(values)
        struck = (self._chosen(house) | (self._chosen(FIELD) & ~self._kills)) & this_way
        cut, stale = struck & self.out, struck & self.out & ~self._lapsed
        system, cases = self._clock.system, list(only_while(values, ~cut).items())
        for value, condition in values.items():

            def hold(latch: Latch, condition: Bit = condition) -> Bit:
                return self._begun.choose(latch.bit, self._begins & condition)

            held = system.latch(f"{name}, {value}", f"held {value}", hold, (house,))
            cases.append((value, stale & (system.minor(held) if len(values) == 1 else held)))
        return gather(cases)

    def _chosen(self, location: str) -> Bit:
        if location not in self._struck:
            chosen = self._struck[location] = self._clock.system.setting(f"outage of {location}", "outage", GROUP)
            latch, target = (
                self._clock.system.latches[self._clock.system.minor(chosen).variable],
                f"location/{location}",
            )
            inward, outward = ("out", "in") if location == FIELD else ("in", "out")
            faults: list[tuple[Bit, Spec]] = [
                (self._kills, {"kind": "kill"}),
                (self._only_in, {"kind": "partition", "direction": inward}),
                (self._only_out, {"kind": "partition", "direction": outward}),
                (~self._kills & ~self._only_in & ~self._only_out, {"kind": "partition"}),
            ]
            for sort, fault in faults:
                self._clock.tell(latch, chosen & sort & self._begins, FaultStrikes(fault | {"target": target}))
                self._clock.tell(latch, chosen & sort & self._ends, FaultIsRepaired(fault | {"target": target}))
        return self._struck[location]

    @cached_property
    def _begins(self) -> Bit:
        return self._clock.may(Mover.TROUBLE, "the outage begins") & ~self._begun

    @cached_property
    def _ends(self) -> Bit:
        return self._clock.may(Mover.TROUBLE, "the outage ends") & self.out

    def _lapse(self, latch: Latch) -> Bit:
        running = self.out & ~latch.bit
        return latch.bit | self._clock.wait(
            latch, running, "lapsing", LEASE_MS - REFRESH_MS, LEASE_MS + SETTLING_MS, once=True
        )
