"""Results go to standard output and messages to standard error. Users' text is never read as markup."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from wayside.parsing.errors import BadInputError


def print_json(value: Any) -> None:
    json.dump(value, sys.stdout, indent=2)
    print()


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def plain(text: object) -> str:
    """Text with nothing in it that a terminal would obey."""
    return "".join(each if each.isprintable() else " " for each in str(text))


def print_table(rows: Iterable[Sequence[object]], heading: Sequence[str] = ()) -> None:
    table = [[plain(cell) for cell in row] for row in (*([heading] if heading else []), *rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def fields(reading: Mapping[str, Any]) -> str:
    """A reading on one line. Fields that hold nothing are left out."""
    shown = {name: value for name, value in reading.items() if value not in (None, [])}
    if not shown.get("following"):
        shown.pop("following", None)
    return "  ".join(f"{name}={_value(value)}" for name, value in shown.items())


def _value(value: Any) -> str:
    if isinstance(value, list):
        return "/".join(each["at"] if isinstance(each, dict) else str(each) for each in value)  # A train's stops.
    if isinstance(value, float):
        return f"{value:.10g}"
    return value if isinstance(value, str) else json.dumps(value)


def check_output(path: Path | None) -> None:
    """Refuse a file that cannot be written now, and not after the work that was to fill it."""
    try:
        if path and path.is_dir():
            raise BadInputError(f"{path} is a folder; give the name of a file")
        if path and not path.parent.is_dir():
            raise BadInputError(f"{path}: there is no folder {path.parent}")
    except OSError as error:
        raise BadInputError(f"{path}: {error.strerror}") from None


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise BadInputError(f"{path}: {error.strerror}") from None
