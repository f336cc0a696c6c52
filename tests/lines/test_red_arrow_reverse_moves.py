"""Real cars backing under each of the Red Arrow's dwarfs, with the lever put back at any moment and a car behind."""

import random

import pytest

from railroad import Bench
from sweeps import sample, slow
from wayside.line.load import load_line

PLANT = "location/69th-street"
DIVISION = {"media": "inside", "ardmore": "outside"}

# For each dwarf: the car's division, the dwarf that it turns behind, the spring switch to be thrown, and where it goes.
MOVES = {
    "17N": ("media", "17N", None, "18"),
    "17R": ("ardmore", "17R", None, "18"),
    "19N": ("media", "19N", None, "20"),
    "21N": ("ardmore", "21N", None, "22"),
    "19R": ("ardmore", "21N", "19S", "20"),
    "21R": ("media", "19N", "21S", "22"),
    "9N": ("media", "9N", None, "14"),
    "11N": ("ardmore", "11N", None, "12"),
    "9R": ("ardmore", "11N", "9S", "14"),
    "11R": ("media", "9N", "11S", "12"),
}
DEAD = {"14": "circuit/dead-insideT", "12": "circuit/dead-outsideT"}


@pytest.fixture(scope="module")
def plan():
    return load_line("red-arrow")


def line_up(plan, dwarf, cars=1):
    division, turns_behind, spring, stops_behind = MOVES[dwarf]
    stops = [{"behind": turns_behind, "then": "change-ends"}, {"behind": stops_behind, "then": "change-ends"}]
    bench = Bench(plan)
    bench.train("car", "A", destination=division, cars=cars, stops=stops)
    bench.until("train/car", direction="back")
    bench.set(f"lever/{dwarf[:-1]}", "normal" if dwarf[-1] == "N" else "reverse")
    if spring:
        bench.set(f"switch/{spring}", "reverse")
    return bench


def restore(bench, dwarf):
    bench.set(f"lever/{dwarf[:-1]}", "centre")
    if spring := MOVES[dwarf][2]:
        bench.set(f"switch/{spring}", "normal")


def road_was_stopped_in_time(bench):
    lit_since, warned = None, []
    for now, address, reading in bench.ask("changes", since=0, patterns=["lamp/highway", *DEAD.values()])["changes"]:
        if address == "lamp/highway":
            lit_since = now if reading["lit"] else None
        elif now:  # At the start, every circuit is listed.
            warned.append(lit_since is not None and now - lit_since >= 3000)
    return len(warned) >= 4 and all(warned)


def back_up(plan, dwarf, chance):
    bench = line_up(plan, dwarf, cars=chance.choice([1, 1, 3]) if dwarf[:2] != "17" else 1)
    bench.until("train/car", within=120, passed=dwarf)
    bench.train("follower", "B", destination=(division := chance.choice(list(DIVISION))))
    bench.wait(chance.uniform(0, 8))
    bench.set(f"lever/{dwarf[:-1]}", "centre")
    if chance.random() < 0.5:
        bench.order("car", "hold")
        bench.wait(chance.uniform(5, 250))
        bench.order("car", "release")
    return bench, division


@pytest.mark.parametrize("seed", [0, *slow(sample(range(1, 5), every=3))])
@pytest.mark.parametrize("dwarf", MOVES)
def test_a_car_backs_under_each_dwarf_and_the_plant_goes_on_by_itself(plan, dwarf, seed):
    bench, division = back_up(plan, dwarf, random.Random(f"{dwarf}/{seed}"))
    bench.until("train/car", within=300, direction="forward")
    restore(bench, dwarf)
    for name, leaves_by in (("car", MOVES[dwarf][0]), ("follower", division)):
        bench.until(f"train/{name}", within=900, state="gone", left_by=DIVISION[leaves_by])
    bench.wait(20)
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}
    assert road_was_stopped_in_time(bench)
    assert not bench["lamp/highway"]["lit"]


@pytest.mark.parametrize("dwarf", ["17N", "19N", "9N"])
def test_a_dwarf_that_is_taken_from_a_car_holds_its_switch(plan, dwarf):
    bench = line_up(plan, dwarf)
    bench.order("car", "hold")
    bench.until(f"signal/{dwarf}", within=120, aspect="restricting")
    bench.set(f"lever/{dwarf[:-1]}", "reverse")
    bench.until(f"signal/{dwarf}", within=1, aspect="stop")
    assert 8 < bench.until(f"switch/{dwarf[:-1]}", position="moving") < 11


@pytest.mark.parametrize(
    ("kind", "target"),
    [
        ("partition", PLANT),
        ("kill", PLANT),
        ("kill", "location/field"),
        *(("relay-open", f"relay/69th-street.{name}") for name in ("9BSR", "9ASR", "9TR", "14TR", "A14TR", "MTR")),
    ],
)
def test_no_one_fault_forgets_a_car_that_has_backed_on_to_the_dead_rails(plan, kind, target):
    bench = line_up(plan, "9N")
    bench.until("train/car", passed="9N")
    bench.until("circuit/9T", occupied=False)
    bench.order("car", "hold")
    bench.wait(10)
    bench.fault(kind, target)
    bench.wait(8)
    bench.repair(kind, target)
    bench.wait(400)
    assert bench[DEAD["14"]]["occupied"]
    assert (bench["lamp/highway"]["lit"], bench.aspect("9N")) == (True, "stop")


def test_a_car_talked_past_the_dwarf_is_not_forgotten_when_the_one_ahead_reaches_the_platform(plan):
    bench = Bench(plan)
    for name, feet in (("second", 3100), ("first", 2950)):
        bench.train(name, "A", destination="media", stops=[{"at": f"{feet} ft", "then": "change-ends", "dwell": "9m"}])
    bench.until("train/first", state="stopped", front_ft=2210)
    bench.wait(60)
    bench.order("first", "authorise")
    bench.until("train/first", direction="back")
    bench.press("button/highway.release")
    bench.set("lever/9", "normal")
    bench.until("train/first", passed="9N")
    bench.until("circuit/9T", occupied=False)
    bench.order("first", "hold")
    bench.until("train/second", state="stopped", front_ft=2810)
    bench.order("second", "authorise")
    bench.until("circuit/9T", occupied=True)
    bench.order("first", "release")
    bench.until("circuit/A14T", occupied=True)
    bench.order("first", "hold")
    bench.until("circuit/9T", occupied=False)
    bench.order("second", "hold")
    bench.order("first", "release")
    bench.wait(400)
    assert (bench[DEAD["14"]]["occupied"], bench["circuit/14T"]["occupied"]) == (True, False)
    assert not bench["relay/69th-street.14TSR"]["up"]


def test_a_car_that_backs_off_the_crossing_with_no_dwarf_leaves_its_stick_to_the_release(plan):
    bench = Bench(plan)
    stops = [{"at": "2400 ft", "then": "change-ends"}, {"behind": "14", "then": "change-ends"}]
    bench.train("car", "A", destination="media", stops=stops)
    bench.until("train/car", direction="back", state="stopped", front_ft=2230)
    bench.order("car", "authorise")
    bench.until("train/car", direction="forward")
    bench.wait(400)
    assert (bench.aspect("14"), bench["lamp/highway"]["lit"]) == ("stop", True)
    bench.press("button/highway.release")
    bench.until("train/car", within=400, state="gone")
    assert bench.broken_rules == set()
