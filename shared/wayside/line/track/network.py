"""The track plan: lengths of rail, the ways over them, and the circuits, signals and switches on them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from wayside.line.aspects import Aspect
from wayside.line.format.description import Rails

RELAY_END, FEED_END = "relay", "feed"
ACROSS_FEED = "across"
"""Where a relay in multiple with the feed is connected. What it hears is volts."""


@dataclass(eq=False)
class Circuit:
    name: str
    segments: list["Segment"]
    relay_ft: float
    """Where its relay end is on the line: at the joint that names it."""

    feed_ft: float
    rails: Rails
    polarity: int = 1
    rear: "Circuit | None" = None
    """The circuit whose feed end is across the joints from this one's relay end."""

    @property
    def length(self) -> float:
        return abs(self.feed_ft - self.relay_ft)

    def from_relay_end(self, line_ft: float) -> float:
        along = line_ft - self.relay_ft if self.feed_ft > self.relay_ft else self.relay_ft - line_ft
        return min(max(along, 0.0), self.length)

    def end_at(self, line_ft: float) -> str:
        """The name of the wire at the nearer end."""
        return self.wire(RELAY_END if self.from_relay_end(line_ft) <= self.length / 2 else FEED_END)

    def wire(self, end: str) -> str:
        return f"circuit/{self.name}:{end}"


@dataclass(eq=False)
class Segment:
    """A length of one track with no joint, switch or change of speed in it."""

    track: str
    low_ft: float
    high_ft: float
    speed: float
    current: int = 0
    """The current of traffic: 1 with rising distances, -1 against, 0 for both."""

    crossing: list["Segment"] = field(default_factory=list, repr=False)
    circuit: Circuit = field(init=False, repr=False)
    rising: "Way" = field(init=False, repr=False)
    falling: "Way" = field(init=False, repr=False)

    def __post_init__(self) -> None:
        self.rising, self.falling = Way(self, 1), Way(self, -1)


class Way:
    """A segment taken in one direction, with what stands at its far end."""

    __slots__ = ("diverging", "jointed", "length", "needs", "onward", "segment", "sense", "signal", "switch")

    def __init__(self, segment: Segment, sense: int) -> None:
        self.segment = segment
        self.sense = sense
        self.length = segment.high_ft - segment.low_ft
        self.onward: Way | None = None
        self.jointed = False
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
        """The ways by which a train from here could run off the line, with no switch thrown by hand."""
        pending, seen = [self], {self}
        for way in pending:
            if not way.onward:
                yield way
            thrown = way.diverging if way.switch and way.switch.worked == "power" else None
            for beyond in (way.onward, thrown):
                if beyond and beyond not in seen and beyond.segment.current != -beyond.sense:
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
        """What it can be set to from the ground: its positions, and those of any selector lever."""
        return ["normal", "reverse", *(("hand", "motor") if self.dual_control else ())]


@dataclass(eq=False)
class Track:
    name: str
    low_ft: float
    high_ft: float
    sense: int
    """The current of traffic: 1 with rising distances, -1 against, 0 for both."""

    traffic: int = 1
    """The direction in which traffic stands at rest."""

    one_way: list[tuple[float, float, int]] = field(default_factory=list)
    segments: list[Segment] = field(default_factory=list)

    def current(self, low_ft: float, high_ft: float) -> int:
        return next((sense for low, high, sense in self.one_way if low <= low_ft and high_ft <= high), self.sense)


@dataclass
class TrackPlan:
    tracks: dict[str, Track] = field(default_factory=dict)
    circuits: dict[str, Circuit] = field(default_factory=dict)
    signals: dict[str, Signal] = field(default_factory=dict)
    switches: dict[str, Switch] = field(default_factory=dict)
    entries: dict[str, Way] = field(default_factory=dict)
    loop: tuple[float, float] | None = None
    """Where the line turns back on itself, for drawing."""

    aliases: dict[str, Circuit] = field(default_factory=dict)
    """Where several signals lead into one circuit, it answers to each of their names."""

    def circuit(self, name: str) -> Circuit:
        return self.circuits.get(name) or self.aliases[name]
