"""Timing whole processes, and setting a figure against its target."""

import statistics
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

WAYSIDE = str(Path(sys.executable).with_name("wayside"))

# A child inherits its parent's peak memory, so the parent has to be a small one.
_STOPWATCH = """
import os, sys, time
began = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - began, usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Figure(NamedTuple):
    what: str
    ours: str
    baseline: str
    value: float
    most: float
    unit: str

    @property
    def met(self) -> bool:
        return self.value <= self.most

    def __str__(self) -> str:
        cells = (*self[:3], f"{self.value:.3g}{self.unit}", f"at most {self.most:g}{self.unit}")
        return f"| {' | '.join(cells)} | {'met' if self.met else 'MISSED'} |"


def ratio(what: str, ours: float, baseline: float, unit: str, whose: str, most: float) -> Figure:
    return Figure(what, f"{ours:.3g} {unit}", f"{baseline:.3g} {unit}, {whose}", ours / baseline, most, " times")


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run(command: Sequence[str | Path]) -> Run:
    done = subprocess.run([sys.executable, "-S", "-c", _STOPWATCH, *command], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    seconds, kilobytes = done.stderr.split()[-2:]
    return Run(float(seconds), int(kilobytes) * 1024 / 1e6, done.stdout)


def medians(rounds: int, *commands: Sequence[str | Path]) -> list[Run]:
    """The commands take turns, so that a slow spell of the machine falls on all alike."""
    turns = [[run(command) for command in commands] for _ in range(rounds)]
    return [
        Run(statistics.median(x.seconds for x in runs), statistics.median(x.megabytes for x in runs), runs[0].output)
        for runs in zip(*turns, strict=True)
    ]
