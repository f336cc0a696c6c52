"""Serving the panel by itself."""

from pathlib import Path
from typing import Annotated

import typer

from wayside.cli.arguments import Port
from wayside.cli.calling import the_line
from wayside.cli.output import tell


def panel(
    record: Annotated[
        Path | None, typer.Argument(metavar="RECORD", help="A run record to play, in place of the line that is up.")
    ] = None,
    port: Port = None,
) -> None:
    """Serve the panel until Ctrl-C. `wayside up` starts one itself."""
    import secrets

    from wayside.panel.address import listen, token_for, url
    from wayside.panel.server import serve, serve_line
    from wayside.panel.sources import Recorded
    from wayside.runtime.live.home import Home
    from wayside.runtime.playback import Playback

    if record:
        source, token = Recorded(Playback(record)), token_for(secrets.token_bytes())
        with listen(port) as listener:
            tell(f"the panel is at {url(listener.getsockname()[1], token)}")
            serve(source, listener, token)
        return
    with the_line() as client, listen(port, Home()) as listener:
        tell(f"the panel is at {url(listener.getsockname()[1], token_for(client.key))}")
        serve_line(client, listener)
