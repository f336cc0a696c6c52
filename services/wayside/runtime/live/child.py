"""A process that looks after a live line, tied by its standard input to the command that started it.

When that input closes, whether by design or because the command was killed, the process takes the line down.
"""

import subprocess
import sys
from typing import Any


class ChildProcess:
    def __init__(self, module: str, *arguments: str, **options: Any) -> None:
        """The process has a session of its own, so that Ctrl-C reaches only the command."""
        command = [sys.executable, "-P", "-m", module, *arguments]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True, text=True, **options)
        assert self.process.stdin
        self._input = self.process.stdin

    def say(self, line: str) -> None:
        print(line, file=self._input, flush=True)

    def release(self) -> None:
        """Leave the line up."""
        self.say("carry on")
        self._input.close()

    def close(self) -> None:
        """Take the line down, unless it was released, and wait until that is done."""
        if not self._input.closed:
            self._input.close()
            self.process.wait()
