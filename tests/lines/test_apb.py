"""Absolute permissive block, and the crews that work under it."""

import re

import pytest

from railroad import Bench, live_drill, wayside
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.lines import FOLDER, bundled_drills
from wayside.parsing.units import DAY_MS, MILE_FT

PANELS = bundled_drills()["prr-meet/six-panels"]


@pytest.fixture(scope="module")
def meet():
    return load_line("prr-meet")


@pytest.fixture(scope="module")
def stretch():
    return load_line(FOLDER / "prr-meet/one-stretch.yaml")


def test_the_signals_follow_from_the_sidings(meet):
    tenths = (100, 110, 130, 150, 160, 170, 180, 200, 220, 230)
    signals = meet.track.signals
    assert {name: each.line_ft for name, each in signals.items()} == {
        str(number + odd): number * MILE_FT / 10 for number in tenths for odd in (0, 1)
    }
    assert {name for name, each in signals.items() if each.rest == ("horizontal",)} == {"100", "161", "170", "231"}


def test_each_of_the_six_panels_names_every_signal(meet):
    named = [{e.address for e in each if e.field == "aspect"} for each in load_drill(PANELS).expectations.values()]
    assert sum(len(each) == len(meet.track.signals) for each in named) == 6 + 1


def test_the_six_panels_hold_with_the_directions_swapped():
    def mirror(text):
        swaps = {"Y-siding": "Z-siding", "Z-main": "Y-main", "switch/X-east": "switch/X-west"}
        return swaps.get(text) or re.sub(r"\d{3}", lambda number: str(331 - int(number[0])), text)

    drill = load_drill(PANELS)
    for step in drill.script.steps:
        if step.train:
            step.train["enter"] = mirror(step.train["enter"])
    for expectations in drill.expectations.values():
        expectations[:] = [
            each._replace(
                address=mirror(each.address),
                value=mirror(each.value) if each.field in ("passed", "cleared") else each.value,
            )
            for each in expectations
        ]
    assert [str(failure) for failure in run_drill(drill).failures] == []


@pytest.mark.parametrize("kinds", [("passenger", "passenger"), ("freight", "passenger")])
@pytest.mark.slow
def test_opposing_trains_stop_short_at_every_offset_up_to_the_tumble_down(stretch, kinds):
    """The later train is timed to reach its headblock so long after the other, until it finds that it can stop."""
    seconds = {"passenger": 60, "freight": 90}
    for offset in (0, 0.1, 0.2, 0.3, 0.4, 0.6, 1, 3, 8):
        bench = Bench(stretch, journal=False)
        bench.train("A", "Y-main", type=kinds[0])
        bench.wait(seconds[kinds[0]] - seconds[kinds[1]] + offset)
        bench.train("B", "X-main", type=kinds[1])
        bench.wait(2100)
        findings = bench.ask("findings")
        assert bench["train/A"]["passed"] not in (None, "160")
        assert bench["train/B"]["passed"] is not None
        assert (bench["train/A"]["state"], bench["train/B"]["state"], findings["violations"]) == (
            "stopped",
            "stopped",
            [],
        )
        assert [each["trains"] for each in findings["deadlocks"]] == [["A", "B"]]


@pytest.mark.parametrize(("pickup", "flashes"), [("3s", False), ("100ms", True)])
def test_the_slow_pickup_stops_a_light_engine_from_flashing_a_clear(line_file, pickup, flashes):
    typical = f"{{<s>TR: <ahead>, <s>HPR: {{kind: slow-pickup, pickup: {pickup}, release: 2s, coil: <s>HR}}}}"
    bench = Bench(
        line_file(f"format: 1\nuse: {FOLDER / 'prr-meet/line.yaml'}\ntypicals: {{apb-signal: {{relays: {typical}}}}}")
    )
    bench.train("A", "Y-main", length="60 ft")
    bench.until("train/A", passed="110")
    mark = bench.ask("changes")["count"]
    bench.wait(30)
    assert ("clear" in [each["aspect"] for _, _, each in bench.changes("signal/100", mark)]) == flashes


def test_two_trains_at_their_tripping_points_together_both_get_stop(meet):
    bench = Bench(meet)
    for circuit in ("161T", "170T"):
        bench.fault("shunt", f"circuit/{circuit}")
    bench.wait(10)
    assert (bench.aspect("160"), bench.aspect("171")) == ("stop-and-proceed", "stop-and-proceed")


def test_permission_is_refused_while_an_opposing_train_is_beyond_the_headblock(meet):
    bench = Bench(meet)
    bench.train("B", "Z-main")
    bench.until("train/B", cleared="161")
    bench.order("B", "hold")
    bench.train("A", "Y-main")
    bench.wait(1800)
    assert (bench["train/A"]["state"], bench["train/A"]["passed"]) == ("stopped", None)
    assert "headblock 100 is at Stop, with a train beyond it" in bench.why("train/A")[0]


def test_a_train_comes_out_of_the_siding_at_the_end_of_the_line(meet):
    bench = Bench(meet)
    bench.train("A", "Y-siding")
    bench.until("switch/Y-east", position="reverse")
    bench.until("train/A", state="gone")
    assert (bench["switch/Y-east"]["position"], bench.broken_rules) == ("normal", set())


def test_a_meet_goes_on_after_the_field_restarts(meet):
    bench = Bench(meet)
    bench.train("A", "Y-main", type="freight")
    bench.train("B", "Z-main", take="X")
    bench.until("train/B", track="X")
    bench.fault("kill", "location/field")
    bench.wait(20)
    bench.repair("kill", "location/field")
    bench.wait(7200)
    assert [bench[f"train/{name}"]["state"] for name in "AB"] == ["gone", "gone"]
    assert not bench.broken_rules


def test_a_deadlock_is_reported_with_its_trains(line_file):
    trains = "[{id: A, enter: Y-main, at: '6:00', dispatched: no}, {id: B, enter: Z-main, at: '6:00', dispatched: no}]"
    path = line_file(f"format: 1\nuse: {FOLDER / 'prr-meet/line.yaml'}\ntimetable: {trains}")
    assert "trains A and B stand waiting for one another" in wayside("simulate", path, "--for", "1h", status=1).stdout


@pytest.mark.parametrize(
    ("name", "miles", "trains"), [("xenia-foster", 36.6, 34), ("xenia-dayton", 15.4, 24), ("new-paris", 34.0, 24)]
)
@pytest.mark.slow
def test_a_day_on_each_district(name, miles, trains):
    plan = load_line(f"prr-{name}")
    assert plan.track.tracks["main"].high_ft == pytest.approx(miles * MILE_FT)
    report = simulate(plan, DAY_MS, seed=1)
    assert [train["state"] for train in report["trains"]] == ["gone"] * trains
    assert report["violations"] + report["overruns"] + report["deadlocks"] == []


@pytest.mark.slow
def test_an_apb_drill_passes_as_processes():
    done = live_drill("prr-meet/open-switch")
    assert done.returncode == 0, done.stdout + done.stderr
