"""A switch: points that take time to move, worked by a house or by hand."""

from collections.abc import Callable
from typing import Any

from wayside.field.site import Alarm, Apparatus, Site
from wayside.line.track import Switch
from wayside.location.location import Cause, Reading
from wayside.reading.errors import BadInputError, unknown
from wayside.wire.telegram import STEADY

_POSITIONS = ("normal", "reverse")


class Points(Apparatus):
    def __init__(self, site: Site, switch: Switch, on_move: Callable[[str, str], None]) -> None:
        super().__init__(site, f"switch/{switch.name}")
        self._switch = switch
        self._on_move = on_move
        self._position = self._bound_for = "normal"
        self._travel = Alarm(self._arrive)

    @property
    def _locked(self) -> bool:
        wire = f"{self.address}:unlock"
        return wire in self.site.plan.fed_by and wire not in self.site.arriving

    def move(self, position: str) -> None:
        """Throw it by hand."""
        if position not in _POSITIONS:
            raise BadInputError(unknown(f"position of {self.address}", position, _POSITIONS))
        if house := self.site.plan.fed_by.get(f"{self.address}:{position}"):
            raise BadInputError(f"{self.address} is worked from {house}, not by hand")
        if self._locked:
            raise BadInputError(f"{self.address} is locked")
        self._throw(position)
        self.respond()

    def respond(self) -> None:
        driven = [each for each in _POSITIONS if f"{self.address}:{each}" in self.site.arriving]
        if len(driven) == 1:
            self._throw(driven[0])
        for each in _POSITIONS:
            self.site.put(f"{self.address}={each}", STEADY if self._position == each else None)
        self.site.note(self)

    def _throw(self, position: str) -> None:
        if position != self._bound_for:
            self._bound_for = position
            self.site.set(self._travel, self.site.now + self._switch.throw_ms)
            self._lie("moving")

    def _arrive(self) -> None:
        self._lie(self._bound_for)
        self.respond()

    def _lie(self, position: str) -> None:
        self._position = position
        self.site.witness.switch(self.site.now, self._switch.name, position)
        self._on_move(self._switch.name, position)

    def read(self) -> Reading:
        return {"position": self._position, "locked": self._locked}

    def explain(self, topic: str) -> Cause:
        text = f"{self.address} is {self._position}{', and locked' if self._locked else ''}"
        other = "normal" if self._bound_for == "reverse" else "reverse"
        return self.site.trace(text, f"{self.address}:{'unlock' if self._locked else other}")

    def save(self) -> Any:
        return self._bound_for

    def restore(self, saved: Any) -> None:
        self._bound_for = saved
        self._lie(saved)
