"""The first process of a line that runs as processes. It starts the others, and then is their switchboard.

It reads its instructions as one line of JSON, and writes the switchboard's endpoint. It stops when its standard input
closes, unless it has been told to carry on alone.
"""

import gc
import json
import os
import select
import signal
import sys
from contextlib import closing
from functools import partial

from wayside.line.load import make_plan
from wayside.line.plan import BUS, Plan
from wayside.parsing.document import Document
from wayside.runtime.live.bus import run_bus
from wayside.runtime.live.host import Host
from wayside.runtime.live.switchboard import Switchboard
from wayside.runtime.locations import kinds
from wayside.runtime.process.fork_server import ForkServer
from wayside.runtime.runtime import Settings


class _ParentPipe:
    """Standard input, as the tie to the command that launched the line."""

    def __init__(self) -> None:
        self._released = False

    def holds(self) -> bool:
        if self._released or not select.select([0], [], [], 0)[0]:
            return True
        self._released = bool(os.read(0, 64))
        return self._released


def _work(plan: Plan, key: bytes, name: str, switchboard: str, lifeline: int) -> None:
    bus = [f"tcp://127.0.0.1:{port}" for port in run_bus("127.0.0.1", (0, 0), key)] if name == BUS else None
    Host(name, plan, switchboard, key, bus).run(lifeline)


def main() -> None:
    gc.disable()  # Until the plan is made. There is no garbage yet, and everything waits for this.
    given = json.loads(sys.stdin.buffer.readline())
    plan, key = make_plan(Document("line", given["source"])), bytes.fromhex(given["key"])
    gc.enable()
    # This comes before the switchboard, because its sockets would not survive a fork.
    fork_server = ForkServer(kinds(plan), partial(_work, plan, key))
    try:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        switchboard = Switchboard(plan, Settings(*given["settings"]), key, "tcp://127.0.0.1:*", fork_server)
        fork_server.switchboard = switchboard.endpoint
        fork_server.arrange(set(), set())
        print(switchboard.endpoint, flush=True)
        with closing(switchboard):
            switchboard.serve(_ParentPipe().holds)
    finally:
        fork_server.dismiss()


if __name__ == "__main__":
    main()
