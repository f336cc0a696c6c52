"""A signal house: the relays at an automatic signal or a cut section."""

from wayside.line.format.traits import Traits
from wayside.location.kind import LocationKind, register
from wayside.location.relay_location import RelayLocation


class SignalHouse(RelayLocation):
    """It has nothing but its circuits. Every decision that it makes is an equation in its plan."""


register(LocationKind(name="signal-house", traits=Traits(works_track=True), run=lambda house, _: SignalHouse(house)))
