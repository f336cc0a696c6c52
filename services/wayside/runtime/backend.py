"""What the request handler needs of a runtime."""

from collections.abc import Mapping
from typing import Any, Protocol

from wayside.fault import Spec
from wayside.runtime.journal import Journal


class Backend(Protocol):
    runtime: str
    journal: Journal

    def now(self) -> int: ...

    def call(self, verb: str, calls: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
        """Ask several locations at once, each with its own arguments. Those that cannot answer are left out."""

    def pid(self, location: str) -> int | None: ...

    def impose(self, faults: list[Spec]) -> None:
        """Make these the line's faults: tell every location, and kill, start, pause or wake those that need it."""

    def checkpoint(self) -> Any:
        """The latest that is known of the field."""

    def lag(self) -> dict[str, Any] | None:
        """The worst that the machine has fallen behind the clock since the line settled."""
