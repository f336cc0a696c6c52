"""What must hold when telegrams and locations fail, in virtual time."""

import random
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railroad import Bench
from wayside.drill import runner
from wayside.drill.drill import load_drill
from wayside.line.aspects import ASPECTS
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.endpoint import LinkEndpoint
from wayside.runtime.live.lateness import TOLERANCE_MS, Lateness
from wayside.runtime.locations import build
from wayside.wire.post import LEASE_MS, Post
from wayside.wire.telegram import pack

RED = {"stop", "stop-and-proceed"}
RANK = list(ASPECTS).index
HOUSES = ["hoffmans", *(f"bridge-{number}" for number in range(1, 6)), "amsterdam"]
LOCATIONS = [*HOUSES, "carrier-monitor", "field", "bus"]
KEY = b"k" * 32


def shown(bench, pattern="*"):
    return set(bench.aspects(pattern).values())


def count(bench):
    return bench.ask("changes")["count"]


@pytest.mark.parametrize("kind", ["kill", "pause", "partition"])
@pytest.mark.parametrize(("location", "signals"), [("bridge-3", "B3-?"), ("field", "*"), ("bus", "*")])
def test_signals_fall_within_five_seconds_and_clear_after_the_repair(amsterdam, kind, location, signals):
    bench = Bench(amsterdam)
    bench.wait(0.137)
    bench.fault(kind, f"location/{location}")
    bench.wait(5)
    assert shown(bench, signals) <= RED
    bench.wait(2)
    assert shown(bench, "B4-[24]") | shown(bench, "B2-[13]") <= RED
    assert not bench["relay/bridge-4.B4-2HR"]["up"]
    bench.repair(kind, f"location/{location}")
    bench.wait(10)
    assert (shown(bench), bench.broken_rules) == ({"clear"}, set())


@settings(max_examples=8)
@given(order=st.permutations(LOCATIONS), gap=st.sampled_from([0, 0.3, 5]))
def test_locations_may_start_in_any_order(amsterdam, order, gap):
    bench = Bench(amsterdam)
    for name in order:
        bench.fault("kill", f"location/{name}")
    for name in order:
        bench.wait(gap)
        bench.repair("kill", f"location/{name}")
    bench.wait(10)
    assert (shown(bench), bench.broken_rules) == ({"clear"}, set())


@settings(max_examples=20)
@given(
    kind=st.sampled_from(["kill", "pause"]),
    location=st.sampled_from([*HOUSES, "field"]),
    shunted=st.integers(1, 5),
    route=st.sampled_from(["main", "medium", "stop"]),
    absence=st.sampled_from([0, 0.2, 2, 4.4, 9]),
)
def test_a_location_that_returns_is_never_less_restrictive(amsterdam, kind, location, shunted, route, absence):
    bench = Bench(amsterdam)
    bench.set("lever/HF-2", route)
    bench.fault("shunt", f"circuit/B{shunted}-2T")
    bench.wait(20)
    undisturbed, since = bench.aspects(), count(bench)
    bench.fault(kind, f"location/{location}")
    bench.wait(absence)
    bench.repair(kind, f"location/{location}")
    if kind == "kill" and location in HOUSES:
        assert not any(each["up"] for each in bench.ask("get", patterns=[f"relay/{location}.*"]).values())
    bench.wait(20)
    for _, address, reading in bench.changes("signal/*", since):
        assert RANK(reading["aspect"]) >= RANK(undisturbed[address.removeprefix("signal/")]), (address, reading)
    assert (bench.aspects(), bench.broken_rules) == (undisturbed, set())


def test_a_paused_house_does_not_act_on_old_telegrams(amsterdam):
    bench = Bench(amsterdam)
    bench.fault("pause", "location/bridge-3")
    bench.wait(10)
    bench.fault("kill", "location/bus")  # All that waits for the house says Clear, and nothing newer will follow.
    bench.wait(3)
    bench.repair("pause", "location/bridge-3")
    assert bench["location/bridge-3"]["stale"] >= 20
    for _ in range(30):
        assert not bench["relay/bridge-3.B3-2HR"]["up"]
        bench.wait(0.1)


def test_the_field_comes_back_with_its_trains_levers_and_faults(amsterdam):
    bench = Bench(amsterdam)
    bench.train("41", "east-1")
    bench.until("train/41", cleared="B1-1")
    bench.order("41", "hold")
    bench.set("lever/HF-2", "medium")
    bench.fault("broken-rail", "circuit/B3-4T")
    bench.until("train/41", state="stopped")
    bench.wait(20)
    before = bench.ask("get", patterns=["train/*", "signal/*", "lever/*"])
    bench.fault("kill", "location/field")
    bench.wait(7)
    assert not any(each["up"] for each in bench.ask("get", patterns=["relay/*HR"]).values())
    bench.repair("kill", "location/field")
    bench.wait(20)
    assert bench.ask("get", patterns=list(before)) == before


