import os
import random
import subprocess
import sys

import pytest

from railroad import ROOT, Bench
from wayside.line.load import make_plan
from wayside.parsing.document import Document


def eventful(plan, seed=1, **options):
    bench = Bench(plan, seed, timetable=True, **options)
    bench.wait(100.25)
    for kind, target in (("broken-rail", "circuit/B3-1T"), ("kill", "location/bridge-4"), ("kill", "location/bus")):
        bench.fault(kind, target)
        bench.wait(60.1)
        bench.repair(kind, target)
        bench.wait(60.1)
    bench.wait(400)
    return bench.changes()


def test_one_seed_gives_the_same_events_whatever_the_hash_seed():
    script = "import runtime.test_determinism as t; print(t.eventful('nyc-amsterdam'))"
    runs = {
        subprocess.check_output(
            [sys.executable, "-c", script], cwd=ROOT / "tests", env=os.environ | {"PYTHONHASHSEED": n}
        )
        for n in ("0", "1", "4242")
    }
    assert len(runs) == 1
    assert len(runs.pop()) > 100_000


def test_another_seed_gives_other_events(amsterdam):
    assert eventful(amsterdam, seed=1) != eventful(amsterdam, seed=2)


def shuffled(tree, chance, key=None):
    if not isinstance(tree, dict):
        return tree
    items = [(name, shuffled(value, chance, name)) for name, value in tree.items()]
    if key in ("relays", "wires", "typicals", "aspects"):
        chance.shuffle(items)
    return dict(items)


@pytest.mark.parametrize("seed", range(3))
def test_shuffling_the_equations_changes_nothing(amsterdam, seed):
    source = shuffled(amsterdam.source, random.Random(seed))
    assert repr(source) != repr(amsterdam.source)
    assert eventful(make_plan(Document("shuffled", source))) == eventful(amsterdam)


def test_healthy_links_lapse_when_real_frames_would_have(amsterdam):
    def states(changes):
        return sorted((now, address, repr(reading)) for now, address, reading in changes if "wires" not in reading)

    assert states(eventful(amsterdam)) == states(eventful(amsterdam, shortcut=False))


def test_looking_at_a_line_does_not_change_it(amsterdam):
    watched, left_alone = Bench(amsterdam, timetable=True), Bench(amsterdam, timetable=True)
    left_alone.wait(600)
    for _ in range(400):
        watched.wait(1.5)
        watched.ask("get", patterns=["train/*"])
    assert watched.changes() == left_alone.changes()
