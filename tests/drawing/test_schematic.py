"""The schematic joins what is joined, crosses what crosses, and does nothing else."""

import json
import math
import time
from itertools import pairwise
from pathlib import Path
from random import Random

import pytest

from drawings import EVERY_LINE, overlaps, planned
from wayside.drawing.print_track import track_plan
from wayside.drawing.schematic import Schematic
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError

UNWIRED = str(Path(__file__).with_name("unwired.yaml"))


def check(schematic):
    plan, rails = schematic.plan.track, schematic.rails
    segments = [segment for track in plan.tracks.values() for segment in track.segments]
    for way in (way for segment in segments for way in (segment.rising, segment.falling)):
        for beyond in filter(None, (way.onward, way.diverging)):
            arriving, leaving = schematic.mark(way), schematic.mark(beyond.opposite)
            where = (way.segment.track, way.line_ft(way.length), beyond.segment.track)
            assert math.dist(arriving.at, leaving.at) < 0.1, f"a gap at {where}"
            assert math.cos(arriving.angle - leaving.angle) < 0.2, f"a train would have to reverse at {where}"
    for diamond in plan.diamonds.values():
        (one, one_ft), (other, other_ft) = ((rails[track.name], line_ft) for track, line_ft in diamond.roads)
        assert math.dist(one.at(one_ft), other.at(other_ft)) < 0.1, f"the roads of {diamond.name} are apart"
    level = sorted(
        (start[1], *sorted((start[0], end[0])), name)
        for name, line in rails.items()
        for start, end in pairwise(line.points)
        if start[1] == end[1]
    )
    assert [(a, b) for a, b in pairwise(level) if a[0] == b[0] and b[1] < a[2] - 0.1] == []


@pytest.mark.parametrize("line", EVERY_LINE)
def test_tracks_meet_where_they_should_and_cross_only_at_diamonds(line):
    plan = planned(line)
    check(schematic := Schematic(plan))
    assert len(schematic.overpasses) == sum(len(each.passes_over) for each in plan.description.switches.values())
    for diamond in plan.track.diamonds.values():
        roads = [(schematic.rails[track.name], line_ft) for track, line_ft in diamond.roads]
        rays = [(line.angle(ft, sense), number) for number, (line, ft) in enumerate(roads) for sense in (1, -1)]
        assert all(a[1] != b[1] for a, b in pairwise(sorted(rays))), f"the roads of {diamond.name} only touch"


@pytest.mark.parametrize(
    ("line", "bends"),
    [("ladder", 0), ("wye", 1), ("balloon", 1), ("oval", 2), ("dog-bone", 2), ("figure-eight", 2), ("double-oval", 4)],
)
def test_tracks_double_back_no_more_than_they_must(line, bends):
    assert len(Schematic(planned(line)).bends) == bends


def test_mileposts_are_in_line_across_tracks_and_lanes_keep_the_order_of_the_file():
    schematic = Schematic(planned("nyc-amsterdam"))
    xs, ys = zip(*(schematic.signals[f"B3-{track}"].at for track in "1234"), strict=True)
    assert len(set(xs)) == 1
    assert list(ys) == sorted(set(ys))


def test_grades_and_speed_limits_do_not_stretch_the_picture(line_file):
    source = planned("wye").source
    limits = [{"from": f"{ft} ft", "to": f"{ft + 50} ft", "speed": "10 mph"} for ft in range(100, 4000, 100)]
    split = load_line(line_file(json.dumps(source | {"speed_limits": limits})))
    assert len(split.track.tracks["main"].segments) > 70
    assert Schematic(split).rails["main"].points == Schematic(planned("wye")).rails["main"].points


