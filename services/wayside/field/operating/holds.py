"""What keeps one train standing, and whether that will end."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from wayside.field.operating.timekeeper import Timekeeper
from wayside.field.trains.account import cannot_go_on
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.aspects import STOP
from wayside.line.format.timetable import TrainOrder
from wayside.parsing.errors import listing
from wayside.parsing.units import DAY_MS

_RUNS_TO_ASK = 50
"""How many of a line's coming runs are asked whether they will pick something up."""


class Outlook(Enum):
    ENDS = auto()
    """At a booked time, when a train that is yet to come has come, or on the word of the user who held it."""

    WITH_OTHERS = auto()
    """It can go on only after some other trains have."""

    UNKNOWN = auto()
    """It waits for a signal, a switch or a dispatcher, and the field cannot tell what they will do."""

    NEVER = auto()


class Hold(NamedTuple):
    outlook: Outlook
    trains: Sequence[str] = ()
    """Those that it waits for. It may wait for the clock as well."""

    remark: str = ""
    """To follow what the train says of itself."""


class Holds:
    def __init__(self, roadway: Roadway, trains: Mapping[str, Train], timekeeper: Timekeeper) -> None:
        self._roadway, self._trains, self._timekeeper = roadway, trains, timekeeper

    def of(self, train: Train) -> Hold:
        """For a train or cars that stand on the line, or for the first train at an entry."""
        consist, pilot = train.consist, train.cab.pilot
        if not consist.legs:
            return self._at_its_entry(train)
        if consist.wrecked:
            return Hold(Outlook.NEVER)
        itinerary = pilot and pilot.itinerary
        in_its_own_time = itinerary and (itinerary.awaits_orders or itinerary.ready_s * 1000 > train.context.now)
        if consist.makeup.has_engine and (in_its_own_time or train.engineman.holding):
            return Hold(Outlook.ENDS)
        if not consist.makeup.has_engine or cannot_go_on(consist, train.cab):
            return self._until_it_is_fetched(train)
        if pilot and pilot.lacks_cars and (stop := pilot.itinerary.next):
            return self._for([stop.pick_up or ""])
        its_own = {stop.pick_up for stop in train.stops[:1]}
        if names := [name for name in (*train.waits_for, *_in_the_way_of(train)) if name not in its_own]:
            return self._for(names)
        return Hold(Outlook.UNKNOWN, remark=self._what_it_faces(train))

    def _at_its_entry(self, train: Train) -> Hold:
        if train.waits_for:
            return self._for(train.waits_for)
        roadway = self._roadway
        block = roadway.context.plan.track.entries[train.order.enter].block(roadway.switches)
        if not train.errand and (names := list({each.id: 0 for way in block for each in roadway.on[way.segment]})):
            return Hold(Outlook.WITH_OTHERS, names, f", with train {listing(names)} in its block")
        return Hold(Outlook.UNKNOWN)

    def _until_it_is_fetched(self, train: Train) -> Hold:
        for other in self._trains.values():
            if not other.gone and any(stop.pick_up == train.id for stop in other.stops):
                return Hold(Outlook.WITH_OTHERS, [other.id], f"; train {other.id} is to couple to it")
        coming = self._timekeeper.due_by(train.context.now + DAY_MS, _RUNS_TO_ASK)
        return Hold(Outlook.ENDS if any(_fetches(order, train.id) for _, order in coming) else Outlook.NEVER)

    def _for(self, names: Iterable[str]) -> Hold:
        present, unknown = dict[str, None](), list[str]()
        for name in names:
            if train := self._trains.get(name) or next(self._parents_of(name), None):
                present[train.id] = None
            elif not self._timekeeper.to_come(name):
                unknown.append(name)
        if unknown:
            return Hold(Outlook.NEVER, remark=f", and no train {listing(unknown, 'or')} is to come")
        return Hold(Outlook.WITH_OTHERS if present else Outlook.ENDS, list(present))

    def _parents_of(self, name: str) -> Iterator[Train]:
        return (each for each in self._trains.values() if not each.gone and name in each.order.offspring)

    def _what_it_faces(self, train: Train) -> str:
        if train.errand or not (train.engineman.sees_red and train.cab.road.masts):
            return ""
        mast = train.cab.road.masts[0]
        ways, names = [mast.signal.ahead], dict[str, None]()
        for way in ways:
            names |= {each.id: None for each in self._roadway.on[way.segment] if each is not train.consist}
            if not (way.signal and way.signal.aspects[way.signal.rest] is STOP):
                ways += [each for each in (way.onward, way.diverging) if each and each not in ways]
        return f"; that signal is at {mast.aspect.title}" + (
            f", with train {listing(names)} beyond it" if names else ""
        )


def _fetches(order: TrainOrder, name: str) -> bool:
    return any(stop.pick_up == name for stop in order.stops)


def _in_the_way_of(train: Train) -> list[str]:
    """A train at a plant's Stop waits for the signal, and not for one beyond. Under APB that one holds the signal."""
    if (ahead := train.consist.behind) and (train.context.plan.sidings or not train.engineman.awaits_authority):
        return [ahead.id]
    return []
