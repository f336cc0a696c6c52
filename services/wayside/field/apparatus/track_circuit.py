"""A track circuit as the houses and the user meet it: a wire at each end, and what arrives on them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, Self

from wayside.fault import Fault
from wayside.field.apparatus.rail_currents import Axles, Conductor, Delivery
from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.line.plan import FIELD, Plan, Terminal
from wayside.line.planning.apparatus import FieldType
from wayside.line.track.network import ACROSS_FEED, FEED_END, RELAY_END, Circuit, Way
from wayside.line.track.rails import multiple_relay_volts
from wayside.location.location import Cause, Reading
from wayside.parsing.errors import BadInputError, listing
from wayside.relay.energy import Energy, Pulses, show
from wayside.wire.telegram import Waveform, waveform

_ENDS = (RELAY_END, FEED_END)

_SOUNDING_MS = 500
"""How often a train's place is taken, in a circuit that has a relay in multiple with its feed."""


class TrackCircuit(ApparatusKind):
    kind = "circuit"
    is_energy = True
    powers_coils = True
    fields: ClassVar[Mapping[str, FieldType]] = {"occupied": bool, "code": ("steady",), "inverse": bool, "amps": float}
    visible = ("code", "inverse", "amps")
    hint = "The trouble is in a track circuit. Meter the rails, and scope the code at both ends."

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return [*plan.track.circuits, *plan.track.aliases]

    @classmethod
    def inlets(cls, plan: Plan) -> Mapping[str, int]:
        return {each.wire(end): each.polarity for each in plan.track.circuits.values() for end in _ENDS}

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        for circuit in plan.track.circuits.values():
            for end in _ENDS:
                yield Terminal(circuit.wire(end), circuit.polarity, circuit.rails.pickup, circuit.rails.release)
            volts = multiple_relay_volts(circuit.rails, circuit.length)
            yield Terminal(circuit.wire(ACROSS_FEED), 1, volts, volts)

    @classmethod
    def houses(cls, plan: Plan, name: str) -> list[str]:
        return plan.houses_on(map(plan.track.circuit(name).wire, _ENDS))

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        track = context.plan.track
        circuits = {name: cls(context, circuit) for name, circuit in track.circuits.items()}
        for each in circuits.values():
            if each.circuit.rear:
                each.adjoin(circuits[each.circuit.rear.name])
        context.aliases |= {f"circuit/{name}": f"circuit/{each.name}" for name, each in track.aliases.items()}
        return circuits.values()

    def __init__(self, context: FieldContext, circuit: Circuit) -> None:
        super().__init__(context, f"circuit/{circuit.name}")
        self.circuit = circuit
        self._rails = Conductor(circuit, context.arriving)
        self.trains = self._rails.trains
        self._rear: TrackCircuit | None = None
        self._ahead: TrackCircuit | None = None
        self.watchers: list[Callable[[], None]] = []
        """Each is told whenever the feeds, the trains or the faults may have changed."""

        if circuit.wire(ACROSS_FEED) in context.plan.heard_by:
            self.watchers.append(self._feed_across)
        self._faults: Sequence[Fault] = ()
        self._blocked_by: str | None = None
        self._delivery = Delivery(None, None, None)
        self._sounding = Timer(self._feed_across)

    def adjoin(self, rear: "TrackCircuit") -> None:
        self._rear, self._rails.rear = rear, rear._rails

    @property
    def obstructed(self) -> bool:
        return self._rails.condition.obstruction is not None

    def enter(self, name: str, train: Axles) -> None:
        self.trains[name] = train
        self._report()

    def leave(self, name: str) -> None:
        del self.trains[name]
        self._report()

    def block(self, obstruction: str | None) -> None:
        """Something lies on the track that the circuit itself cannot detect."""
        self._blocked_by = obstruction
        self._report()

    def open_switch(self, name: str, points: Way, opened: bool) -> None:
        self._rails.open_switches.pop(name, None)
        if opened:
            self._rails.open_switches[name] = self.circuit.from_relay_end(points, points.length)
        self.afflict(self._faults)

    def cut_feed(self, end: str, by: str | None) -> None:
        """Some apparatus between the house and the rails passes nothing at one end; or with None, it does again."""
        self._rails.cut_feeds.pop(end, None)
        if by:
            self._rails.cut_feeds[end] = by
        self.afflict(self._faults)

    def feed_amps(self, end: str) -> float:
        return self._rails.feed_amps(end)

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._faults = faults
        self._rails.afflict(faults)
        if self._rear and (self._rear._ahead is self or self._rails.condition.joint_ohms):
            self._rear._ahead = self if self._rails.condition.joint_ohms else None
            self._rear.respond()
        self._report()

    def respond(self) -> None:
        context, rails = self.context, self._rails
        delivery, was = rails.deliver(), self._delivery
        self._delivery = delivery
        if delivery.at_relay is not was.at_relay:
            context.put(rails.relay_end, delivery.at_relay)
        if delivery.at_feed is not was.at_feed:
            context.put(rails.feed_end, delivery.at_feed)
        if self.watchers:
            for watcher in self.watchers:
                watcher()
        if context.field.journal:
            context.note(self)
        if self._ahead:
            self._ahead.respond()

    def read(self) -> Reading:
        rails = self._rails
        code, (pulse, foreign) = self._heard(rails.relay_end), rails.currents(rails.relay_end)
        fed = rails.fed(rails.feed_end)
        if not fed and not self.circuit.segments[0].current and (fed := rails.fed(rails.relay_end)):
            # On two-way track, either end may be the relay end.
            code, (pulse, foreign) = self._heard(rails.feed_end), rails.currents(rails.feed_end)
        inverse = self._heard(rails.feed_end)
        return {
            "occupied": bool(self.trains),
            "code": _plain(code.rate) if isinstance(code, Pulses) else "steady" if code else 0,
            "inverse": bool(inverse),
            "amps": round(foreign + (pulse if fed else 0), 4),
            "fed": [_plain(main.rate), main.duty] if (main := rails.fed(rails.feed_end)) else [],
            "arriving": _rate_and_duty(self._heard(rails.relay_end)),
            "returning": _rate_and_duty(inverse),
        }

    def meter(self, at_ft: float | None) -> dict[str, Any]:
        """What a maintainer's meter reads at a distance from the relay end, or at each quarter of the way."""
        length = self.circuit.length
        if at_ft is not None and at_ft > length:
            raise BadInputError(f"{self.address} is only {length:,.0f} ft long")
        places = [length * quarter / 4 for quarter in range(5)] if at_ft is None else [at_ft]
        return {"circuit": self.address, "length_ft": round(length, 1)} | self._rails.meter(places)

    def explain(self, topic: str) -> Cause:
        rails = self._rails
        causes = [f"train {train} shunts the rails" for train in self.trains] + rails.condition.troubles
        if topic == self.circuit.wire(ACROSS_FEED):
            volts = f"{self.address} has {rails.volts_across_feed():.2f} V across its feed"
            return Cause(f"{volts}: {listing(causes)}") if causes else self.context.trace(volts, rails.feed_end)
        inward = topic == rails.feed_end
        near, far = (rails.feed_end, rails.relay_end) if inward else (rails.relay_end, rails.feed_end)
        code, (pulse, foreign) = self._heard(near), rails.currents(near)
        arriving = self.context.leaving.get(near)
        poled = " of reversed polarity" if code and getattr(arriving, "polarity", 0) == -self.circuit.polarity else ""
        fed_by = self.context.plan.fed_by
        inward &= bool(self.circuit.segments[0].current) or fed_by.get(near) == fed_by.get(far, "")
        text = f"{self.address} brings {show(code)}{poled}{' back to its feed end' if inward else ''}"
        if far in self.context.arriving and far in rails.cut_feeds and not code:
            return Cause(text, FIELD, rails.cut_feeds[far])
        if causes and (far in self.context.arriving or foreign or pulse < self.circuit.rails.pickup):
            return Cause(f"{text}: {listing(causes)}")
        if far in self.context.arriving and not code:
            way = f"broken-down joints into {self._ahead.address}" if self._ahead else "the ballast"
            return Cause(f"{text}: only {pulse:.2f} A arrives, for the rest leaks through {way}")
        house = fed_by.get(far)
        return self.context.trace(f"{text} from {house}" if house else f"{text}: nothing is wired to feed it", far)

    def _report(self) -> None:
        obstruction = f"train {next(iter(self.trains))}" if self.trains else self._rails.condition.obstruction
        self.context.observer.circuit(self.context.now, self.circuit.name, obstruction or self._blocked_by)
        (self._rear if self._rear and self._rear._ahead is self else self).respond()

    def _feed_across(self) -> None:
        fed, context = self._rails.fed(self._rails.feed_end), self.context
        volts = fed and waveform(fed.rate, fed.duty, level=round(self._rails.volts_across_feed(), 2))
        context.put(self.circuit.wire(ACROSS_FEED), volts)
        if self.trains:
            context.set(self._sounding, context.now + _SOUNDING_MS)

    def _heard(self, end: str) -> Energy:
        """What a track relay at one end would do: one of either polarity, unless the energy may be a leak."""
        arriving, rails = self.context.leaving.get(end), self.circuit.rails
        polarity = (
            arriving.polarity
            if isinstance(arriving, Waveform) and not self._rails.condition.joint_ohms
            else self.circuit.polarity
        )
        return Terminal(end, polarity, rails.pickup, rails.release).energy(arriving)


def _rate_and_duty(energy: Energy) -> list[float]:
    return [_plain(energy.rate), energy.duty] if isinstance(energy, Pulses) else [0, 1] if energy else []


def _plain(rate: float) -> float:
    return int(rate) if rate == int(rate) else rate
