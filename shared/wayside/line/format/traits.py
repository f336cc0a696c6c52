"""What the rest of Wayside may ask of a location, in place of the name of its kind."""

from typing import NamedTuple


class Traits(NamedTuple):
    vital: bool = True
    """Whether safety rests on its circuits: it gets the practice's `house` typicals, and its wires are tested."""

    works_track: bool = False
    """Whether it takes the signals, cuts and switches near it that name no house."""

    interlocks: bool = False
    """Whether its signals are home signals, and the switches near it are worked by power."""

    dispatches: bool = False
    """Whether it has a CTC machine, so that other locations may name it as their `office`."""
