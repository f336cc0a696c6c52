"""Every kind of apparatus. A class registers itself when it is imported, so a new module needs only its line here."""

# ruff: noqa: F401
import wayside.field.apparatus.code_line
import wayside.field.apparatus.contactor
import wayside.field.apparatus.controls
import wayside.field.apparatus.detector_head
import wayside.field.apparatus.fence
import wayside.field.apparatus.indicators
import wayside.field.apparatus.inductor
import wayside.field.apparatus.line_wires
import wayside.field.apparatus.mast
import wayside.field.apparatus.points
import wayside.field.apparatus.power
import wayside.field.apparatus.track_circuit
import wayside.field.apparatus.tube
from wayside.field.kind import REGISTERED
from wayside.parsing.ordering import in_order

APPARATUS_KINDS = in_order(
    REGISTERED,
    (
        *("circuit", "signal", "head", "switch", "lever", "button", "supply", "contactor", "fence", "code"),
        *("bell", "cable", "lamp", "line"),
    ),
)
"""The field is built and started in this order, on which the events of a seeded run depend.

A new kind follows these, unlisted, and so finds all of them already built.
"""
