"""The engineman. He knows the road and the rule book, and of the signals only what he has seen."""

import math
from dataclasses import asdict, dataclass
from typing import Any, Self

from wayside.field.trains.engineman_states import (
    AUTHORITY,
    BRAKE,
    LEAVE,
    PACE,
    STOPPING,
    VIGILANCE,
    Authority,
    Brake,
    CabEvent,
    Leave,
    Stopping,
    Vigilance,
)
from wayside.field.trains.motion import Target
from wayside.line.aspects import ASPECTS, STOP, Aspect, Pace
from wayside.line.format.description import Rules

STOPPING_SLACK_FT = 1.0
"""A train that stands this near to where it was to stop has stopped there."""

# These are looked at each time a train is steered, and a member of an enum is slow to find through its class.
_STOP, _RESTRICTED, _FULL = Pace.STOP, Pace.RESTRICTED, Pace.FULL
_ATTENTIVE, _PENALTY = Vigilance.ATTENTIVE, Vigilance.PENALTY
_SIGNALLED, _APPLIED = Leave.SIGNALLED, Brake.APPLIED
_OVERRAN = (Stopping.OVERRUNNING, Stopping.STOPPED_BEYOND)

_NEED_NO_FORESTALLING = (ASPECTS["clear"], ASPECTS["medium-clear"])
"""This is his rule book. What an inductor really does is up to its circuit."""


