"""The moments of a run at which a fault could be mistaken for a train, or could hide one."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from wayside.line.plan import Plan
from wayside.line.track.approach import approach_to
from wayside.request.looking import GetReadings
from wayside.trial.levers import shows_proceed
from wayside.trial.run import Run

APPROACHES, AT_REST = "a train approached", "the line was at rest"
NEARS_WARNING = "a train neared the first warning of"

_SHORT_OF_WARNING_MS = 3000
"""A signal whose house hears late is still at Clear for a train that is this far off when the route is taken."""

_APPROACH_MS = 25_000
"""How long before a train passes a signal it counts as approaching it."""

_SETTLE_MS = 8000
"""After an event, the relays that answer it have nearly all moved by then."""

_SHORTEST_TIMER_MS = 4000
_WATCHED = {"circuit": "occupied", "switch": "position", "signal": "aspect", "relay": "up", "train": "passed"}


class Moment(NamedTuple):
    at_ms: int
    what: str
    address: str
    """What it concerns. A moment at rest concerns the whole line, and has none."""

    after_ms: int = 0
    """How long after the event it is. At 0 the relays have yet to answer; any later, they have settled."""

    busy_until_ms: int = 0
    """When the points will have moved, or the time will have run."""

    @property
    def settled(self) -> bool:
        return self.after_ms > 0 or self.what in (APPROACHES, NEARS_WARNING, AT_REST)

    def __str__(self) -> str:
        when = f"{self.after_ms / 1000:g}s after" if self.after_ms else "as"
        return f"{when} {self.what} {self.address}".strip()


class ChangeLog:
    """What changed during a run, and when. It listens to the line's journal from when it is made."""

    def __init__(self, run: Run) -> None:
        self._began_ms = run.began_ms
        self.changes: dict[str, list[tuple[int, Any]]] = defaultdict(list)
        patterns = [f"{kind}/*" for kind in ("circuit", "switch", "signal", "relay", "line", "supply")]
        for address, reading in run.line.ask(GetReadings(patterns)).items():
            self._note(run.began_ms - 1, address, reading)
        run.line.journal.taps.append(self._note)

    def at(self, address: str, at_ms: int) -> tuple[int, Any]:
        """When something had last changed by some time, and to what."""
        changes = self.changes[address]
        return changes[max(bisect_right(changes, at_ms, key=lambda each: each[0]) - 1, 0)]

    def ever(self, address: str, from_ms: int, to_ms: int) -> bool:
        """Whether it was occupied, up or live at any time between two."""
        between = (value for at_ms, value in self.changes[address] if from_ms < at_ms <= to_ms)
        return bool(self.at(address, from_ms)[1]) or any(between)

    def _note(self, now: int, address: str, reading: dict[str, Any]) -> None:
        if (name := _WATCHED.get(address.partition("/")[0], "live")) in reading:
            changes = self.changes[address]
            if not changes or changes[-1][1] != reading[name]:
                changes.append((now - self._began_ms, reading[name]))


def find_moments(plan: Plan, history: ChangeLog) -> list[Moment]:
    """In order of time: each event as it happens, and again when the relays have answered it."""
    found = list(_approaches(plan, history))
    for event, next_ms in _events(plan, history):
        found.append(event)
        if after_ms := min(_SETTLE_MS, (next_ms - event.at_ms) // 200 * 100):
            found.append(event._replace(at_ms=event.at_ms + after_ms, after_ms=after_ms))
    return sorted(found)


def _events(plan: Plan, history: ChangeLog) -> Iterator[tuple[Moment, int]]:
    """Each with the time of the next change in the same thing."""
    timers_ms = {
        f"relay/{house.name}.{name}": relay.action.pickup_ms
        for house in plan.houses.values()
        for name, relay in house.relays.items()
        if relay.action.pickup_ms >= _SHORTEST_TIMER_MS
    }
    for address, changes in history.changes.items():
        for number, (at_ms, value) in enumerate(changes[1:], 1):
            next_ms = changes[number + 1][0] if number + 1 < len(changes) else at_ms + 2 * _SETTLE_MS
            if address.startswith("circuit/"):
                yield Moment(at_ms, "a train entered" if value else "a train left", address), next_ms
            elif address.startswith("switch/") and value == "moving":
                yield Moment(at_ms, "the points began to move at", address, 0, next_ms), next_ms
            elif address.startswith("switch/") and changes[number - 1][1] != "moving":
                yield Moment(at_ms, "a crew threw", address), next_ms
            elif address in timers_ms and value and at_ms >= timers_ms[address]:
                yield Moment(at_ms - timers_ms[address], "time began to run on", address, 0, at_ms), at_ms


def _approaches(plan: Plan, history: ChangeLog) -> Iterator[Moment]:
    """For the signals that a route can be taken away from: those that rest at Stop, and were passed at proceed."""
    passings = [
        each for address, changes in history.changes.items() if address.startswith("train/") for each in changes
    ]
    warned_of = {
        warning.name: home
        for home in plan.track.signals.values()
        if plan.description.locations[home.house].locking == "approach"
        for warning in approach_to(home)[-1].entrances
    }
    for passed_ms, name in passings:
        if name in warned_of:
            address, at_ms = f"signal/{warned_of[name].name}", passed_ms - _SHORT_OF_WARNING_MS
            if at_ms > 0 and shows_proceed(history.at(address, at_ms)[1]):
                yield Moment(at_ms, NEARS_WARNING, address)
        if name and (signal := plan.track.signals[name]).aspects[signal.rest].name == "stop":
            address, at_ms = f"signal/{name}", passed_ms - 1
            if shows_proceed(history.at(address, at_ms)[1]):
                stops = [
                    number
                    for number, (changed_ms, aspect) in enumerate(history.changes[address])
                    if changed_ms <= at_ms and not shows_proceed(aspect)
                ]
                cleared_ms = history.changes[address][stops[-1] + 1][0] if stops else 0
                yield Moment(max(passed_ms - _APPROACH_MS, (cleared_ms + passed_ms) // 2), APPROACHES, address)
