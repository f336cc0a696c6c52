"""What a line can be made of."""

from wayside.catalog.pins import PinPlanning
from wayside.field.kinds import APPARATUS_KINDS
from wayside.line.planning.catalog import Catalog
from wayside.locations.kinds import LOCATION_KINDS

CATALOG = Catalog(LOCATION_KINDS, [*APPARATUS_KINDS.values(), PinPlanning])
