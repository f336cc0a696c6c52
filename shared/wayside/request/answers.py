"""The shapes of answers. Several are printed as they are by `--json`, so their keys are part of the public surface."""

from typing import Any, NotRequired, TypedDict

Reading = dict[str, Any]
"""The fields of one address."""

Change = tuple[int, str, Reading]
"""A time in milliseconds, an address, and what it then read."""

Fronts = dict[str, bool | float]
"""Each contact in a house: open, closed, or the rate that it is following."""


class LatestChanges(TypedDict):
    count: int
    """How many changes there have ever been. Give it as `since` to take up from here."""

    missed: int
    """How many of those asked for the journal no longer holds."""

    changes: list[Change]


class Observation(LatestChanges):
    now: int
    readings: dict[str, Reading]


class FindingsReport(TypedDict):
    violations: list[dict[str, Any]]
    overruns: list[dict[str, Any]]
    deadlocks: list[dict[str, Any]]


class Lag(TypedDict):
    by_s: float
    at_s: float
    location: str
    too_far: bool


class Health(TypedDict):
    """It also has a count for each reason for which a telegram can be rejected."""

    accepted: int
    rejected: int
    lapses: int
    rejections: list[dict[str, Any]]
    silent: list[str]
    buzzing: list[str]
    unsettled: bool


class StatusReport(FindingsReport):
    line: str
    runtime: str
    speed: float
    seed: int
    time_s: float
    settled: bool
    locations: list[dict[str, Any]]
    faults: list[dict[str, str]]
    behind: Lag | None
    refused_calls: NotRequired[dict[str, int]]
    """Only a live line has a switchboard to refuse any."""


class PenStroke(TypedDict):
    at_s: float
    pen: str
    position: str


class PenRecord(TypedDict):
    pens: dict[str, str]
    record: list[PenStroke]
