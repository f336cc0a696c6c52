"""Control machines: which levers, buttons and lamps stand together, for an office or a tower."""

import math
from fnmatch import fnmatch
from typing import Any

from wayside.catalog.addresses import directory
from wayside.drawing.schematic import Schematic, TrackMark
from wayside.line.plant import Plant
from wayside.panel.geometry import described

_PARTS = ("lever", "button", "lamp", "bell", "readout")
_KEY = "lever/*.key"


def machines(schematic: Schematic) -> list[dict[str, Any]]:
    """One for each house that has any parts. An office's has a section for each plant, and one for what is left.

    Houses that have nothing but a key for the crews, as headblocks do, share the last.
    """
    plan = schematic.plan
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
    keys = [_section(schematic, house, parts.pop(house)) for house in keyed]
    found = []
    for house in sorted(parts, key=lambda name: (name not in offices, -len(parts[name]))):
        left, sections = parts[house], []
        for name in (each.location for each in plan.control_points.values() if each.office == house):
            own = [each for each in left if f"{each.partition('/')[2]}.".startswith((f"{name}.", f"{name}-"))]
            if name in plan.plants:
                left = [each for each in left if each not in own]
                sections.append(_section(schematic, name, own))
        sections += [_section(schematic, house, left)] if left else []
        title = plan.houses[house].title or house
        found.append({"name": house, "title": title, "office": house in offices, "sections": sections})
    if keys:
        found.append({"name": "keys", "title": "Keys along the line", "office": False, "sections": keys})
    return found


def _family(address: str) -> str:
    return address.partition("/")[2].partition(".")[0]


def _section(schematic: Schematic, house: str, addresses: list[str]) -> dict[str, Any]:
    plan = schematic.plan
    names = {kind: [each[len(kind) + 1 :] for each in addresses if each.startswith(f"{kind}/")] for kind in _PARTS}
    places = _lamp_places(schematic, plan.plants[house]) if house in plan.plants else {}
    lamps = [name for name in names["lamp"] if name not in places]
    levers: dict[str, list[str]] = {}
    for lever in names["lever"]:
        own = [f"{lever}-{each}" for each in (*plan.levers[lever], "stop", "locked", "proceed")]
        levers[lever] = [name for name in lamps if name in own]
        lamps = [name for name in lamps if name not in levers[lever]]
    shown = [each.at[0] for each in schematic.signals.values() if each.signal.house == house]
    for circuit in plan.plants[house].sections if house in plan.plants else ():
        for each in circuit.segments:
            shown += [x for x, _ in schematic.rails[each.track].between(each.low_ft, each.high_ft)]
    return {
        "name": house,
        "span": [min(shown) - 80, max(shown) + 80] if shown else None,
        "board": [
            {"lamp": name, **described(*mark), "nudge": nudge, "arrow": arrow}
            for name, (mark, nudge, arrow) in places.items()
            if name in names["lamp"]
        ],
        "levers": [{"name": name, "positions": plan.levers[name], "lamps": levers[name]} for name in names["lever"]],
        "lamps": lamps,
        **{f"{kind}s": names[kind] for kind in ("button", "bell", "readout")},
    }


def _lamp_places(schematic: Schematic, plant: Plant) -> dict[str, tuple[TrackMark, float, bool]]:
    """Where lamps go on the model board: a mark, a nudge in pixels along the track, and whether it is an arrow."""
    places: dict[str, tuple[TrackMark, float, bool]] = {}
    for circuit in plant.sections:
        own = [each for each in circuit.segments if each.track == circuit.segments[0].track]
        line = schematic.rails[own[0].track]
        longest = max(own, key=lambda each: math.dist(line.at(each.low_ft), line.at(each.high_ft)))
        middle = line.at((longest.low_ft + longest.high_ft) / 2)
        places[f"{plant.name}.{plant.short(circuit.name)}"] = (TrackMark(middle, 0), 0, False)
    for port in plant.ports:
        way = port.outward
        line, line_ft = schematic.rails[way.segment.track], way.line_ft(0)
        mark = TrackMark(line.at(line_ft), line.angle(line_ft, way.sense))
        places[f"{plant.name}.exit-{way.segment.track}-{way.direction}"] = (mark, 18, True)
        places[port.block.name] = (mark, 61, False)
        if port.home:
            places[f"{plant.name}.{plant.short(port.home.name)}-approach"] = (mark, 40, False)
    return places
