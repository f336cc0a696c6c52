"""What the request handler needs of a runtime."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

from wayside.fault import Spec
from wayside.request.answers import Lag
from wayside.request.request import Answer, Request
from wayside.runtime.journal import Journal


class Backend(ABC):
    runtime: str
    journal: Journal

    def ask_each(self, requests: Mapping[str, Request[Answer]]) -> dict[str, Answer]:
        """Ask several locations at once, with requests of one class. Those that cannot answer are left out."""
        verb, calls = "", {}
        for location, request in requests.items():
            verb, calls[location] = request.verb, request.arguments
        return self.call(verb, calls)

    @abstractmethod
    def call(self, verb: str, calls: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
        """Carry a verb, with its own arguments, to each location's `LinkEndpoint.answer`, and return the answers."""

    @abstractmethod
    def now(self) -> int: ...

    @abstractmethod
    def pid(self, location: str) -> int | None: ...

    @abstractmethod
    def impose(self, faults: list[Spec]) -> None:
        """Make these the line's faults: tell every location, and kill, start, pause or wake those that need it."""

    @abstractmethod
    def checkpoint(self) -> Any:
        """The latest that is known of the field."""

    @abstractmethod
    def lag(self) -> Lag | None:
        """The worst that the machine has fallen behind the clock since the line settled."""
