"""Trains that stop at stations, reverse, and leave and pick up cars."""

import pytest

from railroad import ROOT, Bench, wayside, wayside_json
from wayside.field.trains.motion import drive
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError

NETWORKS = ROOT / "tests/line/networks"

#   w ------- A ------- B ----+--- C ------- e
#                   mill -----+
LINE = """\
format: 1
name: local
use: coded-track
speed: 40 mph
locations:
  w: 0 ft
  a: {at: 1 mi, signals: A<track>}
  b: {at: 2 mi, signals: B<track>}
  c: {at: 3 mi, signals: C<track>}
  e: 4 mi
tracks:
  1: {direction: east}
  mill: {from: 12000 ft, to: 13000 ft, bumper: west, speed: 10 mph}
switches:
  mill: {track: 1, at: 13000 ft, to: mill}
cuts:
  mill: {track: mill, at: 12850 ft, typicals: []}
"""


@pytest.fixture
def bench(line_file):
    return Bench(line_file(LINE))


def ends(bench, train):
    reading = bench[f"train/{train}"]
    return reading["rear_ft"], reading["front_ft"]


def stand(bench, train, at="14500 ft", **more):
    bench.train(train, "west-1", stops=[{"at": at, "dwell": "1s"}], **more)
    bench.until(f"train/{train}", state="stopped")
    bench.order(train, "hold")
    bench.wait(5)


def test_one_train_stops_for_its_dwell_while_another_runs_through(line_file):
    timetable = """timetable:
  - {id: "1", enter: west-1, at: "0:01", stops: [{at: b, dwell: 60s}]}
  - {id: X, enter: west-1, at: "0:20"}
"""
    stopper, express = wayside_json("simulate", line_file(LINE + timetable), "--for", "1h")["trains"]
    (call,) = stopper["stops"]
    assert call["departed_s"] - call["arrived_s"] == pytest.approx(60)
    assert (express["stops"], express["late_s"]) == ([], None)
    # Braking and starting lose half their time, and nothing else differs.
    lost_s = 60 + 40 / 1.2 / 2 + 40 / 0.55 / 2
    trips = [each["left_s"] - each["entered_s"] for each in (stopper, express)]
    assert trips[0] - trips[1] == pytest.approx(lost_s, abs=0.1)


def test_a_train_keeps_its_departure_time_and_lateness_is_reported(line_file):
    timetable = """timetable:
  - id: "1"
    enter: west-1
    at: "0:01"
    every: 30m
    count: 2
    stops: [{at: a, depart: "0:10"}, {at: c, arrive: "0:11"}]
"""
    path = line_file(LINE + timetable)
    for train, later_s in zip(wayside_json("simulate", path, "--for", "1h")["trains"], (0, 1800), strict=True):
        first, second = train["stops"]
        assert (first["departed_s"], first["late_s"]) == (600 + later_s, 0)
        assert train["late_s"] == second["late_s"] == pytest.approx(second["arrived_s"] - 660 - later_s, abs=0.1)
        assert train["late_s"] > 120
    rows = [each.split() for each in wayside("simulate", path, "--for", "1h").stdout.splitlines()]
    assert ["a", "2", "0", "0:00:00", "0:00:00"] in rows
    assert ["c", "2", "2"] in [row[:3] for row in rows]


def test_a_train_that_is_held_short_of_a_timed_stop_grows_later(bench):
    bench.train("1", "west-1", stops=[{"at": "c", "arrive": "0:10"}])
    bench.order("1", "hold")
    bench.wait(900 - bench.now)
    assert bench["train/1"]["late_s"] == 300


def test_a_train_backs_up_at_restricted_speed_and_stops_at_the_back_of_its_signal(bench):
    stand(bench, "1")
    bench.order("1", "reverse")
    bench.wait(1)
    assert ends(bench, "1") == (14450, 13550)
    bench.order("1", "release")
    bench.wait(60)
    assert [bench["train/1"][key] for key in ("speed_mph", "direction", "backing")] == [15, "west", True]
    bench.until("train/1", state="stopped")
    assert ends(bench, "1")[1] == 10560 + 50
    assert "needs authority to pass the back of signal B1" in bench.why("train/1")[0]
    bench.order("1", "authorise")
    bench.wait(10)
    bench.until("train/1", state="stopped")
    assert ends(bench, "1")[1] == 5280 + 50
    assert bench.aspects() == {"A1": "stop-and-proceed", "B1": "clear", "C1": "clear"}
    bench.order("1", "reverse")
    bench.until("train/1", state="gone")
    assert (bench["train/1"]["backing"], bench.broken_rules) == (False, set())


