"""What a line looks like as containers. Compose files and the docker runtime are both made from this."""

import base64
import json
import re
import unicodedata
import zlib
from typing import Any, NamedTuple

SWITCHBOARD_PORT = 7400
PANEL_PORT = 7470
BUS_PORTS = (7401, 7402)
BUS_ALIAS = "bus-line"
"""The bus has this name on the line network alone, so a container that is off that network cannot reach it."""

LINE_NETWORK, RPC_NETWORK, HOST_NETWORK = "line", "telephone", "host"
"""The second carries calls to the switchboard. Compose files that users have kept know it by this name."""

USER = "10001:10001"
KEY_FOLDER = "/run/wayside"
KEY_FILE = f"{KEY_FOLDER}/key"
SECRET_FILE = "/run/secrets/wayside-key"
KEY_VOLUME = {"type": "tmpfs", "device": "tmpfs", "o": "size=64k,uid=10001,gid=10001,mode=0700"}
"""Memory that the containers share. It, and the key in it, go when the last of them stops."""

ALIVE_FILE = "/tmp/alive"
HEALTH_TEST = ["CMD-SHELL", f"find {ALIVE_FILE} -newermt '-10 seconds' | grep -q ."]
NO_RESOLVER = "127.0.0.1"
"""Given as the name server, so that asking for a stopped container fails at once and the question goes nowhere."""

LOCATION_LABEL, LINE_LABEL, HOME_LABEL, RUN_LABEL = (f"wayside.{key}" for key in ("location", "line", "home", "run"))
SWITCHBOARD, PANEL = "switchboard", "panel"


class Service(NamedTuple):
    name: str
    location: str
    networks: dict[str, list[str]]
    """Each with the names that the service has on it."""

    @property
    def command(self) -> list[str]:
        return ["python3", "-m", "wayside.runtime.containers.inside", self.location]


def docker_name(text: str) -> str:
    """The nearest that Docker and DNS will take."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return re.sub("[^a-z0-9]+", "-", letters)[:24].strip("-") or "x"


def services(locations: list[str]) -> list[Service]:
    found = [Service(SWITCHBOARD, SWITCHBOARD, {RPC_NETWORK: [SWITCHBOARD], HOST_NETWORK: []})]
    taken = {SWITCHBOARD, PANEL, BUS_ALIAS, "localhost"}
    for number, location in enumerate(locations):
        name = docker_name(location)
        while name in taken:
            name = f"{name}-{number}"
        taken.add(name)
        aliases = [BUS_ALIAS] if location == "bus" else []
        found.append(Service(name, location, {RPC_NETWORK: [], LINE_NETWORK: aliases}))
    return found


def health_interval_s(count: int) -> int:
    """Each check starts a process, so a long line checks less often."""
    return max(5, count // 2)


def pack_line(source: Any) -> str:
    """A description in letters that neither Compose nor a swarm will take for a variable or a template."""
    return base64.b64encode(zlib.compress(json.dumps(source).encode(), 9)).decode()


def unpack_line(text: str) -> Any:
    return json.loads(zlib.decompress(base64.b64decode(text)))
