"""Which service runs each kind of location."""

from collections.abc import Callable
from typing import Any

from wayside.field.field import Field
from wayside.line.plan import BUS, FIELD, House, Plan
from wayside.location.location import Location
from wayside.locations.carrier_monitor import CarrierMonitor
from wayside.locations.ctc_office.office import Office
from wayside.locations.hotbox import Analyzer
from wayside.locations.interlocking import Interlocking
from wayside.locations.signal_house import SignalHouse
from wayside.monitor.monitor import Monitor

_SERVICES: dict[str, Callable[[House, Plan], Location]] = {
    "signal-house": lambda house, plan: SignalHouse(house),
    "interlocking": Interlocking,
    "ctc-office": Office,
    "hotbox": Analyzer,
    "carrier-monitor": CarrierMonitor,
}


def kinds(plan: Plan) -> dict[str, str]:
    """Every location of a line, with its kind."""
    return {name: house.kind for name, house in plan.houses.items()} | {FIELD: FIELD, BUS: BUS}


def build(plan: Plan, name: str, seed: int, checkpoint: Any = None, transit_ms: int = 0) -> Location:
    """The monitor rides with the field, so that no fault of the bus can blind it."""
    if name == FIELD:
        return Field(plan, Monitor(plan, transit_ms), seed, checkpoint)
    if name == BUS:
        return Location(BUS)
    return _SERVICES[plan.houses[name].kind](plan.houses[name], plan)
