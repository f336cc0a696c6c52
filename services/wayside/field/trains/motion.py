"""A train's motion, in closed form: one stretch of constant acceleration after another."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from wayside.line.format.timetable import TrainType

Target = tuple[float, float]
"""A place ahead in feet, and the speed in feet a second at which it may be reached."""

HAIR_FT = 1e-5
"""A train that was timed to reach a mark may fall short of it by rounding. Within this it counts as there."""

_CLOSE = 1e-6
"""Two speeds, or two places, that differ by no more than this differ only by rounding."""

_ON_CURVE = 1e-3
"""The same for squares of speeds, in which braking curves are reckoned."""


@dataclass(slots=True)
class Motion:
    since_s: float
    place_ft: float
    speed_fps: float
    acceleration: float = 0.0
    """In feet a second each second, as a train type's is."""

    until: float = math.inf
    """When this stretch ends, in seconds as `since_s` is."""

    final_speed_fps: float = 0.0

    def at(self, time_s: float) -> tuple[float, float]:
        """Place and speed."""
        ended = time_s >= self.until
        span_s = (self.until if ended else time_s) - self.since_s
        place_ft = self.place_ft + (self.speed_fps + self.acceleration * span_s / 2) * span_s
        speed_fps = self.final_speed_fps if ended else self.speed_fps + self.acceleration * span_s
        # Asked a hair before it stops, rounding would leave a train creeping for ever.
        return place_ft, speed_fps if speed_fps > _CLOSE or self.acceleration > 0 else 0.0

    def reaches_s(self, place_ft: float) -> float:
        """When the train would get to a place, or infinity."""
        distance_ft = place_ft - self.place_ft
        square = self.speed_fps * self.speed_fps + 2 * self.acceleration * distance_ft
        # This form of the quadratic's root does not divide by the acceleration, which is often zero.
        return self.since_s + 2 * distance_ft / (self.speed_fps + math.sqrt(square)) if square > 0 else math.inf


def drive(
    now_s: float, place_ft: float, speed_fps: float, ceiling_fps: float, targets: Sequence[Target], kind: TrainType
) -> Motion:
    """Run as fast as the ceiling and the targets allow, with the emergency brake if the service brake will not do."""
    braking, square = kind.braking, speed_fps * speed_fps
    # Each target allows a speed here, from which the service brake would just meet it. The lowest governs.
    lowest_square, goal_fps = math.inf, 0.0
    # A target that the service brake can no longer meet needs harder braking. The hardest governs.
    hardest, hard_goal_fps = 0.0, 0.0
    for there_ft, limit_fps in targets:
        distance_ft = there_ft - place_ft
        allowed_square = limit_fps * limit_fps + 2 * braking * max(distance_ft, 0.0)
        if speed_fps > limit_fps + _CLOSE and square > allowed_square + _ON_CURVE:
            needed = (square - limit_fps * limit_fps) / (2 * distance_ft) if distance_ft > _CLOSE else math.inf
            if needed > hardest:
                hardest, hard_goal_fps = needed, limit_fps
        if allowed_square < lowest_square and limit_fps < max(ceiling_fps, speed_fps):
            lowest_square, goal_fps = allowed_square, limit_fps
    spare = lowest_square - square

    if hardest:
        rate, final_fps = -min(hardest, kind.emergency), hard_goal_fps
    elif speed_fps > goal_fps + _CLOSE and spare <= _ON_CURVE:
        rate, final_fps = -braking, goal_fps
    elif speed_fps > ceiling_fps + _CLOSE:
        rate, final_fps = -braking, ceiling_fps
    elif speed_fps < ceiling_fps - _CLOSE and spare > _ON_CURVE:
        rate = kind.acceleration
        final_fps = min(ceiling_fps, math.sqrt(square + spare * rate / (rate + braking)))  # There it meets the curve.
    elif speed_fps and goal_fps and speed_fps <= goal_fps + _CLOSE:
        # It is holding the speed of one target, and must still begin braking for a lower one.
        return drive(now_s, place_ft, speed_fps, speed_fps, [each for each in targets if each[1] < goal_fps], kind)
    else:
        until_s = now_s + spare / (2 * braking * speed_fps) if speed_fps > goal_fps + _CLOSE else math.inf
        return Motion(now_s, place_ft, speed_fps, 0.0, until_s, speed_fps)
    return Motion(now_s, place_ft, speed_fps, rate, now_s + (final_fps - speed_fps) / rate, final_fps)


def highest_speed(place_ft: float, ceiling_fps: float, targets: Iterable[Target], kind: TrainType) -> float:
    """The speed from which the service brake will meet every target."""
    curves_fps = [
        math.sqrt(limit_fps * limit_fps + 2 * kind.braking * max(there_ft - place_ft, 0.0))
        for there_ft, limit_fps in targets
    ]
    return min([ceiling_fps, *curves_fps])
