"""Quantities as people write them. Inside, units are feet, pounds and seconds, but times are whole milliseconds."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Annotated

from pydantic import BeforeValidator, Field

from wayside.parsing.errors import listing

MILE_FT = 5280.0
MPH = MILE_FT / 3600
METRE_FT = 1 / 0.3048
TON_LB = 2000.0
KILONEWTON_LB = 224.808943
GRAVITY = 32.174049
"""In feet a second each second."""

HOUR_MS = 3_600_000
DAY_MS = 24 * HOUR_MS
NEVER = 1 << 62
"""A time later than any other: the deadline of something that has nothing to do."""

MAX_LENGTH_FT = 5000 * MILE_FT

_THOUSANDS = r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?"
_NUMBER = rf"{_THOUSANDS}|[+-]?\d+(?:\.\d*|,\d+)?|[+-]?\.\d+"
_QUANTITY = re.compile(rf"({_NUMBER})\s*([^\d\s.,+-]\D*?2?)?")
_LARGEST = 1e12
_SELDOM_THOUSANDS = ("mi", "mi.", "mile", "miles", "km", "mph", "km/h", "m/s", "mph/s", "m/s2", "m/s²", "a", "v", "h")


def _spellings(table: Mapping[str, float]) -> dict[str, float]:
    return {word: factor for words, factor in table.items() for word in words.split()}


_LENGTHS = _spellings(
    {
        "ft ft. feet foot ' \u2019 \u2032": 1,
        "mi mi. mile miles": MILE_FT,
        "m metre metres meter meters": 1 / 0.3048,
        "km": 1000 / 0.3048,
    }
)
_DURATIONS = _spellings(
    {
        "ms": 1,
        "s sec second seconds": 1000,
        "m min minute minutes": 60_000,
        "h hr hour hours": HOUR_MS,
        "d day days": DAY_MS,
    }
)


def _number(text: str) -> float:
    """A comma that cannot mark thousands is a decimal comma."""
    return float(text.replace(",", "" if re.fullmatch(_THOUSANDS, text) else "."))


def _measure(text: str, units: Mapping[str, float], what: str, examples: tuple[str, ...]) -> float:
    match = _QUANTITY.fullmatch(text.strip())
    if not match or (unit := (match[2] or "").casefold()) not in units:
        if match and not match[2] and _number(match[1]) == 0:
            return 0.0
        raise ValueError(f"{text!r} is not {what}; write it like {listing(examples, 'or')}")
    if unit in _SELDOM_THOUSANDS and re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", match[1]):
        either = f"{match[1].replace(',', '')} or {match[1].replace(',', '.')}"
        raise ValueError(f"the comma in {text!r} could mark thousands or a decimal; write {either}")
    if units is _LENGTHS and units[unit] == 1 and re.fullmatch(r"[+-]?[1-9]\d{0,2},(\d\d|\d{4,})", match[1]):
        # Feet are not measured so finely; this is a slip in the thousands.
        raise ValueError(f"{text!r} is not {what}; write it like {listing(examples, 'or')}")
    value = _number(match[1]) * units[unit]
    if units is _LENGTHS and abs(value) > MAX_LENGTH_FT:
        raise ValueError(f"{text!r} is too large; a length may be {MAX_LENGTH_FT / MILE_FT:,.0f} miles at most")
    if not math.isfinite(value) or abs(value) > _LARGEST:
        raise ValueError(f"{text!r} is too large")
    return value


def _quantity(units: Mapping[str, float], what: str, *examples: str) -> Callable[[object], float]:
    return lambda text: _measure(str(text), units, what, examples)


feet = _quantity(_LENGTHS, "a length", "4,648 ft", "1.2 mi", "1417 m")
speed = _quantity({"mph": MPH, "km/h": 1 / 0.3048 / 3.6, "m/s": 1 / 0.3048}, "a speed", "65 mph")
_acceleration = _quantity({"mph/s": MPH, "m/s2": 1 / 0.3048, "m/s²": 1 / 0.3048}, "a rate", "1.2 mph/s", "0.45 m/s²")
_pounds = _quantity(
    _spellings({"lb lbs": 1, "tons ton": TON_LB, "t tonnes": 2204.62262}), "a weight", "4,500 tons", "4000 t"
)
_force = _quantity({"lb": 1, "lbs": 1, "lbf": 1, "kn": KILONEWTON_LB}, "a force", "120,000 lb", "530 kN")
_power = _quantity({"hp": 550, "kw": KILONEWTON_LB * METRE_FT}, "a power", "3,000 hp", "2200 kW")
_percent = _quantity({"": 1, "%": 1}, "a percentage", "1.5")
_degrees = _quantity({"": 1, "°": 1, "deg": 1, "degrees": 1}, "a number of degrees", "6")
_amps = _quantity({"a": 1, "amps": 1, "ma": 0.001}, "a current", "1.25 A")
_volts = _quantity({"v": 1, "volts": 1, "": 1}, "a voltage", "2 V")
_ohms = _quantity({"ohm": 1, "ohms": 1, "ω": 1, "": 1}, "a resistance", "0.3 ohms")
_charge = _quantity({"ah": 1}, "a capacity", "1,000 Ah")
_hertz = _quantity({"hz": 1, "cycles": 1}, "a frequency", "5,000 Hz")


def duration_ms(text: object) -> int:
    """Read `15s`, `2.5 min` or `1h 30m`."""
    parts = re.split(r"(?<=[a-zA-Z])\s*(?=\d)", str(text))
    amounts = [_measure(part, _DURATIONS, "a duration", ("15s", "10m", "1h 30m")) for part in parts]
    if min(amounts) < 0:
        raise ValueError(f"{text!r} is negative")
    return round(sum(amounts))


def time_of_day_ms(text: object) -> int:
    """Read `6:30`, `18:30:15` or `6:30 pm`."""
    match = re.fullmatch(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?\s*(?:([ap])\.?m\.?)?", str(text).strip().casefold())
    if not match or int(match[1]) > (12 if match[4] else 23):
        raise ValueError(f"{text!r} is not a time of day; write it like 6:30, 18:30 or 6:30 pm")
    hour = int(match[1]) % 12 + (12 if match[4] == "p" else 0) if match[4] else int(match[1])
    return ((hour * 60 + int(match[2])) * 60 + int(match[3] or 0)) * 1000


def show_clock(ms: float) -> str:
    """Write a time as `1:02:03`."""
    minutes, seconds = divmod(int(ms // 1000), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def show_duration(ms: float) -> str:
    """Write a duration as it would be typed: `1.5s`, `10m`, `1h 30m`."""
    minutes, seconds = divmod(round(ms / 1000, 2), 60)
    parts = (("h", minutes // 60), ("m", minutes % 60), ("s", round(seconds, 2)))
    return " ".join(f"{amount:g}{unit}" for unit, amount in parts if amount) or "0s"


Feet = Annotated[float, BeforeValidator(feet), Field(ge=0)]
Speed = Annotated[float, BeforeValidator(speed), Field(ge=0)]
Moving = Annotated[Speed, Field(gt=0)]
Length = Annotated[Feet, Field(gt=0)]
Acceleration = Annotated[float, BeforeValidator(_acceleration), Field(gt=0)]
Weight = Annotated[float, BeforeValidator(_pounds), Field(ge=0)]
Force = Annotated[float, BeforeValidator(_force), Field(gt=0)]
Power = Annotated[float, BeforeValidator(_power), Field(gt=0)]
Percent = Annotated[float, BeforeValidator(_percent)]
Degrees = Annotated[float, BeforeValidator(_degrees)]
Duration = Annotated[int, BeforeValidator(duration_ms)]
TimeOfDay = Annotated[int, BeforeValidator(time_of_day_ms)]
Amps = Annotated[float, BeforeValidator(_amps), Field(gt=0)]
Volts = Annotated[float, BeforeValidator(_volts)]
Ohms = Annotated[float, BeforeValidator(_ohms), Field(ge=0.0001)]
AmpHours = Annotated[float, BeforeValidator(_charge), Field(gt=0)]
Hertz = Annotated[float, BeforeValidator(_hertz), Field(gt=0)]
