"""Plants that are wrong on purpose. The monitor must report each, and must not report its sound twin."""

import json

import pytest
import yaml

from railroad import Bench
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.line.headblocks import find_headblocks
from wayside.line.load import load_line

#   w ------------ H --+-- 1 ------ e
#                       \-- branch, at 15 mph
PLANT = """\
format: 1
name: wrong-on-purpose
locations:
  w: 0 ft
  JN:
    kind: {kind}
    circuits: own
    at: 2 mi
    time: {time}
    levers: {{sw: [normal, reverse], sig: [clear, stop]}}
    relays: {relays}
    wires:
      circuit/HT:feed: 1
      switch/S:normal: lever/sw=normal
      switch/S:reverse: lever/sw=reverse
  e: 3 mi
tracks:
  1: {{direction: east}}
  branch: {{direction: east, from: JN + {points}, to: e}}
switches:
  S: {{track: 1, at: JN + {points}, to: branch, speed: 15 mph, house: JN, worked: power, throw: {throw}}}
signals:
  H: {{at: JN, track: 1, type: home}}
typicals:
  lit: {{wires: {{<lamps>: 1}}}}
signal_types:
  home:
    typicals: lit
    aspects: {{stop: red, clear: {{heads: green, when: HR}}}}
"""

#   w ---- E> ---- (intermediates) ---- <W ---- e
OPPOSED = """\
format: 1
name: opposed
locations:
  w: 0 ft
  a: {{at: 1 mi, levers: {{E: [stop, clear]}}, relays: {{EHR: {east}}}}}
  m: 3 mi
  b: {{at: 5 mi, levers: {{W: [stop, clear]}}, relays: {{WHR: {west}}}}}
  e: 6 mi
tracks: {{main: {{entry: [west, east]}}}}
signals:
  E: {{at: a, direction: east, type: home}}
  W: {{at: b, direction: west, type: home}}
  ME: {{at: m, direction: east, type: red}}
  MW: {{at: m, direction: west, type: red}}
typicals:
  lit: {{wires: {{<lamps>: 1}}}}
signal_types:
  home: {{typicals: lit, aspects: {{stop: red, approach: {{heads: yellow, when: <s>HR}}}}}}
  red: {{typicals: lit, aspects: {{stop-and-proceed: red}}}}
"""


def plant_text(time="3m", points="200 ft", throw="4s", kind="interlocking", **relays):
    relays = {"TR": "circuit/HT:relay", "HR": "TR * lever/sig=clear"} | relays
    return PLANT.format(time=time, points=points, throw=throw, kind=kind, relays=json.dumps(relays))


@pytest.fixture
def plant(line_file):
    return lambda **keys: Bench(line_file(plant_text(**keys)))


def violations(bench):
    return [(each["rule"], each["address"]) for each in bench.ask("findings")["violations"]]


@pytest.mark.parametrize("throw", ["100ms", "4s"])
def test_points_that_move_under_a_proceed_aspect_have_no_allowance(plant, throw):
    bench = plant(throw=throw)
    bench.set("lever/sw", "reverse")
    bench.wait(0.05)
    assert violations(bench) == [("false-proceed", "signal/H")]


def test_a_signal_that_clears_over_moving_points_has_none_either(plant):
    bench = plant()
    bench.set("lever/sig", "stop")
    bench.wait(1)
    bench.set("lever/sw", "reverse")
    bench.wait(0.2)
    assert not bench.broken_rules
    bench.set("lever/sig", "clear")
    bench.wait(0.2)
    assert violations(bench) == [("false-proceed", "signal/H")]


def test_points_that_fail_open_leave_the_signal_its_time_to_fall(plant):
    bench = plant(HR="TR * lever/sig=clear * switch/S=normal")
    bench.fault("switch-open", "switch/S")
    bench.wait(60)
    assert (bench.aspect("H"), bench.broken_rules) == ("stop", set())


def test_points_that_move_ahead_of_a_train_break_route_locking(plant):
    bench = plant(points="1500 ft")
    bench.train("P", "west-1")
    bench.until("train/P", passed="H")
    bench.wait(2)
    bench.set("lever/sw", "reverse")
    bench.wait(0.1)
    assert violations(bench) == [("route-locking", "switch/S")]


def test_points_may_move_behind_a_train(plant):
    bench = plant()
    bench.train("P", "west-1")
    bench.run_to("P", 2 * 5280 + 200 + 950)
    bench.set("lever/sw", "reverse")
    bench.until("train/P", state="gone")
    assert not bench.broken_rules


@pytest.mark.parametrize(("thrown_at_ft", "too_fast"), [(10_000, True), (2000, False)])
def test_a_train_that_takes_a_turnout_well_over_its_speed(plant, thrown_at_ft, too_fast):
    bench = plant()
    bench.train("P", "west-1")
    bench.run_to("P", thrown_at_ft)
    bench.set("lever/sw", "reverse")
    bench.until("train/P", state="gone")
    assert violations(bench).count(("overspeed", "train/P")) == too_fast


