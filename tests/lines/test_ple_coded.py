"""The Pittsburgh & Lake Erie at full size."""

from collections import Counter

import pytest

from railroad import Bench
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.lines import bundled_lines
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import DAY_MS, MILE_FT
from wayside.runtime.process.line import ProcessLine
from wayside.runtime.runtime import Settings
from wayside.trial.campaign import Campaign

MAINS = ("1", "2", "3", "4")


@pytest.fixture(scope="module")
def plan():
    return load_line("ple-coded")


def test_it_has_the_articles_dimensions(plan):
    miles = [(plan.track.tracks[name].high_ft - plan.track.tracks[name].low_ft) / MILE_FT for name in MAINS]
    assert (max(miles), sum(miles)) == (pytest.approx(80.2), pytest.approx(246))
    assert len(plan.track.circuits) == 192
    normal = dict.fromkeys(plan.track.switches, "normal")
    blocks = [sum(way.length for way in each.ahead.block(normal)) for each in plan.track.signals.values()]
    assert (min(blocks), max(blocks), sum(blocks) / len(blocks)) == (4400, 9500, pytest.approx(8000, rel=0.02))


@pytest.mark.slow
def test_a_day_brings_every_train_through_with_no_violation(plan):
    report = simulate(plan, DAY_MS)
    assert Counter((train["type"], train["state"]) for train in report["trains"]) == {
        ("passenger", "gone"): 2 * 9 + 5 + 2 + 2 * 7,
        ("freight", "gone"): 40,
    }
    assert (report["violations"], report["overruns"]) == ([], [])


def test_a_train_comes_on_part_way_only_when_none_is_near_and_leaves_where_it_is_told(plan):
    bench = Bench(plan, journal=False)
    bench.train("through", "mckeesport-1")
    bench.until("train/through", passed="mp12.3-1")
    bench.train("local", "pittsburgh-1", leave="mp19.1")
    bench.until("train/local", state="running")
    assert bench["train/through"]["cleared"] == "mp16.7-1"
    bench.until("train/local", state="gone")
    assert bench["train/local"]["passed"] == "mp17.6-1"
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}


def test_a_house_on_battery_draws_more_with_its_lamps_lit():
    def used(lit):
        bench = Bench("ple-lighting")
        bench.fault("power-loss", "supply/ac")
        if lit:
            bench.fault("shunt", "circuit/5T")
        bench.wait(80 * 3600)
        return (100 - bench["supply/exit-battery"]["charge"]) * 10 / 80

    assert (used(False), used(True)) == (pytest.approx(1.25, abs=0.02), pytest.approx(6.25, abs=0.02))


@pytest.mark.slow
def test_it_comes_up_as_processes_and_runs_trains(plan):
    with ProcessLine(plan, Settings(speed=1, timetable=True)) as line:
        line.wait(line.now() + 3000)
        status = line.ask("status")
        assert len({each["pid"] for each in status["locations"] if each["up"]}) == 56
        assert line.ask("get", patterns=["train/34"])["train/34"]["state"] == "running"


def test_color_lights_stand_east_of_pittsburgh_and_west_of_the_b_and_o_junction(plan):
    low_ft, high_ft = (plan.houses[name].line_ft for name in ("pittsburgh", "bo-junction"))
    styles = {(low_ft <= each.line_ft <= high_ft, each.style) for each in plan.track.signals.values()}
    assert styles == {(True, "searchlight"), (False, "color-light")}


def test_only_a_color_light_has_a_lamp_for_each_colour(plan):
    bench = Bench(plan, journal=False)
    with pytest.raises(BadInputError, match="is a searchlight signal"):
        bench.fault("lamp-out", "signal/mp19.1-1", colour="green")
    with pytest.raises(BadInputError, match="no green lamp in head 2"):
        bench.fault("lamp-out", "signal/mp2.9-1", colour="green", head=2)
    bench.fault("lamp-out", "signal/mp2.9-1", colour="yellow")
    bench.fault("lamp-out", "signal/mp4.3-1", colour="green")
    bench.train("151", "mckeesport-1")
    bench.until("train/151", state="stopped")
    assert bench["train/151"]["passed"] == "mp2.9-1"


def test_a_straight_route_keeps_its_name_beside_a_crossover(plan):
    routes = [route.name for route in plan.plants["mp20.5"].routes if route.signal.name == "mp20.5-1"]
    assert routes == ["mp20.5-1", "mp20.5-1-13R"]
    assert "mp20.5-1.HR" in plan.houses["mp20.5"].relays


@pytest.mark.parametrize(
    ("names", "refusal"),
    [("{E4-1X: main}", "unknown route 'E4-1X'"), ("{E4-1N: E4-1R}", "terminal has another route called E4-1R")],
)
def test_a_route_name_must_be_a_routes_and_its_own(line_file, names, refusal):
    text = bundled_lines()["nyc-weehawken"].read_text()
    with pytest.raises(BadInputError, match=rf"\.yaml:\d+: .*{refusal}"):
        load_line(line_file(text.replace("locking: approach,", f"locking: approach, route_names: {names},")))


@pytest.mark.parametrize(("kind", "refusal"), [("cold", "does not feel the cold"), ("battery-shunt", "takes no shunt")])
def test_only_a_battery_that_says_so_takes_a_batterys_faults(kind, refusal):
    with pytest.raises(BadInputError, match=f"supply/ac {refusal}"):
        Bench("ple-lighting").fault(kind, "supply/ac")


@pytest.mark.slow
def test_a_campaign_takes_trains_over_a_crossover_and_past_a_broken_inductor_at_clear(plan):
    campaign = Campaign(plan, timed=False)
    faults = [("relay-open", "relay/mp52.8.31RWZR"), ("inductor-open", "inductor/mp52.8-3")]
    rows = campaign.attempt_all([{"kind": kind, "target": target} for kind, target in faults])
    assert ([row["verdict"] for row in rows], campaign.troubled) == (["revealed", "revealed"], [])
