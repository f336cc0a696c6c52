"""The model against the simulator: the same inputs must leave the same relays up."""

import random
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railroad import ROOT, Bench
from sweeps import slow
from wayside.line.load import load_line
from wayside.proof.model.clock import QUICK_MS, ModelClock
from wayside.proof.model.energies import passed, steady
from wayside.proof.model.model import Model
from wayside.proof.model.racks import Surroundings, SymbolicRack
from wayside.proof.model.rest import bring_to_rest
from wayside.proof.model.troubles import Weather
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import FALSE, TRUE
from wayside.proof.solving.runs import compile_step
from wayside.proof.solving.system import System
from wayside.relay.energy import Pulses, back
from wayside.relay.equation import evaluate, parse
from wayside.relay.rack import Rack
from wayside.trial.faults import label

ENERGIES = [False, True, Pulses(75), Pulses(180), back(Pulses(75)), Pulses(120, 0.1, True)]
CIRCUITS = st.recursive(
    st.sampled_from(["A", "B", "C", "~A", "~B", "~C"]),
    lambda parts: st.tuples(parts, st.sampled_from([" * ", " + "]), parts).map(lambda each: f"({''.join(each)})"),
    max_leaves=7,
)


@given(CIRCUITS, st.lists(st.lists(st.sampled_from(ENERGIES), min_size=2, max_size=2), min_size=3, max_size=3))
def test_a_circuit_passes_what_the_rack_would(text, options):
    equation, system = parse(text), System()
    choices = [system.choice(name) for name in equation.names]
    fronts = [
        {first: TRUE} if first == second else {first: choice, second: ~choice}
        for choice, (first, second) in zip(choices, options, strict=False)
    ]
    through = passed(equation, [{energy: bit for energy, bit in each.items() if energy} for each in fronts])
    for row in range(1 << len(choices)):
        on = {choice.variable for place, choice in enumerate(choices) if row >> place & 1}
        real = evaluate(equation.shape, [options[place][each.variable not in on] for place, each in enumerate(choices)])
        assert [energy for energy, bit in through.items() if system.value(bit, {}, on.__contains__)] == [real] * bool(
            real
        )


class Driven:
    """A model that is stepped by hand, with its waits kept to their true times."""

    def __init__(self, system, bits, settings=()):
        self.cone = Cone(system, FALSE, lambda *_: True)
        self.cone.watch(bits)
        self.system, self._step, self.now, self._since = system, compile_step(self.cone), 0, {}
        self._choices = {name: variable for variable, name in system.choices.items()}
        self.up = {each: each.initial or each.name in settings for each in self.cone.latches}

    def step(self, *names):
        on = {self._choices[name] for name in names}
        inputs = [-(each in on) for each in self.cone.inputs]
        before, after = self.up, self._step([-each for each in self.up.values()], inputs)[1]
        self.up = {latch: bool(value & 1) for latch, value in zip(before, after, strict=True)}
        return before != self.up

    def holds(self, bit):
        return self.system.value(bit, {}, lambda each: self.up.get(self.system.latches.get(each), False))

    def settle(self, ahead=False):
        for _ in range(200):
            moved = (ahead and self.step()) or self.step("beat")
            self._note_waits()
            if not moved:
                return
        raise AssertionError("the model buzzes")

    def happen(self, *names):
        self.step("event", *names)
        self._note_waits()
        self.settle()

    def wait(self, ms):
        until = self.now + ms
        while due := {each: at for each, since in self._since.items() if (at := since + each.shape.least_ms) <= until}:
            self.now = min(due.values())
            first = min(due, key=due.get)
            together = [
                each for each, at in due.items() if (at, each.shape.least_ms) == (self.now, first.shape.least_ms)
            ]
            self.happen(*(self.system.choices[trigger] for each in together for trigger in each.triggers))
        self.now = until

    def _note_waits(self):
        known = {}
        leaf = {latch.bit.variable: up for latch, up in self.up.items()}
        running = (
            each
            for latch in self.up
            for each in latch.waits
            if self.system.value(each.running, known, lambda it: leaf.get(it, False))
        )
        self._since = {each: self._since.get(each, self.now) for each in running}


@cache
def at_rest(line):
    plan = load_line(str(ROOT / "shared/wayside/lines/ple-ctc/one-block.yaml") if line == "one-block" else line)
    return plan, bring_to_rest(plan)


def settled(rack, now):
    """Run the quick relays out. None if a slow one moves meanwhile, which the model leaves out."""
    for _ in range(200):
        due = {name: at for name in rack.relays if (at := rack.due(name))}
        action = {name: rack.relays[name].action for name in due}
        slow = {
            name
            for name in due
            if (action[name].release_ms if rack.fronts[name] else action[name].pickup_ms) > QUICK_MS
        }
        if len(slow) == len(due):
            return now
        now = min(due.values())
        if any(due[name] == now for name in slow):
            return None
        rack.advance(now)
    raise AssertionError(f"the rack buzzes: {sorted(due)}")


