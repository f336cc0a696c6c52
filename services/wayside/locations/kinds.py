"""Every kind of location. A module registers its kind when it is imported, so a new one needs only its line here."""
# ruff: noqa: F401

import wayside.locations.carrier_monitor
import wayside.locations.ctc_office.kind
import wayside.locations.hotbox
import wayside.locations.interlocking
import wayside.locations.signal_house
from wayside.location.kind import REGISTERED
from wayside.parsing.ordering import in_order

LOCATION_KINDS = in_order(REGISTERED, ("signal-house", "interlocking", "ctc-office", "hotbox"))
"""In the order in which the schema offers them."""
