"""Interlockings: their tables, their locking, and the rules that judge them."""

import random

import pytest

from railroad import Bench, wayside, wayside_json
from wayside.line.interlocking.table import locking_table
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError

#   A ----- R2 --+-- 1 ------+-- L2 ------ R4 --+--------- L4 ----- B
#                 \-- siding L6         R8 ----/
JUNCTION = """\
format: 1
name: junction
use: ctc
locations:
  office: {kind: ctc-office, at: 0 ft, supplies: {ac: {}}}
  A: {kind: interlocking, at: 1 mi, office: office}
  B: {kind: interlocking, at: 2.5 mi, office: office}
tracks:
  main: {to: 3.5 mi, entry: [west, east]}
  side: {from: A, to: B, traffic: west}
switches:
  A.1: {track: main, at: A, to: side, speed: 30 mph}
  B.1: {track: main, at: B, to: side, speed: 30 mph}
signals:
  A.R2: {track: main, at: A - 100 ft, direction: east}
  A.L2: {track: main, at: A + 300 ft, direction: west}
  A.LA2: {track: side, at: A + 300 ft, direction: west}
  B.R4: {track: main, at: B - 300 ft, direction: east}
  B.RA4: {track: side, at: B - 300 ft, direction: east}
  B.L4: {track: main, at: B + 100 ft, direction: west}
"""


@pytest.fixture(scope="module")
def ctc():
    return load_line("ple-ctc")


@pytest.fixture
def junction(line_file):
    return Bench(line_file(JUNCTION))


def send(bench, plant, **levers):
    for name, position in levers.items():
        bench.set(f"lever/{plant}.{name.strip('_').replace('_', '-')}", position)
    bench.press(f"button/{plant}.start")
    bench.wait(30)


def test_the_table_comes_from_the_track_plan(junction):
    table = {row["route"]: row for row in locking_table(junction.plan.plants["A"])}
    assert {name: (row["switches"], row["speed"], row["conflicts"]) for name, row in table.items()} == {
        "R2-1N": ({"A.1": "normal"}, "full", ["L2"]),
        "R2-1R": ({"A.1": "reverse"}, "medium", ["LA2"]),
        "L2": ({"A.1": "normal"}, "full", ["R2-1N"]),
        "LA2": ({"A.1": "reverse"}, "medium", ["R2-1R"]),
    }


def test_the_table_command():
    assert "HF-2 medium" in wayside("table", "nyc-amsterdam", "hoffmans").stdout
    assert wayside_json("table", "ple-ctc", "DF")["time_s"] == 180
    assert "did you mean DF" in wayside("table", "ple-ctc", "df", status=2).stderr


def test_a_plant_that_can_be_entered_without_a_signal_is_refused(line_file):
    text = JUNCTION.replace("  A.LA2: {track: side, at: A + 300 ft, direction: west}\n", "")
    with pytest.raises(BadInputError, match=r"line.yaml:6: trains can enter A on track side at 5,580 ft with no home"):
        load_line(line_file(text + "cuts:\n  c: {track: side, at: A + 300 ft}\n"))


def test_route_locking_is_released_section_by_section(ctc):
    bench = Bench(ctc)
    bench.set("lever/QA.4", "right")
    send(bench, "DF", _71="reverse", _74="right")
    bench.train("1", "QA-yard", type="yard", length="100 ft")
    bench.until("train/1", passed="DF.R74")
    bench.until("circuit/DF.R70T", occupied=True)
    bench.order("1", "hold")
    bench.wait(60)
    assert bench["circuit/DF.R70T"]["occupied"]
    assert (bench["switch/DF.73"]["locked"], bench["switch/DF.71"]["locked"]) == (False, True)


@pytest.mark.parametrize("offset_ms", range(0, 16_000, 1300))
def test_opposing_requests_clear_one_signal_at_most(junction, offset_ms):
    junction.set("lever/A.2", "right")
    junction.press("button/A.start")
    junction.wait(offset_ms / 1000)
    junction.set("lever/A-B.main", "west")
    send(junction, "B", _4="left")
    junction.wait(300)
    cleared = {address for _, address, reading in junction.changes("signal/*") if reading["aspect"] != "stop"}
    assert len(cleared) <= 1
    assert not junction.broken_rules


