"""A train that reverses anywhere from one plant to the next, while a dispatcher tries to take the track from it."""

import random

import pytest

from railroad import ROOT, Bench
from sweeps import sample, slow
from wayside.line.load import load_line

JOINTS_FT = [4980, 5580, 5980, 10560, 13200, 15840, 21120, 26100, 26800]
SIGNAL_LEVERS = {"A.R2": ("A.2", "right"), "A.L6": ("A.6", "left"), "B.R2": ("B.2", "right"), "B.L4": ("B.4", "left")}
SECTIONS = {"A.1": "A.R2T", "B.1": "B.R2T"}


@pytest.fixture(scope="module")
def plan():
    return load_line(ROOT / "shared/wayside/lines/ple-ctc/one-block.yaml")


def locking(bench):
    readings = bench.ask("get", patterns=["relay/*SR", "relay/*LR", "signal/*"])
    return {address: each.get("aspect") or each["up"] for address, each in readings.items()}


def ask_for(bench, signal):
    for position in ("normal", SIGNAL_LEVERS[signal][1]):
        bench.set(f"lever/{SIGNAL_LEVERS[signal][0]}", position)
        bench.wait(1)


def levers_to_rest(bench):
    for lever in ("A.1", "B.1", "A.2", "A.6", "B.2", "B.4"):
        bench.set(f"lever/{lever}", "normal")
    bench.set("lever/A-B.main", "east")
    bench.wait(220)


def try_to_take_the_track(bench):
    """Whatever stands between the plants keeps traffic as it is, and whatever stands in one keeps its switch."""
    bench.wait(60)
    held = [each for each in bench.ask("get", patterns=["train/*"]).values() if each["front_ft"] is not None]
    in_block = any(max(e["front_ft"], e["rear_ft"]) > 5980 and min(e["front_ft"], e["rear_ft"]) < 26100 for e in held)
    under = [switch for switch, circuit in SECTIONS.items() if bench[f"circuit/{circuit}"]["occupied"]]
    for lever, position in (("A.2", "normal"), ("B.2", "normal"), ("A-B.main", "west"), ("B.4", "left")):
        bench.set(f"lever/{lever}", position)
    bench.wait(220)
    assert not in_block or (bench.aspect("B.L4"), bench["lamp/A-B.main-west"]["lit"]) == ("stop", False)
    for lever, position in (("B.4", "normal"), ("A.1", "reverse"), ("B.1", "reverse")):
        bench.set(f"lever/{lever}", position)
    bench.wait(220)
    assert [switch for switch in SECTIONS if bench[f"switch/{switch}"]["position"] == "normal"] == under
    levers_to_rest(bench)


def see_off(bench, name):
    """Give a train each home signal that it comes to, or else authority, which it also gets for anything else."""
    for _ in range(200):
        bench.wait(30)
        if (train := bench[f"train/{name}"])["state"] == "gone":
            return
        if train["state"] == "stopped":
            why = bench.why(f"train/{name}")
            home = next((signal for signal in SIGNAL_LEVERS if f"signal/{signal}" in why[0]), None)
            if home:
                ask_for(bench, home)
                bench.wait(30)
            if bench[f"train/{name}"] == train:
                bench.order(name, "authorise")
    pytest.fail("\n".join(bench.why(f"train/{name}")))


@pytest.mark.parametrize("seed", [*range(5), *slow(sample(range(5, 80), every=3))])
def test_nothing_is_released_too_soon_and_everything_in_the_end(plan, seed):
    chance, bench = random.Random(seed), Bench(plan, seed, journal=False)
    bench.wait(30)
    at_rest = locking(bench)
    feet, cars = round(chance.choice(JOINTS_FT) + chance.uniform(60, 700)), chance.choice([0, 2, 12, 50])
    then = chance.choice(["backs out", "goes on", "is followed", *(["leaves cars"] if cars else [])])
    stops = [{"at": f"{feet} ft", "then": "reverse"}]
    if then == "leaves cars":
        away = {"at": f"{min(feet + chance.randrange(200, 6000), 31000)} ft", "then": "reverse"}
        stops = [{"at": f"{feet} ft", "set_out": "all"}, away, {"pick_up": "A-cars", "then": "reverse"}]
    ask_for(bench, "A.R2")
    ask_for(bench, "B.R2")
    bench.train("A", "west", cars=cars, stops=stops)
    bench.until("train/A", direction="west")
    bench.wait(chance.uniform(0, 90))
    bench.order("A", "hold")
    if chance.random() < 0.3:
        bench.fault("kill", "location/field")
        bench.wait(3)
        bench.repair("kill", "location/field")
    try_to_take_the_track(bench)
    bench.order("A", "release")
    if then == "is followed":
        ask_for(bench, "A.R2")
        bench.train("B", "west")
        bench.wait(600)
    if then in ("goes on", "is followed") and bench["train/A"]["state"] != "gone":
        bench.order("A", "reverse")
    see_off(bench, "A")
    if then == "is followed":
        see_off(bench, "B")
    levers_to_rest(bench)
    assert bench.ask("findings")["violations"] == []
    assert locking(bench) == at_rest
    bench.set("lever/A-B.main", "west")
    bench.until("lamp/A-B.main-west", within=60, lit=True)
