"""Making a line from a table."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from wayside.cli.output import tell
from wayside.parsing.errors import BadInputError


def import_table(
    table: Annotated[
        Path, typer.Argument(metavar="CSV", help="A CSV file: name, milepost or feet, track, direction and kind.")
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="A new file for the line; else it is printed.")
    ] = None,
    name: Annotated[str | None, typer.Option(metavar="NAME", help="The line's name; else that of the table.")] = None,
    rising: Annotated[
        str | None, typer.Option(metavar="DIRECTION", help="The way in which distances rise; else east or north.")
    ] = None,
) -> None:
    """Make a line of coded block from a table of signals."""
    from wayside.importer.drafting import draft_line

    draft = draft_line(table, name, rising)
    if output is None:
        sys.stdout.buffer.write(draft.text.encode())
    else:
        try:
            with output.open("x", encoding="utf-8") as file:
                file.write(draft.text)
        except FileExistsError:
            raise BadInputError(f"{output} already exists; remove it, or give -o another name") from None
        except OSError as error:
            raise BadInputError(f"{output}: {error.strerror}") from None
        tell(f"wrote {output}")
    for note in draft.notes:
        tell(f"note: {note}")
