"""The practices under right-side faults that come at the worst moment.

Most tests run on the practices of release 0.1 too, where the monitor must catch what they look for.
"""

import json
import random

import pytest

from railroad import ROOT, Bench
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.lines import FOLDER, bundled_lines

FIXTURES = ROOT / "tests/fixtures"
BOTH = pytest.mark.parametrize("released", [False, True], ids=["now", "release-1"])


@pytest.fixture
def line(line_file):
    def load(path, practices=(), released=False, **sections):
        used = [str(FIXTURES / f"release-1/practice/{name}.yaml") for name in practices if released]
        return load_line(line_file(json.dumps({"format": 1, "use": [str(path), *used], **sections})))

    return load


def junction(line, released=False, **sections):
    return line(FIXTURES / "lines/junction.yaml", ["coded-track", "interlocking"], released, **sections)


def frees_the_route_early(plan, kind, target, seconds, **parameters):
    bench = Bench(plan, journal=False)
    bench.train("F", "west-1", type="freight")
    bench.until("train/F", passed="S1")
    bench.fault(kind, target, **parameters)
    bench.wait(seconds)
    bench.repair(kind, target)
    bench.set("lever/JN.R2", "medium")
    bench.wait(60)
    return bench["switch/JN.1"]["position"] != "normal" or bool(bench.broken_rules)


@BOTH
@pytest.mark.parametrize("where", ["JN", "field", "bus"])
def test_no_partition_passes_for_a_train(line, released, where):
    plan = junction(line, released)
    outcomes = [
        frees_the_route_early(plan, "partition", f"location/{where}", seconds, direction=direction)
        for direction in ("in", "out", "both")
        for seconds in (4.2, 4.7, 5.2, 6.4, 9)
    ]
    assert any(outcomes) == released


@BOTH
def test_one_failure_that_kills_two_circuits_does_not_pass_for_a_train(line, released):
    """The plant's own coder feeds the block beyond it, and a detector that is coded as on the P&LE."""
    coded = load_line("ple-coded").source["typicals"]["detector"]
    plan = junction(
        line,
        released,
        typicals={"detector": coded},
        cuts={"d": {"at": "4 mi", "track": 1, "house": "JN", "typicals": "coded-exit"}},
    )
    assert any(frees_the_route_early(plan, "relay-open", "relay/JN.180CT", each) for each in (1, 2, 9)) == released


@BOTH
def test_a_track_relay_open_for_a_moment_does_not_release_a_call_on(line, released):
    bench = Bench(line(FOLDER / "ple-ctc/one-block.yaml", ["ctc"], released), journal=False)
    bench.fault("shunt", "circuit/B.oT")
    for lever, position in (("B.1", "reverse"), ("B.2-call-on", "on"), ("B.2", "right")):
        bench.set(f"lever/{lever}", position)
        bench.wait(10)
    assert bench.aspect("B.R2") == "restricting"
    bench.fault("relay-open", "relay/B.R2TR")
    bench.wait(0.5)
    bench.repair("relay-open", "relay/B.R2TR")
    assert (bench.until("switch/B.1", locked=False) < 170) == released


@pytest.mark.parametrize("length", ["40 ft", "4000 ft"])
def test_a_real_train_still_releases_its_route(line, length):
    bench = Bench(junction(line), journal=False)
    bench.train("P", "west-1", length=length)
    bench.until("train/P", passed="JN.R2")
    bench.set("lever/JN.R2", "medium")
    bench.until("train/P", cleared="JN.R2")
    assert bench.until("switch/JN.1", position="reverse") < 20
    assert not bench.broken_rules


@BOTH
@pytest.mark.parametrize("direction", ["in", "out", "both"])
def test_no_delay_gives_a_proceed_aspect_over_moving_points(line, released, direction):
    plan, broken = line(FIXTURES / "lines/short-blocks.yaml", ["interlocking"], released), set()
    for by in ("1.2s", "2.4s"):
        for called_for in (0.2, 0.6, 1.5, 3.5, 4.6):
            bench = Bench(plan, journal=False)
            bench.set("lever/JN.R2", "stop")
            bench.set("lever/JN.R4", "stop")
            bench.wait(20)
            bench.fault("delay", "location/JN", by=by, direction=direction)
            bench.wait(5)
            bench.set("lever/JN.R4", "slow")
            bench.wait(called_for)
            bench.set("lever/JN.R4", "stop")
            bench.set("lever/JN.R2", "main")
            bench.wait(40)
            broken |= bench.broken_rules
            assert released or bench.aspect("JN.R2") == "clear"
    assert broken == ({"false-proceed"} if released else set())


