"""A house's circuits, in a form that the page can draw."""

from collections.abc import Sequence
from typing import Any

from wayside.line.plan import House
from wayside.relay.equation import Contact, Equation, Shape


def circuits(house: House) -> dict[str, Any]:
    relays = [
        {
            "name": name,
            "kind": relay.action.kind,
            "about": relay.about,
            "coil": _equation(relay.coil),
            "knockdown": relay.knockdown and _equation(relay.knockdown),
        }
        for name, relay in house.relays.items()
    ]
    wires = [{"name": name, "kind": "wire", "coil": _equation(feed.equation)} for name, feed in house.feeds.items()]
    return {"relays": relays, "wires": wires}


def _equation(equation: Equation) -> dict[str, Any]:
    return _shape(equation.shape, equation.names) | {"text": str(equation)}


def _shape(shape: Shape, names: Sequence[str]) -> dict[str, Any]:
    if isinstance(shape, Contact):
        return {"contact": names[shape.number], "front": shape.front}
    return {"series": shape.in_series, "parts": [_shape(part, names) for part in shape.parts]}
