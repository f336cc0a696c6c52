"""Which trains a timetable makes, and how they come on to the line."""

import pytest

from railroad import Bench
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.line.timetable.runs import Timetable, TimetableRun
from wayside.parsing.units import HOUR_MS

BLOCK = """\
format: 1
name: commuter
use: coded-track
starts: "{starts}"
locations:
  w: 0 ft
  a: {{at: {first}, signals: A}}
  b: {{at: 2 mi, signals: B}}
  e: 3 mi
tracks:
  1: {{direction: east}}
timetable:
  - {{id: "1", enter: west-1, {when}}}
"""
APB = """\
format: 1
name: marten
use: apb
starts: "{starts}"
single_track:
  signalling: apb
  sidings:
    A: {{from: mp 0, to: mp 1}}
    B: {{from: mp 4, to: mp 5}}
    C: {{from: mp 8, to: mp 9}}
timetable:
  - {{id: F, enter: A-main, take: B, meet: {{{partner}: B}}, {own}}}
  - {{id: P, enter: C-main, {other}}}
"""


@pytest.mark.parametrize(
    ("starts", "when", "trains"),
    [
        ("8:00", "at: '6:00', every: 30m", {"1.5": 0, "1.6": 30, "1.7": 60}),
        ("8:10", "at: '6:00', every: 30m, count: 6", {"1.6": 20}),
        ("8:10", "at: '6:00', every: 30m, count: 5", {}),
        ("5:30", "at: '6:00', every: 30m", {"1": 30, "1.2": 60}),
        ("23:30", "at: '0:10'", {"1": 40}),
    ],
)
def test_a_service_that_began_before_the_start_is_joined(line_file, starts, when, trains):
    plan = load_line(line_file(BLOCK.format(starts=starts, first="1 mi", when=when)))
    assert {each["id"]: each["entered_s"] // 60 for each in simulate(plan, 70 * 60_000)["trains"]} == trains


@pytest.mark.parametrize("feet", [20, 100, 300, 600, 1000, 1500, 2900])
def test_a_train_does_not_overrun_an_approach_lit_signal_near_its_entry(line_file, feet):
    bench = Bench(line_file(BLOCK.format(starts="0:00", first=f"{feet} ft", when="at: '0:02'")), timetable=True)
    assert not bench["signal/A"]["lit"]
    bench.wait(900)
    assert bench["train/1"]["state"] == "gone"
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}


@pytest.mark.parametrize(
    ("starts", "own", "other", "partner", "met"),
    [
        ("0:00", "at: '1:00'", "at: '1:10'", "P", [["P"], ["P.2"], ["P.3"]]),
        ("0:00", "at: '1:00', every: 1h", "at: '1:10', every: 30m", "P.2", [["P.2"], ["P.4"], ["P.6"]]),
        ("0:00", "at: '1:00', every: 1h", "at: '1:10', every: 2h", "P", [["P"], [], ["P.2"]]),
        ("0:00", "at: '23:50'", "at: '0:10'", "P", [["P.2"], ["P.3"], ["P.4"]]),
        ("6:00", "at: '6:05'", "at: '5:55'", "P", [[], ["P"], ["P.2"]]),
    ],
)
def test_a_later_run_meets_the_train_that_is_as_much_later(line_file, starts, own, other, partner, met):
    plan = load_line(line_file(APB.format(starts=starts, own=own, other=other, partner=partner)))
    assert [list(Timetable(plan.description).order(TimetableRun(0, n)).meet) for n in range(3)] == met


def test_written_meets_are_kept_hour_after_hour(line_file):
    text = APB.format(starts="8:00", own="at: '6:00', every: 1h", other="at: '6:20', every: 1h", partner="P")
    report = simulate(load_line(line_file(text)), 3 * HOUR_MS - 1000)
    left_s = {each["id"]: each["left_s"] for each in report["trains"]}
    assert (list(left_s), report["deadlocks"]) == (["F.3", "P.3", "F.4", "P.4", "F.5", "P.5"], [])
    assert all(left_s[f"F.{n}"] > (n - 3) * 3600 + 1500 for n in (3, 4, 5))
