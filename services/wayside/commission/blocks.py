"""Tests of the automatic blocks: at rest, and under a shunt."""

from collections.abc import Callable, Iterator

from wayside.commission.lining import waits_for_a_train
from wayside.commission.rig import (
    Rig,
    View,
    best,
    circuits_of,
    could_ease,
    eased,
    is_hand_written,
    proceeds,
    show,
    unrecovered,
    worst,
)
from wayside.commission.sheet import NOT_TESTED, Row, judge
from wayside.line.aspects import Pace
from wayside.line.plan import Plan
from wayside.line.track.network import Circuit, Signal, Way


def at_rest(rig: Rig) -> Iterator[Row]:
    """Each automatic signal shows its best aspect, or the best that the signals beyond it allow."""
    view, (_, ahead), plan = rig.look(), rig.blocks(), rig.plan
    normal = dict.fromkeys(plan.track.switches, "normal")
    for signal, aspect in view.items():
        if signal in rig.homes or not (signal.ahead.segment.current or plan.sidings):
            continue
        held = is_hand_written(plan, signal)
        if not proceeds(best(signal)) or (held and not proceeds(aspect)):
            continue
        beyond = ahead.get(signal)
        unsignalled = Pace.STOP if list(signal.ahead.block(normal))[-1].bumper else Pace.FULL
        first = view[beyond].here if beyond else unsignalled
        second = view[beyond].next if beyond else unsignalled
        if first == second == Pace.FULL and not held:
            expected, good = best(signal).name, aspect == best(signal)
        else:
            expected, good = "a proceed aspect that the next signal allows", proceeds(aspect) and aspect.next <= first
        seen = show(view, [signal])
        yield judge(f"rest {signal.name}", "nothing", expected, seen[0], [] if good else seen)


def only_restricts(plan: Plan, signal: Signal) -> bool:
    """Whether it is a hand-written dwarf. Restricting promises nothing of the track, so it need not answer a shunt."""
    return is_hand_written(plan, signal) and best(signal).here == Pace.RESTRICTED


def governed(plan: Plan, signal: Signal) -> list[Circuit]:
    """The circuits in which a shunt must put a signal down: those of its block, by every route that it has."""
    if only_restricts(plan, signal) or not proceeds(best(signal)):
        return []
    plant, normal = plan.plants.get(signal.house), dict.fromkeys(plan.track.switches, "normal")
    if plant and (routes := [route for route in plant.routes if route.signal is signal]):
        # A call-on is made to lead into an occupied block.
        signalled = (route for route in routes if not route.against_traffic)
        return circuits_of(way for route in signalled for way in signal.ahead.block(normal | route.switches))
    return circuits_of(ways_beyond(signal))


def ways_beyond(signal: Signal) -> list[Way]:
    """The track from a signal to any next one, however the power switches lie."""
    ways = [signal.ahead]
    for way in ways:
        thrown = way.diverging if way.switch and way.switch.worked == "power" else None
        thrown = None if thrown and thrown.segment.current == -thrown.sense else thrown
        ways += [each for each in (way.onward, thrown) if each and not way.signal and each not in ways]
    return ways


class Shunts:
    """Shunts track circuits, and remembers which signals have been seen to answer to each."""

    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        signals = rig.plan.track.signals.values()
        self.owed = {(signal, circuit): None for signal in signals for circuit in governed(rig.plan, signal)}
        """The signals and circuits that have yet to be tried together."""

    def everywhere(self) -> Iterator[Row]:
        """Every circuit but those whose signals must first be cleared."""
        view, (blocks, _) = self._rig.look(), self._rig.blocks()
        for circuit in self._rig.plan.track.circuits.values():
            holders = [signal for signal in blocks if circuit in blocks[signal]]
            # Outside every block, all that a shunt could do wrong is to raise a signal.
            if any(self._must_fall(signal, view) for signal in holders) or (not holders and could_ease(view)):
                yield self.shunt(circuit)

    def unproved(self) -> list[Circuit]:
        """The circuits ahead of signals that now show proceed, and have yet to be seen to answer to them."""
        view, (blocks, _) = self._rig.look(), self._rig.blocks()
        pairs = [(signal, circuit) for signal in blocks if proceeds(view[signal]) for circuit in blocks[signal]]
        return list(dict.fromkeys(pair[1] for pair in pairs if pair in self.owed))

    def shunt(self, circuit: Circuit, route: str = "", clear_again: Callable[[], object] | None = None) -> Row:
        rig = self._rig
        before, (blocks, ahead) = rig.look(), rig.blocks()
        holders = [signal for signal in blocks if circuit in blocks[signal] and self._must_fall(signal, before)]
        rear = [signal for signal in ahead if ahead[signal] in holders and signal not in holders]
        with rig.shunted(circuit):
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
        for signal in holders:
            self.owed.pop((signal, circuit), None)
        expected = [f"{signal.name} {worst(signal).name}" for signal in holders]
        expected += [f"{signal.name} caution" for signal in rear if proceeds(before[signal])]
        return judge(
            f"shunt {circuit.name}",
            f"shunted it{f', with {route} lined' if route else ''}",
            ", ".join(expected) or "nothing less restrictive",
            ", ".join(show(during, (each for each in holders + rear if proceeds(before[each])))) or "nothing was",
            show(during, wrong) + unrecovered(before, after),
            unproved="no signal over it showed proceed" if route and not holders else "",
        )

    def left_over(self) -> Iterator[Row]:
        for signal, circuit in self.owed:
            expected, seen = f"{signal.name} {worst(signal).name}", f"{signal.name} could not be got to proceed over it"
            yield Row(f"shunt {circuit.name}", "nothing", expected, seen, NOT_TESTED)

    def _must_fall(self, signal: Signal, view: View) -> bool:
        return proceeds(view[signal]) and not only_restricts(self._rig.plan, signal)

    def _approached(self, signal: Signal, circuit: Circuit) -> bool:
        """A hand-written plant, or a route that waits for a train, may clear for a shunt in rear of its signal."""
        plan = self._rig.plan
        if is_hand_written(plan, signal):
            return circuit in circuits_of(signal.rear.behind(2))
        routes = plan.plants[signal.house].routes if signal.house in plan.plants else []
        waits = any(route.signal is signal and waits_for_a_train(plan, route) for route in routes)
        return waits and circuit in circuits_of(signal.rear.behind(1))
