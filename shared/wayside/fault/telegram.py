"""Faults of a location's telegrams. Each works on raw frames, just before the receiver checks them."""

import random
from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field

from wayside.fault.fault import Fault
from wayside.line.plan import BUS, FIELD, Plan
from wayside.parsing.errors import BadInputError, unknown
from wayside.parsing.form import Keyword
from wayside.parsing.units import Duration
from wayside.wire.envelope import counterfeit
from wayside.wire.post import REFRESH_MS

Copies = list[tuple[int, bytes]]
"""The frames that will arrive in place of one that was sent, each with its delay."""


def _fraction(given: object) -> object:
    return float(given[:-1]) / 100 if isinstance(given, str) and given.endswith("%") else given


Fraction = Annotated[float, BeforeValidator(_fraction), Field(ge=0, le=1)]


@dataclass
class Wiretap:
    """What is known at the place where one link is being tampered with."""

    chance: random.Random
    recorded: bytes
    """The first frame that passed after the trouble began."""

    now: int = 0


class TelegramFault(Fault):
    targets = "location"
    traceable = False
    outage = True
    injects: ClassVar[bool] = False
    """Whether it adds frames of its own, which other faults then leave alone."""

    stops_or_delays: ClassVar[bool] = True

    direction: Keyword[Literal["both", "in", "out"]] = Field(default="both", description="in, out or both; both")
    peer: str | None = Field(default=None, description="only the link with this location; every link")

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if self.peer and f"location/{self.peer}" not in addresses:
            raise BadInputError(unknown("peer", self.peer, plan.houses))

    @property
    def holds_up(self) -> str | None:
        """Every link has the field at one end, so a fault on just one of them is that of the house at the other."""
        if not self.stops_or_delays:
            return None
        return self.peer if self.peer and self.name in (FIELD, BUS) else self.name

    def touches(self, source: str, destination: str) -> bool:
        if self.name == BUS:
            return self.peer in (None, source, destination)
        inward = destination == self.name and self.direction != "out" and self.peer in (None, source)
        return inward or (source == self.name and self.direction != "in" and self.peer in (None, destination))

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        raise NotImplementedError


class Partition(TelegramFault):
    """The location is cut off from the bus."""

    kind = "partition"

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return []


class Loss(TelegramFault):
    """Telegrams are lost at random."""

    kind = "loss"
    rate: Fraction = Field(default=0.1, description="the share lost; 10%")

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return [copy for copy in copies if tap.chance.random() >= self.rate]


class Delay(TelegramFault):
    """Every telegram arrives late."""

    kind = "delay"
    by: Annotated[Duration, Field(le=3_600_000)] = Field(default=5000, description="how late; 5s")

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return [(delay + self.by, frame) for delay, frame in copies]


class Duplicate(TelegramFault):
    """Telegrams arrive twice."""

    kind = "duplicate"
    stops_or_delays = False
    rate: Fraction = Field(default=1, description="the share repeated; 100%")

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return copies + [copy for copy in copies if tap.chance.random() < self.rate]


class Reorder(TelegramFault):
    """Telegrams are held back until the next has overtaken them."""

    kind = "reorder"
    rate: Fraction = Field(default=0.5, description="the share held back; 50%")

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return [(delay + (tap.chance.random() < self.rate) * REFRESH_MS * 3 // 2, frame) for delay, frame in copies]


class Corrupt(TelegramFault):
    """One bit of a telegram is turned over."""

    kind = "corrupt"
    rate: Fraction = Field(default=1, description="the share damaged; 100%")

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return [(delay, self._flip(frame, tap.chance)) for delay, frame in copies]

    def _flip(self, frame: bytes, chance: random.Random) -> bytes:
        if chance.random() >= self.rate:
            return frame
        damaged = bytearray(frame)
        damaged[int(chance.random() * len(frame))] ^= 1 << chance.randrange(8)
        return bytes(damaged)


class Replay(TelegramFault):
    """A true telegram is recorded, and played back after each later one."""

    kind = "replay"
    injects = True
    stops_or_delays = False

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return [*copies, (0, tap.recorded)]


class Forge(TelegramFault):
    """An impostor with no key keeps saying, in fresh telegrams, that nothing has changed."""

    kind = "forge"
    injects = True
    stops_or_delays = False

    def tamper(self, copies: Copies, tap: Wiretap) -> Copies:
        return [*copies, (0, counterfeit(tap.recorded, tap.now, tap.chance.randbytes(32)))]
