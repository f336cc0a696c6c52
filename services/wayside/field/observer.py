"""The ground truth that the field reports, as it happens, to whoever judges it."""

from collections.abc import Collection, Sequence
from typing import Any, Protocol

from wayside.line.aspects import Aspect
from wayside.line.format.timetable import TrainType
from wayside.line.track.network import Way


class Observer(Protocol):
    findings: list[dict[str, Any]]

    @property
    def deadline(self) -> int: ...

    def advance(self, now: int) -> None: ...

    def links(self, now: int, troubled: Collection[str]) -> None:
        """These locations, and no others, now have a fault that may stop or delay their telegrams."""

    def resumed(self, now: int, troubled: Collection[str]) -> None:
        """The field has been restarted, and has caught up with the time. What its signals showed before is lost."""

    def circuit(self, now: int, name: str, obstruction: str | None) -> None:
        """A circuit has become obstructed, or clear."""

    def signal(self, now: int, name: str, aspect: Aspect, reads: Aspect) -> None:
        """A signal is set to one aspect, and would be read as another if a lamp is dark."""

    def switch(self, now: int, name: str, position: str, by_plant: bool) -> None:
        """`by_plant` says that it is moving under power, or because its electric lock was released."""

    def front(self, now: int, train: str, way: Way, speed: float) -> None:
        """A train's front has come on to a way."""

    def rear(self, now: int, train: str) -> None:
        """A train's rear has left the hindmost way that it was on."""

    def placed(self, now: int, train: str, ways: Sequence[Way], turned: bool) -> None:
        """A train at a stand has been made up anew, and is on these ways, from its rear to its front.

        `turned` says that it now heads a way for which it has had no signal.
        """

    def sighted(self, now: int, train: str, kind: TrainType, feet: float, speed: float, rise_ft: float = 0.0) -> None:
        """An engineman can see that he must stop at the next signal. His train will rise by so much on the way."""

    def passed(self, now: int, train: str, kind: TrainType, signal: str, speed: float, permitted: bool) -> None:
        """A train's front has passed a signal. `permitted` says that it stopped first, and had any authority needed."""

    def touched(self, now: int, train: str, other: str, place: str) -> None: ...

    def hit_bumper(self, now: int, train: str, way: Way, speed: float) -> None: ...

    def left(self, now: int, train: str) -> None: ...
