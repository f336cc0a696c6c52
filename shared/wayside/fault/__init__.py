"""The faults that a line can be given. Each is one small class, which registers itself.

A fault of one kind of apparatus is in that apparatus's module. `wayside.catalog.faults` has them all.
"""

from wayside.fault import circuit, location, relay, telegram
from wayside.fault.fault import Fault, Spec

__all__ = ["Fault", "Spec", "circuit", "location", "relay", "telegram"]
