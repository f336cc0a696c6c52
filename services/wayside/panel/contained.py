"""The panel as a Compose service."""

import os
import signal
import socket
from contextlib import suppress
from pathlib import Path

from wayside.panel.address import token_for, url
from wayside.panel.server import serve
from wayside.panel.sources import Live
from wayside.parsing.errors import NoVerdictError
from wayside.runtime.containers import stack
from wayside.runtime.containers.inside import EVERY_INTERFACE, run_key
from wayside.runtime.live.client import Client


def _healthy() -> bool:
    Path(stack.ALIVE_FILE).touch()
    return True


def main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: os._exit(0))
    key, source = run_key(make=False), None
    client = Client(f"tcp://{stack.SWITCHBOARD}:{stack.SWITCHBOARD_PORT}", key, lambda: True)
    while not source:
        with suppress(NoVerdictError):
            source = Live(client.ask)
    listener = socket.create_server((EVERY_INTERFACE, stack.PANEL_PORT))
    print(f"the panel is at {url(os.environ['WAYSIDE_PANEL_PORT'], token_for(key))}")
    serve(source, listener, token_for(key), _healthy)


if __name__ == "__main__":
    main()
