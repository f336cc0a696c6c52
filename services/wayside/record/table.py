"""A record as CSV: a row for each field that changes, and for each command."""

import csv
from collections.abc import Iterator
from heapq import merge
from typing import Any, TextIO

from wayside.parsing.spreadsheet import cell
from wayside.record.reader import Record

_Row = tuple[int, str, str, str, Any]


def write_csv(record: Record, file: TextIO) -> None:
    commands: list[_Row] = [(at_ms, "command", "", verb, given) for at_ms, verb, given in record.commands()]
    opening: list[_Row] = [
        (record.opened_ms, "opening", address, name, value)
        for address, reading in record.opening().items()
        for name, value in reading.items()
    ]
    writer = csv.writer(file)
    writer.writerow(("time_s", "event", "address", "field", "value"))
    for at_ms, *cells in merge(opening, commands, _changes(record), key=lambda row: row[0]):
        writer.writerow((f"{at_ms / 1000:.3f}", *map(cell, cells)))


def _changes(record: Record) -> Iterator[_Row]:
    state = record.opening()
    for at_ms, address, reading in record.changes():
        before, state[address] = state.get(address, {}), reading
        for name, value in reading.items():
            if name not in before or before[name] != value:
                yield at_ms, "change", address, name, value
