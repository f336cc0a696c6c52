"""Remote calls: how locations and commands talk to the switchboard.

They are apart from the bus and suffer none of the drills' faults, so that a line can be inspected and repaired while
its bus is dead. They use the same envelope and key, with wall-clock time.
"""

import hashlib
import time
from collections.abc import Iterator
from typing import Any, cast

import zmq
from zmq.utils import z85

from wayside.parsing.errors import BadInputError, NoVerdictError, WaysideError
from wayside.runtime.live.clock import wall_ms
from wayside.wire.envelope import RejectedError
from wayside.wire.post import Post

SWITCHBOARD = "switchboard"
LARGEST_CALL = 8 << 20
BATCH = 200
"""The most frames read from a socket before other work has its turn."""

Socket = zmq.Socket[bytes]

_EVENTS, _READABLE = zmq.EVENTS, int(zmq.POLLIN)
_STALE_MS = 30_000
"""Longer than any caller waits, so that a call is never refused only for having waited in a queue."""

_RECONNECT_MS = (20, 500)
_SILENCE_MS = 4000


def new_socket(kind: int, largest: int, queue: int, key: bytes) -> Socket:
    """A socket that talks only to holders of the key, holds a bounded number of frames, and never delays an exit.

    ZeroMQ bounds neither the parts of one message nor a peer's subscriptions, so a stranger has to be stopped at the
    handshake. CURVE lets in only a client that knows the server's public key, which here is as secret as the run's.
    """
    socket: Socket = zmq.Context.instance().socket(kind)
    socket.curve_secretkey = secret = z85.encode(hashlib.blake2b(key=key, digest_size=32, person=b"curve").digest())
    if kind in (zmq.ROUTER, zmq.XSUB, zmq.XPUB):
        socket.curve_server = socket.tcp_keepalive = True
    else:
        socket.curve_publickey = socket.curve_serverkey = zmq.curve_public(secret)
        # A peer that vanishes from the network closes nothing. Heartbeats find that out, and it is looked up anew.
        socket.heartbeat_ivl, socket.heartbeat_timeout = _SILENCE_MS // 2, _SILENCE_MS
    socket.linger = 0
    socket.maxmsgsize = largest
    socket.rcvhwm = queue
    socket.reconnect_ivl, socket.reconnect_ivl_max = _RECONNECT_MS
    socket.connect_timeout = _SILENCE_MS
    return socket


def waiting(socket: Socket) -> Iterator[bytes]:
    """The frames that can be read without blocking."""
    for _ in range(BATCH):
        if not cast(int, socket.get(_EVENTS)) & _READABLE:
            return
        yield socket.recv()


def new_post(name: str, key: bytes) -> Post:
    return Post(name, key, time.time_ns(), _STALE_MS)


def attempt(number: int, action: Any) -> dict[str, Any]:
    """Do what was asked, and give the answer or the reason for refusing."""
    try:
        return {"answer": number, "value": action()}
    except WaysideError as error:
        return {"answer": number, "error": str(error), "status": error.exit_status}


def outcome(answer: dict[str, Any]) -> Any:
    """The value in an answer, or its refusal raised again."""
    if "error" in answer:
        raise (BadInputError if answer["status"] == BadInputError.exit_status else NoVerdictError)(answer["error"])
    return answer["value"]


class RpcConnection:
    def __init__(self, name: str, endpoint: str, key: bytes) -> None:
        self.socket = new_socket(zmq.DEALER, LARGEST_CALL, 64, key)
        self.socket.connect(endpoint)
        self._post = new_post(name, key)

    def say(self, body: dict[str, Any]) -> None:
        """What cannot be queued is dropped: a location must never wait for the switchboard."""
        try:
            self.socket.send(self._post.send(wall_ms(), SWITCHBOARD, body), zmq.NOBLOCK)
        except zmq.Again:
            return

    def listen(self) -> Iterator[dict[str, Any]]:
        for frame in waiting(self.socket):
            try:
                envelope = self._post.open(frame)
                self._post.admit(wall_ms(), envelope)
            except RejectedError:
                continue
            yield envelope.body

    def close(self) -> None:
        self.socket.close()
