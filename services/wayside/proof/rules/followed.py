"""Following a train along a path, though the model's trains have no identity."""

from collections.abc import Sequence
from itertools import chain, repeat

from wayside.line.aspects import STOP
from wayside.line.track.network import Signal, Way
from wayside.proof.model.model import Model
from wayside.proof.solving.logic import FALSE, Bit


def follow_train(model: Model, cells: Sequence[Sequence[Way]], arrivals: Sequence[Bit]) -> list[Bit]:
    """For each circuit of a path, whether such a train may be in it.

    A train is taken up in a circuit at that circuit's arrival. It may stay for as long as the circuit is occupied, and
    may be the one whose wheels next cross the joint ahead. So it stands for every car of every such train.
    """
    found: list[Bit] = []
    for number, (cell, arrives) in enumerate(zip(cells, chain(arrivals, repeat(FALSE)), strict=False)):
        if found and not found[-1].never:
            arrives |= found[-1] & model.traffic.crosses(cells[number - 1][-1], cell[0])
        found.append(model.traffic.since(cell[0].segment.circuit, arrives))
    return found


def with_authority(model: Model, signal: Signal) -> Bit:
    """The event at which a train passes a signal at proceed, or overruns one that was taken away."""
    passes = model.traffic.crosses(signal.rear, signal.ahead)
    if signal.aspects[signal.rest] is STOP:
        return passes
    return passes & model.mast(signal.name).proceed
