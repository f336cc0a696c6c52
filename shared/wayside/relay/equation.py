"""Boolean equations over contacts: `7HR * ~7DR + PBSR`.

`*` joins contacts in series, `+` in multiple, and `~` marks a back contact. An equation is kept as a shape, whose
contacts are numbered, and the names that those numbers stand for, so that every copy of a typical circuit shares one
shape. Nothing here is ever compiled to Python: a name is only a name.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from wayside.relay.energy import Energy, back
from wayside.relay.mixing import Mix, join, resolve

MAX_NESTING = 32
MAX_CONTACTS = 2000


class Contact(NamedTuple):
    number: int
    front: bool


class Group(NamedTuple):
    """Contacts or groups, in series or in multiple. An empty series is a plain wire; an empty multiple is a gap."""

    in_series: bool
    parts: tuple["Shape", ...]


Shape = Contact | Group


class Equation(NamedTuple):
    shape: Shape
    names: tuple[str, ...]

    def contacts(self) -> Iterator[tuple[str, bool]]:
        """Each contact's name, and whether it is a front contact."""
        return ((self.names[contact.number], contact.front) for contact in _contacts(self.shape))

    def __str__(self) -> str:
        return _text(self.shape, self.names, bracket=False)


def evaluate(shape: Shape, fronts: Sequence[Energy]) -> Energy:
    """What gets through a circuit, given the front contact of each relay in it."""
    passed = _passed(shape, fronts)
    return resolve(passed) if isinstance(passed, Mix) else passed


def _passed(shape: Shape, fronts: Sequence[Energy]) -> Energy | Mix:
    if isinstance(shape, Contact):
        return fronts[shape.number] if shape.front else back(fronts[shape.number])
    return join(shape.in_series, (_passed(part, fronts) for part in shape.parts))


@lru_cache(maxsize=8192)
def parse(text: str) -> Equation:
    """Read an equation. `1` is a plain wire and `0` a gap. Raises ValueError."""
    return _Parser(text).equation()


def _contacts(shape: Shape) -> Iterator[Contact]:
    if isinstance(shape, Contact):
        yield shape
    else:
        for part in shape.parts:
            yield from _contacts(part)


def _text(shape: Shape, names: Sequence[str], bracket: bool) -> str:
    if isinstance(shape, Contact):
        return ("" if shape.front else "~") + names[shape.number]
    if not shape.parts:
        return "1" if shape.in_series else "0"
    text = (" * " if shape.in_series else " + ").join(_text(part, names, shape.in_series) for part in shape.parts)
    return f"({text})" if bracket and not shape.in_series else text


def _group(in_series: bool, parts: list[Shape]) -> Shape:
    flat: list[Shape] = []
    for part in parts:
        flat += part.parts if isinstance(part, Group) and part.in_series == in_series else [part]
    if Group(not in_series, ()) in flat:
        return Group(not in_series, ())
    return flat[0] if len(flat) == 1 else Group(in_series, tuple(flat))


def _inverse(shape: Shape) -> Shape:
    if isinstance(shape, Contact):
        return Contact(shape.number, not shape.front)
    return Group(not shape.in_series, tuple(map(_inverse, shape.parts)))


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = re.findall(r"[*+~()]|[^\s*+~()]+", text)[::-1]
        self._numbers: dict[str, int] = {}
        if sum(token not in "*+~()" for token in self._tokens) > MAX_CONTACTS:
            raise ValueError(f"an equation may have {MAX_CONTACTS:,} contacts at most")

    def equation(self) -> Equation:
        shape = self._multiple(0)
        if self._close():
            raise ValueError("a bracket is closed that was never opened")
        return Equation(shape, tuple(self._numbers))

    def _take(self, token: str) -> bool:
        return bool(self._tokens) and self._tokens[-1] == token and bool(self._tokens.pop())

    def _close(self) -> bool:
        """Take the bracket that ends a group. Nothing else may follow one."""
        if self._tokens and self._tokens[-1] != ")":
            raise ValueError(f"expected * or + before {self._tokens[-1]!r}")
        return self._take(")")

    def _multiple(self, depth: int) -> Shape:
        parts = [self._series(depth)]
        while self._take("+"):
            parts.append(self._series(depth))
        return _group(False, parts)

    def _series(self, depth: int) -> Shape:
        parts = [self._contact(depth)]
        while self._take("*"):
            parts.append(self._contact(depth))
        return _group(True, parts)

    def _contact(self, depth: int) -> Shape:
        if depth > MAX_NESTING:
            raise ValueError(f"an equation may be nested {MAX_NESTING} deep at most")
        if self._take("~"):
            return _inverse(self._contact(depth + 1))
        if self._take("("):
            shape = self._multiple(depth + 1)
            if not self._close():
                raise ValueError("a bracket is never closed")
            return shape
        if not self._tokens or self._tokens[-1] in "*+)":
            place = f"before {self._tokens[-1]!r}" if self._tokens else "at the end"
            raise ValueError(f"a contact is missing {place}")
        name = self._tokens.pop()
        if name in ("0", "1"):
            return Group(name == "1", ())
        return Contact(self._numbers.setdefault(name, len(self._numbers)), True)
