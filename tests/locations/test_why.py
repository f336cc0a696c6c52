"""`why` on circuits that remember: stick relays, and rings of relays in one house and across two."""

import re
import sqlite3
from contextlib import closing

import pytest

from railroad import Bench
from wayside.line.load import load_line
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.playback import Playback
from wayside.runtime.runtime import Settings
from why_audit import Audit

LINE = """
format: 1
name: rings
starts: "6:00"
supplies:
  first: {when: supply/second}
  second: {when: supply/first}
  third: {when: lever/left=on * ~supply/fourth}
  fourth: {when: lever/right=on * ~supply/third}
locations:
  west:
    at: 0 ft
    levers: {hold: ["on", "off"], left: ["off", "on"], right: ["off", "on"]}
    buttons: [pick, knock, late]
    relays:
      PBR: button/pick
      HOLD: lever/hold=on
      SR: HOLD * (SR + PBR)
      MSR: {kind: magnetic-stick, coil: PBR, knockdown: button/knock}
      AR: HOLD * (APR + PBR)
      APR: AR
      LR: lever/left=on * ~RR
      RR: lever/right=on * ~LR
      TER: {kind: time-element, coil: lever/left=on * ~TSR, pickup: 30s}
      TSR: HOLD * (TSR + TER)
      WR: line/back + button/late
      VR: line/echo * line/other
      L1: L5 + PBR
      L2: L1
      L3: L2
      L4: L3
      L5: L4 * HOLD
    wires: {line/out: WR, line/call: VR}
  east:
    at: 5000 ft
    levers: {other: ["off", "on"]}
    buttons: [far]
    relays: {ER: line/out + button/far, CR: line/call}
    wires: {line/back: ER, line/echo: CR, line/other: lever/other=on}
tracks: {main: {}}
"""


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    path = tmp_path_factory.mktemp("rings") / "line.yaml"
    path.write_text(LINE)
    return load_line(path)


@pytest.fixture
def bench(plan):
    bench = Bench(plan)
    bench.audit = Audit(bench)
    return bench


def at(bench, seconds):
    bench.wait(seconds - bench.now)
    return bench


def why(bench, address):
    """The answer, once audited, less the name of the house that has most of the relays."""
    lines = bench.audit.check(address if "/" in address else f"relay/west.{address}")
    return [line.removeprefix("west: ") for line in lines]


def test_a_stick_relay_tells_what_picked_it_up_and_what_holds_it(bench):
    at(bench, 60).press("button/pick")
    assert why(at(bench, 600), "SR") == [
        "SR is up: it picked up at 6:01:00, when PBR picked up",
        "that goes back to 6:01:00, when button/pick was pressed",
        "it holds itself up through its own contact while HOLD is up",
        "lever/hold stands at on",
    ]


def test_a_stick_relay_tells_what_dropped_it_though_that_has_passed(bench):
    at(bench, 60).press("button/pick")
    at(bench, 120).set("lever/hold", "off")
    at(bench, 130).set("lever/hold", "on")
    assert why(at(bench, 600), "SR") == [
        "SR is down: it dropped at 6:02:00, when HOLD dropped",
        "that goes back to 6:02:00, when lever/hold was moved from on",
        "it cannot pick up while PBR is down",
        "button/pick is released",
    ]


def test_a_break_too_short_to_drop_a_relay_is_not_its_last_move(bench):
    at(bench, 60).press("button/pick")
    at(bench, 120).fault("relay-open", "relay/west.SR")
    bench.wait(0.05)
    bench.repair("relay-open", "relay/west.SR")
    assert why(at(bench, 130), "SR")[0] == "SR is up: it picked up at 6:01:00, when PBR picked up"


def test_a_magnetic_stick_relay_tells_what_last_drove_it(bench):
    at(bench, 60).press("button/pick")
    assert why(at(bench, 100), "MSR")[::2] == [
        "MSR is up: it picked up at 6:01:00, when PBR picked up",
        "it is a magnetic stick relay, and stays up until it is knocked down",
    ]
    bench.press("button/knock")
    assert why(at(bench, 100.15), "MSR")[1] == "its knockdown coil holds it down while button/knock is pressed"
    assert why(at(bench, 200), "MSR")[:2] == [
        "MSR is down: it dropped at 6:01:40, when button/knock was pressed",
        "it cannot pick up while PBR is down",
    ]


def test_a_timer_is_followed_back_to_what_started_it(bench):
    at(bench, 60).set("lever/left", "on")
    assert why(at(bench, 80), "TSR")[-1] == "TER is down, and will pick up in 10s because lever/left is at on"
    assert why(at(bench, 100), "TSR")[:2] == [
        "TSR is up: it picked up at 6:01:30, when TER picked up",
        "that goes back to 6:01:00, when lever/left was moved to on",
    ]


def test_a_relay_that_is_held_through_its_repeater_is_a_stick(bench):
    at(bench, 60).press("button/pick")
    assert why(at(bench, 100), "AR")[:3] == [
        "AR is up: it picked up at 6:01:00, when PBR picked up",
        "that goes back to 6:01:00, when button/pick was pressed",
        "it holds itself up through APR while HOLD is up",
    ]
    assert "this closes a ring with APR: each holds the other as it is" in why(bench, "APR")


@pytest.mark.parametrize("relay", ["L1", "L2", "L3", "L4", "L5"])
def test_any_relay_of_a_long_ring_tells_its_past(bench, relay):
    at(bench, 60).press("button/pick")
    assert why(at(bench, 100), relay)[0].startswith(f"{relay} is up: it picked up at 6:01:00")
    bench.set("lever/hold", "off")
    assert why(at(bench, 200), relay)[0].startswith(f"{relay} is down: it dropped at 6:01:40")


