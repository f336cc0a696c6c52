"""The line as the monitor last heard of it, and as it was a moment ago."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from wayside.line.aspects import Aspect, Pace
from wayside.line.track.network import Circuit, Segment, Signal, TrackPlan, Way

T = TypeVar("T")

_CHANGES_KEPT = 32
"""Far more than one signal, block or train goes through in a reaction time."""


class History(deque[tuple[int, T]], Generic[T]):
    """The latest values of one thing, each with the time from which it held."""

    def __init__(self, first: T) -> None:
        super().__init__([(0, first)], _CHANGES_KEPT)

    def before(self, moment: int) -> T:
        """What it was just before a moment. A value that was replaced in the same millisecond never held."""
        return next((value for since, value in reversed(self) if since < moment), self[0][1])


@dataclass(slots=True)
class SignalBlock:
    """The track from a signal to the next, as the switches lie."""

    circuits: list[str]
    switches: list[str]
    misplaced: list[str]
    next: str | None
    dead_end: bool
    crossed: list[Segment]
    """Track outside its circuits on which a train would be foul of it."""

    out_of_reach: int = 0
    """How many of the misplaced switches lie in a further interlocking, which it leads to against the current of
    traffic. A train that is called on that way stops short of them, so they forbid all but Restricting."""


@dataclass(slots=True)
class Movement:
    """A train, as far as the locking rules need it."""

    fronts: History[Way]
    ways: deque[Way] = field(default_factory=deque)
    """Those that it is on, from the rear to the front."""

    passed: list[str] = field(default_factory=list)
    """The last two signals that it passed, the latest first."""

    has_route: bool = False
    """Whether the last of them gave it the track as far as the next."""

    turned: bool = False
    """Whether it heads a way for which it has had no signal, or is cars that head no way at all."""

    turned_once: bool = False
    """Whether to reverse now would put it back on the heading that its last signal gave it."""

    turned_in: Circuit | None = None
    """Where its front was when it reversed, while it is still there. Only its own shunt keeps that track for it."""


class Scene:
    """Each change says which signals it may have put in the wrong."""

    def __init__(self, track: TrackPlan) -> None:
        self.track = track
        self.aspects = {name: signal.aspects[signal.rest] for name, signal in track.signals.items()}
        self.reads = dict(self.aspects)
        self.fell_at = dict.fromkeys(track.signals, 0)
        self.switches = dict.fromkeys(track.switches, "normal")
        self.last_closed = dict(self.switches)
        """Where each switch lies, or lay before its points opened."""

        self.thrown_by_plant: set[str] = set()
        """The switches that are moving because a plant drove or unlocked them."""

        self.obstructions: dict[str, str | None] = dict.fromkeys(track.circuits)
        self.trains: dict[str, Movement] = {}
        self.blocks: dict[str, SignalBlock] = {}
        self.shown = {name: History(aspect) for name, aspect in self.aspects.items()}
        self.limits = {name: History(Pace.FULL) for name in track.signals}
        """The best pace that each signal's own block allows."""

        powered = (switch for switch in track.switches.values() if switch.worked == "power")
        self._interlocked = {way.segment.circuit for switch in powered for way in switch.points}
        self._governing: dict[str, list[str]] = {name: [] for name in track.circuits}
        self._foul: dict[Segment, list[str]] = {}
        self._crossed_by: dict[Segment, dict[str, None]] = {}
        self._in_rear: dict[str | None, list[str]] = {}
        self._over_switch: dict[str, dict[str, None]] = {name: {} for name in track.switches}
        for signal in track.signals.values():
            self._follow(0, signal)

    def obstruct(self, now: int, circuit: str, obstruction: str | None) -> list[str]:
        self.obstructions[circuit] = obstruction
        for signal in self._governing[circuit]:
            self._limit(now, signal)
        return self._governing[circuit]

    def show(self, now: int, signal: str, aspect: Aspect, reads: Aspect) -> list[str]:
        """The signals in its rear, if its aspect is new."""
        was = self.aspects[signal]
        self.reads[signal] = reads
        if aspect is was:
            return []
        if aspect.here == Pace.STOP != was.here:
            self.fell_at[signal] = now
        self.aspects[signal] = aspect
        self.shown[signal].append((now, aspect))
        return self._in_rear.get(signal, [])

    def throw(self, now: int, switch: str, position: str, by_plant: bool) -> list[str]:
        self.switches[switch] = position
        if position in ("normal", "reverse"):
            self.last_closed[switch] = position
        (self.thrown_by_plant.add if by_plant else self.thrown_by_plant.discard)(switch)
        signals = list(self._over_switch[switch])
        for name in signals:
            block = self.blocks[name]
            self._in_rear[block.next].remove(name)
            for circuit in block.circuits:
                self._governing[circuit].remove(name)
            self._follow(now, self.track.signals[name])
        return signals

    def advance_front(self, now: int, train: str, way: Way) -> Way | None:
        """The way that the front has left, unless the train is new."""
        if train not in self.trains:
            self.trains[train] = Movement(History(way.opposite))  # Whatever it was doing before, it was not this.
        movement = self.trains[train]
        left = movement.ways[-1] if movement.ways else None
        if left and left.signal:
            movement.passed = [left.signal.name, *movement.passed[:1]]
            movement.has_route = self.aspects[left.signal.name].here > Pace.STOP
            movement.turned &= not movement.has_route
        if way.opposite.signal and way.against_current:
            # A dwarf or a call-on leads no further, and from here it is kept to the track that it shunts.
            movement.has_route, movement.turned = False, True
        if way.opposite.signal or (left and left.signal):
            movement.turned_once = False
        if way.segment.circuit is not movement.turned_in:
            movement.turned_in = None
        movement.ways.append(way)
        movement.fronts.append((now, way))
        return left

    def place(self, now: int, train: str, ways: Sequence[Way], turned: bool) -> Sequence[Way]:
        """The ways that it was on before."""
        movement = self.trains.setdefault(train, Movement(History(ways[-1].opposite)))
        before, movement.ways = movement.ways, deque(ways)
        if not before or before[-1] is not ways[-1]:
            movement.fronts.append((now, ways[-1]))
        if turned:
            movement.has_route = False
            if ways[-1].opposite in before:
                movement.turned, movement.turned_once = not movement.turned_once, not movement.turned
                movement.turned_in = ways[-1].segment.circuit
            else:
                movement.turned, movement.turned_once, movement.turned_in = True, False, None
                movement.passed = []
        return before

    def foul(self, now: int, train: str, segment: Segment, comes: bool) -> list[str]:
        """A train has come on to track that is foul of other track, or has left it."""
        trains = self._foul.setdefault(segment, [])
        (trains.append if comes else trains.remove)(train)
        signals = list(self._crossed_by.get(segment, ()))
        for signal in signals:
            self._limit(now, signal)
        return signals

    def fouling(self, signal: str) -> tuple[str, Segment] | None:
        """A train that is foul of a signal's block without being in it, and where."""
        return next(((train, each) for each in self.blocks[signal].crossed for train in self._foul.get(each, ())), None)

    def about_signal(self, signal: str) -> list[str]:
        """The addresses of all that has a part in what a signal should show."""
        block = self.blocks[signal]
        standing = (self.obstructions[circuit] or "" for circuit in block.circuits)
        return [
            *(f"signal/{name}" for name in (signal, block.next) if name),
            *(f"switch/{name}" for name in block.switches),
            *(each.replace(" ", "/", 1) for each in standing if each.startswith("train ")),
        ]

    def about_train(self, train: str) -> list[str]:
        passed = self.trains[train].passed if train in self.trains else []
        return [f"train/{train}", *(address for signal in passed for address in self.about_signal(signal))]

    def within_reach(self, ways: Sequence[Way]) -> int:
        """How many of a block's ways come before any further interlocking that it leads to against the current."""
        for number, way in enumerate(ways, 1):
            outside = way.against_current and way.jointed and way.segment.circuit not in self._interlocked
            if outside and way.onward and way.onward.segment.circuit in self._interlocked:
                return number
        return len(ways)

    def _limit(self, now: int, signal: str) -> None:
        block, limits = self.blocks[signal], self.limits[signal]
        limit = Pace.FULL
        if block.misplaced:
            limit = Pace.STOP if len(block.misplaced) > block.out_of_reach else Pace.RESTRICTED
        for circuit in block.circuits:
            if limit and self.obstructions[circuit]:
                limit = Pace.RESTRICTED
        if block.crossed and limit and self.fouling(signal):
            limit = Pace.RESTRICTED
        if limit is not limits[-1][1]:
            limits.append((now, limit))

    def _follow(self, now: int, signal: Signal) -> None:
        ways = list(signal.ahead.block(self.switches))
        circuits = list(dict.fromkeys(way.segment.circuit.name for way in ways))
        crossed = [each for way in ways for each in way.segment.crossing if each.circuit.name not in circuits]
        following = ways[-1].signal.name if ways[-1].signal else None
        block = self.blocks[signal.name] = SignalBlock(circuits, [], [], following, ways[-1].bumper, crossed)
        for segment in crossed:
            self._crossed_by.setdefault(segment, {})[signal.name] = None
        in_reach = self.within_reach(ways)
        for number, way in enumerate(ways):
            if switch := way.switch:
                self._over_switch[switch.name][signal.name] = None
                block.switches.append(switch.name)
                lined = self.switches[switch.name] in ((way.needs,) if way.needs else ("normal", "reverse"))
                if not lined and not (way.needs and switch.worked == "spring"):
                    block.misplaced.append(switch.name)
                    block.out_of_reach += number >= in_reach
        self._in_rear.setdefault(block.next, []).append(signal.name)
        for circuit in circuits:
            self._governing[circuit].append(signal.name)
        self._limit(now, signal.name)
