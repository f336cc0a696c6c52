"""What a towerman touches, sees and hears. Levers stay where they were put, whatever becomes of the relays."""

from collections.abc import Sequence
from typing import Any

from wayside.fault import Fault
from wayside.field.context import Apparatus, FieldContext
from wayside.field.scheduler import Timer
from wayside.location.location import Cause, Reading
from wayside.parsing.errors import BadInputError, unknown
from wayside.wire.sheet import hand_wire
from wayside.wire.telegram import STEADY

PRESS_MS = 1000


class Lever(Apparatus):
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


class Button(Apparatus):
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


class Lamp(Apparatus):
    def respond(self) -> None:
        self.context.note(self)

    def read(self) -> Reading:
        colour = self.context.plan.lamp_colours.get(self.address)
        return {"lit": self.address in self.context.arriving} | ({"colour": colour} if colour else {})

    def explain(self, topic: str) -> Cause:
        return self.context.trace(f"{self.address} is {'lit' if self.read()['lit'] else 'dark'}", self.address)


class Bell(Apparatus):
    """It rings while it has energy, and counts one stroke each time that it starts."""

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


class LineWire(Apparatus):
    """A wire on the pole line, from one house to others."""

    _broken = False

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._broken = bool(faults)
        self.respond()

    def respond(self) -> None:
        self.context.put(self.address, None if self._broken else self.context.arriving.get(self.address))
        self.context.note(self)

    def read(self) -> Reading:
        return {"live": self.address in self.context.leaving}

    def explain(self, topic: str) -> Cause:
        text = f"{self.address} carries {self.context.leaving.get(topic) or 'no energy'}"
        return Cause(f"{text}: it is broken") if self._broken else self.context.trace(text, self.address)


class CableLoop(Apparatus):
    """A spare pair in a house's own cable, joined at the far end. It is live only while the link works both ways."""

    def respond(self) -> None:
        self.context.put(self.address, self.context.arriving.get(self.address))

    def explain(self, topic: str) -> Cause:
        return self.context.trace(
            f"{self.address} is {'whole' if self.address in self.context.leaving else 'dead'}", topic
        )
