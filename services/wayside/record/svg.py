"""What every SVG file that Wayside writes has in common: a white sheet, and users' text made harmless."""

from collections.abc import Iterable
from html import escape
from unicodedata import east_asian_width

FIXED_PITCH = "'DejaVu Sans Mono', Menlo, Consolas, monospace"
_PITCH = 0.61
"""The width of a fixed-pitch letter, as a share of the font's size."""


def safe(words: str) -> str:
    """Escaped, and in ASCII, so that the file is sound whatever encoding standard output has."""
    printable = "".join(each if each.isprintable() else " " for each in words)
    return escape(printable).encode("ascii", "xmlcharrefreplace").decode()


def text(x: float, y: float, words: str, more: str = "") -> str:
    return f'<text x="{round(x, 1)}" y="{round(y, 1)}" {more}>{safe(words)}</text>'


def text_width(words: str, size: float = 12) -> float:
    """The room that words take in a fixed-pitch font."""
    return sum(2 if east_asian_width(each) in "WF" else 1 for each in words) * size * _PITCH


def stroke(path: str, width: float = 1.3) -> str:
    return f'<path d="{path}" fill="none" stroke="#000" stroke-width="{width}"/>'


def sheet(width: float, height: float, parts: Iterable[str], font: str = "sans-serif") -> str:
    width, height = round(width), round(height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="{font}" '
        f'font-size="12">\n<rect width="{width}" height="{height}" fill="#fff"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )
