"""Judging a train: could it have stopped at a signal that it passed, and is it far too fast for the track?"""

from dataclasses import dataclass

from wayside.line.aspects import Pace
from wayside.line.format.timetable import TrainType
from wayside.line.track.network import Way
from wayside.monitor.allowance import Allowance
from wayside.monitor.findings import Breach
from wayside.monitor.scene import Scene
from wayside.parsing.units import MPH

_WELL_OVER = 1.25
"""A train is well over a limit at so many times that limit."""


@dataclass(slots=True)
class _Notice:
    """What a train has been told of its next signal."""

    could_stop: bool = False
    """Whether it was told to stop while it still had room to."""

    warned: bool = False
    passed_last_ms: int = 0
    passed_before_ms: int = 0


class TrainRules:
    def __init__(self, scene: Scene, allowance: Allowance, first_release_ms: int) -> None:
        self._scene, self._allowance, self._first_release_ms = scene, allowance, first_release_ms
        self._notices: dict[str, _Notice] = {}
        self._speeding: set[str] = set()

    def sighted(self, train: str, kind: TrainType, feet: float, speed: float, rise_ft: float) -> None:
        notice = self._notices.setdefault(train, _Notice())
        notice.could_stop = speed * speed < 2 * (kind.emergency * feet + kind.gravity * rise_ft)

    def passed(self, now: int, train: str, signal: str, speed: float, permitted: bool) -> tuple[Breach, bool] | None:
        """What happened and whether it is a violation, if this was an overrun."""
        scene, notice = self._scene, self._notices.get(train) or _Notice()
        reads = scene.reads[signal]
        self._notices[train] = _Notice(False, reads.next == Pace.STOP, now, notice.passed_last_ms)
        if reads.here != Pace.STOP or permitted:
            return None
        text = f"train {train} passed signal {signal} at {reads.title}, at {speed / MPH:.0f} mph"
        breach = Breach("overrun", f"train/{train}", text, [*scene.about_signal(signal), *scene.about_train(train)])
        if notice.could_stop:
            return breach, True
        # A signal that stood at Stop before the train reached the second signal in its rear did not fall in its face.
        # The warning has two blocks to run back, and each takes a reaction time.
        fell_at = scene.fell_at[signal]
        warning_ms = min(
            2 * self._allowance.reaction_ms(signal, scene.blocks[signal].circuits, fell_at), self._first_release_ms
        )
        stood_ms = notice.passed_before_ms - fell_at if scene.aspects[signal].here == Pace.STOP else 0
        if notice.warned and stood_ms > warning_ms:
            return breach._replace(newer=stood_ms <= self._first_release_ms), True
        excuse = "the signal fell, or was found dark, inside its braking distance"
        return breach._replace(message=f"{text}; {excuse}"), False

    def overspeed(self, train: str, way: Way, speed: float) -> Breach | None:
        """A train's front has come on to a way. It is reported once, until it has come down to speed."""
        segment = way.segment
        if speed <= segment.speed * _WELL_OVER:
            self._speeding.discard(train)
            return None
        if train in self._speeding:
            return None
        self._speeding.add(train)
        switch = way.opposite.switch if way.opposite.needs == "reverse" else None
        place = (
            f"the turnout of switch {switch.name}" if switch else f"track {segment.track} at {way.line_ft(0):,.0f} ft"
        )
        message = f"train {train} took {place} at {speed / MPH:.0f} mph; it is good for {segment.speed / MPH:.0f}"
        involved = [*self._scene.about_train(train), *([f"switch/{switch.name}"] if switch else [])]
        return Breach("overspeed", f"train/{train}", message, involved, newer=True)

    def forget(self, train: str) -> None:
        self._notices.pop(train, None)
        self._speeding.discard(train)
