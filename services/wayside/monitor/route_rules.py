"""The track that each absolute signal gives away, and who else is on it or has been given it."""

from collections.abc import Iterable, Mapping

from wayside.line.aspects import STOP, Pace
from wayside.line.headblocks import find_headblocks
from wayside.line.plan import Plan
from wayside.line.track.network import Segment, Signal, Way
from wayside.monitor.scene import Movement, Scene

Reach = dict[Segment, Way]


class RouteRules:
    def __init__(self, plan: Plan, scene: Scene) -> None:
        self._scene = scene
        self.absolute = {name: each for name, each in plan.track.signals.items() if each.aspects[each.rest] is STOP}
        self.headblocks = find_headblocks(plan)
        self.homes = {name for name, each in self.absolute.items() if plan.houses[each.house].traits.interlocks}
        self.cleared: dict[str, Reach] = {}
        """For each absolute signal that is at proceed, the track from it to the next absolute signal."""

        self._claims: dict[Segment, list[str]] = {}

    def conflicting_routes(self, signal: str) -> str:
        if not (rival := self.rival(signal)):
            return ""
        return f"signal {signal} shows {self._scene.aspects[signal].title} while {rival} is clear over the same track"

    def traffic_locking(self, signal: str) -> str:
        if not (train := self.opposing_train(signal)):
            return ""
        title = self._scene.aspects[signal].title
        return f"signal {signal} shows {title} against train {train}, which is coming toward it"

    def rival(self, signal: str) -> str | None:
        """Another signal at proceed over the same track. Two headblocks are no rivals: APB rests so."""
        exempt = self.headblocks if signal in self.headblocks else {signal}
        return next((name for name in self.sharing(self.cleared.get(signal, ())) if name not in exempt), None)

    def opposing_train(self, signal: str) -> str | None:
        """Where the track runs off the line, a train may come on against the signal: nothing there can hold it.

        Nor can a signal know that a train ahead of it has turned round. That one must wait for a signal of its own.
        """
        if (reach := self.cleared.get(signal)) and not self.absolute[signal].ahead.against_current:
            for train, movement in self._scene.trains.items():
                coming = opposes(movement.ways[-1], reach) and not movement.turned
                if coming and (ends_at_a_signal(reach) or _was_signalled(movement, reach)):
                    return train
        return None

    def show(self, name: str) -> list[str]:
        """The signals to review."""
        review = [name, *self.sharing(self.cleared.get(name, {}))]
        self._release(name)
        if self._scene.aspects[name].here > Pace.STOP:
            review += self.sharing(self._claim(name))
        return list(dict.fromkeys(review))

    def throw(self, switch: str) -> list[str]:
        moved = self.sharing(way.segment for way in self._scene.track.switches[switch].points)
        for name in moved:
            self._release(name)
            self._claim(name)
        return list(self.cleared) if moved else []

    def sharing(self, segments: Iterable[Segment]) -> list[str]:
        """The signals at proceed that lead over any of these."""
        return list(
            dict.fromkeys(
                name
                for segment in segments
                for each in (segment, *segment.crossing)
                for name in self._claims.get(each, ())
            )
        )

    def reach(self, signal: Signal, switches: Mapping[str, str]) -> Reach:
        """The track that an absolute signal gives away."""
        return self._backward(signal, switches) if signal.ahead.against_current else self._forward(signal, switches)

    def _release(self, name: str) -> None:
        for segment in self.cleared.pop(name, {}):
            self._claims[segment].remove(name)

    def _claim(self, name: str) -> Reach:
        reach = self.cleared[name] = self.reach(self.absolute[name], self._scene.switches)
        for segment in reach:
            self._claims.setdefault(segment, []).append(name)
        return reach

    def _forward(self, signal: Signal, switches: Mapping[str, str]) -> Reach:
        """A route that leads on against the current of traffic is for an engine going to its train, and ends there."""
        reach: Reach = {}
        way: Way | None = signal.ahead
        while way and way.segment not in reach and not way.against_current:
            reach[way.segment] = way
            way = None if way.signal and way.signal.name in self.absolute else way.following(switches)
            if way and (facing := way.opposite.signal) and facing.name in self.headblocks:
                break
        return reach

    def _backward(self, dwarf: Signal, switches: Mapping[str, str]) -> Reach:
        """A dwarf for reverse moves leads to the next one, or else to where the train can stand behind a signal."""
        ways = list(dwarf.ahead.block(switches))
        behind = next((way for way in ways[1:] if way.opposite.signal), None)
        if behind and not ways[-1].signal:
            ways = up_to_the_circuit_of(behind, ways)
        return {way.segment: way for way in ways}


def up_to_the_circuit_of(last: Way, ways: list[Way]) -> list[Way]:
    return ways[: ways.index(last)] + [way for way in ways if way.segment.circuit is last.segment.circuit]


def opposes(front: Way, reach: Reach) -> bool:
    return reach.get(front.segment, front) is not front


def ends_at_a_signal(reach: Reach) -> bool:
    return next(reversed(reach.values())).signal is not None


def _was_signalled(movement: Movement, reach: Reach) -> bool:
    facing = {way.opposite.signal.name for way in reach.values() if way.opposite.signal}
    return not facing.isdisjoint(movement.passed)
