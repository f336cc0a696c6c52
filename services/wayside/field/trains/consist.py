"""A train as a body on the rails. This much of it is known to the roadway, to apparatus and to other trains."""

import math
from collections import deque
from collections.abc import Callable

from wayside.field.context import FieldContext
from wayside.field.scheduler import Timer
from wayside.field.trains.makeup import Makeup
from wayside.field.trains.motion import HAIR_FT, Motion
from wayside.line.format.timetable import TrainOrder
from wayside.line.track.network import Circuit, Switch, Way
from wayside.parsing.units import NEVER

Leg = tuple[Way, float]
"""A way, and the reading in feet of a train's odometer at which its front comes on to it."""


class Consist:
    """Its place is the reading of an odometer at its front, which is 0 as it comes on to the line."""

    def __init__(
        self, context: FieldContext, order: TrainOrder, on_due: Callable[[], None], on_wreck: Callable[[], None]
    ) -> None:
        """`on_due` is called when the clock reaches `next_event_s`."""
        self._context, self._on_wreck = context, on_wreck
        self.id, self.order = order.id, order
        self.kind = context.plan.train_types[order.type]
        self.makeup = Makeup.of(order, self.kind)
        self.length_ft = order.measure(self.kind)
        self.legs: deque[Leg] = deque()
        """The ways that it is on, from the rear to the front."""

        self.front_leaves_ft = 0.0
        """The place at which its front leaves the way that it is on. Infinite once the front is off the line."""

        self.top_speed_fps = 0.0
        """Its own, or that of the track under it."""

        self.motion = Motion(0.0, 0.0, 0.0)
        self.trips: list[tuple[float, Callable[[], None]]] = []
        """What is to be done at places ahead, the nearest first."""

        self.wrecked: str | None = None
        self.gone = False
        self.behind: Consist | None = None
        """The train ahead that it is keeping an eye on."""

        self.couples_to: Callable[[Consist], bool] | None = None
        """Which standing trains it will run right up to."""

        self.couples_at_ft = math.inf
        self.road_changed = False
        self.next_event_s = math.inf
        self.timer = Timer(on_due)

    @property
    def place_ft(self) -> float:
        # The clock is in whole milliseconds, so it may read a hair earlier than the event that began this motion.
        return self.motion.at(max(self._context.now / 1000, self.motion.since_s))[0]

    @property
    def moving(self) -> bool:
        return bool(self.motion.speed_fps or self.motion.acceleration)

    @property
    def cars(self) -> int:
        return self.makeup.whole.cars

    @property
    def is_wholly_on(self) -> bool:
        """Whether neither end is beyond the end of the line, or still on the unseen lead of an entry."""
        return self.front_leaves_ft < math.inf and self.place_ft - self.length_ft + HAIR_FT >= self.legs[0][1]

    def stands_on(self, switch: Switch) -> bool:
        return any(way.switch is switch for way, _ in list(self.legs)[:-1])

    def ends_in(self, circuit: Circuit) -> list[float]:
        front_ft = self.place_ft
        return [
            circuit.from_relay_end(way, min(max(end_ft - start_ft, 0.0), way.length))
            for way, start_ft in self.legs
            if way.segment.circuit is circuit
            for end_ft in (front_ft, front_ft - self.length_ft)
        ]

    def trip_at(self, place_ft: float, action: Callable[[], None]) -> None:
        """Do something when the odometer reaches a reading, if it has not already."""
        if place_ft > self.place_ft:
            self.trips = sorted([*self.trips, (place_ft, action)], key=lambda trip: trip[0])

    def alert(self) -> None:
        """Something that the engineman can see has changed."""
        if self.legs and not self.wrecked and self.makeup.has_engine:
            self.next_event_s = min(self.next_event_s, self._context.now / 1000)
            self._context.set(self.timer, self._context.now)

    def look_again(self) -> None:
        self.road_changed = True
        self.alert()

    def wreck(self, cause: str) -> None:
        now_s = max(self._context.now / 1000, self.motion.since_s)
        self.wrecked = cause
        self.motion = Motion(now_s, self.motion.at(now_s)[0], 0.0)
        self._context.set(self.timer, NEVER)
        self._on_wreck()

    def retire(self) -> None:
        """It has left the line. It lets go of its train, which is then freed without waiting for the collector."""
        self.gone, self._on_wreck, self.couples_to = True, lambda: None, None
        self.timer.retire()
