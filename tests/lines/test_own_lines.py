"""Lines that users make: the starters, generated ones, and the mistakes that `check` must name."""

import json
import random
import re
from itertools import combinations

import pytest

from railroad import wayside
from wayside.cli.commands.writing.starting import new
from wayside.commission import PASSED, commission
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.lines import starters
from wayside.parsing.errors import BadInputError
from wayside.trial.soak import Soak


@pytest.mark.parametrize("style", starters())
def test_a_starter_is_short_and_sound_and_passes_its_drill(style, tmp_path):
    new(folder := tmp_path / "010", style)
    plan = load_line(folder / "line.yaml")
    assert (plan.name, inspect(plan)) == ("010", [])
    assert len((folder / "line.yaml").read_text().splitlines()) <= 40
    assert wayside("drill", "run", folder).stdout.startswith("PASS")
    with pytest.raises(BadInputError, match="there already"):
        new(folder, style)


def generated(style, seed):
    chance, line = random.Random(seed), {"format": "1", "name": "generated", "use": style}
    line |= {"speed": f"{chance.choice((30, 40, 50))} mph", "directions": chance.sample(["north", "south"], 2)}
    at = chance.randrange(0, 500_000)
    if style == "coded-track":
        places = [at := at + chance.randrange(4000, 6000) for _ in range(chance.randint(3, 7))]
        tracks = {f"t{n}": {"direction": chance.choice(line["directions"]), "entry": f"e{n}"} for n in range(2)}
        return line | {
            "locations": {f"h{n}": f"{place} ft" for n, place in enumerate(places)},
            "tracks": tracks,
            "signals": {f"{t}-{n}": {"track": t, "at": f"h{n}"} for t in tracks for n in range(1, len(places) - 1)},
        }
    sidings = {}
    for name in "ABC"[: chance.randint(1, 2) + (style == "apb")]:
        start = at + chance.randrange(9000, 25_000)
        sidings[name] = {"from": f"{start} ft", "to": f"{(at := start + chance.randrange(5000, 9000))} ft"}
    return line | {"single_track": {"signalling": style, "sidings": sidings}}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("style", ["coded-track", "apb", "ctc"])
@pytest.mark.slow
def test_a_generated_line_passes_check_commission_and_a_soak(style, seed, line_file):
    plan = load_line(line_file(json.dumps(generated(style, seed))))
    assert inspect(plan) == []
    assert [row for row in commission(plan) if row.result != PASSED] == []
    assert Soak(plan).spell(seed).message == ""


@pytest.mark.parametrize(
    ("style", "right", "wrong", "told"),
    [
        ("coded", "speed:", "sped:", "did you mean speed"),
        ("coded", "22: {track: 2, at: mp2}", "22: {track: 2, at: np2}", "did you mean mp2"),
        ("coded", "31: {", "21: {", "given twice"),
        ("custom", "<s>HR * <s>DR}", "<s>HR * <s>DRR}", "DRR"),
        ("custom", "{heads: green, when: <s>HR * <s>DR}", "{heads: green}", "has no code"),
        ("custom", "stop-and-proceed: red", "restricting: red", "must have either stop"),
        (
            "coded",
            "  2: {direction",
            "  3: {direction: east, from: 6 mi, to: 7 mi}\n  2: {direction",
            "track 3 joins no other",
        ),
        ("ctc", "to: mp 9}", "to: mp 8.1}", "at least 1,500 ft"),
    ],
)
def test_a_mistake_is_named_with_its_line(style, right, wrong, told, line_file):
    text = starters()[style][0].read_text()
    assert right in text
    with pytest.raises(BadInputError, match=re.escape(told)) as caught:
        load_line(line_file(text.replace(right, wrong)))
    assert all(re.match(r".*line\.yaml:\d+: ", each) for each in str(caught.value).splitlines())


MISTAKES = {
    "a misspelt key": ("speed: 60", "sped: 60", "did you mean speed"),
    "no format": ("format: 1\n", "", "'format' is missing"),
    "a misspelt practice": ("use: coded-track", "use: coded-tracks", "did you mean coded-track"),
    "a misspelt type": ("type: freight", "type: frieght", "did you mean freight"),
    "a bad length": ("mp4: 4 mi", "mp4: 4 leagues", "is not a length"),
    "a misspelt name": ("12: {track: 2, at: mp1}", "12: {track: 2, at: np1}", "did you mean mp1"),
    "a repeated key": ("31: {", "21: {", "given twice"),
    "a signal off its track": ("32: {track: 2, at: mp3}", "32: {track: 2, at: 9 mi}", "must stand between"),
    "a stray track": ("\n# The circuit", "  7: {direction: east, from: 6 mi, to: 7 mi}\n# The circuit", "joins no"),
    "a bad time": ('at: "0:01"', 'at: "soon"', "not a time of day"),
    "no such entry": ("enter: west", "enter: yard", "unknown entry 'yard'"),
    "no such relay": ("\ntimetable:", "cuts: {C: {track: 1, at: 0.5 mi, typicals: own}}\ntimetable:", "'CXR'"),
}


@pytest.mark.parametrize("chosen", [*combinations(MISTAKES, 2), tuple(MISTAKES)], ids=lambda x: " and ".join(x[:3]))
def test_every_mistake_is_told_at_once_and_nothing_else_is(chosen, line_file):
    text = starters()["coded"][0].read_text() + "typicals: {own: {relays: {<s>TR: <s>XR}}}\n"
    for name in chosen:
        assert MISTAKES[name][0] in text
        text = text.replace(*MISTAKES[name][:2])
    with pytest.raises(BadInputError) as caught:
        load_line(line_file(text))
    told = str(caught.value).splitlines()
    assert sorted(name for name in chosen for each in told if MISTAKES[name][2] in each) == sorted(chosen)
    assert len(told) == len(chosen)


def test_a_mistake_keeps_its_line_when_an_earlier_step_is_wrong_too(line_file):
    steps = ["wait: a while", "expect: {signal/B3-9: {aspect: clear}}"]
    drill = line_file("format: 1\nname: two\nline: nyc-amsterdam\nsteps:\n" + "".join(f"  - {x}\n" for x in steps))
    assert re.findall(r"yaml:(\d+): ", wayside("drill", "run", drill, status=2).stderr) == ["5", "6"]


def test_a_code_line_takes_35_stations_at_most(line_file):
    sidings = {f"S{n}": {"from": f"mp {3 * n + 1}", "to": f"mp {3 * n + 2}"} for n in range(8)}
    line = {"format": "1", "name": "long", "use": "ctc", "single_track": {"signalling": "ctc", "sidings": sidings}}
    plan = load_line(line_file(json.dumps(line)))
    line["locations"] = {name: {"at": plan.description.locations[name].at, "code_line": "1"} for name in plan.plants}
    with pytest.raises(BadInputError, match=r"line\.yaml:1: .*35"):
        load_line(line_file(json.dumps(line)))
