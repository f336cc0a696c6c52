"""Pulses, as lists of edges, from readings and their changes. A live line and a record of one give the same traces.

A reading describes code and has no phase, so every code is drawn as if its coder had started at time 0.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from wayside.line.scope.probes import Probe
from wayside.relay.energy import Energy, Pulses, show
from wayside.relay.explain import posture

Reading = Mapping[str, Any]
Change = tuple[int, str, Reading]
Edge = tuple[int, int]
"""A time in milliseconds, and the level from then on: 1 or 0."""


class Trace(Probe):
    edges: list[Edge]
    """The first gives the level at the start."""

    states: list[tuple[int, str]]
    """The same history in words, such as `180 code` or `down`."""


def traces(
    probes: Sequence[Probe], readings: Mapping[str, Reading], changes: Iterable[Change], start_ms: int, end_ms: int
) -> list[Trace]:
    """The first probe is that of the code fed. Changes from before the start bring the readings up to date."""
    histories = {address: {start_ms: reading} for address, reading in readings.items()}
    for time, address, reading in sorted(changes, key=lambda change: change[0]):
        if address in histories and time < end_ms:
            histories[address][max(time, start_ms)] = reading
    rails = histories[probes[0]["address"]]
    return [_trace(probe, histories[probe["address"]], rails, end_ms) for probe in probes]


def level_at(edges: Sequence[Edge], time_ms: float) -> int:
    return edges[bisect_right(edges, time_ms, key=lambda edge: edge[0]) - 1][1]


def _trace(probe: Probe, own: Mapping[int, Reading], rails: Mapping[int, Reading], end_ms: int) -> Trace:
    edges: list[Edge] = []
    states: list[tuple[int, str]] = []
    energy: Energy = False
    fed: Energy = False
    code_duty = 0.5
    for begin, end in pairwise([*sorted({*own, *rails}), end_ms]):
        energy = _energy(probe, own[begin]) if begin in own else energy
        fed = _on_rails(rails[begin]["fed"]) if begin in rails else fed
        code_duty = fed.duty if isinstance(fed, Pulses) else code_duty
        words = (posture if probe["address"].startswith("relay/") else show)(energy)
        if not states or states[-1][1] != words:
            states.append((begin, words))
        if isinstance(energy, Pulses):
            part = list(_pulses(energy, _phase(probe, energy, code_duty), begin, end))
            if probe["reverse"] and not energy.off_beat and isinstance(fed, Pulses):
                # Reverse code keeps its old rate for a moment after a change, and cannot be heard during a pulse.
                part = _between(part, list(_pulses(fed, 0, begin, end)))
        else:
            part = [(begin, int(energy))]
        for edge in part:
            if not edges or edges[-1][1] != edge[1]:
                edges.append(edge)
    return {**probe, "edges": edges, "states": states}


def _energy(probe: Probe, reading: Reading) -> Energy:
    if not probe["address"].startswith("relay/"):
        return _on_rails(reading[probe["kind"]])
    if reading["following"]:
        return Pulses(reading["following"], reading["duty"], bool(reading["off_beat"]))
    return bool(reading["up"])


def _on_rails(field: Sequence[float]) -> Energy:
    return Pulses(field[0], field[1]) if field and field[0] else bool(field)


def _phase(probe: Probe, pulses: Pulses, code_duty: float) -> float:
    """How far into each period a pulse begins. An impulse begins as the code's pulse ends."""
    phase = code_duty if probe["reverse"] else 0.0
    if pulses.off_beat:
        phase += code_duty if probe["kind"] == "impulse" else 1 - pulses.duty
    return phase


def _pulses(pulses: Pulses, phase: float, begin: int, end: int) -> Iterator[Edge]:
    period = 60_000 / pulses.rate
    levels = {begin: 0}
    for count in range(math.floor(begin / period - phase) - 1, math.ceil(end / period)):
        for part, level in ((phase, 1), (phase + pulses.duty, 0)):
            if (time := round((count + part) * period)) < end:
                levels[max(time, begin)] = level
    yield from levels.items()


def _between(edges: Sequence[Edge], code: Sequence[Edge]) -> list[Edge]:
    times = sorted({time for time, _ in (*edges, *code)})
    return [(time, int(level_at(edges, time) > level_at(code, time))) for time in times]
