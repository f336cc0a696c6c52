"""Campaigns and soaks must find, by themselves, the flaws that the first release's circuits had."""

import json
from functools import cache

import pytest
import yaml

from railroad import ROOT, wayside, wayside_json
from sweeps import WHOLE
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.line.load import load_line
from wayside.trial import report
from wayside.trial.campaign import Campaign
from wayside.trial.exercises import plain_exercise
from wayside.trial.faults import single_faults
from wayside.trial.soak import Soak
from wayside.trial.timed import timings
from wayside.trial.timed.moments import APPROACHES, find_moments
from wayside.trial.timed.nearness import Nearness
from wayside.wire.post import LEASE_MS

FIXTURES = ROOT / "tests/fixtures"
SINGLE_TRACK, JUNCTION = FIXTURES / "release-1/single-track.yaml", FIXTURES / "release-1/junction.yaml"
THREE_ASPECTS = FIXTURES / "release-1/three-aspects.yaml"
OWN_PLANT = FIXTURES / "own-plant.yaml"


@cache
def timed(line):
    return Campaign(load_line(line), standing=False)


def replay(text, tmp_path):
    (path := tmp_path / "drill.yaml").write_text(text)
    return run_drill(load_drill(path))


def own_plant_with(tmp_path, **relays):
    source = load_line(OWN_PLANT).source
    source["locations"]["tower"]["relays"] |= relays
    (path := tmp_path / "line.yaml").write_text(json.dumps(source))
    return path


@pytest.mark.parametrize(
    ("line", "kind", "target", "rule", "told"),
    [
        (SINGLE_TRACK, "wire-break", "line/160", "traffic-locking", "and stayed"),
        (SINGLE_TRACK, "relay-open", "relay/mp15.0.150HR", "traffic-locking", "and stayed"),
        pytest.param(
            JUNCTION,
            "partition",
            "location/JN",
            "time-locking",
            "followed by the route taken away",
            marks=pytest.mark.slow,
        ),
        (THREE_ASPECTS, "partition", "location/s1", "time-locking", "neared the first warning"),
        (OWN_PLANT, "relay-open", "relay/tower.TR", "time-locking", "signal/H and lasted 0.17s"),
    ],
)
def test_a_campaign_finds_what_only_a_timed_fault_does(line, kind, target, rule, told, tmp_path):
    fault = {"kind": kind, "target": target}
    row = timed(line).attempt(fault)
    assert (row["side"], row["verdict"]) == ("right", "unsafe")
    assert rule in row["rules"]
    assert told in row["detail"]
    result = replay(timed(line).drill(fault, str(line)), tmp_path)
    assert (result.verdict, sorted({each["rule"] for each in result.violations})) == ("passed", row["rules"])


def test_the_false_release_is_out_of_reach_of_a_standing_fault():
    row = Campaign(load_line(JUNCTION), timed=False).attempt({"kind": "partition", "target": "location/JN"})
    assert (row["verdict"], row["timed_trials"]) == ("revealed", 0)


def test_a_partition_is_timed_each_way_and_either_side_of_the_lease_and_the_ride_through():
    plan, fault = load_line(JUNCTION), {"kind": "partition", "target": "location/JN"}
    nearness = Nearness(plan)
    assert [form.get("direction") for form in timings.forms(plan, nearness, fault)] == [None, "in", "out"]
    for moment in find_moments(plan, plain_exercise(plan, "west-1").history):
        lapses_ms = [each - LEASE_MS for each in timings.durations_ms(plan, nearness, fault, moment)]
        assert min(lapses_ms) < 0
        assert any(0 < each < 400 for each in lapses_ms)
        assert max(lapses_ms) > max(nearness.times_ms("location/JN"))


def test_a_relay_is_near_its_own_track_and_a_link_is_near_them_all():
    nearness, circuits = Nearness(load_line("nyc-amsterdam")), {"circuit/B3-1T", "circuit/B3-3T"}
    assert nearness.of("relay/bridge-3.B3-1HR") & circuits == {"circuit/B3-1T"}
    assert nearness.of("location/bridge-3") >= circuits


@pytest.mark.slow
def test_a_row_is_the_same_whichever_faults_are_tried_with_it():
    faults = [each for each in single_faults(load_line(OWN_PLANT)) if each["kind"] == "relay-open"][:4]
    together = timed(OWN_PLANT).attempt_all(faults)
    assert together == [timed(OWN_PLANT).attempt(each) for each in faults]
    assert {row["verdict"] == "unsafe" for row in together} == {True, False}


