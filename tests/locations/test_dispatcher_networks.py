"""The automatic dispatcher on track that is no corridor, and with trains that stop and reverse."""

import pytest

from railroad import ROOT, Bench

NETWORKS = ROOT / "tests/line/networks"

# An oval with one controlled signal.
OVAL = """\
format: 1
name: round
use: ctc
speed: 30 mph
supplies: {ac: {}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  P: {kind: interlocking, at: 1000 ft, office: desk}
  a: 5000 ft
  b: 9000 ft
  c: 13000 ft
tracks:
  main: {direction: east, to: 16000 ft, continues: {track: main, joint: false}}
signals:
  P.R2: {at: P}
  A: {at: a}
  B: {at: b}
  C: {at: c}
cuts:
  P.e: P + 300 ft
entries: {start: A}
"""

# Only the tower's diverging route leads to the office's plant.
FED_BY_A_TOWER = """\
format: 1
name: fed
use: ctc
speed: 30 mph
supplies: {ac: {}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  T: {kind: interlocking, at: 4000 ft}
  P: {kind: interlocking, at: 9000 ft, office: desk}
  end: 13000 ft
tracks:
  1: {direction: east}
  2: {direction: east, from: T + 200 ft}
switches:
  T.1: {track: 1, at: T + 200 ft, to: 2}
signals:
  T.R2: {track: 1, at: T}
  P.R2: {track: 2, at: P}
cuts:
  T.<track>e: T + 600 ft
  P.e: {track: 2, at: P + 300 ft}
"""


def dispatched(line):
    bench = Bench(NETWORKS / line if isinstance(line, str) else line)
    bench.set("lever/dispatcher", "auto")
    return bench


def see_off(bench, *trains, within=3600):
    for train in trains:
        bench.until(f"train/{train}", within, state="gone")
        assert not any(stop["missed"] for stop in bench[f"train/{train}"].get("stops", ()))
    findings = bench.ask("findings")
    assert (findings["violations"], findings["overruns"], findings["deadlocks"]) == ([], [], [])


def test_a_train_turns_on_a_wye_and_goes_back_engine_first():
    bench = dispatched("wye.yaml")
    stops = [{"behind": "Y.L6", "then": "reverse"}, {"behind": "Y.L4", "then": "reverse"}]
    bench.train("1", "west", stops=stops, destination="west")
    bench.until("train/1", backing=True)
    assert (bench["train/1"]["track"], bench["train/1"]["direction"]) == ("hill", "south")
    bench.until("train/1", passed="Y.L4")
    assert (bench["train/1"]["direction"], bench["train/1"]["backing"]) == ("west", False)
    see_off(bench, "1")


def test_a_train_with_no_orders_runs_through_and_is_not_sent_round_the_wye():
    bench = dispatched("wye.yaml")
    bench.train("1", "west")
    bench.train("2", "top", destination="west")
    bench.until("train/1", passed="Y.R2")
    bench.wait(40)
    assert (bench["train/1"]["track"], bench["train/1"]["direction"]) == ("main", "east")
    bench.until("train/2", passed="Y.L6")
    bench.wait(60)
    assert (bench["train/2"]["track"], bench["train/2"]["direction"]) == ("main", "west")
    see_off(bench, "1", "2")


def test_trains_come_back_round_a_balloon_loop():
    bench = dispatched("balloon.yaml")
    for name in "123":
        bench.train(name, "west")
    see_off(bench, *"123")


@pytest.mark.parametrize("line", ["diamond.yaml", "double-slip.yaml"])
def test_trains_from_all_sides_take_a_crossing_in_turn(line):
    bench = dispatched(line)
    for entry in ("west", "south", "east", "north"):
        bench.train(entry, entry)
    see_off(bench, "west", "south", "east", "north")
    assert [bench[f"train/{each}"]["left_by"] for each in ("west", "south")] == ["main", "other"]


