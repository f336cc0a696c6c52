"""A signal house: the relays at an automatic signal or a cut section."""

from wayside.location.relay_location import RelayLocation


class SignalHouse(RelayLocation):
    """It has nothing but its circuits. Every decision that it makes is an equation in its plan."""
