"""Requests: their decoding, their steps in a drill, and that each has somewhere to be answered."""

import re
import subprocess
import sys

import pytest

from railroad import ROOT, Bench
from wayside.drill.script import Step
from wayside.panel.responder import OPEN_TO_PAGES, PanelResponder
from wayside.panel.sources import Live
from wayside.parsing.errors import BadInputError
from wayside.request.decoding import ACTIONS, decode
from wayside.request.request import BY_VERB, HANDLED, Access

FORMAT_1 = {
    "set": {"address": "lever/HF-2", "position": "stop"},
    "press": {"address": "button/HF.acknowledge"},
    "add_train": {"order": {"id": "7", "enter": "east"}},
    "order": {"train": "7", "order": "hold"},
    "add_fault": {"fault": {"kind": "shunt", "target": "circuit/B3-2T"}},
    "repair": {"kind": "shunt", "target": "circuit/B3-2T"},
}


@pytest.mark.parametrize(("verb", "arguments"), FORMAT_1.items())
def test_a_recorded_command_comes_back_the_same_from_a_drill(verb, arguments):
    (action,) = Step.model_validate(decode(verb, arguments).as_step()).actions()
    assert (action.verb, action.arguments) == (verb, arguments)


def test_every_action_has_its_keys_in_the_drill_format():
    assert {key for kind in ACTIONS.values() for key in kind.step_keys} == {*Step.keys()} - {
        "expect",
        "within",
        "for",
        "wait",
    }


def test_every_request_has_a_handler():
    import wayside.locations.ctc_office.office
    import wayside.runtime.live.switchboard  # noqa: F401

    assert set(BY_VERB.values()) == set(HANDLED.values())


def test_a_page_without_the_token_can_change_nothing():
    free = {verb for verb, kind in OPEN_TO_PAGES.items() if kind.panel is Access.ANY_PAGE}
    assert free == {"line", "frame", "circuits", "inspect", "scope", "trains", "pengraph"}


@pytest.mark.parametrize(
    ("verb", "arguments", "message"),
    [
        ("prss", {}, "did you mean press"),
        ("press", {}, "the arguments of press are address, but it was given none"),
        ("clock", {"zone": "east"}, "it was given zone"),
        ("health", {}, "nothing here answers"),
    ],
)
def test_a_wrong_verb_or_argument_is_refused(amsterdam, verb, arguments, message):
    with pytest.raises(BadInputError, match=message):
        Bench(amsterdam).ask(verb, **arguments)


@pytest.mark.parametrize(
    ("verb", "arguments", "message"),
    [
        ("set", {"address": "lever/HF-2"}, "position: missing required argument"),
        ("press", {"address": 1}, "address: input should be a valid string"),
        ("press", {"address": "a", "more": 1}, "more: unexpected keyword argument"),
        ("order", {"train": "7", "order": "fly"}, "order: input should be 'hold'"),
        ("add_train", {"order": {"id": ["7"]}}, "order.id: input should be a valid string"),
        ("add_fault", {"kind": "a", "target": "b", "ohms": "1"}, "ohms: unexpected keyword argument"),
        ("set_speed", {"speed": 1001}, "speed: input should be less than or equal to 1000"),
        ("set_speed", {"speed": float("nan")}, "speed: input should be"),
        ("scope", {"address": "a", "length_ms": 99}, "length_ms: input should be greater than or equal to 100"),
        ("trouble", {"seed": -1}, "seed: input should be greater than or equal to 0"),
        ("trace", {"exercise": 1, "step": "_spend"}, "step: input should be 'look'"),
    ],
)
def test_the_panel_checks_arguments(amsterdam, verb, arguments, message):
    with pytest.raises(BadInputError, match=message):
        PanelResponder(Live(Bench(amsterdam).ask)).serve(OPEN_TO_PAGES[verb], arguments)


def test_the_source_asks_only_in_the_form_that_mypy_can_check():
    sources = [path for root in ("shared", "services") for path in (ROOT / root).rglob("*.py")]
    assert [path for path in sources if re.search(r'ask\(\s*"', path.read_text())] == []


def test_a_plain_get_imports_nothing_heavy():
    code = "import sys, wayside.cli.calling, wayside.runtime.discovery; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"typer", "pydantic", "dataclasses"}.isdisjoint(loaded)
