"""What a towerman sees and hears."""

from collections.abc import Mapping
from typing import Any, ClassVar

from wayside.field.kind import ApparatusKind
from wayside.line.planning.apparatus import FieldType
from wayside.location.location import Cause, Reading


class Lamp(ApparatusKind):
    kind = "lamp"
    named_by_use = True
    kept_when_dead = True
    fields: ClassVar[Mapping[str, FieldType]] = {"lit": bool, "colour": str}
    visible = ("lit", "colour")

    def respond(self) -> None:
        self.context.note(self)

    def read(self) -> Reading:
        colour = self.context.plan.lamp_colours.get(self.address)
        return {"lit": self.address in self.context.arriving} | ({"colour": colour} if colour else {})

    def explain(self, topic: str) -> Cause:
        return self.context.trace(f"{self.address} is {'lit' if self.read()['lit'] else 'dark'}", self.address)


class Bell(ApparatusKind):
    """It rings while it has energy, and counts one stroke each time that it starts."""

    kind = "bell"
    named_by_use = True
    kept_when_dead = True
    fields: ClassVar[Mapping[str, FieldType]] = {"ringing": bool, "strokes": float}
    visible = ("ringing",)

    _ringing = False
    _strokes = 0

    def respond(self) -> None:
        ringing = self.address in self.context.arriving
        self._strokes += ringing and not self._ringing
        self._ringing = ringing
        self.context.note(self)

    def read(self) -> Reading:
        return {"ringing": self._ringing, "strokes": self._strokes}

    def explain(self, topic: str) -> Cause:
        return self.context.trace(f"{self.address} is {'ringing' if self._ringing else 'silent'}", self.address)

    def save(self) -> Any:
        return self._strokes

    def restore(self, saved: Any) -> None:
        self._strokes = saved
