"""`wayside prove`, as a user meets it."""

import contextlib
import json
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from railroad import ROOT, WAYSIDE, eventually, lacking, wayside

LINES = ROOT / "tests/proof/lines"
SOUND = (ROOT / "shared/wayside/lines/starters/custom.line.yaml").read_text().replace("NAME", "two-signals")


def prove(line, folder, *options, status):
    return json.loads(wayside("prove", line, "-o", folder, "--json", *options, status=status).stdout)


def verdicts(result):
    return {(each["rule"], each["address"]): each["verdict"] for each in result["properties"]}


def test_a_sound_line_is_proved_under_assumptions_that_are_printed(line_file, tmp_path):
    done = wayside("prove", line_file(SOUND), cwd=tmp_path)
    assert "4 properties: 4 proved, 0 undecided, 0 refuted; 2 of 2 signals and routes can clear" in done.stdout
    kept = json.loads((tmp_path / "proofs-two-signals/proofs.json").read_text())
    page = (tmp_path / "proofs-two-signals/proofs.html").read_text()
    assert kept["line"] == "two-signals"
    assert len(kept["assumptions"]) > 5
    assert all(each[:30] in " ".join(done.stdout.split()) and each[:20] in page for each in kept["assumptions"])


@pytest.mark.slow
def test_a_whole_plant_is_proved(tmp_path):
    found = verdicts(prove(LINES / "two-routes.yaml", tmp_path, status=0))
    assert {rule for rule, _ in found} >= {"false-proceed", "derailment", "route-locking", "time-locking"}
    assert set(found.values()) == {"proved"}


@pytest.fixture(scope="module")
def miswired(tmp_path_factory):
    folder = tmp_path_factory.mktemp("miswired")
    for name in ("refuted-9-stale.yaml", "refuted-by-hand.yml"):
        (folder / name).touch()
    (folder / "proofs.json").write_text('{"properties": [{"verdict": "refuted", "drill": "refuted-9-stale.yaml"}]}')
    return folder, prove(LINES / "no-time-locking.yaml", folder, "--aiger", folder / "models", status=1)


@pytest.mark.slow
def test_a_miswired_plant_is_refuted_by_drills_that_break_the_rule(miswired):
    folder, result = miswired
    refuted = [each for each in result["properties"] if each["verdict"] == "refuted"]
    assert {each["rule"] for each in refuted} == {"false-proceed", "derailment", "route-locking", "time-locking"}
    assert sorted(each["drill"] for each in refuted) == sorted(map(str, folder.glob("refuted-*.yaml")))
    assert (folder / "refuted-by-hand.yml").exists()
    drills = json.loads(wayside("drill", "run", *(each["drill"] for each in refuted), "--json").stdout)["drills"]
    for each, drill in zip(refuted, drills, strict=True):
        assert each["story"]
        assert each["message"] in [violation["message"] for violation in drill["violations"]]


@pytest.mark.slow
def test_a_fault_is_only_tried_when_it_is_asked_for(line_file, tmp_path):
    # The track relay's back contact is trusted to fall, so an open coil clears the signal into a train.
    line = line_file(
        SOUND.replace("coil: <s>TR, about", "coil: ~<s>XR, about").replace(
            "      <s>DR:", "      <s>XR: ~<s>TR\n      <s>DR:"
        )
    )
    assert set(verdicts(prove(line, tmp_path, "b", "--faults", 0, status=0)).values()) == {"proved"}
    result = prove(line, tmp_path, "b", status=1)
    assert verdicts(result) == {("false-proceed", "signal/4"): "refuted", ("aspect-sequence", "signal/4"): "proved"}
    assert "relay-open" in next(tmp_path.glob("refuted-*.yaml")).read_text()


@pytest.mark.slow
def test_a_signal_that_cannot_clear_is_reported(line_file, tmp_path):
    line = line_file(SOUND.replace("coil: <s>TR, about", "coil: <s>TR * <s>HR, about"))
    done = wayside("prove", line, "-o", tmp_path, status=3)
    assert "the proof is empty" in done.stdout
    assert "NOT SO  can-clear signal/2: 2 can clear" in done.stdout
    assert "0 of 2 signals and routes can clear" in done.stdout


@pytest.mark.slow
def test_a_circuit_that_buzzes_under_a_train_is_not_proved(line_file, tmp_path):
    buzzing = SOUND.replace("      <s>DR:", "      <s>ZR: ~<s>TR * ~<s>ZR\n      <s>DR:").replace(
        "when: <s>HR * <s>DR", "when: <s>HR * <s>DR + <s>ZR"
    )
    result = prove(line_file(buzzing), tmp_path, "b", status=None)
    assert verdicts(result)["false-proceed", "signal/4"] == "undecided"
    assert "relay/b.4ZR" in result["properties"][0]["reason"]


@pytest.mark.slow
def test_nothing_is_proved_once_the_time_is_up(tmp_path):
    result = prove("nyc-amsterdam", tmp_path, "hoffmans", "--time-limit", "1ms", status=3)
    undecided = [each for each in result["properties"] if each["verdict"] == "undecided"]
    assert {each["address"] for each in undecided} >= {"signal/HF-2", "switch/HF.1"}
    assert all("time ran out" in each["reason"] for each in undecided)


@pytest.mark.slow
def test_a_location_with_nothing_to_prove_gets_no_verdict(tmp_path):
    assert "nothing to prove" in wayside("prove", "nyc-amsterdam", "carrier-monitor", "-o", tmp_path, status=3).stderr


def living_in_session(session):
    stats = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            stats.append(path.read_text().rpartition(")")[2].split())
    return [each for each in stats if each[3] == str(session) and each[0] != "Z"]


@pytest.mark.slow
def test_ctrl_c_keeps_what_was_decided_and_leaves_no_process(tmp_path):
    models = tmp_path / "models"
    command = [WAYSIDE, "prove", "nyc-amsterdam", "-o", tmp_path, "--aiger", models, "--json", "--jobs", "1"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as run:
        eventually(lambda: list(models.glob("*.aig")))
        run.send_signal(signal.SIGINT)
        out, errors = run.communicate(timeout=30)
    assert (run.returncode, json.loads(out)["interrupted"]) == (3, True)
    assert "Traceback" not in errors
    eventually(lambda: not living_in_session(run.pid))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["hofmans"], "hoffmans"), (["--time-limit", "soon"], "--time-limit"), (["--faults", "2"], "--faults")],
)
def test_bad_input(arguments, words, tmp_path):
    assert words in wayside("prove", "nyc-amsterdam", *arguments, status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.glob("proofs-*"))


def test_only_this_command_loads_the_solvers():
    code = "import sys, wayside.cli.tree, wayside.api; sys.exit(bool({'pysat', 'wayside.proof'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.slow
def test_another_build_of_abc_agrees_with_each_sort_of_verdict(miswired, line_file, tmp_path):
    if not (abc := shutil.which("berkeley-abc")):
        lacking("berkeley-abc is not installed")
    prove(line_file(SOUND), tmp_path, "--aiger", tmp_path, status=0)
    proved, refuted = sorted(tmp_path.glob("*.proved.aig")), sorted((miswired[0] / "models").glob("*.refuted.aig"))
    assert len(proved) >= 5
    assert len(refuted) >= 4
    for models, words in ((proved, "Property proved"), (refuted, "was asserted")):
        for model in models:
            said = subprocess.run(
                [abc, "-c", f"read {model.name}; pdr"], cwd=model.parent, capture_output=True, text=True, timeout=120
            )
            assert words in said.stdout, model.name
