"""An example of a new kind of location: a watchman's shanty, with a key and a lamp of its own."""

from typing import cast

from wayside.line.circuits.wiring import Wiring
from wayside.line.format.equipment import Typical
from wayside.line.format.traits import Traits
from wayside.line.plan import House
from wayside.location.kind import LocationKind, register
from wayside.location.relay_location import RelayLocation
from wayside.parsing.form import Form, Name
from wayside.parsing.problems import Problems


class StreetKey(Form):
    street: Name = "crossing"


def _wire(house: House, wiring: Wiring, problems: Problems) -> None:
    street = cast(StreetKey, wiring.plan.description.locations[house.name]).street
    lamp = Typical.model_validate({"wires": {f"lamp/{street}": "1"}})
    wiring.install(("locations", house.name), lamp, house, {})


register(
    LocationKind(
        name="crossing-watch",
        traits=Traits(vital=False),
        location_keys=StreetKey,
        wire=_wire,
        run=lambda house, _: RelayLocation(house),
    )
)
