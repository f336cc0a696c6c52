"""Playing a cone forward from the choices that a solver made, or from several changed copies of them at once."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import Bit
from wayside.proof.solving.system import Latch

MOST_SETTLING = 60

THROUGHOUT, HELD = -1, -2
Change = tuple[int, int]
"""A step and a variable to turn off in it. In place of the step, THROUGHOUT turns it off for good, and HELD on."""


class ModelRun(NamedTuple):
    start: frozenset[int]
    """The variables of the settings that are on, and of the latches that do not start as they are at rest."""

    steps: tuple[frozenset[int], ...]
    """The choices that are made at each step, and the freed latches that are not as they are at rest."""

    @classmethod
    def from_inputs(cls, cone: Cone, loose: Collection[Latch], lines: Sequence[str]) -> "ModelRun":
        """The inputs are in the order of the cone's AIGER file."""
        up = {latch.bit.variable for latch in cone.freed if latch.initial}
        steps = (
            frozenset(each for each, on in zip(cone.inputs, line, strict=False) if (on == "1") != (each in up))
            for line in lines
        )
        unset = (each for each in cone.latches if each.group or each in loose)
        firsts = zip(unset, lines[0][len(cone.inputs) :], strict=True)
        return cls(frozenset(each.bit.variable for each, on in firsts if (on == "1") != each.initial), tuple(steps))

    def changed(self, changes: Collection[Change]) -> "ModelRun":
        off, held = ({each for step, each in changes if step == how} for how in (THROUGHOUT, HELD))
        steps = (
            frozenset(each for each in step - off if (number, each) not in changes) | held
            for number, step in enumerate(self.steps)
        )
        return ModelRun(self.start - off, tuple(steps))


class State(NamedTuple):
    values: Sequence[int]
    """Each has a binary digit for each copy of the run."""

    places: Mapping[int, int]
    """Where each variable's value is."""

    chosen: frozenset[int]
    moves: bool
    """Whether any latch changes at this step."""

    def holds(self, bit: Bit) -> bool:
        return bool((self.values[self.places[bit.variable]] ^ bit.code) & 1)


class Player:
    """Before each event it lets whatever is restless move, so a run stays legal when events are added or left out."""

    def __init__(self, cone: Cone) -> None:
        self.cone, self._event, self._beat = cone, cone.system.event.variable, cone.system.beat.variable
        self._freed = frozenset(latch.bit.variable for latch in cone.freed)
        up = {latch.bit.variable for latch in cone.freed if latch.initial}
        self._resting = [-(each in up) for each in cone.inputs]
        self._inputs = {variable: place for place, variable in enumerate(cone.inputs)}
        self._places = places_in(cone)
        self._step = compile_step(cone)

    def breaking(self, run: ModelRun, copies: Sequence[Collection[Change]] = ((),)) -> list[bool]:
        """Whether the claim is still broken in each changed copy of a run."""
        *_, broken = (broken for _, broken in self._play(run, copies))
        return [bool(broken >> copy & 1) for copy in range(len(copies))]

    def states(self, run: ModelRun) -> tuple[list[State], bool]:
        """Each step, up to any that breaks the claim, and whether one does."""
        states = []
        for state, broken in self._play(run, [()]):
            states.append(state)
            if broken:
                return states, True
        return states, False

    def _play(self, run: ModelRun, copies: Sequence[Collection[Change]]) -> Iterator[tuple[State, int]]:
        every = (1 << len(copies)) - 1
        changed: dict[Change, int] = {}
        for copy, changes in enumerate(copies):
            for each in changes:
                changed[each] = changed.get(each, 0) | 1 << copy
        held = [(each, where) for (step, each), where in changed.items() if step == HELD]
        first = {each: ~changed.get((THROUGHOUT, each), 0) for each in run.start}
        latched = tuple(first.get(each.bit.variable, 0) ^ -each.initial for each in self.cone.latches)
        legal, broken = every, 0
        for number, step in enumerate([*run.steps, run.steps[-1] & self._freed | {self._event}]):
            made = {each: ~(changed.get((THROUGHOUT, each), 0) | changed.get((number, each), 0)) for each in step}
            made |= {each: made.get(each, 0) | where for each, where in held}
            settling = {each: made[each] for each in made.keys() & self._freed} | {self._beat: -1}
            for tries in range(MOST_SETTLING, -1, -1):
                chosen, result = made, self._step(latched, self._values(made))
                if tries and self._event in step and legal & ~broken & ~result[2]:
                    settled = self._step(latched, self._values(settling))
                    chosen, result = (made, result) if settled[1] == latched else (settling, settled)
                values, following, allowed, bad = result
                legal &= allowed
                broken |= legal & bad if number or chosen is made else 0  # The start has yet to settle.
                yield State(values, self._places, frozenset(chosen), following != latched), broken
                latched = following
                if chosen is made:
                    break

    def _values(self, made: Mapping[int, int]) -> list[int]:
        values = self._resting.copy()
        for variable in made.keys() & self._inputs.keys():
            values[self._inputs[variable]] ^= made[variable]
        return values


def places_in(cone: Cone) -> dict[int, int]:
    """Where each variable is, among the values that a step gives."""
    variables = [0, *(latch.bit.variable for latch in cone.latches), *cone.inputs, *cone.gates]
    return {variable: place for place, variable in enumerate(variables)}


def compile_step(cone: Cone) -> Callable[..., tuple[Sequence[int], tuple[int, ...], int, int]]:
    """One step as a Python function, which is five times as fast as a loop over the gates. Only numbers go into it.

    From the latches and the inputs, it gives every value, the next latches, whether the step is legal, and the breach.
    """

    def term(code: int) -> str:
        return f"{'~' * (code & 1)}v{code >> 1}"

    def listed(codes: Sequence[int]) -> str:
        return f"({''.join(f'{term(code)},' for code in codes)})"

    gates = cone.system.logic.gates
    lines = ["def step(latched, inputs):", "v0 = 0; allowed = -1"]
    lines.append(f"{listed([each.bit.code for each in cone.latches])} = latched")
    lines.append(f"{listed([2 * each for each in cone.inputs])} = inputs")
    lines += (f"v{each} = {' & '.join(map(term, gates[each] or ()))}" for each in cone.gates)
    lines += (f"allowed &= {term(each.code)}" for each in cone.requires)
    nexts = listed([each.next.code for each in cone.latches])
    lines.append(f"return {listed([2 * each for each in places_in(cone)])}, {nexts}, allowed, {term(cone.bad.code)}")
    names: dict[str, Any] = {}
    exec("\n ".join(lines), names)
    step: Callable[..., tuple[Sequence[int], tuple[int, ...], int, int]] = names["step"]
    return step
