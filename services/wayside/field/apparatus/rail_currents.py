"""One circuit's rails as a conductor: the currents that flow, with the trains and faults that they have now."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Protocol

from wayside.fault import Fault
from wayside.fault.circuit import CircuitFault
from wayside.line.track.network import FEED_END, RELAY_END, Circuit
from wayside.line.track.rails import TRAIN_SHUNT_OHMS, Condition, Defect, Network, in_multiple, leak_amps, train_ohms
from wayside.wire.telegram import Waveform, Wires, waveform

_MOST_KEPT = 64
_TOO_WEAK = 0.4
"""Current below this part of the relay's pick-up moves nothing, and is not worth a telegram."""


class Axles(Protocol):
    def ends_in(self, circuit: Circuit) -> list[float]:
        """How far from the relay end of a circuit its first and last axles there are."""


@dataclass(slots=True)
class Delivery:
    """What reaches each end of a circuit."""

    at_relay: Waveform | None
    at_feed: Waveform | None
    feeds: object
    """Held so that their identities, by which this is found, stay theirs."""


@lru_cache(maxsize=4096)
def _solve(network: Network, turned: bool) -> tuple[float, float]:
    """Circuits are often alike, and share the answer."""
    network = network.turned() if turned else network
    foreign = network.relay_amps(0) if network.foreign else 0.0
    return network.relay_amps(network.rails.volts) - foreign, foreign


