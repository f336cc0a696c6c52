"""A train's motion, in closed form: one stretch of constant acceleration after another. Times here are seconds."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from wayside.line.format.timetable import TrainType

Target = tuple[float, float]
"""A place ahead, and the speed at which it may be reached."""

_CLOSE = 1e-6
_ON_CURVE = 1e-3


@dataclass(slots=True)
class Motion:
    since: float
    place: float
    speed: float
    acceleration: float = 0.0
    until: float = math.inf
    final_speed: float = 0.0

    def at(self, time: float) -> tuple[float, float]:
        """Place and speed."""
        ended = time >= self.until
        span = (self.until if ended else time) - self.since
        place = self.place + (self.speed + self.acceleration * span / 2) * span
        speed = self.final_speed if ended else self.speed + self.acceleration * span
        # Asked a hair before it stops, rounding would leave a train creeping for ever.
        return place, speed if speed > _CLOSE or self.acceleration > 0 else 0.0

    def reaches(self, place: float) -> float:
        """When the train would get to a place, or infinity."""
        distance = place - self.place
        square = self.speed * self.speed + 2 * self.acceleration * distance
        return self.since + 2 * distance / (self.speed + math.sqrt(square)) if square > 0 else math.inf


def drive(now: float, place: float, speed: float, ceiling: float, targets: Iterable[Target], kind: TrainType) -> Motion:
    """Run as fast as the ceiling and the targets allow, with the emergency brake if the service brake will not do."""
    braking = kind.braking
    room, goal, hardest, hard_goal = math.inf, 0.0, 0.0, 0.0
    for there, limit in targets:
        distance = there - place
        allowed = limit * limit + 2 * braking * max(distance, 0.0)
        if speed > limit + _CLOSE and speed * speed > allowed + _ON_CURVE:
            needed = (speed * speed - limit * limit) / (2 * distance) if distance > _CLOSE else math.inf
            if needed > hardest:
                hardest, hard_goal = needed, limit
        if allowed < room and limit < max(ceiling, speed):
            room, goal = allowed, limit
    spare = room - speed * speed

    if hardest:
        rate, final = -min(hardest, kind.emergency), hard_goal
    elif speed > goal + _CLOSE and spare <= _ON_CURVE:
        rate, final = -braking, goal
    elif speed > ceiling + _CLOSE:
        rate, final = -braking, ceiling
    elif speed < ceiling - _CLOSE and spare > _ON_CURVE:
        rate = kind.acceleration
        final = min(ceiling, math.sqrt(speed * speed + spare * rate / (rate + braking)))
    else:
        until = now + spare / (2 * braking * speed) if speed > goal + _CLOSE else math.inf
        return Motion(now, place, speed, 0.0, until, speed)
    return Motion(now, place, speed, rate, now + (final - speed) / rate, final)


def highest_speed(place: float, ceiling: float, targets: Iterable[Target], kind: TrainType) -> float:
    """The speed from which the service brake will meet every target."""
    curves = [math.sqrt(limit * limit + 2 * kind.braking * max(there - place, 0.0)) for there, limit in targets]
    return min([ceiling, *curves])
