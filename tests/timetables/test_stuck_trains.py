"""Each way of being stuck is a finding, and waiting is not."""

import pytest

from railroad import ROOT, Bench, wayside, wayside_json
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.line.timetable.objections import timetable_objections
from wayside.parsing.units import HOUR_MS

APB = """\
format: 1
name: marten
use: apb
single_track:
  signalling: apb
  sidings:
    Alder: {from: mp 0, to: mp 1}
    Beech: {from: mp 4, to: mp 5}
    Cedar: {from: mp 11, to: mp 12}
"""
BLOCK = """\
format: 1
name: stub
use: coded-track
locations:
  w: 0 ft
  a: {at: 1 mi, signals: A}
  b: {at: 2 mi, signals: B}
  e: 3 mi
"""
THROUGH, BUMPER = (BLOCK + f"tracks: {{1: {{direction: east{more}}}}}\n" for more in ("", ", bumper: east"))
CTC = """\
format: 1
name: quarry
use: ctc
speed: 50 mph
single_track:
  signalling: ctc
  sidings:
    A: {from: mp 1, to: mp 2}
"""


def timetable(*trains):
    return "timetable:\n" + "".join(f"  - {{{each}}}\n" for each in trains)


def stuck(bench):
    return bench.ask("findings")["deadlocks"]


def test_a_meet_with_a_train_that_never_comes(line_file):
    path = line_file(APB + timetable("id: F, enter: Alder-main, at: '0:01', take: Beech, meet: {P22: Beech}"))
    (found,) = wayside_json("simulate", path, "--for", "1h", status=1)["deadlocks"]
    assert (found["rule"], found["trains"]) == ("stuck", ["F"])
    assert found["chain"] == ["train/F is stopped: it waits at Beech for train P22, and no train P22 is to come"]
    assert "train/F has an order about a train that is not in the timetable" in wayside("check", path, status=1).stdout


def test_the_chain_runs_from_a_bumper_back_to_the_trains_that_cannot_enter(line_file):
    path = line_file(BUMPER + timetable("id: A, enter: west-1, at: '0:01', every: 5m, count: 6, length: 4000 ft"))
    (found,) = simulate(load_line(path), 2 * HOUR_MS)["deadlocks"]
    assert (found["trains"], found["held_up"]) == (["A"], ["A.2", "A.3", "A.4", "A.5", "A.6"])
    assert "it stands at the bumper" in found["chain"][0]
    assert found["chain"][1].endswith("behind train A")
    assert found["chain"][-1] == "train/A.6 is waiting to enter at west-1, behind train A.5"
    assert "can run only to the bumper" in wayside("check", path, status=1).stdout


def test_trains_behind_cars_that_nobody_will_fetch(line_file):
    trains = [
        "id: A, enter: west-1, at: '0:01', stops: [{at: 2.5 mi, set_out: all}]",
        "id: B, enter: west-1, at: '0:20'",
    ]
    (found,) = simulate(load_line(line_file(THROUGH + timetable(*trains))), HOUR_MS)["deadlocks"]
    assert found["trains"] == ["B"]
    assert "with no engine" in found["chain"][0]


def test_a_train_at_a_signal_that_nobody_clears_is_stuck_until_somebody_does(line_file):
    bench = Bench(line_file(CTC))
    bench.train("A", "west")
    bench.wait(600)
    assert stuck(bench) == []
    bench.wait(1200)
    (found,) = stuck(bench)
    assert found["chain"] == ["train/A is stopped, governed by signal/AW.R2; that signal is at Stop"]
    bench.set("lever/dispatcher", "auto")
    bench.until("train/A", state="running")
    bench.wait(120)
    assert stuck(bench) == []


