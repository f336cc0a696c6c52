"""The faults that a line can be given. Each is one small class, which registers itself."""

from wayside.fault import circuit, location, relay, telegram
from wayside.fault.fault import KINDS, Fault, Spec, read_fault

__all__ = ["KINDS", "Fault", "Spec", "circuit", "location", "read_fault", "relay", "telegram"]
