"""The interface between a location and whatever runs it."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from wayside.fault import Fault
from wayside.parsing.units import NEVER
from wayside.request.answers import Reading as Reading
from wayside.request.request import Answer, Request
from wayside.request.responder import Responder
from wayside.wire.telegram import Changes

Journal = Callable[[int, str, Reading], None]
"""Is told the time, the address and the new reading of everything that changes."""


class Cause(NamedTuple):
    """One link in the answer to `why`: what is so here, and whom to ask about what next."""

    text: str
    location: str | None = None
    topic: str | None = None
    opening: str = ""
    """The words with which `text` states its subject. If that is all, and the line before said so, it is left out."""

    more: Sequence[str] = ()
    """Further lines about the same subject."""

    past: str = ""
    """What last moved the subject, to be told only if it turns out to be part of a ring."""

    rejoins: str | None = None
    """The subject of an earlier link, if this one depends on it and so closes a ring."""


class Inquiry(NamedTuple):
    """A topic to be explained, and where the answer to `why` has been so far."""

    topic: str
    told: Sequence[str] = ()
    """The subjects of the links before. None may be given as a reason."""

    led_back: Sequence[str] = ()
    """Subjects that an earlier try found to be in a ring. Any other reason is better."""

    clock_ms: int = 0
    """The time of day at which the run began."""


def subject_of(topic: str) -> str:
    """One name for all the topics that get the same answer: a switch in any position, a circuit and its relay end."""
    return topic.partition("=")[0].removesuffix(":relay")


class Location(Responder):
    """It is given telegrams and the time, and leaves telegrams in `outbox` and its next `deadline`.

    Time never runs backward from one call to the next. This base class is a location with nothing in it.
    """

    def __init__(self, name: str, peers: Sequence[str] = ()) -> None:
        self.name = name
        self.peers = peers
        self.silent = set(peers)
        """The peers whose lease has lapsed, or who have never been heard."""

        self.connected_ms: int | None = None
        """When a silent peer was last heard again."""

        self.outbox: dict[str, Changes] = {}
        self.deadline = NEVER
        self.journal: Journal | None = None
        self.journal_only: tuple[str, ...] = ("",)
        """What the addresses that the journal wants start with."""

    def start(self, now: int) -> None:
        """Come into service."""

    def advance(self, now: int) -> None:
        """Do everything that is due by now."""

    def receive(self, now: int, changes: Changes) -> None:
        """Take in the wires that one peer has changed. They change together."""

    def afflict(self, now: int, faults: Sequence[Fault]) -> None:
        """Suffer those of the line's faults that are this location's, and no others."""

    def read(self, now: int, address: str) -> Reading:
        raise KeyError(address)

    def explain(self, now: int, topic: str) -> Cause:
        raise KeyError(topic)

    def inquire(self, now: int, inquiry: Inquiry) -> Cause:
        """Only a location whose causes can run in a ring needs more of an inquiry than its topic."""
        return self.explain(now, inquiry.topic)

    def command(self, now: int, request: Request[Answer]) -> Answer:
        """Answer a request that only this kind of location knows, by the method that is marked as its handler."""
        return self.ask(request)

    def unsettled(self) -> bool:
        """Whether something here is still on its way."""
        return False

    def fronts(self) -> dict[str, bool | float]:
        return {}

    def buzzing(self) -> list[str]:
        """The relays here that will not come to rest."""
        return []

    def checkpoint(self, now: int) -> Any:
        """Whatever is physical here, and so outlasts the process. Relays are not: they start down."""
        return None

    def because_of_silence(self, peer: str) -> Cause:
        return Cause(f"{self.name} hears nothing from {peer}, and silence is no energy", peer, f"location/{peer}")
