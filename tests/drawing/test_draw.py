"""Printed plans name everything, keep their labels apart, and take users' text as text."""

import math
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from drawings import EVERY_LINE, legible, overlaps, planned
from wayside.cli.tree import app
from wayside.drawing.print_circuits import circuit_plans
from wayside.drawing.print_track import track_plan
from wayside.drawing.schematic import Schematic
from wayside.line.plan import Feed, House
from wayside.parsing.errors import BadInputError
from wayside.relay.equation import parse


@pytest.mark.parametrize("line", EVERY_LINE)
def test_a_track_plan_names_every_location_signal_and_circuit(line):
    plan = planned(line)
    signals = {name.removeprefix(f"{signal.house}.") for name, signal in plan.track.signals.items()}
    assert {*plan.houses, *signals, *plan.track.circuits} <= legible(track_plan(plan))


@pytest.mark.parametrize("line", EVERY_LINE)
def test_no_label_signal_or_turnout_overlaps_another(line):
    assert overlaps(track_plan(planned(line))) == []


@pytest.mark.parametrize("onto", ["a signal", "the track", "a switch"])
def test_an_overlap_would_be_found(monkeypatch, onto):
    schematic = Schematic(planned("red-arrow"))
    own, other = schematic.signals["21R"], schematic.signals["19R"]
    schematic.signals["21R"] = {
        "a signal": replace(other, signal=own.signal),
        "the track": replace(own, along=0, right=3),
        "a switch": replace(own, at=schematic.switches[0].at, along=-4, right=0, angle=-math.pi / 2),
    }[onto]
    monkeypatch.setattr("wayside.drawing.print_track.Schematic", lambda plan: schematic)
    assert overlaps(track_plan(schematic.plan))


def test_a_grade_is_marked_with_an_arrow_that_points_uphill():
    assert "1.5%\N{NORTH EAST ARROW}" in legible(track_plan(planned("double-junction")))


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
