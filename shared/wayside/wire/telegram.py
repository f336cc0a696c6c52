"""What one location tells another: the waveform on each of the wires between them."""

from functools import cache, lru_cache
from typing import Any, Literal

import msgpack
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from wayside.wire.envelope import to_bytes
from wayside.wire.scan import Scan
from wayside.wire.sheet import Sheet
from wayside.wire.time_code import TimeCode


class Waveform(BaseModel):
    """A code telegram. It describes energy on a wire or in the rails, and is sent on change, not on each pulse."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    rate: float = Field(default=0, ge=0)
    """Pulses a minute, or 0 for steady energy."""

    duty: float = Field(default=1, gt=0, le=1)
    polarity: Literal[1, -1] = 1
    level: float = 1
    """Amperes during a pulse, or 1 on a wire whose current does not matter."""

    floor: float = 0
    """Amperes between pulses, in the sense of `polarity`: foreign current, or a leak from the next circuit."""

    def __str__(self) -> str:
        return (f"{self.rate:g} code" if self.rate else "steady energy") + (", reversed" if self.polarity < 0 else "")


Telegram = Waveform | TimeCode | Scan | Sheet

Wires = dict[str, Telegram]
"""Every live wire of one link. A wire that is not named carries no energy."""

Changes = dict[str, Telegram | None]
"""The wires of one link that have changed. None is no energy."""


@lru_cache(maxsize=16384)
def waveform(rate: float = 0, duty: float = 1, polarity: int = 1, level: float = 1, floor: float = 0) -> Waveform:
    """A line uses the same few waveforms over and over, so each is checked and built once."""
    return Waveform(rate=rate, duty=duty, polarity=1 if polarity > 0 else -1, level=level, floor=floor)


STEADY = waveform()


def pack(wires: Wires) -> bytes:
    """Waveforms, which are nearly all that travels, go as bare numbers."""
    plain = {
        wire: (each.rate, each.duty, each.polarity, each.level, each.floor)
        if isinstance(each, Waveform)
        else each.model_dump()
        for wire, each in wires.items()
    }
    return to_bytes(plain)


def unpack(body: Any) -> Wires:
    """Raises ValueError if this is not what `pack` makes."""
    try:
        return {
            wire: _telegrams().validate_python(each) if isinstance(each, dict) else _unpack_one(*each)
            for wire, each in msgpack.unpackb(body).items()
        }
    except (AttributeError, TypeError, ValueError, msgpack.UnpackException) as error:
        raise ValueError("not a telegram") from error


@cache
def _telegrams() -> TypeAdapter[Telegram]:
    return TypeAdapter(TimeCode | Scan | Sheet)


def _unpack_one(rate: float, duty: float, polarity: int, level: float, floor: float) -> Waveform:
    """No number has a default here, or a wire with none would be read as steady energy."""
    if polarity not in (1, -1):
        raise ValueError("no polarity")
    return waveform(rate, duty, polarity, level, floor)
