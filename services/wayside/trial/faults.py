"""Every fault that a line admits."""

from collections.abc import Iterator

from wayside.catalog.addresses import directory
from wayside.catalog.faults import KINDS, read_fault
from wayside.fault import Spec
from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError


def label(fault: Spec) -> str:
    settings = (f"{name}={value}" for name, value in fault.items() if name not in ("kind", "target"))
    return " ".join((fault["kind"], fault["target"], *settings))


def repair_of(fault: Spec) -> dict[str, Spec]:
    """The step that repairs it."""
    return {"repair": {"kind": fault["kind"], "target": fault["target"]}}


def faults_of(plan: Plan, address: str) -> Iterator[Spec]:
    """One of each kind that an address can take."""
    for kind in (each.kind for each in KINDS.values() if address.startswith(f"{each.targets}/")):
        fault = {"kind": kind, "target": address}
        try:
            read_fault(fault).check(plan, [address])
        except BadInputError:
            continue
        yield fault


def single_faults(plan: Plan) -> Iterator[Spec]:
    """Each with its default parameters. A signal's lamps fail one head at a time, as well as all together."""
    aliases = {f"circuit/{name}" for name in plan.track.aliases}
    for address in (each for each in directory(plan) if each not in aliases):
        yield from faults_of(plan, address)
        kind, _, name = address.partition("/")
        if kind == "signal" and (heads := len(plan.track.signals[name].rest)) > 1:
            yield from ({"kind": "lamp-out", "target": address, "head": str(head)} for head in range(1, heads + 1))
