r"""The automatic dispatcher, and lining a route with one command.

The single track has stubs at its ends, a long siding and a short one:

    west ---A-------------B-----------C------D--- east
             \___long____/             \short/
"""

import pytest

from railroad import Bench, wayside
from wayside.cli.commands.working.routing import line_route
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import HOUR_MS

SINGLE_TRACK = """
format: 1
name: single-track
use: ctc
speed: 40 mph
train_types:
  freight: {speed: 30 mph, length: "4,000 ft"}
locations:
  office: {kind: ctc-office, at: 0 ft, supplies: {ac: {about: the power line}}}
  A: {kind: interlocking, at: 5000 ft, office: office}
  B: {kind: interlocking, at: 11000 ft, office: office}
  C: {kind: interlocking, at: 18000 ft, office: office}
  D: {kind: interlocking, at: 21500 ft, office: office}
tracks:
  main: {from: 0 ft, to: 26500 ft, entry: [west, east]}
  long: {from: A, to: B}
  short: {from: C, to: D}
switches:
  A.1: {track: main, at: A, to: long, speed: 30 mph}
  B.1: {track: main, at: B, to: long, speed: 30 mph}
  C.1: {track: main, at: C, to: short, speed: 30 mph}
  D.1: {track: main, at: D, to: short, speed: 30 mph}
signals:
  A.R2: {at: A - 200 ft, track: main, direction: east}
  A.L2: {at: A + 300 ft, track: main, direction: west}
  A.LA2: {at: A + 300 ft, track: long, direction: west}
  B.L2: {at: B + 200 ft, track: main, direction: west}
  B.R2: {at: B - 300 ft, track: main, direction: east}
  B.RA2: {at: B - 300 ft, track: long, direction: east}
  C.R2: {at: C - 200 ft, track: main, direction: east}
  C.L2: {at: C + 300 ft, track: main, direction: west}
  C.LA2: {at: C + 300 ft, track: short, direction: west}
  D.L2: {at: D + 200 ft, track: main, direction: west}
  D.R2: {at: D - 300 ft, track: main, direction: east}
  D.RA2: {at: D - 300 ft, track: short, direction: east}
"""


@pytest.fixture(scope="module")
def ple():
    return load_line("ple-ctc")


@pytest.fixture(scope="module")
def single(tmp_path_factory):
    path = tmp_path_factory.mktemp("line") / "single-track.yaml"
    path.write_text(SINGLE_TRACK)
    return load_line(path)


def on_auto(plan):
    bench = Bench(plan)
    bench.set("lever/dispatcher", "auto")
    return bench


def run_off(bench, minutes):
    """Run until every train has gone. Returns the home signals that each passed, and those where any stood."""
    passed, stood = {}, set()
    for _ in range(minutes * 12):
        bench.wait(5)
        trains = bench.ask("get", patterns=["train/*"])
        for address, train in trains.items():
            passed.setdefault(address.removeprefix("train/"), set()).add(train["passed"])
            if train["state"] == "stopped":
                stood.add((address.removeprefix("train/"), train["passed"]))
        if all(train["state"] == "gone" for train in trains.values()):
            assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}
            return passed, stood
    raise AssertionError([bench.why(address) for address, train in trains.items() if train["state"] != "gone"])


def route(bench, signal, to=None):
    return line_route(bench.ask, bench.line.wait, signal, to, 120_000, lambda movement: None)


@pytest.mark.parametrize("seed", [1, 2])
def test_the_morning_on_the_ple(ple, seed):
    report = simulate(ple, 2 * HOUR_MS, seed)
    assert (report["violations"], report["overruns"]) == ([], [])
    assert len(report["trains"]) >= 10
    assert all(
        train["entered_s"] > 1.4 * 3600 for train in report["trains"] if train["state"] in ("running", "stopped")
    )
    assert sum(train["state"] == "waiting" for train in report["trains"]) <= 1


def test_the_timetable_is_the_day_of_the_article(ple):
    timetable = ple.description.timetable
    counts = {kind: sum(each.daily for each in timetable if each.type == kind) for kind in ple.train_types}
    assert counts == {"passenger": 18, "freight": 33, "yard": 65}
    tenants = [each for each in timetable if each.id.startswith("BO")]
    assert [sum(each.daily for each in tenants if each.type == kind) for kind in ("passenger", "freight")] == [10, 12]


