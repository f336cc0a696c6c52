"""One party's post: it numbers and seals what goes out, and accepts only what is authentic, its own, fresh and new."""

from typing import Any

from wayside.wire.envelope import Envelope, RejectedError, seal, unseal

REFRESH_MS = 500
"""How often the state of every link is sent again."""

LEASE_MS = 4500
"""How long after it was sent a telegram is believed. Eight refreshes in a row may be lost."""

STALE_MS = 2500
"""The oldest telegram that is accepted, so that one which is accepted still has some of its lease to run."""


class Post:
    def __init__(self, name: str, key: bytes, incarnation: int, stale_ms: int = STALE_MS) -> None:
        self.name = name
        self._key = key
        self._incarnation = incarnation
        self._stale_ms = stale_ms
        self._sequence = 0
        self._latest: dict[str, tuple[int, int, int]] = {}
        self._sweep_at = 256

    def send(self, now: int, destination: str, body: Any) -> bytes:
        self._sequence += 1
        return seal(Envelope(self.name, destination, self._incarnation, self._sequence, now, body), self._key)

    def open(self, frame: bytes) -> Envelope:
        """Check who sealed a frame, and for whom. Raises RejectedError."""
        envelope = unseal(frame, self._key)
        if envelope.destination != self.name:
            raise RejectedError("misaddressed", envelope.source)
        return envelope

    def admit(self, now: int, envelope: Envelope) -> None:
        """Check that an envelope is fresh, and later than all before it from its sender. Raises RejectedError."""
        source, rank = envelope.source, (envelope.incarnation, envelope.sequence)
        latest = self._latest.get(source)
        if latest and rank <= latest[:2]:
            raise RejectedError("repeated" if rank == latest[:2] else "out_of_order", source)
        if abs(now - envelope.time_ms) > self._stale_ms:
            raise RejectedError("stale", source)
        self._latest[source] = (*rank, envelope.time_ms)
        if len(self._latest) > self._sweep_at:
            # Whatever a long-silent sender sent is stale by now, so its numbers need not be kept.
            self._latest = {name: each for name, each in self._latest.items() if now - each[2] <= self._stale_ms}
            self._sweep_at = max(256, 2 * len(self._latest))
