"""Serving a panel, until Ctrl-C or until its line has gone."""

import contextlib
import socket
import sys
from collections.abc import Callable

import uvicorn

from wayside.panel.address import token_for
from wayside.panel.app import make_app
from wayside.panel.responder import PanelResponder
from wayside.panel.sources import LineSource, Live
from wayside.parsing.errors import WaysideError
from wayside.runtime.discovery import connect
from wayside.runtime.live.client import Client
from wayside.runtime.live.home import Home


def serve(source: LineSource, listener: socket.socket, token: str, wanted: Callable[[], bool] = lambda: True) -> None:
    async def look_round() -> None:
        server.should_exit |= not wanted()

    app = make_app(PanelResponder(source), token, lambda: server.should_exit)
    config = uvicorn.Config(
        app,
        log_level="warning",
        lifespan="off",
        ws="none",
        timeout_graceful_shutdown=1,
        callback_notify=look_round,
        timeout_notify=0,
    )
    server: uvicorn.Server = uvicorn.Server(config)
    with contextlib.suppress(KeyboardInterrupt):
        server.run([listener])


def serve_line(client: Client, listener: socket.socket) -> None:
    serve(Live(client.ask), listener, token_for(client.key), client.alive)


if __name__ == "__main__":
    with contextlib.suppress(WaysideError):  # The line was taken down before its panel had started.
        serve_line(connect(Home()), socket.socket(fileno=int(sys.argv[1])))
