"""How a command reaches the line that is up."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from wayside.cli.output import fields, print_json, print_table

if TYPE_CHECKING:
    from wayside.runtime.live.client import Client


@contextmanager
def the_line() -> Iterator["Client"]:
    from wayside.runtime.discovery import connect
    from wayside.runtime.live.home import Home

    client = connect(Home())
    try:
        yield client
    finally:
        client.close()


def ask(verb: str, **arguments: Any) -> Any:
    with the_line() as line:
        return line.ask(verb, **arguments)


def print_readings(patterns: list[str], json: bool) -> None:
    readings = ask("get", patterns=patterns)
    if json:
        print_json(readings)
    else:
        print_table((name, fields(reading)) for name, reading in readings.items())
