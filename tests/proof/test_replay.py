"""Scenarios written by hand, as the model would give them, are made to happen with real trains, or rightly are not."""

from dataclasses import dataclass
from itertools import pairwise

import pytest

from railroad import ROOT
from wayside.drill.actions import write_drill
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.line.load import load_line
from wayside.proof.claims import Claim
from wayside.proof.replay.attempt import Attempt
from wayside.proof.replay.playing import ReplayRun
from wayside.proof.replay.replay import replay
from wayside.proof.replay.tactics import Tactics
from wayside.proof.scenario import (
    CircuitClears,
    CodeStepArrives,
    FaultIsRepaired,
    FaultStrikes,
    Juncture,
    LeverMoves,
    Scenario,
    TimeRuns,
    TrainMoves,
)
from wayside.proof.ways import ways_of
from wayside.request.looking import ListFindings
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

pytestmark = pytest.mark.slow

LINES, FIXTURES = ROOT / "tests/proof/lines", ROOT / "tests/fixtures"
AMPLE_S, BRIEF_S = 30, 0.3


@dataclass
class Into:
    """A train comes into a circuit, from another or else from an entry."""

    target: str
    source: str | None = None


def move(plan, into):
    ways = ways_of(plan)
    if into.source is None:
        entry, way = next(each for each in plan.track.entries.items() if each[1].segment.circuit.name == into.target)
        return TrainMoves(None, into.target, ways.index(way), None, entry)
    way = next(
        way
        for way in ways
        if way.onward and (way.segment.circuit.name, way.onward.segment.circuit.name) == (into.source, into.target)
    )
    return TrainMoves(into.source, into.target, ways.index(way.onward), way.signal and way.signal.name)


def scenario(plan, events, houses=None):
    moments = [Juncture(0, (), frozenset(), {}, {}, {})]
    for event in events:
        at_ms = moments[-1].at_ms + (event.took_ms if isinstance(event, TimeRuns) else 0)
        moments.append(moments[0]._replace(at_ms=at_ms, events=(move(plan, event) if type(event) is Into else event,)))
    return Scenario(tuple(moments), frozenset(houses or plan.houses))


def through(*circuits):
    """A train runs from the first to the last, and leaves each behind."""
    pairs = pairwise(circuits)
    return [event for source, target in pairs for event in (Into(target, source), CircuitClears(source))]


def seconds(count):
    return TimeRuns("a wait", round(count * 1000))


def passing(kind, target, *meanwhile):
    fault = {"kind": kind, "target": target}
    return [FaultStrikes(fault), *meanwhile, FaultIsRepaired(fault)]


@pytest.fixture
def refute(tmp_path):
    """Replays a scenario, and runs the drill that comes of it from a file."""

    def run(line, rule, address, events, houses=None):
        plan = load_line(str(line))
        found = replay(plan, Claim(rule, address, ""), scenario(plan, events, houses), AMPLE_S)
        assert found
        path = tmp_path / "drill.yaml"
        path.write_text(write_drill("refuted", str(line), 0, found.steps, found.violations))
        print(path.read_text(), *found.story, sep="\n")
        result = run_drill(load_drill(path))
        assert result.verdict == "passed", result.failures
        assert found.message in [each["message"] for each in result.violations]
        return found

    return run


def verbs(found):
    return [verb for step in found.steps for verb in step if verb != "wait"]


def test_a_signal_that_is_clear_into_a_train(refute):
    found = refute(
        LINES / "flickering-clear.yaml", "false-proceed", "signal/H", [Into("west-1T"), Into("HT", "west-1T")]
    )
    assert verbs(found) == ["train"]
    assert found.story[-1] == "HR is held up with A down."


def test_a_switch_thrown_under_a_clear_signal_needs_no_train(refute):
    events = [Into("west-1T"), LeverMoves("sw", "reverse")]
    found = refute(LINES / "no-switch-locking.yaml", "false-proceed", "signal/H", events)
    assert found.steps == [{"set": {"lever/sw": "reverse"}}, {"wait": "1s"}]


@pytest.mark.parametrize(("rule", "address"), [("route-locking", "signal/H"), ("derailment", "switch/S")])
def test_a_switch_thrown_ahead_of_a_train(refute, rule, address):
    events = [Into("west-1T"), Into("HT", "west-1T"), LeverMoves("sw", "reverse")]
    found = refute(LINES / "no-route-locking.yaml", rule, address, events)
    assert verbs(found) == ["train", "set"]
    assert "At JN, switch S is driven reverse with lever/sw=reverse live." in found.story


def test_a_route_changed_in_the_face_of_a_train(refute):
    events = [Into("west-1T"), LeverMoves("sig", "stop"), seconds(0.5), LeverMoves("sw", "reverse")]
    assert refute(LINES / "no-time-locking.yaml", "time-locking", "signal/H", events).violations == ["time-locking"]


def test_approach_locking_that_is_too_short_with_a_train_from_nowhere(refute):
    events = [LeverMoves("JN.R4", "stop"), Into("S2T", "S3T"), LeverMoves("JN.R2", "stop"), LeverMoves("JN.R4", "slow")]
    refute(LINES / "short-approach.yaml", "time-locking", "signal/JN.R2", events, ["JN", "s1"])


