"""506-A time code, the office that sends it, and the hotbox analyzer that answers on it."""

from itertools import pairwise

import pytest

from railroad import Bench, live_drill
from wayside.line.load import load_line
from wayside.wire.envelope import to_bytes
from wayside.wire.telegram import pack, unpack
from wayside.wire.time_code import ADDRESSES, TimeCode


@pytest.fixture(scope="module")
def ctc():
    return load_line("ple-ctc")


@pytest.fixture
def bench(ctc):
    bench = Bench(ctc)
    bench.mark = bench.ask("changes")["count"]
    return bench


def codes(bench, line="1"):
    changes = bench.changes(f"code/office.{line}", bench.mark)
    return [(now, reading["steps"].replace(" ", ""), reading["meaning"]) for now, _, reading in changes]


def test_there_are_35_addresses_of_three_long_steps_in_seven():
    assert len(set(ADDRESSES)) == 35
    assert {(len(each), each.count("L")) for each in ADDRESSES} == {(7, 3)}


def test_a_code_has_sixteen_steps_and_survives_the_wire():
    code = TimeCode.make(True, ADDRESSES[-1], [True, False, True], serial=5)
    assert code.steps == "L" + "SSSSLLL" + "LSLSSSS" + "L"
    assert unpack(pack({"w": code})) == {"w": code}
    with pytest.raises(ValueError, match="not a telegram"):
        unpack(to_bytes({"w": code.model_dump() | {"steps": "LS"}}))


def test_one_code_runs_at_a_time_the_office_goes_first_and_the_nearer_address_wins(bench):
    for plant in ("BG", "DF"):
        bench.fault("shunt", f"circuit/{bench.plan.plants[plant].sections[0].name}")
    bench.wait(0.2)
    bench.press("button/PO.start")
    bench.wait(90)
    sent = codes(bench)
    for (began, steps, _), (following, _, _) in pairwise(sent):
        assert following >= began + 350 * steps.count("L") + 120 * steps.count("S")
    parties = list(dict.fromkeys(meaning.partition(",")[0] for _, _, meaning in sent))
    assert parties == ["control to PO", "indication from DF", "indication from PO", "indication from BG"]


def test_each_control_reaches_its_relay_on_its_own_step(bench):
    for lever in ("69", "71", "73"):
        bench.set(f"lever/DF.{lever}", "reverse")
    bench.press("button/DF.start")
    bench.wait(15)
    picked = [now for now, _, reading in bench.changes("relay/DF.7?RWZR", bench.mark) if reading["up"]]
    assert picked[1] - picked[0] == 350


def test_a_station_keeps_its_start_through_a_break(bench):
    bench.fault("line-break", "location/DF")
    bench.fault("shunt", "circuit/DF.R70T")
    bench.wait(30)
    assert not bench["lamp/DF.R70T"]["lit"]
    bench.repair("line-break", "location/DF")
    assert bench.until("lamp/DF.R70T", lit=True) < 10


def test_the_office_repeats_a_control_that_was_not_answered(bench):
    bench.fault("line-break", "location/DF")
    bench.set("lever/DF.69", "reverse")
    bench.press("button/DF.start")
    bench.wait(20)
    bench.repair("line-break", "location/DF")
    assert 20 < bench.until("switch/DF.69", position="reverse") < 60


def test_a_restarted_office_recalls_everything_and_sends_no_control(bench):
    bench.set("lever/DF.70", "right")
    bench.press("button/DF.start")
    bench.wait(60)
    lamps = bench.ask("get", patterns=["lamp/*"])
    bench.fault("kill", "location/office")
    bench.set("lever/PO.61", "reverse")
    bench.wait(30)
    bench.repair("kill", "location/office")
    bench.wait(5)
    assert bench["lamp/BG.lost"]["lit"]
    bench.wait(120)
    assert bench.ask("get", patterns=["lamp/*"]) == lamps
    assert (bench.aspect("DF.R70"), bench["switch/PO.61"]["position"]) == ("clear", "normal")


def test_the_lamps_have_the_articles_colours(bench):
    colours = {"DF.power-off": "red", "DF.70-stop": "red", "DF.69-locked": "red", "DF.70-right": "amber"}
    colours |= {"DF-PO.1-west": "blue", "DF.69-normal": "white", "DF.exit-1-west": "white", "spur-unlocked": "white"}
    assert {name: bench[f"lamp/{name}"]["colour"] for name in colours} == colours


def test_the_pengraph_records_a_signal_and_then_its_train(bench):
    bench.set("lever/QA.2", "right")
    bench.train("1", "QA-main")
    bench.until("train/1", passed="232")
    record = bench.ask("pengraph")["office"]["record"]
    assert [each["position"] for each in record if each["pen"] == "QA.2"][-3:] == ["signal", "occupied", "normal"]


def pass_the_detector(bench, **train):
    bench.set("lever/RP.22", "left")
    bench.press("button/RP.start")
    bench.train("1", "RK-main", type="freight", cars=60, **train)
    bench.until("train/1", state="stopped", passed="371-2E")


@pytest.mark.parametrize(
    ("box", "more", "car", "alarm"),
    [
        ({"car": 1}, {}, 1, "temperature"),
        ({"car": 30, "axle": 4, "degrees": 155}, {}, 30, "differential"),
        ({"car": 9, "degrees": 154}, {}, None, "normal"),
        ({"car": 7}, {"engine_axles": 12}, 8, "temperature"),
    ],
)
def test_the_analyzer_counts_axles_and_compares_their_ends(bench, box, more, car, alarm):
    pass_the_detector(bench, hotboxes=[{"side": "south"} | box], **more)
    bench.set("lever/EG.32", "left")
    bench.press("button/EG.start")
    bench.wait(400)
    assert (bench["readout/EG"]["car"], bench["readout/EG"]["alarm"]) == (car, alarm)


def test_heads_are_chosen_by_the_direction_of_traffic(bench):
    bench.fault("relay-stuck", "relay/EG.L32XFR")
    bench.fault("relay-stuck", "relay/RP.R22XFR")
    bench.set("lever/RP.22", "left")
    bench.train("1", "RK-main", type="freight", cars=20, hotboxes=[{"car": 2, "side": "north"}])
    bench.until("train/1", state="stopped")
    bench.order("1", "authorise")
    bench.until("train/1", passed="371-2E")
    bench.wait(900)
    assert bench["train/1"]["front_ft"] < 36.1 * 5280
    assert bench["readout/EG"]["alarm"] == "normal"


@pytest.mark.parametrize(("kind", "target"), [("line-break", "EG"), ("kill", "office"), ("partition", "office")])
def test_an_alarm_outlasts_whatever_keeps_it_from_the_office(bench, kind, target):
    bench.set("lever/RP.22", "left")
    bench.press("button/RP.start")
    bench.wait(40)
    bench.fault(kind, f"location/{target}")
    pass_the_detector(bench, hotboxes=[{"car": 3, "side": "north"}])
    assert bench["readout/EG"]["alarm"] == "normal"
    bench.repair(kind, f"location/{target}")
    bench.until("readout/EG", within=300, car=3, side="north")
    bench.fault("kill", "location/bus")
    bench.wait(20)
    bench.repair("kill", "location/bus")
    bench.wait(240)
    assert bench["readout/EG"]["car"] == 3


@pytest.mark.slow
def test_a_ctc_drill_passes_as_processes():
    done = live_drill("ple-ctc/clear-a-signal")
    assert done.returncode == 0, done.stdout + done.stderr
