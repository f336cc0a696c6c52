"""A kind of location: its name in a line file, its traits, and what runs it."""

from collections.abc import Callable
from dataclasses import dataclass

from wayside.line.plan import House, Plan
from wayside.line.planning.catalog import LocationPlanning
from wayside.location.location import Location


@dataclass(frozen=True, kw_only=True)
class LocationKind(LocationPlanning):
    run: Callable[[House, Plan], Location]


REGISTERED: dict[str, LocationKind] = {}
"""The kinds whose modules have been imported. `wayside.locations.kinds` imports them all."""


def register(kind: LocationKind) -> None:
    REGISTERED[kind.name] = kind
