"""Which relays, in which houses, know whether a train is in the approach to a home signal."""

from wayside.line.plan import Plan
from wayside.line.track.approach import approach_to
from wayside.line.track.network import Signal


def approach_relay(plan: Plan, signal: Signal) -> str | None:
    """The relay at a signal that is up while the block in its rear is clear, back as far as any plant."""
    plant = plan.plants.get(signal.house)
    port = next((each for each in plant.ports if each.home is signal), None) if plant else None
    if port and port.kind != "entering":
        return f"{port.prefix}HR" if port.kind == "stub" else None
    relays = plan.houses[signal.house].relays
    return next((name for name in (f"{signal.name}APR", f"{signal.name}AP") if name in relays), None)


def watchers_of_approach(plan: Plan, home: Signal) -> dict[str, list[str]] | None:
    """By house, the relays that watch what the signal's own approach relay does not. None if some part has none."""
    watchers: dict[str, list[str]] = {}
    for block in approach_to(home):
        if block.signal is not home:
            if not (relay := approach_relay(plan, block.signal)):
                return None
            if not _repeats_inverse_code(plan, block.signal, relay):
                watchers.setdefault(block.signal.house, []).append(relay)
        circuits = {way.segment.circuit for way in block.ways}
        for plant in plan.plants.values():
            for section in (each for each in plant.sections if each in circuits):
                watchers.setdefault(plant.name, []).append(f"{plant.short(section.name)}PR")
    return watchers


def _repeats_inverse_code(plan: Plan, signal: Signal, relay: str) -> bool:
    """Whether all that it sends on toward the next signal depends on a front contact of its approach relay."""
    house = plan.houses[signal.house]
    feed = house.feeds.get(signal.ahead.segment.circuit.end_at(signal.ahead))
    senders = [house.relays[name] for name in feed.equation.names if name in house.relays] if feed else []
    return any((relay, True) in sender.coil.contacts() for sender in senders)
