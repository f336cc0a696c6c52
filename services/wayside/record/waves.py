"""A record as a value change dump (IEEE 1364), with a scope for each kind of address and for each address."""

from typing import TextIO

from wayside.record.reader import Record
from wayside.record.value_dump import ValueDump, VariableKind


def write_vcd(record: Record, file: TextIO) -> None:
    opening = record.opening()
    types: dict[tuple[str, str], set[type]] = {}
    for readings in (opening.items(), (change[1:] for change in record.changes())):
        for address, reading in readings:
            for name, value in reading.items():
                if value is not None:
                    types.setdefault((address, name), set()).add(type(value))
    dump = ValueDump(file, record.opened_ms)
    for (address, name), seen in types.items():
        kind: VariableKind = "wire" if seen == {bool} else "real" if seen <= {int, float} else "string"
        dump.declare((address, name), address.split("/", 1), name, kind, opening.get(address, {}).get(name))
    for at_ms, address, reading in record.changes():
        for name, value in reading.items():
            if (address, name) in dump:
                dump.change((address, name), at_ms, value)
    dump.close(record.ended_ms)