def test_trains_turn_back_at_a_terminal_as_others_and_keep_time():
    bench = dispatched("ladder.yaml")
    for number, depart in ((1, "0:40"), (3, "0:30"), (5, "0:50")):
        bench.train(str(number), "west", stops=[{"at": "stops", "depart": depart, "becomes": str(number + 1)}])
    bench.until("train/5", state="gone", became="6")
    assert len({bench[f"train/{each}"]["track"] for each in "246"}) == 3
    assert set(bench.aspects("T.L*").values()) == {"stop"}
    see_off(bench, *"246")
    assert [bench[f"train/{each}"]["stops"][0]["departed_s"] for each in "426"] == [1800, 2400, 3000]
    assert all(
        bench[f"train/{each}"]["left_s"] - due < 300 for each, due in zip("426", (1800, 2400, 3000), strict=True)
    )


def test_an_engine_is_called_on_to_the_cars_that_it_is_to_pick_up():
    bench = dispatched("ladder.yaml")
    drop = {"at": "T + 1500 ft", "track": "p3", "set_out": "all", "cars_called": "coal"}
    bench.train("2", "west", cars=5, stops=[drop, {"at": "stops", "then": "leave"}])
    see_off(bench, "2")
    bench.train("3", "west", cars=0, stops=[{"pick_up": "coal", "then": "change-ends"}])
    bench.until("signal/T.R2", aspect="restricting")
    see_off(bench, "3")
    assert (bench["train/3"]["cars"], bench["lever/T.2-call-on"]["position"]) == (5, "off")


def test_a_train_is_sent_round_an_oval_lap_after_lap(line_file):
    bench = dispatched(line_file(OVAL))
    bench.train("1", "start")
    for _ in range(4):
        bench.until("train/1", 900, passed="P.R2")
        bench.until("train/1", 900, passed="B")
    bench.train("2", "start", stops=["b", "b", {"at": "b", "then": "leave"}])
    see_off(bench, "2")


def test_a_train_that_a_tower_turns_toward_the_office_is_put_on_the_sheet(line_file):
    bench = dispatched(line_file(FED_BY_A_TOWER))
    bench.set("lever/T.R2", "stop")
    bench.train("1", "west-1")
    bench.wait(60)
    bench.set("lever/T.R2", "slow")
    bench.until("train/1", 900, passed="P.R2")


def test_trains_keep_moving_when_every_block_of_an_oval_has_one(line_file):
    second = OVAL.replace("  b: 9000 ft", "  Q: {kind: interlocking, at: 9000 ft, office: desk}")
    bench = Bench(line_file(second.replace("B: {at: b}", "Q.R2: {at: Q}").replace("cuts:", "cuts:\n  Q.e: Q + 300 ft")))
    bench.set("lever/Q.2", "right")
    bench.press("button/Q.start")
    for name in "12":
        bench.train(name, "start", stops=["C", "A", {"at": "C", "then": "leave"}])
    bench.wait(900)
    assert [bench[f"train/{name}"]["passed"] for name in "12"] == ["C", None]
    bench.set("lever/dispatcher", "auto")
    see_off(bench, *"12")


@pytest.mark.parametrize(
    "orders", [{"stops": [{"at": "Y.R2", "then": "change-ends"}]}, {"stops": [{"at": "2000 ft", "then": "leave"}]}]
)
def test_a_train_that_never_comes_to_a_home_signal_is_accepted_all_the_same(orders):
    bench = dispatched("wye.yaml")
    bench.train("1", "west", **orders)
    bench.train("2", "east")
    bench.train("3", "west")
    see_off(bench, *"123")


def test_a_train_is_taken_from_a_yard_on_to_an_oval_and_goes_round():
    bench = dispatched("oval-with-siding.yaml")
    bench.train("1", "yard")
    for _ in range(3):
        bench.until("train/1", 900, passed="A.R2")
        bench.until("train/1", 900, cleared="B.R2" if bench["switch/A.1"]["position"] == "normal" else "B.R4")


def test_a_train_on_an_oval_is_sent_to_its_stop_and_not_round_again():
    bench = dispatched("oval-with-siding.yaml")
    bench.train("1", "yard", stops=["far", {"at": "B.R4", "then": "change-ends"}])
    see_off(bench, "1", within=1500)


def test_a_train_is_not_lined_into_a_loop_that_is_too_short_for_it():
    bench = dispatched("balloon.yaml")
    bench.train("1", "west", length="6000 ft")
    bench.wait(900)
    assert bench.why("train/1") == ["train/1 is waiting to enter at west: the dispatcher has yet to accept it"]
