r"""The automatic dispatcher with trains that enter part way along, with signals to take back, and with what it is told.

west ---AW======AE------- 44 45 ------- 66 67 -------BW======BE--- east
"""

import pytest

from railroad import Bench
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.parsing.units import HOUR_MS

SINGLE_TRACK = """\
format: 1
name: quarry
use: ctc
speed: 50 mph
single_track:
  signalling: ctc
  sidings:
    A: {from: mp 1, to: mp 2}
    B: {from: mp 9, to: mp 10}
entries: {quarry: AE.R2, pit: "67"}
"""

# The spur's switch faces trains on their way to P.
SPUR = """\
format: 1
name: spur
use: ctc
speed: 30 mph
locations:
  desk: {kind: ctc-office, at: 0 ft, supplies: {ac: {}}}
  a: 9000 ft
  P: {kind: interlocking, at: 15000 ft, office: desk}
  end: 20000 ft
tracks:
  main: {direction: east, entry: west}
  spur: {direction: east, from: 12000 ft, to: 13000 ft}
  branch: {direction: east, from: P + 100 ft}
switches:
  spur: {track: main, at: 12000 ft, to: spur}
  P.1: {track: main, at: P + 100 ft, to: branch, speed: 30 mph}
signals:
  A: {track: main, at: a}
  P.R2: {track: main, at: P}
cuts:
  P.e: {track: main, at: P + 500 ft}
  P.b: {track: branch, at: P + 500 ft}
entries: {mill: A}
"""


def on_auto(line):
    bench = Bench(line)
    bench.set("lever/dispatcher", "auto")
    return bench


def see_off(bench, *trains):
    for train in trains:
        bench.until(f"train/{train}", 2 * 3600, state="gone")
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}


@pytest.mark.parametrize(("entry", "against"), [("quarry", "east"), ("pit", "west")])
@pytest.mark.parametrize("after_s", [0, 60, 240])
def test_a_train_does_not_enter_part_way_along_in_the_face_of_another(line_file, entry, against, after_s):
    bench = on_auto(line_file(SINGLE_TRACK))
    bench.train("1", against)
    bench.wait(after_s)
    bench.train("2", entry)
    see_off(bench, "1", "2")


def test_an_entry_in_a_reversible_block_waits_for_traffic_whoever_is_at_the_machine(line_file):
    bench = Bench(line_file(SINGLE_TRACK))
    bench.train("1", "pit")
    bench.wait(300)
    assert bench["train/1"]["state"] == "waiting"
    bench.set("lever/AE-BW.main", "west")
    bench.press("button/BW.start")
    bench.until("train/1", 90, state="running")


def test_an_entry_beyond_a_home_signal_on_to_reversible_track_waits_for_that_signal(line_file):
    bench = Bench(line_file(SINGLE_TRACK))
    bench.train("1", "quarry")
    bench.wait(300)
    assert bench["train/1"]["state"] == "waiting"
    bench.set("lever/AE.2", "right")
    bench.press("button/AE.start")
    bench.until("train/1", 90, state="running")


def test_trains_that_are_due_at_the_very_start_are_dispatched_like_any_others(line_file):
    trains = "".join(f"  - {{id: {end}, enter: {end}, at: '0:00', length: 9000 ft}}\n" for end in ("west", "east"))
    report = simulate(load_line(line_file(f"{SINGLE_TRACK}timetable:\n{trains}")), 2 * HOUR_MS)
    assert [each["state"] for each in report["trains"]] == ["gone", "gone"]


def test_a_stream_of_trains_one_way_does_not_keep_another_out_for_good(line_file):
    bench = on_auto(line_file(SINGLE_TRACK))
    for number in range(12):
        bench.train(str(number), "west", length="6000 ft")
    bench.wait(60)
    bench.train("W", "east", length="6000 ft")
    bench.until("train/W", 2 * 3600, state="gone")
    assert bench["train/11"]["state"] == "waiting"


def test_a_train_that_enters_ahead_of_another_does_not_take_its_route(line_file):
    bench = on_auto(
        line_file(
            SPUR.replace("9000 ft", "9000 ft\n  b: 3000 ft\n  c: 6000 ft").replace(
                "signals:", "signals:\n  B: {track: main, at: b}\n  C: {track: main, at: c}"
            )
        )
    )
    bench.train("1", "west", destination="branch")
    bench.until("signal/P.R2", 60, aspect="clear")
    bench.train("2", "mill", destination="main")
    see_off(bench, "1", "2")
    assert [bench[f"train/{each}"]["left_by"] for each in "12"] == ["branch", "main"]


def test_a_train_on_a_spur_has_the_lock_released_and_closes_the_switch_behind_it():
    bench = on_auto("ple-ctc")
    bench.train("33", "QA-main")
    bench.train("local", "spur", type="yard", destination="3")
    bench.until("switch/spur", 1800, position="reverse")
    see_off(bench, "33", "local")
    assert (bench["switch/spur"], bench["lever/spur"]) == (
        {"position": "normal", "locked": True},
        {"position": "locked"},
    )


def test_no_signal_is_taken_from_a_train_whenever_it_may_clear(line_file):
    """The rail is mended at each moment at which the dispatcher might be giving up on the route."""
    plan = load_line(line_file(SINGLE_TRACK))

    def stand_at_a_failed_signal():
        bench = on_auto(plan)
        bench.train("1", "west")
        bench.until("lever/AE.2", 60, position="right")
        bench.fault("broken-rail", "circuit/67T")
        return bench

    bench = stand_at_a_failed_signal()
    given_up_s = bench.until("lever/AE.2", 900, position="normal")
    assert bench.why("train/1") == ["train/1 is stopped: the dispatcher has told it to stop short of signal AE.R2"]
    for before_s in range(0, 24, 3):
        bench = stand_at_a_failed_signal()
        bench.wait(given_up_s - before_s)
        bench.repair("broken-rail", "circuit/67T")
        see_off(bench, "1")


def test_the_office_is_not_told_how_a_switch_lies_ahead_of_a_train(line_file):
    bench = on_auto(line_file(SPUR))
    bench.train("1", "west")
    bench.until("lever/P.2", 60, position="right")
    bench.set("switch/spur", "reverse")
    bench.wait(60)
    assert bench["lever/P.2"]["position"] == "right"
    bench.until("train/1", 900, track="spur")
    bench.until("lever/P.2", 30, position="normal")
