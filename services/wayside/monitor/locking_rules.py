"""Switches and routes that must stay as they are: under a train, ahead of one, and for a time after a signal falls."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from wayside.line.aspects import Pace
from wayside.line.plan import Plan
from wayside.line.track.approach import approach_to, warns_in_advance
from wayside.line.track.network import Segment, Signal, Way
from wayside.monitor.allowance import Allowance
from wayside.monitor.findings import Breach
from wayside.monitor.route_rules import RouteRules, up_to_the_circuit_of
from wayside.monitor.scene import Movement, Scene
from wayside.parsing.units import show_duration
from wayside.wire.post import LEASE_MS

UNHEARD_OF_MS = 2 * LEASE_MS
"""While a link is at fault, a house may not know of a train that came into its approach so lately."""


@dataclass(slots=True)
class _Hold:
    """A route that was taken away."""

    since: int
    switches: set[str]
    segments: set[Segment]
    trains: dict[str, int]
    """Those that had been told that they could pass its signal, each with when it came into the approach."""

    nearest: list[str]
    """Those of them that had passed the distant signal with no warning."""


class Locking:
    def __init__(self, plan: Plan, scene: Scene, routes: RouteRules, allowance: Allowance) -> None:
        self._plan, self._scene, self._routes, self._allowance = plan, scene, routes, allowance
        self._faulted_reaction_ms = plan.faulted_reaction_ms
        locked = time_locked(plan, routes)
        self.signals = {*routes.absolute, *(each.name for each in locked)}
        """Those whose changes it must be shown."""

        self._times_ms = {each.name: locking_time_ms(plan, each) for each in locked}
        self._approaches = {each.name: {way for block in approach_to(each) for way in block.ways} for each in locked}
        self._promised: set[str] = set()
        """The signals that show better than Restricting, and have not been passed since."""

        self._holds: dict[str, _Hold] = {}

    def show(self, now: int, name: str, was_at_stop: bool) -> list[Breach]:
        pace = self._scene.aspects[name].here
        found = list(self._cleared(now, name)) if name in self._routes.cleared and was_at_stop else []
        if pace > Pace.RESTRICTED and name in self._times_ms:
            self._promised.add(name)
            self._holds.pop(name, None)
        elif name in self._promised:
            self._promised.remove(name)
            self._hold(now, self._scene.track.signals[name])
        return found

    def points_move(self, now: int, switch: str) -> Iterator[Breach]:
        scene, address = self._scene, f"switch/{switch}"
        for train, movement in scene.trains.items():
            if any(way.switch and way.switch.name == switch for way in list(movement.ways)[:-1]):
                message = f"switch {switch} moved under train {train}"
                yield Breach("derailment", f"train/{train}", message, [address, *scene.about_train(train)])
            elif switch in scene.thrown_by_plant and any(
                way.switch and way.switch.name == switch for way in self._route_ahead(movement)
            ):
                yield self._route_changed(train, address, f"switch {switch} moved")
            elif switch in scene.thrown_by_plant and self._lies_before_a_turned_train(movement, switch):
                message = f"switch {switch} moved ahead of train {train}, which had reversed in its circuit"
                yield Breach("route-locking", address, message, scene.about_train(train), newer=True)
        for signal, hold in self._holds.items():
            if switch in hold.switches:
                yield from self._too_soon(now, signal, hold, address, f"switch {switch} moved")

    def front(self, now: int, train: str, left: Way) -> Iterator[Breach]:
        """A train's front has run off the end of a way."""
        scene = self._scene
        if switch := left.switch:
            lie, what = scene.switches[switch.name], ""
            if lie not in ("normal", "reverse"):
                what = f"entered switch {switch.name} open"
            elif left.needs and lie != left.needs and switch.worked != "spring":
                what = f"ran through switch {switch.name}"
            if what:
                involved = [f"switch/{switch.name}", *scene.about_train(train)]
                yield Breach("derailment", f"train/{train}", f"train {train} {what}", involved)
        if left.signal:
            self._pass(now, train, left.signal)

    def forget(self, train: str) -> None:
        for hold in self._holds.values():
            hold.trains.pop(train, None)

    def _pass(self, now: int, train: str, signal: Signal) -> None:
        scene, movement = self._scene, self._scene.trains[train]
        self._promised.discard(signal.name)
        aspect, following = scene.aspects[signal.name], scene.blocks[signal.name].next
        for name, hold in list(self._holds.items()):
            if now >= hold.since + self._times_ms[name]:
                del self._holds[name]
            elif name == signal.name:
                # It could not stop in time, or has been called on. Either way route locking takes over.
                movement.has_route |= hold.trains.pop(train, None) is not None
            elif movement.ways[-1] in self._approaches[name] and self._is_bound_for(movement, name):
                # The warning takes a moment to run back from signal to signal, and may come too late for this train.
                told = aspect.next if following == name else aspect.second if warns_in_advance(signal) else Pace.STOP
                if told > Pace.STOP:
                    hold.trains.setdefault(train, now)
                    hold.nearest += [train] if following == name else []

    def _cleared(self, now: int, name: str) -> Iterator[Breach]:
        scene, address, what = self._scene, f"signal/{name}", f"signal {name} cleared"
        reach = {each for segment in self._routes.cleared[name] for each in (segment, *segment.crossing)}
        for other, hold in self._holds.items():
            if other != name and not hold.segments.isdisjoint(reach):
                yield from self._too_soon(now, other, hold, address, what)
        block = set(self._routes.absolute[name].ahead.block(scene.switches))
        crossed = {each for way in block for each in way.segment.crossing}
        # A call-on may follow a train on to its track, and a train that is already in the block is `false-proceed`.
        joined = block if scene.aspects[name].here > Pace.RESTRICTED else set()
        for train, movement in scene.trains.items():
            ahead = self._route_ahead(movement) if movement.ways[-1] not in block else []
            backing_in = any(way.against_current and way.opposite in block for way in ahead)
            if backing_in or any(way in joined or way.segment in crossed for way in ahead):
                yield self._route_changed(train, address, what)

    def _route_ahead(self, movement: Movement) -> list[Way]:
        return route_from(movement.ways[-1], self._scene.last_closed) if movement.has_route else []

    def _lies_before_a_turned_train(self, movement: Movement, switch: str) -> bool:
        ways = movement.ways[-1].block(self._scene.switches) if movement.turned_in else ()
        near = (way.switch for way in ways if way.segment.circuit is movement.turned_in)
        return any(each and each.name == switch and each.worked == "power" for each in near)

    def _route_changed(self, train: str, address: str, what: str) -> Breach:
        signal = self._scene.trains[train].passed[0]
        message = f"{what} in the route ahead of train {train}, which had passed signal {signal}"
        return Breach("route-locking", address, message, self._scene.about_train(train), newer=True)

    def _hold(self, now: int, signal: Signal) -> None:
        scene, approach = self._scene, self._approaches[signal.name]
        route = list(signal.ahead.block(scene.last_closed))
        switches = {
            way.switch.name
            for way in route
            if way.switch and (way.switch.worked == "power" or self._plan.drives(way.switch))
        }
        hold = self._holds[signal.name] = _Hold(now, switches, {way.segment for way in route}, {}, [])
        for train, movement in scene.trains.items():
            if movement.ways[-1] in approach and self._is_bound_for(movement, signal.name):
                hold.trains[train] = min(since for since, way in movement.fronts if way in approach)
                if movement.ways[-1] in signal.rear.behind(signals=1):
                    hold.nearest.append(train)

    def _is_bound_for(self, movement: Movement, signal: str) -> bool:
        """Whether it is the train's next signal, or its second with no Stop between."""
        scene = self._scene
        if not (first := list(movement.ways[-1].block(scene.switches))[-1].signal):
            return False
        held = first.name in self._routes.absolute and scene.aspects[first.name].here == Pace.STOP
        return first.name == signal or (scene.blocks[first.name].next == signal and not held)

    def _too_soon(self, now: int, signal: str, hold: _Hold, address: str, what: str) -> Iterator[Breach]:
        time_ms, waited_ms, trains = self._times_ms[signal], now - hold.since, list(hold.trains)
        circuits = {way.segment.circuit.name for way in self._approaches[signal]}
        troubled = self._allowance.troubled(signal, circuits, hold.since - LEASE_MS)
        in_step = self._allowance.news_is_in_step(signal, circuits, hold.since - LEASE_MS)
        if not in_step:
            # The house may not have heard of a train that had only just come into the approach. That is let pass only
            # if the train had the distant signal still to come, and so is warned in any case.
            trains = [each for each in trains if each in hold.nearest or hold.trains[each] < hold.since - UNHEARD_OF_MS]
        if trains and waited_ms < time_ms - early_ms(time_ms, self._allowance.least_ms(), in_step, bool(troubled)):
            message = f"{what} only {show_duration(waited_ms)} after signal {signal} was taken from train {trains[0]}"
            was_in_last_block = any(hold.trains.get(each, now) <= hold.since for each in hold.nearest)
            plain = signal in self._routes.homes and waited_ms < time_ms - self._faulted_reaction_ms
            involved = [*self._scene.about_signal(signal), *(f"train/{train}" for train in trains)]
            yield Breach("time-locking", address, message, involved, newer=not (plain and was_in_last_block))


