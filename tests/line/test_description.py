import re
from copy import deepcopy
from itertools import groupby

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wayside.line.load import load_line, make_plan
from wayside.parsing.document import Document, parse_document
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import MPH

PLAIN = """\
format: 1
name: plain
use: coded-track
locations:
  a: 0 ft
  b: {at: +5,000 ft, signals: B}
  c: {at: mp 2}
tracks:
  1: {direction: east}
"""

#              /-- siding --\
# 1  --- E> --W--------------E-- <W ---X-----------
#                                       \ cut
# 2  ------------------------------------X---------
JUNCTION = """\
format: 1
name: junction
practice: {signal: dwarf}
signal_types:
  dwarf:
    aspects:
      stop: red
      restricting: {heads: yellow, when: lever/go=on}
locations:
  a: 0 ft
  tower:
    at: 5000 ft
    levers: {go: [off, on]}
    relays:
      R: {kind: slow-pickup, coil: lever/go=on * ~R2, pickup: 2s}
      R2: switch/W=normal
    wires: {"switch/W:reverse": R}
  z: 10000 ft
tracks:
  1: {entry: [west-end, east-end]}
  2: {direction: west}
  siding: {from: 2000 ft, to: 4000 ft}
  crossover: {from: 7000 ft, to: 7200 ft}
switches:
  W: {track: 1, at: 2000 ft, to: siding}
  E: {track: 1, at: 4000 ft, to: siding}
  X: {track: 1, at: 7000 ft, to: crossover, speed: 30 mph, other_end: {track: 2, at: 7200 ft, to: crossover}}
signals:
  1E: {at: 1900 ft, track: 1, direction: east, house: tower}
  1W: {at: 4100 ft, track: 1, direction: west}
cuts:
  X: {at: 7100 ft, track: crossover}
  S1: {at: 2200 ft, track: siding}
  S2: {at: 3800 ft, track: siding}
speed_limits:
  - {from: 8000 ft, to: 9000 ft, speed: 20 mph, tracks: 2}
circuits:
  S1T: {ballast: 2 ohms}
timetable:
  - {id: 1, enter: west-end, at: "6:00", every: 1h}
"""

#     /--- out ---->\
#     \<--- back ---/
LOOP = """\
format: 1
name: loop
use: coded-track
locations:
  a: 0 ft
  b: {at: 3000 ft, signals: B-<track>}
  c: 6000 ft
tracks:
  out: {direction: east, continues: back}
  back: {direction: west, continues: out}
"""


def refusal(path):
    with pytest.raises(BadInputError) as caught:
        load_line(path)
    return str(caught.value)


def route(plan, way, *reversed_switches):
    """The tracks that a wheel runs over, and where it leaves the last."""
    switches = dict.fromkeys(plan.track.switches, "normal") | dict.fromkeys(reversed_switches, "reverse")
    tracks = [way.segment.track]
    while following := way.following(switches):
        way = following
        tracks += [way.segment.track] if way.segment.track != tracks[-1] else []
    return tracks, way.line_ft(way.length)


def test_a_short_description_makes_a_signalled_line(line_file):
    plan = load_line(line_file(PLAIN))
    assert {name: each.length for name, each in plan.track.circuits.items()} == {"west-1T": 5000, "BT": 5560}
    assert str(plan.houses["b"].relays["BHR"].coil) == "BTR"


def test_switches_lead_through_a_siding_and_over_a_crossover_both_ways(line_file):
    plan = load_line(line_file(JUNCTION))
    entries = plan.track.entries
    assert set(entries) == {"west-end", "east-end", "east-2"}
    assert route(plan, entries["west-end"]) == (["1"], 10_000)
    assert route(plan, entries["west-end"], "W", "E") == (["1", "siding", "1"], 10_000)
    assert route(plan, entries["east-end"], "W", "E") == (["1", "siding", "1"], 0)
    assert route(plan, entries["west-end"], "X") == (["1", "crossover", "2"], 10_000)
    assert route(plan, entries["east-2"], "X") == (["2", "crossover", "1"], 0)


def test_a_circuit_takes_in_the_turnouts_as_far_as_their_joints(line_file):
    circuits = load_line(line_file(JUNCTION)).track.circuits
    spans = {name: sorted((s.track, s.low_ft, s.high_ft) for s in each.segments) for name, each in circuits.items()}
    assert spans["S1T"] == [("siding", 2200, 3800)]
    in_siding = [span[1:] for span in spans["1ET"] if span[0] == "siding"]
    assert in_siding == [(2000, 2050), (2050, 2200), (3800, 3950), (3950, 4000)]  # Divided at the clearance points.
    assert not any({"1", "2"} <= {track for track, *_ in each} for each in spans.values())
    assert (circuits["S1T"].rails.ballast, circuits["1ET"].rails.ballast) == (2, 4)


def test_signals_on_two_way_track_govern_one_way_each(line_file):
    signals = load_line(line_file(JUNCTION)).track.signals
    assert (signals["1E"].ahead.sense, signals["1W"].ahead.sense) == (1, -1)
    assert signals["1E"].ahead.opposite.signal is None


