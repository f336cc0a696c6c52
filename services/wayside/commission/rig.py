"""The line under test, and what a test man can do to it and see of it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from wayside.line.aspects import ASPECTS, STOP, Aspect, Pace
from wayside.line.plan import Plan
from wayside.line.track.network import Circuit, Signal, Way
from wayside.request.looking import GetReadings, ListFindings
from wayside.request.working import AddFault, PressButton, RepairFault, SetPosition
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

SETTLE_MS = 60_000
"""Long enough for a change to run from house to house, and for a switch to throw."""

View = dict[Signal, Aspect]


def worst(signal: Signal) -> Aspect:
    return signal.aspects[signal.rest]


def best(signal: Signal) -> Aspect:
    return list(signal.aspects.values())[-1]


def proceeds(aspect: Aspect) -> bool:
    return aspect.here > Pace.STOP


def show(view: View, signals: Iterable[Signal]) -> list[str]:
    return [f"{signal.name} {view[signal].name}" for signal in signals]


def eased(before: View, after: View) -> list[Signal]:
    """The signals that have become less restrictive."""
    return [signal for signal in before if after[signal].allows_more_than(before[signal])]


def could_ease(view: View) -> bool:
    return any(best(signal).allows_more_than(aspect) for signal, aspect in view.items())


def unrecovered(before: View, after: View) -> list[str]:
    return [f"{text} after repair" for text in show(after, (each for each in before if after[each] != before[each]))]


def is_hand_written(plan: Plan, signal: Signal) -> bool:
    """Whether it is an absolute signal of a plant whose routes are not derived. Such a signal may rest at Stop."""
    derived = plan.plants[signal.house].routes if signal.house in plan.plants else []
    headblock = bool(plan.sidings) and not plan.houses[signal.house].traits.interlocks
    return worst(signal) is STOP and not headblock and all(route.signal is not signal for route in derived)


def circuits_of(ways: Iterable[Way]) -> list[Circuit]:
    return list(dict.fromkeys(way.segment.circuit for way in ways))


class Rig:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.line = EmbeddedLine(plan, Settings(timetable=False), journal=("signal/", "switch/"))
        self.homes = {route.signal for plant in plan.plants.values() for route in plant.routes}
        self.pressed_ms: dict[str, int] = {}
        """When each button was last pressed."""

        self.windings = {name: set[tuple[str, str]]() for name, each in plan.track.signals.items() if each.inductor_ft}
        """For each inductor, the aspects seen at its signal with the line at rest, and its own state at each."""

        self._shunts: Counter[Circuit] = Counter()
        self._at_rest = False
        self.wait()

    @property
    def now_ms(self) -> int:
        return self.line.now()

    def wait(self, ms: int = SETTLE_MS) -> None:
        self.line.wait(self.line.now() + ms)
        self._at_rest = ms >= SETTLE_MS

    def read(self, kind: str, names: Iterable[str], field: str) -> dict[str, str]:
        readings = self.line.ask(GetReadings([f"{kind}/{name}" for name in names]))
        return {address.partition("/")[2]: reading[field] for address, reading in readings.items()}

    def look(self) -> View:
        signals = self.plan.track.signals
        aspects = self.read("signal", signals, "aspect")
        if self.windings and self._at_rest:
            for name, winding in self.read("inductor", self.windings, "winding").items():
                self.windings[name].add((aspects[name], winding))
        return {signals[name]: ASPECTS[aspect] for name, aspect in aspects.items()}

    def aspect(self, signal: Signal) -> Aspect:
        return ASPECTS[self.read("signal", [signal.name], "aspect")[signal.name]]

    def blocks(self) -> tuple[dict[Signal, list[Circuit]], dict[Signal, Signal]]:
        """As the switches now lie: the circuits of each signal's block, and the signal at its end."""
        lies = self.read("switch", self.plan.track.switches, "position")
        ways = {signal: list(signal.ahead.block(lies)) for signal in self.plan.track.signals.values()}
        circuits = {signal: circuits_of(each) for signal, each in ways.items()}
        return circuits, {signal: each[-1].signal for signal, each in ways.items() if each[-1].signal}

    def broken_rules(self) -> list[str]:
        return sorted({violation["rule"] for violation in self.line.ask(ListFindings())["violations"]})

    def set(self, levers: Mapping[str, str]) -> bool:
        """Says whether any had to be moved."""
        standing = self.read("lever", levers, "position")
        moves = {lever: position for lever, position in levers.items() if standing[lever] != position}
        for lever, position in moves.items():
            self.line.ask(SetPosition(f"lever/{lever}", position))
        return bool(moves)

    def press(self, button: str) -> None:
        self.pressed_ms[button] = self.now_ms
        self.line.ask(PressButton(f"button/{button}"))

    def send(self, plants: Iterable[str]) -> None:
        """Send the controls of those that are worked from an office."""
        self.wait(2000)
        for plant in dict.fromkeys(plants):
            if plant in self.plan.control_points:
                self.press(f"{plant}.start")
        self.wait()

    def move(self, levers: Mapping[str, str], plants: Iterable[str]) -> bool:
        """Set some levers and send their controls. Says whether any had to be moved."""
        if moved := self.set(levers):
            self.send(plants)
        return moved

    def shunt(self, circuit: Circuit) -> None:
        """A circuit may have several shunts on it, and is clear only when each has been lifted."""
        self._shunts[circuit] += 1
        self.line.ask(AddFault({"kind": "shunt", "target": f"circuit/{circuit.name}"}))

    def lift(self, circuit: Circuit) -> None:
        self._shunts[circuit] -= 1
        if not self._shunts[circuit]:
            self.line.ask(RepairFault("shunt", f"circuit/{circuit.name}"))

    @contextmanager
    def shunted(self, *circuits: Circuit) -> Iterator[None]:
        for circuit in circuits:
            self.shunt(circuit)
            self.wait()
        yield
        for circuit in reversed(circuits):
            self.lift(circuit)
            self.wait()

    @contextmanager
    def opened(self, wire: str) -> Iterator[None]:
        self.line.ask(AddFault({"kind": "wire-break", "target": wire}))
        self.wait()
        yield
        self.line.ask(RepairFault("wire-break", wire))
        self.wait()
