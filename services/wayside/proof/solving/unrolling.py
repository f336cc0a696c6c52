"""A cone laid out over a few steps in a SAT solver, with a switch for the logic of each latch.

It is a sketch, and proves nothing. To keep it short, anything quick may move in the very step that gives it cause to,
so a whole chain of relays can answer an event at once.
"""

import time
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from functools import partial
from itertools import count
from typing import NamedTuple

from pysat.solvers import Cadical195

from wayside.proof.solving.clauses import StepClauses
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.engine import OutOfTimeError
from wayside.proof.solving.logic import FALSE, Bit
from wayside.proof.solving.orderings import TIMING
from wayside.proof.solving.runs import ModelRun
from wayside.proof.solving.system import Latch

_CONFLICTS_BETWEEN_LOOKS = 2000
_ALWAYS = 1


class _Follows(NamedTuple):
    """While its switch is on, one code has the value that another had a step before, unless a third excuses it."""

    switch: int
    own: int
    follows: int
    excused: int


def _holds(frame: Mapping[int, int], true: Collection[int], bit: Bit) -> bool:
    return frame[bit.code] in true


class Unrolling:
    """The first step is an event, so the state that it starts from is settled. The breach may come at any step."""

    def __init__(self, cone: Cone, deadline: float) -> None:
        self.cone, self._deadline = cone, deadline
        self._solver, self._numbers = Cadical195(), count(_ALWAYS + 1)
        self._solver.add_clause([_ALWAYS])
        self._step = StepClauses(cone)
        self._frames: list[dict[int, int]] = []
        """For each step, the solver's literal for each code."""

        self._links: list[_Follows] = []
        self._requires: list[tuple[int, int]] = []
        self._loaded: list[tuple[int, int, int, int]] = []
        """For each step, how many of the variables, clauses, links and requirements the solver has."""

        self._taken = self._goal = 0
        self.switches: dict[Hashable, int] = {}
        self.steady = {latch: self._link(next(self._numbers), latch.bit, latch.bit, FALSE) for latch in cone.freed}
        """The switches that keep each freed latch as it starts."""

        own = {bit.code for latch in cone.latches for bit in latch.requires}
        self._requires += [(_ALWAYS, self._step.define(bit.code)) for bit in cone.requires if bit.code not in own]
        self._step.define(cone.bad.code)
        event = self._step.define(cone.system.event.code)
        self.deepen(1)
        self._solver.add_clause([self._frames[0][event]])
        for group in cone.groups():
            self._at_most_one(group)

    def require(self, name: Hashable, bit: Bit) -> None:
        self.cone.require([bit])
        self.switches[name] = next(self._numbers)
        self._requires.append((self.switches[name], self._step.define(bit.code)))
        self._load()

    def deepen(self, depth: int) -> None:
        while len(self._frames) < depth:
            self._frames.append({0: -_ALWAYS, 1: _ALWAYS})
            self._loaded.append((0, 0, 0, 0))
        self._load()
        self._goal = next(self._numbers)
        self._solver.add_clause([-self._goal, *(frame[self.cone.bad.code] for frame in self._frames)])

    def at_rest(self, latch: Latch) -> int:
        """The literal that says that a latch starts as it is at rest."""
        return self._frames[0][latch.bit.code ^ (not latch.initial)]

    def solve(self, assumed: Sequence[int], conflicts: int | None = None) -> bool | None:
        """Whether the claim can be broken. None if that takes more conflicts than are allowed."""
        while time.monotonic() < self._deadline:
            self._solver.conf_budget(conflicts or _CONFLICTS_BETWEEN_LOOKS)
            found: bool | None = self._solver.solve_limited([self._goal, *assumed])
            if found is not None or conflicts:
                return found
        raise OutOfTimeError

    def core(self) -> set[int]:
        """The assumptions that made the last answer no."""
        return set(self._solver.get_core() or ())

    def sketch(self) -> ModelRun:
        """The choices that made the last answer yes."""
        cone, true = self.cone, set(self._solver.get_model())
        start = frozenset(each.bit.variable for each in cone.latches if -self.at_rest(each) in true)
        codes = {variable: 2 * variable for variable in cone.inputs}
        codes |= {each.bit.variable: each.bit.code ^ each.initial for each in cone.freed}
        steps = []
        for frame in self._frames:
            steps.append(frozenset(each for each, code in codes.items() if frame.get(code) in true))
            if frame[cone.bad.code] in true:
                break
        return ModelRun(start, tuple(steps))

    def steps(self) -> list[Callable[[Bit], bool]]:
        """What holds at each step of the last answer, up to the breach."""
        true, steps = set(self._solver.get_model()), list[Callable[[Bit], bool]]()
        for frame in self._frames:
            steps.append(partial(_holds, frame, true))
            if frame[self.cone.bad.code] in true:
                break
        return steps

    def never_with(self, state: Bit, bits: Mapping[str, Bit], free: Collection[Latch] = ()) -> list[str]:
        """Those that are off in any first step in which a state holds. None are, if it cannot."""
        self.cone.watch([state, *bits.values()])
        codes = {name: self._step.define(bit.code) for name, bit in bits.items()}
        self._step.define(state.code)
        self._load()
        first, left = self._frames[0], set(bits)
        assumed = [first[state.code], *(switch for latch, switch in self.switches.items() if latch not in free)]
        if not self.solve(assumed):
            return []
        for name in bits:
            if name in left and self.solve([*assumed, first[codes[name]]]):
                true = set(self._solver.get_model())
                left = {each for each in left if first[codes[each]] not in true}
        return sorted(left)

    def __enter__(self) -> "Unrolling":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def close(self) -> None:
        self._solver.delete()

    def _link(self, switch: int, own: Bit, follows: Bit, excused: Bit) -> int:
        self._links.append(_Follows(switch, *(self._step.define(bit.code) for bit in (own, follows, excused))))
        return switch

    def _load(self) -> None:
        step, add, logic = self._step, self._solver.add_clause, self.cone.system.logic
        fresh, self._taken = self.cone.latches[self._taken :], len(self.cone.latches)
        for latch in fresh:
            switch = _ALWAYS if latch.role == TIMING else self.switches.setdefault(latch, next(self._numbers))
            self._link(switch, latch.bit, latch.next, logic.with_negated(latch.restless, latch.bit))
            self._requires += [(switch, step.define(bit.code)) for bit in latch.requires]
            for wait in latch.waits:
                step.define(wait.running.code)
                step.define(wait.ends.code)
        for number, frame in enumerate(self._frames):
            variables, clauses, links, requires = self._loaded[number]
            for variable, literal in zip(step.variables[variables:], self._numbers, strict=False):
                frame[2 * variable], frame[2 * variable + 1] = literal, -literal
            literal_of = frame.__getitem__
            for clause in step.clauses[clauses:]:
                add([*map(literal_of, clause)])
            for switch, code in self._requires[requires:]:
                add([-switch, frame[code]])
            for switch, own, follows, excused in self._links[links:] if number else ():
                before = self._frames[number - 1][follows]
                add([-switch, frame[excused], frame[own], -before])
                add([-switch, frame[excused], -frame[own], before])
            self._loaded[number] = (len(step.variables), len(step.clauses), len(self._links), len(self._requires))
        for latch in (each for each in fresh if not each.loose and not each.group):
            add([-self.switches.get(latch, _ALWAYS), self.at_rest(latch)])

    def _at_most_one(self, group: Collection[Latch]) -> None:
        earlier = -_ALWAYS
        for latch, so_far in zip(group, self._numbers, strict=False):
            off = [-self.switches[latch], self.at_rest(latch)]
            for clause in ([*off, so_far], [*off, -earlier], [-earlier, so_far]):
                self._solver.add_clause(clause)
            earlier = so_far
