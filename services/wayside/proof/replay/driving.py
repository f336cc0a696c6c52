"""Keeping one train to its working with a drill's own orders: `train`, `hold`, `release` and `reverse`."""

import math
from itertools import accumulate

from wayside.line.plant import Route
from wayside.line.track.network import Way
from wayside.parsing.units import MPH
from wayside.proof.replay import office
from wayside.proof.replay.paths import path
from wayside.proof.replay.playing import ReplayRun
from wayside.proof.replay.workings import JointCrossing, Trip, Working
from wayside.trial.levers import shows_proceed
from wayside.trial.roads import routes_on
from wayside.trial.strays import front_of

_SHORT_FT = 3.0
"""How far short of its limit a train is stopped. Its place is read to the nearest foot."""

_CREEP_FT = 12.0
"""A held train is let go once it has this much more room than it needs."""

_NEAR_FT = 100.0
_SPEED_READ_TO_FPS = 0.1
_STARTING_MS, _IDLE_MS = 50, 5000
_ASK_AGAIN_MS = 40_000


class Driver:
    def __init__(self, run: ReplayRun, working: Working, examined: frozenset[str]) -> None:
        self._run, self._plan, self._working, self._examined = run, run.line.plan, working, examined
        kind = self._plan.train_types[working.type]
        self._braking = max(kind.braking - kind.gravity * self._plan.track.steepest_grade, kind.braking / 10)
        self._acceleration, self._top_fps = 1.5 * kind.acceleration, kind.speed
        self._called = self._held = self._backing = self._newly_sent = False
        self._speed_fps, self._moved_ms = 0.0, 0
        self._goal_ft = self._limit_ft = self._hold_from_ft = math.inf
        self._asked_ms: dict[Route, int] = {}
        self._begin(working.trips[0])

    def send(self, trip: Trip, goal_ft: float, limit_ft: float, hold_from_ft: float = math.inf) -> None:
        """Let it run to a goal, and stop it short of a limit. With no goal, it closes up to the limit."""
        self._goal_ft, self._limit_ft, self._hold_from_ft = goal_ft, limit_ft, hold_from_ft
        self._moved_ms, self._newly_sent = self._run.now_ms, True
        if not self._called:
            order = self._working.order(self._plan)
            if (most_fps := 0.9 * math.sqrt(2 * self._braking * max(limit_ft - _SHORT_FT, 1))) < self._top_fps:
                order["speed"] = f"{math.floor(most_fps / MPH)} mph"
            self._called = self._run.offer([{"train": order}])
        if trip is not self._trip:
            self._backing ^= self._run.offer([{"reverse": self._working.name}])
            self._begin(trip)
        self.drive()

    def take_off(self) -> None:
        if self._called and self._place_ft < math.inf:
            self._run.offer([{"remove": self._working.name}])

    def has_made(self, crossing: JointCrossing) -> bool:
        """Within a foot of the joint, only the circuit can tell."""
        if self._trip is not crossing.trip or self._place_ft < crossing.front_ft - 1:
            return False
        occupied = self._run.outdoors(f"circuit/{crossing.circuit}").get("occupied")
        return self._place_ft > crossing.front_ft + 1 or occupied != crossing.by_rear

    def has_stood(self, ms: int) -> bool:
        """Since it was last sent anywhere."""
        return self._run.now_ms - self._moved_ms > ms

    def stands_at(self, crossing: JointCrossing) -> bool:
        return self.has_stood(_STARTING_MS) and crossing.front_ft - self._place_ft < _NEAR_FT

    def soonest_ms(self, place_ft: float) -> float:
        """The least time in which it could come to a place."""
        return self._covers_ms(place_ft - 1 - self._place_ft) if math.isfinite(self._place_ft) else _IDLE_MS

    def drive(self) -> float:
        """Give any order that is due, and say how soon another could be."""
        if not self._called or not self._locate():
            return _IDLE_MS
        self._line_routes()
        speed_fps = self._speed_fps and self._speed_fps + _SPEED_READ_TO_FPS
        spare_ft = self._limit_ft - _SHORT_FT - self._place_ft - speed_fps**2 / (2 * self._braking) - speed_fps / 10
        hold = self._must_hold(spare_ft)
        if hold != self._held and self._run.offer([{"hold" if hold else "release": self._working.name}]):
            self._held = hold
        if self._held:
            return _IDLE_MS
        # Gathering speed uses up room twice over: in the running, and in the longer stop.
        return self._covers_ms(spare_ft / (1 + self._acceleration / self._braking))

    def _must_hold(self, spare_ft: float) -> bool:
        """Once held it is left to come to a stand. It starts again only if it is wanted further on."""
        newly_sent, self._newly_sent = self._newly_sent, False
        if self._place_ft > self._hold_from_ft:
            return True
        if not self._speed_fps and self._place_ft <= self._goal_ft:
            return False
        if not self._held:
            return spare_ft <= 0
        closing_up = not self._speed_fps and self._goal_ft == -math.inf
        return spare_ft <= _CREEP_FT or not (newly_sent or closing_up)

    @property
    def _address(self) -> str:
        return f"train/{self._working.name}"

    def _begin(self, trip: Trip) -> None:
        self._trip, self._index, self._place_ft = trip, 0, -math.inf
        self._starts_ft = [0.0, *accumulate(way.length for way in trip.ways)]
        self._routes = [
            (place, route)
            for route in routes_on(self._plan, trip.ways)
            if (place := trip.ways.index(route.signal.rear)) < trip.positioning - 1
            or route.signal.house not in self._examined
        ]
        """The routes that the scenario does not line, each with the place of the way that leads up to it."""

    def _covers_ms(self, feet: float) -> float:
        speed_fps, rate = self._speed_fps + _SPEED_READ_TO_FPS, self._acceleration
        return min(1000 * (math.sqrt(speed_fps**2 + 2 * rate * max(feet, 0)) - speed_fps) / rate, _IDLE_MS)

    def _locate(self) -> bool:
        """Whether it is on the line, and heading the way of its trip."""
        reading = self._run.outdoors(self._address)
        if not reading.get("track"):
            self._speed_fps, self._place_ft = 0.0, math.inf if reading.get("state") == "gone" else self._place_ft
            return False
        self._speed_fps = reading["speed_mph"] * MPH
        self._moved_ms = self._run.now_ms if self._speed_fps else self._moved_ms
        if reading["backing"] != self._backing:
            return False
        way, along_ft = front_of(self._plan, reading)
        if way in self._trip.ways[self._index :]:
            self._index = self._trip.ways.index(way, self._index)
            self._place_ft = self._starts_ft[self._index] + along_ft
        else:
            self._place_ft = self._off_the_trip_ft(way, along_ft)
        return True

    def _line_routes(self) -> None:
        """The next one is asked for at once, and again if the train is kept standing."""
        now_ms = self._run.now_ms
        for _, route in [each for each in self._routes if each[0] >= self._index][:1]:
            asked_ms = self._asked_ms.get(route)
            if asked_ms is None or (not self._speed_fps and now_ms - asked_ms > _ASK_AGAIN_MS):
                self._asked_ms[route] = now_ms
                aspect = self._run.outdoors(f"signal/{route.signal.name}")["aspect"]
                lies = {name: self._run.outdoors(f"switch/{name}")["position"] for name in route.switches}
                if not shows_proceed(aspect) or lies != route.switches:
                    self._run.offer(office.line(self._run, route))

    def _off_the_trip_ft(self, way: Way, along_ft: float) -> float:
        """It has run beyond what was laid for it, or the switches have led it another way."""
        ways = path(self._trip.ways[self._index], way, lambda each: each.length)
        if not ways:
            return self._place_ft
        return self._starts_ft[self._index] + sum(each.length for each in ways[:-1]) + along_ft
