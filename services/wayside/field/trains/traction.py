"""Motion under power and on grades. The forces keep changing, so a train goes by short steps of even acceleration."""

import math
from collections.abc import Sequence

from wayside.field.trains.makeup import Makeup
from wayside.field.trains.motion import HAIR_FT, Motion, Target
from wayside.line.format.timetable import TrainType
from wayside.line.track.gradient import Gradient
from wayside.parsing.units import KILONEWTON_LB, METRE_FT, MPH, TON_LB

_CURVE_GRADE = 0.8 / TON_LB
"""The grade that resists as much as one degree of curve: 0.8 lb a ton."""

_LONGEST_STEP_S, _SHORTEST_STEP_S = 4.0, 0.5
_SPEED_STEP_FPS = 2.0
_STEEPEST = 0.15
_WEAKEST = 1e-4
"""An acceleration that is too little to start a train."""

_HERE_FT = 10 * HAIR_FT
"""A target this near is at hand. One that an engineman sets for where he is would otherwise recede at each step."""

_CLOSE = 1e-6
_ON_CURVE = 1e-3
_HERE_FT = 2 * HAIR_FT
"""An engineman who has overrun aims to stop a hair ahead, wherever he is. That is no place to step toward."""


class Traction:
    """One train's forces, on the road that it has before it."""

    def __init__(self, kind: TrainType, makeup: Makeup, gradient: Gradient) -> None:
        self._kind, self._makeup, self.gradient = kind, makeup, gradient
        whole = makeup.whole
        self._weight_lb, self._gravity = whole.weight_lb, kind.gravity
        if kind.resistance and kind.weight:
            share = KILONEWTON_LB * whole.weight_lb / kind.weight
            self._resistance = [each * share / METRE_FT**power for power, each in enumerate(kind.resistance)]
        else:
            # The modified Davis formula, for cars of four axles: 0.6 + 20/w + 0.01 V + 0.07 V V / (w n) lb a ton.
            tons, cars = whole.weight_lb / TON_LB, whole.length_ft / kind.car
            self._resistance = [0.6 * tons + 20 * 4 * cars, 0.01 * tons / MPH, 0.07 * cars / MPH**2]

    def forces_lb(self, place_ft: float, speed_fps: float) -> tuple[float, float]:
        """The most that the engine can pull, and all that holds the train back."""
        (grade, degrees), (steady, linear, square) = self.gradient.under(place_ft), self._resistance
        effort = self._makeup.effort
        pull = effort if effort * speed_fps <= self._makeup.power else self._makeup.power / speed_fps
        return pull, steady + (linear + square * speed_fps) * speed_fps + self._weight_lb * (
            grade + degrees * _CURVE_GRADE
        )

    def pulling(self, place_ft: float, speed_fps: float) -> float:
        """Its acceleration with the throttle wide open."""
        if not self._kind.power:
            return self._kind.acceleration
        pull, drag = self.forces_lb(place_ft, speed_fps)
        return self._gravity * (pull - drag) / self._weight_lb

    def is_stalled(self, place_ft: float, ceiling_fps: float, targets: Sequence[Target]) -> bool:
        """Whether a train at a stand is free to go, and cannot."""
        return (
            ceiling_fps > 0
            and self.allowed_square(place_ft, targets) > _ON_CURVE
            and self.pulling(place_ft, 0.0) <= _WEAKEST
        )

    def would_run_away(self, place_ft: float, targets: Sequence[Target]) -> bool:
        """Whether even from rest it could not meet a target that is well ahead."""
        return self.allowed_square(place_ft, [each for each in targets if each[0] > place_ft + 1]) <= 0

    def allowed_square(self, place_ft: float, targets: Sequence[Target]) -> float:
        """The square of the speed at a place from which the service brake will just meet every target.

        It is worked backward by energy: the brake takes the same from each foot, and a fall gives some back.
        """
        height, lowest = self.gradient.height_ft, math.inf
        here_ft = height(place_ft) if targets else 0.0
        for there_ft, limit_fps in targets:
            work = 0.0
            if there_ft - place_ft > _HERE_FT:
                work = self._kind.braking * (there_ft - place_ft) + self._gravity * (height(there_ft) - here_ft)
            lowest = min(lowest, limit_fps * limit_fps + 2 * work)
        return max(lowest, 0.0)

    def drive(
        self,
        now_s: float,
        place_ft: float,
        speed_fps: float,
        ceiling_fps: float,
        targets: Sequence[Target],
        mark_ft: float,
    ) -> Motion:
        """The next step. As far as `mark_ft`, neither end of the train comes to a change of grade."""
        kind, square = self._kind, speed_fps * speed_fps
        pull, allowed = self.pulling(place_ft, speed_fps), self.allowed_square(place_ft, targets)
        if not speed_fps and (pull <= _WEAKEST or ceiling_fps <= 0 or allowed <= _ON_CURVE):
            return Motion(now_s, place_ft, 0.0)
        climb = self._gravity * self.gradient.under(place_ft)[0]
        overdue = [
            limit for there_ft, limit in targets if there_ft - place_ft <= _HERE_FT and limit < speed_fps - _CLOSE
        ]
        holding = abs(speed_fps - ceiling_fps) <= _CLOSE and pull >= 0
        step_s = min(max(_SPEED_STEP_FPS / (abs(pull) + _CLOSE), _SHORTEST_STEP_S), _LONGEST_STEP_S)
        step_ft = (speed_fps + max(pull, 0.0) * step_s / 2) * step_s
        if holding and mark_ft < math.inf and self.pulling(mark_ft, speed_fps) >= 0:
            free_ft = (allowed - square) / (2 * (kind.braking + self._gravity * _STEEPEST))
            step_ft = max(step_ft, min(free_ft, mark_ft - place_ft))
        nearest_ft = min(
            (there_ft - place_ft for there_ft, _ in targets if there_ft - place_ft > _HERE_FT), default=math.inf
        )
        # From rest it cannot both start and stop in one step, so it goes half way.
        step_ft = nearest_ft if speed_fps * step_s >= nearest_ft else min(step_ft, nearest_ft / 2)
        if overdue:
            rate, goal_fps = -kind.emergency - climb, min(overdue)
        elif speed_fps > ceiling_fps + _CLOSE:
            rate, goal_fps = min(-kind.braking - climb, pull), ceiling_fps
        else:
            middle_fps = math.sqrt(max(square + pull * step_ft, 0.0))
            rate, goal_fps = self.pulling(place_ft + step_ft / 2, middle_fps), ceiling_fps
            rate = min(rate, 0.0) if holding else rate
        if (curbed := (self.allowed_square(place_ft + step_ft, targets) - square) / (2 * step_ft)) < rate:
            rate, goal_fps = curbed, goal_fps if curbed > 0 else 0.0
        return _step(now_s, place_ft, speed_fps, max(rate, min(-kind.emergency - climb, pull)), goal_fps, step_ft)


def _step(now_s: float, place_ft: float, speed_fps: float, rate: float, goal_fps: float, step_ft: float) -> Motion:
    """It ends after a distance, or sooner if the speed comes to its goal or to nothing."""
    square = speed_fps * speed_fps + 2 * rate * step_ft
    final_fps = math.sqrt(square) if square > _CLOSE else 0.0
    if min(speed_fps, final_fps) + _CLOSE < goal_fps < max(speed_fps, final_fps) - _CLOSE:
        final_fps = goal_fps
    if not speed_fps and not final_fps:
        return Motion(now_s, place_ft, 0.0)
    if abs(final_fps - speed_fps) <= _CLOSE:
        return Motion(now_s, place_ft, speed_fps, 0.0, now_s + step_ft / speed_fps, final_fps)
    return Motion(now_s, place_ft, speed_fps, rate, now_s + (final_fps - speed_fps) / rate, final_fps)
