"""Control machines: which levers, buttons and lamps stand together, for an office or a tower."""

from fnmatch import fnmatch
from typing import Any

from wayside.catalog.addresses import directory
from wayside.line.plan import Plan
from wayside.line.plant import Plant
from wayside.panel.geometry import Geometry

_PARTS = ("lever", "button", "lamp", "bell", "readout")
_KEY = "lever/*.key"


def machines(plan: Plan, geometry: Geometry) -> list[dict[str, Any]]:
    """One for each house that has any parts. An office's has a section for each plant, and one for what is left.

    Houses that have nothing but a key for the crews, as headblocks do, share the last.
    """
    offices = plan.offices
    houses = {wire.partition("=")[0]: names[0] for wire, names in plan.heard_by.items() if names} | plan.fed_by
    parts: dict[str, list[str]] = {}
    addresses = [each for each in directory(plan) if each.partition("/")[0] in _PARTS]
    # A part that is wired to no house, such as a lever in a power line, stands with those that are named like it.
    kin = {_family(each): houses[each] for each in addresses if each in houses}
    for address in addresses:
        house = houses.get(address) or kin.get(_family(address)) or [*offices, *plan.houses][0]
        parts.setdefault(house, []).append(address)
    keyed = [house for house, own in parts.items() if all(fnmatch(each, _KEY) for each in own)]
    keys = [_section(plan, geometry, house, parts.pop(house)) for house in keyed]
    found = []
    for house in sorted(parts, key=lambda name: (name not in offices, -len(parts[name]))):
        left, sections = parts[house], []
        for name in (each.location for each in plan.control_points.values() if each.office == house):
            own = [each for each in left if f"{each.partition('/')[2]}.".startswith((f"{name}.", f"{name}-"))]
            if name in plan.plants:
                left = [each for each in left if each not in own]
                sections.append(_section(plan, geometry, name, own))
        sections += [_section(plan, geometry, house, left)] if left else []
        title = plan.houses[house].title or house
        found.append({"name": house, "title": title, "office": house in offices, "sections": sections})
    if keys:
        found.append({"name": "keys", "title": "Keys along the line", "office": False, "sections": keys})
    return found


def _family(address: str) -> str:
    return address.partition("/")[2].partition(".")[0]


def _section(plan: Plan, geometry: Geometry, house: str, addresses: list[str]) -> dict[str, Any]:
    names = {kind: [each[len(kind) + 1 :] for each in addresses if each.startswith(f"{kind}/")] for kind in _PARTS}
    places = _lamp_places(plan, plan.plants[house]) if house in plan.plants else {}
    lamps = [name for name in names["lamp"] if name not in places]
    levers: dict[str, list[str]] = {}
    for lever in names["lever"]:
        own = [f"{lever}-{each}" for each in (*plan.levers[lever], "stop", "locked", "proceed")]
        levers[lever] = [name for name in lamps if name in own]
        lamps = [name for name in lamps if name not in levers[lever]]
    shown = [geometry.x(each.line_ft) for each in plan.track.signals.values() if each.house == house]
    for circuit in plan.plants[house].sections if house in plan.plants else ():
        shown += [geometry.x(ft) for each in circuit.segments for ft in (each.low_ft, each.high_ft)]
    return {
        "name": house,
        "span": [min(shown) - 90, max(shown) + 90] if shown else None,
        "board": [
            {"lamp": name, "track": track, "x": geometry.x(line_ft) + nudge, "arrow": arrow}
            for name, (track, line_ft, nudge, arrow) in places.items()
            if name in names["lamp"]
        ],
        "levers": [{"name": name, "positions": plan.levers[name], "lamps": levers[name]} for name in names["lever"]],
        "lamps": lamps,
        **{f"{kind}s": names[kind] for kind in ("button", "bell", "readout")},
    }


def _lamp_places(plan: Plan, plant: Plant) -> dict[str, tuple[str, float, float, int]]:
    """Where lamps go on the model board: a track, a distance, a nudge along the board, and the way an arrow points."""
    places: dict[str, tuple[str, float, float, int]] = {}
    for circuit in plant.sections:
        longest = max(circuit.segments, key=lambda each: (each.track == circuit.segments[0].track, each.rising.length))
        name = f"{plant.name}.{plant.short(circuit.name)}"
        places[name] = (longest.track, (longest.low_ft + longest.high_ft) / 2, 0, 0)
    for port in plant.ports:
        track, at, sense = port.outward.segment.track, port.outward.line_ft(0), port.outward.sense
        places[f"{plant.name}.exit-{track}-{plan.description.directions[sense < 0]}"] = (track, at, 22 * sense, sense)
        places[port.block.name] = (track, at, 76 * sense, 0)
        if port.home:
            places[f"{plant.name}.{plant.short(port.home.name)}-approach"] = (track, at, 50 * sense, 0)
    return places
