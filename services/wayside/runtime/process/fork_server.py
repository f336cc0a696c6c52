"""The fork server: a process that forks each location from one preloaded parent, and outlives none of them.

It is forked before the launcher has made a socket or a thread, since a ZeroMQ context does not survive a fork. When the
launcher's end of their pipe closes, however that comes about, it kills every location. If it is killed itself, the
locations see their lifeline close and leave.
"""

import contextlib
import gc
import os
import signal
import traceback
from collections.abc import Callable, Iterable
from multiprocessing.connection import Connection, Pipe
from typing import Any, NoReturn

Work = Callable[[str, str, int], None]
"""Runs a location, given its name, the switchboard's endpoint and its lifeline."""


def _run_and_exit(action: Callable[[], None]) -> NoReturn:
    """Be the whole life of a forked process."""
    try:
        action()
    except BaseException:
        traceback.print_exc()
        os._exit(1)
    os._exit(0)


class ForkServer:
    runtime = "process"

    def __init__(self, names: Iterable[str], work: Work) -> None:
        self.switchboard = ""
        self._pipe, far_end = Pipe()
        gc.freeze()  # The collector would otherwise write to, and so copy, every page that the children share.
        if (pid := os.fork()) == 0:
            self._pipe.close()
            _run_and_exit(_Children(list(names), work, far_end).serve)
        self._pid = pid
        far_end.close()

    def arrange(self, killed: set[str], paused: set[str]) -> None:
        self._tell((self.switchboard, killed, paused))

    def dead(self) -> set[str]:
        return self._tell(None)

    def dismiss(self) -> None:
        self._pipe.close()
        os.waitpid(self._pid, 0)

    def _tell(self, order: Any) -> set[str]:
        self._pipe.send(order)
        dead: set[str] = self._pipe.recv()
        return dead


class _Children:
    def __init__(self, names: list[str], work: Work, pipe: Connection) -> None:
        self._names, self._work, self._pipe = names, work, pipe
        self._pids: dict[str, int] = {}
        self._paused: set[str] = set()
        self._lifeline, self._held_end = os.pipe()

    def serve(self) -> None:
        try:
            with contextlib.suppress(EOFError, ConnectionError):
                while True:
                    order = self._pipe.recv()
                    self._pids = {name: pid for name, pid in self._pids.items() if not os.waitpid(pid, os.WNOHANG)[0]}
                    if order:
                        self._arrange(*order)
                    self._pipe.send(set(self._names) - set(self._pids))
        finally:
            self._kill(self._names)

    def _arrange(self, switchboard: str, killed: set[str], paused: set[str]) -> None:
        self._kill(killed)
        for name in self._names:
            if name not in self._pids and name not in killed:
                self._pids[name] = self._start(name, switchboard)
        for name in (paused | self._paused) & self._pids.keys():
            os.kill(self._pids[name], signal.SIGSTOP if name in paused else signal.SIGCONT)
        self._paused = paused

    def _start(self, name: str, switchboard: str) -> int:
        if pid := os.fork():
            return pid
        self._pipe.close()
        os.close(self._held_end)
        _run_and_exit(lambda: self._work(name, switchboard, self._lifeline))

    def _kill(self, names: Iterable[str]) -> None:
        pids = [self._pids.pop(name) for name in names if name in self._pids]
        for pid in pids:
            os.kill(pid, signal.SIGKILL)
        for pid in pids:
            os.waitpid(pid, 0)
