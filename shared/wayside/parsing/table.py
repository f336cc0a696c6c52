"""A table as spreadsheets export it. The header is found by its headings, and with it the separator."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from wayside.parsing.errors import BadInputError
from wayside.parsing.text import read_text

MAX_ROWS = 2000
MAX_TITLE_ROWS = 50

_SEPARATORS = ",;\t|"
_END = "\0"
"""Put after the text, which holds none. It turns up within a cell if a quotation mark has swallowed the last rows."""


class SheetRow(NamedTuple):
    line: int
    cells: dict[str, str]
    spilled: bool
    """Whether it has more cells than the header, as when a number with a comma is not quoted."""


class SheetTable(NamedTuple):
    header_line: int
    columns: list[str]
    unread: list[str]
    """The headings that mean nothing to the reader."""

    rows: list[SheetRow]
    separator: str


def plain_words(text: str) -> str:
    """Lower-case words with no accents or punctuation, for matching what was typed against a keyword."""
    bare = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W_]+", bare.casefold().replace(".", "")))


def read_table(path: Path, headings: Mapping[str, str], example: str) -> SheetTable:
    """`headings` gives the column meant by each heading, in plain words with no spaces."""
    text = read_text(path)

    def column(heading: str) -> str:
        return headings.get(plain_words(heading[:100]).replace(" ", ""), "")

    candidates = [
        (len({column(cell) for cell in cells[:200]} - {""}), line, cells, separator)
        for separator in _SEPARATORS
        for line, cells in islice(_records(text, separator, path), MAX_TITLE_ROWS + 1)
    ]
    known, header_line, header, separator = max(candidates, key=lambda each: each[0], default=(0, 1, [], ""))
    if known < 2:
        raise BadInputError(f"{path}:1: no header was found; put one above the rows, such as {example}")
    columns = [column(cell) for cell in header]
    for name in dict.fromkeys(columns):
        if name and columns.count(name) > 1:
            first, second, *_ = (cell for cell, each in zip(header, columns, strict=True) if each == name)
            raise BadInputError(f"{path}:{header_line}: {first!r} and {second!r} both give the {name}; rename one")
    rows: list[SheetRow] = []
    for line, cells in _records(text, separator, path):
        if cells[-1].endswith(_END):
            raise BadInputError(f"{path}:{line}: a quotation mark in this row is never closed; close it or remove it")
        if line > header_line and cells != header:  # A printed table repeats its header on each page.
            if len(rows) == MAX_ROWS:
                raise BadInputError(f"{path}:{line}: a table may have {MAX_ROWS:,} rows at most")
            named = {name: cell for name, cell in zip(columns, cells, strict=False) if name and cell}
            rows.append(SheetRow(line, named, any(cells[len(header) :])))
    unread = [cell for cell, name in zip(header, columns, strict=True) if cell and not name]
    return SheetTable(header_line, [*filter(None, columns)], unread, rows, separator)


def _records(text: str, separator: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with the line on which it starts."""
    reader, line = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if any(cell.strip() for cell in cells):
                yield line, [_typed(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise BadInputError(f"{path}:{line}: this cell runs on too long; is a quotation mark never closed?") from None


def _typed(cell: str) -> str:
    """Less stray spaces, and the `'010` or `="010"` by which a spreadsheet is made to leave text alone."""
    cell = " ".join(cell.split())
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")
