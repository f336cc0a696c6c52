"""The maintainer's exercise."""

import json
import os

import pytest

from railroad import ROOT, wayside
from wayside.catalog.faults import KINDS
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError
from wayside.trouble.exercise import TroubleExercise


@pytest.mark.parametrize("line", ["ple-lighting", "red-arrow", "nyc-weehawken"])
def test_the_call_hides_a_right_side_fault_that_the_last_hint_points_at(line):
    exercise = TroubleExercise(load_line(line), 1)
    told = json.dumps([exercise.call(), exercise.look(["*"])])
    hints = [exercise.hint()["text"] for _ in range(5)]
    fault = exercise.reveal()["fault"]
    assert not KINDS[fault["kind"]].wrong_side
    assert all(secret not in told for secret in (fault["kind"], "lamps_out", "location/"))
    assert fault["target"] in hints[-1]
    assert fault["target"] not in hints[0]
    assert exercise.answer(fault["kind"], fault["target"])["exact"]


def test_a_tower_whose_routes_wait_for_a_train_is_given_one(line_file):
    wye = (ROOT / "tests/line/networks/wye.yaml").read_text()
    tower = line_file(wye.replace(", office: desk", "").replace("kind: ctc-office, ", ""))
    assert "Train X1 came in at" in json.dumps(TroubleExercise(load_line(tower), 1).call())


def test_a_fault_that_reads_alike_is_accepted(monkeypatch):
    """No instrument tells a dead house from a frozen one."""
    dead = {"kind": "kill", "target": "location/mp18.0"}
    monkeypatch.setattr("wayside.trouble.planting._faults", lambda *_: [dead])
    verdict = TroubleExercise(load_line("prr-meet"), 0).answer("pause", dead["target"])
    assert (verdict["correct"], verdict["exact"], verdict["fault"]) == (True, False, dead)


def test_a_fault_that_brings_the_same_call_but_reads_otherwise_is_refused():
    exercise = TroubleExercise(load_line("prr-meet"), 1)
    verdict = exercise.answer(*exercise.reveal()["shortest"][0]["rules_out"][0].split())
    assert verdict == {"correct": False, "exact": False, "steps": 0, "time_s": 0, "hints": 0, "wrong_answers": 1}


def test_instruments_cost_steps_and_mistakes_do_not():
    exercise = TroubleExercise(load_line("ple-lighting"), 2)
    circuit = next(iter(exercise.look(["circuit/*"])))
    assert len(exercise.meter(circuit)["points"]) == 5
    assert exercise.scope(circuit)["traces"]
    with pytest.raises(BadInputError):
        exercise.meter(circuit, -1)
    assert exercise.reveal()["steps"] == 3


def test_a_seed_gives_one_exercise_and_the_prompt_survives_nonsense():
    typed = "why signal/x\nfault list\nget 'x\nget nothing\nmeter\nscope x --for no\nanswer a b\nhelp\nhint\nreveal\n"
    first, second = (
        wayside("trouble", "ple-lighting", "--seed", 3, input=typed, env=os.environ | {"PYTHONHASHSEED": salt})
        for salt in "12"
    )
    assert first.stdout == second.stdout
    assert "seed 3" in first.stdout
    assert "The fault: " in first.stdout
    assert len(first.stderr.splitlines()) == 7
