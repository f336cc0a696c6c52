"""Finding the line that is up, and taking it down."""

import contextlib
import os
import signal
import time
from pathlib import Path
from typing import TYPE_CHECKING

from wayside.parsing.errors import BadInputError, NoVerdictError
from wayside.runtime.containers.stack import LINE_LABEL
from wayside.runtime.live.client import Client
from wayside.runtime.live.home import Home

if TYPE_CHECKING:
    from docker.models.containers import Container

_DOWN_S = 5.0


def _no_line(home: Home) -> NoVerdictError:
    if home.claimed():
        return NoVerdictError("the line is still starting")
    return NoVerdictError("no line is up; start one with `wayside up LINE`")


def _in_containers(home: Home, strictly: bool = False, stopped: bool = False) -> "Container | None":
    """The switchboard of this home's line. One that Compose launched with no WAYSIDE_HOME serves any idle home."""
    if "DOCKER_HOST" not in os.environ and not Path("/var/run/docker.sock").exists():
        return None
    from wayside.runtime.containers import engine

    try:
        client = engine.connect()
    except NoVerdictError:
        return None
    given = os.environ.get("WAYSIDE_HOME", "")
    for label in dict.fromkeys((str(home.folder), given, *([] if strictly else [""]))):
        with engine.doing("list containers"):
            found = engine.switchboards(client, label, stopped)
        if len(found) > 1:
            raise BadInputError("several lines are up under Compose; launch each with a WAYSIDE_HOME of its own")
        if found:
            return found[0]
    return None


def connect(home: Home) -> Client:
    if (run := home.run()) and home.claimed():
        return Client(run["endpoint"], bytes.fromhex(run["key"]), lambda: home.claimed() and home.run() == run)
    if switchboard := _in_containers(home):
        from wayside.runtime.containers.client import DockerClient

        return DockerClient(switchboard)
    raise _no_line(home)


def refuse_if_up(home: Home) -> None:
    """A line in containers holds no lock on its home, so the engine must be asked."""
    if switchboard := _in_containers(home, strictly=True):
        raise home.occupied(switchboard.labels[LINE_LABEL])


def take_down(home: Home) -> str:
    """Stop the line, wait until its last process has gone, and return its name."""
    if not (run := home.run()) or not home.claimed():
        if not (switchboard := _in_containers(home, stopped=True)):
            raise _no_line(home)
        from wayside.runtime.containers import engine

        with engine.doing("remove the line"):
            engine.remove(engine.connect(), engine.group_of(switchboard))
        return str(switchboard.labels[LINE_LABEL])
    if run["runtime"] == "docker":
        raise BadInputError("a line cannot be taken down from inside one of its containers")
    # The launcher leads a process group, whose number cannot be used again while a member still holds the home.
    for send, how in ((os.kill, signal.SIGTERM), (os.killpg, signal.SIGKILL)):
        with contextlib.suppress(ProcessLookupError):
            send(run["pid"], how)
        give_up_s = time.monotonic() + _DOWN_S
        while time.monotonic() < give_up_s:
            if not home.claimed():
                home.forget()
                return str(run["line"])
            time.sleep(0.01)
    raise NoVerdictError(f"the line's processes would not stop; their group is {run['pid']}")
