"""Everything on a line has an address, `kind/name`, and each kind has its fields."""

from collections.abc import Mapping

from wayside.field.kinds import APPARATUS_KINDS
from wayside.line.plan import BUS, ENERGY, FIELD, Plan
from wayside.line.planning.apparatus import FieldType
from wayside.wire.envelope import REASONS

FIELDS: dict[str, Mapping[str, FieldType]] = {
    **{name: kind.fields for name, kind in APPARATUS_KINDS.items() if kind.fields},
    "relay": {"up": bool, "following": float},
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
        "forestalled": float,
        "acknowledging": bool,
        "rear_track": str,
        "length_ft": float,
        "cars": float,
        "engine": bool,
        "backing": bool,
        "stalled": bool,
        "late_s": float,
        "became": str,
        "reported": ("clear", "entering", "backing", "out-of-order"),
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
    # Listings start with the signals, though the field builds its circuits first.
    kinds = sorted((each for each in APPARATUS_KINDS.values() if each.fields), key=lambda each: each.kind != "signal")
    owners = {f"{each.kind}/{name}": FIELD for each in kinds for name in each.names(plan)}
    named_by_use = tuple(f"{each.kind}/" for each in kinds if each.named_by_use)
    owners |= {wire: FIELD for wire in plan.fed_by if wire.startswith(named_by_use)}
    owners |= {f"readout/{each.readout}": plan.control_points[name].office for name, each in plan.detectors.items()}
    for house in plan.houses.values():
        owners |= {f"relay/{house.name}.{name}": house.name for name in house.relays if name != ENERGY}
    return owners | {f"location/{name}": name for name in (*plan.houses, FIELD, BUS)}
