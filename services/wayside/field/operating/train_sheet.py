"""What crews and yardmasters tell the dispatcher: which train is which. It is paper, and outlasts the office."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from wayside.field.operating.bookings import calls_of, destination_of
from wayside.field.scheduler import Timer
from wayside.field.sentry import PassingTrain
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plant import Port
from wayside.line.track.network import Way
from wayside.wire.sheet import BookedCall, Report, Sheet, acceptance_wire, sheet_wire

_MOST_CALLS = 8
"""How many stops beyond its next signal the sheet shows."""


class _Entry(NamedTuple):
    distance_ft: float
    """It only puts the trains in order, and is not reported."""

    office: str
    report: Report


class TrainSheet:
    """A train is reported as it is offered, as it enters, at each home signal and each stop, and as it leaves."""

    def __init__(self, roadway: Roadway, trains: Mapping[str, Train], waiting: Mapping[str, Sequence[Train]]) -> None:
        self._roadway, self._context, self._trains, self._waiting = roadway, roadway.context, trains, waiting
        plan = self._context.plan
        self._levers = dispatcher_levers(plan)
        self._homes = {
            port.home: (port, point.office)
            for name, point in plan.control_points.items()
            if name in plan.plants
            for port in plan.plants[name].ports
            if port.home
        }
        self._stubs = {
            entry: (port, office)
            for entry, way in plan.track.entries.items()
            for port, office in self._homes.values()
            if port.kind == "stub" and way.opposite in port.block.segments
        }
        self._passed: Counter[str] = Counter()
        self._timer = Timer(self._write)
        for home in self._homes:
            roadway.sentries.setdefault(home.ahead, []).append(self._passes)

    def revise(self) -> None:
        if self._homes:
            self._context.set(self._timer, self._context.now)

    def accepts(self, entry: str) -> bool:
        """A train on a two-way stub shuts the way out, so an automatic dispatcher is asked before one is let on."""
        if entry not in self._stubs or f"lever/{self._levers[self._stubs[entry][1]]}=auto" not in self._context.leaving:
            return True
        return acceptance_wire(entry) in self._context.arriving

    def _passes(self, train: PassingTrain, start_ft: float) -> None:
        self._passed[train.id] += 1
        self.revise()

    def _write(self) -> None:
        running = self._roadway.running
        self._passed = Counter({name: count for name, count in self._passed.items() if name in running})
        engines = [self._trains[name] for name, each in running.items() if each.makeup.has_engine]
        due = filter(None, (self._due(train, *train.consist.legs[-1]) for train in engines))
        offered = [
            self._offer(queue[0], entry) for entry, queue in self._waiting.items() if queue and entry in self._stubs
        ]
        reports: dict[str, list[Report]] = {office: [] for office in self._levers}
        for _, office, report in (*sorted(due, key=lambda each: each.distance_ft), *offered):
            reports[office].append(report)
        for office, each in reports.items():
            if (sheet := Sheet(reports=tuple(each))) != self._context.leaving.get(sheet_wire(office)):
                self._context.put(sheet_wire(office), sheet)

    def _offer(self, train: Train, entry: str) -> _Entry:
        """One that will turn back or end its run short of the home signal still needs the stub to itself."""
        port, office = self._stubs[entry]
        short = Report(
            train=train.id, length=train.consist.length_ft, destination=None, signal=port.name, offered_at=entry
        )
        return self._due(train, self._context.plan.track.entries[entry], 0.0, entry) or _Entry(0.0, office, short)

    def _due(self, train: Train, way: Way, start_ft: float, offered_at: str | None = None) -> _Entry | None:
        """Follow a train through the stops that it makes before its next home signal, if it comes to one."""
        plan, itinerary = self._context.plan, train.cab.pilot and train.cab.pilot.itinerary
        calls, turns, distance_ft = calls_of(train, self._roadway), False, start_ft - train.consist.place_ft
        ready_ms = round(max(itinerary.ready_s, 0.0) * 1000) if itinerary else 0
        if itinerary and itinerary.terminates:
            return None
        spot = way if itinerary and itinerary.stop_ft < math.inf else None
        # A booked stop that lies on the way where the front is, and is not yet fixed, is one that it has gone by.
        gone_by = bool(itinerary and not offered_at and (stop := itinerary.next) and (stop.at or stop.behind))
        while calls and (spot := spot or self._within_reach(way, calls[0], gone_by)):
            (call, *calls), gone_by = calls, False
            if call.ends:
                return None
            way, spot = spot.opposite if call.turns else spot, None
            turns, ready_ms = turns or call.turns, max(ready_ms, call.ready_ms)
        if not (found := self._next_home(way, by_hand=bool(train.order.stops))):
            return None
        further_ft, port, office = found
        if len(calls) > _MOST_CALLS:
            calls = [*calls[: _MOST_CALLS - 1], calls[_MOST_CALLS - 1].model_copy(update={"ends": True})]
        entry = plan.track.entries[train.order.enter]
        report = Report(
            train=train.id,
            length=train.consist.length_ft,
            destination=destination_of(train.order, plan),
            signal=port.name,
            offered_at=offered_at,
            heading=(entry.segment.branch.name, entry.sense),
            homes_passed=self._passed[train.id],
            turns=turns,
            ready_ms=ready_ms,
            calls=tuple(calls),
        )
        return _Entry(distance_ft + further_ft, office, report)

    def _within_reach(self, way: Way, call: BookedCall, gone_by: bool) -> Way | None:
        """The way on which a call is made, if that comes before any home signal. Crews throw hand switches."""
        spots, ways = self._context.plan.place_called(call.at, call.behind, call.track).spots, [way]
        for each in ways:
            if each in spots and not (gone_by and each is way):
                return each
            by_hand = each.switch and each.switch.worked == "hand"
            onward = (each.onward, each.diverging) if by_hand else (each.following(self._roadway.switches),)
            ways += [beyond for beyond in onward if beyond and each.signal not in self._homes and beyond not in ways]
        return None

    def _next_home(self, first: Way, by_hand: bool) -> tuple[float, Port, str] | None:
        """A train that has its own brakeman will not be led astray by a hand switch."""
        way: Way | None = first
        distance_ft, seen = 0.0, set()
        while way and way not in seen:
            seen.add(way)
            distance_ft += way.length
            if way.signal in self._homes:
                return (distance_ft, *self._homes[way.signal])
            way = (
                way.onward
                if by_hand and way.switch and way.switch.worked == "hand"
                else way.following(self._roadway.switches)
            )
        return None
