"""A location with its links: leases, the checks on each frame, and the faults done to frames.

An endpoint has no socket or clock, and is the same under every runtime. Each frame holds the whole state of its link,
so a lost one costs only time.
"""

import random
from collections import Counter
from collections.abc import Sequence
from heapq import heappop, heappush
from typing import Any, cast

from wayside.fault import Fault
from wayside.fault.telegram import Copies, TelegramFault, Wiretap
from wayside.location.location import Cause, Inquiry, Location, Reading
from wayside.parsing.units import NEVER
from wayside.request.answers import Fronts, Health
from wayside.request.decoding import decode
from wayside.request.internal import CheckHealth, ExplainTopic, ReadAddresses, ReadContacts, TakeCheckpoint
from wayside.request.request import Answer, Request
from wayside.request.responder import Responder
from wayside.wire.envelope import REASONS, Envelope, RejectedError, claimed_source
from wayside.wire.post import LEASE_MS, Post
from wayside.wire.telegram import Changes, Wires, pack, unpack

_MOST_HELD = 10_000
"""Frames that a fault is delaying. Past this they are lost, so that a long delay cannot use up the memory."""

_STRANGER = "a stranger"


class Link:
    __slots__ = ("direct", "expires", "faults", "heard", "heard_body", "sent", "sent_at_ms", "sent_body", "tap")

    def __init__(self) -> None:
        self.sent: Changes = {}
        self.sent_at_ms = 0
        self.heard: Wires = {}
        self.sent_body: bytes | None = None
        self.heard_body: bytes | None = None
        """`sent` and `heard` as they travel. Nearly every frame is a refresh, and need not be packed or read anew."""

        self.expires = NEVER
        self.faults: list[TelegramFault] = []
        self.tap: Wiretap | None = None
        self.direct: LinkEndpoint | None = None
        """The peer, while the embedded runtime hands it changes with no frames. Its `heard` is then not kept."""

    def catch_up(self, sender: "Link") -> None:
        """Take as heard all that was handed over with no frames."""
        self.heard, self.heard_body = sender.live(), None

    def live(self) -> Wires:
        return {wire: energy for wire, energy in self.sent.items() if energy is not None}


