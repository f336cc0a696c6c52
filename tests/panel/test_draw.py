"""Printed plans name everything, keep their labels apart, and take users' text as text."""

import re
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from wayside.cli.tree import app
from wayside.line.load import load_line
from wayside.line.plan import Feed, House
from wayside.panel.print_circuits import circuit_plans
from wayside.panel.print_track import track_plan
from wayside.parsing.errors import BadInputError
from wayside.record.svg import text_width
from wayside.relay.equation import parse

planned = cache(load_line)


def labels(element, x=0.0, y=0.0, size=12.0):
    """Each label's words, and its left, top, right and bottom on the sheet."""
    dx, dy = map(float, re.findall(r"-?[\d.]+", element.get("transform", "0 0")))
    x, y, size = x + dx, y + dy, float(element.get("font-size", size))
    if element.tag.endswith("}text"):
        width, base = text_width(element.text, size), y + float(element.get("y"))
        left = x + float(element.get("x")) - (width / 2 if element.get("text-anchor") == "middle" else 0)
        yield element.text, left, base - 0.8 * size, left + width, base + 0.2 * size
    for child in element:
        yield from labels(child, x, y, size)


def legible(drawing):
    """The words of a drawing, once it is known that all are on the sheet and that none covers another."""
    root = ElementTree.fromstring(drawing)
    _, _, width, height = map(float, root.get("viewBox").split())
    found = list(labels(root))
    assert [each for each in found if min(each[1:]) < 0 or each[3] > width or each[4] > height] == []
    level = []
    for label in sorted(found, key=lambda each: each[2]):
        level = [each for each in level if each[4] > label[2]]
        assert not [each for each in level if each[1] < label[3] and label[1] < each[3]], label
        level.append(label)
    return {each[0] for each in found}


@pytest.mark.parametrize("line", ["ple-ctc", "prr-meet", "red-arrow"])
def test_a_track_plan_names_every_location_signal_and_circuit(line):
    plan = planned(line)
    signals = {name.removeprefix(f"{signal.house}.") for name, signal in plan.track.signals.items()}
    assert {*plan.houses, *signals, *plan.track.circuits} <= legible(track_plan(plan))


def test_circuit_plans_name_every_coil_wire_and_contact():
    plan = planned("ple-ctc")
    house = max(plan.houses.values(), key=lambda each: len(each.relays))
    contacts = {name for relay in house.relays.values() for name, _ in relay.coil.contacts()}
    assert {*house.relays, *house.feeds, *contacts} <= legible(circuit_plans(plan, house))


def test_a_long_series_is_folded_to_the_width_of_the_sheet():
    feed = Feed("lamp/L", parse(" * ".join(f"({n}TR + ~{n}SR)" for n in range(40))))
    drawing = circuit_plans(planned("prr-meet"), House("A", "signal-house", "", 0, 0, feeds={"lamp/L": feed}))
    assert "39SR" in legible(drawing)
    assert 'viewBox="0 0 1400 ' in drawing


def test_a_title_is_only_text():
    plan, title = planned("prr-meet"), '<script>"Orléans" & Co.</script>'
    house = House("A", "signal-house", title + "\0", 0, 0)
    plan = replace(plan, description=plan.description.model_copy(update={"title": title}))
    for drawing in (track_plan(plan), circuit_plans(plan, house)):
        assert drawing.isascii()
        assert any(title in words for words in legible(drawing))


def test_the_command_writes_a_file_or_says_what_is_wrong(tmp_path):
    def draw(*arguments):
        return CliRunner().invoke(app, ["draw", "prr-meet", *map(str, arguments)], catch_exceptions=False)

    draw("-o", tmp_path / "plan.svg")
    assert (tmp_path / "plan.svg").read_text() == track_plan(planned("prr-meet"))
    assert "Relays" in legible(draw(next(iter(planned("prr-meet").houses))).stdout)
    with pytest.raises(BadInputError, match="unknown location 'nowhere'"):
        draw("nowhere")
    with pytest.raises(BadInputError, match="a drawing is SVG"):
        draw("-o", tmp_path / "line.yaml")
