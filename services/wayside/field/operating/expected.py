"""What is known of trains that are not on the line: those that have gone, and those that are yet to enter."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from wayside.field.context import FieldContext
from wayside.field.operating.timekeeper import Timekeeper
from wayside.field.trains.train import Train
from wayside.line.format.timetable import TrainOrder
from wayside.parsing.units import DAY_MS

_MOST_RUNS = 24
"""How many of each timetable line's coming runs are looked at."""


class ExpectedTrains:
    """A name may also be of a train that another is to become, or of cars that it is to set out."""

    def __init__(
        self,
        context: FieldContext,
        trains: Mapping[str, Train],
        queues: Mapping[str, Sequence[Train]],
        timekeeper: Timekeeper,
    ) -> None:
        self._context, self.trains, self._queues, self._timekeeper = context, trains, queues, timekeeper

    def maker_of(self, name: str) -> Train | None:
        """The train of this name, or else the one that is on its way to make it."""
        makers = (each for each in self.trains.values() if not each.gone and name in each.order.offspring)
        return self.trains.get(name) or next(makers, None)

    def has_gone(self, name: str) -> bool:
        """A timetable's train that is no longer remembered has."""
        return train.gone if (train := self.maker_of(name)) else self._timekeeper.has_called(name)

    def has_heard_of(self, name: str) -> bool:
        return bool(self.maker_of(name) or self._timekeeper.has_called(name) or self._timekeeper.to_come(name))

    def fetcher_of(self, name: str) -> str | None:
        """The train that is to couple to some cars or another train."""
        for train in self.trains.values():
            if not train.gone and any(stop.pick_up == name for stop in train.stops):
                return train.id
        coming = self._timekeeper.due_by(self._context.now + DAY_MS, _MOST_RUNS, lambda line: bool(line.stops))
        return next((order.id for _, order in coming if any(stop.pick_up == name for stop in order.stops)), None)

    def queue_to(self, name: str) -> list[TrainOrder]:
        """A train that has yet to enter, after all those that will come on before it at its entry."""
        if train := self.maker_of(name):
            queue = self._queues.get(train.order.enter, ())
            return [each.order for each in list(queue)[: queue.index(train) + 1]] if train in queue else []
        if not (found := self._timekeeper.to_come(name)):
            return []
        due_ms, own = found
        coming = self._timekeeper.due_by(due_ms, _MOST_RUNS, lambda line: line.enter == own.enter)
        orders: list[TrainOrder] = [order for _, order in sorted(coming, key=lambda each: each[0])]
        before = next((orders[:number] for number, each in enumerate(orders) if each.id == own.id), orders)
        return [*(each.order for each in self._queues.get(own.enter, ())), *before, own]

    def to_enter(self, within_ms: int, wanted: Callable[[TrainOrder], bool]) -> Iterator[tuple[int, TrainOrder]]:
        """Each with when it is due to, which is past for those that are waiting."""
        waiting = (train for queue in self._queues.values() for train in queue)
        yield from ((train.called_ms, train.order) for train in waiting if wanted(train.order))
        yield from self._timekeeper.due_by(self._context.now + within_ms, _MOST_RUNS, wanted)
