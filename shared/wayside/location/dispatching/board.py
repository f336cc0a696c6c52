"""Reading the machine as a dispatcher does: how its levers stand, and what its lamps say."""

from collections.abc import Mapping, Set

from wayside.line.interlocking.circuits import shows_hot_box
from wayside.line.interlocking.desks import towerman_lever
from wayside.line.interlocking.lining import preparation
from wayside.line.interlocking.machine import known
from wayside.line.plan import Plan
from wayside.line.plant import Block, Port, Route


class Board:
    def __init__(self, plan: Plan, indications: Mapping[str, bool], levers: Set[str]) -> None:
        self._plan, self._indications, self._levers = plan, indications, levers
        self._terminals: dict[tuple[str, str, str], str] = {}
        self._ends = {
            block: [port for port in block.ports if known(port.plant, "lost") in indications]
            for block in plan.blocks.values()
        }

    def stands(self, lever: str, position: str) -> bool:
        return f"lever/{lever}={position}" in self._levers

    def lost(self, plant: str) -> bool:
        return self._says(plant, "lost")

    def has_route_lever(self, route: Route) -> bool:
        return not self._plan.description.locations[route.signal.house].levers_at_office

    def is_ours(self, route: Route) -> bool:
        """Whether its levers are on the machine, or in the hands of a towerman who does as he is asked."""
        return not self.has_route_lever(route) or self.stands(towerman_lever(route.signal.house), "auto")

    def restored(self, route: Route) -> str:
        """The position of its lever that asks for nothing."""
        return "stop" if self.has_route_lever(route) else "normal"

    def is_asked(self, route: Route) -> bool:
        """Whether the levers are set for it."""
        levers = preparation(self._plan, route) | {route.lever: route.position}
        return all(self.stands(lever, position) for lever, position in levers.items())

    def is_lined(self, route: Route) -> bool:
        return all(self._says(route.signal.house, name, lie) for name, lie in route.switches.items())

    def is_held(self, route: Route) -> bool:
        """Whether the field has taken up its signal lever, and has not yet released."""
        return not self._says(route.signal.house, route.lever, "stop")

    def is_clear(self, route: Route) -> bool:
        side = "proceed" if self.has_route_lever(route) else route.position
        return self._says(route.signal.house, route.lever, side) and self.is_lined(route)

    def is_free(self, route: Route) -> bool:
        """Whether nothing stands on it, and each switch lies right or could be thrown."""
        plant = route.signal.house
        return all(self._says(plant, circuit.name) for circuit in route.sections) and all(
            self._says(plant, name, lie) or self._says(plant, name, "free") for name, lie in route.switches.items()
        )

    def is_toggled(self, route: Route) -> bool:
        """Whether its signal is being held at Stop for a hot box."""
        return self.stands(f"{route.signal.house}.hotbox", "on") and shows_hot_box(self._plan, route.signal)

    def runs_out(self, port: Port) -> bool:
        """Whether traffic lets trains leave a plant by a port."""
        if port.kind != "reversible" or not port.far:
            return True
        return self._says(port.plant, port.name, "out") and not self._says(port.far.plant, port.far.name, "out")

    def is_occupied(self, block: Block) -> bool:
        clear = [self._says(port.plant, port.name, "clear") for port in self._ends[block]]
        return not (any(clear) if block.ports[0].kind == "reversible" else all(clear))

    def _says(self, plant: str, name: str, state: str = "") -> bool:
        if not (terminal := self._terminals.get((plant, name, state))):
            short = self._plan.plants[plant].short(name)
            terminal = self._terminals[plant, name, state] = known(plant, f"{short}-{state}" if state else short)
        return self._indications[terminal]
