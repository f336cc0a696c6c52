"""The process runtime: one operating-system process for each location, on loopback."""

import json
import os
import secrets
import subprocess
from contextlib import ExitStack

from wayside.line.plan import Plan
from wayside.parsing.errors import NoVerdictError
from wayside.record.folder import next_record
from wayside.record.writer import limit_bytes
from wayside.runtime.live.child import ChildProcess
from wayside.runtime.live.client import Client
from wayside.runtime.live.home import Home
from wayside.runtime.live.line import LiveLine
from wayside.runtime.runtime import Settings
from wayside.wire.envelope import KEY_BYTES


class ProcessLine(LiveLine):
    def __init__(self, plan: Plan, settings: Settings, home: Home | None = None) -> None:
        """With a home, other commands can find the line, and its record is kept there."""
        key = secrets.token_bytes(KEY_BYTES)
        limit_bytes()  # A bad limit is refused here, where the user can see it.
        child = _launch(home)
        if home and not settings.record:
            settings = settings._replace(record=str(next_record(home.folder / "records", plan.name)))
        self.record = settings.record
        launcher = child.process
        assert launcher.stdout
        with ExitStack() as on_failure:
            on_failure.callback(child.close)
            child.say(json.dumps({"source": plan.source, "settings": settings, "key": key.hex()}))
            with launcher.stdout:
                endpoint = launcher.stdout.readline().strip()
            if not endpoint:
                raise NoVerdictError("the line's processes did not start" + (f"; see {home.log}" if home else ""))
            super().__init__(Client(endpoint, key, lambda: launcher.poll() is None), child, settings.speed)
            on_failure.callback(self._client.close)
            self._settle()
            if home:
                run = {"line": plan.name, "runtime": "process", "endpoint": endpoint, "pid": launcher.pid}
                home.record(run | {"key": key.hex()})
            on_failure.pop_all()


def _launch(home: Home | None) -> ChildProcess:
    """Every process of the line inherits the home's lock, so the home is free just when the last has gone."""
    with ExitStack() as stack:
        locks, log = [], None
        if home:
            locks.append(home.claim())
            stack.callback(os.close, locks[0])
            home.forget()
            log = stack.enter_context(home.log.open("w"))
        return ChildProcess("wayside.runtime.process.launcher", stdout=subprocess.PIPE, stderr=log, pass_fds=locks)