def test_on_manual_it_touches_nothing(ple):
    bench = on_auto(ple)
    bench.set("lever/dispatcher", "manual")
    levers = bench.ask("get", patterns=["lever/*"])
    bench.train("33", "QA-main")
    bench.train("Y1", "QA-yard", type="yard")
    bench.wait(600)
    assert bench.ask("get", patterns=["lever/*"]) == levers
    assert bench["train/33"]["state"] == bench["train/Y1"]["state"] == "stopped"


def test_a_signal_lever_is_thrown_once_while_its_switches_move(ple):
    bench = on_auto(ple)
    since = bench.ask("changes")["count"]
    bench.train("Y1", "QA-yard", type="yard", destination="mill")
    bench.until("train/Y1", 600, track="mill")
    assert [reading["position"] for _, _, reading in bench.changes("lever/QA.4", since)] == ["right", "normal"]


def test_trains_meet_on_single_track(single):
    bench = on_auto(single)
    bench.train("1", "west")
    bench.train("2", "east")
    passed, _ = run_off(bench, 30)
    assert (passed["1"] | passed["2"]) & {"A.LA2", "B.RA2", "C.LA2", "D.RA2"}


def test_long_trains_meet_only_at_the_siding_that_holds_them(single):
    bench = on_auto(single)
    bench.train("1", "west", type="freight")
    bench.train("2", "east", type="freight")
    passed, stood = run_off(bench, 45)
    assert "B.RA2" in passed["1"] or "A.LA2" in passed["2"]
    assert not stood & {("1", "C.R2"), ("2", "D.L2")}


def test_trains_too_long_for_any_siding_take_turns(single):
    bench = on_auto(single)
    bench.train("1", "west", type="freight", length="7000 ft")
    bench.train("2", "east", type="freight", length="7000 ft")
    run_off(bench, 60)
    first, second = sorted((bench["train/1"], bench["train/2"]), key=lambda train: train["entered_s"])
    assert second["entered_s"] >= first["left_s"]


def test_more_trains_than_berths_do_not_lock_the_line(single):
    bench = on_auto(single)
    for number in range(8):
        bench.train(str(number), ("west", "east")[number % 2], type="passenger" if number % 3 else "freight")
    run_off(bench, 150)


@pytest.mark.parametrize("after_s", [20, 200])
@pytest.mark.parametrize(
    "fault", [("kill", "location/office"), ("line-break", "location/C"), ("switch-obstructed", "switch/B.1")]
)
def test_every_train_gets_through_after_a_repair(single, fault, after_s):
    bench = on_auto(single)
    for number in range(3):
        bench.train(str(number), ("west", "east")[number % 2], type="passenger" if number % 3 else "freight")
    bench.wait(after_s)
    bench.fault(*fault)
    bench.wait(900)
    bench.repair(*fault)
    run_off(bench, 90)


def test_a_long_train_keeps_its_road_while_a_station_is_lost(single):
    bench = on_auto(single)
    bench.train("1", "east", type="freight", length="8000 ft")
    bench.until("train/1", passed="D.L2")
    bench.fault("kill", "location/office")
    for name in "234":
        bench.train(name, "west")
    bench.fault("line-break", "location/C")
    bench.repair("kill", "location/office")
    bench.wait(900)
    bench.repair("line-break", "location/C")
    run_off(bench, 90)


def test_a_train_goes_round_a_broken_rail(ple):
    bench = on_auto(ple)
    bench.fault("broken-rail", "circuit/285ET")
    bench.wait(180)
    bench.train("33", "QA-main")
    passed, _ = run_off(bench, 60)
    assert "285-2" in passed["33"]


def test_a_through_train_waits_rather_than_take_the_branch(ple):
    bench = on_auto(ple)
    bench.train("33", "QA-main")
    bench.wait(1)
    bench.fault("broken-rail", "circuit/285ET")
    bench.wait(1500)
    assert (bench["train/33"]["state"], bench["train/33"]["passed"]) == ("stopped", "250")
    bench.repair("broken-rail", "circuit/285ET")
    assert "RK.R2" in run_off(bench, 40)[0]["33"]


