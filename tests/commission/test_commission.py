"""The commissioning tests pass sound lines, and catch miswired ones."""

import pytest
import yaml

from railroad import wayside, wayside_json
from wayside.commission import FAILED, NOT_TESTED, PASSED, commission, room, verdict
from wayside.line.load import load_line
from wayside.lines import bundled_lines, bundled_practices, starters


def miswired(folder, line, practice, typical, right, wrong):
    """A bundled line with a mistake in one typical circuit."""
    text = bundled_practices()[practice].read_text()
    assert right in text
    circuit = yaml.load(text.replace(right, wrong), yaml.BaseLoader)["typicals"][typical]
    path = folder / "miswired.yaml"
    path.write_text(yaml.dump({"format": 1, "use": str(bundled_lines()[line]), "typicals": {typical: circuit}}))
    return path


def rows(line, result):
    return [row for row in commission(load_line(line)) if row.result == result]


def failures(line):
    return [row.test for row in rows(line, FAILED)]


SLOW = ("ple-coded", "ple-ctc", "red-arrow")


@pytest.mark.parametrize(
    "line", [pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW)) for name in bundled_lines()]
)
def test_every_row_of_a_bundled_line_passes(line):
    assert [row for row in commission(load_line(line)) if row.result != PASSED] == []


@pytest.mark.parametrize("style", starters())
def test_every_row_of_a_starter_passes(style):
    assert verdict(commission(load_line(starters()[style][0]))) == PASSED


@pytest.mark.parametrize(
    ("line", "practice", "typical", "right", "wrong", "caught_by"),
    [
        ("prr-meet", "apb", "tumble-down", " * (<s>HR + <s>SR)", "", "tumble-down 100"),
        ("prr-meet", "apb", "entering", "<s>HPR * <s>CR", "<s>HPR", "double caution 100"),
        ("prr-meet", "apb", "entering", "(<s>OR + <s>FR * line/<next>.unclaimed)", "<s>OR", "tripping point 160"),
        ("prr-meet", "apb", "line-relays", " * (line/<next> + line/<next>:reversed)", "", "open 110"),
        ("nyc-amsterdam", "coded-track", "coded-cut-section", "<rear>: <s>TR", "<rear>: 180CT", "shunt "),
        ("nyc-amsterdam", "interlocking", "switch", ":unlock: <w>LR", ":unlock: 1", "locking hoffmans"),
    ],
)
def test_a_miswired_circuit_is_caught(tmp_path, line, practice, typical, right, wrong, caught_by):
    failed = failures(miswired(tmp_path, line, practice, typical, right, wrong))
    assert any(test.startswith(caught_by) for test in failed), failed


def test_the_command(tmp_path):
    assert wayside_json("commission", "ple-lighting")["passed"]
    line = miswired(tmp_path, "prr-meet", "apb", "tumble-down", " * (<s>HR + <s>SR)", "")
    assert "what was done" in wayside("commission", line, status=1).stdout


def custom(line_file, *changes):
    """The `custom` starter, with some of its text replaced."""
    text = starters()["custom"][0].read_text()
    for right, wrong in changes:
        assert right in text
        text = text.replace(right, wrong)
    return line_file(text)


def test_signals_that_never_clear_give_no_verdict(line_file):
    line = custom(line_file, ("stop-and-proceed:", "stop:"), ("when: <s>HR *", "when: <s>HR * ~<s>HR *"))
    assert [row.test for row in rows(line, NOT_TESTED)] == ["shunt 2T", "shunt 4T", "monitor"]
    report = wayside_json("commission", line, status=3)
    assert (report["passed"], sorted(report)) == (False, ["line", "passed", "tests"])
    assert "no verdict" in wayside("commission", line, status=3).stderr


def test_a_line_with_no_signals_passes_nothing(line_file):
    line = line_file("format: 1\nname: bare\nlocations: {a: 0 ft, b: 1 mi}\ntracks: {main: {}}\n")
    assert {row.result for row in commission(load_line(line))} == {NOT_TESTED}


def test_a_failure_outranks_an_untested_row(line_file):
    changes = ("stop-and-proceed:", "stop:"), ("when: <s>HR *", "when: <s>HR * ~<s>HR *"), ("6000 ft", "3100 ft")
    line = custom(line_file, *changes)
    assert failures(line) == ["braking 2"]
    assert not wayside_json("commission", line, status=1)["passed"]


def test_any_objection_to_a_signal_is_a_failed_row(monkeypatch):
    monkeypatch.setattr(room, "inspect", lambda plan: ["signal/100 faces the sun", "circuit/100T fails wet"])
    assert [(row.test, row.seen) for row in rows("prr-meet", FAILED)] == [("layout 100", "faces the sun")]


@pytest.mark.parametrize(
    ("feed", "result"),
    [("~2TR", FAILED), ("2TR * ~2TR", NOT_TESTED)],
    ids=["its loss raises a signal", "it is never live"],
)
def test_a_wire_that_is_dead_at_rest_is_opened_while_it_is_live(line_file, feed, result):
    line = custom(
        line_file,
        ('signals: "2"}', f'signals: "2", wires: {{line/hold: {feed}}}}}'),
        ('signals: "4"}', 'signals: "4", relays: {XR: line/hold}}'),
        ("{coil: <ahead>, about: its", "{coil: <ahead> * ~XR, about: its"),
        ("at: 3000 ft,", "at: 3000 ft, relays: {XR: 0},"),
    )
    assert "open hold" in [row.test for row in rows(line, result)]
