"""The track plan: lengths of rail, the ways over them, and the circuits, signals and switches on them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from wayside.line.aspects import Aspect
from wayside.line.format.description import Rails
from wayside.line.track.mileposts import Branch, Milepost, Mileposts

RELAY_END, FEED_END = "relay", "feed"
ACROSS_FEED = "across"
"""Where a relay in multiple with the feed is connected. What it hears is volts."""


@dataclass(eq=False)
class Circuit:
    name: str
    segments: list["Segment"]
    rails: Rails
    axes: dict["Segment", tuple[float, int]]
    """For each segment, the milepost at which its relay end would be, and which way the feed end lies from there."""

    polarity: int = 1
    rear: "Circuit | None" = None
    """The circuit whose feed end is across the joints from this one's relay end."""

    length: float = field(init=False)
    """Along the rails, from its relay end, at the joint that names it, to the farthest of its other ends."""

    def __post_init__(self) -> None:
        ends = ((each, line_ft) for each in self.segments for line_ft in (each.low_ft, each.high_ft))
        self.length = round(max((line_ft - self.axes[each][0]) * self.axes[each][1] for each, line_ft in ends), 6)

    def from_relay_end(self, way: "Way", along_ft: float) -> float:
        origin_ft, sense = self.axes[way.segment]
        return min(max((way.line_ft(along_ft) - origin_ft) * sense, 0.0), self.length)

    def end_at(self, way: "Way", along_ft: float = 0.0) -> str:
        """The name of the wire at the nearer end."""
        return self.wire(RELAY_END if self.from_relay_end(way, along_ft) <= self.length / 2 else FEED_END)

    def wire(self, end: str) -> str:
        return f"circuit/{self.name}:{end}"


@dataclass(eq=False)
class Segment:
    """A length of one track with no joint, switch or clearance point in it, and one speed, grade and curvature."""

    track: str
    branch: Branch
    low_ft: float
    high_ft: float
    speed: float
    current: int = 0
    """The current of traffic: 1 with rising distances, -1 against, 0 for both."""

    grade: float = 0.0
    """Its rise in each foot, with rising distances."""

    degrees: float = 0.0
    crossing: list["Segment"] = field(default_factory=list, repr=False)
    """The segments on which a train is foul of one here: over a diamond, or within the clearance point of a switch."""

    circuit: Circuit = field(init=False, repr=False)
    rising: "Way" = field(init=False, repr=False)
    falling: "Way" = field(init=False, repr=False)

    def __post_init__(self) -> None:
        self.rising, self.falling = Way(self, 1), Way(self, -1)


class Way:
    """A segment taken in one direction, with what stands at its far end."""

    __slots__ = ("bumper", "diverging", "jointed", "length", "needs", "onward", "segment", "sense", "signal", "switch")

    def __init__(self, segment: Segment, sense: int) -> None:
        self.segment = segment
        self.sense = sense
        self.length = segment.high_ft - segment.low_ft
        self.onward: Way | None = None
        self.jointed = self.bumper = False
        self.signal: Signal | None = None
        self.switch: Switch | None = None
        self.diverging: Way | None = None
        """Where facing points lead when reversed."""

        self.needs: str | None = None
        """How trailing points must lie."""

    @property
    def opposite(self) -> "Way":
        return self.segment.falling if self.sense > 0 else self.segment.rising

    @property
    def direction(self) -> str:
        return self.segment.branch.directions[self.sense < 0]

    @property
    def grade(self) -> float:
        """Its rise in each foot."""
        return self.segment.grade * self.sense

    @property
    def against_current(self) -> bool:
        return self.segment.current == -self.sense

    @property
    def start(self) -> Milepost:
        return Milepost(self.segment.branch.name, self.line_ft(0))

    @property
    def preceding(self) -> "Way | None":
        """The way that leads to this one, over switches normal."""
        back = self.opposite.onward
        return back.opposite if back else None

    def behind(self, signals: int) -> Iterator["Way"]:
        """This way and those before it, back to the signal that is so many in its rear."""
        seen: set[Way] = set()
        way: Way | None = self
        while way and way not in seen and signals:
            yield way
            seen.add(way)
            way = way.preceding
            signals -= bool(way and way.signal)

    def line_ft(self, along: float) -> float:
        return self.segment.low_ft + along if self.sense > 0 else self.segment.high_ft - along

    def following(self, switches: Mapping[str, str]) -> "Way | None":
        """The way that a wheel takes next."""
        if self.diverging and self.switch and switches[self.switch.name] == "reverse":
            return self.diverging
        return self.onward

    def ends(self) -> Iterator["Way"]:
        """The ends of the line, open or dead, that a train from here could come to with no switch thrown by hand."""
        pending, seen = [self], {self}
        for way in pending:
            if not way.onward:
                yield way
            thrown = way.diverging if way.switch and way.switch.worked == "power" else None
            for beyond in (way.onward, thrown):
                if beyond and beyond not in seen and not beyond.against_current:
                    seen.add(beyond)
                    pending.append(beyond)

    def block(self, switches: Mapping[str, str]) -> Iterator["Way"]:
        """This way and those after it, as far as the next signal or the end of the track."""
        seen: set[Way] = set()
        way: Way | None = self
        while way and way not in seen:
            yield way
            seen.add(way)
            way = None if way.signal else way.following(switches)


