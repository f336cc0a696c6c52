"""What a crew can say of where its train is going: from its orders, its knowledge of the road, and what it has passed.

Nobody is told how a switch lies ahead of him. Where that decides which signal comes next, the crew reports once it has
been over the switch.
"""

import math
from typing import NamedTuple

from wayside.field.operating.reporting.bookings import calls_of, destination_of
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.interlocking.desks import Gate, desk_of
from wayside.line.plant import Port
from wayside.line.track.network import Signal, Way
from wayside.wire.sheet import BookedCall, Report

_MOST_CALLS = 8
"""How many stops beyond its next signal the sheet shows."""


class Due(NamedTuple):
    port: Port
    distance_ft: float
    """To that port's signal. It puts the trains in order, and is not reported."""

    report: Report

    def amended(self, **changes: object) -> "Due":
        return self._replace(report=self.report.model_copy(update=changes))


class CrewReports:
    def __init__(self, roadway: Roadway) -> None:
        self._roadway, self._plan = roadway, roadway.context.plan
        plants = [plant for name, plant in self._plan.plants.items() if desk_of(self._plan, name)]
        self.homes = {port.home: port for plant in plants for port in plant.ports if port.home}
        self._beyond = {
            home: {way for route in self._plan.plants[port.plant].routes if route.signal is home for way in route.ways}
            for home, port in self.homes.items()
        }
        within = {way for ways in self._beyond.values() for way in ways}
        facing = (way for switch in self._plan.track.switches.values() for way in switch.points if way not in within)
        self.reporting_points = {
            *(port.outward for plant in plants for port in plant.ports),
            *(beyond for way in facing for beyond in (way.onward, way.diverging) if beyond),
            *(way for way in self._plan.track.entries.values() if way.preceding),
        }
        """Besides home signals: the ways out of a plant, beyond any other facing switch, and past an entry."""

    def of_running(self, train: Train, homes_passed: int) -> Due | None:
        way, start_ft = train.consist.legs[-1]
        if (home := self._last_signal(train)) and way in self._beyond.get(home, ()) and not _terminates(train):
            report = self._report(train, self.homes[home], calls_of(train, self._roadway), _ready_ms(train))
            due: Due | None = Due(self.homes[home], -math.inf, report).amended(passing=True)
            homes_passed = max(homes_passed - 1, 0)
        else:
            due = self._follow(train, way, start_ft, on_the_line=True)
        on_its_lead = not (homes_passed or train.consist.is_wholly_on)
        return due and due.amended(homes_passed=homes_passed, on_its_lead=on_its_lead)

    def of_offered(self, train: Train, entry: str, gate: Gate) -> Due:
        """One that will turn back or end its run short of the home signal still needs the track."""
        if gate.kind == "signal":
            due = Due(gate.port, 0.0, self._report(train, gate.port, calls_of(train, self._roadway), 0))
        else:
            way, length_ft = self._plan.track.entries[entry], train.consist.length_ft
            short = Report(train=train.id, length=length_ft, destination=None, signal=gate.port.name)
            distance_ft, _ = self._next_home(way) or (0.0, None)
            due = self._follow(train, way, 0.0, on_the_line=False) or Due(gate.port, distance_ft, short)
        return due.amended(offered_at=entry, on_its_lead=True)

    def _last_signal(self, train: Train) -> Signal | None:
        """The one that it has passed, or has entered beyond."""
        if train.log.passed:
            return self._plan.track.signals[train.log.passed]
        return next((home for home in self.homes if home.ahead is self._plan.track.entries[train.order.enter]), None)

    def _follow(self, train: Train, way: Way, start_ft: float, on_the_line: bool) -> Due | None:
        """Follow a train through the stops that it makes before its next home signal, if it comes to one."""
        if _terminates(train):
            return None
        itinerary = train.cab.pilot and train.cab.pilot.itinerary
        calls, turns, ready_ms = calls_of(train, self._roadway), False, _ready_ms(train)
        distance_ft, front = start_ft - train.consist.place_ft, way
        spot = way if itinerary and itinerary.stop_ft < math.inf else None
        # A booked stop that lies on the way where the front is, and is not yet fixed, is one that it has gone by.
        gone_by = bool(itinerary and on_the_line and (stop := itinerary.next) and (stop.at or stop.behind))
        while calls and (spot := spot or self._within_reach(way, calls[0], gone_by)):
            (call, *calls), gone_by = calls, False
            if call.ends:
                return None
            way, spot = spot.opposite if call.turns else spot, None
            turns, ready_ms = turns or call.turns, max(ready_ms, call.ready_ms)
        if not (found := self._next_home(way)):
            return None
        further_ft, port = found
        if not turns and (direct := self._next_home(front)) and direct[1] is port:
            further_ft = direct[0]
        return Due(port, distance_ft + further_ft, self._report(train, port, calls, ready_ms)).amended(turns=turns)

    def _report(self, train: Train, port: Port, calls: list[BookedCall], ready_ms: int) -> Report:
        if len(calls) > _MOST_CALLS:
            calls = [*calls[: _MOST_CALLS - 1], calls[_MOST_CALLS - 1].model_copy(update={"ends": True})]
        entry = self._plan.track.entries[train.order.enter]
        return Report(
            train=train.id,
            length=train.consist.length_ft,
            destination=destination_of(train.order, self._plan),
            signal=port.name,
            heading=(entry.segment.branch.name, entry.sense),
            ready_ms=ready_ms,
            calls=tuple(calls),
        )

    def _within_reach(self, way: Way, call: BookedCall, gone_by: bool) -> Way | None:
        """The way on which a call is made, if that comes before any home signal. Crews throw hand switches."""
        spots, ways = self._plan.place_called(call.at, call.behind, call.track).spots, [way]
        for each in ways:
            if each in spots and not (gone_by and each is way):
                return each
            onward = () if each.signal in self.homes or _forks(each) else (each.onward, each.diverging)
            ways += [beyond for beyond in onward if beyond and beyond not in ways]
        return None

    def _next_home(self, first: Way) -> tuple[float, Port] | None:
        """With hand switches normal, as they should be."""
        way: Way | None = first
        distance_ft, seen = 0.0, set()
        while way and way not in seen:
            seen.add(way)
            distance_ft += way.length
            if way.signal in self.homes:
                return distance_ft, self.homes[way.signal]
            way = None if _forks(way) else way.onward
        return None


def _forks(way: Way) -> bool:
    """Whether it ends at facing points that somebody else may throw."""
    return bool(way.diverging and way.switch and way.switch.worked == "power")


def _terminates(train: Train) -> bool:
    return bool(train.cab.pilot and train.cab.pilot.itinerary.terminates)


def _ready_ms(train: Train) -> int:
    return round(max(train.cab.pilot.itinerary.ready_s, 0.0) * 1000) if train.cab.pilot else 0
