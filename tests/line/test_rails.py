"""The rails as an electric circuit, and what `check` and `meter` make of it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railroad import Bench, wayside
from wayside.line.format.description import Rails
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.line.track.rails import Defect, Network
from wayside.lines import bundled_lines

LINE = """\
format: 1
name: test
use: coded-track
locations:
  a: 0 ft
  b: {{at: 6000 ft, signals: b}}
  c: {{at: +{length} ft, signals: c}}
  d: +6000 ft
tracks: {{main: {{direction: east}}}}
circuits: {{bT: {{{rails}}}}}
"""


@pytest.fixture
def line(line_file):
    return lambda length=6000, rails="": load_line(line_file(LINE.format(length=length, rails=rails)))


@pytest.mark.parametrize(
    ("length", "ballast", "clear", "shunted"),
    [(6000, 100, 1.3286, 0.2690), (6000, 4, 0.9354, 0.2281), (3000, 0.24, 0.2983, 0.1305)],
)
def test_relay_current_matches_a_20000_section_ladder(line, length, ballast, clear, shunted):
    bench = Bench(line(length))
    bench.fault("wet-ballast", "circuit/bT", ohms=ballast)
    assert bench["circuit/bT"]["amps"] == pytest.approx(clear, rel=0.001)
    bench.fault("shunt", "circuit/bT", at="0 ft")
    assert bench["circuit/bT"]["amps"] == pytest.approx(shunted, rel=0.001)


def ladder(rails, length, ballast, shunt_at, ohms, foreign, sections=1000):
    """Relay current from Kirchhoff's laws alone, one short section after another."""

    def battery(amps):
        volts, step = amps * rails.relay, length / sections / 1000
        for section in range(sections):
            amps += volts / ohms if section == shunt_at else 0
            amps += volts * step / ballast / 2
            volts += (amps * rails.rail - foreign) * step
            amps += volts * step / ballast / 2
        return volts + amps * rails.feed

    return (rails.volts - battery(0)) / (battery(1) - battery(0))


@given(st.floats(500, 10_000), st.floats(0.2, 100), st.integers(0, 999), st.floats(0.01, 10), st.floats(0, 0.2))
def test_any_shunt_and_foreign_current_match_a_ladder(length, ballast, section, ohms, foreign):
    rails = Rails()
    network = Network(rails, length, ballast, (Defect(length * section / 1000, ohms),), foreign)
    expected = ladder(rails, length, ballast, section, ohms, foreign)
    assert network.relay_amps(rails.volts) == pytest.approx(expected, rel=0.001)


def test_the_meter_finds_a_break_and_a_train(line):
    bench = Bench(line())

    def read(field):
        return [point[field] for point in bench.ask("meter", address="circuit/bT")["points"]]

    volts, amps = read("volts"), read("amps")
    assert (volts[0], volts[-1] + amps[-1]) == (pytest.approx(0.3 * amps[0], abs=1e-3), pytest.approx(2, abs=1e-3))
    bench.fault("broken-rail", "circuit/bT", at="2000 ft")
    assert [each > 0.5 for each in read("volts")] == [False, False, True, True, True]
    assert read("volts")[:2] == [0, 0]
    bench.repair("broken-rail", "circuit/bT")
    bench.train("1", "west-main")
    bench.until("train/1", cleared="b")
    assert [each > 1 for each in read("amps")] == [False, True, True, True, True]


@pytest.mark.parametrize(("rails", "aspect"), [("", "stop-and-proceed"), ("reversed: true", "clear")])
def test_only_staggered_polarity_stops_a_false_code(line, rails, aspect):
    plan = line(rails=rails)
    bench = Bench(plan)
    bench.fault("broken-rail", "circuit/bT")
    bench.fault("joint-breakdown", "circuit/bT")
    bench.wait(60)
    assert (bench.aspect("b"), "false-proceed" in bench.broken_rules) == (aspect, bool(rails))
    assert any("same polarity" in each for each in inspect(plan)) == bool(rails)


@pytest.mark.parametrize("name", ["ple-lighting", "nyc-batavia", "nyc-weehawken"])
@pytest.mark.parametrize("kind", ["joint-breakdown", "foreign-current", "wet-ballast"])
def test_right_side_faults_of_the_rails_are_safe_under_traffic(name, kind):
    plan = load_line(name)
    circuits = [each for each in plan.track.circuits.values() if each.rear and each.segments[0].track == "1"]
    assert circuits
    for circuit in circuits:
        bench = Bench(plan, timetable=True, journal=False)
        for lever in (each for each, positions in plan.levers.items() if "medium" in positions):
            bench.set(f"lever/{lever}", "medium")
        bench.wait(30)
        bench.fault(kind, f"circuit/{circuit.name}")
        bench.wait(720)
        assert not bench.broken_rules, circuit.name


def test_a_film_of_sand_defeats_a_low_voltage(line):
    bench = Bench(line(rails="film: 0.4 V"))
    bench.train("1", "west-main")
    bench.until("train/1", state="gone")
    assert "false-proceed" in bench.broken_rules


@pytest.mark.parametrize(
    ("length", "rails", "finding"),
    [
        (14_000, "", "circuit/bT fails wet"),
        (6000, "volts: 4", "circuit/bT does not shunt dry"),
        (6000, "volts: 12, pickup: 3 A", "circuit/bT burns its coder's contacts"),
        (1000, "", "signal/b is too close to c"),
    ],
)
def test_check_reports_what_will_not_work(line, tmp_path, length, rails, finding):
    (found,) = inspect(line(length, rails))
    assert found.startswith(finding)
    if length == 1000:
        assert wayside("check", tmp_path / "line.yaml", status=1).stdout == found + "\n"


@pytest.mark.parametrize("name", bundled_lines())
def test_every_bundled_line_passes_check(name):
    assert inspect(load_line(name)) == []
