"""Trains under power, on grades and curves."""

import random
from itertools import pairwise

import pytest

from railroad import Bench, wayside, wayside_json
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import GRAVITY, METRE_FT, MPH

HILL = """\
format: 1
name: hill
use: coded-track
speed: 20 m/s
rails: {{volts: 4 V, wet: 50 ohms, ballast: 50 ohms}}
locations: {{w: 0 m, a: {{at: 1070 m, signals: A}}, e: 19000 m}}
tracks: {{1: {{direction: east}}}}
entries: {{start: A}}
train_types:
  heavy:
    length: 1070 m
    speed: 20 m/s
    weight: 12285 t
    rotating: 300 t
    power: 9728.5 kW
    tractive_effort: 2001.6 kN
    {resistance}
{more}
"""
STATED = "resistance: [122.309, 0, 0.49]"

SLOPE = """\
format: 1
name: slope
use: coded-track
speed: 40 mph
locations: {{w: 0 ft, a: {{at: 6000 ft, signals: A}}, b: {{at: 11000 ft, signals: B}}, e: 16000 ft}}
tracks: {{1: {{direction: east}}}}
practice: {{signal: three}}
signal_types:
  three:
    typicals: [coded-signal, decode-180, always-lit]
    aspects:
      stop-and-proceed: {{heads: red, sends: 75}}
      approach: {{heads: yellow, code: 75, sends: 180}}
      clear: {{heads: green, code: 180, sends: 180}}
grades: {grades}
"""


def hill(line_file, percent, resistance=STATED, more=""):
    grade = f"grades: [{{from: 3000 m, to: 19000 m, percent: {percent}}}]"
    return line_file(HILL.format(resistance=resistance, more=f"{grade}\n{more}"))


def climb(path):
    bench = Bench(path)
    bench.train("H", "start", type="heavy")
    began = bench.now
    bench.run_to("H", 18000 * METRE_FT)
    return bench.now - began, bench["train/H"]["speed_mph"] * MPH / METRE_FT


@pytest.mark.parametrize(("percent", "seconds", "speed"), [(0, 975, 20.0), (0.5, 1362, 12.2), (1, 2121, 7.2)])
def test_a_heavy_train_takes_the_time_on_which_altrios_and_sumo_agree(line_file, percent, seconds, speed):
    took, there = climb(hill(line_file, percent))
    assert took == pytest.approx(seconds, rel=0.002)
    assert there == pytest.approx(speed, abs=0.1)


def test_a_curve_resists_as_a_grade_of_four_hundredths_to_the_degree(line_file):
    curve = "curves: [{from: 3000 m, to: 19000 m, degrees: 12.5}]"
    assert climb(hill(line_file, 0, more=curve))[0] == pytest.approx(1362, rel=0.002)


def test_resistance_is_by_the_modified_davis_formula_unless_it_is_stated(line_file):
    speed_mph = climb(hill(line_file, 1, resistance=""))[1] * METRE_FT / MPH
    tons, cars = 12285 * 1.10231, 1070 * METRE_FT / 50
    per_ton = 0.6 + 20 / (tons / cars / 4) + 0.01 * speed_mph + 0.07 * speed_mph**2 / (tons / cars) + 20 * 1
    assert 9728.5 * 1.34102 * 375 / speed_mph == pytest.approx(per_ton * tons, rel=0.004)


def test_a_train_stalls_says_why_and_can_double_the_hill(line_file):
    bench = Bench(hill(line_file, 2))
    bench.train("H", "start", type="heavy")
    bench.until("train/H", stalled=True)
    assert bench["train/H"]["front_ft"] / METRE_FT == pytest.approx(4770, rel=0.01)
    assert "stalled on a grade of 2.00%" in bench.why("train/H")[0]
    bench.ask("set_out", train="H", cars=35)
    bench.until("train/H", state="gone")
    assert bench["train/H-cars"]["state"] == "stopped"


def test_simulate_fails_for_a_stalled_train(line_file):
    path = hill(line_file, 2, more='timetable: [{id: H, enter: start, type: heavy, at: "0:01"}]')
    assert "train H has stalled" in wayside("simulate", path, "--for", "1h", status=1).stdout
    assert wayside_json("simulate", path, "--for", "1h", status=1)["trains"][0]["stalled"]


@pytest.mark.parametrize("percent", [-1, 0, 1])
def test_the_engineman_begins_to_brake_where_the_grade_calls_for_it(line_file, percent):
    bench = Bench(line_file(SLOPE.format(grades=f"[{{from: w, to: e, percent: {percent}}}]")))
    bench.train("F", "west-1", type="freight", stops=[{"at": "15000 ft"}])
    needed_ft = (40 * MPH) ** 2 / (2 * (0.45 * MPH + GRAVITY * percent / 100))
    bench.wait(1)
    bench.run_to("F", 14950 - needed_ft - 300)
    assert bench["train/F"]["speed_mph"] == 40
    bench.run_to("F", 14950 - needed_ft + 300)
    assert bench["train/F"]["speed_mph"] < 39.6
    bench.until("train/F", state="stopped")
    assert bench["train/F"]["front_ft"] == 14950


