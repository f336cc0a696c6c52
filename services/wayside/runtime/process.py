"""The process runtime: one operating-system process for each location, on loopback."""

import json
import os
import secrets
import subprocess
import sys
from contextlib import ExitStack

from wayside.line.plan import Plan
from wayside.reading.errors import NoVerdictError
from wayside.runtime.client import Client
from wayside.runtime.home import Home
from wayside.runtime.live import LiveLine
from wayside.runtime.runtime import Settings
from wayside.wire.envelope import KEY_BYTES


class ProcessLine(LiveLine):
    def __init__(self, plan: Plan, settings: Settings, home: Home | None = None) -> None:
        """With a home, other commands can find the line."""
        key = secrets.token_bytes(KEY_BYTES)
        self._home = home
        self._launcher = launcher = self._launch()
        self._detached = False
        assert launcher.stdin
        assert launcher.stdout
        self._tether = launcher.stdin
        with ExitStack() as on_failure:
            on_failure.callback(self._stop)
            self._tether.write(json.dumps({"source": plan.source, "settings": settings, "key": key.hex()}) + "\n")
            self._tether.flush()
            with launcher.stdout:
                endpoint = launcher.stdout.readline().strip()
            if not endpoint:
                raise NoVerdictError("the line's processes did not start" + (f"; see {home.log}" if home else ""))
            super().__init__(Client(endpoint, key, lambda: launcher.poll() is None), settings.speed)
            on_failure.callback(self._client.close)
            self._settle()
            if home:
                run = {"line": plan.name, "runtime": "process", "endpoint": endpoint, "pid": launcher.pid}
                home.record(run | {"key": key.hex()})
            on_failure.pop_all()

    def detach(self) -> None:
        self._tether.write("carry on\n")
        self._tether.close()
        self._detached = True

    def close(self) -> None:
        self._client.close()
        if not self._detached:
            self._stop()

    def _launch(self) -> subprocess.Popen[str]:
        """The launcher has a session of its own, so that Ctrl-C reaches only this process, which then stops it."""
        with ExitStack() as stack:
            locks, log = [], None
            if self._home:
                locks.append(self._home.claim())
                stack.callback(os.close, locks[0])
                self._home.forget()
                log = stack.enter_context(self._home.log.open("w"))
            return subprocess.Popen(
                [sys.executable, "-P", "-m", "wayside.runtime.launcher"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                pass_fds=locks,
                start_new_session=True,
                text=True,
            )

    def _stop(self) -> None:
        self._tether.close()
        self._launcher.wait()
        if self._home and not self._home.claimed():
            self._home.forget()
