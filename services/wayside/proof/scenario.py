"""A sequence of events that the solver has found, in the railroad's terms. It is plain data, and can be pickled."""

from collections.abc import Mapping
from typing import NamedTuple

from wayside.fault import Spec


class LeverMoves(NamedTuple):
    lever: str
    position: str


class ButtonIsPressed(NamedTuple):
    button: str


class CodeStepArrives(NamedTuple):
    """One function of a control code reaches a plant. The model leaves the office out, and lets any step come."""

    house: str
    control: str
    long: bool


class SwitchIsThrown(NamedTuple):
    """On the ground: `normal` or `reverse`, or `hand` or `motor` for a selector lever."""

    switch: str
    position: str


class TrainMoves(NamedTuple):
    """Some train's leading end crosses a joint. It may be a train that has reversed, or one of several."""

    source: str | None
    """The circuit that it comes from, or None at an entry."""

    target: str
    way: int
    """The way that it comes on to, as a place in `ways_of(plan)`."""

    signal: str | None
    """The signal that it passes there."""

    entry: str | None = None


class CircuitClears(NamedTuple):
    """The last wheels leave a circuit. They may have run on, or been taken off the line."""

    circuit: str


class FaultStrikes(NamedTuple):
    fault: Spec


class FaultIsRepaired(NamedTuple):
    fault: Spec


class TimeRuns(NamedTuple):
    """Something that only had to be waited for: a slow relay moves, points close, or a lease lapses."""

    what: str
    """An address such as `relay/DF.R70TER` or `switch/DF.69`, or words for anything else."""

    took_ms: int


Event = (
    LeverMoves
    | ButtonIsPressed
    | CodeStepArrives
    | SwitchIsThrown
    | TrainMoves
    | CircuitClears
    | FaultStrikes
    | FaultIsRepaired
    | TimeRuns
)


class Juncture(NamedTuple):
    """Events that happen together, and how things stand once the quick relays have answered them."""

    at_ms: int
    """The earliest time that the relays' timings allow. It takes no account of how long a train needs to run."""

    events: tuple[Event, ...]
    occupied: frozenset[str]
    aspects: Mapping[str, str]
    switches: Mapping[str, str]
    relays: Mapping[str, bool]
    """By `house.relay`. These four cover only the part of the line that was examined."""


class Scenario(NamedTuple):
    """It starts from the line at rest, which its first moment shows, and breaks the claim in or after its last."""

    moments: tuple[Juncture, ...]
    houses: frozenset[str]
    """Those whose circuits were examined. Beyond them anything was allowed, so a train may come from nowhere."""
