"""Preparing to run a line in containers."""

import os
from pathlib import Path
from typing import Annotated

import typer

from wayside.cli.arguments import Line
from wayside.cli.output import check_output, tell, write_file
from wayside.lines import bundled_lines
from wayside.parsing.errors import BadInputError


def compose(
    line: Line,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
    ] = None,
    swarm: Annotated[bool, typer.Option("--swarm", help="Write a stack for `docker stack deploy`.")] = False,
    checkout: Annotated[
        Path | None,
        typer.Option(
            metavar="FOLDER", help="Build the image from this checkout, not from a copy of the installed package."
        ),
    ] = None,
) -> None:
    """Write a Compose file with one container for each location, and what is needed to build their image."""
    from wayside.line.load import load_line
    from wayside.runtime.containers.compose import compose_file, swarm_stack
    from wayside.runtime.containers.image import dockerfile, write_context
    from wayside.runtime.live.home import Home

    plan, bundled = load_line(line), line in bundled_lines()
    check_output(output)
    context = checkout or (output.parent / "wayside-image" if output else Home().folder / "image")
    if checkout:
        write_file(checkout / "compose" / "Dockerfile", dockerfile("shared/ services/").encode())
    else:
        try:
            write_context(context)
        except OSError as error:
            raise BadInputError(f"{error.filename}: {error.strerror}") from None
        tell(f"the image's build context is in {context}")
    path = os.path.relpath(context, output.parent) if output else str(context.absolute())
    recipe = "compose/Dockerfile" if checkout else "Dockerfile"
    text = swarm_stack(plan, bundled) if swarm else compose_file(plan, bundled, path, recipe)
    if output:
        write_file(output, text.encode())
    else:
        print(text, end="")


def base(
    tag: Annotated[str, typer.Option(metavar="NAME", help="The name to give the image.")] = "wayside-base",
    suite: Annotated[str, typer.Option(metavar="NAME", help="The Debian release.")] = "bookworm",
    mirror: Annotated[
        str | None, typer.Option(metavar="URL", help="A Debian mirror, if not debootstrap's own.")
    ] = None,
) -> None:
    """Make a base image with no registry, from debootstrap and from wheels that pip gathers here. Needs root."""
    from wayside.runtime.containers.base import make_base

    make_base(tag, suite, mirror, tell)
    tell(f"made {tag}; for Compose, set WAYSIDE_BASE={tag}")
