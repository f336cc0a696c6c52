"""YAML read as plain text, lists and mappings, with the line on which each part stands.

Every scalar stays the text that was typed, so YAML's guesses never turn a signal called `010` or `NO` into a number
or a truth value. The models that read a document decide what each piece of text means.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from wayside.parsing.errors import BadInputError
from wayside.parsing.text import read_text

Trail = tuple[str | int, ...]
"""The keys and indexes that lead from the top of a document to one part of it."""

MAX_DEPTH = 24
MAX_PARTS = 500_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class Document:
    """What a file holds, and where in it."""

    name: str
    tree: Any
    places: dict[Trail, tuple[str, int]] = field(default_factory=dict)
    flaws: list[tuple[str, int, str]] = field(default_factory=list)
    """The file, line and message of each mistake that could be read past. `Problems` reports them."""

    borrowed: dict[str, str] = field(default_factory=dict)
    """The files in it that came with Wayside, each with the name by which the user knows it."""

    def place(self, trail: Trail) -> tuple[str, int]:
        """The file and line of a part, or of the nearest part that holds it."""
        if trail in self.places:
            return self.places[trail]
        folded = {fold(each): place for each, place in self.places.items()}
        trail = fold(trail)
        while trail and trail not in folded:
            trail = trail[:-1]
        return folded.get(trail, (self.name, 1))

    def where(self, trail: Trail) -> str:
        return "{}:{}".format(*self.place(trail))


def fold(trail: Trail) -> Trail:
    return tuple(part.casefold().replace("-", "_") if isinstance(part, str) else part for part in trail)


def read_document(path: Path) -> Document:
    return parse_document(read_text(path), str(path))


def parse_document(text: str, name: str) -> Document:
    # Text pasted from a web page has no-break spaces, which YAML would take for part of a key and not for its indent.
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    try:
        return _Builder(name, yaml.parse(text, Loader=_LOADER)).build()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise BadInputError(f"{name}:{line}: {_yaml_advice(error, text, line)}") from None
    except yaml.reader.ReaderError as error:
        line = text.encode().count(b"\n", 0, error.position) + 1
        raise BadInputError(f"{name}:{line}: remove the control character from this line") from None


def _yaml_advice(error: yaml.MarkedYAMLError, text: str, line: int) -> str:
    if re.match(r" *\t", "".join(text.splitlines()[line - 1 : line])):
        return "a tab indents this line; YAML wants spaces"
    since = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
    return f"this is not valid YAML: {error.problem}{since}"


class _Builder:
    """Builds a document from the parser's events, within the limits on depth and size."""

    def __init__(self, name: str, events: Iterator[Any]) -> None:
        self._document = Document(name, None)
        self._events = _rejoin_thousands(events)
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._parts = 0

    def build(self) -> Document:
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                if self._parts:
                    raise self._error(event, "a second document starts here; a file holds one")
                self._document.tree = self._part(event, ())
        return self._document

    def _error(self, event: Any, message: str) -> BadInputError:
        return BadInputError(f"{self._document.name}:{event.start_mark.line + 1}: {message}")

    def _flaw(self, event: Any, message: str) -> None:
        self._document.flaws.append((self._document.name, event.start_mark.line + 1, message))

    def _count(self, event: Any, parts: int) -> None:
        self._parts += parts
        if self._parts > MAX_PARTS:
            raise self._error(event, f"the file has more than {MAX_PARTS:,} parts, counting each use of an alias")

    def _part(self, event: Any, trail: Trail) -> Any:
        self._document.places.setdefault(trail, (self._document.name, event.start_mark.line + 1))
        if len(trail) > MAX_DEPTH:
            raise self._error(event, f"this is nested more than {MAX_DEPTH} deep")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error(event, f"no anchor &{event.anchor} comes before this; quote text that starts with *")
            value, size = self._anchors[event.anchor]
            self._count(event, size)
            return value
        before = self._parts
        self._count(event, 1)
        if isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(trail)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._part(item, (*trail, index)) for index, item in enumerate(self._members())]
        else:
            if not event.style and event.value.startswith(("\u201c", "\u2018")):
                raise self._error(event, "YAML does not know curly quotation marks; type straight ones")
            value = event.value.strip() if event.value or event.style else None
        if event.anchor:
            self._anchors[event.anchor] = (value, self._parts - before)
        return value

    def _members(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, trail: Trail) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for event in self._members():
            if not hasattr(event, "value"):
                raise self._error(event, "a key must be plain text")
            key = event.value.strip()
            if key in mapping:
                first = self._document.place((*trail, key))[1]
                self._flaw(event, f"{key!r} is given twice; it first stands on line {first}")
                self._part(next(self._events), (*trail, key))
                continue
            self._document.places[(*trail, key)] = (self._document.name, event.start_mark.line + 1)
            mapping[key] = self._part(next(self._events), (*trail, key))
        return mapping


def _rejoin_thousands(events: Iterator[Any]) -> Iterator[Any]:
    """Mend `{at: 4,648 ft}`, which YAML cuts at the comma into a value and a key with nothing after it."""
    held: list[Any] = []
    for event in events:
        held.append(event)
        if len(held) == 3:
            if _is_split_number(*held):
                held[0].value += f",{held[1].value}"
                held[0].end_mark = held[1].end_mark
                del held[1:]
            else:
                yield held.pop(0)
    yield from held


def _is_split_number(value: Any, key: Any, nothing: Any) -> bool:
    return (
        all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (nothing, key, value))
        and nothing.value == ""
        and (key.start_mark.line, key.start_mark.column) == (value.end_mark.line, value.end_mark.column + 1)
        and value.value[-1:].isdigit()
        and key.value[:1].isdigit()
    )