def time_locked(plan: Plan, routes: RouteRules) -> list[Signal]:
    """The signals whose routes must stay locked for a time."""
    return [
        each
        for name, each in plan.track.signals.items()
        if name not in routes.headblocks and (name in routes.absolute or _guards_driven_points(plan, each))
    ]


def early_ms(time_ms: int, reaction_ms: int, in_step: bool, troubled: bool) -> int:
    """The plant's timer may start while the signal is still falling, or before a faulty link has let it fall."""
    falling_ms = min(reaction_ms, time_ms // 4)
    return falling_ms if in_step else min(falling_ms + (LEASE_MS if troubled else reaction_ms), time_ms // 2)


def route_from(front: Way, switches: Mapping[str, str]) -> list[Way]:
    """Against the current of traffic there may be no next signal. A route ends behind the first opposing one."""
    ways = list(front.block(switches))
    behind = next((way for way in ways[1:] if way.against_current and way.opposite.signal), None)
    return up_to_the_circuit_of(behind, ways) if behind else ways


def _guards_driven_points(plan: Plan, signal: Signal) -> bool:
    ways = [signal.ahead]
    for way in ways:
        ways += [each for each in (way.onward, way.diverging) if each and not way.signal and each not in ways]
    return any(way.switch and plan.drives(way.switch) for way in ways)


def locking_time_ms(plan: Plan, signal: Signal) -> int:
    """An interlocking's `time`. In another house that states none, that of the longest timer that can hold a route."""
    house = plan.houses[signal.house]
    if house.traits.interlocks or "time" in plan.description.locations[house.name].model_fields_set:
        return house.time_ms
    circuits = [feed.equation for feed in house.feeds.values() if feed.wire.startswith(("switch/", "signal/"))]
    relays = (house.relays[name] for name in house.contacts_behind(circuits) if name in house.relays)
    timers = [relay.action.pickup_ms for relay in relays if relay.action.kind == "time-element"]
    return min(max(timers, default=house.time_ms), house.time_ms)
