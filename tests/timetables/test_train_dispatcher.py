"""The train dispatcher of an APB line, on the timetables that need him to look ahead."""

import pytest

from railroad import Bench
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.parsing.units import HOUR_MS

LINE = """\
format: 1
name: marten
use: apb
single_track:
  signalling: apb
  sidings:
    A: {from: mp 0, to: mp 1}
    B: {from: mp 4, to: mp 5}
    C: {from: mp 8, to: mp 9}
    D: {from: mp 12, to: mp 13}
"""
TIMETABLES = {
    "two leave one terminal by main and siding": [
        "id: W1, enter: D-main, at: '0:01'",
        "id: W2, enter: D-siding, at: '0:01'",
        "id: E1, enter: A-main, at: '0:05'",
    ],
    "a written overtake among dispatched trains": [
        "id: F, type: freight, enter: A-main, at: '0:01', take: B, meet: {P: B}",
        "id: W1, enter: D-main, at: '0:02'",
        "id: W2, enter: D-main, at: '0:04'",
        "id: E, enter: A-main, at: '0:05'",
        "id: P, enter: A-main, at: '0:50'",
    ],
    "two that are too long for any siding": [
        "id: E, type: freight, length: 9000 ft, enter: A-main, at: '0:01'",
        "id: W, type: freight, length: 9000 ft, enter: D-main, at: '0:01'",
        "id: P, enter: D-siding, at: '0:02'",
    ],
    "an overtaken train must leave a track for a long one": [
        "id: F, enter: A-main, at: '0:01', take: C, meet: {L: C, P: C}",
        "id: P, enter: A-main, at: '0:02', meet: {L: B}",
        "id: L, type: freight, length: 9000 ft, enter: D-main, at: '0:40'",
    ],
    "one that is not dispatched is made way for": [
        "id: E1, enter: A-main, at: '0:01'",
        "id: E2, enter: A-main, at: '0:03'",
        "id: W, enter: D-main, at: '0:10', dispatched: no",
    ],
    "an engine is due long after the train whose cars it is to fetch": [
        "id: S, enter: A-main, at: '0:01', stops: [{at: mp 2.5, set_out: all}]",
        "id: G, enter: D-main, at: '3:00', cars: 0, stops: [{pick_up: S-cars}]",
    ],
    "an engine enters to fetch cars that face it in the first stretch": [
        "id: S, enter: A-main, at: '0:01', stops: [{at: mp 10.5, set_out: all}]",
        "id: G, enter: D-main, at: '1:00', cars: 0, stops: [{pick_up: S-cars}]",
    ],
    "an engine enters to fetch cars that stand in its first block": [
        "id: S, enter: A-main, at: '0:01', length: 500 ft, stops: [{at: mp 12.5, set_out: all}]",
        "id: G, enter: D-main, at: '1:00', cars: 0, stops: [{pick_up: S-cars}]",
    ],
    "cars on the single track are fetched by a later train": [
        "id: S, enter: A-main, at: '0:01', stops: [{at: mp 6.5, set_out: all}]",
        "id: E1, enter: A-main, at: '0:05'",
        "id: E2, enter: A-main, at: '0:06'",
        "id: G, enter: A-siding, at: '1:00', cars: 0, stops: [{pick_up: S-cars}]",
    ],
}


@pytest.mark.parametrize("name", TIMETABLES)
def test_every_train_gets_through(line_file, name):
    text = LINE + "timetable:\n" + "".join(f"  - {{{each}}}\n" for each in TIMETABLES[name])
    report = simulate(load_line(line_file(text)), 5 * HOUR_MS)
    assert {each["state"] for each in report["trains"]} == {"gone"}
    assert report["violations"] + report["overruns"] + report["deadlocks"] == []


def test_a_train_enters_part_way_along_only_when_nothing_is_cleared_against_it(line_file):
    trains = "timetable: [{id: W, enter: D-main, at: '0:01'}, {id: E, enter: mill, at: '0:08'}]\n"
    report = simulate(load_line(line_file(LINE + "entries: {mill: '60'}\n" + trains)), 2 * HOUR_MS)
    assert ({each["state"] for each in report["trains"]}, report["violations"] + report["deadlocks"]) == ({"gone"}, [])


def test_why_gives_the_dispatchers_reason(line_file):
    bench = Bench(
        line_file(LINE + "timetable: [{id: '2', enter: A-main, at: '0:20', times: {C: '0:30'}}]\n"), timetable=True
    )
    bench.wait(900)
    bench.train("X1", "D-main", type="freight", dispatched=True)
    bench.wait(60)
    assert "it must keep clear of train 2, superior by class and due at C at 0:30:00" in bench.why("train/X1")[0]


def test_both_switches_of_a_hand_crossover_stay_open_until_the_move_is_complete(line_file):
    """Rule 561. The engine is far shorter than the crossover."""
    text = "format: 1\nname: x\nuse: coded-track\nlocations: {w: 0 ft, a: {at: 1 mi, signals: A<track>}, e: 3 mi}\n"
    text += "tracks: {1: {direction: east}, 2: {direction: east}}\n"
    bench = Bench(line_file(text + "switches: {X: {track: 1, at: 10000 ft, to: 2, joins: 10800 ft}}\n"))
    bench.train("A", "west-1", cars=0, stops=[{"at": "14000 ft", "track": "2"}])
    bench.until("switch/X", position="reverse")
    assert bench["train/A"]["front_ft"] < 10000
    bench.until("switch/X", position="normal")
    assert (bench["train/A"]["rear_track"], bench.broken_rules) == ("2", set())
    assert bench["train/A"]["rear_ft"] > 10800


def test_a_stream_of_trains_one_way_does_not_keep_a_long_one_off_the_line(line_file):
    trains = "[{id: E, enter: A-main, at: '0:01', every: 4m}, {id: L, length: 9000 ft, enter: D-main, at: '0:05'}]"
    bench = Bench(line_file(f"{LINE}timetable: {trains}\n"), timetable=True, journal=False)
    bench.wait(5400)
    assert (bench["train/L"]["state"], bench.ask("findings")["deadlocks"]) == ("gone", [])


def test_a_short_train_runs_to_meet_a_long_one_that_has_been_cleared_to_the_end(line_file):
    more = "".join(
        f"    {name}: {{from: mp {mile}, to: mp {mile + 1}}}\n" for name, mile in zip("EFG", (16, 20, 24), strict=True)
    )
    bench = Bench(line_file(LINE + more))
    bench.train("L", "A-main", type="freight", length="9000 ft", dispatched=True)
    bench.wait(60)
    bench.train("P", "G-main", dispatched=True)
    bench.wait(3 * 3600)
    tracks = {each["track"] for _, _, each in bench.changes("train/P")} - {None, "main"}
    assert (len(tracks), bench["train/P"]["entered_s"] < 200, bench["train/L"]["state"]) == (1, True, "gone")
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}
