"""Cells that a spreadsheet will leave as they are."""

import json
from typing import Any


def cell(value: Any) -> str:
    """Text that a spreadsheet could take for a formula, a number or a date gets an apostrophe before it."""
    if not isinstance(value, str):
        return "" if value is None else json.dumps(value, ensure_ascii=False)
    return f"'{value}" if value and not value[0].isalpha() else value