def test_signals_are_taken_back_from_a_train_that_does_not_come(single):
    bench = on_auto(single)
    bench.train("1", "west")
    bench.order("1", "hold")
    bench.until("lever/B.2", 120, position="right")
    bench.until("lever/B.2", 900, position="normal")
    bench.order("1", "release")
    run_off(bench, 30)


def test_a_signal_cleared_for_no_train_is_taken_back(single):
    bench = Bench(single)
    assert route(bench, "C.R2")[0]
    bench.set("lever/dispatcher", "auto")
    assert bench.until("signal/C.R2", 300, aspect="stop") > 180


def test_the_hotbox_toggle_holds_a_train(ple):
    bench = on_auto(ple)
    bench.set("lever/CO.hotbox", "on")
    bench.train("34", "RK-main")
    bench.wait(1500)
    assert (bench["train/34"]["state"], bench["train/34"]["passed"]) == ("stopped", "EG.L32")
    assert bench["lever/CO.hotbox"]["position"] == "on"
    bench.set("lever/CO.hotbox", "off")
    run_off(bench, 30)


def test_traffic_is_turned_for_a_plant_worked_on_the_spot(ple):
    bench = on_auto(ple)
    bench.train("33", "QA-main", destination="6")
    passed, _ = run_off(bench, 40)
    bench.train("34", "RK-centre", destination="3")
    passed |= run_off(bench, 40)[0]
    assert "RK.L4" in passed["34"]
    assert bench["train/33"]["passed"] == "RK.R4"
    assert not bench.changes("lever/RK.*", since=0)[len(bench.ask("get", patterns=["lever/RK.*"])) :]


def test_a_destination_must_be_within_reach(ple):
    with pytest.raises(BadInputError, match="unknown destination from RK-main 'branch'; choose from 2, 3"):
        Bench(ple).train("34", "RK-main", destination="branch")


def test_route_works_switches_traffic_signal_and_start(ple):
    bench = Bench(ple)
    assert route(bench, "PO.L64", "DF-PO.1") == (True, ["signal/PO.L64 to DF-PO.1 shows medium-clear"])
    assert (bench["lever/PO.61"]["position"], bench["lever/DF-PO.1"]["position"]) == ("reverse", "east")
    lined, story = route(bench, "PO.R60")
    assert (lined, bench["lever/PO.61"]["position"]) == (False, "reverse")
    assert "signal/PO.L64 is clear" in story[1]


def test_one_start_turns_both_ends_of_a_block(ple):
    bench = Bench(ple)
    for signal, to in (("PO.L64", "DF-PO.1"), ("DF.R70", "DF-PO.1")):
        assert route(bench, signal, to)[0]
        bench.set(f"lever/{signal[:3]}{signal[4:]}", "normal")
        bench.press(f"button/{signal[:2]}.start")
        bench.wait(240)


def test_route_clears_a_signal_again_behind_a_train(ple):
    bench = Bench(ple)
    for name in ("Y1", "Y2"):
        assert route(bench, "QA.R4", "mill")[0]
        bench.train(name, "QA-yard", type="yard")
        run_off(bench, 15)
        bench.wait(10)


def test_route_says_why_the_field_does_not_follow(ple):
    bench = Bench(ple)
    bench.fault("switch-obstructed", "switch/DF.69")
    lined, story = route(bench, "DF.R70", "branch")
    assert not lined
    assert story[1] == "switch/DF.69 is out of correspondence: something lies in its points"


@pytest.mark.parametrize(
    ("signal", "to", "message"),
    [
        ("DF.R7O", None, "did you mean .*DF.R70"),
        ("DF.R70", "brunch", "did you mean branch"),
        ("285", None, "not a home signal"),
        ("DF.L70", "1", "against the current of traffic"),
    ],
)
def test_route_refuses_what_it_cannot_line(ple, signal, to, message):
    with pytest.raises(BadInputError, match=message):
        route(Bench(ple), signal, to)


def test_route_needs_a_line_that_is_up():
    assert "no line is up" in wayside("route", "DF.R70", status=3).stderr