@dataclass(slots=True)
class Engineman:
    """He turns what he meets into events, and his states into speeds. Only `_on` changes a state."""

    vigilance: Vigilance = Vigilance.ATTENTIVE
    brake: Brake = Brake.RELEASED
    pace: Pace = Pace.FULL
    """The pace that he keeps in this block."""

    stopping: Stopping = Stopping.NO_STOP_MADE
    authority: Authority = Authority.NOT_GIVEN
    leave: Leave = Leave.SIGNALLED

    next: int = Pace.STOP
    """The pace at which he may reach the next signal."""

    second: int = Pace.STOP
    in_sight: bool = False
    """Whether he has `next` from that signal itself, and not just from the one before."""

    absolute: bool = False
    """Whether the signal that stops him may be passed only with authority."""

    may_leave_at_s: float = math.inf
    """When he will have stood for long enough, once he has made a stop."""

    turnout_pace: int = Pace.FULL
    turnout_ends_ft: float = 0.0
    holding: bool = False
    """Whether the user has told him to hold the train."""

    acknowledges_until_s: float = -math.inf
    """When the acknowledging lever will have done its time."""

    resets_at_s: float = math.inf
    forestalled: int = 0
    penalties: int = 0
    caught_at: str | None = None
    """The inductor that last applied the brakes."""

    def _on(self, event: CabEvent) -> None:
        self.vigilance = VIGILANCE[self.vigilance][event]
        self.brake = BRAKE[self.brake][event]
        self.pace = PACE[self.pace][event]
        self.stopping = STOPPING[self.stopping][event]
        self.authority = AUTHORITY[self.authority][event]
        self.leave = LEAVE[self.leave][event]

    @property
    def overran(self) -> bool:
        return self.stopping in _OVERRAN

    @property
    def sees_red(self) -> bool:
        return self.in_sight and self.next == _STOP

    @property
    def awaits_authority(self) -> bool:
        return self.absolute and self.may_leave_at_s < math.inf and self.authority is Authority.NOT_GIVEN

    def may_pass(self, now_s: float) -> bool:
        return now_s >= self.may_leave_at_s and (self.authority is Authority.GIVEN or not self.absolute)

    def come_on(self, obstructed: bool, first: Aspect | None) -> None:
        """Enter the line, forewarned of the first signal as a signal in its rear would have warned."""
        if obstructed and self.vigilance is _ATTENTIVE:
            self._on(CabEvent.ENTERS_OBSTRUCTED)
        elif first and self.vigilance is _ATTENTIVE:
            self.next, self.second = first.here, first.next
        else:
            self.next = self.second = _FULL

    def authorise(self) -> None:
        self._on(CabEvent.IS_AUTHORISED)

    def reverse(self) -> None:
        """What he knew of the signals was for the other direction."""
        self._on(CabEvent.REVERSES)
        self.next = self.second = _STOP
        self.in_sight, self.absolute, self.may_leave_at_s, self.turnout_ends_ft = False, False, math.inf, 0.0

    def back_past_signal(self) -> None:
        self._on(CabEvent.BACKS_PAST_SIGNAL)

    def acknowledge(self, now_s: float, rules: Rules) -> None:
        """Pull the acknowledging lever. It takes no attention, and releases no brakes."""
        self.acknowledges_until_s = now_s + rules.acknowledge_for / 1000

    def is_acknowledging(self, now_s: float) -> bool:
        return now_s < self.acknowledges_until_s

    def come_to_inductor(self, now_s: float, aspect: Aspect, rules: Rules) -> None:
        """He cannot see the winding, and goes by the signal."""
        if self.vigilance is _ATTENTIVE and aspect not in _NEED_NO_FORESTALLING:
            self.acknowledge(now_s, rules)

    def pass_open_inductor(self, now_s: float, address: str) -> None:
        if self.brake is _APPLIED:
            return
        if self.is_acknowledging(now_s):
            self.forestalled += 1
        else:
            self.penalties, self.caught_at = self.penalties + 1, address
            self._on(CabEvent.TRAIN_STOP_ACTS)

    def see(self, aspect: Aspect) -> None:
        """Take the next signal for what it shows."""
        if self.vigilance is not _ATTENTIVE:
            return
        self.in_sight = True
        self.next, self.second = aspect.here, aspect.next
        if self.stopping not in _OVERRAN:  # After an overrun, the signal behind him is the one that stops him.
            # A train that has reversed may be heading into one with a proceed signal, so no red is permissive.
            self.absolute = aspect is STOP or self.leave is not _SIGNALLED
        if aspect.here > _RESTRICTED:
            self._on(CabEvent.SIGHTS_PROCEED)

    def pass_signal(self, now_s: float, aspect: Aspect, turnout_ends_ft: float) -> None:
        if self.vigilance is not _ATTENTIVE:
            return
        if aspect.here > _RESTRICTED:
            self._on(CabEvent.PASSES_APPROACH if aspect.next == _STOP else CabEvent.PASSES_PROCEED)
            if aspect.here < _FULL:
                self.turnout_pace, self.turnout_ends_ft = aspect.here, turnout_ends_ft
        elif aspect.here == _RESTRICTED or self.may_pass(now_s):
            self._on(CabEvent.PASSES_RESTRICTING)
        else:
            self._on(CabEvent.OVERRUNS)
        self.absolute = aspect is STOP and self.stopping in _OVERRAN
        self.in_sight, self.may_leave_at_s = False, math.inf
        self.next, self.second = aspect.next, aspect.second

    def stand(self, now_s: float, to_signal_ft: float, rules: Rules) -> None:
        """The train is at a stand. One stand may wake him, be his stop and, if `rules.stop_for` is 0, end it."""
        if self.vigilance is _PENALTY:
            self._on(CabEvent.WAKES)
            self.next = self.second = _STOP
        if self.brake is _APPLIED:
            self.resets_at_s = min(self.resets_at_s, now_s + rules.stop_for / 1000)
            if now_s >= self.resets_at_s:
                self._on(CabEvent.RESETS)
                self.resets_at_s = math.inf
        before = self.stopping
        at_red = self.sees_red and to_signal_ft <= rules.stand_off + STOPPING_SLACK_FT
        self._on(CabEvent.STANDS_AT_RED if at_red else CabEvent.STANDS_ELSEWHERE)
        if self.stopping is not before:
            self.may_leave_at_s = now_s + rules.stop_for / 1000
        if self.stopping in _OVERRAN and self.may_pass(now_s):
            self._on(CabEvent.RESUMES)
            self.may_leave_at_s = math.inf

    def orders(
        self, now_s: float, place_ft: float, signals_ft: list[float], rules: Rules
    ) -> tuple[float, list[Target]]:
        """The speed that he will not exceed, and the places at which he must be down to a speed."""
        if self.stopping in _OVERRAN:
            return 0.0, [(place_ft, 0.0)]  # A stop that is due here and now calls for the emergency brake.
        braking, turning = self.holding or self.brake is _APPLIED, place_ft < self.turnout_ends_ft
        if self.pace == self.next == self.second == _FULL and not (braking or turning):
            return math.inf, []
        speeds_fps = (0.0, rules.restricted, rules.slow, rules.medium, math.inf)  # By pace.
        ceiling_fps = 0.0 if braking else speeds_fps[self.pace]
        if turning:
            ceiling_fps = min(ceiling_fps, speeds_fps[self.turnout_pace])
        paces = [self.next, self.second]
        if self.next == _STOP and self.may_pass(now_s):
            ceiling_fps, paces[0] = min(ceiling_fps, rules.restricted), _FULL
        return ceiling_fps, [
            (there_ft - rules.stand_off if pace == _STOP else there_ft, speeds_fps[pace])
            for there_ft, pace in zip(signals_ft, paces, strict=False)
            if pace != _FULL
        ]

    def save(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def restored(cls, saved: dict[str, Any]) -> Self:
        """A checkpoint that has been sent to another process holds each state as a bare word or number."""
        states = {"vigilance": Vigilance, "pace": Pace, "stopping": Stopping, "authority": Authority, "leave": Leave}
        states["brake"] = Brake
        return cls(**saved | {name: state(saved[name]) for name, state in states.items()})
