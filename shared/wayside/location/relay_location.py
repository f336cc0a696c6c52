"""A location whose whole behaviour is its relay circuits."""

from collections.abc import Sequence
from functools import lru_cache

from wayside.fault import Fault
from wayside.fault.relay import RelayFault
from wayside.line.plan import FIELD, REVERSED, WITHIN_HOUSE, House, Terminal
from wayside.location.location import Cause, Inquiry, Location, Reading
from wayside.location.tracing import Tracer
from wayside.parsing.units import NEVER
from wayside.relay.energy import Energy, Pulses
from wayside.relay.moves import Occasion
from wayside.relay.rack import Rack
from wayside.wire.telegram import Changes, Telegram, Waveform, waveform

_MOST_WAVEFORMS = 4096


class _Waveforms(dict[Energy, Waveform | None]):
    """What a feed of one polarity and level puts on its wire, for each energy that has reached it."""

    def __init__(self, polarity: int, level: float) -> None:
        self._polarity, self._level = polarity, level

    def __missing__(self, energy: Energy) -> Waveform | None:
        if len(self) >= _MOST_WAVEFORMS:
            self.clear()
        rate, duty = energy[:2] if isinstance(energy, Pulses) else (0, 1)
        self[energy] = made = waveform(rate, duty, self._polarity, self._level) if energy else None
        return made


_waveforms = lru_cache(maxsize=256)(_Waveforms)


class RelayLocation(Location):
    def __init__(self, house: House) -> None:
        super().__init__(house.name, [FIELD])
        self.house = house
        self.rack = Rack(house.relays.values(), {name: feed.equation for name, feed in house.feeds.items()})
        self.now = 0
        self.local: Changes = {}
        """Changes on the wires that go to the house's own code equipment."""

        self._troubles: dict[str, str] = {}
        self._terminals: dict[str, list[tuple[str, Terminal]]] = {}
        for name, terminal in house.terminals.items():
            self._terminals.setdefault(terminal.wire, []).append((name, terminal))
        self._feeders: dict[str, list[str]] = {}
        for name, feed in house.feeds.items():
            self._feeders.setdefault(feed.wire, []).append(name)
        self._outlets = {
            name: (
                feed.wire,
                _waveforms(feed.polarity, feed.level),
                next((other for other in self._feeders[feed.wire] if other != name), None),
                feed.wire.startswith(WITHIN_HOUSE),
            )
            for name, feed in house.feeds.items()
        }
        """For each feed: its wire, its waveforms, any feed of the other polarity, and whether it stays indoors."""

    def start(self, now: int) -> None:
        if self.journal:
            self.rack.on_move = self._note
        self.rack.start(now)
        self.send(now)

    def advance(self, now: int) -> None:
        self.rack.advance(now)
        self.send(now)

    def receive(self, now: int, changes: Changes) -> None:
        rack = self.rack
        if rack.deadline <= now:
            rack.advance(now)
        fronts, terminals, energies = rack.fronts, self._terminals, {}
        for wire, arriving in changes.items():
            for name, terminal in terminals.get(wire, ()):
                energies[name] = False if arriving is None else self.detect(terminal, arriving, fronts[name])
        if self.silent or now == self.connected_ms:
            # The wires themselves have not changed, and `why` must not say that they did.
            rack.energise(now, energies, Occasion.CUT_OFF if self.silent else Occasion.CONNECTED)
        else:
            rack.energise(now, energies)
        self.send(now)

    def detect(self, terminal: Terminal, arriving: Telegram, was: Energy) -> Energy:
        """What the apparatus on a terminal makes of the waveform that arrives there."""
        return terminal.energy(arriving, was)

    def afflict(self, now: int, faults: Sequence[Fault]) -> None:
        names = {f"relay/{self.name}.{name}": name for name in self.rack.relays}
        own = {names[each.target]: each for each in faults if isinstance(each, RelayFault) and each.target in names}
        self._troubles = {name: fault.trouble for name, fault in own.items()}
        self.rack.force(now, {name: fault.held_up for name, fault in own.items()})
        self.send(now)

    def read(self, now: int, address: str) -> Reading:
        return self._reading(address.removeprefix(f"relay/{self.name}."))

    def inquire(self, now: int, inquiry: Inquiry) -> Cause:
        topic = inquiry.topic
        if topic in self.house.terminals or not topic.startswith(("relay/", "feed:", "signal/")):
            return self.explain(now, topic)
        tracer = Tracer(self.house, self.rack, self._troubles, now, inquiry)
        if topic.startswith("feed:"):
            return tracer.feed(self._feeders.get(topic.removeprefix("feed:"), ()))
        if topic.startswith("signal/"):
            return tracer.aspect(topic.removeprefix("signal/"))
        return tracer.relay(topic.removeprefix(f"relay/{self.name}."))

    def explain(self, now: int, topic: str) -> Cause:
        """Where the energy on a terminal comes from."""
        wire = self.house.terminals[topic].wire
        if FIELD in self.silent:
            return self.because_of_silence(FIELD)
        poled = f"{self.name}: its relay takes only reversed energy" if topic.endswith(REVERSED) else ""
        return Cause(poled) if wire.startswith("service/") else Cause(poled, FIELD, wire)

    def unsettled(self) -> bool:
        return self.rack.deadline != NEVER

    def fronts(self) -> dict[str, bool | float]:
        return {name: each.rate if isinstance(each, Pulses) else each for name, each in self.rack.fronts.items()}

    def buzzing(self) -> list[str]:
        return [f"relay/{self.name}.{name}" for name in self.rack.buzzing]

    def _reading(self, name: str) -> Reading:
        front = self.rack.fronts[name]
        if isinstance(front, Pulses):
            return {"up": True, "following": front.rate, "duty": front.duty, "off_beat": front.off_beat}
        return {"up": front, "following": 0}

    def _note(self, now: int, name: str) -> None:
        if self.journal and self.rack.relays[name].action.kind != "energy":
            self.journal(now, f"relay/{self.name}.{name}", self._reading(name))

    def send(self, now: int) -> None:
        """Pass on whatever the relays have done."""
        rack = self.rack
        self.now, self.deadline = now, rack.deadline
        if changed := rack.changed:
            outward: Changes = {}
            for name in sorted(changed):
                wire, waveforms, other, indoors = self._outlets[name]
                energy = changed[name]
                if other and (opposed := rack.carries(other)):
                    # Both polarities at once are a short circuit, and nothing reaches the wire.
                    energy, waveforms = not energy and opposed, self._outlets[other][1]
                (self.local if indoors else outward)[wire] = waveforms[energy]
            changed.clear()
            if FIELD in self.outbox:
                self.outbox[FIELD].update(outward)
            elif outward:
                self.outbox[FIELD] = outward
