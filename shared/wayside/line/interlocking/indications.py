"""What a plant's relays can tell whoever works it, and the lamps that show those things in a tower."""

from typing import NamedTuple

from wayside.line.interlocking.circuits import PlantWiring, multiple, series
from wayside.line.plant import Plant, Port


class TowerLamp(NamedTuple):
    name: str
    colour: str
    lit_when: bool = True
    """The value of the indication that lights it."""


def indication_circuits(plant: Plant, wiring: PlantWiring, at_office: bool) -> dict[str, str]:
    """The contacts behind each indication of track, switches and signals."""
    short = plant.short
    circuits = {short(each.name): f"{short(each.name)}PR" for each in plant.sections}
    for name in (short(switch.name) for switch in plant.switches):
        circuits |= {f"{name}-normal": f"{name}NWPR", f"{name}-reverse": f"{name}RWPR", f"{name}-free": f"{name}LR"}
    circuits |= {f"{short(port.name)}-clear": _block_is_clear(port, wiring) for port in plant.ports}
    for lever in dict.fromkeys(route.lever for route in plant.routes):
        routes = [route for route in plant.routes if route.lever == lever]
        for side in dict.fromkeys(route.position if at_office else "proceed" for route in routes):
            own = (route for route in routes if route.position == side or not at_office)
            circuits[f"{short(lever)}-{side}"] = multiple(f"{short(route.signal.name)}GPR" for route in own)
        circuits[f"{short(lever)}-stop"] = series(f"{route.name}.ASR" for route in routes)
    return circuits


def _block_is_clear(port: Port, wiring: PlantWiring) -> str:
    if port.kind == "reversible":
        return f"{port.prefix}BKR + {port.prefix}FR * {wiring.block_is_clear(port)}"
    return wiring.block_is_clear(port) if port.kind == "leaving" else f"~({wiring.approached(port)})"


def tower_lamps(plant: Plant) -> dict[str, TowerLamp]:
    """By indication. Names and colours are those of an office's machine."""
    short, lamps = plant.short, dict[str, TowerLamp]()
    for name in (short(each.name) for each in plant.sections):
        lamps[name] = TowerLamp(f"{plant.name}.{name}", "white", lit_when=False)
    for port in plant.ports:
        name = f"{plant.name}.{short(port.name)}-{'approach' if port.home else 'beyond'}"
        lamps[f"{short(port.name)}-clear"] = TowerLamp(name, "white", lit_when=False)
    for name in (switch.name for switch in plant.switches):
        lamps |= {f"{short(name)}-{lie}": TowerLamp(f"{name}-{lie}", "white") for lie in ("normal", "reverse")}
        lamps[f"{short(name)}-free"] = TowerLamp(f"{name}-locked", "red", lit_when=False)
    for lever in (route.lever for route in plant.routes):
        lamps[f"{short(lever)}-proceed"] = TowerLamp(f"{lever}-proceed", "amber")
        lamps[f"{short(lever)}-stop"] = TowerLamp(f"{lever}-stop", "red")
    return lamps
