"""The maintainer's telephone: how locations and commands talk to the switchboard.

It is apart from the bus and suffers none of the drills' faults, so that a line can be inspected and repaired while its
bus is dead. It uses the same envelope and key, with wall-clock time.
"""

import time
from collections.abc import Iterator
from typing import Any

import zmq

from wayside.reading.errors import BadInputError, NoVerdictError, WaysideError
from wayside.runtime.clock import wall_ms
from wayside.wire.envelope import RejectedError
from wayside.wire.post import Post

SWITCHBOARD = "switchboard"
LARGEST_CALL = 8 << 20
BATCH = 200
"""The most frames read from a socket before other work has its turn."""

Socket = zmq.Socket[bytes]

_STALE_MS = 30_000
_RECONNECT_MS = 20


def new_socket(kind: int, largest: int, queue: int) -> Socket:
    """A socket that holds a bounded number of bounded frames, and never delays an exit."""
    socket: Socket = zmq.Context.instance().socket(kind)
    socket.linger = 0
    socket.maxmsgsize = largest
    socket.rcvhwm = queue
    socket.reconnect_ivl = _RECONNECT_MS
    return socket


def waiting(socket: Socket) -> Iterator[bytes]:
    """The frames that can be read without blocking."""
    try:
        for _ in range(BATCH):
            yield socket.recv(zmq.NOBLOCK)
    except zmq.Again:
        return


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


class Telephone:
    def __init__(self, name: str, endpoint: str, key: bytes) -> None:
        self.socket = new_socket(zmq.DEALER, LARGEST_CALL, 64)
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
