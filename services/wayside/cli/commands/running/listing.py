"""Listing the lines that come with Wayside."""

from wayside.cli.output import print_table
from wayside.lines import bundled_lines


def lines() -> None:
    """List the bundled lines."""
    from wayside.parsing.document import read_document

    print_table((name, read_document(path).tree["title"]) for name, path in bundled_lines().items())
