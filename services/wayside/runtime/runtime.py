"""The one interface that every runtime gives to drills and commands."""

from abc import ABC, abstractmethod
from typing import NamedTuple, Self

from wayside.request.responder import Responder


class Settings(NamedTuple):
    speed: float = 1.0
    """Simulated seconds to each real one. The embedded runtime has no use for it."""

    seed: int = 0
    timetable: bool = False
    record: str = ""
    """The file in which to keep the run, if any."""


class Runtime(Responder, ABC):
    """A line that is running, of which to `ask` requests. Closing it takes down whatever was started for it."""

    @abstractmethod
    def now(self) -> int:
        """The line's clock, in simulated milliseconds."""

    @abstractmethod
    def glance(self, until_ms: int) -> None:
        """Let time go by until something may have changed, but not past `until_ms`."""

    def wait(self, until_ms: int) -> None:
        while self.now() < until_ms:
            self.glance(until_ms)

    @abstractmethod
    def close(self) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()
