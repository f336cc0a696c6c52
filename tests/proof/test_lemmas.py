"""What one proof may take from another, and where it may start."""

import time
from graphlib import TopologicalSorter

import pytest

from wayside.line.load import load_line
from wayside.lines import FOLDER
from wayside.proof.claims import Claim
from wayside.proof.model.clock import ModelClock
from wayside.proof.model.links import DIRECTIONS
from wayside.proof.model.model import Model
from wayside.proof.model.rest import bring_to_rest
from wayside.proof.model.troubles import Weather
from wayside.proof.prover import Prover
from wayside.proof.replay.evidence import refutation
from wayside.proof.rules.holders import Holders, SettledHouse
from wayside.proof.rules.sorts import SET
from wayside.proof.solving.aiger import write_aiger
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.engine import Engine
from wayside.proof.solving.experience import blaze, follow
from wayside.proof.solving.logic import TRUE, all_of
from wayside.proof.solving.starts import Start, restrict
from wayside.proof.solving.system import System


@pytest.fixture(scope="module")
def amsterdam():
    return load_line("nyc-amsterdam")


@pytest.fixture(scope="module")
def hoffmans(amsterdam):
    return Prover(amsterdam, location="hoffmans")


@pytest.mark.parametrize(("reverse", "route"), [(False, "HF-2-HF.1N"), (True, "HF-2-HF.1R")])
def test_the_relays_that_hold_a_route_are_found_whether_or_not_it_is_set_at_rest(amsterdam, reverse, route):
    model, signal = Model(amsterdam, bring_to_rest(amsterdam), Weather.FAULT), amsterdam.track.signals["HF-2"]
    holders = Holders(SettledHouse(model, "hoffmans"), signal, {"HF.1": reverse})

    def named(bits):
        latches = (model.system.latches.get(each) for bit in bits for each in model.system.leaves(bit))
        return [each.name.partition(" ")[0] for each in latches if each and each.role == "has held"]

    assert named(holders.for_a_time(model)) == [f"{route}.ASR"]
    assert named(holders.under_a_train(model, signal.ahead.segment.circuit)) == [f"{route}.1SR"]


def test_no_case_rests_on_itself_or_on_another_sort_of_trouble():
    prover = Prover(load_line(str(FOLDER / "ple-ctc/one-block.yaml")))
    lemmas = {case: prover.lemmas_for(case) for case in prover.cases}
    assert any(each.sort == SET for own in lemmas.values() for each in own)
    assert all(each.weather is case.weather for case, own in lemmas.items() for each in own)
    assert len(list(TopologicalSorter(lemmas).static_order())) == len(lemmas)


def test_a_lemma_serves_for_any_outage_only_once_it_is_proved_for_each_direction(hoffmans):
    case = next(each for each in hoffmans.cases if (each.sort, each.weather) == ("moved too soon", Weather.LINK))
    held = [each for each in hoffmans.lemmas_for(case) if each.sort == "held too soon"][: len(DIRECTIONS)]
    assert [each.direction for each in held] == list(DIRECTIONS)
    assert len(hoffmans.usable(case, held)) == 1
    for missing in held:
        assert not hoffmans.usable(case, [each for each in held if each != missing])


@pytest.mark.parametrize("start", [Start.STEADY, Start.EMPTY])
@pytest.mark.parametrize("running_at_rest", [False, True])
def test_a_narrower_start_always_leaves_rest_in(tmp_path, start, running_at_rest):
    clock = ModelClock(system := System())
    fed = system.latch("fed", "", lambda latch: latch.bit, at_rest=running_at_rest)
    timer = system.latch("timer", "", lambda it: it.bit | clock.wait(it, fed & ~it.bit, "", 500, 600), at_rest=False)
    cone = Cone(system, timer, lambda *_: True)
    restrict(cone, start)
    engine = Engine(tmp_path)
    try:
        found = engine.check(write_aiger(cone, [system.latches[fed.variable]]), time.monotonic() + 60)
    finally:
        engine.close()
    assert bool(found) == running_at_rest


def test_a_trail_leads_to_the_like_of_what_was_kept_and_not_to_all_of_that_role():
    system = System()

    def relay(name, role, *contacts):
        return system.latch(name, role, lambda _: all_of([TRUE, *contacts]))

    def house(name):
        rival = relay(f"{name} rival", "check")
        check = relay(f"{name} check", "check", rival)
        return relay(f"{name} home", "home", check, relay(f"{name} track", "track"))

    here, there = house("here"), house("there")
    kept = {each for each in system.latches.values() if each.name in ("here home", "here check")}
    assert {each.name for each in follow(system, [there], blaze(system, [here], kept))} == {"there home", "there check"}


@pytest.mark.parametrize(("switch", "refutes"), [("17", True), ("5", False)])
def test_a_hand_switch_thrown_under_a_train_says_nothing_of_route_locking(switch, refutes):
    finding = {"rule": "derailment", "message": f"switch {switch} moved under train T1", "involves": ["signal/A6"]}
    assert bool(refutation(Claim("route-locking", "signal/A6", "", ("17",)), [finding])) == refutes