def test_a_plant_that_runs_its_time_is_not_accused(tmp_path):
    plan = load_line(own_plant_with(tmp_path, PSR="0"))
    faults = [{"kind": "relay-open", "target": "relay/tower.TR"}, {"kind": "switch-open", "target": "switch/W"}]
    rows = Campaign(plan, standing=False).attempt_all(faults)
    assert [row["rules"] for row in rows] == [[], []]
    assert all(row["timed_trials"] for row in rows)


def test_the_levers_of_a_hand_written_plant_are_found_by_trying_them():
    plan = load_line(OWN_PLANT)
    exercise = plain_exercise(plan, "west")
    assert (exercise.trouble, exercise.lining) == ("", [{"set": {"lever/signal": "reverse"}}])
    assert APPROACHES in {moment.what for moment in find_moments(plan, exercise.history)}


def test_the_command_reports_a_timed_failure_and_can_be_cut_down(tmp_path):
    only = ("--only", "relay-* relay/tower.TR", "--right-side", "--trials", "timed", "--moments", 1)
    found = wayside_json("campaign", OWN_PLANT, *only, "--jobs", 1, "-o", tmp_path, status=1)
    assert [(row["fault"], row["verdict"]) for row in found["faults"]] == [("relay-open relay/tower.TR", "unsafe")]
    assert (
        0
        < found["timed_trials"]
        < timed(OWN_PLANT).attempt({"kind": "relay-open", "target": "relay/tower.TR"})["timed_trials"]
    )


@pytest.mark.parametrize(
    ("relays", "rules"),
    [
        pytest.param({"ASR": "~RR"}, ["time-locking"], id="no time locking"),
        pytest.param({"HR": "0"}, [], id="a signal that never clears"),
    ],
)
@pytest.mark.slow
def test_traffic_that_fails_with_no_fault_fails_the_campaign(relays, rules, tmp_path):
    line = own_plant_with(tmp_path, **relays)
    found = wayside_json("campaign", line, "--only", "lamp-out signal/D", "--jobs", 1, "-o", tmp_path, status=1)
    (failure,) = found["failures_without_fault"]
    assert (failure["rules"], found["counts"]["unsafe"]) == (rules, 0)
    assert run_drill(load_drill(tmp_path / failure["drill"])).verdict == "failed"
    assert "Failed with no fault" in (tmp_path / "campaign.html").read_text()


def test_a_campaign_that_tested_nothing_gives_no_verdict(tmp_path):
    done = wayside("campaign", OWN_PLANT, "--only", "relay-stuck", "--trials", "timed", "-o", tmp_path, status=3)
    assert "none of these faults was tested" in done.stderr


def test_rows_found_by_other_code_or_other_trials_are_not_believed(tmp_path, monkeypatch):
    plan = load_line(OWN_PLANT)
    report.Ledger(tmp_path, plan).add({"fault": "kill location/tower"})
    assert list(report.Ledger(tmp_path, plan).rows) == ["kill location/tower"]
    assert report.Ledger(tmp_path, plan, "timed").rows == {}
    (tmp_path / "mended.py").write_text("")
    monkeypatch.setattr("wayside.__path__", [*report.wayside.__path__, str(tmp_path)])
    assert report.Ledger(tmp_path, plan).rows == {}


@pytest.mark.parametrize(
    ("line", "rule", "aimed"),
    [(SINGLE_TRACK, "traffic-locking", "wire-break"), (JUNCTION, "time-locking", "partition")],
)
@pytest.mark.slow
def test_a_soak_aims_at_the_flaw_and_shrinks_it_to_a_drill(line, rule, aimed, tmp_path):
    soak = Soak(load_line(line))
    spells = (soak.spell(seed) for seed in range(24))
    spell = next(each for each in spells if each.failure == rule and each.hit and aimed in str(each.hit))
    drill = soak.shrink(spell, str(line))
    assert aimed in [step["fault"]["kind"] for step in yaml.safe_load(drill)["steps"] if "fault" in step]
    result = replay(drill, tmp_path)
    assert (result.verdict, result.violations[0]["rule"]) == ("failed", rule)


@pytest.mark.slow
@pytest.mark.parametrize(("line", "rule"), [(SINGLE_TRACK, "traffic-locking"), (JUNCTION, "time-locking")])
def test_a_soak_with_default_options_finds_the_flaw_for_most_seeds(line, rule, tmp_path):
    rules = []
    for seed in range(5):
        found = wayside_json("soak", line, "--seed", seed, "-o", tmp_path / "d.yaml", status=1)
        rules.append(found["failure"]["rule"])
        if rules.count(rule) == 3 and not WHOLE:
            break
    assert rules.count(rule) >= 3
