"""The electronic tube of a half-wave feed. It lets the feed relay move only between half-waves, with no current."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Self

from pydantic import Field

from wayside.fault import Fault
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.line.plan import Plan
from wayside.line.planning.apparatus import FieldType
from wayside.line.track.network import FEED_END, RELAY_END, Circuit
from wayside.location.location import Cause, Reading
from wayside.parsing.units import NEVER, Duration
from wayside.wire.telegram import Waveform

INVERSE = ".inverse"
"""Ends the name of the tube at a circuit's relay end."""


class TubeOut(Fault):
    """A tube's heater burns out, so its relay never closes and nothing is fed to the rails."""

    kind = "tube-out"
    targets = "tube"


class TubeShort(Fault):
    """A tube's grid loses control, so its relay breaks the full current and the contacts burn."""

    kind = "tube-short"
    targets = "tube"
    burns_in: Duration = Field(default=60_000, description="how long the contacts last while coding; 1m")


def tubes_of(plan: Plan, circuit: Circuit) -> dict[str, str]:
    """A half-wave circuit has one at each end that a house feeds. These are their names, by the wire to that end."""
    names = {circuit.wire(FEED_END): circuit.name, circuit.wire(RELAY_END): circuit.name + INVERSE}
    return {wire: name for wire, name in names.items() if wire in plan.fed_by} if circuit.rails.half_wave else {}


def _all_tubes(plan: Plan) -> dict[str, tuple[Circuit, str]]:
    circuits = plan.track.circuits.values()
    return {name: (each, wire) for each in circuits for wire, name in tubes_of(plan, each).items()}


class Tube(ApparatusKind):
    kind = "tube"
    fields: ClassVar[Mapping[str, FieldType]] = {
        "lit": bool,
        "firing": float,
        "carries_amps": float,
        "breaks_amps": float,
        "contacts": ("sound", "arcing", "burnt"),
    }
    visible = ("lit", "firing", "carries_amps", "breaks_amps", "contacts")
    hint = "The trouble is in a half-wave feed. Look at the tubes, and at the contacts that they time."

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return _all_tubes(plan)

    @classmethod
    def houses(cls, plan: Plan, name: str) -> list[str]:
        return plan.houses_on(map(_all_tubes(plan)[name][0].wire, (RELAY_END, FEED_END)))

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        tubes = _all_tubes(context.plan)
        rails = context.built(TrackCircuit) if tubes else {}
        return [cls(context, name, rails[circuit.name], wire) for name, (circuit, wire) in tubes.items()]

    def __init__(self, context: FieldContext, name: str, track: TrackCircuit, wire: str) -> None:
        super().__init__(context, f"tube/{name}")
        self._track, self._wire = track, wire
        self._heater_out = False
        self._short: TubeShort | None = None
        self._arced_ms, self._arcing_since = 0, NEVER
        self._burning = Timer(self.respond)
        self._cut = False
        track.watchers.append(self.respond)

    @property
    def _burnt(self) -> bool:
        return self._short is not None and self._arced_ms >= max(self._short.burns_in, 1)

    @property
    def _rate(self) -> float:
        """The code that it is passing on from the house's coder."""
        fed = self.context.arriving.get(self._wire)
        return fed.rate if isinstance(fed, Waveform) and not self._heater_out else 0

    def afflict(self, faults: Sequence[Fault]) -> None:
        """Whoever puts in a new tube renews the contacts too."""
        self._heater_out = any(isinstance(each, TubeOut) for each in faults)
        self._short = next((each for each in faults if isinstance(each, TubeShort)), None)
        if not self._short:
            self._arced_ms, self._arcing_since = 0, NEVER
        self.respond()

    def respond(self) -> None:
        context, now = self.context, self.context.now
        self._arced_ms += max(now - self._arcing_since, 0)
        self._arcing_since, burns_at = NEVER, NEVER
        if self._short and self._rate and not self._burnt and self._track.circuit.rails.exceeds_contacts:
            self._arcing_since, burns_at = now, now + max(self._short.burns_in, 1) - self._arced_ms
        context.set(self._burning, burns_at)
        if (cut := self._heater_out or self._burnt) != self._cut:
            self._cut = cut
            self._track.cut_feed(self._wire, self.address if cut else None)
        context.note(self)

    def read(self) -> Reading:
        amps, rate = round(self._track.feed_amps(self._wire), 2), self._rate
        return {
            "lit": not self._heater_out,
            "firing": int(rate) if rate == int(rate) else rate,
            "carries_amps": amps,
            "breaks_amps": amps if self._short and rate else 0.0,
            "contacts": "burnt" if self._burnt else "arcing" if self._arcing_since < NEVER else "sound",
        }

    def explain(self, topic: str) -> Cause:
        if self._heater_out:
            return Cause(f"{self.address} feeds nothing: its heater is burnt out")
        if self._burnt:
            return Cause(f"{self.address} feeds nothing: its grid lost control, and its relay's contacts are burnt")
        amps = f"{self._track.feed_amps(self._wire):.1f} A"
        if self._short and self._rate:
            return Cause(f"{self.address} lets its relay break {amps}: its grid has lost control")
        doing = f"lets its relay carry {amps}, and break none" if self._wire in self.context.arriving else "is idle"
        return self.context.trace(f"{self.address} {doing}", self._wire)

    def save(self) -> Any:
        return self._arced_ms + max(self.context.now - self._arcing_since, 0)

    def restore(self, saved: Any) -> None:
        self._arced_ms = saved
