"""The program: the one place where a failure becomes a message and an exit status."""

import gc
import io
import os
import sys

from wayside.parsing.errors import WaysideError


def main() -> None:
    # Most of what a command makes lasts as long as it does, so the collector would search it again and again in vain.
    gc.set_threshold(250_000, 20, 100)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        _run(sys.argv[1:])
        sys.stdout.flush()
    except WaysideError as error:
        print(error, file=sys.stderr)
        sys.exit(error.exit_status)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    finally:
        gc.freeze()


def _run(arguments: list[str]) -> None:
    """Scripts call `get` in loops, and typer would double its time. A plain one has nothing for typer to read."""
    addresses = [each for each in arguments[1:] if each != "--json"]
    if arguments[:1] == ["get"] and addresses and not any(each.startswith("-") for each in addresses):
        from wayside.cli.calling import print_readings

        print_readings(addresses, "--json" in arguments)
    else:
        from wayside.cli.tree import app

        app()
