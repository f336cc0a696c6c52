"""Random timetables on random CTC and junction lines, with nobody at the levers. Every train must get through."""

from typing import NamedTuple

import pytest
import yaml

from sweeps import WHOLE
from timetables.ctc_lines import random_line
from timetables.ctc_trains import part_way_entries, random_trains
from wayside.drill.simulation import simulate
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import HOUR_MS

SEEDS = 1200
QUICK = range(10)
ONCE_FAILED = [32, 53, 129, 187, 235, 601, 697, 706, 859]
SLOW = range(len(QUICK), SEEDS) if WHOLE else [*range(len(QUICK), 40), *ONCE_FAILED]


class Outcome(NamedTuple):
    verdict: str
    """`through`, `refused` or `impossible`; or else what went wrong."""

    features: set


def try_timetable(seed, folder):
    family, line = random_line(seed)

    def load(**more):
        line.update(more)
        (path := folder / f"timetable-{seed}.yaml").write_text(
            yaml.safe_dump(line, sort_keys=False, default_flow_style=None)
        )
        return load_line(path)

    try:
        plan = load(entries=part_way_entries(load(), seed))
    except BadInputError:
        return Outcome("refused", set())
    if inspect(plan):
        return Outcome("refused", set())
    trains = random_trains(plan, seed)
    possible = [each for each in trains if not each.impossible]
    features = {family, *(feature for each in possible for feature in each.features), *_workers(plan)}
    # The others are run without an impossible train, lest it hide what becomes of them.
    if wrong := _shortcomings(simulate(load(timetable=[each.order for each in possible]), 8 * HOUR_MS), possible):
        return Outcome(wrong, features)
    if possible == trains:
        return Outcome("through", features)
    try:
        plan = load(timetable=[each.order for each in trains])
    except BadInputError:
        return Outcome("impossible", features)
    report = simulate(plan, 8 * HOUR_MS)
    unreported = not report["deadlocks"] and any(each["state"] != "gone" for each in report["trains"])
    wrong = report["violations"] or report["overruns"] or (unreported and "trains stand, and nothing is reported")
    return Outcome(str(wrong or "impossible"), features)


def _workers(plan):
    forms = (plan.description.locations[name] for name in plan.plants)
    return {"tower" if not each.office else "worked locally" if each.worked_locally else "office" for each in forms}


def _shortcomings(report, trains):
    runs = {each["id"]: each for each in report["trains"]}
    wrong = [each["message"] for kind in ("violations", "overruns") for each in report[kind]]
    wrong += [line for each in report["deadlocks"] for line in each["chain"]]
    wrong += [f"{name} is {each['state']}" for name, each in runs.items() if each["state"] != "gone"]
    wrong += [f"{name} missed a stop" for name, each in runs.items() if any(stop["missed"] for stop in each["stops"])]
    for order, leaves_by, *_ in trains:
        run = runs[runs[order["id"]]["became"] or order["id"]]
        if leaves_by and run["state"] == "gone" and run["left_by"] != leaves_by:
            wrong.append(f"{run['id']} left by {run['left_by']}, not {leaves_by}")
    return "; ".join(wrong)


@pytest.mark.parametrize("seeds", [QUICK, pytest.param(SLOW, marks=pytest.mark.slow)], ids=["quick", "slow"])
def test_every_train_gets_through(seeds, tmp_path):
    outcomes = {seed: try_timetable(seed, tmp_path) for seed in seeds}
    verdicts = {seed: each.verdict for seed, each in outcomes.items()}
    assert {seed: each for seed, each in verdicts.items() if each not in ("through", "refused", "impossible")} == {}
    assert list(verdicts.values()).count("through") >= len(seeds) * 2 / 3
    wanted = {"single track", "double track", "junctions", "office", "tower", "part way", "stop", "turn-back"}
    assert wanted <= {feature for each in outcomes.values() for feature in each.features}