def test_check_measures_braking_room_on_the_grade(line_file):
    assert inspect(load_line(line_file(SLOPE.format(grades="[{from: w, to: e, percent: -0.9}]")))) == []
    (objection,) = inspect(load_line(line_file(SLOPE.format(grades="[{from: w, to: e, percent: -1.1}]"))))
    needed_ft = (40 * MPH) ** 2 / (2 * (0.45 * MPH - GRAVITY * 0.011))
    assert f"a freight train at 40 mph needs {needed_ft:,.0f} ft to stop and has 5,000" in objection


@pytest.mark.parametrize("typed", ["0.5", "0.5%", '"0,5"', "+.5 %"])
def test_a_grade_is_read_as_people_type_it(line_file, typed):
    assert (
        load_line(line_file(SLOPE.format(grades=f"[{{from: w, to: e, percent: {typed}}}]"))).track.steepest_grade
        == 0.005
    )


def test_check_objects_to_a_fall_that_the_brakes_cannot_hold(line_file):
    found = inspect(load_line(line_file(SLOPE.format(grades="[{from: w, to: a, percent: -2.5}]"))))
    assert any("falls at 2.5%, on which the service brake cannot hold a freight train" in each for each in found)


def test_a_train_that_could_not_stop_at_the_foot_of_a_fall_stays_at_the_top_and_says_why(line_file):
    bench = Bench(line_file(SLOPE.format(grades="[{from: w, to: e, percent: -3}]")))
    bench.train("F", "west-1", type="freight", stops=["4000 ft"])
    bench.wait(60)
    assert bench.why("train/F") == ["train/F is stopped: its brakes could not hold it on the grade ahead"]


@pytest.mark.parametrize(("percent", "excused"), [(0, False), (-1.5, True)])
def test_the_monitor_excuses_an_overrun_by_the_braking_distance_on_the_grade(line_file, percent, excused):
    bench = Bench(line_file(SLOPE.format(grades=f"[{{from: w, to: e, percent: {percent}}}]")))
    bench.train("F", "west-1", type="freight", engineman="inattentive")
    bench.wait(1)
    bench.run_to("F", 8200)
    bench.fault("broken-rail", "circuit/BT")
    bench.until("train/F", passed="B")
    assert (len(bench.ask("findings")["overruns"]), bench.broken_rules) == ((1, set()) if excused else (0, {"overrun"}))


@pytest.mark.parametrize("seed", range(8))
def test_on_any_profile_a_train_keeps_to_its_limits_and_stops_where_it_should(line_file, seed):
    chance = random.Random(seed)
    places = sorted(chance.sample(range(0, 16000, 100), 12))
    grades = [f"{{from: {a} ft, to: {b} ft, percent: {chance.uniform(-0.8, 0.8):.2f}}}" for a, b in pairwise(places)]
    power = f"{{length: {chance.randrange(60, 4000)} ft, weight: 2000 tons, power: {chance.randrange(2000, 9000)} hp}}"
    more = f"train_types: {{p: {power}}}\nspeed_limits: [{{from: 7000 ft, to: 7500 ft, speed: 20 mph}}]\n"
    bench = Bench(line_file(SLOPE.format(grades=f"[{', '.join(grades)}]") + more))
    bench.fault("broken-rail", "circuit/BT")
    bench.wait(20)
    bench.train("T", "west-1", type=chance.choice(["p", "p", "freight"]))
    bench.wait(1)
    while (train := bench["train/T"])["state"] == "running":
        assert train["speed_mph"] <= (20 if train["front_ft"] > 7000 and train["rear_ft"] < 7500 else 40)
        assert bench.now < 1200
        bench.wait(2)
    assert train["front_ft"] == 10950
    assert bench.broken_rules == set()


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("train_types: {p: {power: 900 hp}}", "a type with `power` needs a `weight`"),
        ("curves: [{from: a, to: b}]", "either `degrees` or `radius`"),
        ("curves: [{from: 9 mi, to: 10 mi, radius: 900 ft}]", "no track runs where this curve is"),
        ("curves: [{from: w, to: b, degrees: 2}, {from: a, to: e, degrees: 3}]", "track 1 already has a curve"),
    ],
)
def test_a_mistake_is_refused_at_its_line(line_file, more, message):
    with pytest.raises(BadInputError, match=rf"line.yaml:16: .*{message}"):
        load_line(line_file(SLOPE.format(grades="[]") + more))


def test_a_train_that_overruns_on_a_grade_comes_to_a_stand(line_file):
    text = SLOPE.format(grades="[{from: 0 ft, to: 16000 ft, percent: -1}]").replace("stop-and-proceed:", "stop:")
    bench = Bench(line_file(text))
    bench.train("1", "west-1", type="freight")
    bench.run_to("1", 5800)
    bench.fault("broken-rail", "circuit/AT")
    bench.until("train/1", 300, state="stopped", overran=True)
