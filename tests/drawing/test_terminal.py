"""The schematic in characters."""

import re
from collections import defaultdict

import pytest

from drawings import EVERY_LINE, planned
from wayside.cli.render.diagram import strips
from wayside.drawing.schematic import Schematic


def picture(line, width=80, **trains):
    plan = planned(line)
    readings = defaultdict(lambda: {"occupied": False, "code": None})
    readings |= {
        f"signal/{name}": {"heads": ["yellow"] * len(s.rest), "lit": True} for name, s in plan.track.signals.items()
    }
    readings |= {f"train/{name}": reading for name, reading in trains.items()}
    return [row.plain for strip in strips(Schematic(plan), width) for row in strip.draw(readings)]


@pytest.mark.parametrize("line", EVERY_LINE)
def test_every_signal_is_shown_whole_in_eighty_columns(line):
    rows = picture(line)
    assert max(map(len, rows)) <= 80
    shown = sorted(len(each) - 1 for row in rows for each in re.findall("<Y+|Y+>", row))
    assert shown == sorted(len(each.rest) for each in planned(line).track.signals.values())


def test_an_oval_is_closed_and_a_train_on_its_far_side_heads_left():
    train = {"track": "main", "direction": "east", "front_ft": 5000, "rear_ft": 4900}
    drawn = "\n".join(picture("oval", near=train | {"front_ft": 500, "rear_ft": 400}, far=train))
    assert [drawn.count(corner) for corner in "╭╮╰╯"] == [1, 1, 1, 1]
    assert "near>" in drawn
    assert "<far" in drawn


def test_a_backing_train_and_standing_cars_are_told_from_a_train_going_ahead():
    train = {"track": "main", "rear_track": "main", "direction": "east", "front_ft": 500, "rear_ft": 400}
    assert "41}" in "".join(picture("oval", **{"41": train | {"engine": True, "backing": True}}))
    assert "41=" in "".join(picture("oval", **{"41": train | {"engine": False, "backing": False}}))
