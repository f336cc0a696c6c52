"""What runs in a container: one location, or the switchboard."""

import os
import secrets
import signal
import sys
import time
from pathlib import Path

from pydantic import Field

from wayside.line.load import load_line, make_plan
from wayside.line.plan import BUS
from wayside.parsing.document import Document
from wayside.parsing.errors import BadInputError, WaysideError
from wayside.parsing.form import Form, fill
from wayside.runtime.containers import stack
from wayside.runtime.live.bus import run_bus
from wayside.runtime.live.home import Home
from wayside.runtime.live.host import Host
from wayside.runtime.live.switchboard import Switchboard
from wayside.runtime.runtime import Settings
from wayside.wire.envelope import KEY_BYTES

EVERY_INTERFACE = "0.0.0.0"  # Of the container, whose networks are the line's own.


class _Environment(Form):
    wayside_line: str
    wayside_speed: float = Field(ge=0.01, le=100_000)
    wayside_seed: int = Field(ge=0, lt=1 << 63)
    wayside_timetable: bool


class _NoSupervisor:
    """No container may touch the Docker engine. The command that asks for an outage brings it about."""

    runtime = "docker"

    def arrange(self, killed: set[str], paused: set[str]) -> None:
        """Nothing can be done from here."""

    def dead(self) -> set[str]:
        return set()


def run_key(make: bool) -> bytes:
    """A swarm's secret, or else the key that the switchboard makes at launch."""
    if (secret := Path(stack.SECRET_FILE)).exists():
        if len(key := secret.read_bytes().strip()) < KEY_BYTES or len(key) > 2 * KEY_BYTES:
            raise BadInputError(f"the secret must be {KEY_BYTES} to {2 * KEY_BYTES} bytes long")
        return key
    path = Path(stack.KEY_FILE)
    if make and not path.exists():
        draft = path.with_suffix(".new")
        draft.write_text(secrets.token_hex(KEY_BYTES))
        draft.replace(path)
    while not path.exists():
        time.sleep(0.1)
    return bytes.fromhex(path.read_text())


def _switchboard() -> None:
    given = fill(_Environment, {key: os.environ.get(key.upper()) for key in _Environment.model_fields})
    packed = given.wayside_line.removeprefix("packed:")
    plan = load_line(packed) if packed == given.wayside_line else make_plan(Document("line", stack.unpack_line(packed)))
    settings, key = Settings(given.wayside_speed, given.wayside_seed, given.wayside_timetable), run_key(make=True)
    switchboard = Switchboard(plan, settings, key, f"tcp://{EVERY_INTERFACE}:{stack.SWITCHBOARD_PORT}", _NoSupervisor())
    home, alive = Home(), Path(stack.ALIVE_FILE)
    home.claim()
    endpoint = f"tcp://127.0.0.1:{stack.SWITCHBOARD_PORT}"
    home.record({"line": plan.name, "runtime": "docker", "endpoint": endpoint, "key": key.hex(), "pid": os.getpid()})

    # A swarm gives out a service's address only once it is healthy, and the line cannot settle before that.
    in_swarm = Path(stack.SECRET_FILE).exists()

    def wanted() -> bool:
        if switchboard.settled or in_swarm:
            if not alive.exists():
                print(f"{plan.name} is up; try `wayside status`")
            alive.touch()
        return True

    switchboard.serve(wanted)


def _location(name: str) -> None:
    bus, key = None, run_key(make=False)
    if name == BUS:
        bus = [f"tcp://{stack.BUS_ALIAS}:{port}" for port in run_bus(EVERY_INTERFACE, stack.BUS_PORTS, key)]
    host = Host(name, None, f"tcp://{stack.SWITCHBOARD}:{stack.SWITCHBOARD_PORT}", key, bus)
    host.on_report = Path(stack.ALIVE_FILE).touch
    host.run(lifeline=os.pipe()[0])
    os.execv(sys.executable, sys.orig_argv)  # The switchboard has begun another run, so start afresh with it.


def main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: os._exit(0))
    try:
        _switchboard() if sys.argv[1] == stack.SWITCHBOARD else _location(sys.argv[1])
    except WaysideError as error:
        print(error, file=sys.stderr)
        sys.exit(error.exit_status)


if __name__ == "__main__":
    main()
