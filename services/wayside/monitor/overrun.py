"""Judging a train that passes a signal at its most restrictive aspect: could it have stopped?"""

from dataclasses import dataclass

from wayside.line.aspects import Pace
from wayside.line.timetable import TrainType
from wayside.monitor.signal_rules import Scene
from wayside.reading.units import MPH


@dataclass(slots=True)
class _Notice:
    """What a train has been told of its next signal."""

    could_stop: bool = False
    """Whether it was told to stop while it still had room to."""

    warned: bool = False
    passed_last_ms: int = 0
    passed_before_ms: int = 0


class Overruns:
    def __init__(self, scene: Scene, reaction_ms: int) -> None:
        self._scene = scene
        self._reaction_ms = reaction_ms
        self._notices: dict[str, _Notice] = {}

    def sighted(self, train: str, kind: TrainType, feet: float, speed: float) -> None:
        notice = self._notices.setdefault(train, _Notice())
        notice.could_stop = _can_stop(kind, feet, speed)

    def passed(
        self, now: int, train: str, kind: TrainType, signal: str, speed: float, permitted: bool
    ) -> tuple[str, bool] | None:
        """What happened and whether it is a violation, if this was an overrun."""
        scene, notice = self._scene, self._notices.get(train) or _Notice()
        reads = scene.reads[signal]
        self._notices[train] = _Notice(False, reads.next == Pace.STOP, now, notice.passed_last_ms)
        if reads.here != Pace.STOP or permitted:
            return None
        text = f"train {train} passed signal {signal} at {reads.title}, at {speed / MPH:.0f} mph"
        # A signal that stood at Stop before the train reached the second signal in its rear did not fall in its face.
        stood = scene.aspects[signal].here == Pace.STOP and (
            scene.fell_at[signal] + self._reaction_ms < notice.passed_before_ms
        )
        if notice.could_stop or (notice.warned and stood):
            return text, True
        return f"{text}; the signal fell, or was found dark, inside its braking distance", False

    def forget(self, train: str) -> None:
        self._notices.pop(train, None)


def _can_stop(kind: TrainType, feet: float, speed: float) -> bool:
    return speed * speed / (2 * kind.emergency) < feet
