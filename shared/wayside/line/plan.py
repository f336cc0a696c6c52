"""A checked line: its track, and the circuits of each location."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from wayside.line.format.description import Description
from wayside.line.format.equipment import SupplyForm
from wayside.line.format.timetable import Stop, TrainType
from wayside.line.format.traits import Traits
from wayside.line.plant import Block, ControlPoint, Detector, Plant
from wayside.line.track.mileposts import MAIN_LINE, Milepost
from wayside.line.track.network import Circuit, Switch, TrackPlan
from wayside.line.track.single_track import Siding
from wayside.line.track.stopping import StoppingPlace, stopping_place
from wayside.relay.energy import Energy, pulses
from wayside.relay.equation import Equation
from wayside.relay.relay import Relay
from wayside.wire.post import LEASE_MS
from wayside.wire.telegram import Telegram, Waveform

T = TypeVar("T")

FIELD, BUS = "field", "bus"
RESERVED = (FIELD, BUS, "switchboard", "panel")

ENERGY = "B"
"""The house's own battery or rectifier, from which every circuit is fed unless it has energy from outside."""

IN_SERVICE, NEW = "service/on", "service/new"
"""Wires from the field. One is always live; the other only until a line has first settled, or had a train."""

WITHIN_HOUSE = ("control/", "indication/", "known/")
"""Terminals and wires that join a house's relays to its code equipment."""

REVERSED = ":reversed"
"""Ends the name of a terminal or wire that stands for energy of the other polarity."""

_SLOWEST_VITAL_MS = 3000
"""A relay slower than this is a timer, and earns a line no more time to react."""

_MOST_STOPPING_PLACES = 2000

_QUICK_RELAYS_MS = 1000
"""Ten ordinary relays, one after another."""


class Terminal(NamedTuple):
    """Where a wire from the field comes into a house, and the current that its relay needs."""

    wire: str
    polarity: int = 1
    pickup: float = 0.5
    dropaway: float = 0.5

    def energy(self, arriving: Telegram | None, was: Energy = False) -> Energy:
        """What a polar-biased relay makes of a waveform. Current the wrong way only holds it down."""
        if type(arriving) is not Waveform:
            return False
        sign = arriving.polarity * self.polarity
        pulse, between = arriving.level * sign, arriving.floor * sign
        if not arriving.rate:
            return pulse >= (self.dropaway if was is True else self.pickup)
        if pulse < self.pickup and between < self.pickup:
            return False
        if between >= self.dropaway and pulse >= self.dropaway:
            return True
        return pulses(arriving.rate, arriving.duty if pulse > between else round(1 - arriving.duty, 6))


class Feed(NamedTuple):
    """A circuit that puts energy on a wire to the field."""

    wire: str
    equation: Equation
    polarity: int = 1
    level: float = 1


@dataclass
class House:
    """The circuit plan of one location."""

    name: str
    kind: str
    title: str
    line_ft: float
    time_ms: int
    """The setting of its time-element relays, unless they have their own."""

    traits: Traits = field(default_factory=Traits)
    branch: str = MAIN_LINE
    relays: dict[str, Relay] = field(default_factory=dict)
    terminals: dict[str, Terminal] = field(default_factory=dict)
    feeds: dict[str, Feed] = field(default_factory=dict)
    aspects: dict[str, dict[str, Equation]] = field(default_factory=dict)
    """For each signal, the circuit that selects each proceed aspect, most restrictive first."""

    @property
    def milepost(self) -> Milepost:
        return Milepost(self.branch, self.line_ft)

    def contacts_behind(self, equations: Iterable[Equation]) -> list[str]:
        """Every relay and terminal of the house that has a part in some circuits, however many relays lie between."""
        names = list(dict.fromkeys(name for equation in equations for name in equation.names))
        for name in names:
            if relay := self.relays.get(name):
                coils = (equation for equation in (relay.coil, relay.knockdown) if equation)
                names += dict.fromkeys(each for equation in coils for each in equation.names if each not in names)
        return names


class Supply(NamedTuple):
    form: SupplyForm
    when: Equation
    charged_by: str | None


