"""Giving a registry an order that does not depend on which module happened to be imported first."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

T = TypeVar("T")


def in_order(named: Mapping[str, T], first: Sequence[str]) -> dict[str, T]:
    """Those named in `first`, in that order, and then the rest by name."""
    return {name: named[name] for name in (*first, *sorted(named.keys() - set(first)))}
