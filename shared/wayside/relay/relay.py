"""The kinds of relay, their timing, and how each answers the energy on its coil."""

from typing import NamedTuple

from wayside.relay.energy import Energy, Pulses
from wayside.relay.equation import Equation

KINDS: dict[str, tuple[int, int]] = {
    # kind: pick-up and release, in milliseconds
    "neutral": (100, 100),
    "slow-pickup": (2500, 100),
    "slow-release": (30, 1500),
    "time-element": (180_000, 100),
    "magnetic-stick": (100, 100),
    "code-following": (20, 20),
    "polar-stick": (20, 20),
    "decoder": (1200, 1600),
    "coder": (100, 100),
    "impulse": (20, 20),
}

PASS_BAND = 0.10
"""How far from its rate a tuned decoder still answers."""

UNTUNED_BAND = (50.0, 400.0)
"""The rates that a decoding transformer passes: slower code lets its relay fall between pulses."""

IMPULSE_MS = 80.0
"""How long an impulse relay stays up after each pulse that drives it."""


class Action(NamedTuple):
    """How a relay behaves, whatever it is called and however it is wired."""

    kind: str
    pickup_ms: int
    release_ms: int
    rate: float | None = None
    """The code that a coder makes, or that a decoder is tuned to."""

    def answer(self, coil: Energy) -> Energy:
        """What the front contacts will do once this energy has been on the coil for long enough."""
        if self.kind == "coder":
            return Pulses(self.rate) if coil is True and self.rate else False
        if not isinstance(coil, Pulses):
            return coil and self.kind not in ("decoder", "impulse")
        if self.kind == "decoder":
            low, high = self.band
            return low <= coil.rate <= high
        if self.kind == "impulse":
            return Pulses(coil.rate, round(min(IMPULSE_MS, coil.off_ms / 2) * coil.rate / 60_000, 6), not coil.off_beat)
        if coil.on_ms < self.pickup_ms:
            return False
        if coil.off_ms < self.release_ms:
            return True
        # Each pulse begins late by the pick-up time, and ends late by the release time.
        duty = round(coil.duty + (self.release_ms - self.pickup_ms) * coil.rate / 60_000, 6)
        return coil._replace(duty=duty) if 0 < duty < 1 else duty >= 1

    @property
    def follows_code(self) -> bool:
        return self.kind in ("code-following", "polar-stick")

    @property
    def band(self) -> tuple[float, float]:
        if self.rate is None:
            return UNTUNED_BAND
        return round(self.rate * (1 - PASS_BAND), 6), round(self.rate * (1 + PASS_BAND), 6)


class Relay(NamedTuple):
    name: str
    action: Action
    coil: Equation
    knockdown: Equation | None = None
    """A magnetic stick relay's second coil. The relay stays where it was last driven, and down if both are live."""

    about: str = ""
