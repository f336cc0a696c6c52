"""The faults that an exercise may plant, and where on the line they lie."""

from collections.abc import Collection, Iterable

from wayside.fault import KINDS, Spec, read_fault
from wayside.line.plan import Plan
from wayside.line.track.network import FEED_END, RELAY_END
from wayside.parsing.errors import BadInputError

PLANTED = (
    *("relay-open", "lamp-out", "power-loss", "wire-break", "switch-obstructed", "switch-open"),
    *("broken-rail", "shunt", "wet-ballast", "coder-stuck", "coder-drift", "foreign-current", "joint-breakdown"),
    *("rock-slide", "line-break"),
)
"""Faults of processes and telegrams are left out: a maintainer has no instrument for them."""


def houses_of(plan: Plan, address: str) -> list[str]:
    """The houses that something stands at, or is wired to."""
    kind, _, name = address.partition("/")
    if kind == "signal":
        return [plan.track.signals[name].house]
    if kind in ("relay", "location"):
        return [house for house in plan.houses if f"{name}.".startswith(f"{house}.")]
    if kind == "switch" and plan.track.switches[name].house:
        return [plan.track.switches[name].house]
    wires = [plan.track.circuit(name).wire(end) for end in (RELAY_END, FEED_END)] if kind == "circuit" else [address]
    houses = [house for wire in wires for house in (*plan.heard_by.get(wire, ()), plan.fed_by.get(wire))]
    return list(dict.fromkeys(house for house in houses if house in plan.houses and house))


def suspects(plan: Plan, targets: Iterable[str], addresses: Collection[str]) -> list[Spec]:
    """Each fault that those targets admit, in their order. A circuit counts once, under its own name."""
    aliases = {f"circuit/{name}" for name in plan.track.aliases}
    found = []
    for target in (each for each in targets if each not in aliases):
        for kind in (kind for kind in PLANTED if target.startswith(f"{KINDS[kind].targets}/")):
            spec = {"kind": kind, "target": target}
            try:
                read_fault(spec).check(plan, [target] if target in addresses else [])
            except BadInputError:
                continue
            found.append(spec)
    return found
