"""A plant's route and locking table."""

from typing import Any

from wayside.line.plant import Plant


def locking_table(plant: Plant) -> list[dict[str, Any]]:
    """Routes that need a switch to lie differently lock each other through it, and are not listed as conflicts."""
    return [
        {
            "route": route.name,
            "signal": route.signal.name,
            "lever": f"{route.lever} {route.position}",
            "to": route.exit.block.name if route.exit else route.ways[-1].segment.track,
            "speed": "call-on only" if route.against_traffic else route.pace.name.lower(),
            "switches": dict(route.switches),
            "circuits": [circuit.name for circuit in route.sections],
            "fouling": [circuit.name for circuit in route.fouling],
            "conflicts": [
                other.name
                for other in plant.routes
                if route.conflicts_with(other)
                and all(other.switches.get(name, lie) == lie for name, lie in route.switches.items())
            ],
        }
        for route in plant.routes
    ]
