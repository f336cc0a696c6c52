"""A train's stops: those still to come, the one that it stands at, and how it has kept time."""

import math
from collections import deque
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from wayside.field.trains.consist import Consist, Leg
from wayside.field.trains.engineman import STOPPING_SLACK_FT
from wayside.field.trains.roadway import Roadway
from wayside.line.format.timetable import Stop
from wayside.line.track.network import Way
from wayside.line.track.stopping import StoppingPlace
from wayside.parsing.units import DAY_MS, HOUR_MS

_MOST_LATE_MS = 6 * HOUR_MS
"""A time of day that is no longer past than this is taken to be today's, and the train late."""


class Booking(NamedTuple):
    stop: Stop
    """One with no place is an order given on the way, and is made wherever the train can stop."""

    arrive_s: float | None = None
    depart_s: float | None = None

    def call(self, missed: bool = False) -> "Call":
        return Call(self.stop.title, self.arrive_s, self.depart_s, missed=missed)


@dataclass
class Call:
    """Its fields are keys of a train's `stops`, and so are public."""

    at: str
    booked_arrival_s: float | None
    booked_departure_s: float | None
    arrived_s: float | None = None
    departed_s: float | None = None
    missed: bool = False

    def delays_s(self, now_s: float) -> list[float]:
        """How late it was in and out, for each booked time that it has kept or let go by."""
        times = ((self.booked_arrival_s, self.arrived_s), (self.booked_departure_s, self.departed_s))
        return [
            round(max((now_s if kept_s is None else kept_s) - booked_s, 0.0), 1)
            for booked_s, kept_s in times
            if booked_s is not None and not self.missed and (kept_s is not None or now_s > booked_s)
        ]


