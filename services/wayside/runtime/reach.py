"""Finding the line that is up, and taking it down."""

import contextlib
import os
import signal
import time

from wayside.reading.errors import NoVerdictError
from wayside.runtime.client import Client
from wayside.runtime.home import Home

_DOWN_S = 5.0


def _no_line(home: Home) -> NoVerdictError:
    if home.claimed():
        return NoVerdictError("the line is still starting")
    return NoVerdictError("no line is up; start one with `wayside up LINE`")


def connect(home: Home) -> Client:
    if not (run := home.run()) or not home.claimed():
        raise _no_line(home)
    return Client(run["endpoint"], bytes.fromhex(run["key"]), home.claimed)


def take_down(home: Home) -> str:
    """Stop the line, wait until its last process has gone, and return its name."""
    if not (run := home.run()) or not home.claimed():
        raise _no_line(home)
    # The launcher leads a process group, whose number cannot be used again while a member still holds the home.
    for send, how in ((os.kill, signal.SIGTERM), (os.killpg, signal.SIGKILL)):
        with contextlib.suppress(ProcessLookupError):
            send(run["pid"], how)
        give_up = time.monotonic() + _DOWN_S
        while time.monotonic() < give_up:
            if not home.claimed():
                home.forget()
                return str(run["line"])
            time.sleep(0.01)
    raise NoVerdictError(f"the line's processes would not stop; their group is {run['pid']}")
