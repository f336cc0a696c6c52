"""A user's file as text, however it was saved."""

import codecs
import re
import unicodedata
from pathlib import Path

from wayside.parsing.errors import BadInputError

MAX_BYTES = 4_000_000

# The little-endian mark of UTF-32 begins with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OFFICE_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ACCENTS = "áàâäçéèêëíîïñóôöúûüÁÀÄÇÉÈÊÍÎÑÓÔÖÚÜß"
_PUNCTUATION = "\u2018\u2019\u201c\u201d\u2013\u2014\u2026\u00a0°²½§©"
_NOT_WESTERN = re.compile(f"[^\\x00-\\x7f{_ACCENTS}{_PUNCTUATION}]|[{_ACCENTS}]{{3}}")
"""Other code pages, read as Windows-1252, give odd signs or whole words of accented letters."""


def read_text(path: Path) -> str:
    """Lines end in `\\n`, and a letter with its accent is one character, as it is when typed."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BadInputError(f"{path}: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise BadInputError(f"{path}:1: the file is larger than {MAX_BYTES:,} bytes")
    if data.startswith(_OFFICE_FILES):
        raise BadInputError(f"{path}:1: this is a workbook or an archive; save it as text, or a table as CSV")
    text = _decode(data, path)
    if "\0" in text:
        raise BadInputError(f"{path}:1: this is not text, or is UTF-16 with no byte-order mark; save it as UTF-8")
    text = re.sub(r"\r\r?\n|\r", "\n", text.removesuffix("\x1a"))
    return unicodedata.normalize("NFC", re.sub("[\ufeff\u200b]", "", text))


def _decode(data: bytes, path: Path) -> str:
    """By the byte-order mark; with none, as UTF-8, or as Windows-1252 if that gives Western words."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    try:
        return data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    text = data.decode("cp1252", errors="replace")
    if marked or _NOT_WESTERN.search(text):
        raise BadInputError(f"{path}:{line}: this is not UTF-8 text, and its code page is unclear; save it as UTF-8")
    return text
