"""A transition system: latches that all step together, and choices that are made afresh at every step."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from wayside.proof.solving.logic import FALSE, Bit, Logic


@dataclass(eq=False, repr=False)
class Latch:
    name: str
    bit: Bit
    initial: bool
    places: Collection[str]
    """Where it belongs. A proof about other places may leave it free. One with no place is never left so."""

    rule: Callable[["Latch"], Bit]
    requires: list[Bit] = field(default_factory=list)
    """What must hold at every step for which this latch is not left free. Its rule fills these in."""

    restless: Bit = FALSE
    """While it is so, there is no event."""

    waits: list["Wait"] = field(default_factory=list)
    group: str = ""
    """A setting's. Of the settings in one group, at most one is on."""

    role: str = ""
    """What it has in common with its like in other places."""

    minor: bool = False
    """Whether it only passes on or holds what it is given, so that it costs little to keep and much to leave free."""

    loose: bool = False
    """Whether it is part of the world, and not a memory of the run. A search may start with it either way."""

    def __repr__(self) -> str:
        return self.name

    @cached_property
    def next(self) -> Bit:
        """A rule is run only when a proof needs it, so a large line costs no more than the part that is looked at."""
        return self.rule(self)


class WaitShape(NamedTuple):
    """What waits in different places have in common."""

    sort: str
    least_ms: int
    most_ms: float
    once: bool = False
    """Whether a run can have only one such wait, and that only once."""


@dataclass(eq=False)
class Wait:
    """Something that takes time. It starts afresh whenever `running` fails."""

    name: str
    shape: WaitShape
    running: Bit
    ends: Bit
    triggers: frozenset[int]
    """The variables of the choices that end it."""

    outcome: Bit
    """What is so once it has ended."""

    parts: tuple["Wait", ...] = ()
    """If it stands for one wait and then another, those two."""


class System:
    def __init__(self, visitors: Collection[str] = ()) -> None:
        self.visitors = visitors
        """The roles of the latches that stand for things which come from outside."""

        self.logic = Logic()
        self.latches: dict[int, Latch] = {}
        self.choices: dict[int, str] = {}
        """Both by the number of their variable."""

        self.event = self.choice("event")
        """Set in a step that is an event. The steps between two events are the settling after the first."""

        self.beat = self.choice("beat")
        """Whatever is restless moves, if this is set in enough steps."""

    def choice(self, name: str) -> Bit:
        bit = self.logic.variable()
        self.choices[bit.variable] = name
        return bit

    def latch(
        self,
        name: str,
        role: str,
        rule: Callable[[Latch], Bit],
        places: Collection[str] = (),
        at_rest: bool | None = None,
    ) -> Bit:
        """One that is given `at_rest` is a part of the world. Any other starts off."""
        bit = self.logic.variable()
        self.latches[bit.variable] = Latch(name, bit, bool(at_rest), places, rule, role=role, loose=at_rest is not None)
        return bit

    def minor(self, bit: Bit) -> Bit:
        self.latches[bit.variable].minor = True
        return bit

    def setting(self, name: str, role: str, group: str) -> Bit:
        """Something that is chosen once, before the first step."""
        bit = self.latch(name, role, lambda latch: latch.bit)
        self.latches[bit.variable].group = group
        return bit

    def starts_on(self, variable: int) -> bool:
        return variable in self.latches and self.latches[variable].initial

    def leaves(self, bit: Bit) -> set[int]:
        """The variables, other than gates, on which a bit depends at once."""
        found, seen = [bit.variable], {bit.variable}
        for variable in found:
            more = {code >> 1 for code in self.logic.gates[variable] or ()} - seen
            found += more
            seen |= more
        return {each for each in seen if not self.logic.gates[each]}

    def value(self, bit: Bit, known: dict[int, bool], leaf: Callable[[int], bool]) -> bool:
        """`known` holds the values of variables, and gathers those that are worked out."""
        pending, gates = [bit.variable], self.logic.gates
        while pending:
            if (variable := pending[-1]) in known:
                pending.pop()
            elif not (gate := gates[variable]):
                known[variable] = variable > 0 and leaf(variable)
            elif missing := [code >> 1 for code in gate if code >> 1 not in known]:
                pending += missing
            else:
                known[variable] = all(known[code >> 1] != code & 1 for code in gate)
        return known[bit.variable] != bit.code & 1
