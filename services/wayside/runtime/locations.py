"""The locations of a line, and what runs each."""

from typing import Any

from wayside.field.field import Field
from wayside.line.plan import BUS, FIELD, Plan
from wayside.location.location import Location
from wayside.locations.kinds import LOCATION_KINDS
from wayside.monitor.monitor import Monitor


def kinds(plan: Plan) -> dict[str, str]:
    """Every location of a line, with its kind."""
    return {name: house.kind for name, house in plan.houses.items()} | {FIELD: FIELD, BUS: BUS}


def build(plan: Plan, name: str, seed: int, checkpoint: Any = None, transit_ms: int = 0) -> Location:
    """The monitor rides with the field, so that no fault of the bus can blind it."""
    if name == FIELD:
        return Field(plan, Monitor(plan, transit_ms), seed, checkpoint)
    if name == BUS:
        return Location(BUS)
    return LOCATION_KINDS[plan.houses[name].kind].run(plan.houses[name], plan)
