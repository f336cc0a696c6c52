"""What a drill expects of one field of one address."""

import json
import math
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from wayside.catalog.addresses import FIELDS
from wayside.line.plan import Plan
from wayside.line.planning.apparatus import FieldType
from wayside.location.location import Reading
from wayside.parsing.errors import unknown

_NOTHING = (None, "null", "~", "none")


class Range(NamedTuple):
    least: float = -math.inf
    most: float = math.inf

    def __str__(self) -> str:
        limits = (("at least", self.least), ("at most", self.most))
        return " and ".join(f"{words} {limit:g}" for words, limit in limits if math.isfinite(limit))


class Expectation(NamedTuple):
    address: str
    field: str
    value: Any
    where: str

    def met_by(self, reading: Reading) -> bool:
        seen = reading.get(self.field)
        if isinstance(self.value, Range):
            return isinstance(seen, int | float) and self.value.least <= seen <= self.value.most
        if isinstance(self.value, list) and isinstance(seen, list):
            return self.value == [str(each) for each in seen]
        return bool(seen == self.value)


def show(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(str, value))}]"
    if isinstance(value, float):
        return f"{value:g}"
    return str(value) if isinstance(value, str | Range) else json.dumps(value)


def read_value(plan: Plan, address: str, field: str, given: Any) -> Any:
    """Make sense of what was typed for a field. Raises ValueError."""
    kind, _, name = address.partition("/")
    if field not in FIELDS[kind]:
        raise ValueError(unknown(f"field of a {kind}", field, FIELDS[kind]))
    holds: FieldType = plan.levers[name] if kind == "lever" else FIELDS[kind][field]
    if field in ("passed", "cleared") and given not in _NOTHING:
        return _word(field, "signal", given, list(plan.track.signals), str)
    if holds is float or (field == "code" and str(given).casefold() != "steady"):
        return _number(field, given)
    if holds is bool:
        return _checked(bool, given, f"{field} is true or false")
    if holds is list:
        words = [each.casefold() for each in _checked(list[str], given, f"{field} is a list, such as [yellow, red]")]
        if field == "heads":
            colours = {colour for each in plan.track.signals.values() for picture in each.aspects for colour in picture}
            return [_word(field, "colour", each, sorted(colours), str) for each in words]
        return words
    if isinstance(holds, type) or (field == "reported" and given in _NOTHING):
        return None if given in _NOTHING else _checked(str, given, f"{field} is a single value")
    return _word(field, field, given, list(holds), lambda text: text.casefold().replace(" ", "-"))


def _checked(kind: Any, given: Any, message: str) -> Any:
    try:
        return TypeAdapter(kind).validate_python(given)
    except ValidationError:
        raise ValueError(message) from None


def _word(field: str, what: str, given: Any, known: list[str], tidy: Any) -> str:
    word: str = tidy(_checked(str, given, f"{field} is a single value"))
    if word not in known:
        raise ValueError(unknown(what, given, known))
    return word


def _number(field: str, given: Any) -> float | Range:
    message = f"{field} is a number, or a range such as {{min: 1, max: 15}}"
    if not isinstance(given, dict):
        return float(_checked(float, given, message))
    limits = {key.casefold(): _checked(float, value, message) for key, value in given.items()}
    span = Range(limits.pop("min", -math.inf), limits.pop("max", math.inf))
    if limits or not str(span) or span.least > span.most:
        raise ValueError(message)
    return span