class Guard(NamedTuple):
    """A relay that drops for a danger which the rails cannot detect. A derived plant then treats them as occupied."""

    relay: str
    circuits: Sequence[Circuit]
    indication: str
    """The name of the red lamp that tells the office."""


@dataclass(repr=False)
class Plan:
    description: Description
    source: Any
    """The description as text, lists and mappings, with all that it uses: enough to make this plan anywhere."""

    track: TrackPlan
    train_types: dict[str, TrainType]
    houses: dict[str, House] = field(default_factory=dict)
    supplies: dict[str, Supply] = field(default_factory=dict)
    levers: dict[str, list[str]] = field(default_factory=dict)
    """The positions of each, the first being the one at rest."""

    buttons: list[str] = field(default_factory=list)
    lamp_colours: dict[str, str] = field(default_factory=dict)
    plants: dict[str, Plant] = field(default_factory=dict)
    blocks: dict[str, Block] = field(default_factory=dict)
    control_points: dict[str, ControlPoint] = field(default_factory=dict)
    detectors: dict[str, Detector] = field(default_factory=dict)
    sidings: list[Siding] = field(default_factory=list)
    """Those that crews work by hand, under APB."""

    guards: dict[str, list[Guard]] = field(default_factory=dict)
    """By the house that has their relays."""

    fed_by: dict[str, str] = field(default_factory=dict)
    """The house that feeds each wire to the field."""

    heard_by: dict[str, list[str]] = field(default_factory=dict)
    """The houses that each wire from the field runs to."""

    _placed: dict[type, dict[str, Any]] = field(default_factory=dict)
    _stopping_places: dict[tuple[str | None, ...], StoppingPlace] = field(default_factory=dict)

    def placed(self, record: type[T]) -> dict[str, T]:
        """Where a kind of apparatus keeps what it has planned: records of a class of its own, by name."""
        return self._placed.setdefault(record, {})

    def houses_on(self, wires: Iterable[str]) -> list[str]:
        """The houses that hear or feed some wires."""
        houses = [house for wire in wires for house in (*self.heard_by.get(wire, ()), self.fed_by.get(wire))]
        return list(dict.fromkeys(house for house in houses if house and house in self.houses))

    @property
    def name(self) -> str:
        return self.description.name

    @property
    def offices(self) -> list[str]:
        return [name for name, house in self.houses.items() if house.traits.dispatches]

    def drives(self, switch: Switch) -> bool:
        """Whether a house moves it, whatever its `worked` says."""
        return any(f"switch/{switch.name}:{position}" in self.fed_by for position in ("normal", "reverse"))

    def plants_under(self, office: str) -> list[Plant]:
        points = self.control_points
        return [plant for name, plant in self.plants.items() if name in points and points[name].office == office]

    @property
    def reaction_ms(self) -> int:
        """The time allowed for a signal to answer the track: two slow relays dropping in turn, and some quick ones."""
        return 2 * self._slowest_release_ms + _QUICK_RELAYS_MS

    @property
    def faulted_reaction_ms(self) -> int:
        """The same while its house's link is at fault, when the news may take a whole lease each way."""
        return 2 * self._slowest_release_ms + 2 * LEASE_MS

    @cached_property
    def _slowest_release_ms(self) -> int:
        releases = [relay.action.release_ms for house in self.houses.values() for relay in house.relays.values()]
        return min(max(releases, default=0), _SLOWEST_VITAL_MS)

    def stopping_place(self, stop: Stop) -> StoppingPlace:
        """For a stop that has `at` or `behind`. Raises ValueError."""
        if (key := (stop.at, stop.behind, stop.track)) not in self._stopping_places:
            if len(self._stopping_places) >= _MOST_STOPPING_PLACES:
                self._stopping_places.clear()
            self._stopping_places[key] = stopping_place(self.track, stop)
        return self._stopping_places[key]

    def place_called(self, at: str | None, behind: str | None, track: str | None) -> StoppingPlace:
        """The same, from a stop's words alone. One that no track passes, as a train's `leave` may be, has no spots."""
        try:
            return self.stopping_place(Stop.model_construct(at=at, behind=behind, track=track))
        except ValueError:
            return StoppingPlace({})
