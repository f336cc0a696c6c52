"""What the monitor makes of a train that reverses: sound circuits must get no finding, and miswired ones must."""

import shutil

import pytest

from railroad import ROOT, Bench

LINES = ROOT / "shared/wayside/lines"


def miswired(tmp_path, line, file, sound, wrong):
    """A bundled line with one of its files, or a practice laid over it, changed."""
    text = (LINES / file).read_text()
    assert text.count(sound) == 1
    (tmp_path / "wrong.yaml").write_text(text.replace(sound, wrong))
    (tmp_path / "line.yaml").write_text(f"format: 1\nuse: [{LINES / line}, wrong.yaml]\n")
    return Bench(tmp_path / "line.yaml")


def turn_in_the_plant(bench):
    """A light engine passes switch A.1 and stops in its circuit."""
    bench.set("lever/A.2", "right")
    bench.train("1", "west", cars=0, stops=[{"at": "5600 ft", "then": "reverse"}])
    bench.until("train/1", direction="west")
    bench.order("1", "hold")
    bench.set("lever/A.1", "reverse")
    bench.wait(300)
    return [each["message"] for each in bench.ask("findings")["violations"]]


def test_points_that_move_ahead_of_a_train_that_has_reversed_in_their_circuit_break_route_locking(tmp_path):
    assert turn_in_the_plant(Bench(LINES / "ple-ctc/one-block.yaml")) == []
    unlocked = "<w>LR: {coil: <unlocked>,", "<w>LR: {coil: ~2RGZR,"
    bench = miswired(tmp_path, "ple-ctc/one-block.yaml", "practice/interlocking.yaml", *unlocked)
    assert "switch A.1 moved ahead of train 1, which had reversed in its circuit" in turn_in_the_plant(bench)


OPPOSED = """\
format: 1
name: opposed
locations:
  w: 0 ft
  a: {at: 1 mi, relays: {EHR: circuit/ET:relay}, wires: {circuit/ET:feed: 1}}
  m: 3 mi
  b: {at: 5 mi, levers: {W: [stop, clear]}, relays: {WHR: lever/W=clear}}
  e: 6 mi
tracks: {main: {entry: [west, east]}}
signals:
  E: {at: a, direction: east, type: home}
  W: {at: b, direction: west, type: home}
  ME: {at: m, direction: east, type: red}
  MW: {at: m, direction: west, type: red}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home: {typicals: lit, aspects: {stop: red, approach: {heads: yellow, when: <s>HR}}}
  red: {typicals: lit, aspects: {stop-and-proceed: red}}
"""


@pytest.mark.parametrize(("turns", "broken"), [(0, {"traffic-locking"}), (1, set()), (2, {"traffic-locking"})])
def test_a_train_that_has_reversed_twice_is_again_one_that_no_signal_may_clear_against(line_file, turns, broken):
    bench = Bench(line_file(OPPOSED))
    bench.train("1", "west")
    bench.until("train/1", passed="E")
    bench.wait(30)
    bench.order("1", "hold")
    for _ in range(turns):
        bench.order("1", "reverse")
    bench.wait(120)
    bench.set("lever/W", "clear")
    bench.wait(30)
    assert bench.broken_rules == broken


def test_the_plant_behind_is_free_while_an_engine_is_called_back_to_its_cars():
    bench = Bench("ple-ctc", journal=False)
    stops = [{"at": "DF - 1500 ft", "set_out": "all"}, {"behind": "DF.L70", "then": "reverse"}, {"pick_up": "X-cars"}]
    bench.set("lever/QA.2", "right")
    bench.set("lever/DF.70", "right")
    bench.press("button/DF.start")
    bench.train("X", "QA-main", stops=stops)
    bench.until("train/X", direction="east")
    bench.set("lever/DF.70", "left")
    bench.set("lever/DF.70-call-on", "on")
    bench.press("button/DF.1E")
    bench.press("button/DF.start")
    bench.until("train/X", passed="DF.L70")
    for position in ("reverse", "normal"):
        bench.set("lever/QA.1", position)
        bench.until("switch/QA.1", within=30, position=position)
    bench.set("lever/QA.2", "normal")
    bench.wait(1)
    bench.set("lever/QA.2", "right")
    bench.until("train/X-cars", within=300, became="X")
    assert (bench.aspect("QA.R2"), bench.broken_rules) == ("clear", set())


def test_a_dwarf_whose_route_is_not_held_is_reported(tmp_path):
    """The drill `back-through-the-entrance` is its sound twin."""
    folder = shutil.copytree(LINES / "red-arrow", tmp_path / "plant")
    text = (folder / "circuits.yaml").read_text()
    (folder / "circuits.yaml").write_text(text.replace("lever/<w>=centre * <w>ASR", "lever/<w>=centre"))
    bench = Bench(folder / "line.yaml")
    bench.train("back", "A", destination="media", stops=[{"behind": "17N", "then": "change-ends"}])
    bench.until("train/back", direction="back")
    bench.set("lever/17", "normal")
    bench.train("next", "B", destination="ardmore")
    bench.until("train/back", passed="17N")
    bench.order("back", "hold")
    bench.set("lever/17", "centre")
    bench.wait(120)
    assert "route-locking" in bench.broken_rules
