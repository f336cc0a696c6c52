"""What a circuit passes when two or more codes meet in it.

Each code opens and closes its contacts independently of the others. A circuit that is closed, or open, however they
stand passes steady energy, or none. Any other passes the slowest code on which it really depends. That is a property
of the circuit and not of how it was written, so it is read from a binary decision diagram, which is the same for
`A * (B + C)` as for `C * A + A * B`.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wayside.relay.energy import Energy, Pulses, back

_MOST_STEPS = 100_000
"""The question is as hard as satisfiability, so the work is bounded. Real circuits take tens of steps."""

_OPEN, _CLOSED = 0, 1


class Mix(NamedTuple):
    """The part of a circuit that is left when its steady contacts have been accounted for."""

    in_series: bool
    codes: tuple[Pulses, ...]
    groups: tuple["Mix", ...]


def join(in_series: bool, parts: Iterable[Energy | Mix]) -> Energy | Mix:
    """Parts in series or in multiple. A mix is flat, sorted and without repeats, so that their order leaves no mark."""
    codes: set[Pulses] = set()
    groups: set[Mix] = set()
    for part in parts:
        if isinstance(part, bool):
            if part is not in_series:
                return part
        elif isinstance(part, Pulses):
            codes.add(part)
        elif part.in_series == in_series:
            codes.update(part.codes)
            groups.update(part.groups)
        else:
            groups.add(part)
    if any(back(code) in codes for code in codes):
        return not in_series
    if len(codes) + len(groups) > 1:
        return Mix(in_series, tuple(sorted(codes)), tuple(sorted(groups)))
    return codes.pop() if codes else groups.pop() if groups else in_series


def resolve(mix: Mix) -> Energy:
    """Of two codes at one rate the shorter pulse prevails, and then the one that is on the beat."""
    codes, diagram = sorted(set(_codes(mix))), _Diagram()
    try:
        root = diagram.build(mix)
        if root in (_OPEN, _CLOSED):
            return root == _CLOSED
        return next(diagram.closing(root, codes))
    except _TooTangledError:
        # Only the two senses of one code can cancel. Where they might, no energy is the safe answer.
        return codes[0] if len({source_of(code) for code in codes}) == len(codes) else False


def _codes(mix: Mix) -> Iterator[Pulses]:
    yield from mix.codes
    for group in mix.groups:
        yield from _codes(group)


def source_of(code: Pulses) -> tuple[float, float]:
    """What a code has in common with the one that fills its off periods."""
    return code.rate, round(1 - code.duty if code.off_beat else code.duty, 6)


class _TooTangledError(Exception):
    pass


class _Diagram:
    """A node is the number of a code, and the nodes that follow while it is off and on. Later codes are on top."""

    def __init__(self) -> None:
        self._levels: dict[tuple[float, float], int] = {}
        self._nodes = [(-1, _OPEN, _OPEN), (-1, _CLOSED, _CLOSED)]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._joined: dict[tuple[bool, int, int], int] = {}

    def build(self, mix: Mix) -> int:
        root = _CLOSED if mix.in_series else _OPEN
        for group in mix.groups:
            root = self._join(mix.in_series, root, self.build(group))
        for code in mix.codes:
            level = self._levels.setdefault(source_of(code), len(self._levels))
            contact = self._node(level, _CLOSED, _OPEN) if code.off_beat else self._node(level, _OPEN, _CLOSED)
            root = self._join(mix.in_series, root, contact)
        return root

    def closing(self, root: int, codes: Iterable[Pulses]) -> Iterator[Pulses]:
        """Those of the codes whose pulse closes the circuit, with the others standing in some way or other."""
        branches: dict[int, list[tuple[int, int]]] = {}
        pending, seen = [root], {root, _OPEN, _CLOSED}
        for number in pending:
            level, off, on = self._nodes[number]
            branches.setdefault(level, []).append((off, on))
            pending += {off, on} - seen
            seen |= {off, on}
        for code in codes:
            pairs = branches.get(self._levels[source_of(code)], [])
            if any(self._join(False, off, on) != (on if code.off_beat else off) for off, on in pairs):
                yield code

    def _node(self, level: int, off: int, on: int) -> int:
        if off == on:
            return off
        number = self._numbers.setdefault((level, off, on), len(self._nodes))
        if number == len(self._nodes):
            self._nodes.append((level, off, on))
        return number

    def _join(self, in_series: bool, first: int, second: int) -> int:
        # A diagram is as deep as it has codes, which may be more than Python will recurse.
        joined, pending = self._joined, [(first, second)]
        while pending:
            if len(joined) > _MOST_STEPS:
                raise _TooTangledError
            one, other = pending[-1]
            low, high = sorted((one, other))
            if low == high or low <= _CLOSED:
                joined[in_series, one, other] = high if (low == _CLOSED) == in_series else low
                pending.pop()
                continue
            level = max(self._nodes[one][0], self._nodes[other][0])
            off, on = zip(self._branches(one, level), self._branches(other, level), strict=True)
            if missing := [pair for pair in (off, on) if (in_series, *pair) not in joined]:
                pending += missing
            else:
                joined[in_series, one, other] = self._node(level, joined[in_series, *off], joined[in_series, *on])
                pending.pop()
        return joined[in_series, first, second]

    def _branches(self, number: int, level: int) -> tuple[int, int]:
        own, off, on = self._nodes[number]
        return (off, on) if own == level else (number, number)
