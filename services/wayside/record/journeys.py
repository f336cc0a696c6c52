"""Trains' readings, gathered into the unbroken lines of a time-distance chart."""

from collections.abc import Iterable
from typing import NamedTuple

from wayside.line.plan import Plan
from wayside.location.location import Reading


class Passage(NamedTuple):
    """A train's way along one branch in one direction."""

    train: str
    branch: str
    sense: int
    places: list[tuple[int, float]]
    """Milliseconds, and the feet of its front."""


def passages(plan: Plan, changes: Iterable[tuple[int, str, Reading]]) -> list[Passage]:
    """A new one begins where a train reverses, changes branch, or finds the mileposts starting over, as on an oval."""
    found: list[Passage] = []
    latest: dict[str, tuple[Passage, Reading]] = {}
    for at_ms, address, reading in changes:
        if reading["front_ft"] is None:
            continue
        branch, line_ft = plan.track.tracks[reading["track"]].branch, reading["front_ft"]
        sense = 1 if reading["direction"] == branch.directions[0] else -1
        passage, before = latest.get(address, (None, reading))
        stood = not before["speed_mph"] and not reading["speed_mph"]
        jumped = (line_ft - before["front_ft"]) * sense < 0 and not stood
        if not passage or jumped or (passage.branch, passage.sense) != (branch.name, sense):
            joined = []
            if passage and passage.branch == branch.name and not before["speed_mph"]:
                # It has stood since its last reading, and its other end now becomes its front.
                joined = [(at_ms, before["front_ft"])]
                passage.places.extend(joined)
            found.append(passage := Passage(address.removeprefix("train/"), branch.name, sense, joined))
        passage.places.append((at_ms, line_ft))
        latest[address] = (passage, reading)
    return found