def test_a_switch_called_just_after_a_route_is_checked_never_moves_under_its_signal():
    plan = load_line(FOLDER / "ple-ctc/one-block.yaml")
    for after_ms in range(0, 900, 60):
        bench = Bench(plan, journal=False)
        bench.fault("delay", "location/A", by="300ms")
        bench.set("lever/A.6", "left")
        bench.set("lever/A.2", "right")
        bench.wait(after_ms / 1000)
        bench.set("lever/A.1", "reverse")
        bench.wait(20)
        assert not bench.broken_rules, after_ms


def take_away_from_a_train_at(plan, front_ft):
    """Whether the points stayed, and what was broken."""
    bench = Bench(plan, journal=False)
    bench.set("lever/JN.R4", "stop")
    bench.wait(30)
    bench.train("F", "west-1", type="freight")
    bench.run_to("F", front_ft)
    bench.set("lever/JN.R2", "stop")
    bench.set("lever/JN.R4", "slow")
    bench.wait(30)
    return bench["switch/JN.1"]["position"] == "normal", bench.broken_rules


@BOTH
@pytest.mark.parametrize("front_ft", [9750, 9950, 10_050, 12_440])
def test_approach_locking_reaches_the_first_warning_signal(line, released, front_ft):
    """S2 stands at 10,000 ft. A train just short of it passes before the warning has run back."""
    plan = line(FIXTURES / "lines/short-blocks.yaml", ["interlocking"], released)
    assert take_away_from_a_train_at(plan, front_ft) == ((False, {"time-locking"}) if released else (True, set()))


@BOTH
@pytest.mark.parametrize("house", ["s1", "JN"])
@pytest.mark.parametrize(
    ("kind", "parameters"), [("partition", {"direction": "in"}), ("pause", {}), ("delay", {"by": "2.4s"})]
)
def test_approach_locking_holds_for_a_train_that_a_faulty_link_lets_past_the_distant(
    line, released, house, kind, parameters
):
    """With three aspects the first warning is at S1, 13,000 ft along."""
    three = {"three": load_line("block-day").source["signal_types"]["three-aspect"]}
    signals = {name: {"at": name.lower(), "track": 1, "type": "three"} for name in ("S1", "S2", "S3")}
    plan = line(FIXTURES / "lines/short-blocks.yaml", ["interlocking"], released, signal_types=three, signals=signals)
    broken = set()
    for short_ft, fault_first in ((50, False), (130, False), (330, True), (450, True)):
        bench = Bench(plan, journal=False)
        bench.set("lever/JN.R4", "stop")
        bench.train("F", "west-1", type="freight")
        bench.run_to("F", 13_000 - short_ft)
        if fault_first:
            bench.fault(kind, f"location/{house}", **parameters)
        bench.set("lever/JN.R2", "stop")
        bench.set("lever/JN.R4", "slow")
        bench.wait(0.4)
        if not fault_first:
            bench.fault(kind, f"location/{house}", **parameters)
        bench.wait(8 if kind == "delay" else 4)
        bench.repair(kind, f"location/{house}")
        bench.wait(20)
        broken |= bench.broken_rules
    assert broken == ({"time-locking"} if released else set())


def test_a_home_signal_shows_advance_approach_if_it_has_one(line):
    aspects = {"stop": "red"} | {
        name: {"heads": name, "when": f"<{name}>"} for name in ("approach", "advance-approach", "clear")
    }
    signals = {"S8": {"at": "4.3 mi", "track": 1}, "S9": {"at": "4.6 mi", "track": 1}}
    bench = Bench(
        junction(line, signals=signals, signal_types={"home": {"typicals": "always-lit", "aspects": aspects}})
    )
    assert bench.aspect("JN.R2") == "clear"
    bench.fault("shunt", "circuit/S9T")
    bench.wait(30)
    assert (bench.aspect("JN.R2"), bench.broken_rules) == ("advance-approach", set())


@pytest.mark.parametrize("path", sorted((FIXTURES / "lines").glob("*.drill.yaml")), ids=lambda path: path.name)
def test_the_drills_that_judge_mutants_pass(path):
    assert run_drill(load_drill(path)).failures == []


