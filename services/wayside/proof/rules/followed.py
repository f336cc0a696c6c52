"""Following a train along a path, though the model's trains have no identity."""

from collections.abc import Iterator, Sequence
from itertools import chain, repeat

from wayside.line.aspects import STOP
from wayside.line.track.network import Signal, Way
from wayside.monitor.locking_rules import route_from
from wayside.proof.model.model import Model
from wayside.proof.model.paths import each_lie
from wayside.proof.rules.book import Lies, by_circuit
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


def follow_routes(model: Model, signal: Signal, allowed: Bit) -> Iterator[tuple[Lies, list[Way], list[Bit]]]:
    """Each route of a signal, and for each circuit whether a train may be in it that passed when something allowed."""
    passes = model.traffic.crosses(signal.rear, signal.ahead) & allowed
    for lies, ways in each_lie(lambda switches: route_from(signal.ahead, switches)):
        yield lies, ways, follow_train(model, by_circuit(ways), [passes & model.lay(lies)])


def overrun(model: Model, signal: Signal) -> Bit:
    """While this is so, a train that passes the signal is overrunning it with an excuse."""
    return model.withdrawal(signal.name).holds({}) & ~model.mast(signal.name).proceed


def with_authority(model: Model, signal: Signal) -> Bit:
    """The event at which a train passes a signal at proceed, or overruns one that was taken away."""
    passes = model.traffic.crosses(signal.rear, signal.ahead)
    if signal.aspects[signal.rest] is STOP:
        return passes
    return passes & model.mast(signal.name).proceed
