"""Towers with nobody at the levers."""

import pytest

from railroad import ROOT, Bench
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.drill.simulation import simulate
from wayside.line.interlocking.machine import auto_levers
from wayside.line.load import load_line
from wayside.parsing.units import HOUR_MS

FIXTURES = ROOT / "tests/fixtures/lines"
MERGE = (FIXTURES / "merge.yaml").read_text()
WYE_TOWER = (ROOT / "tests/line/networks/wye.yaml").read_text().replace(", office: desk", "")


def run(line_file, text, *trains):
    timetable = "".join(f"  - {{id: T{number}, {train}}}\n" for number, train in enumerate(trains))
    report = simulate(load_line(line_file(f"{text}timetable:\n{timetable}")), 2 * HOUR_MS)
    assert (report["violations"], report["overruns"], report["deadlocks"]) == ([], [], [])
    return [each["left_by"] for each in sorted(report["trains"], key=lambda each: each["id"])]


@pytest.mark.parametrize("tower", ["merge", "crossing"])
def test_levers_that_are_left_standing(tower):
    assert run_drill(load_drill(FIXTURES / f"{tower}.drill.yaml")).verdict == "passed"


def test_converging_trains_take_the_junction_in_turn(line_file):
    trains = [f"enter: {entry}, at: '0:01', every: 20m, count: 3" for entry in ("west", "branch")]
    assert run(line_file, MERGE, *trains) == ["main"] * 6


def test_trains_from_every_side_of_a_wye_get_to_their_destinations(line_file):
    turn = "stops: [{behind: Y.L6, then: change-ends}], destination: east"
    trains = ["enter: west, " + turn, "enter: top, destination: west", "enter: east"]
    assert run(line_file, WYE_TOWER, *(f"{each}, at: '0:01'" for each in trains)) == ["main"] * 3


def test_a_timetable_with_destinations_gives_a_diverging_junction_a_towerman(line_file):
    trains = ["enter: west-1, at: '0:01', destination: branch", "enter: west-1, at: '0:02'"]
    assert run(line_file, (FIXTURES / "junction.yaml").read_text().partition("timetable:")[0], *trains) == [
        "branch",
        "1",
    ]


def test_on_manual_he_touches_nothing():
    bench = Bench(FIXTURES / "merge.yaml")
    bench.train("1", "branch")
    bench.wait(600)
    assert (bench["train/1"]["state"], bench["lever/OT.R2"]["position"]) == ("stopped", "main")
    assert bench["lamp/OT.R4-approach"]["lit"]
    bench.set("lever/OT.towerman", "auto")
    bench.until("train/1", 600, state="gone")


def test_he_picks_up_again_after_his_tower_restarts():
    bench = Bench(FIXTURES / "merge.yaml")
    bench.set("lever/OT.towerman", "auto")
    bench.fault("kill", "location/OT")
    bench.train("1", "branch")
    bench.train("2", "west")
    bench.wait(300)
    bench.repair("kill", "location/OT")
    for train in "12":
        bench.until(f"train/{train}", 1200, state="gone")


@pytest.mark.parametrize(
    ("line", "levers"), [("nyc-amsterdam", []), ("ple-coded", []), ("ple-ctc", ["dispatcher", "RK.towerman"])]
)
def test_a_tower_whose_levers_can_be_left_alone_has_no_towerman(line, levers):
    assert list(auto_levers(load_line(line)).values()) == levers
