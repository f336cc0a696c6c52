"""What a towerman does for a trial's trains at a derived plant, where no dispatcher will."""

from collections.abc import Iterable, Iterator

from wayside.drill.actions import Steps
from wayside.line.interlocking.lining import interferes, preparation
from wayside.line.plan import Plan
from wayside.line.plant import Route
from wayside.trial.roads import is_corridor, road_of, routes_on
from wayside.trial.run import Run
from wayside.trial.strays import front_of
from wayside.trial.traffic import Order, read_order


def _at_a_tower(plan: Plan, house: str) -> bool:
    return house in plan.plants and not plan.description.locations[house].levers_at_office


def _routes_for(plan: Plan, order: Order) -> list[Route]:
    return [each for each in routes_on(plan, road_of(plan, read_order(order))) if _at_a_tower(plan, each.signal.house)]


def send_off(plan: Plan, order: Order) -> Steps:
    """Add a train, with the route levers set for its road. On a corridor, whatever road they give it will do."""
    routes = [] if is_corridor(plan) else _routes_for(plan, order)
    levers = {f"lever/{each.lever}": each.position for each in reversed(routes) if len(plan.levers[each.lever]) > 2}
    return [*([{"set": levers}] if levers else []), {"train": order}]


def able_to_pass(plan: Plan, orders: Iterable[Order]) -> list[Order]:
    """Without any train that could meet an earlier one head on, on two-way track that no dispatcher keeps for one."""
    towers = (
        plant for name, plant in plan.plants.items() if _at_a_tower(plan, name) and name not in plan.control_points
    )
    blocks = (port.block for plant in towers for port in plant.ports if port.kind in ("stub", "reversible"))
    if not (two_way := {way.segment for block in blocks for way in block.segments}):
        return list(orders)
    kept, taken = [], set[object]()
    for order in orders:
        ways = [way for way in road_of(plan, read_order(order)) if way.segment in two_way]
        if taken.isdisjoint(way.opposite for way in ways):
            kept.append(order)
            taken.update(ways)
    return kept


def ways_to_clear(run: Run) -> Iterator[Steps]:
    """For each train that stands at a tower's signal: its own route, with the levers of any in its way put back."""
    plan, orders = run.line.plan, run.orders()
    normal = dict.fromkeys(plan.track.switches, "normal")
    for name, train in run.trains().items():
        signal = list(front_of(plan, train)[0].block(normal))[-1].signal if train["state"] == "stopped" else None
        if not signal or not _at_a_tower(plan, signal.house):
            continue
        routes = plan.plants[signal.house].routes
        wanted = [each for each in _routes_for(plan, orders[name]) if each.signal is signal]
        for route in wanted or [each for each in routes if each.signal is signal]:
            levers = {each.lever: "stop" for each in routes if interferes(route, each) and _is_asked(run, each)}
            levers |= preparation(plan, route) | {route.lever: route.position}
            moves = {f"lever/{lever}": position for lever, position in levers.items()}
            if moves := {lever: to for lever, to in moves.items() if run.read(lever)["position"] != to}:
                yield [{"set": moves}]


def _is_asked(run: Run, route: Route) -> bool:
    return bool(run.read(f"lever/{route.lever}")["position"] == route.position)
