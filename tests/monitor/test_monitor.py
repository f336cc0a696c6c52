"""Each rule fires when it should, and not within the reaction time."""

import pytest

from railroad import Bench
from wayside.line.aspects import ASPECTS
from wayside.line.format.timetable import STANDARD_TRAINS
from wayside.monitor.monitor import Monitor

SHORT_BLOCKS = """\
format: 1
name: short
use: coded-track
speed: 80 mph
rules: {sighting: 300 ft}
locations:
  a: 0 ft
  b: {at: 2 mi, signals: b}
  c: {at: +400 ft, signals: c}
  d: {at: +400 ft, signals: d}
  e: +2 mi
tracks: {main: {direction: east}}
"""


@pytest.fixture
def bench(amsterdam):
    return Bench(amsterdam)


@pytest.mark.parametrize("fault", ["shunt", "broken-rail"])
def test_false_proceed_fires_after_the_reaction_time(bench, fault):
    bench.fault("relay-stuck", "relay/bridge-3.B3-2HR")
    bench.fault(fault, "circuit/B3-2T")
    bench.wait(bench.plan.reaction_ms / 1000 - 0.01)
    assert not bench.broken_rules
    bench.wait(60)
    (violation,) = bench.ask("findings")["violations"]
    assert (violation["rule"], violation["address"]) == ("false-proceed", "signal/B3-2")


def test_false_proceed_covers_the_circuit_beyond_a_cut_section(bench):
    bench.fault("relay-stuck", "relay/bridge-5.B5-1HR")
    bench.fault("shunt", "circuit/AM-1T")
    bench.wait(30)
    assert bench.broken_rules == {"false-proceed"}


def test_aspect_sequence_fires_on_clear_before_a_red(bench):
    bench.fault("shunt", "circuit/B3-2T")
    bench.fault("coder-drift", "circuit/B4-2T", rate=180)
    bench.wait(30)
    assert bench.aspect("B4-2") == "clear"
    assert bench.broken_rules == {"aspect-sequence"}


def test_aspect_sequence_fires_on_clear_where_advance_approach_is_due(bench):
    bench.fault("shunt", "circuit/B3-2T")
    bench.fault("relay-stuck", "relay/bridge-5.B5-2DR")
    bench.wait(30)
    assert (bench.aspect("B5-2"), bench.aspect("B4-2")) == ("clear", "approach")
    assert bench.broken_rules == {"aspect-sequence"}


def test_aspect_sequence_fires_when_a_failed_lamp_reads_better(line_file):
    text = (
        SHORT_BLOCKS
        + """\
signals: {b: two, d: one}
typicals: {lit: {wires: {<lamps>: 1, <rear>: 75CT}}}
signal_types:
  one: {typicals: lit, aspects: {stop: red, clear: {heads: green, when: 1}}}
  two: {typicals: lit, aspects: {stop: red/red, approach: {heads: yellow/green, when: 1}}}
"""
    )
    bench = Bench(line_file(text))
    bench.fault("lamp-out", "signal/b", head=2)
    bench.wait(30)
    assert not bench.broken_rules
    bench.fault("lamp-out", "signal/b", head=1)
    bench.wait(30)
    assert "reads as Clear" in bench.ask("findings")["violations"][0]["message"]


def test_overrun_fires_where_the_blocks_are_too_short_to_stop_in(line_file):
    bench = Bench(line_file(SHORT_BLOCKS))
    bench.fault("shunt", "circuit/dT")
    bench.wait(30)
    bench.train("1", "west-main")
    bench.until("train/1", state="stopped")
    assert bench.broken_rules == {"overrun"}


def test_an_overrun_is_excused_when_the_signal_falls_in_the_trains_face(bench):
    bench.train("1", "west-2")
    bench.until("train/1", passed="B1-2")
    bench.wait(40)
    bench.set("lever/HF-2", "stop")
    bench.until("train/1", state="stopped")
    findings = bench.ask("findings")
    assert not findings["violations"]
    assert "passed signal HF-2 at Stop" in findings["overruns"][0]["message"]
    bench.wait(120)
    assert bench["train/1"]["state"] == "stopped"
    bench.order("1", "authorise")
    bench.until("train/1", state="gone")


def test_overrun_fires_on_a_train_that_saw_the_signal_in_time(amsterdam):
    monitor, kind = Monitor(amsterdam), STANDARD_TRAINS["passenger"]
    monitor.signal(0, "HF-2", ASPECTS["stop"], ASPECTS["stop"])
    monitor.sighted(1000, "1", kind, 3000, 60)
    monitor.passed(50_000, "1", kind, "HF-2", 60, permitted=False)
    assert [(each["rule"], each["violation"]) for each in monitor.findings] == [("overrun", True)]


def test_collision_fires_and_the_wreck_stays_until_it_is_removed(bench):
    bench.train("1", "east-1", type="freight", length="1000 ft")
    bench.until("train/1", cleared="B2-1")
    bench.order("1", "hold")
    for relay in ("HR", "DR"):
        bench.fault("relay-stuck", f"relay/bridge-2.B2-1{relay}")
    bench.train("2", "east-1")
    bench.until("train/2", state="stopped")
    assert bench.broken_rules == {"false-proceed", "collision"}
    assert bench["train/2"]["front_ft"] == pytest.approx(bench["train/1"]["rear_ft"], abs=3)
    bench.order("1", "release")
    bench.wait(60)
    assert "collided with train 2" in bench.why("train/1")[0]
