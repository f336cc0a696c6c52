"""Mending or taking out the wrong parts of a document, so that the rest of it can be checked.

A misspelt name is taken to be the nearest known one, and anything else that is wrong is taken out. Other parts may miss
what is gone. They have done nothing wrong, so the user is not told of them.
"""

import copy
import re
from collections.abc import Iterator, Mapping
from typing import Any

from wayside.parsing.document import Document, Trail, fold
from wayside.parsing.errors import UnknownName

_WORD = re.compile(r"\w(?:[\w.\-/=]*\w)?")
_ENTRY = 2
"""The length of the trail to one entry of a section, such as one signal."""

_UNNUMBERED = -1
"""The index of an entry that is gone from a list, since another now has its own."""


class Salvage:
    def __init__(self, document: Document, stand_ins: Mapping[str, str]) -> None:
        self._document, self._stand_ins = document, stand_ins
        self._guessed: set[Trail] = set()
        self._maimed: dict[Trail, Trail] = {}
        """The entries that have lost a part, or are gone: each folded, and as typed."""

        self._gone: set[str] = set()
        """The names of what is gone, with any word of a typical left out."""

        self._mentioned: set[str] = set()
        """The words that were in what is gone."""

    def explains(self, trail: Trail, message: str) -> bool:
        """Whether a problem may come only of what has been done to the document."""
        if not self._maimed:
            return fold(trail) in self._guessed
        if fold(trail) in self._guessed or self._document.place(trail)[0] != self._document.name:
            return True
        if isinstance(message, UnknownName) and (name := message.name):
            missed = not self._mentioned.isdisjoint((name, *re.split("[/=:]", name)[1:2]))
            return missed or any(each in name for each in self._gone)
        entry, typed = fold(trail[:_ENTRY]), self._as_typed(trail[:_ENTRY])
        words = _words([message, self._part(typed) if typed else None])
        return (
            any(each[: len(entry)] == entry[: len(each)] for each in self._maimed)
            or any(each[-1] in words for each in self._maimed.values())
            or any("/" in word and word in self._mentioned for word in _words(message))  # An address.
            or not (self._gone.isdisjoint(words) and self._mentioned.isdisjoint(trail[1:_ENTRY]))
        )

    def mend(self, wrong: Mapping[Trail, str]) -> bool:
        """Take each wrong part with its message. False if nothing could be done."""
        found = {typed: message for trail, message in wrong.items() if (typed := self._as_typed(trail))}
        lacking = {key: text for key, text in self._stand_ins.items() if (key,) in wrong and not self._as_typed((key,))}
        # From the bottom up, so that no list is renumbered before its turn.
        for trail in sorted(found, key=lambda each: [(isinstance(part, str), part) for part in each], reverse=True):
            holder, key = self._own(trail[:-1]), trail[-1]
            message = found[trail]
            name, meant = (message.name, message.meant) if isinstance(message, UnknownName) else ("", "")
            if meant and key == name and meant not in holder:
                holder[meant] = holder.pop(key)
                self._document.places = dict(_moved(self._document.places, trail, meant))
            elif meant and fold(trail) not in self._guessed and name in _words(holder[key], keys=False):
                holder[key] = _respelt(holder[key], name, meant)
                self._guessed.add(fold(trail))
            else:
                self._take_out(trail, holder.pop(key))
        self._document.tree = self._document.tree | lacking
        return bool(found or lacking)

    def _take_out(self, trail: Trail, value: Any) -> None:
        entry = trail[:_ENTRY]
        if isinstance(trail[-1], int):  # The rest of its list moves up.
            self._guessed = {each for each, _ in _moved(dict.fromkeys(self._guessed), fold(trail), None)}
            self._maimed = dict(_moved(self._maimed, fold(trail), None))
            entry = (trail[0], _UNNUMBERED) if trail == entry else entry
        self._maimed[fold(entry)] = entry
        self._mentioned.update(_words(value))
        called = [trail[-1], *(value if isinstance(value, dict) and len(trail) != _ENTRY else ())]
        if len(trail) == _ENTRY or isinstance(value, dict) or not str(trail[-1]).islower():  # Not a mere setting.
            self._gone.update(filter(None, (re.sub("<[^>]*>", "", each) for each in called if isinstance(each, str))))
        self._document.places = dict(_moved(self._document.places, trail, None))

    def _as_typed(self, trail: Trail) -> Trail:
        """The trail as the file spells it, as far as it leads. An entry that Wayside itself laid has none."""
        typed: Trail = ()
        for part in trail:
            node = self._part(typed)
            keys = node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
            key = part if part in keys else next((each for each in keys if fold((each,)) == fold((part,))), None)
            if key is None:
                break
            typed += (key,)
        return typed if len(typed) >= min(len(trail), _ENTRY) else ()

    def _part(self, trail: Trail) -> Any:
        node = self._document.tree
        for key in trail:
            node = node[key]
        return node

    def _own(self, trail: Trail) -> Any:
        """A part that is safe to change. Aliases share parts, so each one on the way down is copied."""
        node = self._document.tree = copy.copy(self._document.tree)
        for key in trail:
            node[key] = copy.copy(node[key])
            node = node[key]
        return node


def _moved(places: Mapping[Trail, Any], gone: Trail, renamed: str | None) -> Iterator[tuple[Trail, Any]]:
    above, key, depth = gone[:-1], gone[-1], len(gone) - 1
    for trail, place in places.items():
        if len(trail) <= depth or trail[:depth] != above:
            yield trail, place
        elif trail[depth] == key:
            if renamed:
                yield (*above, renamed, *trail[depth + 1 :]), place
        elif isinstance(key, int) and isinstance(index := trail[depth], int):
            yield (*above, index - (index > key), *trail[depth + 1 :]), place
        else:
            yield trail, place


def _respelt(value: Any, name: str, meant: str) -> Any:
    if isinstance(value, dict):
        return {key: _respelt(each, name, meant) for key, each in value.items()}
    if isinstance(value, list):
        return [_respelt(each, name, meant) for each in value]
    return value and _WORD.sub(lambda word: meant if word[0] == name else word[0], value)


def _words(value: Any, keys: bool = True) -> list[str]:
    if isinstance(value, str):
        return _WORD.findall(value)
    parts = [*(value if keys else ()), *value.values()] if isinstance(value, dict) else value or ()
    return [word for part in parts for word in _words(part, keys)]
