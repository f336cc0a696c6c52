"""Which contacts account for the state of a circuit."""

import math
from collections.abc import Mapping

from wayside.relay.energy import Energy
from wayside.relay.equation import Contact, Equation, Shape, evaluate


def deciding(equation: Equation, fronts: Mapping[str, Energy]) -> list[str]:
    """The relays and terminals on the path that carries energy or, where none does, the first break in each path."""
    states = [fronts[name] for name in equation.names]

    def decide(shape: Shape) -> list[int]:
        if isinstance(shape, Contact):
            return [shape.number]
        closed = bool(evaluate(shape, states))
        alike = [part for part in shape.parts if bool(evaluate(part, states)) == closed]
        if not alike:
            # Each part passes code, but they are never all closed at once.
            alike = [part for part in shape.parts if evaluate(part, states) is not True]
            return [number for part in alike for number in decide(part)]
        return [number for part in (alike if shape.in_series == closed else alike[:1]) for number in decide(part)]

    return list(dict.fromkeys(equation.names[number] for number in decide(equation.shape)))


def distance(equation: Equation, fronts: Mapping[str, Energy], coils: Mapping[str, Equation], depth: int = 4) -> float:
    """How many things must change, at the least, before a circuit carries energy. It looks through relays."""
    states = [fronts[name] for name in equation.names]

    def count(shape: Shape) -> float:
        if not isinstance(shape, Contact):
            return sum(map(count, shape.parts)) if shape.in_series else min(map(count, shape.parts), default=math.inf)
        if evaluate(shape, states):
            return 0
        coil = coils.get(equation.names[shape.number]) if shape.front and depth else None
        return max(distance(coil, fronts, coils, depth - 1), 1) if coil else 1

    return count(equation.shape)


def posture(front: Energy) -> str:
    """A relay's state in words."""
    if isinstance(front, bool):
        return "up" if front else "down"
    return f"following {front.rate:g} code"
