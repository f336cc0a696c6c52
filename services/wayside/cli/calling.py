"""How a command reaches the line that is up."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from wayside.cli.output import fields, print_json, print_table
from wayside.request.looking import GetReadings
from wayside.request.request import Answer, Request
from wayside.request.responder import Responder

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


class _LineThatIsUp(Responder):
    def pass_on(self, request: Request[Answer]) -> Answer:
        with the_line() as line:
            return line.ask(request)


ask = _LineThatIsUp().ask
"""Make one request, on a connection of its own."""


def print_readings(patterns: list[str], json: bool) -> None:
    readings = ask(GetReadings(patterns))
    if json:
        print_json(readings)
    else:
        print_table((name, fields(reading)) for name, reading in readings.items())
