"""Which absolute signals are the headblocks of absolute permissive block, and so may rest at Clear against another."""

from collections.abc import Iterator

from wayside.line.aspects import STOP
from wayside.line.plan import House, Plan
from wayside.line.track.network import Signal, Way


def find_headblocks(plan: Plan) -> set[str]:
    """Those laid from a list of sidings, those with the `apb` practice's wires, and any that stand as they do."""
    ends = {(end.signal_ft, -end.inward) for siding in plan.sidings for end in siding.ends.values()}
    found = set()
    for name, signal in plan.track.signals.items():
        laid = any(abs(signal.line_ft - at_ft) < 1 and signal.ahead.sense == sense for at_ft, sense in ends)
        wired = f"line/{name}.unopposed" in plan.fed_by
        if _is_absolute(signal) and (laid or wired or _is_written_as_one(plan, signal)):
            found.add(name)
    return found


def stretch_beyond(signal: Signal) -> Iterator[Way]:
    """The single track from a signal to the absolute signal that opposes it, or to the end of the line."""
    seen: set[Way] = set()
    way: Way | None = signal.ahead
    while way and way not in seen:
        yield way
        seen.add(way)
        way = way.onward
        if way and (facing := way.opposite.signal) and _is_absolute(facing):
            return


def opposing_absolute(signal: Signal) -> Signal | None:
    """The signal at the far end of that track which would let a train on to it."""
    beyond = list(stretch_beyond(signal))[-1].onward
    facing = beyond.opposite.signal if beyond else None
    return facing if facing and _is_absolute(facing) else None


def _is_written_as_one(plan: Plan, signal: Signal) -> bool:
    """It leads from a siding to single track with permissive signals both ways, and nobody works it."""
    house = plan.houses[signal.house]
    if house.traits.interlocks or signal.ahead.segment.current:
        return False
    stretch = list(stretch_beyond(signal))
    onward = [way.signal for way in stretch[:-1] if way.signal]
    back = [way.opposite.signal for way in stretch[1:] if way.opposite.signal]
    at_a_siding = any(way.switch for way in signal.rear.behind(signals=1))
    permissive = bool(onward and back) and not any(map(_is_absolute, onward))
    return at_a_siding and permissive and not _is_worked(house, signal)


def _is_worked(house: House, signal: Signal) -> bool:
    """Whether a lever or a button has a part in its aspects."""
    contacts = house.contacts_behind(house.aspects.get(signal.name, {}).values())
    return any(name.startswith(("lever/", "button/")) for name in contacts)


def _is_absolute(signal: Signal) -> bool:
    return signal.aspects[signal.rest] is STOP