def test_cars_that_are_left_go_on_shunting_the_track(bench):
    stand(bench, "1", cars=10)
    bench.ask("set_out", train="1", cars=4)
    bench.order("1", "release")
    bench.until("train/1", state="gone")
    bench.wait(60)
    assert (ends(bench, "1-cars"), bench["train/1-cars"]["cars"], bench["train/1"]["cars"]) == ((13800, 14000), 4, 6)
    assert bench.aspect("B1") == "stop-and-proceed"
    assert "4 cars with no engine" in bench.why("train/1-cars")[0]
    bench.train("2", "west-1")
    bench.until("train/2", state="stopped", passed="B1")
    assert (ends(bench, "2")[1], bench.broken_rules) == (13750, set())
    bench.order("2", "couple")
    bench.until("train/1-cars", state="gone", became="2")
    assert (ends(bench, "2"), bench["train/2"]["backing"]) == ((12900, 14000), True)
    assert "it has coupled" in bench.why("train/2")[0]
    bench.order("2", "release")
    bench.until("train/2", state="gone")
    bench.wait(60)
    assert (bench.aspect("B1"), bench.broken_rules) == ("clear", set())


SET_OUT = [
    {"behind": "mill", "then": "reverse"},
    {"at": "12000 ft", "track": "mill", "set_out": "3", "cars_called": "grain", "then": "reverse"},
]
PICK_UP = [{"behind": "mill", "then": "reverse"}, {"pick_up": "grain", "then": "reverse"}]


def test_a_local_works_a_spur_with_its_own_brakeman(bench):
    bench.train("L1", "west-1", type="freight", cars=8, stops=SET_OUT)
    bench.until("train/L1", state="gone")
    bench.wait(60)
    assert (bench["train/grain"]["track"], sorted(ends(bench, "grain"))) == ("mill", [12050, 12200])
    assert (bench["switch/mill"]["position"], bench.aspect("B1")) == ("normal", "clear")
    bench.train("L2", "west-1", type="freight", cars=2, stops=PICK_UP)
    bench.until("train/L2", state="gone")
    bench.wait(60)
    assert [bench["train/L2"][key] for key in ("cars", "length_ft", "backing", "left_by")] == [5, 400, False, "1"]
    assert (bench["switch/mill"]["position"], bench["circuit/west-millT"]["occupied"]) == ("normal", False)
    assert bench.broken_rules == set()


def test_a_brakeman_does_not_open_a_switch_in_the_face_of_a_train(bench):
    stops = [SET_OUT[0], SET_OUT[1] | {"dwell": "10m"}]
    bench.train("L1", "west-1", type="freight", cars=8, stops=stops)
    bench.until("train/L1", cars=5)
    bench.wait(570)
    assert bench["switch/mill"]["position"] == "normal"
    bench.until("train/L1", state="running")
    bench.train("2", "west-1")
    bench.until("train/L1", state="stopped")
    bench.wait(30)
    assert "but train 2 is too near" in bench.why("train/L1")[0]
    bench.until("train/L1", state="gone")
    assert (bench["train/2"]["state"], bench.broken_rules, bench.ask("findings")["overruns"]) == ("gone", set(), [])


@pytest.mark.parametrize("moment", range(300, 900, 70))
def test_switching_outlasts_a_restart_of_the_field(bench, moment):
    bench.train("L1", "west-1", type="freight", cars=8, stops=SET_OUT)
    bench.wait(moment)
    bench.fault("kill", "location/field")
    bench.wait(3)
    bench.repair("kill", "location/field")
    bench.until("train/L1", state="gone")
    bench.wait(60)
    assert (sorted(ends(bench, "grain")), bench["switch/mill"]["position"]) == ([12050, 12200], "normal")
    assert bench.broken_rules == set()


def test_an_engine_that_couples_to_a_train_becomes_part_of_it(bench):
    stand(bench, "1")
    bench.train("helper", "west-1", cars=0, stops=[{"pick_up": "1"}])
    bench.until("train/helper", state="gone", became="1")
    assert ends(bench, "1") == (13400, 14450)
    bench.order("1", "release")
    bench.until("train/1", state="gone")
    assert bench.broken_rules == set()


def test_a_train_makes_each_stop_again_as_it_goes_round_an_oval():
    bench = Bench(NETWORKS / "oval.yaml")
    bench.train("1", "start", stops=["c", "c", "a", {"at": "b", "then": "leave"}])
    bench.until("train/1", state="gone")
    times = [stop["arrived_s"] for stop in bench["train/1"]["stops"]]
    lap_s = 12000 / 44 + 30 + 30 / 1.2 / 2 + 30 / 0.55 / 2
    assert (times[1] - times[0], times == sorted(times)) == (pytest.approx(lap_s, abs=0.1), True)
    assert bench.broken_rules == set()


def test_a_train_stops_short_of_a_bumper_and_one_starts_wholly_on_its_track():
    bench = Bench(NETWORKS / "ladder.yaml")
    bench.train("out", "p3", length="600 ft")
    bench.wait(1)
    assert ends(bench, "out") == (7630, 7030)
    bench.set("lever/T.2", "right")
    bench.press("button/T.start")
    bench.until("signal/T.R2", aspect="approach")
    bench.train("in", "west")
    bench.until("train/in", state="stopped")
    assert ends(bench, "in")[1] == 7630
    assert "at the bumper, with no further orders" in bench.why("train/in")[0]
    assert bench.broken_rules == set()


