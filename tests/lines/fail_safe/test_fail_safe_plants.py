"""Plants under right-side faults that come at the worst moment."""

import pytest

from both_practices import BOTH, FIXTURES, junction
from railroad import ROOT, Bench
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.line.load import load_line
from wayside.lines import FOLDER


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


def test_approach_locking_reaches_no_further(line):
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


def test_a_shunt_and_a_train_from_the_far_end_of_a_stub_do_not_pass_for_a_train():
    result = run_drill(load_drill(ROOT / "tests/fixtures/lines/train-from-the-far-end.drill.yaml"))
    assert (result.verdict, result.failures) == ("passed", [])
