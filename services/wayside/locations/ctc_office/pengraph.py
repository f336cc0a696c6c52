"""The pengraph: the office's record of signals cleared, track occupied and the direction of traffic."""

from collections import deque
from collections.abc import Mapping

from wayside.line.interlocking.machine import known, traffic_positions
from wayside.line.plan import Plan
from wayside.relay.energy import Energy
from wayside.request.answers import PenRecord

_LONGEST = 20_000


class Pengraph:
    """A pen for each signal lever stands at `signal`, `normal` or `occupied`, and one for each traffic lever."""

    def __init__(self, plan: Plan, office: str) -> None:
        self._pens: dict[str, list[tuple[str, str, bool]]] = {}
        """For each pen, its positions in order of precedence, each with an indication and the value that selects it."""

        for name, plant in plan.plants.items():
            if (point := plan.control_points.get(name)) is None or point.office != office:
                continue
            for route in plant.routes:
                lever = plant.short(route.lever)
                sides = [
                    each for each in (f"{lever}-{route.position}", f"{lever}-proceed") if each in point.indications
                ]
                pen = self._pens.setdefault(route.lever, [("lost", known(name, "lost"), True)])
                pen.insert(1, ("occupied", known(name, plant.short(route.sections[0].name)), False))
                pen.append(("signal", known(name, sides[0]), True))
            for port in (port for port in plant.ports if port.kind == "reversible"):
                direction = traffic_positions(port.block)[port.block.ports.index(port)]
                outward = known(name, f"{plant.short(port.name)}-out")
                self._pens.setdefault(port.block.name, []).append((direction, outward, True))
        self._moved_by: dict[str, dict[str, None]] = {}
        for name, pen in self._pens.items():
            for _, terminal, _ in pen:
                self._moved_by.setdefault(terminal, {})[name] = None
        self._positions = dict.fromkeys(self._pens, "normal")
        self._record: deque[tuple[int, str, str]] = deque(maxlen=_LONGEST)

    def draw(self, now: int, changed: list[str], indications: Mapping[str, Energy]) -> None:
        for name in dict.fromkeys(pen for terminal in changed for pen in self._moved_by.get(terminal, ())):
            position = next((to for to, terminal, on in self._pens[name] if indications[terminal] == on), "normal")
            if position != self._positions[name]:
                self._positions[name] = position
                self._record.append((now, name, position))

    def read(self) -> PenRecord:
        return {
            "pens": dict(self._positions),
            "record": [{"at_s": now / 1000, "pen": pen, "position": position} for now, pen, position in self._record],
        }
