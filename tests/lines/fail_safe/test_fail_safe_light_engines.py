"""An engine short enough to leave one circuit before the relays of the next have dropped."""

import pytest

from both_practices import BOTH, FIXTURES
from railroad import Bench
from wayside.line.load import load_line
from wayside.lines import FOLDER, bundled_lines


def light_engine(plan, entry):
    bench = Bench(plan, journal=False)
    if plan.offices:
        bench.set("lever/dispatcher", "auto")
    bench.train("E", entry, length="40 ft", dispatched=True)
    bench.until("train/E", state="gone", within=7200)
    return bench.broken_rules


@pytest.mark.parametrize(
    "name",
    [
        *(
            pytest.param(name, marks=[pytest.mark.slow] * (name == "ple-ctc"))
            for name in bundled_lines()
            if name.startswith(("nyc", "ple", "prr-meet"))
        ),
        "coded",
        "ctc",
        "custom",
    ],
)
def test_a_light_engine_flashes_nothing_behind_it(name):
    plan = load_line(bundled_lines().get(name) or FOLDER / f"starters/{name}.line.yaml")
    for entry in list(dict.fromkeys(each.enter for each in plan.description.timetable))[:2]:
        assert not light_engine(plan, entry), entry


@BOTH
@pytest.mark.parametrize(
    ("path", "practice", "house", "entry"),
    [
        (FIXTURES / "lines/junction.yaml", "coded-track", "JN", "west-1"),
        (FIXTURES / "lines/junction.yaml", "interlocking", "e", "west-1"),
        (FOLDER / "starters/ctc.line.yaml", "ctc", "mp6.0", "west"),
    ],
    ids=["an automatic signal", "a home signal", "reversible track"],
)
def test_late_code_from_a_cut_section_clears_nothing_behind_a_light_engine(
    line, released, path, practice, house, entry
):
    bench = Bench(line(path, [practice], released), journal=False)
    if bench.plan.offices:
        bench.set("lever/dispatcher", "auto")
    bench.fault("delay", f"location/{house}", by="2s")
    bench.train("E", entry, length="40 ft")
    bench.until("train/E", state="gone")
    assert bench.broken_rules == ({"false-proceed"} if released else set())


def test_the_monitor_sees_the_flash_of_release_1(line):
    plan = line(FOLDER / "starters/coded.line.yaml", ["coded-track"], released=True, speed="70 mph")
    assert light_engine(plan, "west") == {"aspect-sequence"}