def test_turnouts_and_speed_limits_slow_only_their_own_rails(line_file):
    tracks = load_line(line_file(JUNCTION)).track.tracks
    speeds = {
        name: [(mph, next(run).low_ft) for mph, run in groupby(track.segments, lambda each: round(each.speed / MPH))]
        for name, track in tracks.items()
    }
    assert {name: [mph for mph, _ in runs] for name, runs in speeds.items()} == {
        "1": [60],
        "2": [60, 20, 60],
        "siding": [15, 60, 15],
        "crossover": [30],
    }
    assert speeds["siding"] == [(15, 2000), (60, 2200), (15, 3800)]


def test_a_loop_has_no_ends_and_its_blocks_run_round_the_turn(line_file):
    plan = load_line(line_file(LOOP))
    assert plan.track.entries == {}
    for name, following in (("B-out", "B-back"), ("B-back", "B-out")):
        block = list(plan.track.signals[name].ahead.block({}))
        assert (sum(way.length for way in block), block[-1].signal.name) == (6000, following)
    assert {name: feed.equation.names for name, feed in plan.houses["c"].feeds.items()} == {
        "circuit/B-outT:feed": ("backTR",),
        "circuit/backT:relay": ("backAR",),
    }


def test_a_line_uses_a_file_beside_it_and_its_own_entries_win(line_file):
    line_file("use: coded-track\nspeed: 40 mph\nrules: {medium: 25 mph, slow: 10 mph}\n", "ours.yaml")
    plan = load_line(line_file(PLAIN.replace("coded-track", "ours.yaml") + "rules: {slow: 12 mph}\n"))
    rules = plan.description.rules
    assert (plan.description.speed, rules.medium, rules.slow) == (40 * MPH, 25 * MPH, 12 * MPH)
    assert make_plan(Document("elsewhere", plan.source)).houses == plan.houses


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("use: coded-track\nspeed: fast\n", "2: speed: 'fast' is not a speed"),
        ("use: coded-track\nformat: 2\n", "2: format: this Wayside reads format 1, not 2"),
        ("use: coded-track\ntimetable: [{id: 1, enter: x, at: '6:00'}]\n", "2: unknown entry 'x'"),
        ("use: ours.yaml\n", "1: more than 32 files are used; does one use itself?"),
        ("", "1: this is not a line description"),
    ],
)
def test_a_mistake_in_a_used_file_is_placed_in_that_file(line_file, text, message):
    ours = line_file(text, "ours.yaml")
    assert refusal(line_file(PLAIN.replace("coded-track", "ours.yaml"))).startswith(f"{ours}:{message}")


