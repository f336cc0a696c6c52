"""Trains that turn back, leave cars and fetch them under APB, among others that the dispatcher must get by."""

import random

import pytest

from railroad import Bench
from sweeps import sample, slow
from wayside.line.load import load_line

LINE = """\
format: 1
name: turning-back
use: apb
speed: 60 mph
train_types:
  passenger: {speed: 60 mph, length: 700 ft}
  freight: {speed: 40 mph, length: 2000 ft}
single_track:
  signalling: apb
  sidings:
    W: {from: mp 0, to: mp 1}
    X: {from: mp 5, to: mp 6}
    Y: {from: mp 10, to: mp 11}
    Z: {from: mp 15, to: mp 16}
"""
MILE = 5280


@pytest.fixture
def plan(line_file):
    return load_line(line_file(LINE))


def trains(bench):
    return {address.removeprefix("train/"): each for address, each in bench.ask("get", patterns=["train/*"]).items()}


def apparatus(bench):
    readings = bench.ask("get", patterns=["relay/*", "signal/*", "switch/*", "lever/*"])
    return {address: [each.get(key) for key in ("up", "aspect", "position")] for address, each in readings.items()}


def see_off(bench, restart_after=-1):
    """Run until only cars are left. A restart may drop a signal in the face of a train, which is then talked on."""
    for minute in range(300):
        bench.wait(60)
        left = {name: each for name, each in trains(bench).items() if each["state"] != "gone" and each["engine"]}
        if not left:
            assert bench.ask("findings")["violations"] == bench.ask("findings")["deadlocks"] == []
            return
        for name in (name for name, each in left.items() if each["overran"] and 0 <= restart_after < minute):
            bench.order(name, "authorise")
        if minute == restart_after:
            bench.fault("kill", "location/field")
            bench.wait(3)
            bench.repair("kill", "location/field")
    pytest.fail(
        "\n".join(f"{each['track']} {each['front_ft']}: {bench.why(f'train/{n}')[0]}" for n, each in left.items())
    )


def work_somewhere(chance):
    """Half of the places put the train across a signal or a switch."""
    near_a_joint = chance.choice([1, 2, 4, 5, 6, 7, 9, 10, 11, 12, 14, 15]) * MILE + chance.uniform(-100, 800)
    feet = round(chance.choice([chance.uniform(0.5, 15.5) * MILE, near_a_joint]))
    at, beyond = f"{feet} ft", f"{min(feet + chance.randrange(300, 4 * MILE), 16 * MILE - 500)} ft"
    return chance.choice(
        [
            [{"at": at, "then": chance.choice(["reverse", "change-ends"])}],
            [{"at": at, "becomes": "back"}],
            [{"at": at, "then": "change-ends"}, {"at": f"{max(feet - 9000, 300)} ft", "then": "change-ends"}],
            [{"at": at, "set_out": "all"}, {"at": beyond, "then": "reverse"}, {"pick_up": "A-cars", "then": "reverse"}],
        ]
    )


def sweep(plan, seed):
    chance, bench = random.Random(seed), Bench(plan, seed, journal=False)
    bench.wait(200)
    at_rest = apparatus(bench)
    bench.train("A", "W-main", stops=work_somewhere(chance), dispatched=True)
    for name in "BCD"[: chance.randrange(4)]:
        bench.wait(chance.uniform(0, 300))
        bench.train(
            name, chance.choice(["W-main", "Z-main"]), type=chance.choice(list(plan.train_types)), dispatched=True
        )
    see_off(bench, restart_after=chance.choice([-1, -1, chance.randrange(30)]))
    bench.wait(200)
    assert apparatus(bench) == at_rest


@pytest.mark.parametrize("seed", [29, 195, 263, *slow(sample(range(200, 260), every=4))])
def test_every_train_gets_through_and_no_stick_key_or_switch_is_left(plan, seed):
    sweep(plan, seed)


@pytest.mark.parametrize("track", ["main", "X"])
def test_trains_go_by_cars_left_at_a_siding_until_an_engine_fetches_them(plan, track):
    bench = Bench(plan, journal=False)
    bench.train("A", "W-main", dispatched=True, stops=[{"at": "mp 5.6", "track": track, "set_out": "all"}])
    bench.until("train/A", cars=0)
    for name, entry in (("B", "W-main"), ("C", "Z-main")):
        bench.train(name, entry, dispatched=True)
    bench.train("D", "W-main", take="Y")
    see_off(bench)
    assert bench["train/A-cars"]["track"] == track
    bench.train("E", "Z-main", dispatched=True, cars=0, stops=[{"pick_up": "A-cars"}])
    see_off(bench)
    assert (bench["train/A-cars"]["became"], bench["train/E"]["left_by"]) == ("E", "main")


def test_an_engine_that_turns_as_it_heads_in_telephones_to_go_back_for_its_cars(plan):
    bench = Bench(plan, journal=False)
    back = {"at": "mp 5.08", "track": "X", "then": "reverse"}
    stops = [{"at": "mp 3", "set_out": "all"}, back, {"pick_up": "A-cars", "then": "reverse"}]
    bench.train("A", "W-main", dispatched=True, stops=stops)
    see_off(bench)
    assert bench["train/A-cars"]["became"] == "A"


def test_trains_turn_back_at_a_bumper_one_after_another(line_file):
    bench = Bench(line_file(LINE + "tracks: {main: {bumper: east, entry: W-main}}\n"), journal=False)
    for name in "AB":
        bench.train(name, "W-main", dispatched=True, stops=[{"at": "mp 16", "track": "main", "becomes": f"{name}2"}])
    see_off(bench)
    assert [bench[f"train/{name}2"]["passed"] for name in "AB"] == ["11", "11"]


@pytest.mark.parametrize("delay", [295, 305])
def test_a_train_that_has_turned_does_not_take_the_block_that_a_follower_is_being_given(plan, delay):
    """Its stick holds the headblock at Approach, and the signal that it now faces is clear for the same block."""
    bench = Bench(plan, journal=False)
    bench.train("A", "W-main", stops=[{"at": "mp 7.3", "then": "change-ends"}])
    bench.until("train/A", direction="west")
    bench.order("A", "hold")
    bench.wait(30)
    assert bench.aspects("[67]?").items() >= {("60", "approach"), ("71", "clear")}
    bench.train("B", "W-main")
    bench.wait(delay)
    bench.order("A", "release")
    bench.wait(600)
    findings = bench.ask("findings")
    assert (bench["train/A"]["passed"], findings["overruns"], findings["violations"]) == ("70", [], [])
    assert findings["deadlocks"]
