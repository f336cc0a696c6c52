"""The solver's parts, on systems small enough to see through."""

import math
import random
import time

import pytest

from wayside.parsing.errors import NoVerdictError
from wayside.proof.model.clock import ModelClock
from wayside.proof.solving.aiger import write_aiger
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.engine import Engine, OutOfTimeError
from wayside.proof.solving.logic import FALSE, TRUE, all_of
from wayside.proof.solving.orderings import Chain, Ordering, Rounds, enforce
from wayside.proof.solving.runs import ModelRun, Player, compile_step
from wayside.proof.solving.system import System


@pytest.fixture
def solve(tmp_path):
    engine = Engine(tmp_path)
    yield lambda aiger, seconds=60: engine.check(aiger, time.monotonic() + seconds)
    engine.close()


def everything(system, bad):
    return Cone(system, bad, lambda *_: True)


def counter(system, digits):
    bits, carry = [], system.event
    for place in range(digits):
        bits.append(system.latch(f"digit {place}", "", lambda latch, carry=carry: latch.bit ^ carry, at_rest=False))
        carry &= bits[-1]
    return bits


def test_a_run_that_the_solver_finds_can_be_played(solve):
    system = System()
    cone = everything(system, all_of(counter(system, 4)))
    states, broken = Player(cone).states(ModelRun.from_inputs(cone, (), solve(write_aiger(cone))))
    assert broken
    assert sum(each.holds(system.event) for each in states[:-1]) == 15


def test_a_latch_that_is_left_free_or_starts_loose_can_break_what_is_otherwise_proved(solve):
    system = System()
    held = system.latch("held", "", lambda latch: latch.bit, at_rest=True)
    cone = everything(system, ~held)
    assert solve(write_aiger(cone)) is None
    assert solve(write_aiger(cone, cone.latches))
    assert solve(write_aiger(Cone(system, ~held, lambda *_: False)))


def test_only_one_setting_of_a_group_is_on(solve):
    system = System()
    first, second, apart = (
        system.setting("1", "", "group"),
        system.setting("2", "", "group"),
        system.setting("3", "", "own"),
    )
    assert solve(write_aiger(everything(system, first & second))) is None
    assert solve(write_aiger(everything(system, first & apart)))


@pytest.mark.parametrize(("bad", "reached"), [(TRUE, True), (FALSE, False)])
def test_a_model_with_nothing_in_it(solve, bad, reached):
    assert bool(solve(write_aiger(everything(System(), bad)))) is reached


def test_a_file_that_is_refused_does_not_inherit_the_last_proof(solve):
    assert solve(write_aiger(everything(System(), FALSE))) is None
    with pytest.raises(NoVerdictError, match="solver"):
        solve(b"not a model")


def test_the_solver_is_stopped_at_its_deadline_and_starts_again(solve):
    system = System()
    with pytest.raises(OutOfTimeError):
        solve(write_aiger(everything(system, all_of(counter(system, 40)))), 0.2)
    assert solve(write_aiger(everything(system, FALSE))) is None


class Timers:
    """Waits that run while their switches are on, the third also while the first has ended. Their times are kept."""

    TIMES = (900, 1000, 1100, 1300, 3400, 5000)

    def __init__(self):
        self.system = system = System()
        clock, self.on, self.ended = ModelClock(system), [], []
        for number, ms in enumerate(self.TIMES):
            switch = system.latch(
                f"on {number}", "", lambda it, n=number: it.bit ^ (system.event & system.choice(f"flip {n}"))
            )
            running = switch & self.ended[0] if number == 2 else switch

            def rule(latch, running=running, ms=ms):
                return running & (latch.bit | clock.wait(latch, running & ~latch.bit, "up", ms, ms, once=ms == 1300))

            self.on.append(switch)
            self.ended.append(system.latch(f"ended {number}", "", rule))
        self.cone = everything(system, all_of(self.ended))
        self.waits = self.cone.waits
        self.by_time = {each.shape.least_ms: each for each in self.waits}

    def allows(self, orderings, seed, early=0):
        """Play random events in true time, with the long waits so much early. Whether the orderings allowed them."""
        cone = everything(self.system, all_of(self.ended))
        cone.require(enforce(self.system, each, self.waits) for each in orderings)
        step, chance = compile_step(cone), random.Random(seed)
        names = {name: variable for variable, name in self.system.choices.items()}
        latched, now, since, flips = [0] * len(cone.latches), 0, {}, 0
        for _ in range(120):
            due = {each: at + each.shape.least_ms - early * (each.shape.least_ms > 3000) for each, at in since.items()}
            soon = now + chance.randrange(1, 900)
            if due and min(due.values()) <= soon:
                wait = min(due, key=due.get)
                now, chosen = due[wait], wait.triggers
            else:
                number = chance.choice([0, 0, 1, 1, 2, 3, *([4, 5] if chance.random() < 0.3 else [])])
                flips += number == 3
                now, chosen = soon, {names[f"flip {number}"]} if number != 3 or flips < 3 else set()
            for on in ({names["event"], *chosen}, (), ()):
                _, latched, allowed, _ = step(latched, [-(each in on) for each in cone.inputs])
                if not allowed & 1:
                    return False
                up = {each.bit.variable for each, value in zip(cone.latches, latched, strict=True) if value & 1}
                running = (
                    it for it in self.waits if not it.parts and self.system.value(it.running, {}, up.__contains__)
                )
                since = {each: since.get(each, now) for each in running}
        return True


def patterns(timers):
    shape = {ms: each.shape for ms, each in timers.by_time.items()}
    return {
        "one": Ordering(timers.by_time[3400], Chain(shape[3400], (shape[1100],))),
        "chain": Ordering(timers.by_time[3400], Chain(shape[3400], (shape[1000], shape[1300], shape[1000]))),
        "rounds": Ordering(timers.by_time[3400], Rounds(shape[3400], 1100, 3, None)),
        "rounds and once": Ordering(timers.by_time[5000], Rounds(shape[5000], 1100, 3, shape[1300])),
        "two in turn": Ordering(timers.by_time[2000], Chain(shape[2000], (shape[1300],))),
    }


@pytest.mark.parametrize("name", ["one", "chain", "rounds", "rounds and once", "two in turn"])
def test_no_ordering_forbids_a_run_in_true_time(name):
    timers = Timers()
    assert timers.by_time[2000].shape.most_ms == math.inf
    assert all(timers.allows([patterns(timers)[name]], seed) for seed in range(15))


@pytest.mark.parametrize(
    ("name", "early"), [("one", 2800), ("chain", 2000), ("rounds", 2000), ("rounds and once", 2800)]
)
def test_each_ordering_forbids_some_run_that_is_hasty(name, early):
    timers = Timers()
    assert not all(timers.allows([patterns(timers)[name]], seed, early) for seed in range(25))
