"""A location whose whole behaviour is its relay circuits."""

from collections.abc import Sequence
from functools import lru_cache

from wayside.fault import Fault
from wayside.fault.apparatus import RelayFault
from wayside.line.plan import FIELD, REVERSED, WITHIN_HOUSE, House, Terminal
from wayside.location.location import Cause, Location, Reading
from wayside.location.tracing import Tracer
from wayside.relay.energy import Energy, Pulses
from wayside.relay.rack import NEVER, Rack
from wayside.wire.telegram import Changes, Telegram, Waveform, waveform


@lru_cache(maxsize=4096)
def _waveform(energy: Energy, polarity: int, level: float) -> Waveform:
    if isinstance(energy, Pulses):
        return waveform(energy.rate, energy.duty, polarity, level)
    return waveform(polarity=polarity, level=level)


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
        rack.energise(
            now,
            {
                name: self.detect(terminal, arriving, rack.fronts[name])
                for wire, arriving in changes.items()
                for name, terminal in self._terminals.get(wire, ())
            },
        )
        self.send(now)

    def detect(self, terminal: Terminal, arriving: Telegram | None, was: Energy) -> Energy:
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

    def explain(self, now: int, topic: str) -> Cause:
        if topic in self.house.terminals:
            wire = self.house.terminals[topic].wire
            if FIELD in self.silent:
                return self.because_of_silence(FIELD)
            poled = f"{self.name}: its relay takes only reversed energy" if topic.endswith(REVERSED) else ""
            return Cause(poled) if wire.startswith("service/") else Cause(poled, FIELD, wire)
        tracer = Tracer(self.house, self.rack, self._troubles, now)
        if topic.startswith("feed:"):
            return tracer.feed(self._feeders[topic.removeprefix("feed:")])
        if topic.startswith("signal/"):
            return tracer.aspect(topic.removeprefix("signal/"))
        return tracer.relay(topic.removeprefix(f"relay/{self.name}."))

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
        rack, feeds = self.rack, self.house.feeds
        self.now, self.deadline = now, rack.deadline
        if rack.changed:
            for name in sorted(rack.changed):
                wire = feeds[name].wire
                # Both polarities at once are a short circuit, and nothing reaches the wire.
                live = [each for each in self._feeders[wire] if rack.carries(each)]
                feed = feeds[live[0]] if len(live) == 1 else None
                changes = self.local if wire.startswith(WITHIN_HOUSE) else self.outbox.setdefault(FIELD, {})
                changes[wire] = feed and _waveform(rack.carries(live[0]), feed.polarity, feed.level)
            rack.changed.clear()
