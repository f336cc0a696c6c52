"""The engineman. He knows the road and the rule book, and of the signals only what he has seen."""

import math
from dataclasses import dataclass

from wayside.field.trains.motion import Target
from wayside.line.aspects import STOP, Aspect, Pace
from wayside.line.format.description import Rules


@dataclass(slots=True)
class Engineman:
    """Everything that he has in mind. It is all plain data, so that it outlasts a restart of the field."""

    next: int = Pace.STOP
    """The pace at which he may reach the next signal."""

    second: int = Pace.STOP
    pace: int = Pace.FULL
    """The pace that he keeps in this block."""

    absolute: bool = False
    """Whether the signal that stops him may be passed only with authority."""

    in_sight: bool = False
    may_leave_at: float = math.inf
    """When he will have stood at a signal for long enough."""

    authority: bool = False
    overran: bool = False
    holding: bool = False
    turnout_pace: int = Pace.FULL
    turnout_ends: float = 0.0
    attentive: bool = True
    penalty: bool = False
    """Whether the train stop has applied the brakes. They cannot be released until the train is at a stand."""

    def see(self, aspect: Aspect) -> None:
        """Take the next signal for what it shows."""
        if not self.attentive:
            return
        self.in_sight = True
        self.next, self.second = aspect.here, aspect.next
        if not self.overran:
            self.absolute = aspect is STOP
        if aspect.here > Pace.RESTRICTED and self.pace == Pace.MEDIUM:
            self.pace = Pace.FULL

    def may_pass(self, now: float) -> bool:
        return now >= self.may_leave_at and (self.authority or not self.absolute)

    def pass_signal(self, now: float, aspect: Aspect, interlocking_ends: float) -> None:
        if not self.attentive:
            return
        self.overran = aspect.here == Pace.STOP and not self.may_pass(now)
        self.absolute = self.overran and aspect is STOP
        self.authority &= self.overran
        self.in_sight, self.may_leave_at = False, math.inf
        self.next, self.second = aspect.next, aspect.second
        if aspect.here <= Pace.RESTRICTED:
            self.pace = Pace.RESTRICTED
        else:
            self.pace = Pace.MEDIUM if aspect.next == Pace.STOP else Pace.FULL
        if Pace.RESTRICTED < aspect.here < Pace.FULL:
            self.turnout_pace, self.turnout_ends = aspect.here, interlocking_ends

    def stand(self, now: float, to_signal: float, rules: Rules) -> None:
        """Note that the train is at a stand, and whether that is the stop that a signal called for."""
        if self.penalty:
            # He is awake now, but does not know what he has passed.
            self.attentive, self.penalty = True, False
            self.next, self.second, self.pace = Pace.STOP, Pace.STOP, Pace.RESTRICTED
            self.may_leave_at, self.overran = math.inf, True
        at_signal = self.in_sight and self.next == Pace.STOP and to_signal <= rules.stand_off + 1
        if self.may_leave_at == math.inf and (self.overran or at_signal):
            self.may_leave_at = now + rules.stop_for / 1000
        if self.overran and self.may_pass(now):
            self.overran = self.authority = False
            self.may_leave_at = math.inf

    def orders(self, now: float, place: float, signals: list[float], rules: Rules) -> tuple[float, list[Target]]:
        """The speed that he will not exceed, and the places at which he must be down to a speed."""
        if self.overran:
            return 0.0, [(place, 0.0)]
        stopping, turning = self.holding or self.penalty, place < self.turnout_ends
        if self.pace == self.next == self.second == Pace.FULL and not (stopping or turning):
            return math.inf, []
        speeds = (0.0, rules.restricted, rules.slow, rules.medium, math.inf)
        ceiling = 0.0 if stopping else speeds[self.pace]
        if turning:
            ceiling = min(ceiling, speeds[self.turnout_pace])
        paces = [self.next, self.second]
        if self.next == Pace.STOP and self.may_pass(now):
            ceiling, paces[0] = min(ceiling, rules.restricted), Pace.FULL
        return ceiling, [
            (there - rules.stand_off if pace == Pace.STOP else there, speeds[pace])
            for there, pace in zip(signals, paces, strict=False)
            if pace != Pace.FULL
        ]
