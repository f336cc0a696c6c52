"""How a command reaches the line that is up."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wayside.runtime.client import Client


@contextmanager
def the_line() -> Iterator["Client"]:
    from wayside.runtime.home import Home
    from wayside.runtime.reach import connect

    client = connect(Home())
    try:
        yield client
    finally:
        client.close()


def ask(verb: str, **arguments: Any) -> Any:
    with the_line() as line:
        return line.ask(verb, **arguments)