def test_of_two_relays_that_lock_each_other_out_it_tells_which_came_first(bench):
    at(bench, 60).set("lever/left", "on")
    at(bench, 70).set("lever/right", "on")
    assert why(at(bench, 80), "RR")[1:4] == [
        "it cannot pick up while LR is up",
        "LR is up: it picked up at 6:01:00, when lever/left was moved to on",
        "this closes a ring with RR: each holds the other as it is",
    ]
    assert why(bench, "LR")[1] == "it holds itself up by keeping RR down while lever/left is at on"


def test_a_ring_through_two_houses_tells_where_it_began(bench):
    at(bench, 60).press("button/far")
    assert why(at(bench, 100), "WR") == [
        "WR is up because line/back brings steady energy",
        "WR picked up at 6:01:00, when line/back began to bring steady energy",
        "line/back carries steady energy",
        "east: feeds steady energy because ER is up",
        "east: ER is up because line/out brings steady energy",
        "east: ER picked up at 6:01:00, when button/far was pressed",
        "line/out carries steady energy",
        "feeds steady energy",
        "this closes a ring with WR: each holds the other as it is",
    ]
    assert why(bench, "line/out")[-2:] == [
        "east: ER is up: it picked up at 6:01:00, when button/far was pressed",
        "east: this closes a ring with line/out: each holds the other as it is",
    ]


def test_a_cause_outside_a_ring_is_given_sooner_than_the_ring(bench):
    assert why(bench, "VR")[-1] == "lever/other stands at off"


def test_a_ring_in_the_field_is_named_and_ends_the_answer(bench):
    assert bench.why("supply/first")[-1] == "this closes a ring with supply/first: each holds the other as it is"


def test_a_supply_that_is_kept_out_is_no_reason_for_the_one_that_keeps_it_out(bench):
    at(bench, 60).set("lever/left", "on")
    at(bench, 70).set("lever/right", "on")
    assert why(at(bench, 80), "supply/fourth")[1] == "supply/third is live: lever/left is at on"


def test_a_house_that_has_started_again_claims_no_memory_of_before(bench):
    at(bench, 60).press("button/pick")
    at(bench, 113).audit.restart("west")
    for relay in ("SR", "MSR"):
        assert (
            why(at(bench, 200), relay)[0] == f"{relay} is down: it has not been up since the house started, at 6:02:00"
        )


def test_a_lost_link_is_not_blamed_on_the_wires(bench):
    at(bench, 60).press("button/pick")
    at(bench, 120).fault("partition", "location/west")
    at(bench, 130).repair("partition", "location/west")
    assert why(at(bench, 140), "SR")[1] == "that goes back to 6:02:04, when the house stopped hearing the field"


def test_what_a_house_finds_when_it_starts_is_not_told_as_a_change(bench):
    bench.set("lever/left", "on")
    at(bench, 113).audit.restart("west")
    assert why(at(bench, 200), "TSR")[1] == "that goes back to 6:02:00, when the house began to hear the field"


def test_a_fault_that_has_been_repaired_is_still_what_picked_a_relay_up(bench):
    at(bench, 60).fault("relay-stuck", "relay/west.SR")
    at(bench, 70).repair("relay-stuck", "relay/west.SR")
    assert why(at(bench, 80), "SR")[0] == "SR is up: it picked up at 6:01:00, when a fault took hold of it"


def test_a_time_more_than_a_day_ago_has_its_day(bench):
    at(bench, 19 * 3600).press("button/pick")
    assert "at 1:00:00, when" in at(bench, 42 * 3600).why("relay/west.SR")[0]
    assert "at 1:00:00 on day 2, when" in at(bench, 44 * 3600).why("relay/west.SR")[0]


def test_a_replay_keeps_to_the_clock_of_its_record(plan, tmp_path):
    """A live line may take longer to settle than the run that is made to explain it."""
    with EmbeddedLine(plan, Settings(record=str(tmp_path / "run.db"))) as line:
        line.wait(60_000)
        line.ask("press", address="button/pick")
        line.wait(100_000)
    with closing(sqlite3.connect(tmp_path / "run.db")) as record, record:
        record.execute("UPDATE run SET opened_ms = opened_ms + 20000")
    assert "picked up at 6:01:00" in Playback(tmp_path / "run.db").why_at(90_000, "relay/west.SR").lines[0]


def test_the_wire_of_a_code_line_has_an_answer():
    bench = Bench("ple-ctc")
    wire = next(each for each in bench.plan.fed_by if each.startswith("line/") and "spare" in each)
    assert bench.why(wire)[-1].endswith("its code equipment feeds that wire, and no relay does")


@pytest.mark.parametrize(
    ("true", "false", "complaint"),
    [
        ("while HOLD is up", "while SR is up", "a reason for itself"),
        ("while HOLD is up", "while HOLD is down", "HOLD is not down"),
        ("while HOLD is up", "while AR is up", "not in the circuit"),
        ("while HOLD is up", "because HOLD is up because B is up", "two causes"),
        ("picked up at 6:01:00", "picked up at 6:01:01", "last picked up at 6:01:00"),
        ("when PBR picked up", "when HOLD picked up", "HOLD picked up?"),
        ("back to 6:01:00", "back to 6:00:30", "was pressed?"),
        (": it picked up at 6:01:00, when PBR picked up", "", "is not told"),
        ("lever/hold stands at on", "west: SR is up", "SR recurs"),
    ],
)
def test_the_audit_refuses_a_false_or_circular_answer(bench, true, false, complaint):
    at(bench, 60).press("button/pick")
    lines = [line.replace(true, false) for line in at(bench, 100).why("relay/west.SR")]
    with pytest.raises(AssertionError, match=re.escape(complaint)):
        bench.audit.check_lines("relay/west.SR", lines)
