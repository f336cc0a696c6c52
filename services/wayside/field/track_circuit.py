"""A track circuit: what is fed in at each end, and what gets past trains, breaks and ballast to the other."""

from collections.abc import Sequence

from wayside.fault import Fault
from wayside.fault.circuit import CircuitFault
from wayside.field.site import Apparatus, Site
from wayside.line.plan import Terminal
from wayside.line.rails import TRAIN_SHUNT_OHMS, Condition, Defect, relay_amps
from wayside.line.track import FEED_END, RELAY_END, Circuit
from wayside.location.location import Cause, Reading
from wayside.reading.errors import listing
from wayside.relay.energy import Energy, Pulses, show
from wayside.wire.telegram import Waveform, waveform

_TOO_WEAK = 0.5
"""Current below this part of the relay's drop-away moves nothing, and is not worth a telegram."""


class TrackCircuit(Apparatus):
    def __init__(self, site: Site, circuit: Circuit) -> None:
        super().__init__(site, f"circuit/{circuit.name}")
        self.circuit = circuit
        self.trains: dict[str, int] = {}
        """How many of the circuit's segments each train in it is on."""

        self._relay_end, self._feed_end = circuit.wire(RELAY_END), circuit.wire(FEED_END)
        self._condition = Condition(circuit.rails.ballast, circuit.length)
        self._amps: dict[tuple[str, bool], float] = {}

    @property
    def obstructed(self) -> bool:
        return self._condition.obstruction is not None

    def enter(self, train: str) -> None:
        self.trains[train] = self.trains.get(train, 0) + 1
        self._report()

    def leave(self, train: str) -> None:
        self.trains[train] -= 1
        if not self.trains[train]:
            del self.trains[train]
            self._report()

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._condition = Condition(self.circuit.rails.ballast, self.circuit.length)
        for fault in faults:
            if isinstance(fault, CircuitFault):
                fault.spoil(self._condition)
        self._amps.clear()
        self._report()

    def respond(self) -> None:
        site = self.site
        site.put(self._relay_end, self._carry(self._feed_end, self._relay_end))
        site.put(self._feed_end, self._carry(self._relay_end, self._feed_end))
        site.note(self)

    def read(self) -> Reading:
        code = self._heard(self._relay_end)
        fed = self._feed_end in self.site.arriving
        return {
            "occupied": bool(self.trains),
            "code": _plain(code.rate) if isinstance(code, Pulses) else "steady" if code else 0,
            "inverse": bool(self._heard(self._feed_end)),
            "amps": round(self._current(self._relay_end), 4) if fed else 0.0,
        }

    def explain(self, topic: str) -> Cause:
        near, far = (self._feed_end, self._relay_end) if topic == self._feed_end else (self._relay_end, self._feed_end)
        code = self._heard(near)
        text = f"{self.address} brings {show(code)}{' back to its feed end' if near == self._feed_end else ''}"
        causes = [f"train {train} shunts the rails" for train in self.trains] + self._condition.troubles
        if causes and (far in self.site.arriving or self._current(near) < self.circuit.rails.pickup):
            return Cause(f"{text}: {listing(causes)}")
        if far in self.site.arriving and not code:
            return Cause(f"{text}: only {self._current(near):.2f} A gets through the ballast")
        house = self.site.plan.fed_by.get(far)
        return self.site.trace(f"{text} from {house}" if house else f"{text}: nothing is wired to feed it", far)

    def _report(self) -> None:
        obstruction = f"train {next(iter(self.trains))}" if self.trains else self._condition.obstruction
        self.site.witness.circuit(self.site.now, self.circuit.name, obstruction)
        self.respond()

    def _carry(self, source: str, end: str) -> Waveform | None:
        if (fed := self.site.arriving.get(source)) is None:
            return None
        if (amps := self._current(end)) < self.circuit.rails.dropaway * _TOO_WEAK:
            return None
        rate = self._condition.coder_rate
        if rate is None or not fed.rate or end == self._feed_end:
            return waveform(fed.rate, fed.duty, fed.polarity, amps)
        return waveform(rate, fed.duty if rate else 1, fed.polarity, amps)

    def _current(self, end: str) -> float:
        """The current at one end while the other is fed. A train's place hardly alters the little that passes it."""
        key = (end, bool(self.trains))
        if key not in self._amps:
            length, defects = self.circuit.length, list(self._condition.defects)
            if self.trains:
                defects.append(Defect(length / 2, TRAIN_SHUNT_OHMS))
            if end == self._feed_end:
                defects = [defect._replace(at_ft=length - defect.at_ft) for defect in defects]
            self._amps[key] = round(relay_amps(self.circuit.rails, self._condition.ballast, length, defects), 5)
        return self._amps[key]

    def _heard(self, end: str) -> Energy:
        """What a track relay at one end would do, whichever way it is poled."""
        arriving, rails = self.site.leaving.get(end), self.circuit.rails
        return Terminal(end, arriving.polarity if arriving else 1, rails.pickup, rails.dropaway).energy(arriving)


def _plain(rate: float) -> float:
    return int(rate) if rate == int(rate) else rate
