"""Train-stop inductors, their circuits, and the acknowledging lever.

west-1 ───── A ───── B ───── C ─────   Each inductor is 80 ft before its signal.
"""

import pytest

from railroad import Bench
from wayside.commission import FAILED, PASSED, commission
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError
from wayside.trial.campaign import Campaign

LINE = """\
format: 1
name: stops
use: coded-track
rules: {train_stop: 80 ft}
locations:
  west: 0 ft
  a: {at: +1 mi, signals: A}
  b: {at: +1 mi, signals: B}
  c: {at: +1 mi, signals: C}
  east: +1 mi
tracks:
  1: {direction: east}
"""
CLOSED_AT_APPROACH = """\
practice: {train_stop: lax}
typicals:
  lax: {wires: {inductor/<s>: <shows-clear> + <shows-approach>}}
"""
BY_LEVER = """\
signals: {B: by-lever}
typicals:
  two-relays:
    levers: {G: [on, off], Y: [off, on]}
    relays: {GR: lever/G=on, YR: lever/Y=on}
signal_types:
  by-lever:
    typicals: [coded-signal, always-lit, two-relays]
    aspects:
      stop-and-proceed: {heads: red, sends: 75}
      approach: {heads: yellow, when: YR, sends: 120}
      clear: {heads: green, when: GR, sends: 180}
"""


def windings(bench):
    return [bench[f"inductor/{name}"]["winding"] for name in "ABC"]


def with_a_shunt_beyond_c(line):
    bench = Bench(line)
    bench.fault("shunt", "circuit/CT")
    bench.wait(15)
    return bench


def test_a_line_that_says_nothing_of_their_wiring_has_them_closed_at_clear_alone(line_file):
    assert windings(Bench(line_file(LINE))) == ["closed"] * 3
    bench = with_a_shunt_beyond_c(line_file(LINE))
    assert list(bench.aspects().values()) == ["advance-approach", "approach", "stop-and-proceed"]
    assert windings(bench) == ["open"] * 3


def test_the_derived_circuit_opens_when_a_second_aspect_spoils_the_clear(line_file):
    bench = Bench(line_file(LINE + BY_LEVER))
    assert (bench.aspect("B"), bench["inductor/B"]) == ("clear", {"winding": "closed"})
    bench.set("lever/Y", "on")
    bench.wait(1)
    assert (bench.aspect("B"), bench["inductor/B"]) == ("stop-and-proceed", {"winding": "open"})


def test_the_circuit_and_not_the_aspect_decides_whether_the_brakes_go_on(line_file):
    def penalties_on_passing_b(text):
        bench = with_a_shunt_beyond_c(line_file(text))
        bench.fault("inductor-short", "inductor/A")
        bench.train("9", "west-1", engineman="inattentive")
        bench.until("train/9", passed="B")
        return bench["train/9"]["penalties"]

    assert (penalties_on_passing_b(LINE), penalties_on_passing_b(LINE + CLOSED_AT_APPROACH)) == (1, 0)


def test_a_signal_may_wire_its_own(line_file):
    own = "signals: {B: {typicals: never}}\ntypicals: {never: {wires: {inductor/<s>: 0}}}\n"
    assert windings(Bench(line_file(LINE + own))) == ["closed", "open", "closed"]


def test_a_signal_outside_the_territory_has_no_inductor_to_wire(line_file):
    text = LINE.replace("80 ft}", "80 ft, train_stop_territory: {from: b, to: east}}")
    assert list(Bench(line_file(text)).ask("get", patterns=["inductor/*"])) == ["inductor/B", "inductor/C"]
    with pytest.raises(BadInputError, match=r"\.yaml:14: .*inductor/A"):
        load_line(line_file(text + "signals: {A: {typicals: own}}\ntypicals: {own: {wires: {inductor/<s>: 1}}}\n"))


def test_why_follows_an_open_winding_to_its_cause(line_file):
    bench = with_a_shunt_beyond_c(line_file(LINE))
    said = bench.why("inductor/C")
    assert "open, and must be forestalled" in said[0]
    assert "shunt lies across the rails" in said[-1]
    bench.fault("inductor-short", "inductor/C")
    assert bench.why("inductor/C") == ["inductor/C is closed, and lets engines by: its leads are crossed"]
    bench.fault("inductor-open", "inductor/C")
    assert bench.why("inductor/C") == ["inductor/C is open, and must be forestalled: its winding is broken"]


def test_a_penalty_outlasts_the_lever_and_a_restart_of_the_field_and_names_its_inductor(line_file):
    bench = Bench(line_file(LINE))
    bench.fault("inductor-open", "inductor/A")
    bench.train("9", "west-1")
    bench.until("train/9", penalties=1)
    bench.order("9", "acknowledge")
    bench.fault("kill", "location/field")
    bench.repair("kill", "location/field")
    said = bench.why("train/9")
    assert "the train stop has applied its brakes, at inductor/A" in said[0]
    assert "its winding is broken" in said[1]
    bench.until("train/9", state="stopped")
    assert bench.until("train/9", state="running") == pytest.approx(6, abs=0.01)
    bench.until("train/9", state="gone")
    assert (bench["train/9"]["penalties"], bench.broken_rules) == (1, set())


def test_the_lever_comes_back_by_itself_and_the_journal_says_so(line_file):
    bench = Bench(line_file(LINE.replace("80 ft}", "80 ft, acknowledge_for: 3300ms}")))
    bench.train("9", "west-1")
    bench.wait(1.007)
    pulled_ms = bench.line.now()
    bench.order("9", "acknowledge")
    bench.wait(10)
    down = [(at_ms - pulled_ms, reading["acknowledging"]) for at_ms, _, reading in bench.changes("train/9")]
    assert down[-2:] == [(0, True), (3300, False)]


@pytest.mark.parametrize(
    ("text", "order", "refusal"),
    [
        (LINE.replace("rules: {train_stop: 80 ft}\n", ""), {}, "this line has no train stop"),
        (LINE, {"train_stop": False}, "its train stop is cut out"),
    ],
)
def test_there_is_nothing_to_acknowledge_without_a_train_stop(line_file, text, order, refusal):
    bench = Bench(line_file(text))
    bench.train("9", "west-1", **order)
    with pytest.raises(BadInputError, match=refusal):
        bench.order("9", "acknowledge")


def test_commissioning_finds_an_inductor_that_is_closed_at_approach(line_file):
    def rows(text):
        return {row.test: row for row in commission(load_line(line_file(text))) if row.test.startswith("inductor")}

    assert [row.result for row in rows(LINE).values()] == [PASSED] * 3
    row = rows(LINE + CLOSED_AT_APPROACH)["inductor B"]
    assert (row.result, row.seen) == (FAILED, "closed at approach")


def test_a_campaign_shows_what_each_fault_does():
    campaign = Campaign(load_line("ple-lighting"), timed=False)
    rows = [campaign.attempt({"kind": kind, "target": "inductor/5"}) for kind in ("inductor-open", "inductor-short")]
    assert [(row["side"], row["verdict"], row["rules"]) for row in rows] == [
        ("right", "revealed", []),
        ("wrong", "unsafe", ["overrun"]),
    ]