def test_and_no_further(line):
    assert take_away_from_a_train_at(line(FIXTURES / "lines/short-blocks.yaml"), 8000) == (False, set())


def test_the_approach_runs_through_the_plant_before(line):
    """S1 is the home signal of a plant of its own, whose circuit is 1,500 ft long."""
    plan = line(
        FIXTURES / "lines/short-blocks.yaml",
        locations={"s1": {"at": "+3000 ft", "kind": "interlocking"}},
        cuts={"s1e": {"at": "s1 + 1500 ft", "track": 1, "house": "s1"}},
        signal_types={
            "home": {
                "typicals": "always-lit",
                "aspects": {"stop": "red"}
                | {name: {"heads": name, "when": f"<{name}>"} for name in ("slow-clear", "approach", "clear")},
            }
        },
    )
    assert [take_away_from_a_train_at(plan, front_ft) for front_ft in (8000, 10_500, 13_100)] == [
        (False, set()),
        (True, set()),
        (True, set()),
    ]


@pytest.mark.parametrize(
    ("pictures", "home", "distant"),
    [(["clear"], "stop", "approach"), (["approach", "clear"], "approach", "advance-approach")],
)
def test_the_distant_signal_agrees_with_a_home_signal_whose_next_is_red(line, pictures, home, distant):
    aspects = {"stop": "red"} | {name: {"heads": name, "when": f"<{name}>"} for name in pictures}
    bench = Bench(
        junction(
            line,
            signals={"S9": {"at": "4.5 mi", "track": 1}},
            signal_types={"home": {"typicals": "always-lit", "aspects": aspects}},
        )
    )
    bench.fault("shunt", "circuit/S9T")
    bench.wait(30)
    assert (bench.aspect("JN.R2"), bench.aspect("S1"), bench.broken_rules) == (home, distant, set())


def test_amsterdam_locks_its_second_block_by_inverse_code(amsterdam):
    for lead_s in (0, 1.5, 3):
        bench = Bench(amsterdam, journal=False)
        bench.train("1", "west-2")
        bench.until("train/1", passed="B3-2")
        bench.run_to("1", 4648 + 5712 + lead_s * 102.7 + 10)
        bench.set("lever/HF-2", "medium")
        assert bench.until("switch/HF.1", position="moving") > 180
        assert not bench.broken_rules


def light_engine(plan, entry):
    bench = Bench(plan, journal=False)
    if plan.offices:
        bench.set("lever/dispatcher", "auto")
    bench.train("E", entry, length="40 ft", dispatched=True)
    bench.until("train/E", state="gone", within=7200)
    return bench.broken_rules


@pytest.mark.parametrize(
    "name",
    [*(name for name in bundled_lines() if name.startswith(("nyc", "ple", "prr-meet"))), "coded", "ctc", "custom"],
)
def test_a_light_engine_flashes_nothing_behind_it(name):
    plan = load_line(bundled_lines().get(name) or FOLDER / f"starters/{name}.line.yaml")
    for entry in list(dict.fromkeys(each.enter for each in plan.description.timetable))[:2]:
        assert not light_engine(plan, entry), entry


@BOTH
@pytest.mark.parametrize(
    ("path", "practice", "house", "entry"),
    [
        (FIXTURES / "lines/junction.yaml", "coded-track", "JN", "west-1"),
        (FIXTURES / "lines/junction.yaml", "interlocking", "e", "west-1"),
        (FOLDER / "starters/ctc.line.yaml", "ctc", "mp6.0", "west"),
    ],
    ids=["an automatic signal", "a home signal", "reversible track"],
)
def test_late_code_from_a_cut_section_clears_nothing_behind_a_light_engine(
    line, released, path, practice, house, entry
):
    bench = Bench(line(path, [practice], released), journal=False)
    if bench.plan.offices:
        bench.set("lever/dispatcher", "auto")
    bench.fault("delay", f"location/{house}", by="2s")
    bench.train("E", entry, length="40 ft")
    bench.until("train/E", state="gone")
    assert bench.broken_rules == ({"false-proceed"} if released else set())


def test_the_monitor_sees_the_flash_of_release_1(line):
    plan = line(FOLDER / "starters/coded.line.yaml", ["coded-track"], released=True, speed="70 mph")
    assert light_engine(plan, "west") == {"aspect-sequence"}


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