def test_traffic_does_not_turn_against_a_train_that_loses_its_shunt(junction):
    send(junction, "A", _2="right")
    junction.train("1", "west", length="300 ft")
    junction.until("train/1", state="stopped", passed="A.R2")
    junction.set("lever/A-B.main", "west")
    send(junction, "B", _4="left", _4_call_on="on")
    junction.fault(
        "shunt-loss", block := f"circuit/{junction.plan.blocks['A-B.main'].segments[0].segment.circuit.name}"
    )
    junction.wait(5)
    junction.repair("shunt-loss", block)
    junction.wait(300)
    assert (junction.aspect("B.L4"), junction["relay/B.R4XFR"]["up"]) == ("stop", False)


def test_a_shunt_that_comes_and_goes_does_not_pass_for_a_train(junction):
    send(junction, "A", _2="right")
    junction.fault("shunt", "circuit/A.R2T")
    junction.wait(10)
    junction.repair("shunt", "circuit/A.R2T")
    assert junction.until("switch/A.1", locked=False) > 160


def test_approach_locking_frees_a_route_at_once_unless_a_train_is_coming(amsterdam):
    bench = Bench(amsterdam)
    bench.set("lever/HF-2", "medium")
    assert bench.until("switch/HF.1", position="reverse") < 7 + 4  # The release, and the throw.
    bench.train("1", "west-2")
    bench.until("train/1", passed="B1-2")
    bench.set("lever/HF-2", "main")
    assert bench.until("switch/HF.1", position="moving") > 180
    bench.until("train/1", state="gone")
    assert not bench.broken_rules


def test_an_authorised_train_stops_short_of_a_switch_that_is_not_lined(junction):
    junction.fault("switch-open", "switch/A.1")
    junction.train("1", "west")
    junction.order("1", "authorise")
    junction.until("train/1", passed="A.R2")
    junction.wait(300)
    assert (junction["train/1"]["state"], junction.broken_rules) == ("stopped", set())


def test_derailment_fires_when_a_switch_moves_under_a_train(junction):
    send(junction, "A", _2="right")
    junction.train("1", "west", type="freight")
    junction.until("train/1", passed="A.R2")
    junction.fault("relay-stuck", "relay/A.1LR")
    send(junction, "A", _1="reverse")
    assert "derailment" in junction.broken_rules
    assert "moved under it" in junction.why("train/1")[0]


def test_derailment_fires_when_a_train_enters_open_points(junction):
    send(junction, "A", _2="right")
    junction.fault("relay-stuck", "relay/A.1NWPR")
    junction.fault("switch-open", "switch/A.1")
    junction.train("1", "west")
    junction.until("train/1", state="stopped")
    assert junction.broken_rules == {"derailment", "false-proceed"}


def test_time_locking_fires_when_the_timer_sticks(junction):
    send(junction, "A", _2="right")
    junction.train("1", "west", speed="0 mph")
    junction.order("1", "hold")
    junction.fault("relay-stuck", "relay/A.R2TER")
    send(junction, "A", _2="normal", _1="reverse")
    assert junction.broken_rules == {"time-locking"}


def test_conflicting_routes_fires_on_opposing_signals(junction):
    send(junction, "A", _2="right")
    junction.fault("relay-stuck", "relay/B.L4-1N.HR")
    junction.wait(30)
    assert "conflicting-routes" in junction.broken_rules


def test_traffic_locking_fires_on_a_signal_cleared_against_a_train(junction):
    send(junction, "A", _2="right")
    junction.train("1", "west")
    junction.until("train/1", state="stopped", passed="A.R2")
    junction.fault("relay-stuck", "relay/B.L4COR")
    junction.wait(30)
    assert junction.broken_rules == {"traffic-locking"}


