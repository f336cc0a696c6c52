"""Where a scope is clipped on to a track circuit. The relays are found from the equations, whatever their names."""

from collections.abc import Iterator
from typing import TypedDict

from wayside.line.plan import FIELD, House, Plan
from wayside.line.track.network import ACROSS_FEED, FEED_END, RELAY_END, Circuit
from wayside.relay.relay import Relay


class Probe(TypedDict):
    name: str
    address: str
    location: str
    kind: str
    """A kind of relay, or the field of the circuit's reading that holds the waveform."""

    end: str
    reverse: bool
    """Whether its pulses come from reverse code. A telegram carries no phase, so only the wiring can tell."""


def probes(plan: Plan, circuit: Circuit) -> list[Probe]:
    """In the order that a pulse travels: out from the feed, through the relay end, and back."""

    def on_rails(name: str, kind: str, end: str, reverse: bool = False) -> Probe:
        return Probe(name=name, address=f"circuit/{circuit.name}", location=FIELD, kind=kind, end=end, reverse=reverse)

    def on_relay(house: House, relay: Relay, end: str, reverse: bool) -> Probe:
        address, kind = f"relay/{house.name}.{relay.name}", relay.action.kind
        return Probe(name=relay.name, address=address, location=house.name, kind=kind, end=end, reverse=reverse)

    def worked_by(wire: str, end: str, reverse: bool = False) -> list[Probe]:
        houses = [plan.houses[name] for name in plan.heard_by.get(wire, ())]
        return [on_relay(house, relay, end, reverse) for house in houses for relay in _followers(house, wire)]

    relay_end, feed_end = circuit.wire(RELAY_END), circuit.wire(FEED_END)
    found = [on_rails("code fed", "fed", FEED_END), *worked_by(circuit.wire(ACROSS_FEED), FEED_END)]
    found += [on_rails("code arriving", "arriving", RELAY_END), *worked_by(relay_end, RELAY_END)]
    if sender := plan.houses.get(plan.fed_by.get(relay_end, "")):
        # A cut section has no impulse relay: it repeats the reverse code of the circuit in rear.
        contacts = {name for feed in sender.feeds.values() if feed.wire == relay_end for name in feed.equation.names}
        repeaters = [each for each in sender.relays.values() if each.name in contacts and each.action.follows_code]
        found += [on_relay(sender, relay, RELAY_END, True) for relay in repeaters]
    if sender or feed_end in plan.heard_by:
        found += [on_rails("reverse code", "returning", FEED_END, True), *worked_by(feed_end, FEED_END, True)]
    return list({(probe["address"], probe["kind"]): probe for probe in found}.values())


def _followers(house: House, wire: str) -> Iterator[Relay]:
    """The relays that a wire's pulses reach. One that holds steady on code passes none on."""
    pulsing = {name for name, terminal in house.terminals.items() if terminal.wire == wire}
    rest = dict(house.relays)
    while reached := [relay for relay in rest.values() if not pulsing.isdisjoint(relay.coil.names)]:
        for relay in sorted(reached, key=lambda relay: relay.action.kind == "impulse"):
            yield rest.pop(relay.name)
            if relay.action.follows_code or relay.action.kind == "impulse":
                pulsing.add(relay.name)
