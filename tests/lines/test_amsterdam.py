"""The line at work: aspects, power, and what `why` says of them."""

import pytest

from railroad import Bench
from wayside.drill.simulation import simulate
from wayside.parsing.errors import BadInputError

DARK = {"aspect": "stop-and-proceed", "lit": False, "heads": ["red", "red"], "lamps_out": []}


@pytest.fixture
def bench(amsterdam):
    return Bench(amsterdam)


@pytest.mark.parametrize(
    ("lever", "aspects"),
    [
        ("main", ["clear", "clear", "clear", "clear"]),
        ("medium", ["medium-clear", "approach-medium", "advance-approach-medium", "clear"]),
        ("stop", ["stop", "approach", "advance-approach", "clear"]),
    ],
)
def test_the_approach_to_hoffmans(bench, lever, aspects):
    bench.set("lever/HF-2", lever)
    bench.wait(20)
    assert [bench.aspect(name) for name in ("HF-2", "B1-2", "B2-2", "B3-2")] == aspects


def test_a_cut_section_repeats_code(bench):
    bench.fault("shunt", "circuit/B5-2T")
    bench.wait(10)
    assert [bench[f"circuit/{name}"]["code"] for name in ("AM-2T", "west-2T")] == [75, 75]


@pytest.mark.slow
def test_no_single_open_relay_is_unsafe(amsterdam):
    for address in Bench(amsterdam).ask("get", patterns=["relay/bridge-[12].*-2*", "relay/bridge-2.*CT"]):
        bench = Bench(amsterdam, journal=False)
        bench.fault("relay-open", address)
        bench.set("lever/HF-2", "medium")
        bench.train("1", "west-2")
        bench.wait(1800)
        assert (bench["train/1"]["state"], bench.broken_rules) == ("gone", set()), address


@pytest.mark.parametrize("source", ["commercial", "dynamotor", "engine"])
def test_the_towerman_can_feed_a_dead_line_from_hoffmans(bench, source):
    for supply in ("commercial", "dynamotor"):
        bench.fault("power-loss", f"supply/amsterdam-{supply}")
    bench.train("1", "east-1")
    bench.order("1", "hold")
    bench.wait(10)
    assert all(each == DARK for each in bench.ask("get", patterns=["signal/B*"]).values())
    assert bench["bell/HF.power"]["ringing"]
    bench.set("lever/HF.feed", source)
    bench.wait(45)
    assert bench["signal/B1-1"]["lit"]
    assert set(bench.aspects().values()) == {"clear"}
    assert not bench["lamp/HF.power"]["lit"]


def test_the_bell_rings_again_at_the_next_failure(bench):
    for strokes in (1, 2):
        bench.fault("power-loss", "supply/amsterdam-commercial")
        bench.until("bell/HF.power", within=5, ringing=True, strokes=strokes)
        bench.press("button/HF.acknowledge")
        bench.until("bell/HF.power", within=5, ringing=False)
        bench.repair("power-loss", "supply/amsterdam-commercial")
        bench.wait(5)


def test_the_battery_runs_down_and_charges_again(bench):
    bench.fault("power-loss", "supply/amsterdam-commercial")
    bench.wait(3600)
    assert bench["supply/amsterdam-dynamotor"] == {"live": True, "charge": 75}
    bench.repair("power-loss", "supply/amsterdam-commercial")
    bench.wait(3600)
    assert bench["supply/amsterdam-dynamotor"] == {"live": False, "charge": 85}


def test_a_lever_stays_where_it_was_put_when_its_house_restarts(bench):
    bench.set("lever/HF-2", "stop")
    bench.fault("kill", "location/hoffmans")
    bench.repair("kill", "location/hoffmans")
    bench.wait(20)
    assert (bench.aspect("HF-2"), bench.aspect("HF-4")) == ("stop", "clear")


@pytest.mark.parametrize(
    ("kind", "target", "cause"),
    [
        ("broken-rail", "circuit/B3-2T", "broken rail"),
        ("shunt", "circuit/B3-2T", "shunt lies across"),
        ("coder-stuck", "circuit/B3-2T", "coder is stuck"),
        ("relay-open", "relay/bridge-3.B3-2TR", "B3-2TR is down: its coil is open"),
        ("relay-open", "relay/bridge-2.180CT", "180CT is down: its coil is open"),
        ("relay-stuck", "relay/bridge-2.180CT", "180CT is up: it is stuck"),
        ("kill", "location/bridge-2", "location/bridge-2 is down"),
        ("power-loss", "supply/550-volt-line", "supply/550-volt-line is dead: it has failed"),
    ],
)
def test_why_leads_to_the_cause_in_a_few_lines(bench, kind, target, cause):
    bench.fault(kind, target)
    bench.wait(20)
    lines = bench.why("signal/B4-2")
    assert cause in lines[-1], lines
    assert len(lines) <= 9


def test_why_explains_the_route_that_is_lined_and_the_bell(bench):
    bench.fault("shunt", "circuit/HF-2T")
    bench.fault("power-loss", "supply/amsterdam-commercial")
    bench.wait(10)
    assert "shunt" in bench.why("signal/HF-2")[-1]
    assert "amsterdam-commercial is dead" in bench.why("bell/HF.power")[-1]


def test_why_finds_a_train_beyond_a_cut_section(bench):
    bench.train("41", "east-1")
    bench.until("circuit/AM-1T", occupied=True)
    bench.until("circuit/B5-1T", occupied=False)
    assert "train 41 shunts the rails" in bench.why("signal/B5-1")[-1]


def test_why_answers_for_every_address(bench):
    bench.train("1", "west-2")
    for supply in ("commercial", "dynamotor"):
        assert all(bench.why(address) for address in bench.ask("addresses"))
        bench.fault("power-loss", f"supply/amsterdam-{supply}")
        bench.wait(10)
    assert "amsterdam-commercial is dead: it has failed" in bench.why("signal/B1-1")[-1]


def test_get_shows_one_rack_and_offers_the_nearest_name(bench):
    rack = bench.ask("get", patterns=["relay/bridge-3.*"])
    assert rack["relay/bridge-3.B3-2HR"]["up"]
    assert all(address.startswith("relay/bridge-3.") for address in rack)
    with pytest.raises(BadInputError, match="did you mean signal/B3-2"):
        bench["B3-2"]


def test_the_timetable_runs_with_no_violation(amsterdam):
    report = simulate(amsterdam, 3 * 3_600_000, seed=7)
    assert sum(train["left_s"] is not None for train in report["trains"]) > 30
    assert all(train["left_s"] or train["entered_s"] > 2.7 * 3600 for train in report["trains"])
    assert (report["violations"], report["overruns"]) == ([], [])
