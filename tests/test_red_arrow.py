"""The Red Arrow's plant at its peak, and under a meddler's hand."""

import random

import pytest

from railroad import ROOT, Bench
from wayside.line.load import load_line

DIVISION = {"M": "inside", "S": "inside", "A": "outside", "W": "outside"}
COLOUR = {"inside": "green", "outside": "yellow"}


@pytest.fixture(scope="module")
def plan():
    return load_line("red-arrow")


def cars(bench):
    return {address.removeprefix("train/"): each for address, each in bench.ask("get", patterns=["train/*"]).items()}


def peak_hour(plan, seed, attended):
    bench = Bench(plan, seed, timetable=True, journal=False)
    bench.set("lever/16.mode", "manual" if attended else "automatic")
    while bench.now < 4200:
        at_platform = [name for name, car in cars(bench).items() if car["passed"] in ("A6", "B6")] if attended else []
        if at_platform:
            bench.set("lever/16", COLOUR[DIVISION[at_platform[0][0]]])
        bench.wait(10 if attended else 600)
    return bench


@pytest.mark.parametrize("attended", [False, True])
@pytest.mark.parametrize("seed", range(2))
def test_thirty_five_cars_an_hour_each_reach_their_own_division(plan, seed, attended):
    bench = peak_hour(plan, seed, attended)
    gone = {name: car["left_by"] for name, car in cars(bench).items() if car["state"] == "gone"}
    assert len(gone) >= 36
    assert gone == {name: DIVISION[name[0]] for name in gone}
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}


@pytest.mark.parametrize("seed", range(3))
def test_no_lever_or_button_makes_it_unsafe(plan, seed):
    chance, bench = random.Random(seed), Bench(plan, seed, timetable=True, journal=False)
    while bench.now < 3000:
        if chance.random() < 0.3:
            bench.press(f"button/{chance.choice(plan.buttons)}")
        else:
            lever = chance.choice(list(plan.levers))
            bench.set(f"lever/{lever}", chance.choice(plan.levers[lever]))
            bench.wait(chance.uniform(0, 12))
            bench.set(f"lever/{lever}", plan.levers[lever][0])
        for name, car in cars(bench).items():
            if car["state"] == "stopped" and "overrun" in bench.why(f"train/{name}")[0]:
                bench.order(name, "authorise")
        bench.wait(chance.uniform(0, 8))
    assert bench.ask("findings")["violations"] == []
    assert sum(car["state"] == "gone" for car in cars(bench).values()) > 5


def test_no_python_knows_the_plant():
    sources = [path for root in ("shared", "services") for path in (ROOT / root).rglob("*.py")]
    assert not [path for path in sources if any(word in path.read_text() for word in ("red-arrow", "16GSR", "69th"))]


def test_a_leak_into_one_branch_outlasts_a_fault_in_the_other(plan):
    """19T and 21T both begin where 18T is fed."""
    bench = Bench(plan)
    sound = bench.ask("meter", address="circuit/18T")["relay_amps"]
    bench.fault("joint-breakdown", "circuit/19T")
    leaking = bench.ask("meter", address="circuit/18T")["relay_amps"]
    bench.fault("wet-ballast", "circuit/21T")
    assert bench.ask("meter", address="circuit/18T")["relay_amps"] == leaking < sound
