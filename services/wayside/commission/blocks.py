"""Tests of the automatic blocks: at rest, under a shunt, and with a line wire open."""

from collections.abc import Callable, Iterator

from wayside.commission.rig import Rig, eased, proceeds, show, unrecovered, worst
from wayside.commission.sheet import NOT_TESTED, Row, judge
from wayside.line.aspects import Pace
from wayside.line.track import Circuit, Signal


def at_rest(rig: Rig) -> Iterator[Row]:
    """Each automatic signal shows its best aspect, or the best that the signals beyond it allow."""
    view, (_, ahead), plan = rig.look(), rig.blocks(), rig.plan
    for signal, aspect in view.items():
        if signal in rig.homes or not (signal.ahead.segment.current or plan.sidings):
            continue
        if _held(rig, signal) and not proceeds(aspect):
            continue
        beyond = ahead.get(signal)
        first = view[beyond].here if beyond else Pace.FULL
        second = view[beyond].next if beyond else Pace.FULL
        best = list(signal.aspects.values())[-1]
        if first == second == Pace.FULL and not _held(rig, signal):
            expected, good = best.name, aspect == best
        else:
            expected, good = "a proceed aspect that the next signal allows", proceeds(aspect) and aspect.next <= first
        seen = show(view, [signal])
        yield judge(f"rest {signal.name}", "nothing", expected, seen[0], [] if good else seen)


def _held(rig: Rig, signal: Signal) -> bool:
    """Whether it is an absolute signal of a hand-written plant, which may rest at Stop."""
    return signal not in rig.homes and not rig.plan.sidings and worst(signal).name == "stop"


class Shunts:
    """Shunts track circuits, and remembers which signals have been seen to answer to each."""

    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        self._owed = {(signal, circuit): None for signal, circuits in rig.blocks()[0].items() for circuit in circuits}
        self._proved: set[tuple[Signal, Circuit]] = set()

    def everywhere(self) -> Iterator[Row]:
        """Every circuit but those whose signals must first be cleared."""
        view, (blocks, _) = self._rig.look(), self._rig.blocks()
        for circuit in self._rig.plan.track.circuits.values():
            holders = [signal for signal in blocks if circuit in blocks[signal]]
            if not holders or any(proceeds(view[signal]) for signal in holders):
                yield self.shunt(circuit)

    def unproved(self) -> list[Circuit]:
        """The circuits ahead of signals that now show proceed, and have yet to be seen to answer to them."""
        view, (blocks, _) = self._rig.look(), self._rig.blocks()
        pairs = [(signal, circuit) for signal in blocks if proceeds(view[signal]) for circuit in blocks[signal]]
        return list(dict.fromkeys(pair[1] for pair in pairs if pair not in self._proved))

    def shunt(self, circuit: Circuit, route: str = "", clear_again: Callable[[], object] | None = None) -> Row:
        rig = self._rig
        before, (blocks, ahead) = rig.look(), rig.blocks()
        holders = [signal for signal in blocks if circuit in blocks[signal] and proceeds(before[signal])]
        rear = [signal for signal in ahead if ahead[signal] in holders and signal not in holders]
        with rig.fault("shunt", f"circuit/{circuit.name}"):
            during = rig.look()
        after = rig.look()
        if clear_again and after != before:
            clear_again()
            after = rig.look()
        wrong = [signal for signal in holders if during[signal] != worst(signal)]
        wrong += [signal for signal in rear if during[signal].next > Pace.STOP]
        # Approach is the caution that follows Medium Clear, though it names no speed at the signal itself.
        cautioned = [each for each in rear if before[each].here == Pace.MEDIUM and before[each].next > Pace.STOP]
        wrong += [
            each for each in eased(before, during) if each not in cautioned and not self._approached(each, circuit)
        ]
        self._proved |= {(signal, circuit) for signal in holders}
        expected = [f"{signal.name} {worst(signal).name}" for signal in holders]
        expected += [f"{signal.name} caution" for signal in rear if proceeds(before[signal])]
        return judge(
            f"shunt {circuit.name}",
            f"shunted it{f', with {route} lined' if route else ''}",
            ", ".join(expected) or "nothing less restrictive",
            ", ".join(show(during, (each for each in holders + rear if proceeds(before[each])))) or "nothing was",
            show(during, wrong) + unrecovered(before, after),
        )

    def left_over(self) -> Iterator[Row]:
        for signal, circuit in self._owed:
            if (signal, circuit) not in self._proved:
                expected, seen = f"{signal.name} {worst(signal).name}", f"{signal.name} could not be got to proceed"
                yield Row(f"shunt {circuit.name}", "nothing", expected, seen, NOT_TESTED)

    def _approached(self, signal: Signal, circuit: Circuit) -> bool:
        """A hand-written plant may take a shunt in rear of its signal for a train, and clear for it."""
        return _held(self._rig, signal) and any(way.segment.circuit is circuit for way in signal.rear.behind(2))


def line_wires(rig: Rig) -> Iterator[Row]:
    """A wire that bears a signal's name carries the control of the block in its rear."""
    plan, (_, ahead) = rig.plan, rig.blocks()
    offices = set(plan.offices)
    for wire, source in plan.fed_by.items():
        if not wire.startswith("line/") or offices & {source, *plan.heard_by.get(wire, ())}:
            continue
        before, name = rig.look(), wire.removeprefix("line/")
        rear = [signal for signal in ahead if ahead[signal].name == name and proceeds(before[signal])]
        with rig.fault("wire-break", wire):
            during = rig.look()
        wrong = eased(before, during) + [signal for signal in rear if during[signal] != worst(signal)]
        yield judge(
            f"open {name}",
            f"opened {wire}",
            ", ".join(f"{signal.name} {worst(signal).name}" for signal in rear) or "nothing less restrictive",
            ", ".join(show(during, rear)) or "nothing was",
            show(during, wrong) + unrecovered(before, rig.look()),
        )
