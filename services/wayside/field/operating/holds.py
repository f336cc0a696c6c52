"""What keeps one train standing, and whether that will end."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from wayside.field.operating.expected import ExpectedTrains
from wayside.field.trains.account import cannot_go_on
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.aspects import STOP
from wayside.parsing.errors import listing


class Outlook(Enum):
    ENDS = auto()
    """At a booked time, or on the word of the user who held it."""

    TO_COME = auto()
    """It waits for a train that is not yet due, and which may or may not be able to get to it."""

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
    def __init__(self, roadway: Roadway, expected: ExpectedTrains) -> None:
        self._roadway, self._expected = roadway, expected

    def of(self, train: Train) -> Hold:
        """For a train or cars that stand on the line, or for the first train at an entry."""
        consist, pilot = train.consist, train.cab.pilot
        if consist.wrecked:
            return Hold(Outlook.NEVER)
        on_the_users_word = train.engineman.holding or (pilot and pilot.itinerary.awaits_orders)
        if consist.makeup.has_engine and (on_the_users_word or _is_to_go_on_later(train)):
            return Hold(Outlook.ENDS)
        if not consist.legs:
            return self._for(train.waits_for) if train.waits_for else Hold(Outlook.UNKNOWN)
        if not consist.makeup.has_engine or cannot_go_on(consist, train.cab):
            return self._until_it_is_fetched(train)
        if pilot and pilot.lacks_cars and (stop := pilot.itinerary.next):
            return self._for([stop.pick_up or ""])
        its_own = {stop.pick_up for stop in train.stops[:1]}
        if names := [name for name in (*train.waits_for, *_in_the_way_of(train)) if name not in its_own]:
            return self._for(names)
        return Hold(Outlook.UNKNOWN, remark=self._what_it_faces(train))

    def _until_it_is_fetched(self, train: Train) -> Hold:
        if not (fetcher := self._expected.fetcher_of(train.id)):
            return Hold(Outlook.NEVER)
        return self._for([fetcher])._replace(remark=f"; train {fetcher} is to couple to it")

    def _for(self, names: Sequence[str]) -> Hold:
        if unknown := [name for name in names if not self._expected.has_heard_of(name)]:
            return Hold(Outlook.NEVER, remark=f", and no train {listing(unknown, 'or')} is to come")
        present = [each.id for each in dict.fromkeys(map(self._expected.maker_of, names)) if each]
        return Hold(Outlook.WITH_OTHERS if present else Outlook.TO_COME, present)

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


def _is_to_go_on_later(train: Train) -> bool:
    if train.leaves_at_ms <= train.context.now:
        return False
    pilot = train.cab.pilot
    return (
        not (pilot and train.consist.legs) or pilot.itinerary.terminates or not cannot_go_on(train.consist, train.cab)
    )


def _in_the_way_of(train: Train) -> list[str]:
    """A train at a plant's Stop waits for the signal, and not for one beyond. Under APB that one holds the signal."""
    if (ahead := train.consist.behind) and (train.context.plan.sidings or not train.engineman.awaits_authority):
        return [ahead.id]
    return []
