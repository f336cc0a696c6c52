"""Tests of absolute permissive block: the tumble-down, the double caution and the tripping points."""

from collections.abc import Iterator
from itertools import pairwise

from wayside.commission.rig import Rig, View, eased, proceeds, show, unrecovered, worst
from wayside.commission.sheet import Row, judge
from wayside.line.aspects import Pace
from wayside.line.track.network import Signal


def _facing(rig: Rig, sense: int, low_ft: float, high_ft: float) -> list[Signal]:
    """The signals for one direction between two places, in the order that a train meets them."""
    signals = rig.plan.track.signals.values()
    found = [each for each in signals if each.ahead.sense == sense and low_ft - 1 <= each.line_ft <= high_ft + 1]
    return sorted(found, key=lambda each: sense * each.line_ft)


def _already_down(before: View, signals: list[Signal]) -> str:
    down = show(before, (signal for signal in signals if not proceeds(before[signal])))
    return f"{', '.join(down)} before the shunt" if down else ""


def tumble_downs(rig: Rig) -> Iterator[Row]:
    behind = {ahead: signal for signal, ahead in rig.blocks()[1].items()}
    for first, second in pairwise(rig.plan.sidings):
        for sense in (1, -1):
            headblock = _facing(rig, sense, first.high_ft, second.low_ft)[0]
            opposing = _facing(rig, -sense, first.high_ft, second.low_ft)[:-1]
            cautions: list[Signal] = []
            while len(cautions) < 2 and (rear := behind.get((cautions or opposing[:1])[-1])):
                cautions.append(rear)
            circuit, before = headblock.ahead.segment.circuit, rig.look()
            with rig.shunted(circuit):
                during = rig.look()
            done = f"shunted {circuit.name}"
            wrong = [signal for signal in opposing if during[signal] != worst(signal)] + eased(before, during)
            yield judge(
                f"tumble-down {headblock.name}",
                done,
                ", ".join(f"{signal.name} {worst(signal).name}" for signal in opposing),
                ", ".join(show(during, opposing)),
                show(during, wrong) + unrecovered(before, rig.look()),
                unproved=_already_down(before, opposing),
            )
            if cautions:
                wrong = [each for each in cautions if not proceeds(during[each]) or during[each].next > Pace.STOP]
                expected = ", ".join(f"{signal.name} caution" for signal in cautions)
                seen = ", ".join(show(during, cautions))
                yield judge(f"double caution {headblock.name}", done, expected, seen, show(during, wrong))


def tripping_points(rig: Rig) -> Iterator[Row]:
    for siding in rig.plan.sidings:
        if len(siding.ends) < 2:
            continue
        entering = [_facing(rig, sense, siding.low_ft, siding.high_ft)[0] for sense in (1, -1)]
        for first, second in (entering, entering[::-1]):
            one, other = first.rear.segment.circuit, second.rear.segment.circuit
            before = rig.look()
            with rig.shunted(one, other):
                during = rig.look()
            wrong = [] if proceeds(during[first]) and during[first].next == Pace.STOP else [first]
            wrong += [] if during[second] == worst(second) else [second]
            yield judge(
                f"tripping point {first.name}",
                f"shunted {one.name}, then {other.name}",
                f"{first.name} caution, {second.name} {worst(second).name}",
                ", ".join(show(during, (first, second))),
                show(during, wrong) + unrecovered(before, rig.look()),
                unproved=_already_down(before, [second]),
            )
