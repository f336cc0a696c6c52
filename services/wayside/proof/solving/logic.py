"""Boolean logic as a graph of and-gates and inverters, in which equal gates are shared."""

from collections.abc import Iterable


class Bit:
    """A variable or its negation. Its `code` is twice the variable's number, and one more if it is negated."""

    __slots__ = ("code", "logic")

    def __init__(self, logic: "Logic | None", code: int) -> None:
        self.logic, self.code = logic, code

    def __invert__(self) -> "Bit":
        return Bit(self.logic, self.code ^ 1)

    def __and__(self, other: "Bit") -> "Bit":
        low, high = (self, other) if self.code < other.code else (other, self)
        if low.code == 0 or low.code == high.code ^ 1:
            return FALSE
        if low.code in (1, high.code):
            return high
        assert self.logic, "only the constants belong to no graph"
        return self.logic.gate(low.code, high.code)

    def __or__(self, other: "Bit") -> "Bit":
        return ~(~self & ~other)

    def __xor__(self, other: "Bit") -> "Bit":
        return self.choose(~other, other)

    def __bool__(self) -> bool:
        raise TypeError("a bit has no value until it is solved; ask whether it is `never`")

    def choose(self, if_so: "Bit", if_not: "Bit") -> "Bit":
        return if_so if if_so.code == if_not.code else (self & if_so) | (~self & if_not)

    @property
    def never(self) -> bool:
        """Whether it is plainly false, with no need of a solver."""
        return self.code == 0

    @property
    def variable(self) -> int:
        return self.code >> 1


FALSE, TRUE = Bit(None, 0), Bit(None, 1)


def constant(value: object) -> Bit:
    return TRUE if value else FALSE


def all_of(bits: Iterable[Bit]) -> Bit:
    result = TRUE
    for bit in bits:
        result &= bit
    return result


def any_of(bits: Iterable[Bit]) -> Bit:
    return ~all_of(~bit for bit in bits)


def at_most_one(bits: Iterable[Bit]) -> Bit:
    one = two = FALSE
    for bit in bits:
        one, two = one | bit, two | (one & bit)
    return ~two


class Logic:
    def __init__(self) -> None:
        self.gates: list[tuple[int, int] | None] = [None]
        """For each variable, the codes of its gate's two inputs, if it is a gate. They come before it."""

        self._known: dict[tuple[int, int], int] = {}

    def variable(self) -> Bit:
        self.gates.append(None)
        return Bit(self, 2 * len(self.gates) - 2)

    def gate(self, low: int, high: int) -> Bit:
        if (code := self._known.get((low, high))) is None:
            code = self._known[low, high] = 2 * len(self.gates)
            self.gates.append((low, high))
        return Bit(self, code)

    def with_negated(self, bit: Bit, leaf: Bit) -> Bit:
        """What a bit would be if one variable stood the other way."""
        copies, pending = {leaf.variable: ~leaf}, [bit.variable]
        while pending:
            if (variable := pending[-1]) in copies:
                pending.pop()
            elif variable < leaf.variable or not (gate := self.gates[variable]):
                copies[variable] = Bit(self, 2 * variable)
            elif missing := [code >> 1 for code in gate if code >> 1 not in copies]:
                pending += missing
            else:
                copies[variable] = all_of(~copies[code >> 1] if code & 1 else copies[code >> 1] for code in gate)
        return ~copies[bit.variable] if bit.code & 1 else copies[bit.variable]
