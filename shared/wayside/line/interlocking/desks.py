"""Who can be left to work each plant: an office's automatic dispatcher, or a tower's own towerman.

Either sits at a desk, which has the name of the office or the tower.
"""

from itertools import combinations
from typing import Literal, NamedTuple

from wayside.line.format.timetable import TrainOrder
from wayside.line.interlocking.routes import lie_differently
from wayside.line.plan import Plan
from wayside.line.plant import Plant, Port
from wayside.line.track.network import Switch, Way


class Gate(NamedTuple):
    """An entry from which a train comes first to a home signal of some desk."""

    port: Port
    """That signal's."""

    kind: Literal["stub", "signal", "reversible", "spur", "one-way"]
    """It is `signal` for an entry just beyond that home signal, and otherwise tells what track the entry is on."""

    lock: Switch | None = None
    """The electrically locked switch by which a spur joins a reversible block."""

    def traffic_wire(self, entry: str, end: Port) -> str:
        """On reversible track, each end of the block feeds one while traffic is set for a train from the entry."""
        return f"line/{entry}.traffic.{end.plant}.{'ahead' if end is self.port else 'behind'}"


def towerman_lever(plant: str) -> str:
    return f"{plant}.towerman"


def needs_towerman(plan: Plan, plant: Plant) -> bool:
    """Whether it has route levers that cannot just be left as they start, each at its straightest route."""
    if plan.description.locations[plant.name].levers_at_office:
        return False
    first = {route.lever: route for route in reversed(plant.routes)}.values()
    return (
        any(route.waits_for_a_train for route in plant.routes)
        or any(lie_differently(*pair) or pair[0].conflicts_with(pair[1]) for pair in combinations(first, 2))
        or (len(first) < len(plant.routes) and any(_must_be_routed(plan, each) for each in plan.description.timetable))
    )


def _must_be_routed(plan: Plan, order: TrainOrder) -> bool:
    """Whether it may have business off the straight road."""
    entry, terminus = plan.track.entries[order.enter], plan.houses.get(order.leave or "")
    return bool(order.destination or order.stops or (terminus and terminus.branch != entry.segment.branch.name))


def desk_of(plan: Plan, plant: str) -> str | None:
    if point := plan.control_points.get(plant):
        return point.office
    return plant if towerman_lever(plant) in plan.levers else None


def plants_at(plan: Plan, desk: str) -> list[Plant]:
    return [plant for name, plant in plan.plants.items() if desk_of(plan, name) == desk]


def gates(plan: Plan) -> dict[str, Gate]:
    """By entry. Where one-way track begins trains just queue, unless a towerman has first to put a lever back."""
    found: dict[str, Gate] = {}
    for port in (port for name, plant in plan.plants.items() if desk_of(plan, name) for port in plant.ports):
        inward: set[Way] = {way.opposite if port is port.block.ports[0] else way for way in port.block.segments}
        for entry, way in plan.track.entries.items() if port.home else ():
            if port.home and way is port.home.ahead:
                found[entry] = Gate(port, "signal")
            elif way in inward and port.kind in ("stub", "reversible"):
                found[entry] = Gate(port, "stub" if port.kind == "stub" else "reversible")
            elif way in inward and (way.preceding or towerman_lever(port.plant) in plan.levers):
                found[entry] = Gate(port, "one-way")
            elif (end := _end_of_spur(way)).switch in port.block.locks and end.onward in inward:
                found[entry] = Gate(port, "spur", end.switch)
    return found


def _end_of_spur(first: Way) -> Way:
    """The way that ends at the first switch, if no signal comes before that."""
    way = first
    while not (way.switch or way.signal) and way.onward not in (None, first):
        way = way.onward or way
    return way
