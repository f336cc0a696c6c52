"""Commissioning takes routes away from trains, and catches locking that lets go too soon or never."""

import pytest
import yaml

from railroad import ROOT
from wayside.commission import FAILED, NOT_TESTED, PASSED, commission
from wayside.line.load import load_line
from wayside.lines import FOLDER, bundled_practices

RELEASED = ROOT / "tests/fixtures/release-1/practice"

#  w -- S3 ---- S2 -- S1 -- R2 --+-- e      S2 gives the first warning of R2.
#                   branch - R4 /
JUNCTION = """
format: 1
name: short-blocks
speed: 60 mph
practice: {home: home, entering: coded-entering, leaving: coded-leaving}
train_types: {freight: {speed: 60 mph}}
locations:
  w: 0 ft
  s3: 3000 ft
  s2: +7000 ft
  s1: +3000 ft
  JN: {kind: interlocking, at: +3000 ft}
  e: +2 mi
tracks:
  1: {direction: east}
  branch: {direction: east, from: JN - 4000 ft, to: JN + 200 ft}
switches:
  JN.1: {track: 1, at: JN + 200 ft, to: branch, speed: 15 mph}
signals:
  S3: {at: s3, track: 1}
  S2: {at: s2, track: 1}
  S1: {at: s1, track: 1}
  JN.R2: {at: JN, track: 1}
  JN.R4: {at: JN - 200 ft, track: branch}
cuts:
  JN.1e: {at: JN + 600 ft, track: 1}
signal_types:
  home:
    typicals: always-lit
    aspects:
      stop: red/red/red
      slow-clear: {heads: red/red/green, when: <slow-clear>}
      clear: {heads: green/green/red, when: <clear>}
"""

#  w ------ H --+------ e      One lever for the signal and one for the switch.
#                `--- spur
HAND_WRITTEN = """
format: 1
name: by-hand
speed: 20 mph
practice: {signal: home}
locations:
  w: 0 ft
  P:
    kind: interlocking
    circuits: own
    at: 3000 ft
    time: 30s
    levers: {H: [stop, proceed], 1: [normal, reverse]}
    relays:
      TR: circuit/HT:relay
      HR: {kind: slow-pickup, coil: lever/H=proceed * TR * (NR * lever/1=normal + RR * lever/1=reverse)}
      NR: switch/1=normal
      RR: switch/1=reverse
      TER: {kind: time-element, coil: ~HR}
      LR: TER * ~HR * TR
    wires:
      circuit/HT:feed: 1
      switch/1:unlock: LR
      switch/1:normal: LR * ~HR * lever/1=normal
      switch/1:reverse: LR * ~HR * lever/1=reverse
  e: 6000 ft
tracks:
  main: {direction: east}
  spur: {direction: east, from: P + 200 ft}
switches:
  1: {track: main, at: P + 200 ft, to: spur}
signals:
  H: {at: P, track: main}
signal_types:
  home:
    typicals: lit
    aspects:
      stop: red
      approach: {heads: yellow, when: HR}
typicals:
  lit: {wires: {<lamps>: 1}}
"""


def strapped(typical, relay, **changes):
    """The bundled interlocking practice's typical, with one relay altered."""
    form = yaml.load(bundled_practices()["interlocking"].read_text(), yaml.BaseLoader)["typicals"][typical]
    form["relays"][relay] |= changes
    return {typical: form}


@pytest.fixture
def junction(line_file):
    def sheet(locking, use=("coded-track", "interlocking"), typicals=None):
        line = yaml.load(JUNCTION, yaml.BaseLoader) | {"use": list(use), "typicals": typicals or {}}
        line["locations"]["JN"]["locking"] = locking
        rows = commission(load_line(line_file(yaml.dump(line, sort_keys=False))))
        return {row.done.partition(",")[0]: row for row in rows if row.test == f"{locking} locking JN R2"}

    return sheet


EMPTY = "with nothing approaching"


@pytest.mark.parametrize(("locking", "when_empty"), [("approach", "s"), ("time", "3m")])
def test_each_circuit_back_to_the_first_warning_holds_the_route(junction, locking, when_empty):
    rows = junction(locking)
    assert {done: row.result for done, row in rows.items()} == dict.fromkeys(
        ("shunted S1T", "shunted S2T", EMPTY), PASSED
    )
    assert rows["shunted S2T"].seen == "JN.1 freed after 3m"
    assert rows[EMPTY].seen.endswith(when_empty)


def test_the_first_releases_approach_locking_fails_for_it_reached_back_one_block(junction):
    rows = junction("approach", use=[str(RELEASED / f"{name}.yaml") for name in ("coded-track", "interlocking")])
    assert [done for done, row in rows.items() if row.result == FAILED] == ["shunted S2T"]


@pytest.mark.parametrize(
    ("changes", "seen"), [({"pickup": "178s"}, "JN.1 freed after 2m 58s"), ({"coil": "0"}, "JN.1 was never freed")]
)
def test_a_timer_that_runs_short_or_never_runs_fails(junction, changes, seen):
    rows = junction("time", typicals=strapped("home-signal", "<n>TER", **changes))
    assert {(row.result, row.seen) for row in rows.values()} == {(FAILED, seen)}


def test_approach_locking_that_always_runs_its_time_passes(junction):
    rows = junction("approach", typicals=strapped("approach-release", "<n>AER", coil="0"))
    assert {(row.result, row.seen) for row in rows.values()} == {(PASSED, "JN.1 freed after 3m")}


@pytest.mark.parametrize(("pickup", "result"), [("3m", PASSED), ("1m", FAILED)])
def test_a_call_on_against_the_current_of_traffic_must_run_its_time(line_file, pickup, result):
    typicals = strapped("return-to-train", "<p>RTER", pickup=pickup)
    line = {"format": 1, "use": str(FOLDER / "ple-ctc/one-block.yaml"), "typicals": typicals}
    rows = commission(load_line(line_file(yaml.dump(line))))
    assert [row.result for row in rows if "call-on" in row.done] == [result]


@pytest.mark.parametrize(
    ("right", "wrong", "caught"),
    [
        ("", "", {}),
        ("LR: TER * ~HR", "LR: ~HR", {"time locking H": FAILED}),
        ("proceed * TR", "proceed", {"shunt HT": FAILED, "monitor": FAILED}),
        (
            "coil: lever/H=proceed",
            "coil: lever/H=stop * lever/H=proceed",
            {"shunt HT": NOT_TESTED, "monitor": NOT_TESTED},
        ),
    ],
    ids=["sound", "no time locking", "no track relay", "never clears"],
)
def test_a_hand_written_plant_is_worked_by_trying_its_levers(line_file, right, wrong, caught):
    assert right in HAND_WRITTEN
    rows = commission(load_line(line_file(HAND_WRITTEN.replace(right, wrong))))
    assert {row.test: row.result for row in rows if row.result != PASSED} == caught
    assert "shunt HT" in [row.test for row in rows]
