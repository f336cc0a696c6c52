"""Where a panel listens, and the token that lets a page act. This is all that `wayside up` needs to import."""

import contextlib
import hmac
import socket
import subprocess
import sys

from wayside.parsing.errors import BadInputError
from wayside.runtime.containers.stack import PANEL_PORT
from wayside.runtime.live.home import Home


def token_for(key: bytes) -> str:
    """It lasts as long as the run, so a page keeps working when the panel is restarted."""
    return hmac.new(key, b"panel", "sha256").hexdigest()[:32]


def url(port: int | str, token: str) -> str:
    """The token follows the `#`, which a browser never sends or logs."""
    return f"http://127.0.0.1:{port}/#token={token}"


def listen(port: int | None, home: Home | None = None) -> socket.socket:
    """With no port given: the one that this home's panel last had, or the usual one, or else any."""
    ports = [PANEL_PORT, 0] if port is None else [port]
    if home and port is None:
        with contextlib.suppress(OSError, ValueError):
            ports.insert(0, int((home.folder / "panel-port").read_text()))
    for each in ports:
        try:
            listener = socket.create_server(("127.0.0.1", each))
        except (OSError, OverflowError):
            continue
        if home:
            with contextlib.suppress(OSError):
                (home.folder / "panel-port").write_text(str(listener.getsockname()[1]))
        return listener
    raise BadInputError(f"the panel cannot listen on port {port}; give another --port")


def launch(listener: socket.socket, home: Home) -> int:
    """Start the panel of the line that is up, and return its process's id. It ends when the line does."""
    with home.log.open("a") as log:
        command = [sys.executable, "-P", "-m", "wayside.panel.server", str(listener.fileno())]
        return subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            pass_fds=[listener.fileno()],
            start_new_session=True,
        ).pid
