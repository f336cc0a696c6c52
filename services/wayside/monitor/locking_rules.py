"""What an interlocking must never allow, judged from its signals, its switches and the trains."""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from wayside.line.aspects import STOP, Pace
from wayside.line.plan import Plan
from wayside.line.track import Segment, Signal, Way
from wayside.monitor.signal_rules import Scene
from wayside.reading.units import show_duration

Finding = tuple[str, str, str]
"""A rule, an address and what happened."""


class _Hold(NamedTuple):
    """A route that was taken away from a train."""

    since: int
    until: int
    train: str
    switches: set[str]
    segments: set[Segment]


class Locking:
    def __init__(self, plan: Plan, scene: Scene) -> None:
        self._scene, self._reaction_ms, self._switches = scene, plan.reaction_ms, plan.track.switches
        self.homes = {name: each for name, each in plan.track.signals.items() if each.aspects[each.rest] is STOP}
        self._headblocks = {name for name, each in self.homes.items() if plan.houses[each.house].kind != "interlocking"}
        """Absolute signals with no interlocking between them. Two may stand clear against each other."""

        self._times = {name: plan.houses[signal.house].time_ms for name, signal in self.homes.items()}
        self._cleared: dict[str, dict[Segment, Way]] = {}
        """For each home signal that is clear, the track from it to the next home signal."""

        self._claims: dict[Segment, list[str]] = {}
        self._promised: set[str] = set()
        """The signals that show better than Restricting, and have not been passed since."""

        self._holds: dict[str, _Hold] = {}
        self._trains: dict[str, deque[Way]] = {}

    def conflicting_routes(self, signal: str) -> str:
        """How a home signal breaks the rule, or nothing."""
        rival = next((name for name in self._sharing(self._cleared.get(signal, ())) if name != signal), None)
        if not rival or self._headblocks.intersection((signal, rival)):
            return ""
        return f"signal {signal} shows {self._scene.aspects[signal].title} while {rival} is clear over the same track"

    def traffic_locking(self, signal: str) -> str:
        reach, title = self._cleared.get(signal), self._scene.aspects[signal].title
        if reach and next(reversed(reach.values())).signal:
            for train, ways in self._trains.items():
                if reach.get(ways[-1].segment, ways[-1]) is not ways[-1]:
                    return f"signal {signal} shows {title} against train {train}, which is coming toward it"
        return ""

    def show(self, now: int, name: str) -> tuple[list[str], list[Finding]]:
        """The signals to review, and anything that has gone wrong this instant."""
        pace, found = self._scene.aspects[name].here, []
        review = [name, *self._sharing(self._cleared.get(name, {}))]
        self._release(name)
        if pace > Pace.STOP:
            reach = self._claim(name)
            review += self._sharing(reach)
            found = [
                self._too_soon(now, other, hold, f"signal/{name}", f"signal {name} cleared")
                for other, hold in self._holds.items()
                if other != name and now < hold.until and not hold.segments.isdisjoint(reach)
            ]
        if pace > Pace.RESTRICTED:
            self._promised.add(name)
            self._holds.pop(name, None)
        elif name in self._promised and name not in self._headblocks:
            self._promised.remove(name)
            self._hold(now, self.homes[name])
        return list(dict.fromkeys(review)), found

    def throw(self, now: int, switch: str, position: str) -> tuple[list[str], list[Finding]]:
        review = self._sharing(way.segment for way in self._switches[switch].points)
        for name in review:
            self._release(name)
            self._claim(name)
        found: list[Finding] = []
        for train, ways in self._trains.items() if position == "moving" else ():
            if any(way.switch and way.switch.name == switch for way in list(ways)[:-1]):
                found.append(("derailment", f"train/{train}", f"switch {switch} moved under train {train}"))
        for signal, hold in self._holds.items():
            if position == "moving" and switch in hold.switches and now < hold.until:
                found.append(self._too_soon(now, signal, hold, f"switch/{switch}", f"switch {switch} moved"))
        return list(self._cleared) if review else [], found

    def front(self, train: str, way: Way) -> tuple[list[str], list[Finding]]:
        ways, found = self._trains.setdefault(train, deque()), []
        if ways and (switch := ways[-1].switch):
            lie, needs = self._scene.switches[switch.name], ways[-1].needs
            if lie not in ("normal", "reverse"):
                found.append(("derailment", f"train/{train}", f"train {train} entered switch {switch.name} open"))
            elif needs and lie != needs and switch.worked != "spring":
                found.append(("derailment", f"train/{train}", f"train {train} ran through switch {switch.name}"))
        if ways and (signal := ways[-1].signal):
            self._promised.discard(signal.name)
            self._holds.pop(signal.name, None)
        moved = [ways[-1].segment, way.segment] if ways else [way.segment]
        ways.append(way)
        return self._sharing(segment for segment in moved if not segment.current), found

    def rear(self, train: str) -> list[str]:
        ways = self._trains[train]
        ways.popleft()
        if ways:
            return []
        del self._trains[train]
        self._holds = {signal: hold for signal, hold in self._holds.items() if hold.train != train}
        return list(self._cleared)

    def _sharing(self, segments: Iterable[Segment]) -> list[str]:
        """The clear signals that lead over any of these."""
        return list(
            dict.fromkeys(
                name
                for segment in segments
                for each in (segment, *segment.crossing)
                for name in self._claims.get(each, ())
            )
        )

    def _release(self, name: str) -> None:
        for segment in self._cleared.pop(name, {}):
            self._claims[segment].remove(name)

    def _claim(self, name: str) -> dict[Segment, Way]:
        """A route against the current of one-way track is for an engine going to its train, and ends there."""
        reach: dict[Segment, Way] = {}
        way: Way | None = self.homes[name].ahead
        while way and way.segment not in reach and way.segment.current != -way.sense:
            reach[way.segment] = way
            self._claims.setdefault(way.segment, []).append(name)
            way = None if way.signal and way.signal.name in self.homes else way.following(self._scene.switches)
            if way and (facing := way.opposite.signal) and facing.name in self._headblocks:
                break
        self._cleared[name] = reach
        return reach

    def _hold(self, now: int, signal: Signal) -> None:
        approach = set(signal.rear.behind(signals=1))
        train = next((train for train, ways in self._trains.items() if ways[-1] in approach), None)
        if train:
            route = list(signal.ahead.block(self._scene.switches))
            switches = {way.switch.name for way in route if way.switch and way.switch.worked == "power"}
            until = now + self._times[signal.name] - self._reaction_ms
            self._holds[signal.name] = _Hold(now, until, train, switches, {way.segment for way in route})

    def _too_soon(self, now: int, signal: str, hold: _Hold, address: str, what: str) -> Finding:
        after = show_duration(now - hold.since)
        return "time-locking", address, f"{what} only {after} after signal {signal} was taken from train {hold.train}"
