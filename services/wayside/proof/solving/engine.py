"""The model checker: ABC's bounded search and IC3, from the `pyosys` wheel, in a process of its own."""

import os
import re
import select
import subprocess
import time
from importlib.util import find_spec
from pathlib import Path

from wayside.parsing.errors import NoVerdictError

_QUICK_LOOK = "bmc3 -F 10 -C 200"
_IC3 = ("dc2; pdr -s -f -y", "pdr")
"""The first is the quicker, but gives up on a model that it has simplified to nothing."""

_END = "@done"


class OutOfTimeError(Exception):
    pass


def find_abc() -> Path:
    spec = find_spec("pyosys")
    for folder in spec.submodule_search_locations or () if spec else ():
        if (path := Path(folder, "yosys-abc")).is_file():
            return path
    raise NoVerdictError("the solver is missing; install it with `pip install pyosys`")


class Engine:
    """ABC takes longer to start than to solve most models, so it is kept running. It ends when its input closes."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._process: subprocess.Popen[bytes] | None = None
        self._terminal = -1
        self.depth = 0
        """The number of steps within which the last model's output was shown not to be set."""

    def check(self, aiger: bytes, deadline: float) -> list[str] | None:
        """None if the output is never set. Otherwise the inputs at each step that leads there, as 0s and 1s."""
        Path(self._folder, "model.aig").write_bytes(aiger)
        self.depth = 0
        # Were the file refused, the last model would otherwise be solved in its place.
        said = self._run(f"empty; read_aiger model.aig; {_QUICK_LOOK}", deadline)
        for script in _IC3:
            if "was asserted" not in said and "Property proved" not in said:
                said = self._run(f"empty; read_aiger model.aig; {script} -v", deadline)
        if "Property proved" in said:
            return None
        if "was asserted" in said:
            self._run("write_cex -a steps", deadline + 1)
            return Path(self._folder, "steps").read_text().partition("#")[0].split()[1:]
        raise NoVerdictError(f"the solver failed: {said[-300:].strip()}")

    def _run(self, command: str, deadline: float) -> str:
        if not self._process:
            # It writes a line at a time only to a terminal.
            self._terminal, far_end = os.openpty()
            self._process = subprocess.Popen(
                [find_abc(), "-s"], stdin=subprocess.PIPE, stdout=far_end, stderr=far_end, cwd=self._folder, bufsize=0
            )
            os.close(far_end)
        assert self._process.stdin
        self._process.stdin.write(f"{command}\necho {_END}\n".encode())
        said = ""
        while not re.search(f"(?<!echo ){_END}", said[-200:]):
            if not select.select([self._terminal], [], [], max(deadline - time.monotonic(), 0))[0]:
                self._note_depth(said)
                self.close()
                raise OutOfTimeError
            said += self._read(said)
        self._note_depth(said)
        return said

    def _read(self, said: str) -> str:
        try:
            if more := os.read(self._terminal, 1 << 16):
                return more.decode(errors="replace")
        except OSError:
            pass
        self.close()
        raise NoVerdictError(f"the solver stopped: {said[-300:].strip()}")

    def _note_depth(self, said: str) -> None:
        frames = re.findall(r"(?m)^\s*(\d+) :", said) + re.findall(r"No output asserted in (\d+) frames", said)
        self.depth = max([self.depth, *map(int, frames)])

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
            os.close(self._terminal)
            self._process = None
