"""The CTC automatic dispatcher, on timetables that need more of him than keeping out of deadlock."""

import pytest

from railroad import Bench
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.parsing.units import HOUR_MS

LINE = """\
format: 1
name: quarry
use: ctc
speed: 50 mph
single_track:
  signalling: ctc
  sidings:
    Ash: {from: mp 1, to: mp 2}
    Birch: {from: mp 8, to: mp 9}
"""


@pytest.mark.parametrize("more", ["", "    Cedar: {from: mp 12, to: mp 13}\n"])
def test_a_stream_of_trains_one_way_does_not_keep_another_waiting_for_ever(line_file, more):
    trains = "[{id: A, enter: west, at: '0:01', every: 10m, type: freight}, {id: B, enter: east, at: '0:10'}]"
    bench = Bench(line_file(f"{LINE}{more}timetable: {trains}\n"), timetable=True, journal=False)
    bench.set("lever/dispatcher", "auto")
    bench.wait(7200)
    assert (bench["train/B"]["state"], bench.ask("findings")["deadlocks"]) == ("gone", [])


@pytest.mark.parametrize("times", [("0:00:30", "0:02"), ("0:06", "0:07"), ("0:20", "0:25"), ("0:30", "0:35")])
def test_a_way_is_kept_open_for_the_engine_that_will_fetch_cars_off_the_main(line_file, times):
    trains = f"""timetable:
  - {{id: A, enter: west, at: "0:01", cars: 10, stops: [{{at: mp 5, set_out: 4, dwell: 15m}}]}}
  - {{id: D, enter: east, at: "{times[0]}"}}
  - {{id: E, enter: east, at: "{times[1]}"}}
  - {{id: C, enter: west, at: "1:30", cars: 2, stops: [{{pick_up: A-cars}}]}}
"""
    report = simulate(load_line(line_file(LINE + trains)), 4 * HOUR_MS)
    assert ({each["state"] for each in report["trains"]}, report["deadlocks"]) == ({"gone"}, [])


def test_no_signal_is_taken_from_a_train_that_is_only_keeping_to_a_low_speed_limit(line_file):
    bench = Bench(line_file(LINE + "speed_limits: [{from: mp 2.5, to: mp 7.5, speed: 10 mph}]\n"))
    bench.set("lever/dispatcher", "auto")
    bench.train("A", "west", type="freight")
    bench.until("signal/BirchE.R2", aspect="clear")
    bench.until("signal/BirchE.R2", aspect="stop")
    assert bench["train/A"]["passed"] == "BirchE.R2"


def test_an_electric_lock_is_released_only_after_the_signals_have_fallen():
    bench = Bench("ple-ctc")
    bench.set("lever/dispatcher", "auto")
    bench.train("A", "spur")
    bench.until("switch/spur", locked=False)
    toward_the_spur = ("signal/285-2", "signal/298-2E")
    changed_ms = max((at_ms for each in toward_the_spur for at_ms, _, _ in bench.changes(each)), default=0)
    assert {bench[each]["aspect"] for each in toward_the_spur} == {"stop-and-proceed"}
    assert bench.now * 1000 - changed_ms > 1000
