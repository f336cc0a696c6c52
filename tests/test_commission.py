"""The commissioning tests pass sound lines, and catch miswired ones."""

import pytest
import yaml

from railroad import wayside, wayside_json
from wayside.commission import FAILED, NOT_TESTED, commission
from wayside.line.load import load_line
from wayside.lines import bundled_lines, bundled_practices


def miswired(folder, line, practice, typical, right, wrong):
    """A bundled line with a mistake in one typical circuit."""
    text = bundled_practices()[practice].read_text()
    assert right in text
    circuit = yaml.load(text.replace(right, wrong), yaml.BaseLoader)["typicals"][typical]
    path = folder / "miswired.yaml"
    path.write_text(yaml.dump({"format": 1, "use": str(bundled_lines()[line]), "typicals": {typical: circuit}}))
    return path


def failures(line):
    return [row.test for row in commission(load_line(line)) if row.result == FAILED]


@pytest.mark.parametrize("line", ["prr-meet", "ple-lighting", "nyc-amsterdam", "nyc-batavia", "nyc-weehawken"])
def test_a_sound_line_passes(line):
    assert failures(line) == []


def test_a_signal_that_cannot_be_cleared_is_not_tested():
    rows = commission(load_line("nyc-weehawken"))
    assert {row.result for row in rows if "D1 stop" in row.expected} == {NOT_TESTED}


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
