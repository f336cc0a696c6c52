"""The panel's server, on a live line."""

import json
import re
import socket
from urllib.parse import urlsplit

import pytest

from drawings import EVERY_LINE, planned
from railroad import call_panel, eventually, panel_address, process_state, wayside, wayside_json
from wayside.catalog.addresses import directory
from wayside.drawing.schematic import Schematic
from wayside.line.load import load_line
from wayside.panel.geometry import describe
from wayside.panel.machines import machines
from wayside.runtime.live import clock


@pytest.fixture
def panel():
    printed = wayside("up", "ple-lighting", "--detach", "--speed", 5, "--no-timetable", "--port", 0).stderr
    yield panel_address(printed)
    wayside("down")
    eventually(lambda: not process_state(re.search(r"process (\d+)", printed)[1]))


def test_only_its_own_page_with_the_token_may_act(panel):
    fault = {"kind": "kill", "target": "location/bus"}
    for headers in ({"x-token": ""}, {"x-token": "é"}, {"origin": "http://example.com"}, {"host": "example.com"}):
        assert call_panel(panel, "add_fault", headers, **fault)[0] == 403
    assert call_panel(panel, "line", {"host": "localhost.example.com"})[0] == 403
    assert call_panel(panel, "line", {"x-token": ""})[1]["name"] == "ple-lighting"
    for verb, arguments in (("add_fault", {"kind": []}), ("set_speed", {"speed": -1}), ("add_train", {"order": {}})):
        assert call_panel(panel, verb, **arguments)[0] == 400
    assert call_panel(panel, "serve")[0] == 404
    assert wayside_json("fault", "list") == {"faults": []}


def test_the_clock_pauses_and_resumes_with_a_page_that_reads_nothing(panel):
    place = urlsplit(panel)
    with socket.create_connection((place.hostname, place.port)) as stalled:
        stalled.sendall(f"GET /api/stream HTTP/1.1\r\nHost: {place.netloc}\r\n\r\n".encode())
        assert call_panel(panel, "set_speed", speed=0) == (200, None)
        eventually(lambda: wayside_json("status")["time_s"] == wayside_json("status")["time_s"])
        paused = wayside_json("status")
        wayside("speed", 5)
        eventually(lambda: call_panel(panel, "frame")[1]["now"] > 1000 * (paused["time_s"] + 10))
    after = wayside_json("status")
    assert (paused["speed"], after["speed"]) == (0, 5)
    assert [each["rejected"] for each in after["locations"]] == [each["rejected"] for each in paused["locations"]]


def test_a_change_of_speed_never_makes_the_clock_jump(monkeypatch):
    wall = [100.0]
    monkeypatch.setattr(clock.time, "time", lambda: wall[0])
    own, readings = clock.Clock(100.0, 2), []
    for now, speed in ((101, 0), (101.25, 10), (101.5, None), (101.75, 0), (102.25, None), (200, None)):
        wall[0] = now
        readings.append(own.now())
        if speed is not None:
            own.change_speed(speed)
    assert readings == [2000, 2500, 3000, 3000, 8000, 8000]


def test_the_keys_of_headblocks_share_one_machine():
    plan = load_line("prr-meet")
    (machine,) = machines(Schematic(plan))
    assert [lever["name"] for section in machine["sections"] for lever in section["levers"]] == list(plan.levers)
    assert len(machine["sections"]) > 1


@pytest.mark.parametrize("name", EVERY_LINE)
def test_every_control_is_on_a_machine_and_every_track_joins(name):
    plan = planned(name)
    schematic = Schematic(plan)
    shown = json.dumps(machines(schematic))
    parts = [each.partition("/") for each in directory(plan)]
    assert [part for kind, _, part in parts if kind in ("lever", "button", "lamp") and f'"{part}"' not in shown] == []
    drawn = json.loads(json.dumps(describe(schematic), allow_nan=False))
    corners = {track["name"]: [corner[1:] for corner in track["corners"]] for track in drawn["tracks"]}
    for switch in (each for each in drawn["switches"] if not each["derail"]):
        for points, way in zip(switch["points"], plan.track.switches[switch["name"]].points, strict=True):
            assert [points["x"], points["y"]] in corners[way.segment.track]
            assert [points["x"], points["y"]] == corners[way.diverging.segment.track][-(way.diverging.sense < 0)]
