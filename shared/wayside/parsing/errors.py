"""The two ways in which a request fails, and the wording that they share."""

import difflib
from collections.abc import Iterable


class WaysideError(Exception):
    """A failure that is told to the user as a message, with no traceback. Each argument is a line of the message."""

    exit_status: int

    def __str__(self) -> str:
        return "\n".join(map(str, self.args))


class BadInputError(WaysideError):
    """A file, a name or a value is wrong."""

    exit_status = 2


class NoVerdictError(WaysideError):
    """No answer can be given: no line is up, a location is silent, or the machine fell behind."""

    exit_status = 3


class UnknownName(str):
    """A message that a name is unknown. It carries the names too, so that no code need search its wording for them."""

    name: str
    meant: str
    """The nearest known name, or nothing if none is near."""

    def __new__(cls, message: str, name: str = "", meant: str = "") -> "UnknownName":
        self = super().__new__(cls, message)
        self.name, self.meant = name, meant
        return self


def prefixed(prefix: str, message: str) -> str:
    """A message with its place put before it. Plain joining would lose what an `UnknownName` carries."""
    if isinstance(message, UnknownName):
        return UnknownName(prefix + message, message.name, message.meant)
    return prefix + message


def message_of(error: Exception) -> str:
    """What an error says. `str` would lose what an `UnknownName` carries."""
    match error.args:
        case [UnknownName() as message]:
            return message
    return str(error)


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    """Join words as prose does: `a, b and c`."""
    *most, last = list(words) or ["none"]
    return f"{', '.join(most)} {conjunction} {last}" if most else last


def unknown(what: str, name: str, known: Iterable[str]) -> UnknownName:
    """Say that a name is unknown, and offer the nearest known ones."""
    names = sorted(set(known))
    folded = {candidate.casefold(): candidate for candidate in names}
    wanted = name.casefold()[:200]
    # Where names are `kind/name`, the kind may have been left off.
    bare = difflib.get_close_matches(wanted, {each.partition("/")[2] for each in folded} - {""}, n=1, cutoff=0.85)
    near = [wanted] if wanted in folded else [each for each in folded if each.partition("/")[2] in bare][:3]
    near = near or difflib.get_close_matches(wanted, folded, n=3, cutoff=0.6)
    offered = [folded[each] for each in near]
    advice = f"did you mean {listing(offered, 'or')}?" if offered else choices(names)
    return UnknownName(f"unknown {what} {name[:200]!r}; {advice}", name[:200], offered[0] if offered else "")


def choices(known: Iterable[str]) -> str:
    names = list(known)
    return f"choose from {', '.join(names[:12])}{', ...' if len(names) > 12 else ''}" if names else "there are none"
