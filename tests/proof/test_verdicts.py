"""Claims about real circuits, decided one at a time."""

import time

import pytest

from railroad import ROOT
from wayside.line.load import load_line
from wayside.proof.agenda import Agenda
from wayside.proof.claims import HOLDS, Claim, Ruling
from wayside.proof.model.troubles import Weather
from wayside.proof.prover import Decision, Prover
from wayside.proof.report import write_reports
from wayside.proof.results import Judgement, Proofs, judge
from wayside.proof.workers import decide_all

FIRST_RELEASE = ROOT / "tests/fixtures/release-1"


@pytest.fixture(autouse=True)
def long_turns(monkeypatch):
    """So that a slow machine takes the same way to a verdict as a quick one."""
    monkeypatch.setattr("wayside.proof.agenda._FIRST_TURN_S", 200.0)


def decide(line, location, wanted, lemmas=False):
    """The rulings on some of a location's cases."""
    prover = Prover(load_line(str(line)), location=location)
    chosen = [case for case in prover.cases if wanted(case, prover.claims[case.claim])]
    prover.cases = list(chosen)
    for case in prover.cases if lemmas else ():
        prover.cases += (each for each in prover.lemmas_for(case) if each not in prover.cases)
    agenda = Agenda(prover)
    assert chosen
    for _ in decide_all(prover, agenda, time.monotonic() + 240, 1):
        pass
    return [agenda.rulings[case] for case in chosen if case in agenda.rulings]


def first(sort, weather, signal):
    return lambda case, claim: (case.sort, case.weather, case.number, claim.address) == (sort, weather, 0, signal)


@pytest.mark.slow
def test_the_first_release_lets_a_lapsed_link_release_a_route():
    (ruling,) = decide(FIRST_RELEASE / "junction.yaml", "JN", first("moved too soon", Weather.LINK, "signal/JN.R2"))
    assert (ruling.verdict, ruling.violations) == ("refuted", ["time-locking"])
    assert [step["fault"]["target"][:9] for step in ruling.steps if "fault" in step] == ["location/"]


@pytest.mark.slow
def test_the_first_release_has_approach_locking_that_is_too_short():
    """The lemma that some relay holds the route is tried first, and must fail."""
    line = ROOT / "tests/proof/lines/short-approach.yaml"
    (ruling,) = decide(line, "JN", first("moved too soon", Weather.FAULT, "signal/JN.R2"), lemmas=True)
    assert ruling.verdict == "refuted"
    assert "time-locking" in ruling.violations


@pytest.mark.slow
def test_the_first_release_lets_a_stick_clear_a_headblock_against_a_train():
    (ruling,) = decide(
        FIRST_RELEASE / "single-track.yaml", "mp10.0", first("opposed afar", Weather.FAULT, "signal/100")
    )
    assert ruling.verdict == "refuted"
    assert "traffic-locking" in ruling.violations


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "location", "sorts"),
    [
        ("nyc-amsterdam", "hoffmans", {"under a train", "moved after a train", "moved too soon"}),
        ("prr-meet", "mp11.0", {"obstructed", "promises too much", "flashes"}),
        (str(ROOT / "tests/proof/lines/one-stretch.yaml"), "mp10.0", {"opposed afar"}),
    ],
)
def test_todays_circuits_are_proved_with_any_one_fault(line, location, sorts):
    rulings = decide(line, location, lambda case, _: case.sort in sorts and case.weather is Weather.FAULT, True)
    assert {each.verdict for each in rulings} == {"proved"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "rule", "verdict"),
    [
        ("moves-on-entering-service", "false-proceed", "refuted"),
        ("slow-after-a-restart", "false-proceed", "refuted"),
        ("thrown-by-the-train", "derailment", "undecided"),
        ("released-by-open-points", "time-locking", "refuted"),
        ("opposed-past-stop-and-proceed", "traffic-locking", "refuted"),
        ("power-switch-by-hand", "time-locking", "refuted"),
        ("slow-code-follower", "false-proceed", "undecided"),
        ("long-chain", "false-proceed", "undecided"),
        ("short-last-circuit", "false-proceed", "undecided"),
        ("stick-that-follows-code", "route-locking", "refuted"),
    ],
)
def test_a_plant_that_a_drill_can_break_is_never_proved(line, rule, verdict):
    prover = Prover(load_line(str(ROOT / f"tests/proof/lines/{line}.yaml")))
    prover.cases = [case for case in prover.cases if prover.claims[case.claim].rule in (rule, HOLDS)]
    agenda = Agenda(prover)
    for _ in decide_all(prover, agenda, time.monotonic() + 240, 1):
        pass
    found = {each.ruling.verdict for each in judge(prover, agenda.rulings)[0] if each.claim.rule == rule}
    assert found & {verdict, "refuted"}


@pytest.fixture(scope="module")
def prover():
    return Prover(load_line("ple-lighting"))


def test_a_claim_is_proved_only_if_every_case_of_it_is(prover):
    missing = next(each for each in prover.cases if each.weather is Weather.LINK)
    properties, _ = judge(prover, {each: Ruling("proved") for each in prover.cases if each != missing})
    (left,) = (each for each in properties if each.ruling.verdict != "proved")
    assert left.claim == prover.claims[missing.claim]
    assert (
        left.ruling.reason
        == "in an outage, the time ran out before it was tried; it is proved with a fault and after an outage"
    )


def test_a_case_that_runs_out_of_time_goes_last_and_gets_longer(prover):
    agenda, turns = Agenda(prover), []
    while turn := agenda.take(3600):
        stuck = not turns
        turns.append(turn)
        agenda.record(turn.case, Decision(Ruling("undecided" if stuck else "proved"), out_of_time=stuck))
    assert len(turns) == len(prover.cases) + 1
    again = [turn for turn in turns[1:] if turn.case == turns[0].case]
    assert [turn.seconds for turn in again] == [4 * turns[0].seconds]
    assert all(turn.case.weather is not Weather.LINK for turn in turns[turns.index(again[0]) :])


def test_users_words_stay_text_in_the_page(tmp_path):
    claim = Claim("false-proceed", "signal/<i>", "<i> shows no proceed aspect")
    refuted = Judgement(claim, Ruling("refuted", story=["<i> clears"]), '"><i>.yaml')
    write_reports(tmp_path, Proofs("<i>", "<i>", 1, ["<i>"], [refuted], [], 0, False))
    assert "<i>" not in (tmp_path / "proofs.html").read_text()