def test_a_stop_that_the_switches_lead_past_is_missed():
    bench = Bench(NETWORKS / "ladder.yaml")
    bench.set("lever/T.2", "right")
    bench.press("button/T.start")
    bench.train("1", "west", stops=[{"at": "stops", "track": "p3"}])
    bench.until("train/1", state="stopped", passed="T.R2")
    assert [stop["missed"] for stop in bench["train/1"]["stops"]] == [True]


@pytest.mark.parametrize(
    ("stops", "message"),
    [
        ("[c, a]", "cannot get to its stop at a without reversing"),
        ("[bb]", "unknown location 'bb'"),
        ("[{at: a, track: mill}]", "track mill does not pass a"),
        ("[{behind: B2}]", "unknown signal or switch 'B2'"),
        ("[{at: a, behind: B1}]", "needs one of `at`, `behind` and `pick_up`"),
        ("[{pick_up: coal}]", "unknown train or cars to pick up 'coal'"),
        ("[{at: a, set_out: all}, {at: b, set_out: 1}]", "no cars to set out at b"),
        ("[{at: a, set_out: some}]", "a number of cars, or `all`"),
        ('[{at: a, arrive: "2:00", depart: "1:55"}]', "`depart` is earlier than `arrive`"),
        ("[{at: a, then: leave}, b]", "must be its last stop"),
        ("[{at: a, becomes: L}]", "must give another name"),
    ],
)
def test_a_wrong_stop_is_refused_at_its_line(line_file, stops, message):
    with pytest.raises(BadInputError, match=rf"line.yaml:19: .*{message}"):
        load_line(line_file(f'{LINE}timetable:\n  - {{id: L, enter: west-1, at: "1:00", stops: {stops}}}\n'))


def test_an_order_that_cannot_be_carried_out_is_refused(bench):
    stand(bench, "1", cars=2)
    bench.train("2", "west-1")
    bench.train("3", "west-1")
    with pytest.raises(BadInputError, match="train 3 has not entered the line"):
        bench.order("3", "reverse")
    with pytest.raises(BadInputError, match="train 1 has only 2 cars"):
        bench.ask("set_out", train="1", cars=3)
    bench.order("1", "uncouple")
    bench.wait(1)
    with pytest.raises(BadInputError, match="train 1-cars has no engine"):
        bench.order("1-cars", "reverse")


def test_a_train_that_holds_coupling_speed_still_brakes_in_time_for_the_couplers():
    kind = load_line("prr-meet").train_types["freight"]
    motion = drive(0.0, 100.0, 6.0, 22.0, [(90.0, 6.0), (140.0, 0.0)], kind)
    assert motion.at(motion.until)[0] == pytest.approx(140 - 6 * 6 / (2 * kind.braking))


def test_a_train_may_leave_an_oval_where_its_ends_join():
    bench = Bench(NETWORKS / "oval.yaml")
    bench.train("1", "start", leave="a")
    bench.until("train/1", 600, state="gone", passed="D")


def test_a_bare_milepost_that_the_main_line_lacks_is_that_of_the_branch_which_has_it():
    bench = Bench(NETWORKS / "diamond.yaml")
    bench.train("1", "south", stops=["mp 11.5"])
    bench.until("train/1", state="stopped", front_ft=11.5 * 5280 - 50)


@pytest.mark.parametrize(
    ("line", "entry", "stop", "message"),
    [
        ("oval", "start", {"at": "300 ft", "set_out": 2}, "not wholly on the line at 300 ft; move that stop 650 ft"),
        ("oval", "start", {"at": "300 ft", "then": "reverse"}, "not wholly on the line"),
        ("wye", "west", {"behind": "Y.3", "then": "reverse"}, "switch Y.3 stays locked"),
    ],
)
def test_work_that_could_not_be_done_there_is_refused(line, entry, stop, message):
    with pytest.raises(BadInputError, match=message):
        Bench(NETWORKS / f"{line}.yaml").train("1", entry, stops=[stop])


def test_a_late_arrival_counts_though_the_train_leaves_on_time(bench):
    bench.train("1", "west-1", stops=[{"at": "c", "arrive": "0:02", "depart": "0:15"}])
    bench.until("train/1", state="gone")
    (call,) = bench["train/1"]["stops"]
    assert (call["late_s"], bench["train/1"]["late_s"]) == (pytest.approx(call["arrived_s"] - 120, abs=0.1), 0)
    assert call["late_s"] > 120


def test_a_train_does_not_wait_for_cars_that_nobody_is_bringing(bench):
    bench.train("1", "west-1", stops=[{"pick_up": "coal"}, "c"])
    bench.until("train/1", state="gone")
    assert [stop["missed"] for stop in bench["train/1"]["stops"]] == [True, False]


def test_a_train_that_picks_up_cars_ahead_of_it_still_stops_and_proceeds(bench):
    bench.train("1", "west-1", cars=4, stops=[{"at": "8000 ft", "set_out": "all"}, {"at": "15000 ft", "dwell": "2h"}])
    bench.train("2", "west-1", stops=[{"pick_up": "1-cars"}])
    bench.until("train/2", state="stopped", passed="B1", cars=19)
    assert bench.broken_rules == set()
