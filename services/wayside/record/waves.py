"""A record as a value change dump (IEEE 1364), with a scope for each kind of address and for each address."""

import re
from typing import Any, TextIO

from vcd.writer import VCDWriter

from wayside.record.reader import Record


def write_vcd(record: Record, file: TextIO) -> None:
    opening = record.opening()
    types: dict[tuple[str, str], set[type]] = {}
    for readings in (opening.items(), (change[1:] for change in record.changes())):
        for address, reading in readings:
            for name, value in reading.items():
                if value is not None:
                    types.setdefault((address, name), set()).add(type(value))
    writer = VCDWriter(file, timescale="1 ms", date="", init_timestamp=record.opened_ms)
    variables = {}
    for (address, name), seen in types.items():
        kind = "wire" if seen == {bool} else "real" if seen <= {int, float} else "string"
        scope = [_word(part) for part in address.split("/", 1)]
        first = _value(kind, opening.get(address, {}).get(name))
        variable = writer.register_var(scope, name, kind, size=1 if kind == "wire" else None, init=first)
        variables[address, name] = kind, variable
    for at_ms, address, reading in record.changes():
        for name, value in reading.items():
            if (address, name) in variables:
                kind, variable = variables[address, name]
                writer.change(variable, at_ms, _value(kind, value))
    writer.close(record.ended_ms)


def _value(kind: str, value: Any) -> Any:
    if kind == "wire":
        return "x" if value is None else value
    if kind == "real":
        return float("nan") if value is None else value
    text = "/".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)
    return _ascii(text.replace(" ", "_")) or "-"


def _ascii(text: str) -> str:
    return re.sub(r"[^!-~]", lambda match: f"%{ord(match[0]):02X}", text)


def _word(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII) else f"\\{_ascii(name)}"
