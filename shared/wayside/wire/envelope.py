"""The one envelope in which everything travels, and its keyed digest.

A frame is `destination NUL source NUL digest payload`. The names stand in clear so that the bus can route by prefix
and a receiver can say whom a bad frame claimed to be from. The digest covers them too, and is checked before a byte of
the payload is decoded.
"""

import hashlib
import hmac
from typing import Any, NamedTuple

import msgpack

VERSION = 1
KEY_BYTES = 32
DIGEST_BYTES = 16
_BUFFER_BYTES = 1024
"""It grows if need be. Fetching msgpack's usual quarter of a megabyte takes longer than the packing."""


class Envelope(NamedTuple):
    """Telegrams are pydantic models. This is not, for every refresh has one, and a quick command needs nothing more."""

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


def to_bytes(plain: Any) -> bytes:
    packed: bytes = msgpack.packb(plain, buf_size=_BUFFER_BYTES)  # type: ignore[call-arg]  # The stubs lack it.
    return packed


def _digest(key: bytes, names: bytes, payload: bytes) -> bytes:
    return hashlib.blake2b(names + payload, key=key, digest_size=DIGEST_BYTES).digest()


def seal(envelope: Envelope, key: bytes) -> bytes:
    source, destination, incarnation, sequence, time_ms, body = envelope
    names = topic(destination) + topic(source)
    payload = to_bytes((VERSION, incarnation, sequence, time_ms, body))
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
        if version == VERSION and type(incarnation) is type(sequence) is type(time_ms) is int:
            return Envelope(source.decode(), destination.decode(), incarnation, sequence, time_ms, body)
    except (ValueError, TypeError, msgpack.UnpackException):
        pass
    raise RejectedError("malformed", claimed_source(frame))


def counterfeit(frame: bytes, now: int, key: bytes) -> bytes:
    """The best that someone who has read a true frame, but has the wrong key, can do. Drills send these."""
    destination, source, rest = frame.split(b"\0", 2)
    _, incarnation, _, _, body = msgpack.unpackb(rest[DIGEST_BYTES:])
    return seal(Envelope(source.decode(), destination.decode(), incarnation + 1, now, now, body), key)