DEEP = "(" * 32 + "lever/go=on" + ")" * 32
MISTAKES = [
    (PLAIN, "format: 1", "format: 2", 1, "this Wayside reads format 1, not 2"),
    (PLAIN, "name: plain\n", "", 1, "'name' is missing"),
    (PLAIN, "name: plain", "name: my line", 2, "'my line' cannot be a name"),
    (PLAIN, "name: plain", "name: plain\ndirections: [east, east]", 3, "the two directions must differ"),
    (PLAIN, "name: plain", "name: plain\nrails: {pickup: 0.2 A}", 3, "must drop away at less current than"),
    (PLAIN, "coded-track", "coded-trak", 3, "did you mean coded-track"),
    (PLAIN, "coded-track", "gone.yaml", 3, "gone.yaml: no such file"),
    (PLAIN, "coded-track", "{a: b}", 3, "`use` takes the names of practices, or paths"),
    (PLAIN, "+5,000 ft", "5000", 6, "'5000' is not a length"),
    (PLAIN, "+5,000 ft", "d + 5 ft", 6, "unknown location 'd'"),
    (PLAIN, "signals: B", "signal: B", 6, "unknown key 'signal'; did you mean signals?"),
    (PLAIN, "signals: B", "signals: [B, B2]", 6, "B2 stands in the same place as B"),
    (PLAIN, "  c:", "  field:", 7, "field is one of Wayside's own processes"),
    (PLAIN, "mp 2}", "mp 2, signals: C}", 7, "signal C must stand between the ends of track 1"),
    (PLAIN, "{direction: east}", "[east]", 9, "expected keys and values here"),
    (PLAIN, "east", "north", 9, "unknown direction 'north'"),
    (PLAIN, "east", "east, to: a", 9, "track 1 has no length"),
    (PLAIN, "east", "east, speed: 0 mph", 9, "speed: this must be greater than 0"),
    (PLAIN, "east", "both", 6, "say which direction signal B governs"),
    (LOOP, "continues: out", "continues: outt", 10, "did you mean out?"),
    (LOOP, "continues: out", "continues: back", 10, "needs a free end that trains leave by"),
    (JUNCTION, "signal: dwarf", "signal: dwarv", 29, "did you mean dwarf?"),
    (JUNCTION, "  dwarf:\n", "  dwarf:\n    like: dwarf\n", 6, "is, in the end, like itself"),
    (JUNCTION, "stop: red", "halt: red", 7, "unknown aspect 'halt'"),
    (JUNCTION, "      stop: red\n", "", 5, "must have either stop or stop-and-proceed"),
    (JUNCTION, "heads: yellow", "heads: red", 8, "restricting looks like stop"),
    (JUNCTION, "heads: yellow", "heads: yellow/red", 8, "a different number of heads"),
    (JUNCTION, "when: lever/go=on", "code: 75", 8, "nothing here decodes 75 code"),
    (JUNCTION, "when: lever/go=on", f"when: {DEEP}", 5, "nested 32 deep at most"),
    (JUNCTION, "[off, on]", "[on, on]", 13, "the position 'on' is given twice"),
    (JUNCTION, "slow-pickup", "slow-pikup", 15, "did you mean slow-pickup"),
    (JUNCTION, "slow-pickup", "coder", 15, "a coder needs a rate"),
    (JUNCTION, "slow-pickup", "magnetic-stick", 15, "has a knockdown coil"),
    (JUNCTION, "~R2", "~R3", 15, "unknown relay at tower 'R3'"),
    (JUNCTION, "~R2", "~", 15, "a contact is missing at the end"),
    (JUNCTION, "~R2", "<x>R", 15, "unknown word 'x'"),
    (JUNCTION, "W=normal", "W=norml", 16, "did you mean switch/W=normal"),
    (JUNCTION, "W:reverse", "Q:reverse", 17, "unknown wire 'switch/Q:reverse'"),
    (JUNCTION, "[west-end, east-end]", "[end, end]", 20, "there is already an entry called end"),
    (JUNCTION, "at: 2000 ft", "at: 2100 ft", 25, "track siding does not reach switch W"),
    (JUNCTION, "at: 1900 ft", "at: 2000 ft", 25, "switch W lies at a signal"),
    (JUNCTION, "4100 ft, track: 1,", "4100 ft,", 30, "say which track signal 1W is on"),
    (JUNCTION, "house: tower", "house: towr", 29, "did you mean tower?"),
    (JUNCTION, "tracks: 2", "tracks: 3", 36, "unknown track '3'"),
    (JUNCTION, "to: 9000 ft", "to: 8000 ft", 36, "this speed limit has no length"),
    (JUNCTION, "S1T:", "S9T:", 38, "unknown circuit 'S9T'"),
    (JUNCTION, "enter: west-end", "enter: west-2", 40, "unknown entry 'west-2'"),
    (JUNCTION, "every: 1h", "type: goods", 40, "unknown train type 'goods'"),
]


@pytest.mark.parametrize(("good", "old", "new", "line", "message"), MISTAKES, ids=[each[-1] for each in MISTAKES])
def test_a_mistake_is_told_with_its_file_and_line(line_file, good, old, new, line, message):
    assert good.count(old) == 1
    path = line_file(good.replace(old, new))
    assert re.search(rf"(?m)^{re.escape(str(path))}:{line}: .*{re.escape(message)}", refusal(path))


def test_several_mistakes_are_told_at_once(line_file):
    path = line_file(PLAIN + "speed: fast\nstarts: noon\n")
    assert [each.split(": ")[0] for each in refusal(path).splitlines()] == [f"{path}:10", f"{path}:11"]


def slots(tree):
    """Every place in a tree that holds something, as its container and its key."""
    for key, part in tree.items() if isinstance(tree, dict) else enumerate(tree) if isinstance(tree, list) else ():
        yield tree, key
        yield from slots(part)


ODD = [None, "", "0", "-1 ft", "<track>", "<s>", "~", "a b", "both", "B", "1e999", "mp 1", "<rear>", "<sends>"]


@pytest.fixture(scope="module")
def sources(tmp_path_factory, amsterdam):
    (path := tmp_path_factory.mktemp("loop") / "line.yaml").write_text(LOOP, encoding="utf-8")
    junction = parse_document(JUNCTION, "junction").tree
    return [junction, junction, load_line(path).source, amsterdam.source]


@settings(max_examples=250)
@given(random=st.randoms(use_true_random=True))
def test_a_mutated_description_is_planned_or_refused_with_a_place(sources, random):
    tree = deepcopy(random.choice(sources))
    for _ in range(random.randint(1, 2)):
        everywhere = list(slots(tree))
        holder, key = random.choice(everywhere)
        alike = [deepcopy(other[name]) for other, name in everywhere if name == key]
        other, name = random.choice(everywhere)
        action = random.choice(["drop", "rename", "alike", "alike", "any", "odd"])
        if action == "drop":
            del holder[key]
        elif action == "rename" and isinstance(holder, dict):
            holder[random.choice([str(name), *ODD[1:]])] = holder.pop(key)
        else:
            holder[key] = random.choice({"alike": alike, "any": [deepcopy(other[name]), [], {}]}.get(action, ODD))
    try:
        plan, complaints = make_plan(Document("line.yaml", tree)), []
    except BadInputError as error:
        plan, complaints = None, str(error).removesuffix("\n... and more").splitlines()
    assert plan or complaints
    assert all(re.match(r"line\.yaml:\d+: \S", each) for each in complaints)
