"""What a towerman touches. Levers stay where they were put, whatever becomes of the relays."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Self

from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.line.plan import Plan, Terminal
from wayside.line.planning.apparatus import FieldType
from wayside.location.location import Cause, Reading
from wayside.parsing.errors import BadInputError, unknown
from wayside.wire.sheet import hand_wire
from wayside.wire.telegram import STEADY

PRESS_MS = 1000


class Lever(ApparatusKind):
    kind = "lever"
    fields: ClassVar[Mapping[str, FieldType]] = {"position": str}
    visible = ("position",)

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return plan.levers

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return (Terminal(f"lever/{name}={each}") for name, positions in plan.levers.items() for each in positions)

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        return [cls(context, name, positions) for name, positions in context.plan.levers.items()]

    def __init__(self, context: FieldContext, name: str, positions: list[str]) -> None:
        super().__init__(context, f"lever/{name}")
        self._positions = positions
        self._position = positions[0]
        self._hand: str | None = None

    def move(self, position: str) -> None:
        if position not in self._positions:
            raise BadInputError(unknown(f"position of {self.address}", position, self._positions))
        self._position = position
        self.respond()

    def respond(self) -> None:
        """The automatic dispatcher's hand moves it once, and does not hold it there."""
        pushed = (each for each in self._positions if hand_wire(f"{self.address}={each}") in self.context.arriving)
        if (hand := next(pushed, None)) != self._hand:
            self._hand, self._position = hand, hand or self._position
        for position in self._positions:
            self.context.put(f"{self.address}={position}", STEADY if position == self._position else None)
        self.context.note(self)

    def read(self) -> Reading:
        return {"position": self._position}

    def explain(self, topic: str) -> Cause:
        return Cause(f"{self.address} stands at {self._position}")

    def save(self) -> Any:
        return self._position

    def restore(self, saved: Any) -> None:
        self._position = saved


class Button(ApparatusKind):
    kind = "button"
    fields: ClassVar[Mapping[str, FieldType]] = {"position": ("released", "pressed")}
    visible = ("position",)

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return plan.buttons

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return (Terminal(f"button/{name}") for name in plan.buttons)

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        return [cls(context, name) for name in context.plan.buttons]

    def __init__(self, context: FieldContext, name: str) -> None:
        super().__init__(context, f"button/{name}")
        self._spring = Timer(self._release)
        context.buttons[name] = self.press

    def respond(self) -> None:
        if hand_wire(self.address) in self.context.arriving:
            self.press()

    def press(self) -> None:
        self.context.put(self.address, STEADY)
        self.context.set(self._spring, self.context.now + PRESS_MS)
        self.context.note(self)

    def _release(self) -> None:
        self.context.put(self.address, None)
        self.context.note(self)

    def read(self) -> Reading:
        return {"position": "pressed" if self.address in self.context.leaving else "released"}

    def explain(self, topic: str) -> Cause:
        return Cause(f"{self.address} is {self.read()['position']}")
