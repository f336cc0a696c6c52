"""The docker runtime: one container for each location, started through the Docker API."""

import os
import secrets
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any

from docker.models.containers import Container

from wayside.line.plan import Plan
from wayside.runtime.containers import engine as docker_engine
from wayside.runtime.containers import stack
from wayside.runtime.containers.client import DockerClient
from wayside.runtime.live.child import ChildProcess
from wayside.runtime.live.home import Home
from wayside.runtime.live.line import LiveLine
from wayside.runtime.locations import kinds
from wayside.runtime.runtime import Settings

_SECOND_NS = 1_000_000_000


class DockerLine(LiveLine):
    def __init__(self, plan: Plan, settings: Settings, home: Home | None = None) -> None:
        """With a home, other commands can find the line."""
        self._engine = docker_engine.connect()
        self._plan, self._settings = plan, settings
        self._run = f"wayside-{stack.docker_name(plan.name)}-{secrets.token_hex(3)}"
        self._labels = {stack.RUN_LABEL: self._run, stack.LINE_LABEL: plan.name}
        self._services = stack.services(list(kinds(plan)))
        with ExitStack() as always, ExitStack() as on_failure, docker_engine.doing("start the line"):
            if home:
                always.callback(os.close, home.claim())
                home.forget()
            self._image = docker_engine.build_image(self._engine)
            child = ChildProcess("wayside.runtime.containers.sweeper", f"{stack.RUN_LABEL}={self._run}")
            on_failure.callback(child.close)
            switchboard = self._launch({stack.HOME_LABEL: str(home.folder)} if home else {})
            super().__init__(DockerClient(switchboard), child, settings.speed)
            on_failure.callback(self._client.close)
            self._settle(start_s=3.0 * len(self._services))
            on_failure.pop_all()

    def _launch(self, labels: dict[str, str]) -> Container:
        engine, settings = self._engine, self._settings
        for name in (stack.LINE_NETWORK, stack.RPC_NETWORK, stack.HOST_NETWORK):
            engine.networks.create(f"{self._run}_{name}", internal=name != stack.HOST_NETWORK, labels=self._labels)
        engine.volumes.create(f"{self._run}_key", driver_opts=stack.KEY_VOLUME, labels=self._labels)
        switchboard = self._start(
            self._services[0],
            labels,
            ports={f"{stack.SWITCHBOARD_PORT}/tcp": ("127.0.0.1", None)},
            environment={
                "WAYSIDE_LINE": f"packed:{stack.pack_line(self._plan.source)}",
                "WAYSIDE_SPEED": str(settings.speed),
                "WAYSIDE_SEED": str(settings.seed),
                "WAYSIDE_TIMETABLE": str(settings.timetable),
            },
        )
        pool = ThreadPoolExecutor(docker_engine.WORKERS)
        try:
            list(pool.map(lambda service: self._start(service, {}), self._services[1:]))
        finally:
            pool.shutdown(cancel_futures=True)
        return switchboard

    def _start(self, service: stack.Service, labels: dict[str, str], **options: Any) -> Container:
        """The API takes one network when a container is made, and the others before it starts."""
        (rpc_network, _), (other, aliases) = ((f"{self._run}_{name}", each) for name, each in service.networks.items())
        first = {other: self._engine.api.create_endpoint_config(aliases=aliases)}
        access = "rw" if service.location == stack.SWITCHBOARD else "ro"
        interval = stack.health_interval_s(len(self._services)) * _SECOND_NS
        container = self._engine.containers.create(
            self._image,
            service.command,
            name=f"{self._run}-{service.name}",
            labels=self._labels | labels | {stack.LOCATION_LABEL: service.location},
            network=other,
            networking_config=first,
            user=stack.USER,
            read_only=True,
            cap_drop=["ALL"],
            security_opt=["no-new-privileges"],
            dns=[stack.NO_RESOLVER],
            tmpfs={"/tmp": ""},
            volumes=[f"{self._run}_key:{stack.KEY_FOLDER}:{access}"],
            healthcheck={"test": stack.HEALTH_TEST, "interval": interval, "start_period": 300 * _SECOND_NS},
            **options,
        )
        self._engine.networks.get(rpc_network).connect(container, aliases=service.networks[stack.RPC_NETWORK])
        container.start()
        return container
