"""Random timetables under APB. Every train gets through, unless the written orders cannot be met, and that is said."""

import json

import pytest

from railroad import Bench
from sweeps import sample, slow
from timetables.apb_timetables import make_line, orders_can_be_met
from wayside.line.load import load_line

SEEDS = range(900)


def run_out(path):
    """Until every train has gone, or has been reported as stuck for an hour."""
    bench, stuck_since = Bench(path, timetable=True, journal=False), None
    while bench.now < 22 * 3600:
        bench.wait(600)
        readings = bench.ask("get", patterns=["train/*"])
        left = {name[6:] for name, each in readings.items() if each["state"] != "gone" and each["engine"]}
        findings = bench.ask("findings")
        stuck = {name for each in findings["deadlocks"] for name in (*each["trains"], *each["held_up"])}
        stuck_since = (stuck_since or bench.now) if stuck else None
        if bench.now > 3000 and (not left or (left <= stuck and bench.now - stuck_since >= 3600)):
            break
    return bench, left, stuck, findings


def judge(seed, path):
    line = make_line(seed)
    path.write_text(json.dumps(line))
    bench, left, stuck, findings = run_out(load_line(path))
    story = "\n".join(bench.why(f"train/{name}")[0] for name in sorted(left))
    assert findings["violations"] + findings["overruns"] == [], story
    if any(train.keys() & {"meet", "take"} for train in line["timetable"]) and not orders_can_be_met(line):
        assert left == stuck != set(), story
        return "unmeetable"
    assert (left, findings["deadlocks"]) == (set(), []), story
    return "through"


@pytest.mark.parametrize("seed", [*SEEDS[:12], 607, 725, *slow(sample(SEEDS[12:], every=23))])
def test_every_train_gets_through_or_the_orders_cannot_be_met(seed, tmp_path):
    judge(seed, tmp_path / "line.yaml")
