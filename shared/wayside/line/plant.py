"""What an interlocking is made of."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from wayside.line.aspects import Pace
from wayside.line.track.network import Circuit, Segment, Signal, Switch, Way


@dataclass(eq=False)
class Port:
    """A place where track leaves a plant's limits."""

    name: str
    """That of its home signal, or of its cut if trains only leave there."""

    plant: str
    outward: Way
    home: Signal | None
    block: "Block" = field(init=False, repr=False)

    @property
    def kind(self) -> Literal["leaving", "entering", "reversible", "stub"]:
        """One-way track is left or entered. Two-way track runs to another plant, or is a stub that ends the line."""
        if current := self.outward.segment.current:
            return "leaving" if current == self.outward.sense else "entering"
        return "reversible" if len(self.block.ports) == 2 else "stub"

    @property
    def prefix(self) -> str:
        """What the names of its relays start with."""
        return self.name if self.kind == "leaving" else f"{self.name.removeprefix(f'{self.plant}.')}X"

    @property
    def far(self) -> "Port | None":
        return next((port for port in self.block.ports if port is not self), None)


@dataclass(eq=False)
class Block:
    """The track from one plant to the next, or to the end of the line."""

    name: str
    ports: list[Port]
    """Where there are two, trains enter at the first while traffic is as it stands at rest."""

    segments: list[Way]
    """The ways outward from the first port."""

    locks: list[Switch] = field(default_factory=list)

    @property
    def intermediates(self) -> int:
        """How many signals a train passes in it."""
        return sum(bool(way.signal) for way in self.segments) - (len(self.ports) == 2)

    @property
    def length(self) -> float:
        return sum(way.length for way in self.segments)


@dataclass(eq=False)
class Route:
    name: str
    signal: Signal
    ways: list[Way]
    switches: dict[str, str]
    sections: list[Circuit]
    """The detector circuits, in the order in which a train meets them."""

    exit: Port | None
    """None if it runs off the end of the line within the plant."""

    pace: Pace
    fouling: list[Circuit] = field(default_factory=list)
    """The plant's other circuits in which a train could stand foul of it, as on the other road of a diamond."""

    crosses: bool = False
    """Whether it runs over a diamond, or over the circuit of one."""

    lever: str = ""
    position: str = ""
    """The lever, and its position, that ask for this route."""

    @property
    def against_traffic(self) -> bool:
        return self.exit is not None and self.exit.kind == "entering"

    @property
    def waits_for_a_train(self) -> bool:
        """Whether a route lever asks for it only on a train's approach. Left standing, it would hold two-way track or
        a crossing against all others."""
        two_way = not self.signal.rear.segment.current or (self.exit is not None and self.exit.kind != "leaving")
        return two_way or self.crosses

    @property
    def dead_end(self) -> bool:
        """Whether a bumper comes before any further signal."""
        ways = self.exit.block.segments if self.exit else self.ways
        return ways[-1].bumper and not any(way.signal for way in ways)

    def conflicts_with(self, other: "Route") -> bool:
        return other is not self and bool(self.sections_in_the_way_of(other))

    def sections_in_the_way_of(self, other: "Route") -> list[Circuit]:
        """Those that the other needs clear, and those in which this one is foul of a circuit that the other runs over.

        It goes by whole circuits, since a train anywhere in one would put the other's signal to Stop.
        """
        needed = {*other.sections, *other.fouling}
        if self.fouling:
            crossings = ((way.segment, foul) for way in self.ways for foul in way.segment.crossing)
            needed.update(own.circuit for own, foul in crossings if foul.circuit in other.sections)
        return [circuit for circuit in self.sections if circuit in needed]


class Control(NamedTuple):
    """One function of a control code. It is long while a lever stands at one position, or after a button is pressed."""

    name: str
    sources: tuple[str, ...] = ()
    """The wires at the office, any of which makes it long: `lever/DF.69=reverse`. A spare step has none."""

    at_once: bool = False
    """Whether a change is sent without waiting for the start button."""


@dataclass(eq=False)
class Plant:
    name: str
    time_ms: int
    switches: list[Switch] = field(default_factory=list)
    sections: list[Circuit] = field(default_factory=list)
    ports: list[Port] = field(default_factory=list)
    routes: list[Route] = field(default_factory=list)

    def short(self, name: str) -> str:
        """A name as it is known within the plant: `R70` for `DF.R70`."""
        return name.removeprefix(f"{self.name}.")

    def routes_to(self, port: Port) -> list[Route]:
        return [route for route in self.routes if route.exit is port]


@dataclass(eq=False)
class ControlPoint:
    """A location as its office knows it."""

    location: str
    office: str
    code_line: str | None
    """None if it is worked by direct wire."""

    controls: list[Control] = field(default_factory=list)
    indications: list[str] = field(default_factory=list)
    addresses: list[str] = field(default_factory=list)
    """Its stations on the code line, each as seven steps. The last has no controls, and is for recall."""

    together: bool = False
    """Whether its indications mean something only as a whole, so that all its stations are always sent, in order."""

    def direct_wire(self, name: str) -> str:
        """Without a code line there is a wire for each indication, two for each control, and one that says `alive`."""
        return f"line/{self.location}.{name}"


class Head(NamedTuple):
    wire: str
    chosen_by: str
    """The line wire that is live while traffic runs the way that it looks."""

    segment: Segment
    sense: int


class Detector(NamedTuple):
    location: str
    readout: str
    heads: list[Head]
