"""The approach to a signal: the track on which a train has already been told that it may pass it."""

from typing import NamedTuple

from wayside.line.aspects import Pace
from wayside.line.track.network import Signal, Way


class RearBlock(NamedTuple):
    """The track that leads up to a signal, however the switches lie."""

    signal: Signal
    ways: list[Way]
    """Nearest first."""

    entrances: list[Signal]
    """The signals that govern it. There are none where it starts at the end of the line."""


def warns_in_advance(signal: Signal) -> bool:
    """Whether it has an aspect that warns of the second signal, as Advance Approach does."""
    return any(aspect.next == Pace.FULL and aspect.second < Pace.FULL for aspect in signal.aspects.values())


def rear_block(signal: Signal) -> RearBlock:
    block = RearBlock(signal, [signal.rear], [])
    for way in block.ways:
        for back in (way.opposite.onward, way.opposite.diverging):
            before = back.opposite if back else None
            if not before or before in block.ways or _no_signalled_move(before):
                continue
            if before.signal:
                block.entrances.append(before.signal)
            else:
                block.ways.append(before)
    return block


def approach_to(signal: Signal) -> list[RearBlock]:
    """The blocks between a signal and the first that gives warning of it: one, or two where there are four aspects."""
    nearest = rear_block(signal)
    farther = (rear_block(distant) for distant in nearest.entrances if distant is not signal)
    return [nearest, *(block for block in farther if any(map(warns_in_advance, block.entrances)))]


def rear_ways(way: Way, signals: int) -> set[Way]:
    """A way and all that lead to it, back to the signal that is so many in its rear, however the switches lie."""
    found, pending = {way}, [(way, signals)]
    for each, left in pending:
        for before in (back.opposite for back in (each.opposite.onward, each.opposite.diverging) if back):
            if before not in found and left > bool(before.signal):
                found.add(before)
                pending.append((before, left - bool(before.signal)))
    return found


def _no_signalled_move(way: Way) -> bool:
    """Against the current of traffic, or out of a spur by a hand switch, a train has been promised nothing."""
    from_a_spur = way.needs == "reverse" and way.switch is not None and way.switch.worked == "hand"
    return from_a_spur or way.against_current
