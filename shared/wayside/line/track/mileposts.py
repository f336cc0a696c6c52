"""Places in words, and the mileposts of the main line and of each branch along which they are measured."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from wayside.parsing.errors import unknown
from wayside.parsing.units import feet

MAIN_LINE = ""

_MILEPOST = re.compile(r"(?i)m\.?p\.?\s*(\d{1,5}(?:[.,]\d+)?)")
_FROM_A_LOCATION = re.compile(r"(\w\S*?)(?:\s*(\+)\s*|\s+(-)\s*)(\S.*)")


class Branch(NamedTuple):
    name: str
    directions: tuple[str, ...]
    """The direction in which its distances rise, then the other."""


class Milepost(NamedTuple):
    branch: str
    line_ft: float


def absolute_place(text: str) -> float:
    """Read `mp 12.4`, or a distance from the start of the line. Raises ValueError."""
    milepost = _MILEPOST.fullmatch(text)
    return round(feet(f"{milepost[1]} mi" if milepost else text), 3)


def branch_title(branch: str) -> str:
    return f"branch {branch}" if branch else "the main line"


class Mileposts:
    def __init__(self, branches: Iterable[Branch]) -> None:
        self.branches = {branch.name: branch for branch in branches}
        self.locations: dict[str, dict[str, float]] = {}
        """Each location's place on its own branch, and then on any other that shares it."""

    def read(self, text: str, branch: str = MAIN_LINE, previous: float | None = None) -> float:
        """Read `4,648 ft`, `mp 12.4`, `bridge-3`, `bridge-3 + 500 ft` or `+4,648 ft`. Raises ValueError."""
        if text in self.locations:
            return self._location(text, branch)
        if _MILEPOST.fullmatch(text):
            return absolute_place(text)
        if offset := _FROM_A_LOCATION.fullmatch(text):
            return round(self._location(offset[1], branch) + feet(offset[4]) * (1 if offset[2] else -1), 3)
        if text[:1].isalpha():
            raise ValueError(unknown("location", text, self.locations))
        if text.startswith("+") and previous is None:
            raise ValueError(f"{text!r} is counted from nothing; name a location before the +")
        return round(feet(text) + (previous or 0 if text.startswith("+") else 0), 3)

    def branches_of(self, *texts: str | None) -> list[str]:
        """The branches that have all the locations named in some places. Places that name none are on the main line."""
        named = [places for text in texts if text and (places := self.named_in(text))]
        shared = [branch for branch in named[0] if all(branch in each for each in named)] if named else []
        return shared or [next(iter(named[0])) if named else MAIN_LINE]

    def way_between(self, start: Milepost, end: Milepost) -> list[tuple[Milepost, Milepost]]:
        """From one place to another by the fewest junctions: the part of each branch. Empty if they share none."""
        found = {start.branch: [start]}
        for branch, trail in (pending := list(found.items())):
            if branch == end.branch:
                return list(zip([*trail, end][::2], [*trail, end][1::2], strict=True))
            for places in (each for each in self.locations.values() if branch in each):
                for other in (each for each in places if each not in found):
                    found[other] = [*trail, Milepost(branch, places[branch]), Milepost(other, places[other])]
                    pending.append((other, found[other]))
        return []

    def distance_ft(self, start: Milepost, end: Milepost) -> float:
        parts = self.way_between(start, end)
        return sum(abs(far.line_ft - near.line_ft) for near, far in parts) if parts else math.inf

    def named_in(self, text: str) -> dict[str, float]:
        """Where the location is from which a place is counted, if there is one."""
        offset = None if text in self.locations else _FROM_A_LOCATION.fullmatch(text)
        return self.locations.get(offset[1] if offset else text, {})

    def _location(self, name: str, branch: str) -> float:
        if name not in self.locations:
            raise ValueError(unknown("location", name, self.locations))
        if branch not in (places := self.locations[name]):
            remedy = f"give it a place in the `mileposts` of {branch}" if branch else "say which `branch` this is on"
            raise ValueError(f"{name} is on {branch_title(next(iter(places)))}, not {branch_title(branch)}; {remedy}")
        return places[branch]
