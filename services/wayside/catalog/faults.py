"""Every kind of fault."""

import wayside.field.kinds
import wayside.locations.kinds  # noqa: F401 - these two bring the faults that are declared beside what they befall.
from wayside.fault.fault import REGISTERED, Fault, Spec
from wayside.parsing.errors import BadInputError, unknown
from wayside.parsing.form import fill
from wayside.parsing.ordering import in_order

KINDS = in_order(
    REGISTERED,
    (
        *("lamp-out", "relay-open", "relay-stuck", "power-loss", "switch-obstructed", "switch-open", "wire-break"),
        *("shunt", "broken-rail", "coder-stuck", "coder-drift", "wet-ballast", "foreign-current", "joint-breakdown"),
        *("shunt-loss", "kill", "pause", "line-break", "rock-slide", "telephone-out"),
        *("partition", "loss", "delay", "duplicate", "reorder", "corrupt", "replay", "forge"),
    ),
)
"""Seeded soaks draw from these, so the released kinds keep their order. A new kind follows them, unlisted."""


def read_fault(spec: Spec) -> Fault:
    given = dict(spec)
    kind = given.pop("kind", "")
    if kind not in KINDS:
        raise BadInputError(unknown("kind of fault", kind, KINDS))
    return fill(KINDS[kind], given)
