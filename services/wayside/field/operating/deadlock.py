"""Noticing trains that stand waiting for one another, so that a run never just hangs."""

from collections.abc import Mapping

from wayside.field.scheduler import Timer
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train

_LOOK_MS = 60_000


class DeadlockWatch:
    """A ring of standing trains, each waiting for the next, is a deadlock once it is seen twice in the same place."""

    def __init__(self, roadway: Roadway, trains: Mapping[str, Train]) -> None:
        self._roadway, self._trains = roadway, trains
        self._seen: dict[frozenset[str], int] = {}
        self._places_ft: dict[str, float] = {}
        self._timer = Timer(self._look)

    def watch(self) -> None:
        context = self._roadway.context
        context.set(self._timer, min(self._timer.due, context.now + _LOOK_MS))

    def _look(self) -> None:
        context, running = self._roadway.context, self._roadway.running
        standing = {name: self._trains[name] for name, each in running.items() if not each.moving and not each.wrecked}
        waits = {
            name: [other for other in (*each.waits_for, _in_the_way_of(each)) if other in standing]
            for name, each in standing.items()
        }
        reaches = {name: _reachable(name, waits) for name in waits}
        rings = {frozenset(other for other in reached if name in reaches[other]) for name, reached in reaches.items()}
        before, places_ft = self._seen, self._places_ft
        self._places_ft = {name: each.consist.place_ft for name, each in standing.items()}
        moved = {name for name, place_ft in self._places_ft.items() if places_ft.get(name) != place_ft}
        self._seen = {
            ring: before.get(ring, 0) + 1 if moved.isdisjoint(ring) else 1 for ring in sorted(rings, key=sorted) if ring
        }
        for ring, times in self._seen.items():
            if times == 2:
                context.observer.deadlocked(context.now, sorted(ring))
        for name in running if self._seen or before else ():
            self._trains[name].deadlocked_with = next(
                (sorted(ring - {name}) for ring, n in self._seen.items() if name in ring and n > 1), []
            )
        if running:
            self.watch()


def _in_the_way_of(train: Train) -> str | None:
    """A train at a plant's Stop waits for the signal, and not for one beyond. Under APB that one holds the signal."""
    if (ahead := train.consist.behind) and (train.context.plan.sidings or not train.engineman.awaits_authority):
        return ahead.id
    return None


def _reachable(first: str, waits: dict[str, list[str]]) -> set[str]:
    reached: set[str] = set()
    pending = [first]
    while pending:
        new = {other for other in waits[pending.pop()] if other not in reached}
        reached |= new
        pending += new
    return reached