@pytest.mark.slow
def test_a_tenth_lost_causes_no_false_red_in_an_hour_of_traffic(amsterdam):
    def aspects_in_turn(bench):
        seen, since = {name: [aspect] for name, aspect in bench.aspects().items()}, count(bench)
        for _ in range(6):
            bench.wait(600)
            latest = bench.ask("changes", since=since, patterns=["signal/*"])
            assert not latest["missed"]
            since = latest["count"]
            for _, address, reading in latest["changes"]:
                if (aspects := seen[address.removeprefix("signal/")])[-1] != reading["aspect"]:
                    aspects.append(reading["aspect"])
        return seen

    def reds(seen):
        return {name: sum(aspect in RED for aspect in aspects) for name, aspects in seen.items()}

    lossy = Bench(amsterdam, seed=1, timetable=True)
    lossy.fault("loss", "location/bus", rate="10%")
    healthy = reds(aspects_in_turn(Bench(amsterdam, seed=1, timetable=True)))
    assert all(healthy.values())
    assert reds(aspects_in_turn(lossy)) == healthy
    assert {each["lapses"] for each in lossy.ask("status")["locations"]} == {0}
    assert lossy["location/field"]["accepted"] == pytest.approx(0.9 * 8 * 7200, rel=0.03)
    assert not lossy.broken_rules


@pytest.mark.parametrize("percent", [30, 50, 70, 80, 90, 97, 100])
def test_no_rate_of_loss_causes_a_false_proceed(amsterdam, percent):
    bench, chance = Bench(amsterdam, seed=percent, timetable=True), random.Random(percent)
    for _ in range(4):
        circuit = f"circuit/B{chance.randint(1, 5)}-2T"
        bench.fault("loss", "location/bus", rate=f"{percent}%")
        bench.wait(chance.uniform(0, 4))
        bench.fault("broken-rail", circuit)
        bench.wait(20)
        bench.repair("broken-rail", circuit)
        bench.repair("loss", "location/bus")
        bench.wait(10)
    assert not bench.broken_rules


@settings(max_examples=15)
@given(
    kinds=st.sets(
        st.sampled_from(["loss", "delay", "duplicate", "reorder", "corrupt", "replay", "forge", "partition"])
    ),
    direction=st.sampled_from(["in", "out", "both"]),
    seed=st.integers(0, 1000),
)
def test_no_mixture_of_threats_holds_a_signal_clear(amsterdam, kinds, direction, seed):
    bench = Bench(amsterdam, seed)
    milder = {"loss": {"rate": 0.6}, "corrupt": {"rate": 0.4}, "delay": {"by": f"{seed % 4 + 0.4}s"}}
    for kind in sorted(kinds):
        bench.fault(kind, "location/bridge-3", direction=direction, **milder.get(kind, {}))
    bench.wait(seed / 200)
    bench.fault("broken-rail", "circuit/B3-2T")
    bench.wait(amsterdam.reaction_ms / 1000 + 10)
    assert (bench.aspect("B3-2"), bench.broken_rules) == ("stop-and-proceed", set())


def test_the_seed_decides_which_telegrams_suffer(amsterdam):
    def run(seed):
        bench = Bench(amsterdam, seed)
        bench.fault("corrupt", "location/bridge-3", rate="80%")
        bench.wait(40)
        return bench.changes()

    assert run(1) == run(1) != run(2)


def test_status_says_what_was_rejected_and_from_whom(amsterdam):
    bench = Bench(amsterdam)
    bench.fault("forge", "location/field", direction="in", peer="bridge-2")
    bench.wait(2)
    rejections = {each["name"]: each["rejections"] for each in bench.ask("status")["locations"] if each["rejections"]}
    assert rejections == {"field": [{"from": "bridge-2", "reason": "unauthentic", "count": 4}]}


def test_a_flood_of_junk_is_dropped_in_bounded_memory(amsterdam):
    endpoint, chance = LinkEndpoint(build(amsterdam, "bridge-3", 0), KEY, 1, 0), random.Random(0)
    endpoint.start(0, [])
    true = Post("field", KEY, 1).send(0, "bridge-3", pack({}))
    tracemalloc.start()
    try:
        for number in range(2000):
            endpoint.hear(0, chance.randbytes(200))
            endpoint.hear(0, true[: number % len(true)])
            endpoint.hear(0, Post(f"impostor-{number}", b"wrong", 1).send(0, "bridge-3", {}))
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    health = endpoint.answer(0, "health", {})
    assert (health["accepted"], health["rejected"]) == (0, 6000)
    assert held < 50_000
    endpoint.hear(0, true)
    assert endpoint.links["field"].expires == LEASE_MS


def test_lateness_counts_against_the_machine_unless_a_fault_explains_it():
    lateness = Lateness()
    lateness.counts_from = 0
    lateness.out_of_service(1000, ["bridge-3"])
    lateness.out_of_service(9000, [])
    lateness.late("bridge-3", "bridge-3", 8000, 9100)
    assert lateness.worst is None
    lateness.late("bridge-3", "field", TOLERANCE_MS, 20_000)
    assert not lateness.worst["too_far"]
    lateness.late("bridge-4", "bridge-4", 8000, 9100)
    assert lateness.worst["too_far"]


@pytest.mark.parametrize(
    ("expectation", "verdict"),
    [("location/bridge-3: {lapses: 1}", "no-verdict"), ("signal/B3-2: {aspect: stop-and-proceed}", "passed")],
)
def test_a_drill_that_looks_too_late_does_not_blame_the_line(line_file, monkeypatch, expectation, verdict):
    monkeypatch.setattr(EmbeddedLine, "glance", lambda line, until: line.wait(until + 1000))
    steps = f"[{{fault: {{kind: partition, target: location/bridge-3}}}}, {{expect: {{{expectation}}}, within: 5s}}]"
    drill = load_drill(line_file(f"format: 1\nname: Late\nline: nyc-amsterdam\nsteps: {steps}\n"))
    assert runner.run_drill(drill).verdict == verdict