def tangle(seed):
    """Tracks joined at random, with no thought of whether they could lie flat."""
    chance, length = Random(seed), 20_000
    places = iter(chance.sample(range(300, length, 300), 60))
    line = {"format": 1, "name": "tangle", "use": UNWIRED, "locations": {"a": "0 ft", "b": f"{length} ft"}}
    tracks = line["tracks"] = {f"m{n}": {"entry": f"in{n}"} for n in range(chance.randint(1, 3))}
    switches, diamonds, signals = (line.setdefault(key, {}) for key in ("switches", "diamonds", "signals"))
    if chance.random() < 0.3:
        tracks["m0"] = {"continues": {"track": "m0", "at": "to", "end": "from"}}
    for name in (f"t{n}" for n in range(chance.randint(1, 5))):
        hosts, tracks[name] = list(tracks), {}
        for end in ("from", "to")[: chance.randint(1, 2)]:
            joins = {"to": name, "end": end, "facing": chance.choice(["east", "west"])}
            switches[f"{name}-{end}"] = {"track": chance.choice(hosts), "at": f"{next(places)} ft", **joins}
    for number in range(chance.randint(0, 2)):
        one, other = chance.sample(list(tracks), 2)
        crossed = {"crosses": other, "crosses_at": f"{next(places)} ft", "slip": chance.choice(["", "", "double"])}
        diamonds[f"d{number}"] = {"track": one, "at": f"{next(places)} ft", **{k: v for k, v in crossed.items() if v}}
    for number in range(12):
        direction = chance.choice(["east", "west"])
        signals[f"S{number}"] = {
            "track": chance.choice(list(tracks)),
            "at": f"{next(places)} ft",
            "direction": direction,
        }
    return line


@pytest.mark.parametrize(
    "seed", [*range(10), 72, 190, *(pytest.param(n, marks=pytest.mark.slow) for n in range(10, 40))]
)
def test_any_tangle_of_track_is_drawn(line_file, seed):
    plan = load_line(line_file(json.dumps(tangle(seed))))
    check(Schematic(plan))
    assert overlaps(track_plan(plan)) == []


@pytest.mark.slow
def test_the_longest_line_is_drawn_in_less_time_than_ten_readings_of_it(line_file):
    locations = {f"h{n}": {"at": f"{n} mi", "signals": f"S{n}-<track>"} for n in range(1, 2499)}
    tracks = {"1": {"direction": "east"}, "2": {"direction": "west"}}
    locations = {"first": "0 mi", **locations, "last": "2500 mi"}
    path = line_file(
        json.dumps({"format": 1, "name": "long", "use": UNWIRED, "locations": locations, "tracks": tracks})
    )
    began = time.process_time()
    plan = load_line(path)
    read = time.process_time()
    assert "S2498-2" in track_plan(plan)
    assert time.process_time() - read < 10 * (read - began)


def pinned(line_file, line, drawing):
    """The line's description is its first line, and the pins are its second."""
    return load_line(line_file(f'{json.dumps(planned(line).source)[:-1]},\n"drawing": {json.dumps(drawing)}}}'))


def test_lanes_can_be_pinned_even_if_that_takes_a_bridge(line_file):
    schematic = Schematic(pinned(line_file, "ladder", {"tracks": {"p3": -1, "main": 0, "p4": 2}}))
    check(schematic)
    ys = {name: line.points[-1][1] for name, line in schematic.rails.items()}
    assert (ys["p3"], ys["p4"]) == (0, 3 * ys["main"])
    assert len(schematic.overpasses) == 1


def test_turns_signals_and_locations_can_be_pinned(line_file):
    pins = {"tracks": {"main": {"turns": ["1000 ft", "11000 ft"]}}, "signals": {"B": "left"}}
    schematic = Schematic(pinned(line_file, "oval", pins | {"locations": {"b": {"at": "c", "side": "above"}}}))
    check(schematic)
    a, b, c, d = (schematic.signals[name] for name in "ABCD")
    assert a.at[1] != b.at[1] == c.at[1] == d.at[1]
    assert b.right < 0 < c.right
    assert [(each.at, each.side) for each in schematic.houses[1:3]] == [(c.at, -1), (c.at, 1)]


@pytest.mark.parametrize(
    ("drawing", "message"),
    [
        ({"tracks": {"mian": 1}}, "unknown track 'mian'"),
        ({"signals": {"T.R9": "left"}}, "unknown signal 'T.R9'"),
        ({"signals": {"T.R2": "above"}}, "unknown value 'above'"),
        ({"locations": {"t2": "below"}}, "unknown location 't2'"),
        ({"locations": {"T": {"at": "nowhere"}}}, "unknown location 'nowhere'"),
        ({"tracks": {"p2": {"turns": "100 ft"}}}, "track p2 cannot turn at 100 ft; choose a place between"),
        ({"tracks": {"p2": 1, "p3": 1}}, "tracks p2 and p3 lie side by side, so they cannot share lane 1"),
    ],
)
def test_a_wrong_pin_is_cited_by_file_and_line(line_file, drawing, message):
    with pytest.raises(BadInputError, match=rf"line\.yaml:2: .*{message}"):
        pinned(line_file, "ladder", drawing)
