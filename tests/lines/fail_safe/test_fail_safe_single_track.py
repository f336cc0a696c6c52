"""APB under right-side faults that come at the worst moment, and on stretches of any length."""

import json
import random

import pytest

from both_practices import BOTH
from railroad import ROOT, Bench
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.lines import bundled_lines


def meet(line, released=False):
    return line(bundled_lines()["prr-meet"], ["apb"], released)


@BOTH
@pytest.mark.parametrize(
    ("passed", "kind", "target"),
    [
        ("150", "wire-break", "line/160"),
        ("150", "relay-open", "relay/mp15.0.150HR"),
        ("150", "broken-rail", "circuit/161T"),
        ("110", "shunt", "circuit/110T"),
        ("130", "relay-open", "relay/mp15.0.151TR"),
    ],
)
def test_a_stick_that_outlasts_its_train_clears_nothing_against_the_next(line, released, passed, kind, target):
    bench = Bench(meet(line, released), journal=False)
    bench.train("A", "Y-main")
    bench.until("train/A", passed=passed)
    bench.wait(10)
    bench.fault(kind, target)
    bench.until("train/A", state="gone")
    assert released or bench.aspect("161") == "stop"
    bench.train("B", "Z-main")
    bench.until("train/B", state="gone", within=7200)
    assert bench.broken_rules == ({"traffic-locking"} if released else set())


@BOTH
@pytest.mark.parametrize(
    ("passed", "kind", "target", "seconds"),
    [
        (None, "partition", "location/mp13.0", 6),
        (None, "partition", "location/bus", 5),
        ("131", "partition", "location/mp13.0", 6),
        ("131", "relay-open", "relay/mp13.0.130TR", 0.5),
    ],
)
def test_nothing_but_a_train_going_its_way_picks_up_a_stick(line, released, passed, kind, target, seconds):
    bench = Bench(meet(line, released))
    if passed:
        bench.train("B", "Z-main")
        bench.until("train/B", cleared=passed)
        bench.wait(10)
    since = bench.ask("changes")["count"]
    bench.fault(kind, target)
    bench.wait(seconds)
    bench.repair(kind, target)
    bench.wait(10)
    assert any(each["up"] for *_, each in bench.changes("relay/mp13.0.130SR", since)) == released


@BOTH
def test_a_paused_house_lets_no_headblock_clear_behind_a_light_engine(line, released):
    bench = Bench(meet(line, released), journal=False)
    bench.train("E", "Y-main", length="40 ft")
    bench.run_to("E", 10.5 * 5280 - 30)
    bench.fault("pause", "location/mp11.0")
    bench.wait(4.4)
    bench.repair("pause", "location/mp11.0")
    bench.wait(20)
    assert bench.broken_rules == ({"false-proceed"} if released else set())


def test_a_headblock_at_stop_sends_no_clear_while_its_repeater_hangs_on(line):
    """Its block clears just as the bus is cut, so the repeater picks up unseen and is still up when the bus returns."""
    bench = Bench(meet(line), journal=False)
    bench.fault("shunt", "circuit/161T")
    bench.wait(30)
    bench.repair("shunt", "circuit/161T")
    bench.wait(0.1)
    bench.fault("partition", "location/bus")
    bench.wait(5.5)
    bench.repair("partition", "location/bus")
    bench.wait(20)
    assert not bench.broken_rules


def test_a_train_that_overruns_a_headblock_drops_the_opposing_sticks(line):
    """Shunts stand in for the trains."""
    bench = Bench(meet(line), journal=False)
    for circuit in ("101T", "100T"):
        bench.fault("shunt", f"circuit/{circuit}")
        bench.wait(10)
    assert bench["relay/mp10.0.100SR"]["up"]
    for circuit in ("160T", "161T"):
        bench.fault("shunt", f"circuit/{circuit}")
        bench.wait(10)
    assert not bench["relay/mp10.0.100SR"]["up"]


def single_track(line_file, miles_apart, track_mph=60, siding_miles=1, **freight):
    at, sidings = 0, {}
    for name, apart in zip("ABCD", [*miles_apart, 0], strict=False):
        sidings[name] = {"from": f"{at:.2f} mi", "to": f"{at + siding_miles:.2f} mi"}
        at += siding_miles + apart
    line = {"format": 1, "name": "x", "use": "apb", "speed": f"{track_mph} mph", "train_types": {"freight": freight}}
    return load_line(line_file(json.dumps(line | {"single_track": {"signalling": "apb", "sidings": sidings}})))


def test_a_following_move_keeps_its_approach_as_the_leader_leaves_a_short_stretch():
    bench = Bench(load_line(str(ROOT / "tests/proof/lines/one-stretch.yaml")), journal=False)
    bench.train("A", "Y-main", type="passenger")
    shown = []
    for _ in range(100):
        bench.wait(4)
        shown += [bench.aspect("100")] * (bench.aspect("100") not in shown[-1:])
    assert shown == ["clear", "stop", "approach", "clear"]


def head_on(plan, types, later_s):
    bench = Bench(plan, journal=False)
    bench.train("1", f"{plan.sidings[0].name}-main", type=types[0])
    bench.wait(later_s)
    bench.train("2", f"{plan.sidings[-1].name}-main", type=types[1])
    bench.wait(1200)
    return bench.broken_rules


@pytest.mark.parametrize(("miles", "mph", "refused"), [(1.4, 45, True), (2, 55, True), (2, 45, False)])
def test_check_refuses_just_the_stretches_in_which_two_freights_collide(line_file, miles, mph, refused):
    plan = single_track(line_file, [4, miles, 4], speed=f"{mph} mph")
    assert any("too close to the opposing headblock" in each for each in inspect(plan)) == refused
    assert ("collision" in head_on(plan, ["freight"] * 2, 0)) == refused


def test_a_crew_stopped_at_a_siding_waits_for_a_train_that_is_running_toward_it(line_file):
    plan = single_track(line_file, [2.5, 3.6], 40, 1.2, speed="25 mph", length="600 ft")
    assert not inspect(plan)
    assert not head_on(plan, ["freight", "passenger"], 100)


@pytest.mark.parametrize("seed", range(12))
def test_on_any_stretch_that_check_accepts_opposing_trains_stop_short(line_file, seed):
    chance = random.Random(seed)
    while True:
        apart = [chance.uniform(1.1, 4) for _ in range(chance.choice((1, 2)))]
        braking = f"{chance.choice((0.3, 0.45, 0.6))} mph/s"
        plan = single_track(line_file, apart, chance.choice((30, 45, 60)), chance.choice((0.4, 1)), braking=braking)
        if not inspect(plan):
            break
    for later_s in (0, chance.uniform(0, 90)):
        assert not head_on(plan, ["freight", chance.choice(["freight", "passenger"])], later_s)
