"""A switch: points that take time to move, worked by a house or by hand."""

from collections.abc import Callable, Sequence
from typing import Any

from wayside.fault import Fault
from wayside.field.context import Apparatus, FieldContext
from wayside.field.scheduler import Timer
from wayside.line.track.network import Switch
from wayside.location.location import Cause, Reading
from wayside.parsing.errors import BadInputError, unknown
from wayside.parsing.units import NEVER
from wayside.wire.telegram import STEADY

_POSITIONS = ("normal", "reverse")


class Points(Apparatus):
    """Its points lie `normal` or `reverse`, are `moving`, or stand `open` through a fault."""

    def __init__(self, context: FieldContext, switch: Switch, on_move: Callable[[Switch, str], None]) -> None:
        super().__init__(context, f"switch/{switch.name}")
        self._switch, self._on_move = switch, on_move
        self._lie = self._closed_on = self._bound_for = "normal"
        self._faults: list[str] = []
        self._on_hand = False
        """Whether a dual-control machine's selector lever has taken it off its motor."""

        self._travel = Timer(self._arrive)

    @property
    def locked(self) -> bool:
        """An electric lock holds a hand switch only while it is normal."""
        wire = f"{self.address}:unlock"
        held = not self._on_hand if self._switch.worked == "power" else self._bound_for == "normal"
        return held and wire in self.context.plan.fed_by and wire not in self.context.arriving

    def move(self, position: str) -> None:
        """Throw it by hand, or move its selector lever."""
        if position not in self._switch.settings:
            raise BadInputError(unknown(f"position of {self.address}", position, self._switch.settings))
        if position not in _POSITIONS:
            self._on_hand = position == "hand"
        elif not self._on_hand and (house := self.context.plan.fed_by.get(f"{self.address}:{position}")):
            remedy = "; set it to `hand` first" if self._switch.dual_control else ""
            raise BadInputError(f"{self.address} is worked from {house}, not by hand{remedy}")
        elif self.locked and position != self._bound_for:
            raise BadInputError(f"{self.address} is locked")
        else:
            self._throw(position, by_plant=self._switch.locked)
        self.respond()

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._faults = [fault.kind for fault in faults]
        if self._travel.due == NEVER:
            self._arrive()

    def respond(self) -> None:
        driven = [each for each in _POSITIONS if f"{self.address}:{each}" in self.context.arriving]
        if len(driven) == 1 and not self._on_hand:
            self._throw(driven[0], by_plant=True)
        for each in _POSITIONS:
            self.context.put(f"{self.address}={each}", STEADY if self._lie == each and not self._on_hand else None)
        self.context.note(self)

    def _throw(self, position: str, by_plant: bool) -> None:
        if position != self._bound_for:
            self._bound_for = position
            self.context.set(self._travel, self.context.now + self._switch.throw_ms)
            self._settle("moving", by_plant)

    def _arrive(self) -> None:
        """An obstruction keeps the points from closing on the other side. They can always go back."""
        if "switch-obstructed" not in self._faults or self._bound_for == self._closed_on:
            self._closed_on = self._bound_for
        closed = self._closed_on == self._bound_for and "switch-open" not in self._faults
        self._settle(self._bound_for if closed else "open")
        self.respond()

    def _settle(self, lie: str, by_plant: bool = False) -> None:
        if lie != self._lie:
            self._lie = lie
            self.context.observer.switch(self.context.now, self._switch.name, lie, by_plant)
            self._on_move(self._switch, lie)

    def read(self) -> Reading:
        return {"position": self._lie if self._lie in _POSITIONS else "moving", "locked": self.locked}

    def explain(self, topic: str) -> Cause:
        if self._on_hand:
            return Cause(f"{self.address} is on hand operation, which opens its indication circuits")
        if self._lie == "open":
            trouble = "its points stand open" if "switch-open" in self._faults else "something lies in its points"
            return Cause(f"{self.address} is out of correspondence: {trouble}")
        text = f"{self.address} is {self._lie}{', and locked' if self.locked else ''}"
        other = "normal" if self._bound_for == "reverse" else "reverse"
        return self.context.trace(text, f"{self.address}:{'unlock' if self.locked else other}")

    def save(self) -> Any:
        return [self._bound_for, self._closed_on, self._on_hand]

    def restore(self, saved: Any) -> None:
        self._bound_for, self._closed_on, self._on_hand = saved
