"""The line under test, and what a test man can do to it and see of it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from wayside.line.aspects import ASPECTS, Aspect, Pace
from wayside.line.plan import Plan
from wayside.line.track import Circuit, Signal
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

SETTLE_MS = 60_000
"""Long enough for a change to run from house to house, and for a switch to throw."""

View = dict[Signal, Aspect]


def worst(signal: Signal) -> Aspect:
    return signal.aspects[signal.rest]


def proceeds(aspect: Aspect) -> bool:
    return aspect.here > Pace.STOP


def show(view: View, signals: Iterable[Signal]) -> list[str]:
    return [f"{signal.name} {view[signal].name}" for signal in signals]


def eased(before: View, after: View) -> list[Signal]:
    """The signals that have become less restrictive."""
    return [signal for signal in before if after[signal].allows_more_than(before[signal])]


def unrecovered(before: View, after: View) -> list[str]:
    return [f"{text} after repair" for text in show(after, (each for each in before if after[each] != before[each]))]


class Rig:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.line = EmbeddedLine(plan, Settings(timetable=False), journal=False)
        self.homes = {route.signal for plant in plan.plants.values() for route in plant.routes}
        self.wait()

    def wait(self, ms: int = SETTLE_MS) -> None:
        self.line.wait(self.line.now() + ms)

    def read(self, kind: str, names: Iterable[str], field: str) -> dict[str, str]:
        readings = self.line.ask("get", patterns=[f"{kind}/{name}" for name in names])
        return {address.partition("/")[2]: reading[field] for address, reading in readings.items()}

    def look(self) -> View:
        signals = self.plan.track.signals
        return {signals[name]: ASPECTS[aspect] for name, aspect in self.read("signal", signals, "aspect").items()}

    def blocks(self) -> tuple[dict[Signal, list[Circuit]], dict[Signal, Signal]]:
        """As the switches now lie: the circuits of each signal's block, and the signal at its end."""
        lies = self.read("switch", self.plan.track.switches, "position")
        ways = {signal: list(signal.ahead.block(lies)) for signal in self.plan.track.signals.values()}
        circuits = {signal: list(dict.fromkeys(way.segment.circuit for way in each)) for signal, each in ways.items()}
        return circuits, {signal: each[-1].signal for signal, each in ways.items() if each[-1].signal}

    def move(self, levers: Mapping[str, str], plants: Iterable[str]) -> bool:
        """Set some levers and send their controls. Says whether any had to be moved."""
        standing = self.read("lever", levers, "position")
        moves = {lever: position for lever, position in levers.items() if standing[lever] != position}
        for lever, position in moves.items():
            self.line.ask("set", address=f"lever/{lever}", position=position)
        if moves:
            self.wait(2000)
            for plant in plants:
                if plant in self.plan.control_points:
                    self.line.ask("press", address=f"button/{plant}.start")
            self.wait()
        return bool(moves)

    @contextmanager
    def fault(self, kind: str, target: str) -> Iterator[None]:
        self.line.ask("add_fault", fault={"kind": kind, "target": target})
        self.wait()
        yield
        self.line.ask("repair", kind=kind, target=target)
        self.wait()
