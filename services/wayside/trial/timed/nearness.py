"""Which things on a line are near one another: those that some one circuit of a house depends on, or works."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from wayside.field.apparatus.tube import tubes_of
from wayside.line.plan import BUS, ENERGY, FIELD, House, Plan
from wayside.relay.relay import Relay

LONGEST_RELAY_MS = 10_000
"""A relay slower than this runs time, and no passing fault is matched to it."""


class Nearness:
    """On a four-track signal bridge, a relay of track 1 is near the circuits of track 1 and no others. The bridge's
    power and its link are near them all."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._near: dict[str, set[str]] = defaultdict(set)
        self._times_ms: dict[str, set[int]] = defaultdict(set)
        self._houses: dict[str, set[str]] = defaultdict(set)
        self._inputs: dict[str, set[str]] = defaultdict(set)
        self._readers: dict[str, set[str]] = defaultdict(set)
        for house in plan.houses.values():
            self._trace(house)
        for name in plan.supplies:
            for source in self._sources(name):
                self._join([source], self._near[f"supply/{name}"], self._times_ms[f"supply/{name}"])
        for circuit in plan.track.circuits.values():
            rails = f"circuit/{circuit.name}"
            for tube in (f"tube/{name}" for name in tubes_of(plan, circuit).values()):
                self._join([tube], self._near[rails], self._times_ms[rails])
                self._houses[tube] |= self._houses[rails]
        for name in plan.houses:
            own = f"location/{name}"
            self._join([f"location/{BUS}", f"location/{FIELD}"], self._near[own], self._times_ms[own])

    def of(self, address: str) -> set[str]:
        return self._near[address]

    def houses(self, address: str) -> set[str]:
        """The houses that it is in, or is wired to."""
        return self._houses[address]

    def times_ms(self, address: str) -> set[int]:
        """The pick-up and release times of the relays that depend on it. The power's ride-through is one of them."""
        return self._times_ms[address]

    def neighbours(self, address: str) -> list[str]:
        """The relays that it works, and those that work them and itself. A wire stands for those it feeds."""
        own = {address} if address.startswith("relay/") else self._readers[address]
        worked = own | {each for relay in own for each in self._readers[relay]}
        found = worked | {each for reader in worked for each in self._inputs[reader]}
        return sorted(each for each in found if each.startswith("relay/") and not each.endswith(f".{ENERGY}"))

    def _trace(self, house: House) -> None:
        @cache
        def address(name: str) -> str:
            return f"relay/{house.name}.{name}" if name in house.relays else self._address(house.terminals[name].wire)

        def wire_up(reader: str, names: Iterable[str]) -> None:
            for each in (address(name) for name in names if name in house.relays or name in house.terminals):
                self._inputs[reader].add(each)
                self._readers[each].add(reader)

        link = f"location/{house.name}"
        for name, relay in house.relays.items():
            wire_up(address(name), _contacts(relay))
            times_ms = (relay.action.pickup_ms, relay.action.release_ms)
            cone = {address(each) for each in _cone(house, [name])} | {link}
            self._join(cone, cone, [ms for ms in times_ms if ms <= LONGEST_RELAY_MS])
        # A battery's load adds up the lamps of every track, but no relay depends on it, or on an inductor.
        for feed in (each for each in house.feeds.values() if not each.wire.startswith(("supply/", "inductor/"))):
            wire_up(f"{link} {feed.wire}", feed.equation.names)
            cone = {address(each) for each in _cone(house, feed.equation.names)} | {link}
            # A broken line wire tells only on the houses that hear it.
            cone |= set() if feed.wire.startswith("line/") else {self._address(feed.wire)}
            self._join(cone, cone, [])
        for each in self._near[link]:
            self._houses[each].add(house.name)

    def _join(self, addresses: Iterable[str], near: set[str], times_ms: Iterable[int]) -> None:
        for address in addresses:
            self._near[address] |= near
            self._times_ms[address].update(times_ms)

    def _address(self, wire: str) -> str:
        kind, _, name = re.split("[:=]", wire)[0].partition("/")
        return f"circuit/{self._plan.track.circuit(name).name}" if kind == "circuit" else f"{kind}/{name}"

    def _sources(self, supply: str) -> list[str]:
        """The supplies that feed one, however indirectly."""
        found = [f"supply/{supply}"]
        for each in found:
            names = self._plan.supplies[each.removeprefix("supply/")].when.names
            found += [name for name in names if name.startswith("supply/") and name not in found]
        return found[1:]


def _contacts(relay: Relay) -> set[str]:
    return {*relay.coil.names, *(relay.knockdown.names if relay.knockdown else ())}


def _cone(house: House, names: Iterable[str]) -> list[str]:
    """Some relays and terminals, with all those that they depend on."""
    found = list(names)
    seen = set(found)
    for name in found:
        if relay := house.relays.get(name):
            new = _contacts(relay) - seen
            seen |= new
            found += new
    return [name for name in found if name in house.relays or name in house.terminals]
