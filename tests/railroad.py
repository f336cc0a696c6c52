"""Driving a line from a test."""

import http.client
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from wayside.line.load import load_line
from wayside.line.plan import Plan
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

WAYSIDE = str(Path(sys.executable).with_name("wayside"))
ROOT = Path(__file__).parents[1]


class Bench:
    """An embedded line, with short words for its requests. Times are seconds."""

    def __init__(self, line, seed=0, timetable=False, **options):
        self.plan = line if isinstance(line, Plan) else load_line(line)
        self.line = EmbeddedLine(self.plan, Settings(seed=seed, timetable=timetable), **options)
        self.ask = self.line.ask

    def __getitem__(self, address):
        return self.ask("get", patterns=[address])[address]

    @property
    def now(self):
        return self.line.now() / 1000

    def aspect(self, signal):
        return self[f"signal/{signal}"]["aspect"]

    def aspects(self, pattern="*"):
        readings = self.ask("get", patterns=[f"signal/{pattern}"])
        return {address.removeprefix("signal/"): each["aspect"] for address, each in readings.items()}

    def wait(self, seconds):
        self.line.wait(self.line.now() + round(seconds * 1000))

    def until(self, address, within=3600, **fields):
        """Run until an address reads so, and return how long that took."""
        began = self.line.now()
        while any(self[address][name] != value for name, value in fields.items()):
            assert self.line.now() < began + within * 1000, (address, self[address], self.why(address))
            self.line.glance(began + round(within * 1000))
        return (self.line.now() - began) / 1000

    def run_to(self, train, front_ft):
        """Run until a train's front has just reached a place."""
        began, reading = self.now, self[f"train/{train}"]
        sense = 1 if front_ft > reading["front_ft"] else -1
        while (feet := sense * (front_ft - reading["front_ft"])) > 0:
            assert self.now < began + 3600, self.why(f"train/{train}")
            self.wait(max(feet / 150, 0.02))
            reading = self[f"train/{train}"]

    def fault(self, kind, target, **parameters):
        self.ask("add_fault", fault={"kind": kind, "target": target} | {k: str(v) for k, v in parameters.items()})

    def repair(self, kind, target):
        self.ask("repair", kind=kind, target=target)

    def set(self, address, position):
        self.ask("set", address=address, position=position)

    def press(self, address):
        self.ask("press", address=address)

    def train(self, name, enter, **more):
        self.ask("add_train", order={"id": name, "enter": enter, **more})

    def order(self, train, order):
        self.ask("order", train=train, order=order)

    def why(self, address):
        return self.ask("why", address=address)

    def changes(self, pattern="*", since=0):
        return self.ask("changes", since=since, patterns=[pattern])["changes"]

    @property
    def broken_rules(self):
        return {violation["rule"] for violation in self.ask("findings")["violations"]}


def wayside(*arguments, status=0, program=WAYSIDE, **options):
    """Run the command, check its exit status and that it shows no traceback, and return the finished process."""
    done = subprocess.run([program, *map(str, arguments)], capture_output=True, text=True, timeout=300, **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


def wayside_json(*arguments, **options):
    return json.loads(wayside(*arguments, "--json", **options).stdout)


def live_drill(*drills, runtime="process", speed=4, **options):
    """Run drills once. A process that falls 2 simulated seconds behind leaves no verdict, and so fails the test.

    The usual speed allows a stall of half a real second, which is several times what a busy two-core machine causes.
    """
    return wayside("drill", "run", *drills, "--runtime", runtime, "--speed", speed, status=None, **options)


def panel_address(printed):
    return re.search(r"http://\S+", printed)[0]


def call_panel(address, verb, headers=(), **arguments):
    """Make a request as the panel's own page would, and return the status and the answer."""
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.netloc, timeout=60)
    token = {"x-token": parts.fragment.removeprefix("token=")}
    connection.request("POST", f"/api/{verb}", json.dumps(arguments), token | dict(headers))
    with connection.getresponse() as response:
        answer = response.status, json.load(response)
    connection.close()
    return answer


def eventually(condition, seconds=20):
    """Wait for something that another process will do."""
    give_up = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < give_up, "the condition never came true"
        time.sleep(0.02)
    return result


def process_state(pid):
    """The first letter that `ps` gives, or nothing if the process has ended."""
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()[:1]
    return "" if state == "Z" else state


def lacking(reason):
    """Skip a test that this machine cannot run, except in CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def install(package, folder):
    """Install the package afresh, as a user would, and return its command. Dependencies are borrowed, not fetched."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    (site,), python = folder.glob("lib/*/site-packages"), folder / "bin/python"
    (site / "borrowed.pth").write_text(f"{Path(pytest.__file__).parents[1]}\n")
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    subprocess.run([python, "-m", "pip", "--quiet", "install", *offline, package], check=True, cwd=folder)
    found = subprocess.check_output([python, "-c", "import wayside; print(*wayside.__path__)"], text=True, cwd=folder)
    assert found.strip() == str(site / "wayside")
    return folder / "bin/wayside"
