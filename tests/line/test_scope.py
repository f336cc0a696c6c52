"""The scope, mostly on 5T of ple-lighting: fed from signal 1, with signal 5 at its relay end."""

import io
import json
from functools import cache
from itertools import pairwise

import pytest
from typer.testing import CliRunner
from vcd.reader import TokenKind, tokenize

from railroad import Bench
from wayside.cli.render.oscillogram import draw
from wayside.cli.tree import app
from wayside.line.load import load_line
from wayside.line.scope.traces import level_at, traces
from wayside.parsing.errors import BadInputError
from wayside.runtime.capture import capture

plan = cache(load_line)


def take(bench, circuit="5T", seconds=4, then=None):
    """`then` is done one second in."""
    at = bench.line.now() + 1000

    def pause(until):
        bench.line.wait(min(until, bench.line.now() + 100))
        if then and bench.line.now() == at:
            then()

    return capture(bench.ask, pause, f"circuit/{circuit}", seconds * 1000)


def named(taken):
    return {trace["name"]: trace for trace in taken["traces"]}


def pulses(trace):
    edges = trace["edges"][1:]
    return [(rise, fall) for (rise, level), (fall, _) in pairwise(edges) if level]


def overlap(first, second):
    times = [time for time, _ in first["edges"] + second["edges"]]
    return any(level_at(first["edges"], time) and level_at(second["edges"], time) for time in times)


def scope(*arguments):
    return CliRunner().invoke(app, ["scope", *map(str, arguments), "--line", "ple-lighting"], catch_exceptions=False)


def test_it_finds_the_relays_at_both_ends():
    found = Bench(plan("ple-lighting")).ask("probes", address="circuit/5T")
    assert [each["name"] for each in found] == [
        *("code fed", "code arriving", "5TR", "5HR", "5DR", "5-7TRP", "reverse code", "1-3AR", "1-3AP")
    ]


def test_a_circuit_with_no_reverse_code_shows_none():
    assert "reverse code" not in named(take(Bench(plan("ple-lighting")), "7T"))


@pytest.mark.parametrize("line", ["ple-lighting", "nyc-amsterdam", "nyc-weehawken"])
def test_reverse_pulses_fall_wholly_in_off_periods(line):
    bench, seen = Bench(plan(line)), 0
    for circuit in bench.plan.track.circuits:
        fed, *rest = take(bench, circuit, 2)["traces"]
        for trace in rest:
            if (trace["reverse"] or trace["kind"] == "impulse") and pulses(trace):
                seen += 1
                assert not overlap(fed, trace), (circuit, trace["name"])
                assert abs(len(pulses(trace)) - len(pulses(fed))) <= 1
                assert all(62 <= fall - rise <= 81 for rise, fall in pulses(trace))
    assert seen >= 6


def test_a_change_of_code_is_shown_and_reverse_code_keeps_out_of_its_pulses():
    for delay in range(8):
        bench = Bench(plan("ple-lighting"))
        bench.wait(delay / 10)
        shown = named(take(bench, seconds=8, then=lambda bench=bench: bench.fault("shunt", "circuit/1T")))
        assert [words for _, words in shown["code fed"]["states"]] == ["180 code", "75 code"]
        assert [words for _, words in shown["5DR"]["states"]] == ["up", "down"]
        assert len(shown["5HR"]["edges"]) == 1
        assert not overlap(shown["code fed"], shown["reverse code"])


def test_a_shunt_stops_what_arrives_and_each_relay_falls_in_its_own_time():
    bench = Bench(plan("ple-lighting"))
    taken = take(bench, then=lambda: bench.fault("shunt", "circuit/5T"))
    shown, shunted = named(taken), taken["start_ms"] + 1000
    assert len(pulses(shown["code fed"])) >= 11
    assert shown["code arriving"]["states"][-1] == (shunted, "no energy")
    assert shown["5HR"]["edges"][1:] == [(shunted + 1620, 0)]
    assert shown["1-3AP"]["edges"][1:] == [(shunted + 1520, 0)]
    assert "   2.620 s  5HR: down" in draw(taken, 100)


def test_the_relays_of_a_house_that_dies_go_down():
    bench = Bench(plan("ple-lighting"))
    shown = named(take(bench, then=lambda: bench.fault("kill", "location/entrance")))
    assert shown["5TR"]["states"][-1][1] == shown["5HR"]["states"][-1][1] == "down"


def test_a_record_gives_the_same_traces():
    bench = Bench(plan("ple-lighting"))
    before = bench.ask("observe", addresses=["circuit/*", "relay/*"], since=None)
    taken = take(bench, then=lambda: bench.fault("coder-stuck", "circuit/5T"))
    record = [bench.ask("probes", address="circuit/5T"), before["readings"], bench.changes(since=before["count"])]
    assert traces(*json.loads(json.dumps(record)), taken["start_ms"], taken["end_ms"]) == taken["traces"]


def test_the_dump_holds_the_same_edges_as_the_json(tmp_path):
    taken = json.loads(scope("circuit/5T", "--json", "--vcd", tmp_path / "5T.vcd").stdout)
    names, edges, now = {}, {}, 0
    for token in tokenize(io.BytesIO((tmp_path / "5T.vcd").read_bytes())):
        if token.kind is TokenKind.TIMESCALE:
            assert str(token.data) == "1 ms"
        elif token.kind is TokenKind.VAR:
            names[token.data.id_code] = token.data.reference.lstrip("\\").replace("_", " ")
        elif token.kind is TokenKind.CHANGE_TIME:
            now = token.data
        elif token.kind is TokenKind.CHANGE_SCALAR:
            edges.setdefault(names[token.data.id_code], []).append([taken["start_ms"] + now, int(token.data.value)])
    assert now == 4000
    assert edges == {trace["name"]: trace["edges"] for trace in taken["traces"]}


def test_the_drawing_fits_the_terminal_and_blurs_what_it_cannot_resolve():
    bench = Bench(plan("ple-lighting"))
    lines = draw(taken := take(bench, seconds=2), 80)
    assert max(map(len, lines)) <= 80
    assert "▁███" in lines[2]
    assert "▒" not in "".join(lines)
    coarse = next(each for each in draw(take(bench, seconds=6), 80) if "1-3AR" in each)
    assert coarse.count("█") + coarse.count("▒") >= 17
    assert "▒" * 20 in draw(take(bench, seconds=60), 80)[2]
    assert "".join(draw(taken, 80, "ascii")).isascii()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["signal/5"], "goes on a track circuit"),
        (["circuit/55T"], "did you mean circuit/5T"),
        (["circuit/5T", "--for", "0s"], "from 1ms to 10m"),
        (["circuit/5T", "--for", "soon"], "--for: "),
        (["circuit/5T", "--vcd", "no/such/5T.vcd"], "there is no folder"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(BadInputError, match=message):
        scope(*arguments)