def lapse_then_change():
    lapse = passing("partition", "location/JN", seconds(8))
    return [Into("west-1T"), *through("west-1T", "S1T", "cT"), *lapse, LeverMoves("JN.R2", "medium")]


def test_a_lapsed_link_that_passes_for_a_train(refute):
    found = refute(FIXTURES / "release-1/junction.yaml", "time-locking", "signal/JN.R2", lapse_then_change())
    assert any("R2-1N.PSR at JN picks up" in each for each in found.story)


def test_a_stick_picked_up_by_a_passing_fault(refute):
    """It is picked up behind one westward train, and stops the tumble-down for the next."""
    events = [Into("160T"), *through("160T", "161T", "150T", "151T", "130T", "131T"), seconds(6)]
    events += [Into("160T"), Into("161T", "160T"), *passing("relay-open", "relay/mp13.0.130TR", seconds(0.5))]
    events += [*through("131T", "110T", "111T", "100T", "101T"), seconds(15)]
    found = refute(FIXTURES / "release-1/single-track.yaml", "traffic-locking", "signal/100", events)
    assert any("130SR at mp13.0 picks up" in each for each in found.story)


def test_a_signal_is_taken_away_in_the_face_of_a_train_that_is_to_pass_it_at_stop():
    plan = load_line(str(LINES / "no-route-locking.yaml"))
    events = [LeverMoves("sig", "stop"), Into("west-1T"), Into("HT", "west-1T"), LeverMoves("sw", "reverse")]
    rest, *later = (given := scenario(plan, events)).moments
    moments = (rest._replace(aspects={"H": "clear"}), *(each._replace(aspects={"H": "stop"}) for each in later))
    run = ReplayRun(EmbeddedLine(plan, Settings()))
    assert Attempt(run, Claim("route-locking", "signal/H", ""), given._replace(moments=moments), Tactics()).make()
    assert run.line.ask(ListFindings())["overruns"]


def test_a_rule_that_is_broken_at_rest_needs_only_a_wait(refute, line_file):
    line = line_file(
        (LINES / "no-switch-locking.yaml")
        .read_text()
        .replace("1: {direction: east}", "1: {direction: east, bumper: east}")
    )
    assert refute(line, "aspect-sequence", "signal/H", []).steps == [{"wait": "1s"}]


def test_a_train_that_backs_up_is_timed_to_a_fault(refute):
    events = [Into("west-1T"), *through("west-1T", "HT", "XT", "YT")]
    events += passing("shunt", "circuit/HT", seconds(2), Into("XT", "YT"), seconds(1))
    found = refute(LINES / "narrow-window.yaml", "false-proceed", "signal/H", events)
    assert "reverse" in verbs(found)


def backing_past_a_signal():
    events = [Into("west-1T"), *through("west-1T", "S1T", "cT", "JN.R2T", "JN.1eT", "S2T"), seconds(10)]
    events += [Into("west-1T"), Into("S1T", "west-1T")]
    events += passing("shunt", "circuit/JN.R2T", seconds(2), Into("JN.1eT", "S2T"), seconds(2))
    return [*events, LeverMoves("JN.R2", "medium")]


def test_code_steps_are_sent_from_the_office_and_a_train_is_brought_through_other_plants(refute):
    events = [CodeStepArrives("BirchW", "2-right", True), seconds(1), Into("BirchW.R2T", "cut-3T")]
    events += [CodeStepArrives("BirchW", "1", True)]
    found = refute(LINES / "ctc-no-switch-locking.yaml", "derailment", "switch/BirchW.1", events, ["BirchW"])
    assert {"press": "button/AshE.start"} in found.steps


@pytest.mark.parametrize(
    ("line", "rule", "address", "events"),
    [
        (LINES / "one-section.yaml", "time-locking", "signal/JN.R2", lapse_then_change()),
        (LINES / "one-section.yaml", "time-locking", "signal/JN.R2", backing_past_a_signal()),
        (LINES / "no-time-locking.yaml", "time-locking", "signal/H", [LeverMoves("sig", "stop")]),
        (LINES / "no-switch-locking.yaml", "aspect-sequence", "signal/H", [LeverMoves("sw", "reverse")]),
        (
            LINES / "no-route-locking.yaml",
            "derailment",
            "switch/S",
            [LeverMoves("sig", "stop"), Into("west-1T"), Into("HT", "west-1T")],
        ),
    ],
    ids=[
        "the circuits are sound",
        "a train would have to back past a signal",
        "no train is coming",
        "another rule is broken",
        "no switch is thrown",
    ],
)
def test_what_cannot_happen_is_not_replayed(line, rule, address, events):
    plan = load_line(str(line))
    assert replay(plan, Claim(rule, address, ""), scenario(plan, events), BRIEF_S) is None


def test_nothing_is_tried_without_time():
    plan = load_line(str(LINES / "no-switch-locking.yaml"))
    events = [LeverMoves("sw", "reverse")]
    assert replay(plan, Claim("false-proceed", "signal/H", ""), scenario(plan, events), 0) is None
