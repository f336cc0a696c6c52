"""`why` on the bundled lines in mid-run: with trains, then with faults, then after a house has started again."""

import random

import pytest

from railroad import Bench
from sweeps import WHOLE, sample
from wayside.lines.bundled import bundled_lines
from why_audit import Audit

QUICK = ("nyc-weehawken", "prr-meet", "red-arrow", "juniper-junction")


def moments(bench, audit):
    """Run the line, and stop now and then, sometimes while relays are still on their way."""
    chance, addresses = random.Random(bench.plan.name), bench.ask("addresses")
    if "lever/dispatcher" in addresses:
        bench.set("lever/dispatcher", "auto")
    if not bench.plan.description.timetable:
        bench.fault("shunt", next(each for each in addresses if each.startswith("circuit/")))
    bench.wait(900)
    yield
    faults = [("broken-rail", "circuit/"), ("relay-open", "relay/"), ("relay-stuck", "relay/")]
    faults = [(kind, chance.choice([each for each in addresses if each.startswith(of)])) for kind, of in faults]
    for fault in faults:
        bench.fault(*fault)
    bench.wait(0.15)
    yield
    bench.wait(300)
    yield
    for fault in faults:
        bench.repair(*fault)
    audit.restart(max(bench.plan.houses.values(), key=lambda house: len(house.relays)).name)
    bench.wait(8)
    yield
    bench.wait(400)
    yield


def sweep(line, every):
    bench = Bench(line, seed=1, timetable=True)
    audit = Audit(bench)
    for turn, _ in enumerate(moments(bench, audit)):
        for address in sample(bench.ask("addresses"), every, turn):
            audit.check(address)
    return audit.seen


@pytest.mark.skipif(WHOLE, reason="the slow test tries these lines whole")
@pytest.mark.parametrize("line", QUICK)
def test_why_is_true_and_never_circular_on_a_sample(line):
    seen = sweep(line, every=11)
    assert min(seen["states"], seen["sticks"], seen["moves"]) > 0, seen


@pytest.mark.slow
@pytest.mark.parametrize("line", bundled_lines())
def test_why_is_true_and_never_circular_on_every_relay(line):
    """Each relay, and every other address, is asked about at one of the five moments; under WHOLE_SWEEPS, at all."""
    assert sweep(line, every=5)["states"] > 0
