"""`ple-coded` as processes, started as a user would start it: with its timetable, its panel and its record."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from bench.measure import WAYSIDE, Figure, medians, ratio, run

LINE = "ple-coded"
_WARM_S = 900
"""Simulated. By then trains are out on the line."""

_WATCHED_S = 60


@contextmanager
def _up(speed: int) -> Iterator[float]:
    """Gives the seconds that it took to settle."""
    with TemporaryDirectory() as home:
        os.environ["WAYSIDE_HOME"] = home
        try:
            yield run([WAYSIDE, "up", LINE, "--detach", "--speed", str(speed), "--port", "0"]).seconds
        finally:
            subprocess.run([WAYSIDE, "down"], capture_output=True)


def _status() -> Any:
    return json.loads(run([WAYSIDE, "status", "--json"]).output)


def _processes() -> list[Path]:
    """Every process of the line has its home in its environment."""
    mark, found = f"WAYSIDE_HOME={os.environ['WAYSIDE_HOME']}\0".encode(), []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            found += [process] if mark in (process / "environ").read_bytes() else []
        except OSError:
            continue
    return found


def _cpu_s(processes: list[Path]) -> float:
    """From the scheduler's own nanoseconds: clock ticks miss a process that runs for less than one."""
    return sum(int(task.read_text().split()[0]) for each in processes for task in each.glob("task/*/schedstat")) / 1e9


def _megabytes(processes: list[Path]) -> float:
    shares = (re.findall(r"^Pss: +(\d+)", (each / "smaps_rollup").read_text(), re.MULTILINE) for each in processes)
    return sum(int(kilobytes) for (kilobytes,) in shares) * 1024 / 1e6


def real_time() -> Iterator[Figure]:
    with _up(1) as settled_s:
        yield Figure(f"`{LINE}` settles", f"{settled_s:.3g} s", "", settled_s, 10, " s")
        run([WAYSIDE, "speed", "10"])
        time.sleep(_WARM_S / 10)
        run([WAYSIDE, "speed", "1"])
        time.sleep(1)
        processes = _processes()
        before = _cpu_s(processes)
        time.sleep(_WATCHED_S)
        cores = (_cpu_s(processes) - before) / _WATCHED_S
        megabytes, locations = _megabytes(processes), len(_status()["locations"])
        yield Figure(
            "Its memory", f"{megabytes:.0f} MB, {locations} locations", "", megabytes / locations, 20, " MB each"
        )
        yield Figure("Its processor time", f"{len(processes)} processes", "", cores, 0.25, " cores")
        bare = [sys.executable, "-c", "import typer, zmq, msgpack, pydantic"]
        ours, theirs = medians(21, [WAYSIDE, "get", "signal/pittsburgh-1"], bare)
        yield ratio("`wayside get`", ours.seconds, theirs.seconds, "s", "the bare imports", 1.5)


def an_hour_at_ten() -> Iterator[Figure]:
    with _up(10):
        began = _status()
        time.sleep(360)
        status, trains = _status(), json.loads(run([WAYSIDE, "get", "train/*", "--json"]).output)
    if down := [each["name"] for each in status["locations"] if not each["up"]]:
        sys.exit(f"{', '.join(down)} went down")
    lapses = sum(each["lapses"] for each in status["locations"]) - sum(each["lapses"] for each in began["locations"])
    late_s = status["behind"]["by_s"] if status["behind"] else 0
    yield Figure("An hour at 10 times", f"{len(trains)} trains; {late_s:g} s late at worst", "", lapses, 0, " lapses")
