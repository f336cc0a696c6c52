"""Which contacts account for the state of a circuit."""

import math
from collections.abc import Mapping
from functools import lru_cache
from itertools import repeat

from wayside.relay.energy import Energy
from wayside.relay.equation import Contact, Equation, Shape, evaluate


def carries(equation: Equation, fronts: Mapping[str, Energy]) -> bool:
    return bool(evaluate(equation.shape, [fronts[name] for name in equation.names]))


def deciding(equation: Equation, fronts: Mapping[str, Energy], costs: Mapping[str, int] | None = None) -> list[str]:
    """The relays and terminals on the path that carries energy or, where none does, a break in each path.

    Where there is a choice of paths or of breaks, it is the first of those whose dearest contact `costs` least.
    """
    shape, names = equation
    prices = tuple(map(costs.get, names, repeat(0))) if costs else (0,) * len(names)
    return [names[number] for number in _accounting(shape, tuple(map(fronts.__getitem__, names)), prices)]


def agreeing(equation: Equation, fronts: Mapping[str, Energy]) -> list[str]:
    """The relays and terminals on every path that carries energy or, where none does, every break."""
    shape, names = equation
    return [names[number] for number in _accounting(shape, tuple(map(fronts.__getitem__, names)), None)]


@lru_cache(maxsize=4096)
def _accounting(whole: Shape, states: tuple[Energy, ...], prices: tuple[int, ...] | None) -> tuple[int, ...]:
    """Of several parts that would each account for a group, it takes the cheapest or, with no prices, all."""

    def decide(shape: Shape) -> list[int]:
        if isinstance(shape, Contact):
            return [shape.number]
        closed = bool(evaluate(shape, states))
        parts = [decide(part) for part in shape.parts if bool(evaluate(part, states)) == closed]
        if not parts:
            # Each part passes code, but they are never all closed at once.
            parts = [decide(part) for part in shape.parts if evaluate(part, states) is not True]
        elif prices and shape.in_series != closed:
            return min(parts, key=lambda numbers: max((prices[number] for number in numbers), default=0))
        return [number for numbers in parts for number in numbers]

    return tuple(dict.fromkeys(decide(whole)))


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
