"""Staggering polarity, so that current through a broken-down joint holds the next relay down."""

from collections.abc import Collection
from itertools import pairwise

from wayside.line.track.network import Circuit, TrackPlan


def stagger_polarity(plan: TrackPlan, steady: Collection[Circuit]) -> None:
    """Round a loop of an odd number of circuits, one pair must be alike. If it can, that falls to one of `steady`."""
    settled: set[Circuit] = set()
    for track in plan.tracks.values():
        settled.add(track.segments[0].circuit)
        for first, second in pairwise(track.segments):
            if second.circuit not in settled:
                second.circuit.polarity = -first.circuit.polarity
                settled.add(second.circuit)
    for circuit in plan.circuits.values():
        circuit.polarity *= -1 if circuit.rails.reversed else 1
    guarded = [(each, each.rear) for each in plan.circuits.values() if each.rear and each not in steady]
    if any(one.polarity == other.polarity for one, other in guarded):
        _mend(plan, guarded)


def _mend(plan: TrackPlan, guarded: list[tuple[Circuit, Circuit]]) -> None:
    """Turn whole runs of circuits over, one joint at a time. A `reversed` circuit keeps what it has with its own."""
    ways = (each.rising for track in plan.tracks.values() for each in track.segments)
    others = [(way.segment.circuit, way.onward.segment.circuit) for way in ways if way.jointed and way.onward]
    runs = {circuit: [circuit] for circuit in plan.circuits.values()}

    def is_stated(pair: tuple[Circuit, Circuit]) -> bool:
        return any(circuit.rails.reversed for circuit in pair)

    def by_need(pairs: list[tuple[Circuit, Circuit]]) -> list[tuple[Circuit, Circuit]]:
        return sorted(pairs, key=lambda pair: pair[0].polarity == pair[1].polarity)

    for one, other in [*filter(is_stated, guarded + others), *by_need(guarded), *by_need(others)]:
        if runs[one] is not runs[other]:
            turn = -1 if one.polarity == other.polarity and not is_stated((one, other)) else 1
            short, long = sorted((runs[one], runs[other]), key=len)
            for circuit in short:
                circuit.polarity *= turn
                runs[circuit] = long
            long += short