class LinkEndpoint(Responder):
    def __init__(self, location: Location, key: bytes, incarnation: int, seed: int) -> None:
        self.location = location
        self.name = location.name
        self.links = {peer: Link() for peer in location.peers}
        self.now_ms = 0
        self.accepted = 0
        self._post = Post(self.name, key, incarnation)
        self._seed = seed
        self._rejected: Counter[tuple[str, str]] = Counter()
        self._lapses = 0
        self._held: list[tuple[int, int, bytes]] = []
        self._arrivals = 0
        self._due_ms = NEVER
        """No lease lapses, and no held frame arrives, before this."""

    @property
    def deadline(self) -> int:
        due_ms = self.location.deadline
        return due_ms if due_ms < self._due_ms else self._due_ms

    def start(self, now_ms: int, faults: Sequence[Fault]) -> None:
        self.now_ms = now_ms
        self.afflict(now_ms, faults)
        self.location.start(now_ms)

    def afflict(self, now_ms: int, faults: Sequence[Fault]) -> None:
        self.advance(now_ms)
        on_frames = sorted((each for each in faults if isinstance(each, TelegramFault)), key=lambda each: each.injects)
        for peer, link in self.links.items():
            link.faults = [fault for fault in on_frames if fault.touches(peer, self.name)]
            link.tap = link.tap if link.faults else None
        self.location.afflict(self.now_ms, faults)

    def advance(self, now_ms: int) -> None:
        while self._due_ms <= now_ms:
            self.now_ms = max(self.now_ms, self._due_ms)
            while self._held and self._held[0][0] <= self.now_ms:
                self._check(self.now_ms, heappop(self._held)[2])
            for peer, link in self.links.items():
                if link.expires <= self.now_ms:
                    self._lapse(peer, link)
            self._due_ms = min(
                [link.expires for link in self.links.values()] + [due_ms for due_ms, _, _ in self._held[:1]]
            )
        if now_ms > self.now_ms:
            self.now_ms = now_ms
        if self.location.deadline <= self.now_ms:
            self.location.advance(self.now_ms)

    def hear(self, now_ms: int, frame: bytes) -> tuple[str, int] | None:
        """Take a frame off the bus. If it is a true one, say who sent it and how long it was on its way."""
        try:
            envelope = self._post.open(frame)
        except RejectedError as error:
            self._reject(now_ms, error)
            return None
        source = envelope.source
        if (link := self.links.get(source)) and link.faults:
            self.advance(min(now_ms, envelope.time_ms))
            self._tamper(now_ms, link, frame, envelope)
        else:
            self._check(now_ms, frame, envelope)
        return source, now_ms - envelope.time_ms

    def take(self, now_ms: int, changes: Changes) -> None:
        """Give the location what has changed on one link."""
        self.now_ms = now_ms
        self.accepted += 1
        self.location.receive(now_ms, changes)

    def trust(self, peer: str, until_ms: int) -> None:
        """Believe what was last heard from a peer until then."""
        self.links[peer].expires = until_ms
        if peer in self.location.silent:
            self.location.silent.remove(peer)
            self.location.connected_ms = self.now_ms
        self._due_ms = min(self._due_ms, until_ms)

    def collect(self) -> dict[str, Changes]:
        """Whatever the location has to tell each peer."""
        location = self.location
        outbox, location.outbox = location.outbox, {}
        for peer, changes in outbox.items():
            link = self.links[peer]
            link.sent_at_ms = self.now_ms
            link.sent.update(changes)
            link.sent_body = None
            if location.journal and "" in location.journal_only:
                wires = {wire: str(energy or "no energy") for wire, energy in changes.items()}
                location.journal(self.now_ms, f"telegram/{self.name}", {"to": peer, "wires": wires})
        return outbox

    def frame(self, now_ms: int, peer: str) -> bytes:
        link = self.links[peer]
        if link.sent_body is None:
            link.sent_body = pack(link.live())
        return self._post.send(now_ms, peer, link.sent_body)

    def answer(self, now_ms: int, verb: str, arguments: dict[str, Any]) -> Any:
        """Answer a request as it has come from the request handler."""
        return self.ask_at(now_ms, decode(verb, arguments))

    def ask_at(self, now_ms: int, request: Request[Answer]) -> Answer:
        self.advance(now_ms)
        return self.ask(request)

    def pass_on(self, request: Request[Answer]) -> Answer:
        return self.location.command(self.now_ms, request)

    @ReadAddresses.handler
    def _read(self, request: ReadAddresses) -> list[Reading]:
        location, now_ms = self.location, self.now_ms
        return [
            self._counts() if address.startswith("location/") else location.read(now_ms, address)
            for address in request.addresses
        ]

    @ExplainTopic.handler
    def _explain(self, request: ExplainTopic) -> Cause:
        return self.location.inquire(self.now_ms, Inquiry(**request.arguments))

    @ReadContacts.handler
    def _contacts(self, request: ReadContacts) -> Fronts:
        return self.location.fronts()

    @TakeCheckpoint.handler
    def _checkpoint(self, request: TakeCheckpoint) -> Any:
        return self.location.checkpoint(self.now_ms)

    @CheckHealth.handler
    def _health(self, request: CheckHealth) -> Health:
        return cast(Health, self._counts()) | {
            "rejections": [
                {"from": source, "reason": reason, "count": count}
                for (source, reason), count in sorted(self._rejected.items())
            ],
            "silent": sorted(self.location.silent),
            "buzzing": self.location.buzzing(),
            "unsettled": self.location.unsettled(),
        }

    def _counts(self) -> Reading:
        reasons = dict.fromkeys(REASONS, 0)
        for (_, reason), count in self._rejected.items():
            reasons[reason] += count
        return {"accepted": self.accepted, "rejected": self._rejected.total(), "lapses": self._lapses, **reasons}

    def _tamper(self, now_ms: int, link: Link, frame: bytes, envelope: Envelope) -> None:
        peer = envelope.source
        link.tap = tap = link.tap or Wiretap(random.Random(f"{self._seed}/{peer}/{self.name}"), frame)
        tap.now = now_ms
        copies: Copies = [(0, frame)]
        for fault in link.faults:
            copies = fault.tamper(copies, tap)
        for delay_ms, copy in copies:
            if not delay_ms:
                self._check(now_ms, copy, envelope if copy is frame else None)
            elif len(self._held) < _MOST_HELD:
                self._arrivals += 1
                heappush(self._held, (now_ms + delay_ms, self._arrivals, copy))
                self._due_ms = min(self._due_ms, now_ms + delay_ms)

    def _check(self, now_ms: int, frame: bytes, envelope: Envelope | None = None) -> None:
        try:
            envelope = envelope or self._post.open(frame)
            peer = envelope.source
            if peer not in self.links:
                raise RejectedError("misaddressed", peer)
            self._post.admit(now_ms, envelope)
            link, body = self.links[peer], envelope.body
            wires = link.heard if link.heard_body is not None and body == link.heard_body else unpack(body)
        except RejectedError as error:
            self._reject(now_ms, error)
            return
        except ValueError:
            self._reject(now_ms, RejectedError("malformed", claimed_source(frame)))
            return
        # A telegram takes effect as of when it was sent, where it can, so that the clock's speed matters less.
        if (sent_ms := min(now_ms, envelope.time_ms)) > self.now_ms:
            self.advance(sent_ms)
        heard, link.heard, link.heard_body = link.heard, wires, body
        self.trust(peer, sent_ms + LEASE_MS)
        if wires is heard:
            self.accepted += 1
            return
        changes: Changes = {wire: None for wire in heard if wire not in wires}
        changes |= {
            wire: energy for wire, energy in wires.items() if (was := heard.get(wire)) is not energy and was != energy
        }
        self.take(self.now_ms, changes)

    def _lapse(self, peer: str, link: Link) -> None:
        link.expires = NEVER
        self._lapses += 1
        self.location.silent.add(peer)
        dead: Changes = dict.fromkeys(link.heard)
        link.heard, link.heard_body = {}, None
        self.location.receive(self.now_ms, dead)
        if self.location.journal:
            self.location.journal(self.now_ms, f"telegram/{self.name}", {"lapsed": peer})

    def _reject(self, now_ms: int, error: RejectedError) -> None:
        """Names that a frame only claims are not kept, and a flood is logged ever more rarely."""
        key = (error.source if error.source in self.links else _STRANGER, error.reason)
        self._rejected[key] += 1
        if self.location.journal and (count := self._rejected[key]).bit_count() == 1:
            self.location.journal(now_ms, f"telegram/{self.name}", {"rejected": key[1], "from": key[0], "count": count})
