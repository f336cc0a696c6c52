"""The faults that an exercise may plant, and where on the line they lie."""

from collections.abc import Collection, Iterable

from wayside.catalog.faults import KINDS, read_fault
from wayside.fault import Spec
from wayside.field.kinds import APPARATUS_KINDS
from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError
from wayside.parsing.ordering import in_order

PLANTED = tuple(
    in_order(
        {name: kind for name, kind in KINDS.items() if kind.traceable and not kind.wrong_side},
        (
            *("relay-open", "lamp-out", "power-loss", "wire-break", "switch-obstructed", "switch-open", "broken-rail"),
            *("shunt", "wet-ballast", "coder-stuck", "coder-drift", "foreign-current", "joint-breakdown"),
            *("rock-slide", "line-break"),
        ),
    )
)
"""A seed names an exercise by drawing from these, so the released kinds keep their order. A new kind follows them."""


def houses_of(plan: Plan, address: str) -> list[str]:
    """The houses that something stands at, or is wired to."""
    kind, _, name = address.partition("/")
    if kind in APPARATUS_KINDS:
        return APPARATUS_KINDS[kind].houses(plan, name)
    if kind in ("relay", "location"):
        return [house for house in plan.houses if f"{name}.".startswith(f"{house}.")]
    return []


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
