"""Gathering everything that is wrong with a document, each with its file and line."""

from collections.abc import Callable, Collection, Mapping
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from wayside.parsing.document import Document, Trail
from wayside.parsing.errors import BadInputError, UnknownName, unknown
from wayside.parsing.form import describe
from wayside.parsing.salvage import Salvage

T = TypeVar("T")
F = TypeVar("F", bound=BaseModel)

_MOST_PROBLEMS = 50
_MOST_READINGS = 30
_USE = ("use",)


class UsedAt(str):
    """In a trail, the name of a part that may be used in many places, such as a typical, with the place in question."""

    site: Trail

    def __new__(cls, name: str, site: Trail = ()) -> "UsedAt":
        self = super().__new__(cls, name)
        self.site = site
        return self


class _HaltError(BadInputError):
    """Reading cannot go on from here with the document as it is."""


class Problems:
    """Everything found wrong with one document, so that the user hears of it all at once."""

    def __init__(self, document: Document, stand_ins: Mapping[str, str] | None = None) -> None:
        """`stand_ins` serve for keys at the top that are missing, so that the rest can be read."""
        self.document = document
        self._found = dict.fromkeys(document.flaws)
        self._salvage = Salvage(document, stand_ins or {})
        self._cited: dict[tuple[str, int, str], tuple[str, int, str]] = {}
        self._wrong: dict[Trail, str] = {}
        """The parts found wrong in this reading, each with its first message."""

    def add(self, trail: Trail, message: str) -> None:
        self._wrong.setdefault(trail, message)
        if len(self._found) <= _MOST_PROBLEMS and not self._salvage.explains(trail, message):
            self._found[self._cite(trail, " ".join(message.splitlines()))] = None

    def _cite(self, trail: Trail, message: str) -> tuple[str, int, str]:
        """Nobody can mend a bundled practice, so the user is shown the first part of their own that called on it."""
        document = self.document
        found = (*document.place(trail), message)
        if (practice := document.borrowed.get(found[0])) is None:
            return found
        site = trail
        while site != _USE and document.place(site)[0] in document.borrowed:
            site = next((part.site for part in site if isinstance(part, UsedAt)), _USE)
        part = " ".join([str(trail[0]).removesuffix("s").replace("_", " "), *map(str, trail[1:2])])
        remedy = "" if "; " in message else f"; change what is here, or write a {part} of your own"
        text = f"{message}{remedy} (from {part} of the {practice} practice)"
        return self._cited.setdefault(found, (*document.place(site), text))

    def is_borrowed(self, trail: Trail) -> bool:
        return self.document.place(trail)[0] in self.document.borrowed

    def within(self, trail: Trail) -> bool:
        """Whether anything in a part has been found wrong, so that no more should be made of it."""
        return any(each[: len(trail)] == trail for each in self._wrong)

    def known(self, trail: Trail, what: str, name: str, names: Collection[str]) -> bool:
        """Whether a name is among those known. If it is not, that is a problem."""
        if name in names:
            return True
        self.add(trail, unknown(what, name, names) if len(self._found) <= _MOST_PROBLEMS else "")
        return False

    def read(self, form: type[F]) -> F:
        """The whole document as a model."""
        try:
            return form.model_validate(self.document.tree)
        except ValidationError as error:
            found = [(*describe(each), each["type"] == "missing") for each in error.errors()]
            # A key that is only misspelt is not missing as well.
            misspelt = {(*trail[:-1], message.meant) for trail, message, _ in found if isinstance(message, UnknownName)}
            for trail, message, missing in found:
                if not (missing and trail in misspelt):
                    self.add(trail, message)
            raise _HaltError(self.report()) from None

    def raise_if_any(self) -> None:
        if self._wrong:
            raise _HaltError(self.report())

    def refuse(self, trail: Trail, message: str) -> BadInputError:
        """A problem past which it is not worth reading."""
        self._found[self._cite(trail, message)] = None
        return BadInputError(self.report())

    def persevere(self, reading: Callable[[], T]) -> T:
        """Read again, without the parts that are wrong, for as long as that gets further. Raises BadInputError."""
        for _ in range(_MOST_READINGS):
            try:
                result = reading()
                self.raise_if_any()
            except _HaltError:
                wrong, self._wrong = self._wrong, {}
                if len(self._found) <= _MOST_PROBLEMS and self._salvage.mend(wrong):
                    continue
            if not self._found:
                return result
            break
        raise BadInputError(self.report())

    def report(self) -> str:
        lines = [f"{file}:{line}: {message}" for file, line, message in sorted(self._found)]
        return "\n".join(lines[:_MOST_PROBLEMS] + (["... and more"] if len(lines) > _MOST_PROBLEMS else []))