class Conductor:
    def __init__(self, circuit: Circuit, feeds: Wires) -> None:
        self.circuit = circuit
        self.trains: dict[str, Axles] = {}
        self.rear: Conductor | None = None
        """The circuit whose feed is across the joints from this one's relay."""

        self.leaks_into: Conductor | None = None
        self.relay_end, self.feed_end = circuit.wire(RELAY_END), circuit.wire(FEED_END)
        self._feeds = feeds
        self.open_switches: dict[str, float] = {}
        """Where each hand switch that is not normal shunts the rails, through its circuit controller."""

        self.cut_feeds: dict[str, str] = {}
        """The ends at which nothing gets from the house to the rails, each with the address of what stops it."""

        self._currents: dict[tuple[str, bool], tuple[float, float]] = {}
        self._deliveries: dict[tuple[int, int, bool], Delivery] = {}
        self.afflict([])

    def afflict(self, faults: Sequence[Fault]) -> None:
        rails = self.circuit.rails
        burnt = ["its coder's contacts are burnt by more current than they can break"] if rails.burns_contacts else []
        self.condition = Condition(Network(rails, self.circuit.length, rails.ballast), burnt)
        for fault in faults:
            if isinstance(fault, CircuitFault):
                fault.spoil(self.condition)
        for name, at_ft in self.open_switches.items():
            self.condition.network = self.condition.network.plus(Defect(at_ft, TRAIN_SHUNT_OHMS))
            self.condition.troubles.append(f"switch {name} is open, and its circuit controller shunts the rails")
            self.condition.obstruction = f"switch {name} open"
        self._currents.clear()
        self._deliveries.clear()
        # Beyond a switch two circuits have one rear, and its leak may be into the other.
        if self.rear and (self.rear.leaks_into is self or self.condition.joint_ohms):
            self.rear.leaks_into = self if self.condition.joint_ohms else None
            self.rear._currents.clear()

    def fed(self, end: str) -> Waveform | None:
        """What really goes into the rails at one end."""
        fed, rate = self._feeds.get(end), self.condition.coder_rate
        if type(fed) is not Waveform or self.circuit.rails.burns_contacts or end in self.cut_feeds:
            return None
        if rate is None or not fed.rate or end == self.relay_end:
            return fed
        return waveform(rate, fed.duty if rate else 1, fed.polarity)

    def currents(self, end: str) -> tuple[float, float]:
        """The current at one end that a feed at the other makes, and the foreign current there."""
        key = (end, bool(self.trains))
        if self.leaks_into or key not in self._currents:
            self._currents[key] = _solve(self._loaded(), end != self.relay_end)
        return self._currents[key]

    def deliver(self) -> Delivery:
        """The answer is kept while it depends only on the two feeds, and on whether there is a train."""
        fed, fed_back = self._feeds.get(self.feed_end), self._feeds.get(self.relay_end)
        key = (id(fed), id(fed_back), not self.trains)
        if self.leaks_into is None and (delivery := self._deliveries.get(key)):
            return delivery
        onward, back = self._carry(self.feed_end, self.relay_end), self._carry(self.relay_end, self.feed_end)
        delivery = Delivery(onward, back, (fed, fed_back))
        if not (self.leaks_into or self.condition.joint_ohms) and len(self._deliveries) < _MOST_KEPT:
            self._deliveries[key] = delivery
        return delivery

    def _carry(self, source: str, end: str) -> Waveform | None:
        """What reaches one end from the other."""
        fed, rails, (pulse, foreign) = self.fed(source), self.circuit.rails, self.currents(end)
        foreign *= self.circuit.polarity
        if self.condition.joint_ohms and end == self.relay_end and (leak := self._leak()):
            # Two codes beat against each other. The circuit's own counts only if it outweighs the other throughout.
            if fed and fed.polarity == leak.polarity and pulse >= rails.pickup:
                pulse, foreign = pulse - leak.level, foreign + leak.level * leak.polarity
            elif fed and pulse - leak.level >= rails.pickup:
                pulse -= leak.level
            else:
                fed, pulse = leak, leak.level
        if abs(foreign) + (pulse if fed else 0) < rails.pickup * _TOO_WEAK:
            return None
        if fed is None:
            return waveform(polarity=1 if foreign > 0 else -1, level=round(abs(foreign), 5))
        floor = foreign * fed.polarity
        between = floor - pulse if rails.polar_stick and fed.rate else floor
        return waveform(fed.rate, fed.duty, fed.polarity, round(pulse + floor, 5), round(between, 5))

    def feed_amps(self, end: str) -> float:
        """What a pulse draws at one end, with any train taken at the middle."""
        if not self.fed(end):
            return 0.0
        network = self._loaded() if end == self.feed_end else self._loaded().turned()
        return abs(network.measure(self.circuit.rails.volts, self.circuit.length)[1])

    def volts_across_feed(self) -> float:
        volts = self.circuit.rails.volts if self.fed(self.feed_end) else 0
        return self._loaded(exact=True).measure(volts, self.circuit.length)[0]

    def meter(self, places: Sequence[float]) -> dict[str, Any]:
        """Readings are positive in the circuit's own polarity. A leak through the joints shows at the relay alone."""
        network, fed, leak = self._loaded(exact=True), self.fed(self.feed_end), self._leak()
        volts = self.circuit.rails.volts * fed.polarity * self.circuit.polarity if fed else 0.0
        leaking = leak.level * leak.polarity * self.circuit.polarity if leak else 0.0
        names = ("at_ft", "volts", "amps", "volts_between", "amps_between")
        readings = [(place, *network.measure(volts, place), *network.measure(0, place)) for place in places]
        return {
            "feed": str(fed or "no energy").removesuffix(", reversed"),
            "relay_amps": round(network.relay_amps(volts) + leaking, 4) + 0.0,
            "pickup_amps": self.circuit.rails.pickup,
            "points": [{name: round(x, 4) + 0.0 for name, x in zip(names, each, strict=True)} for each in readings],
        }

    def _shunted(self, exact: bool = False) -> Network:
        """Unless `exact`, a train is taken at the middle: its place hardly alters the little that gets past it."""
        network, circuit = self.condition.network, self.circuit
        if not self.trains:
            return network
        ohms = self.condition.train_ohms or train_ohms(network)
        places = {circuit.length / 2}
        if exact:
            places = {end for each in self.trains.values() for end in each.ends_in(circuit)}
        return network.plus(*(Defect(place, ohms) for place in sorted(places)))

    def _loaded(self, exact: bool = False) -> Network:
        """With whatever the next circuit draws through broken-down joints."""
        network, ahead = self._shunted(exact), self.leaks_into
        if not (ahead and ahead.condition.joint_ohms):
            return network
        load = in_multiple(ahead.circuit.rails.relay, ahead._shunted().turned().resistance())
        return network.plus(Defect(self.circuit.length, ahead.condition.joint_ohms + load))

    def _leak(self) -> Waveform | None:
        """What the circuit in rear drives through this one's relay."""
        if not (self.rear and self.condition.joint_ohms and (fed := self.rear.fed(self.rear.feed_end))):
            return None
        amps = leak_amps(self.rear._shunted(), self._shunted(), self.condition.joint_ohms)
        return waveform(fed.rate, fed.duty, fed.polarity, round(amps, 5))
