"""The one envelope in which everything travels, and its keyed digest.

A frame is `destination NUL source NUL digest payload`. The names stand in clear so that the bus can route by prefix
and a receiver can say whom a bad frame claimed to be from. The digest covers them too, and is checked before a byte of
the payload is decoded.
"""

import hashlib
import hmac
from typing import Any

import msgpack
from pydantic import BaseModel, ConfigDict

VERSION = 1
KEY_BYTES = 32
DIGEST_BYTES = 16


class Envelope(BaseModel):
    model_config = ConfigDict(frozen=True, strict=True)

    source: str
    destination: str
    incarnation: int
    """Rises each time that the sender starts."""

    sequence: int
    time_ms: int
    body: Any


class RejectedError(Exception):
    """A frame was dropped. `source` is only what it claimed."""

    def __init__(self, reason: str, source: str = "") -> None:
        super().__init__(reason, source)
        self.reason, self.source = reason, source


REASONS = ("malformed", "unauthentic", "misaddressed", "repeated", "out_of_order", "stale")
"""Why a frame may be dropped."""


def topic(destination: str) -> bytes:
    return destination.encode() + b"\0"


def _digest(key: bytes, names: bytes, payload: bytes) -> bytes:
    return hashlib.blake2b(names + payload, key=key, digest_size=DIGEST_BYTES).digest()


def seal(envelope: Envelope, key: bytes) -> bytes:
    names = topic(envelope.destination) + topic(envelope.source)
    payload: bytes = msgpack.packb((VERSION, envelope.incarnation, envelope.sequence, envelope.time_ms, envelope.body))
    return names + _digest(key, names, payload) + payload


def claimed_source(frame: bytes) -> str:
    names = frame[:1024].split(b"\0", 2)
    return names[1].decode(errors="replace") if len(names) == 3 else ""


def unseal(frame: bytes, key: bytes) -> Envelope:
    """Open a frame, or raise RejectedError."""
    parts = frame.split(b"\0", 2)
    if len(parts) < 3 or len(parts[2]) <= DIGEST_BYTES:
        raise RejectedError("malformed", claimed_source(frame))
    destination, source, rest = parts
    payload = rest[DIGEST_BYTES:]
    if not hmac.compare_digest(rest[:DIGEST_BYTES], _digest(key, frame[: -len(rest)], payload)):
        raise RejectedError("unauthentic", claimed_source(frame))
    try:
        version, incarnation, sequence, time_ms, body = msgpack.unpackb(payload)
        if version == VERSION:
            return Envelope(
                source=source.decode(),
                destination=destination.decode(),
                incarnation=incarnation,
                sequence=sequence,
                time_ms=time_ms,
                body=body,
            )
    except (ValueError, TypeError, msgpack.UnpackException):
        pass
    raise RejectedError("malformed", claimed_source(frame))


def counterfeit(frame: bytes, now: int, key: bytes) -> bytes:
    """The best that someone who has read a true frame, but has the wrong key, can do. Drills send these."""
    destination, source, rest = frame.split(b"\0", 2)
    _, incarnation, _, _, body = msgpack.unpackb(rest[DIGEST_BYTES:])
    names = {"source": source.decode(), "destination": destination.decode()}
    return seal(Envelope(**names, incarnation=incarnation + 1, sequence=now, time_ms=now, body=body), key)
