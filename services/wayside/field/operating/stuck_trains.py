"""Noticing trains that will never move again unless somebody steps in, so that a run never just hangs."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import deepcopy
from functools import cached_property
from itertools import pairwise
from typing import Any

from wayside.field.operating.holds import Hold, Holds, Outlook
from wayside.field.scheduler import Timer
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.parsing.units import DAY_MS, HOUR_MS, show_clock

LOOK_MS = 60_000

_STILLNESS_MS = 15 * 60_000
"""Longer than the automatic dispatcher takes to give up one route and try another. The line's own times are added."""

_PASSED_OVER_MS = 3 * HOUR_MS
"""How long a train may wait for a signal while other trains run."""

_MOST_DEADLOCKS = 100
_LONGEST_CHAIN = 20

Finding = dict[str, Any]


class StuckTrainWatch:
    """A train is stuck if its hold can never end, if it is in a ring, or if it waits for one that is stuck.

    Where the field cannot tell what a train waits for, it goes by how long the train and the line have stood.
    """

    def __init__(
        self, roadway: Roadway, trains: Mapping[str, Train], queues: Mapping[str, Sequence[Train]], holds: Holds
    ) -> None:
        self._context, self._running = roadway.context, roadway.running
        self._trains, self._queues, self._holds = trains, queues, holds
        self._stands: dict[str, tuple[float | bool, int]] = {}
        """Each train's place at the last look, or whether it was first at its entry, and since which look."""

        self._stirred_ms = self._excused_ms = 0
        """When a train last moved or stood for its own reasons, and when one last had so stood for long."""

        self._deadlocks: list[Finding] = []
        self._others: list[Finding] = []
        self._doubtful: list[str] = []
        self._timer = Timer(self._look)

    @property
    def findings(self) -> list[Finding]:
        """A deadlock stays on the list once it is broken. Any other finding goes when its train moves."""
        return deepcopy([*self._deadlocks, *self._others])

    def doubtful(self, since_ms: int) -> list[str]:
        """The trains that have stood since some time, of which it cannot yet be said whether they will move."""
        return [name for name in self._doubtful if self._stands[name][1] <= since_ms]

    def watch(self) -> None:
        self._context.set(self._timer, min(self._timer.due, self._context.now + LOOK_MS))

    def _look(self) -> None:
        now, before = self._context.now, self._stands
        places: dict[str, float | bool] = {name: it.place_ft for name, it in self._running.items() if not it.moving}
        moving = len(places) < len(self._running)
        places |= {train.id: train is queue[0] for queue in self._queues.values() for train in queue}
        self._stands = {
            name: before[name] if name in before and before[name][0] == place else (place, now)
            for name, place in places.items()
        }
        standing = [name for name, (_, since_ms) in self._stands.items() if since_ms < now]
        if moving or any(self._stands[name][1] == now for name in self._running):
            self._stirred_ms = now
        if standing or self._others or self._doubtful or self._deadlocks:
            self._judge(self._find_holds(standing))
        if self._running or self._queues:
            self.watch()

    def _find_holds(self, standing: list[str]) -> dict[str, Hold]:
        queued = {
            second.id: Hold(Outlook.WITH_OTHERS, [first.id], f", behind train {first.id}")
            for queue in self._queues.values()
            for first, second in pairwise(queue)
        }
        holds = {name: queued.get(name) or self._holds.of(self._trains[name]) for name in standing}
        for name in (name for name, hold in holds.items() if hold.outlook in (Outlook.ENDS, Outlook.TO_COME)):
            self._stirred_ms = self._context.now
            if self._has_stood(name, self._patience_ms):
                self._excused_ms = self._context.now
        return holds

    def _judge(self, holds: Mapping[str, Hold]) -> None:
        now, waiters = self._context.now, dict[str, list[str]]()
        for name, hold in holds.items():
            for other in hold.trains:
                waiters.setdefault(other, []).append(name)
        unknown = [name for name, hold in holds.items() if hold.outlook is Outlook.UNKNOWN]
        given_up = unknown if unknown and now - self._stirred_ms >= self._patience_ms else []
        given_up = [name for name in given_up if self._has_stood(name, self._patience_ms)]
        overdue = unknown if now - self._excused_ms >= _PASSED_OVER_MS else []
        overdue = [name for name in overdue if name not in given_up and self._has_stood(name, _PASSED_OVER_MS)]
        hopeless = [name for name, hold in holds.items() if hold.outlook is Outlook.NEVER]
        rings = _rings(holds, waiters)
        self._note_deadlocks(rings, holds, waiters)
        began = {each["address"]: each["at_s"] for each in self._others}
        found = (self._finding([name], holds, waiters) for name in (*hopeless, *given_up, *overdue))
        self._others = [each | {"at_s": began.get(each["address"], each["at_s"])} for each in found if each["trains"]]
        decided = {*_reached([*hopeless, *given_up, *(name for ring in rings for name in ring)], waiters)}
        decided.update(_reached([name for name, hold in holds.items() if hold.outlook is Outlook.ENDS], waiters))
        decided.update(train.id for queue in self._queues.values() for _, train in pairwise(queue))
        self._doubtful = [name for name in holds if name not in decided and self._has_engine(name)]

    def _note_deadlocks(
        self, rings: list[list[str]], holds: Mapping[str, Hold], waiters: Mapping[str, list[str]]
    ) -> None:
        fresh = [self._finding(ring, holds, waiters) for ring in rings]
        for old in (each for each in self._deadlocks if each["freed_s"] is None):
            if same := next((each for each in fresh if each["trains"] == old["trains"]), None):
                old |= same | {"at_s": old["at_s"]}
                fresh.remove(same)
            else:
                old["freed_s"] = self._context.now / 1000
        self._deadlocks = [*self._deadlocks, *fresh][-_MOST_DEADLOCKS:]
        partners = {name: ring for ring in rings for name in ring}
        for name in (*self._running, *self._stands):
            self._trains[name].deadlocked_with = [each for each in partners.get(name, ()) if each != name]

    def _finding(self, roots: list[str], holds: Mapping[str, Hold], waiters: Mapping[str, list[str]]) -> Finding:
        """Cars are never stuck themselves, but may be what trains are stuck behind."""
        involved = list(_reached(roots, waiters))
        stuck, is_ring = list(filter(self._has_engine, involved)), roots[0] in holds[roots[0]].trains or len(roots) > 1
        trains = list(filter(self._has_engine, roots)) or stuck[:1]
        chain = [self._trains[name].explain_wait() + holds[name].remark for name in involved[:_LONGEST_CHAIN]]
        chain += [f"and {len(involved) - len(chain)} more trains wait for those"] * (len(involved) > len(chain))
        first = (trains or roots)[0]
        since = show_clock((self._context.plan.description.starts + self._stands[first][1]) % DAY_MS)
        alone = f"train {first} has stood since {since}, and cannot go on unaided"
        return {
            "rule": "deadlock" if is_ring else "stuck",
            "at_s": self._context.now / 1000,
            "address": f"train/{first}",
            "message": f"trains {' and '.join(trains)} stand waiting for one another" if len(trains) > 1 else alone,
            "trains": trains,
            "held_up": [name for name in stuck if name not in trains],
            "chain": chain,
            "freed_s": None,
        }

    def _has_engine(self, name: str) -> bool:
        return self._trains[name].consist.makeup.has_engine

    def _has_stood(self, name: str, ms: int) -> bool:
        return self._context.now - self._stands[name][1] >= ms

    @cached_property
    def _patience_ms(self) -> int:
        plan = self._context.plan
        actions = [relay.action for house in plan.houses.values() for relay in house.relays.values()]
        relay_ms = max((max(each.pickup_ms, each.release_ms) for each in actions), default=0)
        dwell_ms = max((each.dwell for each in plan.description.platforms.values()), default=0)
        rules = plan.description.rules
        return _STILLNESS_MS + relay_ms + dwell_ms + rules.telephone + rules.stop_for

    def save(self) -> Any:
        return deepcopy([self._stands, self._stirred_ms, self._excused_ms, self._deadlocks, self._others])

    def restore(self, saved: Any) -> None:
        stands, self._stirred_ms, self._excused_ms, self._deadlocks, self._others = deepcopy(saved)
        self._stands = {name: (place_ft, since_ms) for name, (place_ft, since_ms) in stands.items()}
        self.watch()


def _reached(starts: Collection[str], onward: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """The starts, and then all that can be reached from them, the nearest first."""
    found, seen = list(starts), set(starts)
    for name in found:
        yield name
        new = [each for each in dict.fromkeys(onward.get(name, ())) if each not in seen]
        found += new
        seen.update(new)


def _rings(holds: Mapping[str, Hold], waiters: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """The groups of trains in which each waits, in the end, for every other."""
    awaited = {name: list(hold.trains) for name, hold in holds.items()}
    left = {name: set(each) & holds.keys() for name, each in awaited.items()}
    free = [name for name, each in left.items() if not each]
    for name in free:  # Peeling these off first keeps a long queue cheap.
        del left[name]
        for waiter in dict.fromkeys(waiters.get(name, ())):
            left[waiter].discard(name)
            free += [] if left[waiter] else [waiter]
    rings: list[list[str]] = []
    while left:
        name = next(iter(left))
        ring = {*_reached(awaited[name], awaited)}.intersection(_reached([name], waiters))
        rings += [sorted(ring)] if ring else []
        for each in _reached([name], waiters) if ring else [name]:
            left.pop(each, None)
    return sorted(rings)
