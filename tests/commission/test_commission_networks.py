"""Commissioning proves diamonds and dead ends, and fails each when it is miswired."""

import json

import pytest

from railroad import ROOT, wayside
from wayside.commission import FAILED, PASSED, commission
from wayside.line.load import load_line

NETWORKS = ROOT / "tests/line/networks"


def results(line, test):
    return [(row.test, row.done, row.result) for row in commission(load_line(line)) if row.test.startswith(test)]


@pytest.fixture
def miswired(line_file):
    def write(name, changes):
        text = json.dumps(load_line(NETWORKS / name).source)
        for old, new in changes.items():
            assert old in text
            text = text.replace(old, new)
        return line_file(text)

    return write


@pytest.mark.parametrize("line", sorted(NETWORKS.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_kind_of_track_passes(line):
    assert [row for row in commission(load_line(line)) if row.result != PASSED] == []


@pytest.mark.parametrize("name", ["wye.yaml", "ladder.yaml", "balloon.yaml"])
def test_a_tower_may_clear_for_a_shunt_in_its_approach(line_file, name):
    lines = (NETWORKS / name).read_text().replace(", office: desk", "").replace("kind: ctc-office, ", "")
    assert [row for row in commission(load_line(line_file(lines))) if row.result != PASSED] == []


def test_a_signal_must_answer_the_other_road_of_a_diamond(miswired):
    sound = results(NETWORKS / "diamond.yaml", "fouling")
    assert [result for *_, result in sound] == [PASSED] * 4
    assert ("fouling X R2", "shunted X.R4T", PASSED) in sound
    deaf = results(miswired("diamond.yaml", {"<unoccupied>": "<first>PR"}), "fouling")
    assert [result for *_, result in deaf] == [FAILED] * 4


def test_each_crossing_route_must_be_locked_out(miswired):
    sound = results(NETWORKS / "diamond.yaml", "crossing")
    assert [done for test, done, _ in sound if test == "crossing X R2"] == ["asked for R4 too", "asked for L4 too"]
    assert [result for *_, result in sound] == [PASSED] * 8
    free = results(miswired("diamond.yaml", {" * <unopposed>": ""}), "crossing")
    assert [result for *_, result in free] == [FAILED] * 8


def test_a_home_signal_must_warn_of_a_bumper(miswired):
    assert [result for *_, result in results(NETWORKS / "ladder.yaml", "dead end")] == [PASSED] * 4
    bold = miswired("ladder.yaml", {'"<approach>"': '"0"', '"<clear>"': '"<approach>"'})
    assert ("dead end T R2-1N", "lined it", FAILED) in results(bold, "dead end")


@pytest.mark.parametrize(("practice", "result"), [("{}", PASSED), ("{bumper: coded-exit}", FAILED)])
def test_an_automatic_signal_must_warn_of_a_bumper(line_file, practice, result):
    line = f"""
format: 1
name: stub
use: coded-track
practice: {practice}
speed: 30 mph
locations: {{w: 0 ft, a: {{at: 3000 ft, signals: A}}, e: 8000 ft}}
tracks: {{main: {{direction: east, bumper: east}}}}
"""
    assert results(line_file(line), "dead end") == [("dead end A", "nothing", result)]


def test_the_table_shows_what_fouls_a_route():
    heading, first = wayside("table", NETWORKS / "diamond.yaml", "X").stdout.splitlines()[1:3]
    assert first[heading.index("fouled by") :].startswith("R4T")
    assert "fouled by" not in wayside("table", NETWORKS / "ladder.yaml", "T").stdout
