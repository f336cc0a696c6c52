"""Levers moved together, or nearly so, must each reach their control relay."""

import random
from itertools import permutations

import pytest

from railroad import Bench
from wayside.line.load import load_line


@pytest.fixture(scope="module")
def plan():
    return load_line("ple-ctc")


@pytest.mark.parametrize("apart_ms", [0, 1, 30, 60, 99, 100])
def test_a_switch_follows_its_lever_when_a_signal_lever_moves_with_it(plan, apart_ms):
    for moves in permutations([("lever/QA.2", "right"), ("lever/QA.5", "reverse")]):
        bench = Bench(plan)
        for lever, position in moves:
            bench.set(lever, position)
            bench.wait(apart_ms / 1000)
        assert bench.until("switch/QA.5", within=60, position="reverse") > 0


@pytest.mark.parametrize("plant", ["QA", "DF"], ids=["direct wire", "code line"])
def test_every_control_relay_ends_as_its_lever_stands(plan, plant):
    bench, rng = Bench(plan), random.Random(plant)
    levers = [name for name in plan.levers if name.startswith(f"{plant}.")]
    for _ in range(40):
        for lever in rng.choices(levers, k=rng.randint(2, 8)):
            bench.set(f"lever/{lever}", rng.choice(plan.levers[lever]))
            if rng.random() < 0.3:
                bench.press(f"button/{plant}.start")
            bench.wait(rng.choice((0, 0, 1, 5, 49, 50, 51, 99, 100, 101)) / 1000)
        bench.wait(2)
        bench.press(f"button/{plant}.start")
        bench.wait(120)
        for switch in plan.plants[plant].switches:
            relays = {lie: bench[f"relay/{switch.name}{lie[0].upper()}WZR"]["up"] for lie in ("normal", "reverse")}
            assert [lie for lie, up in relays.items() if up] == [bench[f"lever/{switch.name}"]["position"]]
        for route in plan.plants[plant].routes:
            asked = bench[f"lever/{route.lever}"]["position"] == route.position
            assert bench[f"relay/{route.lever}{route.position[0].upper()}GZR"]["up"] == asked
