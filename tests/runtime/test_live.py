"""The commands, against a line that is up as processes."""

import os
import signal
import stat
import subprocess
from itertools import takewhile
from pathlib import Path

import pytest

from railroad import WAYSIDE, Bench, eventually, process_state, wayside, wayside_json
from wayside.cli.render.view import frame
from wayside.drawing.schematic import Schematic
from wayside.runtime.process.line import ProcessLine
from wayside.runtime.runtime import Settings


def pids():
    return {each["name"]: each["pid"] for each in wayside_json("status")["locations"]}


def reads(address, **fields):
    return lambda: fields.items() <= wayside_json("get", address)[address].items()


@pytest.fixture
def line():
    wayside("up", "nyc-amsterdam", "--detach", "--speed", 10, "--no-timetable", "--no-panel")
    yield
    wayside("down", status=None)


@pytest.fixture
def foreground():
    def heed_ctrl_c():
        """A shell's background job, as the tests may be, ignores it."""
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [WAYSIDE, "up", "nyc-amsterdam", "--speed", "10"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c) as up:
        assert "is up" in up.stdout.readline()
        yield up
        up.kill()


def test_a_session_at_the_command_line(line):
    assert {each["aspect"] for each in wayside_json("get", "signal/*").values()} == {"clear"}
    assert "already up" in wayside("up", "nyc-amsterdam", "--detach", status=2).stderr
    assert stat.S_IMODE((Path(os.environ["WAYSIDE_HOME"]) / "run.json").stat().st_mode) == 0o600

    with subprocess.Popen([WAYSIDE, "watch"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as watch:
        try:
            watch.stderr.readline()
            wayside("fault", "add", "broken-rail", "circuit/B3-2T", "at=1,000 ft")
            eventually(reads("signal/B4-2", aspect="approach"))
            # Each process reports for itself, so an effect may be printed before its cause.
            seen = "".join(takewhile(lambda row: "signal/B4-2" not in row, watch.stdout))
        finally:
            watch.kill()
    assert "circuit/B3-2T  occupied=false  code=0" in seen
    assert "telegram/field -> bridge-" in seen
    assert "broken rail, 1,000 ft in" in wayside("why", "signal/B4-2").stdout
    assert wayside("fault", "list").stdout == "broken-rail circuit/B3-2T at=1,000 ft\n"
    wayside("fault", "repair", "broken-rail", "circuit/B3-2T")

    wayside("set", "lever/HF-2", "medium")
    wayside("press", "button/HF.acknowledge")
    wayside("train", "add", "51", "--enter", "west-2", "--type", "freight")
    eventually(reads("signal/B2-2", aspect="advance-approach-medium"))
    assert "state=running" in wayside("get", "train/51").stdout

    refused = wayside("set", "lever/HF-2", "slow", status=2)
    assert (refused.stdout, "main" in refused.stderr) == ("", True)
    completion = {"_WAYSIDE_COMPLETE": "complete_bash", "COMP_WORDS": "wayside why signal/B3", "COMP_CWORD": "2"}
    assert wayside(env=os.environ | completion).stdout.split() == [f"signal/B3-{track}" for track in "1234"]


def test_kill_is_a_real_kill_and_down_leaves_nothing(line):
    before = pids()
    assert len(set(before.values())) == 10
    wayside("fault", "add", "kill", "location/bridge-3")
    assert not process_state(before["bridge-3"])
    eventually(reads("signal/B3-2", aspect="stop-and-proceed", lit=False))
    wayside("fault", "repair", "kill", "location/bridge-3")
    eventually(reads("signal/B3-2", aspect="clear"))

    os.kill(before["bridge-2"], signal.SIGKILL)
    eventually(reads("location/bridge-2", up=False))
    wayside("fault", "repair", "kill", "location/bridge-2")
    after = pids()
    assert {name for name in after if after[name] != before[name]} == {"bridge-2", "bridge-3"}

    wayside("down")
    assert not any(map(process_state, after.values()))
    assert "no line is up" in wayside("status", status=3).stderr


@pytest.mark.slow
def test_two_homes_hold_two_lines(line, tmp_path):
    other = {"env": os.environ | {"WAYSIDE_HOME": str(tmp_path / "other")}}
    wayside("up", "nyc-amsterdam", "--detach", "--speed", 10, **other)
    try:
        wayside("set", "lever/HF-2", "stop", **other)
        assert wayside_json("get", "lever/HF-2")["lever/HF-2"]["position"] == "main"
    finally:
        wayside("down", **other)
    assert all(each["up"] for each in wayside_json("status")["locations"])


@pytest.mark.parametrize(
    "ending",
    ["ctrl-c", *(pytest.param(each, marks=pytest.mark.slow) for each in ("down", "command killed", "launcher killed"))],
)
def test_however_a_line_ends_it_leaves_no_process(foreground, ending):
    assert "train " in foreground.stdout.readline()
    running = pids()
    launcher = os.getpgid(running["field"])
    if ending == "down":
        wayside("down")
    else:
        os.kill(launcher if ending == "launcher killed" else foreground.pid, 2 if ending == "ctrl-c" else 9)
    assert foreground.wait(20) == (-9 if ending == "command killed" else 0)
    eventually(lambda: not any(map(process_state, [launcher, *running.values()])))
    wayside("get", "signal/*", status=3)


@pytest.mark.parametrize("speed", [20, 60])
@pytest.mark.slow
def test_a_trip_takes_the_same_time_at_any_speed(amsterdam, speed):
    def trip(line):
        line.ask("add_train", order={"id": "1", "enter": "east-1", "speed": "0 mph"})
        entered = line.ask("get", patterns=["train/1"])["train/1"]["entered_s"] * 1000
        line.wait(round(entered) + 110_000)
        changes = line.ask("changes", since=0, patterns=["train/1"])["changes"]
        return next(now for now, _, reading in changes if reading["passed"]) - entered

    with ProcessLine(amsterdam, Settings(speed)) as live:
        assert trip(live) == pytest.approx(trip(Bench(amsterdam).line), abs=2)


def test_the_view_shows_track_aspects_trains_and_alarms(amsterdam):
    bench = Bench(amsterdam)
    bench.train("41", "east-1")
    bench.until("train/41", cleared="B3-1")
    bench.fault("power-loss", "supply/amsterdam-commercial")
    bench.wait(10)
    rows = [
        row.plain for row in frame(Schematic(amsterdam), bench.ask("status"), bench.ask("get", patterns=["*"]), 80, 24)
    ]
    assert len(rows) <= 24
    assert max(map(len, rows)) <= 80
    assert rows[3].split() == ["<gg", "<GG", "<rr", "<yr", "<yy"]
    assert "<41" in rows[4]
    assert "! bell/HF.power is ringing" in rows
