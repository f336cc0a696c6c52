"""The words in which `why` gives the state of a house's contacts, and the changes that it remembers."""

from wayside.line.plan import ENERGY, IN_SERVICE, NEW, REVERSED, House
from wayside.parsing.errors import listing
from wayside.parsing.units import DAY_MS, show_clock, show_duration
from wayside.relay.energy import Energy, Pulses, show
from wayside.relay.explain import posture
from wayside.relay.moves import Impulse, LastMove, Occasion

_OCCASIONS = {
    Occasion.STARTED: "the house started",
    Occasion.HELD: "a fault took hold of {relay}",
    Occasion.FREED: "a fault in {relay} was repaired",
    Occasion.CUT_OFF: "the house stopped hearing the field",
    Occasion.CONNECTED: "the house began to hear the field",
}

_NOTICEABLE_MS = 1000
"""A relay that takes this long is said to move after its cause, and a quicker one with it."""


class Wording:
    def __init__(self, house: House, now_ms: int, clock_ms: int) -> None:
        """`clock_ms` is the time of day at which the house's own time was zero."""
        self._house, self._now_ms, self._clock_ms = house, now_ms, clock_ms

    def state(self, name: str, front: Energy) -> str:
        """`2HR is down`."""
        if name == ENERGY:
            return f"the house has {'power' if front else 'no power'}"
        if name in self._house.relays:
            return f"{name} is {posture(front)}"
        if name == NEW:
            return f"the line is {'being put' if front else 'already'} in service"
        if name.startswith("known/"):
            return f"the indication {name.removeprefix('known/')} says {'yes' if front else 'no'}"
        thing, _, position = name.partition("=")
        if name.startswith("control/"):
            return f"{'a' if front else 'no'} code brings {_step(thing, position)}"
        if position:
            return f"{thing} is {'' if front else 'not '}at {position}"
        if name.startswith("button/"):
            return f"{name} is {'pressed' if front else 'released'}"
        return f"{name.partition(':')[0]} brings {_energy(name, front)}"

    def change(self, name: str, front: Energy) -> str:
        """`2HR dropped`."""
        if name == ENERGY:
            return f"the house {'got' if front else 'lost'} power"
        if name in self._house.relays:
            return f"{name} {_moved(front)}"
        if name in (NEW, IN_SERVICE):
            return "the line was put in service"
        if name.startswith("known/"):
            return f"the indication {name.removeprefix('known/')} changed to {'yes' if front else 'no'}"
        thing, _, position = name.partition("=")
        if name.startswith("control/"):
            return f"a code {'brought' if front else 'ended'} {_step(thing, position)}"
        if name.startswith("lever/"):
            return f"{thing} was moved {'to' if front else 'from'} {position}"
        if position:
            return f"{thing} {'began to indicate' if front else 'stopped indicating'} {position}"
        if name.startswith("button/"):
            return f"{name} was {'pressed' if front else 'released'}"
        wire = name.partition(":")[0]
        if front:
            return f"{wire} began to bring {_energy(name, front)}"
        return f"{wire} stopped bringing {'reversed ' * name.endswith(REVERSED)}energy"

    def move(self, front: Energy, move: LastMove) -> str:
        """`dropped at 6:12:03, when 2TR dropped`."""
        delay_ms = move.at_ms - move.impulse.at_ms
        when = f"{show_duration(delay_ms)} after" if delay_ms >= _NOTICEABLE_MS else "when"
        return f"{_moved(front)} at {self.time(move.at_ms)}, {when} {self.impulse(move.impulse, 'it')}"

    def impulse(self, impulse: Impulse, relay: str) -> str:
        """`relay` is what to call the relay that had the impulse."""
        if isinstance(impulse.by, Occasion):
            return _OCCASIONS[impulse.by].format(relay=relay)
        return listing(self.change(name, front) for name, front in impulse.by.items())

    def time(self, at_ms: int) -> str:
        """The time of day, and the day of the run as well once that time has come round again."""
        day, time_ms = divmod(self._clock_ms + at_ms, DAY_MS)
        return show_clock(time_ms) + (f" on day {max(day, 0) + 1}" if self._now_ms - at_ms >= DAY_MS else "")

    def feed(self, wire: str, energy: Energy) -> str:
        """The wire is named only where the line before, which is about the apparatus, leaves it in doubt."""
        if wire.startswith("indication/"):
            return f"indicates {'yes' if energy else 'no'} for {wire.removeprefix('indication/')}"
        apparatus, _, part = wire.partition(":")
        return f"feeds {show(energy)}" + (f" to the {part} wire of {apparatus}" if wire.startswith("switch/") else "")


def _moved(front: Energy) -> str:
    return f"began to follow {show(front)}" if isinstance(front, Pulses) else "picked up" if front else "dropped"


def _step(control: str, length: str) -> str:
    return f"a {length} step for control {control.removeprefix('control/')}"


def _energy(terminal: str, front: Energy) -> str:
    if not terminal.endswith(REVERSED):
        return show(front)
    return f"reversed {show(front)}" if front else "no reversed energy"
