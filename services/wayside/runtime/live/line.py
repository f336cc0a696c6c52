"""What the live runtimes have in common, as a drill or a command sees them."""

import time

from wayside.parsing.errors import NoVerdictError, listing
from wayside.request.looking import GetClock, GetStatus, HasSettled
from wayside.request.request import Answer, Request
from wayside.runtime.live.child import ChildProcess
from wayside.runtime.live.client import Client
from wayside.runtime.runtime import Runtime

_GLANCE_S = 0.02
_SETTLE_S = 30.0
_SETTLE_SIMULATED_S = 330.0
"""A little more than the 300 s after which the request handler takes a restless line as settled."""


class LiveLine(Runtime):
    record = ""
    """The file in which the run is being kept, if any."""

    def __init__(self, client: Client, child: ChildProcess, speed: float) -> None:
        self._client, self._child, self._speed = client, child, speed
        self.key = client.key

    def pass_on(self, request: Request[Answer]) -> Answer:
        return self._client.ask(request)

    def now(self) -> int:
        return self.ask(GetClock())

    def glance(self, until_ms: int) -> None:
        time.sleep(min(_GLANCE_S, max(until_ms - self.now(), 0) / 1000 / self._speed))

    def detach(self) -> None:
        """Leave the line running when this process ends."""
        self._child.release()

    def close(self) -> None:
        self._client.close()
        self._child.close()

    def _settle(self, start_s: float = 0) -> None:
        give_up_s = time.monotonic() + start_s + _SETTLE_S + _SETTLE_SIMULATED_S / self._speed
        while not self.ask(HasSettled()):
            if time.monotonic() > give_up_s:
                missing = [each["name"] for each in self.ask(GetStatus())["locations"] if not each["up"]]
                reason = f"{listing(missing)} did not start" if missing else "the machine could not keep pace"
                raise NoVerdictError(
                    f"the line did not settle: {reason}" + ("" if missing else "; try a lower --speed")
                )
            time.sleep(_GLANCE_S)
