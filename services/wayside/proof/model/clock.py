"""Time in the model.

A step is either an event or a part of the settling after one. At an event, time passes and then things happen: trains
and levers move, faults come and go, slow relays finish. Quick relays then move until none wants to, and only then can
there be another event. So the model has no clock. It knows only which waits are running.

Ordinary relays move together, on a beat. Quicker ones move at every step, and any number of steps may come between two
beats, so they may get ahead of the others or keep pace with them.
"""

from collections.abc import Collection
from enum import Enum
from typing import NamedTuple

from wayside.proof.scenario import Event, TimeRuns
from wayside.proof.solving.logic import Bit, all_of, any_of
from wayside.proof.solving.system import Latch, System, Wait, WaitShape

BEAT_MS = 100
QUICK_MS = 2 * BEAT_MS
"""A relay that moves in this time or less is quick."""

SETTLING_MS = 100
"""Slow relays that one event starts are taken to start within this time of one another."""


PICKING_UP, DROPPING = "picking up", "dropping"


class UnmodelledError(Exception):
    """A circuit that the model cannot express. Claims that depend on it stay undecided."""


class Happening(NamedTuple):
    when: Bit
    event: Event


class Mover(Enum):
    """What an event comes from. Any number of things may happen in one event, if they have the same mover."""

    TIME = (False, False)
    OPERATORS = (False, True)
    TRAINS = (True, False)
    TROUBLE = (True, True)


class ModelClock:
    def __init__(self, system: System) -> None:
        self.system, self.event = system, system.event
        self.happenings: dict[Latch, list[Happening]] = {}
        self._memories: dict[tuple[int, int], Bit] = {}
        self._lengths: dict[int, tuple[Bit, Bit]] = {}
        digits = [system.choice(f"mover {number}") for number in (1, 2)]
        self.events = {
            mover: all_of([self.event, *(bit if on else ~bit for bit, on in zip(digits, mover.value, strict=True))])
            for mover in Mover
        }

    def may(self, mover: Mover, name: str) -> Bit:
        """Something that can happen at any event."""
        return self.events[mover] & self.system.choice(name)

    def settles(self, latch: Latch, restless: Bit, ms: int) -> Bit:
        """The step at which something quick moves. There is no event until it has."""
        if restless.never:
            return restless
        latch.restless |= restless
        latch.requires.append(~(self.event & restless))
        if ms <= BEAT_MS // 2:
            return restless
        beat = restless & self.system.beat
        if ms < BEAT_MS * 3 // 2:
            return beat
        due = self.system.latch(f"{latch.name} is on its way", "due", lambda it: restless & (it.bit ^ beat))
        return beat & self.system.minor(due)

    def tell(self, latch: Latch, when: Bit, event: Event) -> None:
        self.happenings.setdefault(latch, []).append(Happening(when, event))

    def wait(self, latch: Latch, running: Bit, sort: str, least_ms: int, most_ms: float, once: bool = False) -> Bit:
        """The event at which a wait ends. Waits of different lengths end together only by chance, and here never."""
        name = f"{latch.name} {sort}"
        if least_ms not in self._lengths:
            choice = self.system.choice(f"waits of {least_ms} ms may end")
            self._lengths[least_ms] = choice, choice & ~any_of(other for other, _ in self._lengths.values())
        trigger, (length, only_that_length) = self.system.choice(f"{name} finishes"), self._lengths[least_ms]
        ends = running & self.events[Mover.TIME] & only_that_length & trigger
        if not running.never:
            outcome = ~latch.bit if sort == DROPPING else latch.bit
            latch.waits.append(
                Wait(
                    name,
                    WaitShape(sort, least_ms, most_ms, once),
                    running,
                    ends,
                    frozenset((trigger.variable, length.variable)),
                    outcome,
                )
            )
            self.tell(latch, ends, TimeRuns(latch.name, least_ms))
        return ends

    def anything(self, mover: Mover, name: str, role: str, places: Collection[str], told: Event | None = None) -> Bit:
        """Something outside that may come and go at any event."""

        def rule(latch: Latch) -> Bit:
            changes = self.may(mover, f"{name} changes")
            if told:
                self.tell(latch, changes & ~latch.bit, told)
            return latch.bit ^ changes

        return self.system.minor(self.system.latch(name, role, rule, places, at_rest=False))

    def was(self, bit: Bit, name: str) -> Bit:
        """How something stood just before the last event. Before the first, it is off."""
        if (key := (bit.code, 0)) not in self._memories:
            before = self.system.latch(f"{name}, before", "before", lambda latch: self.event.choose(bit, latch.bit))
            self._memories[key] = self.system.minor(before)
        return self._memories[key]

    def rises(self, bit: Bit, name: str) -> Bit:
        """Whether the last event, once all had settled, made something so."""
        return bit if bit.never else self.event & bit & self.was(~bit, f"not {name}")

    def has_lasted(self, bit: Bit, ms: int, name: str) -> Bit:
        """Whether something has been so without a break for a time."""
        if bit.never:
            return bit
        if (key := (bit.code, ms)) not in self._memories:
            self._memories[key] = self.system.latch(
                f"{name} for {ms / 1000:g} s",
                "lasting",
                lambda latch: bit & (latch.bit | self.wait(latch, bit & ~latch.bit, "lasting", ms, ms)),
            )
        return bit & self._memories[key]