def test_a_train_that_is_sent_at_a_speed_limit_that_it_cannot_come_down_to(line_file):
    limit = "speed_limits: [{from: JN + 600 ft, to: e, speed: 10 mph, tracks: branch}]\n"
    bench = Bench(line_file(plant_text().replace("speed: 15 mph", "speed: 60 mph") + limit))
    bench.train("P", "west-1")
    bench.run_to("P", 10_000)
    bench.set("lever/sw", "reverse")
    bench.until("train/P", state="gone")
    (found,) = (each for each in bench.ask("findings")["violations"] if each["rule"] == "overspeed")
    assert "took track branch at 11,160 ft" in found["message"]


@pytest.mark.parametrize("clear_for", ["10ms", "500ms", "8s"])
def test_a_false_clear_that_flickers(plant, clear_for):
    bench = plant(
        A={"kind": "time-element", "pickup": "20s", "release": "1ms", "coil": "~TR * ~B2"},
        B2={"kind": "time-element", "pickup": clear_for, "coil": "A"},
        HR={"coil": "TR + A", "pickup": "1ms", "release": "1ms"},
    )
    bench.fault("shunt", "circuit/HT")
    bench.wait(19.9)
    assert not bench.broken_rules
    bench.wait(0.25)
    assert violations(bench)[:1] == [("false-proceed", "signal/H")]


def test_a_flicker_soon_after_the_fall_does_not_start_the_allowance_again(plant):
    bench = plant(A={"kind": "time-element", "pickup": "800ms", "coil": "~TR"}, HR="TR + A")
    bench.fault("shunt", "circuit/HT")
    bench.wait(bench.plan.reaction_ms / 1000 + 0.01)
    assert [each["aspect"] for *_, each in bench.changes("signal/H")][-2:] == ["stop", "clear"]
    assert violations(bench) == [("false-proceed", "signal/H")]


@pytest.mark.parametrize(
    ("kind", "troubled", "excused"),
    [("", None, False), ("loss", "JN", True), ("loss", "bus", True), ("loss", "w", False), ("duplicate", "JN", False)],
)
def test_lease_times_count_only_while_a_link_that_matters_is_at_fault(plant, kind, troubled, excused):
    bench = plant(A={"kind": "time-element", "pickup": "6s", "coil": "~TR"}, HR="~A")
    if troubled:
        bench.fault(kind, f"location/{troubled}")
    bench.fault("shunt", "circuit/HT")
    bench.wait(30)
    assert (bench.aspect("H"), bench.broken_rules) == ("stop", set() if excused else {"false-proceed"})


def test_lease_times_stop_counting_after_the_repair(plant):
    bench = plant(A={"kind": "time-element", "pickup": "6s", "coil": "~TR"}, HR="~A")
    bench.fault("loss", "location/JN")
    bench.wait(5)
    bench.repair("loss", "location/JN")
    bench.wait(2)
    bench.fault("shunt", "circuit/HT")
    bench.wait(30)
    assert bench.broken_rules == {"false-proceed"}


@pytest.mark.parametrize("kind", ["interlocking", "signal-house"])
@pytest.mark.parametrize(
    ("time", "waited", "early"), [("8s", 0.5, True), ("8s", 5, True), ("8s", 8.2, False), ("1s", 0.5, True)]
)
def test_time_locking_is_judged_however_short_the_time(plant, kind, time, waited, early):
    bench = plant(time=time, kind=kind)
    bench.train("P", "west-1")
    bench.run_to("P", 1000)
    bench.set("lever/sig", "stop")
    bench.wait(waited)
    bench.set("lever/sw", "reverse")
    bench.wait(10)
    assert bench.broken_rules == ({"time-locking"} if early else set())


@pytest.mark.parametrize(("switch", "held"), [("on-the-branch", True), ("on-the-main", False)])
def test_points_that_open_leave_the_route_that_they_lay_for_time_locked(line_file, switch, held):
    line = yaml.safe_load(plant_text(HR="TR * switch/S=reverse"))
    wires = {"circuit/HT:feed": 1, "switch/S:reverse": 1, f"switch/{switch}:reverse": "lever/sw=reverse"}
    line["locations"]["JN"]["wires"] = wires
    for name, track in (("on-the-main", 1), ("on-the-branch", "branch")):
        line["tracks"][f"{name}-spur"] = {"direction": "east", "from": "JN + 2000 ft", "to": "e"}
        place = {"track": track, "at": "JN + 2000 ft", "to": f"{name}-spur"}
        line["switches"][name] = place | {"house": "JN", "worked": "power"}
    text = yaml.safe_dump(line, sort_keys=False)
    bench = Bench(line_file(text))
    bench.train("P", "west-1")
    bench.run_to("P", 1000)
    assert bench.aspect("H") != "stop"
    bench.fault("switch-open", "switch/S")
    bench.wait(2)
    bench.set("lever/sw", "reverse")
    bench.wait(10)
    assert bench.broken_rules == ({"time-locking"} if held else set())