def test_a_train_that_is_passed_over_is_found_while_others_run(line_file):
    text = BLOCK.replace("signals: A", "signals: A<track>").replace("signals: B", "signals: B<track>")
    text += "tracks: {1: {direction: east}, 2: {direction: east}}\nsignals: {B2: {type: held}}\n"
    text += "signal_types: {held: {aspects: {stop: red}}}\n"
    trains = ["id: A, enter: west-1, at: '0:01', every: 2m", "id: B, enter: west-2, at: '0:01'"]
    report = simulate(load_line(line_file(text + timetable(*trains))), HOUR_MS // 3)
    assert ([each["trains"] for each in report["deadlocks"]], report["in_doubt"]) == ([["B"]], [])


@pytest.mark.parametrize("minutes", [5, 12, 13, 14, 30, 90])
def test_a_train_that_only_waits_when_the_run_ends_is_not_stuck(line_file, minutes):
    trains = [
        "id: F, type: freight, enter: Alder-main, at: '0:01', take: Beech, meet: {P: Beech}",
        "id: G, enter: Alder-main, at: '0:02', stops: [{at: mp 2, dwell: 1h}]",
        "id: H, enter: Alder-main, at: '0:03'",
        "id: P, enter: Cedar-main, at: '3:00'",
    ]
    report = simulate(load_line(line_file(APB + timetable(*trains))), minutes * 60_000)
    assert {each["state"] for each in report["trains"]} & {"stopped", "waiting"}
    assert (report["deadlocks"], report["in_doubt"], report["simulated_s"]) == ([], [], minutes * 60)


def test_a_train_that_has_only_just_come_to_a_stand_is_judged(line_file):
    plan = load_line(line_file(BUMPER + timetable("id: A, enter: west-1, at: '0:01'")))
    bench = Bench(plan, timetable=True)
    bench.wait(70)
    bench.until("train/A", state="stopped")
    assert simulate(plan, round(bench.now * 1000) - 5000)["deadlocks"] == []
    assert simulate(plan, round(bench.now * 1000) + 1000)["deadlocks"]


def test_a_train_that_the_user_holds_is_not_stuck_and_nor_are_those_behind(line_file):
    bench = Bench(line_file(THROUGH))
    for name in "ABC":
        bench.train(name, "west-1")
    bench.order("A", "hold")
    bench.wait(5 * 3600)
    assert ([bench[f"train/{name}"]["state"] for name in "AC"], stuck(bench)) == (["stopped", "waiting"], [])


def test_a_deadlock_outlasts_a_restart_and_stays_on_the_list_when_it_is_broken(line_file):
    bench = Bench(line_file(APB))
    bench.train("A", "Alder-main")
    bench.train("B", "Cedar-main")
    bench.wait(3600)
    (before,) = stuck(bench)
    bench.fault("kill", "location/field")
    bench.wait(20)
    bench.repair("kill", "location/field")
    bench.wait(600)
    assert [(each["trains"], each["at_s"], each["freed_s"]) for each in stuck(bench)] == [
        (["A", "B"], before["at_s"], None)
    ]
    bench.order("A", "remove")
    bench.wait(120)
    assert [each["freed_s"] > before["at_s"] for each in stuck(bench)] == [True]


def test_orders_that_cannot_be_met_are_found_by_check_and_by_running_them(line_file):
    line = APB + "    Dogwood: {from: mp 16, to: mp 17}\n"
    trains = [
        "id: E, enter: Alder-main, at: '0:01', take: Beech, meet: {W: Beech}",
        "id: W, enter: Dogwood-main, at: '0:01', take: Cedar, meet: {E: Cedar}",
    ]
    path = line_file(line + timetable(*trains))
    assert "however trains E and W are run" in wayside("check", path, status=1).stdout
    printed = wayside("simulate", path, "--for", "1h", status=1).stdout
    assert "train/E is stopped: it waits at Beech for train W" in printed
    assert "train/W is stopped: it waits at Cedar for train E" in printed


@pytest.mark.parametrize(("feet", "fits"), [(5400, True), (5500, False)])
def test_check_and_simulate_agree_on_a_train_that_is_too_long_for_a_balloon_loop(line_file, feet, fits):
    trains = timetable(f"id: A, enter: west, at: '0:01', length: {feet} ft")
    plan = load_line(line_file(f"format: 1\nuse: {ROOT / 'tests/line/networks/balloon.yaml'}\n{trains}"))
    assert ["would meet its own rear" in each for each in timetable_objections(plan)] == [True] * (not fits)
    assert bool(simulate(plan, HOUR_MS)["deadlocks"]) != fits


def test_a_train_is_stuck_if_the_one_that_is_to_free_it_can_only_come_up_behind(line_file):
    trains = [
        "id: A, enter: west-1, at: '0:01', stops: [{at: 2.5 mi, set_out: all}]",
        "id: B, enter: west-1, at: '0:20'",
        "id: C, enter: west-1, at: '20:00', stops: [{pick_up: A-cars}]",
    ]
    (found,) = simulate(load_line(line_file(THROUGH + timetable(*trains))), HOUR_MS)["deadlocks"]
    assert found["trains"] == ["B", "C"]


def test_check_objects_to_a_schedule_that_runs_backward(line_file):
    plan = load_line(
        line_file(APB + timetable("id: A, enter: Cedar-main, at: '0:01', times: {Alder: '0:30', Beech: '0:40'}"))
    )
    assert timetable_objections(plan) == [
        "train/A has an earlier time at Alder than at Beech, which it comes to first; correct its `times`"
    ]
