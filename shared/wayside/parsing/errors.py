"""The two ways in which a request fails, and the wording that they share."""

import difflib
import re
from collections.abc import Iterable


class WaysideError(Exception):
    """A failure that is told to the user as a message, with no traceback."""

    exit_status: int


class BadInputError(WaysideError):
    """A file, a name or a value is wrong."""

    exit_status = 2


class NoVerdictError(WaysideError):
    """No answer can be given: no line is up, a location is silent, or the machine fell behind."""

    exit_status = 3


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    """Join words as prose does: `a, b and c`."""
    *most, last = list(words) or ["none"]
    return f"{', '.join(most)} {conjunction} {last}" if most else last


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """Say that a name is unknown, and offer the nearest known ones."""
    names = sorted(set(known))
    folded = {candidate.casefold(): candidate for candidate in names}
    wanted = name.casefold()[:200]
    # Where names are `kind/name`, the kind may have been left off.
    bare = difflib.get_close_matches(wanted, {each.partition("/")[2] for each in folded} - {""}, n=1, cutoff=0.85)
    near = [wanted] if wanted in folded else [each for each in folded if each.partition("/")[2] in bare][:3]
    near = near or difflib.get_close_matches(wanted, folded, n=3, cutoff=0.6)
    message = f"unknown {what} {name[:200]!r}"
    if near:
        return f"{message}; did you mean {listing((folded[each] for each in near), 'or')}?"
    return f"{message}; {choices(names)}"


def choices(known: Iterable[str]) -> str:
    names = list(known)
    return f"choose from {', '.join(names[:12])}{', ...' if len(names) > 12 else ''}" if names else "there are none"


def misspelling(message: str) -> tuple[str, str]:
    """The unknown name in a message that `unknown` worded, and the nearest known one. Either may be empty."""
    found = re.match(r"(?:(?:at )?\S+: )?unknown [^']*'([^']*)'(?:; did you mean ([^\s,?]+))?", message)
    return (found[1], found[2] or "") if found else ("", "")