class Itinerary:
    def __init__(self, roadway: Roadway, consist: Consist) -> None:
        self._roadway, self._consist, self._plan = roadway, consist, roadway.context.plan
        self.ahead = deque(self._book(consist.order.stops))
        self.calls: list[Call] = []
        self.ready_s = -math.inf
        """When it may leave the stop that it last made."""

        self.awaits_orders = False
        """Whether it has coupled, and been told nothing further."""

        self.terminates = False
        """Whether it is then to leave the line."""

        self.stop_ft = math.inf
        """Where it is to stop next, once its front is on the way where that is."""

    def _book(self, stops: Iterable[Stop]) -> Iterable[Booking]:
        """Each time of day is the first after the one before."""
        starts_ms, earliest_ms = self._plan.description.starts, self._roadway.context.now - _MOST_LATE_MS
        for stop in stops:
            times_s: list[float | None] = []
            for time_ms in (stop.arrive, stop.depart):
                if time_ms is not None:
                    due_ms = earliest_ms + (time_ms - starts_ms - earliest_ms) % DAY_MS
                    earliest_ms = due_ms - _MOST_LATE_MS
                times_s.append(None if time_ms is None else due_ms / 1000)
            yield Booking(stop, *times_s)

    @property
    def next(self) -> Stop | None:
        return self.ahead[0].stop if self.ahead else None

    def place_of(self, stop: Stop) -> StoppingPlace | None:
        """Cars to be picked up have none until they stand on the line."""
        if stop.at or stop.behind:
            return self._plan.stopping_place(stop)
        if not (cars := self._roadway.running.get(stop.pick_up or "")) or cars.moving:
            return None
        (rear, rear_start_ft), (front, front_start_ft) = cars.legs[0], cars.legs[-1]
        from_rear_ft = max(cars.place_ft - cars.length_ft - rear_start_ft, 0.0)
        return StoppingPlace(
            {rear: from_rear_ft, front.opposite: max(front_start_ft + front.length - cars.place_ft, 0.0)}
        )

    def find_stop_ft(self, place: StoppingPlace, legs: Iterable[Leg]) -> float:
        """Where the front is to stop, on the first of some legs that has the place still ahead."""
        consist, stand_off_ft = self._consist, self._plan.description.rules.stand_off
        for way, start_ft in legs:
            if way in place.spots:
                spot_ft = start_ft + place.spots[way]
                if place.for_rear:
                    return spot_ft + consist.length_ft + stand_off_ft
                # The stop that it has just made is not made again until it has come round to it once more.
                if spot_ft - consist.place_ft > (stand_off_ft + STOPPING_SLACK_FT if self._is_repeat() else 0.0):
                    return spot_ft - stand_off_ft
        return math.inf

    def _is_repeat(self) -> bool:
        last = self.calls[-1] if self.calls else None
        return bool(last and self.next and last.at == self.next.title and last.departed_s is None and not last.missed)

    def take_bearings(self) -> None:
        """The front has come on to a way, or there is a new next stop. One that can no longer be reached is missed."""
        legs = self._consist.legs
        while self.stop_ft == math.inf and (stop := self.next) and stop.title:
            if stop.pick_up:
                if self._roadway.is_expected(stop.pick_up):
                    return
            else:
                place = self._plan.stopping_place(stop)
                self.stop_ft = self.find_stop_ft(place, legs if place.for_rear else [legs[-1]])
                if self.stop_ft < math.inf or _leads_on(legs[-1][0], place):
                    return
            self.calls.append(self.ahead.popleft().call(missed=True))

    def order(self, stop: Stop) -> None:
        """An order on the way is carried out before the booked stops, and after any given before it."""
        given = next((index for index, each in enumerate(self.ahead) if each.stop.title), len(self.ahead))
        self.ahead.insert(given, Booking(stop))
        self.awaits_orders, self.stop_ft = False, math.inf

    def arrive(self, now_s: float) -> Stop:
        stop, arrive_s, depart_s = self.ahead.popleft()
        self.stop_ft = math.inf
        if stop.title:
            self.depart(now_s)
            self.calls.append(Call(stop.title, arrive_s, depart_s, arrived_s=round(now_s, 3)))
            self.ready_s = max(now_s + stop.dwell / 1000, depart_s or -math.inf)
            self.terminates = stop.then == "leave"
        return stop

    def depart(self, now_s: float) -> None:
        for call in self.calls:
            if call.departed_s is None and not call.missed:
                call.departed_s = round(now_s, 3)

    def finish(self, now_s: float) -> None:
        """It has left the line."""
        self.depart(now_s)
        self.calls += [each.call(missed=True) for each in self.ahead if each.stop.title]
        self.ahead.clear()

    def hand_over(self, successor: "Itinerary") -> None:
        """The arrival was this train's. The departure, and all that follows, is the other's."""
        last = self.calls[-1]
        successor.calls = [Call(last.at, None, last.booked_departure_s, last.arrived_s)]
        successor.ahead, successor.ready_s = self.ahead, self.ready_s
        self.ahead, last.booked_departure_s = deque(), None

    def account(self, now_s: float) -> dict[str, Any]:
        calls = [*self.calls, *(each.call() for each in self.ahead if each.stop.title)]
        stops = [asdict(call) | {"late_s": max(call.delays_s(now_s), default=None)} for call in calls]
        delays_s = [each for call in calls[: len(self.calls) + 1] for each in call.delays_s(now_s)]
        return {"stops": stops, "late_s": delays_s[-1] if delays_s else None}

    def save(self) -> Any:
        ahead = [[stop.model_dump(), *times] for stop, *times in self.ahead]
        return [
            ahead,
            [asdict(call) for call in self.calls],
            self.ready_s,
            self.awaits_orders,
            self.terminates,
            self.stop_ft,
        ]

    def restore(self, saved: Any) -> None:
        ahead, calls, self.ready_s, self.awaits_orders, self.terminates, self.stop_ft = saved
        self.ahead = deque(Booking(Stop.model_construct(**stop), *times) for stop, *times in ahead)
        self.calls = [Call(**call) for call in calls]


def _leads_on(way: Way, place: StoppingPlace) -> bool:
    return way.onward in place.leads or way.diverging in place.leads
