"""Relays that hold themselves, by their own contacts or through other relays."""

from collections.abc import Collection, Iterable, Mapping

from wayside.relay.energy import Energy
from wayside.relay.equation import Equation
from wayside.relay.explain import carries, deciding
from wayside.relay.rack import Rack
from wayside.relay.relay import Relay


def is_stick(name: str, relays: Mapping[str, Relay], longest: int) -> bool:
    """Whether a relay is magnetic, or is fed by its own front contact, in a ring of at most `longest` relays."""
    feeding, unseen = {name}, set(relays)
    for _ in range(longest):
        feeding = {each for fed in feeding for each, front in relays[fed].coil.contacts() if front and each in unseen}
        if name in feeding:
            return True
        unseen -= feeding
    return relays[name].knockdown is not None


def governing(relay: Relay, fronts: Mapping[str, Energy]) -> Equation | None:
    """The circuit that has the say over a relay now. A magnetic stick relay with both coils dead has none."""
    if not relay.knockdown:
        return relay.coil
    return next((each for each in (relay.knockdown, relay.coil) if carries(each, fronts)), None)


def dependents(rack: Rack, names: Iterable[str], faulty: Collection[str]) -> set[str]:
    """Some relays or terminals, and every relay whose present state cannot be accounted for without them.

    A relay that is faulty, or on its way, is not where its circuit would have it, and so depends on nothing.
    """
    waiting = list(names)
    found = dict.fromkeys(waiting, 1)
    for name in waiting:
        for reader in rack.worked_by(name):
            if reader in found or reader in faulty or rack.due(reader) is not None:
                continue
            circuit = governing(rack.relays[reader], rack.fronts)
            if circuit and not found.keys().isdisjoint(deciding(circuit, rack.fronts, found)):
                found[reader] = 1
                waiting.append(reader)
    return set(found)
