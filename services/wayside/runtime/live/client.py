"""Calling a live line from outside it. This is all that a quick command needs to import."""

import os
import time
from collections.abc import Callable
from typing import cast

from wayside.parsing.errors import NoVerdictError
from wayside.request.request import Answer, Request
from wayside.request.responder import Responder
from wayside.runtime.live.rpc import RpcConnection, outcome

_PATIENCE_S = 20.0
"""Longer than the switchboard itself may wait, over a repair, for a location to start and then to answer."""

_LOOK_MS = 100


class Client(Responder):
    def __init__(self, endpoint: str, key: bytes, alive: Callable[[], bool]) -> None:
        """`alive` says whether the line's processes are still there, so that no call waits on a line that has gone."""
        self._connection = RpcConnection(f"caller-{os.urandom(6).hex()}", endpoint, key)
        self.key, self.alive = key, alive
        self._asked = 0

    def pass_on(self, request: Request[Answer]) -> Answer:
        return self._send(request)

    def _send(self, request: Request[Answer], **about_caller: bool) -> Answer:
        self._asked += 1
        self._connection.say({"ask": self._asked, "verb": request.verb, "with": request.arguments | about_caller})
        give_up_s = time.monotonic() + _PATIENCE_S
        while time.monotonic() < give_up_s:
            if not self._connection.socket.poll(_LOOK_MS) and not self.alive():
                raise NoVerdictError("the line has gone down")
            for answer in self._connection.listen():
                if answer["answer"] == self._asked:
                    return cast(Answer, outcome(answer))
        raise NoVerdictError(f"the line did not answer within {_PATIENCE_S:g} s; the request may not have been done")

    def close(self) -> None:
        self._connection.close()
