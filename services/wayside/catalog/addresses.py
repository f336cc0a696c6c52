"""Everything on a line has an address, `kind/name`, and each kind has its fields."""

from collections.abc import Iterable, Sequence

from wayside.line.aspects import ASPECTS
from wayside.line.plan import BUS, ENERGY, FIELD, Plan
from wayside.wire.envelope import REASONS

FieldType = type | Sequence[str]
"""What a field holds: a Python type, or one of some words."""

FIELDS: dict[str, dict[str, FieldType]] = {
    "signal": {"aspect": list(ASPECTS), "lit": bool, "heads": list, "lamps_out": list},
    "circuit": {"occupied": bool, "code": ("steady",), "inverse": bool, "amps": float},
    "relay": {"up": bool, "following": float},
    "switch": {"position": ("normal", "reverse", "moving"), "locked": bool},
    "lever": {"position": str},
    "button": {"position": ("released", "pressed")},
    "lamp": {"lit": bool, "colour": str},
    "bell": {"ringing": bool, "strokes": float},
    "line": {"live": bool},
    "supply": {"live": bool, "charge": float},
    "train": {
        "state": ("waiting", "running", "stopped", "gone"),
        "speed_mph": float,
        "passed": str,
        "cleared": str,
        "type": str,
        "track": str,
        "direction": str,
        "front_ft": float,
        "rear_ft": float,
        "entered_s": float,
        "left_s": float,
        "left_by": str,
        "overran": bool,
        "penalties": float,
    },
    "readout": {
        "car": float,
        "side": ("north", "south"),
        "alarm": ("normal", "temperature", "differential"),
        "waiting": bool,
        "overflow": bool,
    },
    "location": {"up": bool, "accepted": float, "rejected": float, "lapses": float} | dict.fromkeys(REASONS, float),
}


def directory(plan: Plan) -> dict[str, str]:
    """Every fixed address on a line, with the location that answers for it. Trains come and go, and are the field's."""
    track = plan.track
    named: dict[str, Iterable[str]] = {
        "signal": track.signals,
        "circuit": [*track.circuits, *track.aliases],
        "switch": track.switches,
        "lever": plan.levers,
        "button": plan.buttons,
        "supply": plan.supplies,
    }
    owners = {f"{kind}/{name}": FIELD for kind, names in named.items() for name in names}
    owners |= {wire: FIELD for wire in plan.fed_by if wire.startswith(("lamp/", "bell/", "line/"))}
    owners |= {f"readout/{each.readout}": plan.control_points[name].office for name, each in plan.detectors.items()}
    for house in plan.houses.values():
        owners |= {f"relay/{house.name}.{name}": house.name for name in house.relays if name != ENERGY}
    return owners | {f"location/{name}": name for name in (*plan.houses, FIELD, BUS)}