@pytest.mark.parametrize("line", ["one-block", "prr-meet", *slow(["red-arrow"])])
def test_a_rack_settles_as_the_real_one_does_on_random_inputs(line):
    plan, rest = at_rest(line)
    house = max((each for each in plan.houses.values() if each.traits.works_track), key=lambda each: len(each.relays))
    rack, system, chance = Rack(house.relays.values(), {}), System(), random.Random(1)
    terminals = sorted(rack.fronts.keys() - rack.relays.keys())
    outside = {name: system.latch(name, "", lambda latch: latch.bit, at_rest=False) for name in terminals}
    around = Surroundings("", (), {}, lambda name: steady(outside[name]), lambda _: FALSE)
    symbolic = SymbolicRack(ModelClock(system), house.relays, around)
    model = Driven(system, [bit for name in house.relays for bit in symbolic.front(name).values()])
    latches = [each for each in model.up if each.name in rack.fronts]
    rack.start(0, [name for name in house.relays if rest.fronts[house.name][name] is True])
    rack.energise(0, {name: bool(rest.fronts[house.name][name]) for name in terminals})
    now, compared, moved = settled(rack, 0) or 0, 0, set()
    for _ in range(400):
        if chance.random() < 0.5 and rack.deadline < 1 << 40:
            rack.advance(now := rack.deadline)
        else:
            name = chance.choice(terminals)
            rack.energise(now := now + 1, {name: not rack.fronts[name]})
            if "=" in name and rack.fronts[name]:  # A lever or a switch has only one position.
                others = (each for each in terminals if each != name and each.startswith(name.partition("=")[0] + "="))
                rack.energise(now, dict.fromkeys(others, False))
        before = dict.fromkeys(model.up, False) | {each: bool(rack.fronts[each.name]) for each in latches}
        after = settled(rack, now)
        while after is None:
            rack.advance(now := rack.deadline)
            before, after = None, settled(rack, now)
        now, outcomes = after, []
        for ahead in (False, True) if before else ():
            model.up = before
            model.settle(ahead)
            outcomes.append({each.name for each in latches if model.up[each]})
        if outcomes:
            assert {each.name for each in latches if rack.fronts[each.name]} in outcomes
            compared, moved = compared + 1, moved | {each for each in latches if model.up[each] != before[each]}
    assert compared > 300
    assert len(moved) >= min(len(latches) // 5, 30)


def outage(location, **direction):
    return {"kind": "partition", "target": f"location/{location}", **direction}


TROUBLES = [
    ("nyc-amsterdam", {"kind": "broken-rail", "target": "circuit/B3-2T"}, []),
    ("nyc-amsterdam", {"kind": "coder-stuck", "target": "circuit/B3-2T"}, []),
    ("nyc-amsterdam", {"kind": "switch-open", "target": "switch/HF.1"}, []),
    ("nyc-amsterdam", outage("hoffmans", direction="out"), ["outage of hoffmans", "the outage is outward"]),
    ("nyc-batavia", {"kind": "wire-break", "target": "line/CF-1.main"}, []),
    ("nyc-batavia", {"kind": "power-loss", "target": "supply/ac"}, []),
    ("prr-meet", {"kind": "shunt", "target": "circuit/130T"}, []),
    ("prr-meet", outage("mp13.0", direction="in"), ["outage of mp13.0", "the outage is inward"]),
    ("prr-meet", outage("field", direction="in"), ["outage of field", "the outage is outward"]),
    ("one-block", {"kind": "kill", "target": "location/{plant}"}, ["outage of {plant}", "the outage is a kill"]),
    ("one-block", {"kind": "relay-open", "target": "relay/{plant}.POR"}, []),
]


@pytest.mark.parametrize(
    ("line", "fault", "settings"),
    [*TROUBLES[-1:], *(pytest.param(*each, marks=pytest.mark.slow) for each in TROUBLES[:-1])],
)
def test_a_whole_line_answers_a_trouble_and_its_repair_as_the_simulator_does(line, fault, settings):
    plan, rest = at_rest(line)
    plant = next(iter(plan.plants), "")
    fault = fault | {"target": fault["target"].format(plant=plant)}
    model, bench = Model(plan, rest, Weather.LINK if settings else Weather.FAULT), Bench(plan)
    pictures = {name: model.mast(name).pictures for name in plan.track.signals}
    chosen = [each.format(plant=plant) for each in settings] or [label(fault)]
    driven = Driven(model.system, [bit for each in pictures.values() for bit in each.values()], chosen)
    relays = {each: each.name for each in driven.up if each.name.startswith("relay/") and each.loose}
    relays = {each: name for each, name in relays.items() if not name.endswith((".B", "ZR"))}  # The office sets those.
    seen = []
    for verb, choice in (("fault", "the outage begins"), ("repair", "the outage ends")):
        bench.fault(**fault) if verb == "fault" else bench.repair(fault["kind"], fault["target"])
        driven.happen("mover 1", "mover 2", choice if settings else "the fault comes or goes")
        bench.wait(240)
        driven.wait(240_000)
        for name, signal in plan.track.signals.items():
            shown = next((each for each, bit in pictures[name].items() if driven.holds(bit)), signal.rest)
            assert signal.aspects[shown].name == bench.aspect(name), (verb, name)
        alive = {each: name for each, name in relays.items() if verb == "repair" or fault["kind"] != "kill"}
        assert {name for each, name in alive.items() if driven.up[each]} == {
            name for name in alive.values() if bench[name]["up"]
        }
        seen.append(dict(driven.up))
    assert any(seen[0][each] != seen[1][each] for each in relays)
