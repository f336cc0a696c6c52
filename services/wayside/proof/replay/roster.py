"""Giving a scenario's moves to real trains. In the model a train has no identity, length or heading."""

from collections.abc import Mapping
from random import Random

from wayside.line.plan import Plan
from wayside.line.track.network import Way
from wayside.proof.replay import paths
from wayside.proof.replay.paths import circuit_of
from wayside.proof.replay.workings import JointCrossing, TakingOff, Trip, Working
from wayside.proof.scenario import Scenario, TrainMoves
from wayside.proof.ways import ways_of


class Roster:
    """It is told of the moves in order, and says which train makes each."""

    def __init__(self, plan: Plan, scenario: Scenario, chance: Random, daring: float) -> None:
        self._plan, self._chance, self._daring = plan, chance, daring
        self._ways = ways_of(plan)
        self._watched = paths.watched_circuits(plan, scenario.houses)
        self.workings: list[Working] = []
        self.beforehand: list[JointCrossing] = []
        """The first moves of trains that must be brought up to them before the scenario begins."""

    def move(self, event: TrainMoves) -> JointCrossing | None:
        """None if it would change nothing, or no train can make it."""
        way = self._ways[event.way]
        if event.source is None:
            entries = (name for name, each in self._plan.track.entries.items() if each is way)
            entry = event.entry or next(entries, None)
            return self._cross(self._call(entry, [way]), way) if entry else None
        there = [each for each in self.workings if event.source in each.circuits]
        for working in there:
            if working.circuits[-1] == event.source and self._run_on(working.trips[-1], way):
                return self._cross(working, way)
        if not event.signal and any(event.target in each.circuits for each in self.workings) and not self._dares():
            return None
        for working in there:
            if working.circuits[0] == event.source and not self._dares() and self._back_up(working, way):
                return self._cross(working, way)
        for working in self.workings:
            if not (working.circuits or working.removed or self._dares()) and self._come_back(working, way):
                return self._cross(working, way)
        return self._bring(event.source, way)

    def clear(self, circuit: str, switches: Mapping[str, str]) -> list[JointCrossing | TakingOff]:
        return [self._leave(each, circuit, switches) for each in self.workings if circuit in each.circuits]

    def _dares(self) -> bool:
        return self._chance.random() < self._daring

    def _call(self, entry: str, ways: list[Way]) -> Working:
        self.workings.append(Working(f"T{len(self.workings) + 1}", entry, [Trip(ways, len(ways) - 1)]))
        return self.workings[-1]

    def _cross(self, working: Working, way: Way) -> JointCrossing:
        trip = working.trips[-1]
        joint_ft = trip.start_ft(len(trip.ways) - 1)
        if working.circuits and working.circuits[0] in self._watched:
            working.least_ft = max(working.least_ft, joint_ft - trip.exit_ft(working.circuits[0]))
        working.circuits = [*(each for each in working.circuits if each != circuit_of(way)), circuit_of(way)]
        return JointCrossing(working, trip, joint_ft, circuit_of(way))

    def _run_on(self, trip: Trip, way: Way) -> bool:
        ways = paths.through_circuit(trip.ways[-1], way)
        trip.ways += ways[1:]
        return bool(ways)

    def _back_up(self, working: Working, way: Way) -> bool:
        trip = _turned(working)
        if found := self._run_on(trip, way):
            working.trips.append(trip)
            working.circuits.reverse()
        return found

    def _come_back(self, working: Working, way: Way) -> bool:
        """A train that has run out of the examined part of the line may turn round there."""
        last = working.trips[-1].ways[-1]
        if ways := last.onward and paths.unseen(last.opposite, way, self._watched):
            working.trips.append(Trip(ways, len(ways) - 1))
        return bool(ways)

    def _bring(self, source: str, way: Way) -> JointCrossing | None:
        """A train from nowhere comes from an entry. If it must, it comes the other way, runs by and turns."""
        ahead = paths.from_an_entry(self._plan, way, self._watched)
        if ahead and not way.against_current:
            working = self._call(*ahead)
            early = any(circuit_of(each) in self._watched - {source} for each in ahead[1][:-1]) != self._dares()
        else:
            beyond = [each for each in (way.opposite.onward, way.opposite.diverging) if each]
            if not beyond or not (back := paths.from_an_entry(self._plan, beyond[0], self._watched)):
                return None
            working, early = self._call(*back), True
            first = working.trips[0]
            self.beforehand.append(
                JointCrossing(working, first, first.start_ft(len(first.ways) - 1), circuit_of(way), by_rear=True)
            )
            rest, _ = paths.rest_of_circuit(beyond[0], {})
            working.trips.append(Trip([*(each.opposite for each in (*rest[::-1], beyond[0])), way]))
        working.circuits = [source]
        crossing = self._cross(working, way)
        self.beforehand += [crossing] * early
        return crossing

    def _leave(self, working: Working, circuit: str, switches: Mapping[str, str]) -> JointCrossing | TakingOff:
        """It runs on or backs out if it can. Otherwise it is taken off, as the model allows."""
        circuits = working.circuits
        if circuit == circuits[-1] != circuits[0] and not self._dares():
            working.trips.append(_turned(working))
            circuits.reverse()
        trip = working.trips[-1]
        if circuits == [circuit]:
            rest, beyond = paths.rest_of_circuit(trip.ways[-1], switches)
            runs_out = circuit_of(beyond) not in self._watched if beyond else not [trip.ways[-1], *rest][-1].bumper
            if runs_out == self._dares():
                return _take_off(working)
            trip.ways += [*rest, *filter(None, [beyond])]
        elif circuit == circuits[-1]:
            return _take_off(working)
        joint_ft = trip.exit_ft(circuit)
        working.most_ft = min(working.most_ft, trip.next_joint_ft - joint_ft)
        del circuits[: circuits.index(circuit) + 1]
        return JointCrossing(working, trip, joint_ft, circuit, by_rear=True)


def _turned(working: Working) -> Trip:
    """The trip that a train would begin by reversing now, laid as far as the circuit that its rear is in."""
    ways = working.trips[-1].ways
    rest, _ = paths.rest_of_circuit(ways[-1], {})
    back = [way.opposite for way in reversed([*ways, *rest])]
    return Trip(back[: next(n for n, way in enumerate(back, 1) if circuit_of(way) == working.circuits[0])])


def _take_off(working: Working) -> TakingOff:
    working.circuits, working.removed = [], True
    return TakingOff(working)
