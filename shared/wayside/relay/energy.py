"""What a contact or a wire can carry: nothing, steady energy, or pulses."""

from functools import lru_cache
from typing import NamedTuple


class Pulses(NamedTuple):
    """Code: energy switched on `rate` times a minute, for the fraction `duty` of each period."""

    rate: float
    duty: float = 0.5
    off_beat: bool = False
    """Whether these pulses fall in the off periods of the code that they were made from."""

    @property
    def on_ms(self) -> float:
        return 60_000 / self.rate * self.duty

    @property
    def off_ms(self) -> float:
        return 60_000 / self.rate * (1 - self.duty)


Energy = bool | Pulses


@lru_cache(maxsize=4096)
def interned(energy: Energy) -> Energy:
    """One object for equal energies, so that `is` nearly always settles a comparison."""
    return energy


@lru_cache(maxsize=4096)
def pulses(rate: float, duty: float) -> Energy:
    return interned(Pulses(rate, duty))


def back(front: Energy) -> Energy:
    """What a relay's back contact does, given its front contact."""
    if isinstance(front, Pulses):
        return Pulses(front.rate, round(1 - front.duty, 6), not front.off_beat)
    return not front


def show(energy: Energy) -> str:
    if isinstance(energy, Pulses):
        return f"{energy.rate:g} code"
    return "steady energy" if energy else "no energy"
