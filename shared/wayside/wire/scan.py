"""What a hotbox detector's head sees of a passing train."""

from pydantic import BaseModel, ConfigDict


class Scan(BaseModel):
    """Like a code telegram, it describes a train of pulses, one for each axle, and is not sent for each."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid", allow_inf_nan=False)

    began_ms: int
    """When the first axle passed. This tells one train from the next."""

    warm: tuple[tuple[int, float, float], ...]
    """Each axle so far that stood out: its place from 1, and the degrees above ambient at its north and south ends."""
