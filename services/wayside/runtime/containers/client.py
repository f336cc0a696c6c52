"""Calling a line that runs in containers. Kills, pauses and partitions are done to the containers from out here."""

from docker.errors import NotFound
from docker.models.containers import Container

from wayside.parsing.errors import NoVerdictError
from wayside.request.answers import StatusReport
from wayside.request.looking import GetStatus, ListFaults
from wayside.request.working import AddFault, RepairFault
from wayside.runtime.containers import engine as docker_engine
from wayside.runtime.containers import stack
from wayside.runtime.live.client import Client

_READ_KEY = f"for _ in $(seq 300); do [ -f {stack.KEY_FILE} ] && exec cat {stack.KEY_FILE}; sleep 0.1; done; exit 1"


class DockerClient(Client):
    def __init__(self, switchboard: Container) -> None:
        self._engine, self._switchboard = docker_engine.connect(), switchboard
        self._group = docker_engine.group_of(switchboard)
        with docker_engine.doing("reach the switchboard"):
            status, key = switchboard.exec_run(["sh", "-c", _READ_KEY])
            if status or not isinstance(key, bytes) or not self._running():
                raise NoVerdictError(f"the switchboard did not start: {switchboard.logs(tail=5).decode().strip()}")
        port = switchboard.attrs["NetworkSettings"]["Ports"][f"{stack.SWITCHBOARD_PORT}/tcp"][0]["HostPort"]
        super().__init__(f"tcp://127.0.0.1:{port}", bytes.fromhex(key.decode()), self._running)

    @AddFault.handler
    def _add_fault(self, request: AddFault) -> None:
        """The switchboard hears of an outage before it begins, so that it never blames the machine."""
        self._send(request, has_engine=True)
        self._strike(request.fault)

    @RepairFault.handler
    def _repair(self, request: RepairFault) -> None:
        """For the same reason, it hears of the end of an outage only afterward."""
        self._restore(request.kind, request.target)
        self._send(request)

    @GetStatus.handler
    def _status(self, request: GetStatus) -> StatusReport:
        status, containers = self._send(request), self._members()
        for location in status["locations"]:
            container = containers.get(location["name"])
            location["pid"] = (container and container.attrs["State"]["Pid"]) or None
            location["container"] = container and container.name
        return status

    def _running(self) -> bool:
        try:
            self._switchboard.reload()
        except NotFound:
            return False
        return self._switchboard.status == "running"

    def _members(self, *labels: str) -> dict[str, Container]:
        with docker_engine.doing("list the line's containers"):
            return docker_engine.members(self._engine, self._group, *labels)

    def _container(self, target: str) -> Container | None:
        kind, _, name = target.partition("/")
        return self._members(f"{stack.LOCATION_LABEL}={name}").get(name) if kind == "location" else None

    def _strike(self, fault: dict[str, str]) -> None:
        if container := self._container(fault["target"]):
            with docker_engine.doing(f"{fault['kind']} {container.name}"):
                if fault["kind"] == "kill" and container.status in ("running", "paused"):
                    container.kill()
                elif fault["kind"] == "pause" and container.status == "running":
                    container.pause()
                elif fault["kind"] == "partition":
                    whole = fault.get("direction", "both").casefold() == "both" and "peer" not in fault
                    self._plug(container, not whole)

    def _restore(self, kind: str, target: str) -> None:
        if container := self._container(target):
            with docker_engine.doing(f"repair {container.name}"):
                if kind == "kill" and container.status in ("exited", "created"):
                    container.start()
                    if {"kind": "pause", "target": target} in self.ask(ListFaults()):
                        container.pause()
                elif kind == "pause" and container.status == "paused":
                    container.unpause()
                elif kind == "partition":
                    self._plug(container, True)

    def _plug(self, container: Container, connected: bool) -> None:
        networks = self._engine.networks.list(filters={"label": self._group})
        (network,) = (each for each in networks if str(each.name).endswith(f"_{stack.LINE_NETWORK}"))
        if connected == (network.name in container.attrs["NetworkSettings"]["Networks"]):
            return
        if connected:
            is_bus = container.labels[stack.LOCATION_LABEL] == "bus"
            network.connect(container, aliases=[stack.BUS_ALIAS] if is_bus else None)
        else:
            network.disconnect(container)