def right_side_faults(plan):
    houses = list(plan.houses)
    stations = [name for name, point in plan.control_points.items() if point.code_line]
    relays = [f"{house.name}.{name}" for house in plan.houses.values() for name in house.relays if name != "B"]
    return {
        **dict.fromkeys(("shunt", "broken-rail", "coder-stuck", "wet-ballast"), ("circuit", list(plan.track.circuits))),
        **dict.fromkeys(("kill", "pause", "partition", "delay"), ("location", [*houses, "bus"])),
        "line-break": ("location", stations),
        "relay-open": ("relay", relays),
        "lamp-out": ("signal", list(plan.track.signals)),
        "switch-obstructed": ("switch", list(plan.track.switches)),
        "power-loss": ("supply", list(plan.supplies)),
    }


def meddle(plan, seed, minutes):
    """Random levers, trains and right-side faults. Routes are often lined whole, or few trains would ever move."""
    chance, bench, faults = random.Random(seed), Bench(plan, seed, journal=False), right_side_faults(plan)
    levers = [name for name in plan.levers if name != "dispatcher"]
    routes = [route for plant in plan.plants.values() for route in plant.routes]
    for step in range(minutes * 6):
        roll = chance.random()
        if roll < 0.06:
            kind = chance.choice(list(plan.train_types))
            bench.train(f"t{step}", chance.choice(list(plan.track.entries)), type=kind)
        elif roll < 0.55:
            route = chance.choice(routes)
            for lever, position in (*route.switches.items(), (route.lever, route.position)):
                if lever in plan.levers:
                    bench.set(f"lever/{lever}", position)
            if route.exit and route.exit.kind == "reversible":
                bench.set(f"lever/{route.exit.block.name}", plan.description.directions[route.ways[-1].sense < 0])
            bench.press(f"button/{route.signal.house}.start")
        elif roll < 0.8:
            lever = chance.choice(levers)
            bench.set(f"lever/{lever}", chance.choice(plan.levers[lever]))
        elif roll < 0.92:
            bench.press(f"button/{chance.choice(plan.buttons)}")
        elif present := bench.ask("faults"):
            bench.repair(present[0]["kind"], present[0]["target"])
        else:
            kind = chance.choice(list(faults))
            bench.fault(kind, f"{faults[kind][0]}/{chance.choice(faults[kind][1])}")
        bench.wait(chance.uniform(0, 20))
    return bench


@pytest.mark.parametrize("seed", [0, 2, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 3, 4, 5))])
def test_no_levers_trains_or_right_side_faults_are_unsafe(ctc, line_file, seed):
    bench = meddle(ctc if seed < 2 else load_line(line_file(JUNCTION)), seed, minutes=45)
    assert bench.ask("findings")["violations"] == []
    assert any(each["passed"] for each in bench.ask("get", patterns=["train/*"]).values())


def with_home_aspect(aspect):
    return JUNCTION + f"practice: {{home: own}}\nsignal_types:\n  own:\n    like: home\n    aspects:\n      {aspect}\n"


def test_a_hot_box_aspect_may_be_of_any_colour(line_file):
    bench = Bench(line_file(with_home_aspect("stop.hot-box: {heads: red/white/dark, when: <hot-box>}")))
    send(bench, "A", _2="right")
    assert bench.aspect("A.R2") == "approach"
    bench.set("lever/A.hotbox", "on")
    bench.until("signal/A.R2", 30, aspect="stop", heads=["red", "white"])


def test_a_lunar_lamp_alone_makes_no_hot_box_signal(line_file):
    plan = load_line(line_file(with_home_aspect("restricting: {heads: red/red/lunar, when: <restricting>}")))
    assert "A.2" in plan.levers
    assert "A.hotbox" not in plan.levers


def test_two_offices_may_share_a_one_way_block(line_file):
    text = """\
format: 1
name: two-desks
use: ctc
supplies: {ac: {}}
locations:
  first: {kind: ctc-office, at: 0 ft}
  second: {kind: ctc-office, at: 3 mi}
  A: {kind: interlocking, at: 1 mi, office: first}
  B: {kind: interlocking, at: 2 mi, office: second}
tracks: {main: {direction: east}}
signals: {A.R2: {at: A}, B.R2: {at: B}}
cuts: {A.e: A + 300 ft, B.e: B + 300 ft}
"""
    bench = Bench(line_file(text))
    bench.fault("broken-rail", "circuit/A.eT")
    for lamp in ("A-B.main", "second.A-B.main"):
        bench.until(f"lamp/{lamp}", 60, lit=True)