@pytest.mark.parametrize(
    ("keys", "old", "new", "fault"),
    [
        pytest.param({"kind": "signal-house"}, ", worked: power", "", None, id="a driven switch not said to be"),
        pytest.param({}, "stop: red", "stop-and-proceed: red", None, id="a permissive signal"),
        pytest.param(
            {"kind": "signal-house", "TER": {"kind": "time-element", "pickup": "1s", "coil": "TR"}},
            "    time: 3m\n",
            "",
            None,
            id="a timer that holds no route",
        ),
        pytest.param({"time": "8s"}, "", "", "loss", id="a short time and a faulty link"),
    ],
)
def test_time_locking_is_judged_wherever_a_house_moves_points(line_file, keys, old, new, fault):
    bench = Bench(line_file(plant_text(**keys).replace(old, new)))
    if fault:
        bench.fault(fault, "location/JN", rate="1%")
    bench.train("P", "west-1")
    bench.run_to("P", 2000)
    bench.set("lever/sig", "stop")
    bench.wait(2)
    bench.set("lever/sw", "reverse")
    bench.wait(10)
    assert bench.broken_rules == {"time-locking"}


def test_opposing_absolute_signals_conflict_outside_an_interlocking(line_file):
    bench = Bench(line_file(OPPOSED.format(east="lever/E=clear", west="lever/W=clear")))
    bench.set("lever/E", "clear")
    bench.wait(30)
    assert not bench.broken_rules
    bench.set("lever/W", "clear")
    bench.wait(0.2)
    assert violations(bench) == [("conflicting-routes", "signal/W")]


def test_nor_may_they_rest_at_proceed_with_no_sidings(line_file):
    bench = Bench(line_file(OPPOSED.format(east="1", west="1")))
    bench.wait(30)
    assert bench.broken_rules == {"conflicting-routes"}


def test_headblocks_are_known_whether_laid_or_written_out():
    plan = load_line("prr-meet")
    assert find_headblocks(plan) == {"100", "161", "170", "231"}
    plan.sidings = []
    assert find_headblocks(plan) == {"100", "161", "170", "231"}, "by the practice's wires"
    plan.fed_by = {}
    assert find_headblocks(plan) == {"100", "161", "170", "231"}, "by where they stand"
    assert find_headblocks(load_line("nyc-weehawken")) == set()


def test_a_signal_that_rises_against_a_train_for_a_moment(line_file):
    bench = Bench(line_file(OPPOSED.format(east="lever/E=clear", west="lever/W=clear")))
    bench.set("lever/W", "clear")
    bench.train("P", "east")
    bench.until("train/P", passed="W")
    bench.set("lever/W", "stop")
    bench.wait(30)
    before = bench.broken_rules
    bench.set("lever/E", "clear")
    bench.wait(0.2)
    assert bench.broken_rules - before == {"traffic-locking"}


THROWN_AHEAD = """\
  - train: {id: P, enter: west-1}
  - expect: {train/P: {passed: H}}
    within: 5m
  - wait: 500ms
  - set: {lever/sw: reverse}
  - wait: 1m
"""


@pytest.mark.parametrize(
    ("listed", "unexpected"),
    [
        ("[derailment]", set()),
        ("[derailment, route-locking]", set()),
        ("[route-locking]", {"derailment"}),
        ("[]", {"route-locking"}),
    ],
)
def test_a_stored_drill_is_not_failed_by_a_newer_rule_that_the_same_event_breaks(line_file, listed, unexpected):
    line_file(plant_text())
    steps = f"steps:\n{THROWN_AHEAD}  - expect: {{train/P: {{state: stopped}}}}\n"
    path = line_file(f"format: 1\nname: x\nline: line.yaml\nviolations: {listed}\n{steps}", "drill.yaml")
    result = run_drill(load_drill(path))
    assert {failure.message.split()[2] for failure in result.failures} >= unexpected
    assert result.verdict == ("failed" if unexpected else "passed")
    assert "route-locking" in {each["rule"] for each in result.violations}


def test_a_stored_drill_is_failed_by_a_newer_finding_on_another_track(line_file):
    steps = """\
  - fault: {kind: coder-drift, target: circuit/B4-1T, rate: 180}
  - fault: {kind: shunt, target: circuit/B5-1T}
  - fault: {kind: shunt, target: circuit/B3-2T}
  - wait: 30s
  - fault: {kind: relay-stuck, target: relay/bridge-3.B3-2HR}
  - wait: 1s
  - repair: {kind: relay-stuck, target: relay/bridge-3.B3-2HR}
  - wait: 30s
"""
    head = "format: 1\nname: x\nline: nyc-amsterdam\nviolations: [aspect-sequence]\n"
    (failure,) = run_drill(load_drill(line_file(f"{head}steps:\n{steps}", "drill.yaml"))).failures
    assert "false-proceed was broken" in failure.message