@dataclass(eq=False)
class Signal:
    name: str
    house: str
    rear: Way
    ahead: Way
    style: str
    aspects: dict[tuple[str, ...], Aspect]
    """What each picture of its heads means, from the most restrictive to the least."""

    inductor_ft: float | None = None
    """How far before it its train-stop inductor lies."""

    @property
    def rest(self) -> tuple[str, ...]:
        return next(iter(self.aspects))

    @property
    def line_ft(self) -> float:
        return self.ahead.line_ft(0)


@dataclass(eq=False)
class Switch:
    """One switch machine, or the two of a crossover, which move together."""

    name: str
    speed: float
    throw_ms: int
    worked: str = "hand"
    house: str = ""
    derail: bool = False
    """Whether it is a derail, which is on the rail when normal, and lets a train by only when reversed."""

    locked: bool = False
    """Whether it is a hand switch with an electric lock."""

    dual_control: bool = False
    points: list[Way] = field(default_factory=list)
    """The ways that face its points."""

    @property
    def settings(self) -> list[str]:
        """What it can be set to from the ground: its positions, and those of any selector lever or lock plunger."""
        has_plunger = self.worked == "hand" and not (self.derail or self.locked)
        return [
            "normal",
            "reverse",
            *("hand", "motor") * self.dual_control,
            *("plunger-out", "plunger-in") * has_plunger,
        ]


@dataclass(eq=False)
class Track:
    name: str
    branch: Branch
    low_ft: float
    high_ft: float
    sense: int
    """The current of traffic: 1 with rising distances, -1 against, 0 for both."""

    traffic: int = 1
    """The direction in which traffic stands at rest."""

    written: int = 1
    """1 if its `from` is its low end, and -1 if that is its high one."""

    one_way: list[tuple[float, float, int]] = field(default_factory=list)
    segments: list[Segment] = field(default_factory=list)

    def current(self, low_ft: float, high_ft: float) -> int:
        return next((sense for low, high, sense in self.one_way if low <= low_ft and high_ft <= high), self.sense)

    def end_ft(self, outward: int) -> float:
        """Its high end for 1, and its low end for -1."""
        return self.high_ft if outward > 0 else self.low_ft

    def outward(self, key: str) -> int:
        """Which end `from` or `to` is."""
        return self.written if key == "to" else -self.written


class Diamond(NamedTuple):
    name: str
    roads: tuple[tuple[Track, float], ...]
    """The two tracks, each with the place on it."""

    slip: str | None = None
    """The switch that leads from one to the other, if there is one."""

    house: str = ""
    """The interlocking whose limits take it in, where it was declared as one's own."""


@dataclass
class TrackPlan:
    mileposts: Mileposts
    tracks: dict[str, Track] = field(default_factory=dict)
    circuits: dict[str, Circuit] = field(default_factory=dict)
    signals: dict[str, Signal] = field(default_factory=dict)
    switches: dict[str, Switch] = field(default_factory=dict)
    diamonds: dict[str, Diamond] = field(default_factory=dict)
    entries: dict[str, Way] = field(default_factory=dict)
    exits: dict[str, Way] = field(default_factory=dict)
    """The last way before each end of the line that trains may run to, whether it is open or has a bumper."""

    objections: list[str] = field(default_factory=list)
    """What `check` is to say of joints within clearance points, and of crossings that it cannot place."""

    loop: tuple[float, float] | None = None
    """Where the line turns back on itself, for drawing."""

    aliases: dict[str, Circuit] = field(default_factory=dict)
    """Where several signals lead into one circuit, it answers to each of their names."""

    def circuit(self, name: str) -> Circuit:
        return self.circuits.get(name) or self.aliases[name]

    @cached_property
    def steepest_grade(self) -> float:
        return max((abs(each.grade) for track in self.tracks.values() for each in track.segments), default=0.0)

    def segments_at(self, diamond: Diamond) -> list[Segment]:
        """Those on either side of a diamond, on both its roads."""
        return [
            each for track, at_ft in diamond.roads for each in track.segments if each.low_ft <= at_ft <= each.high_ft
        ]
