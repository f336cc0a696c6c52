import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railroad import Bench
from wayside.field.trains.motion import drive, highest_speed
from wayside.line.format.timetable import STANDARD_TRAINS
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import MPH


@pytest.fixture
def bench(amsterdam):
    return Bench(amsterdam)


@given(
    st.sampled_from(sorted(STANDARD_TRAINS)),
    st.floats(0, 1),
    st.floats(10, 110),
    st.floats(1, 20_000),
)
def test_a_train_with_room_to_stop_stops_at_the_mark_on_the_service_brake(name, share, ceiling, mark):
    kind, targets = STANDARD_TRAINS[name], [(mark, 0.0)]
    now, place, speed = 0.0, 0.0, share * highest_speed(0, ceiling, targets, kind)
    for _ in range(5):
        motion = drive(now, place, speed, ceiling, targets, kind)
        assert -kind.braking * 1.001 <= motion.acceleration <= kind.acceleration
        if motion.until < math.inf:
            now = motion.until
            place, speed = motion.at(now)
        assert speed <= ceiling + 1e-6
    assert (place, speed) == (pytest.approx(mark, abs=0.01), 0)


def test_a_trip_from_rest_takes_what_the_arithmetic_says(bench):
    bench.train("1", "east-1", speed="0 mph")
    bench.until("train/1", state="gone")
    top, rate, distance = 70 * MPH, 0.55 * MPH, 34_249 + 900
    train = bench["train/1"]
    assert train["left_s"] - train["entered_s"] == pytest.approx(distance / top + top / rate / 2, abs=0.002)


def test_a_train_occupies_every_circuit_that_it_is_on(bench):
    bench.train("1", "east-3", type="freight", length="7,000 ft")
    bench.until("train/1", passed="B2-3")
    circuits = bench.ask("get", patterns=["circuit/*"])
    assert {name for name, each in circuits.items() if each["occupied"]} == {
        "circuit/east-3T",
        "circuit/B1-3T",
        "circuit/B2-3T",
    }
    assert bench["train/1"]["cleared"] is None


def test_stop_and_proceed_is_a_stop_and_then_restricted_speed_short_of_the_train_ahead(bench):
    bench.train("lead", "east-1", type="freight", length="1000 ft")
    bench.until("train/lead", passed="B2-1")
    bench.order("lead", "hold")
    bench.train("follow", "east-1")
    bench.until("train/follow", state="stopped")
    assert bench["train/follow"]["passed"] == "B1-1"
    assert bench.until("train/follow", state="running") == pytest.approx(6, abs=0.01)
    mark = bench.ask("changes")["count"]
    bench.until("train/follow", state="stopped", passed="B2-1")
    assert max(each["speed_mph"] for _, _, each in bench.changes("train/follow", mark)) == 15
    assert 0 < bench["train/lead"]["rear_ft"] - bench["train/follow"]["front_ft"] <= 51
    assert "behind train lead" in bench.why("train/follow")[0]
    bench.order("lead", "release")
    bench.until("train/follow", state="gone")
    assert not bench.broken_rules


def test_he_starts_again_when_a_signal_clears(bench):
    bench.set("lever/HF-2", "stop")
    bench.train("1", "west-2")
    bench.until("train/1", state="stopped")
    bench.wait(600)
    assert (bench["train/1"]["state"], bench["train/1"]["passed"]) == ("stopped", "B1-2")
    bench.set("lever/HF-2", "main")
    assert bench.until("train/1", state="running") < 1
    bench.until("train/1", speed_mph=0, state="gone")


def test_authority_is_for_one_signal_only(bench):
    bench.set("lever/HF-2", "stop")
    bench.train("1", "west-2")
    bench.order("1", "authorise")
    bench.until("train/1", state="stopped")
    bench.wait(60)
    assert bench["train/1"]["passed"] == "B1-2"


def test_he_does_not_know_of_a_signal_that_he_cannot_see_yet(bench):
    bench.train("1", "west-2")
    bench.until("train/1", passed="B1-2")
    bench.set("lever/HF-2", "stop")
    bench.wait(10)
    assert bench["train/1"]["speed_mph"] == 70
    bench.wait(10)
    assert bench["train/1"]["speed_mph"] < 70


def test_a_train_waits_to_enter_until_the_first_block_is_free(bench):
    bench.train("1", "west-2")
    bench.train("2", "west-2")
    assert bench["train/2"]["state"] == "waiting"
    bench.until("train/2", state="running")
    assert bench["train/1"]["cleared"] == "B5-2"
    with pytest.raises(BadInputError, match="already a train 2"):
        bench.train("2", "east-1")


def test_a_removed_train_frees_its_block(bench):
    bench.train("1", "east-1")
    bench.train("2", "east-1")
    bench.order("1", "remove")
    assert (bench["train/1"]["state"], bench["train/2"]["state"]) == ("gone", "running")


@given(st.lists(st.tuples(st.sampled_from(["passenger", "freight"]), st.integers(0, 200)), min_size=2, max_size=4))
@pytest.mark.slow
def test_trains_that_crowd_one_another_all_get_through_safely(amsterdam, trains):
    bench = Bench(amsterdam, journal=False)
    for number, (kind, gap) in enumerate(trains):
        bench.train(str(number), "west-2", type=kind)
        bench.wait(gap)
    bench.wait(7200)
    assert {each["state"] for each in bench.ask("get", patterns=["train/*"]).values()} == {"gone"}
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}


SIDING = """\
format: 1
name: siding
locations: {a: 0 ft, b: 4 mi}
tracks:
  main: {}
  siding: {from: 1 mi, to: 3 mi, speed: 20 mph}
switches:
  west: {track: main, at: 1 mi, to: siding, speed: 10 mph}
  east: {track: main, at: 3 mi, to: siding, speed: 10 mph}
cuts:
  c: {track: main, at: 2 mi}
  d: {track: siding, at: 2 mi}
"""


def test_a_train_follows_the_switches_and_slows_for_the_turnout(line_file):
    bench = Bench(line_file(SIDING))
    for name in ("west", "east"):
        bench.set(f"switch/{name}", "reverse")
    assert bench["switch/west"]["position"] == "moving"
    bench.until("switch/east", position="reverse")
    bench.train("1", "west-main")
    bench.until("train/1", track="siding")
    assert bench["train/1"]["speed_mph"] == 10
    bench.until("train/1", track="main")
    bench.until("train/1", state="gone")


def test_opposing_trains_at_speed_collide(line_file):
    signals = """\
signal_types:
  fixed:
    typicals: lit
    aspects: {stop: red, clear: {heads: green, when: 1}}
typicals: {lit: {wires: {<lamps>: 1}}}
signals:
  e: {track: main, at: 500 ft, direction: east, type: fixed}
  e2: {track: main, at: 1.5 mi, direction: east, type: fixed}
  e3: {track: main, at: 2.5 mi, direction: east, type: fixed}
  w: {track: main, at: b - 500 ft, direction: west, type: fixed}
"""
    bench = Bench(line_file(SIDING + signals))
    bench.train("1", "west-main")
    bench.train("2", "east-main")
    bench.until("train/1", state="stopped")
    assert "collision" in bench.broken_rules
    assert bench["train/1"]["front_ft"] == pytest.approx(bench["train/2"]["front_ft"], abs=5)
