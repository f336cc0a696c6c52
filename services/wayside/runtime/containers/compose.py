"""Compose files and swarm stacks."""

from typing import Any

import yaml

from wayside.line.plan import Plan
from wayside.runtime.containers import stack
from wayside.runtime.containers.image import OFFICIAL_BASE
from wayside.runtime.locations import kinds

_IMAGE = "${WAYSIDE_IMAGE:-wayside:local}"


def compose_file(plan: Plan, bundled: bool, context: str, dockerfile: str) -> str:
    """`context` and `dockerfile` are paths as Compose will read them."""
    common = {
        "pull_policy": "never",
        "security_opt": ["no-new-privileges"],
        "tmpfs": ["/tmp"],
        "volumes": [f"key:{stack.KEY_FOLDER}:ro"],
    }
    document = _document(plan, bundled, common)
    switchboard = document["services"][stack.SWITCHBOARD]
    switchboard["labels"][stack.HOME_LABEL] = "${WAYSIDE_HOME:-}"
    switchboard |= {
        "build": {
            "context": context.replace("$", "$$"),
            "dockerfile": dockerfile,
            "args": {"BASE": f"${{WAYSIDE_BASE:-{OFFICIAL_BASE}}}"},
        },
        "pull_policy": "build",
        "ports": [f"127.0.0.1::{stack.SWITCHBOARD_PORT}"],
        "volumes": [f"key:{stack.KEY_FOLDER}"],
    }
    port = f"${{WAYSIDE_PANEL_PORT:-{stack.PANEL_PORT}}}"
    document["services"][stack.PANEL] = {
        _Merge(): document["x-location"],
        "command": ["python3", "-m", "wayside.panel.contained"],
        "labels": {stack.LOCATION_LABEL: stack.PANEL, stack.LINE_LABEL: plan.name},
        "networks": {stack.RPC_NETWORK: {}, stack.HOST_NETWORK: {}},
        "ports": [f"127.0.0.1:{port}:{stack.PANEL_PORT}"],
        "environment": {"WAYSIDE_PANEL_PORT": port},
    }
    for service in document["services"].values():
        if service is not switchboard:
            service["depends_on"] = [stack.SWITCHBOARD]
    document["networks"][stack.HOST_NETWORK] = {}
    document["volumes"] = {"key": {"driver_opts": stack.KEY_VOLUME}}
    return _dump(document, f"wayside compose {plan.name}")


def swarm_stack(plan: Plan, bundled: bool) -> str:
    """A swarm cannot publish a port on loopback alone, so this publishes none."""
    common = {
        "secrets": [{"source": "key", "target": "wayside-key", "uid": "10001", "gid": "10001", "mode": 0o400}],
        "volumes": [{"type": "tmpfs", "target": "/tmp"}],
    }
    document: dict[str, Any] = {"version": "3.8", **_document(plan, bundled, common)}
    del document["services"][stack.SWITCHBOARD]["networks"][stack.HOST_NETWORK]
    document["x-location"]["deploy"] = {"endpoint_mode": "dnsrr", "restart_policy": {"delay": "2s"}}
    document["secrets"] = {"key": {"external": True, "name": "${WAYSIDE_SECRET:-wayside-key}"}}
    return _dump(document, f"wayside compose {plan.name} --swarm")


class _Merge(str):
    """YAML's merge key, `<<`."""


class _Dumper(yaml.SafeDumper):
    def generate_anchor(self, node: yaml.Node) -> str:
        return "location"


_Dumper.add_representer(_Merge, lambda dumper, _: dumper.represent_scalar("tag:yaml.org,2002:merge", "<<"))


def _document(plan: Plan, bundled: bool, common: dict[str, Any]) -> dict[str, Any]:
    services = stack.services(list(kinds(plan)))
    interval = f"{stack.health_interval_s(len(services))}s"
    common = common | {
        "image": _IMAGE,
        "user": stack.USER,
        "read_only": True,
        "cap_drop": ["ALL"],
        "dns": [stack.NO_RESOLVER],
        "healthcheck": {"test": stack.HEALTH_TEST, "interval": interval, "timeout": "10s", "start_period": "5m"},
    }
    described: dict[str, dict[str, Any]] = {
        service.name: {
            _Merge(): common,
            "command": service.command,
            "labels": {stack.LOCATION_LABEL: service.location, stack.LINE_LABEL: plan.name},
            "networks": {name: {"aliases": names} if names else {} for name, names in service.networks.items()},
        }
        for service in services
    }
    described[stack.SWITCHBOARD]["environment"] = {
        "WAYSIDE_SPEED": "${WAYSIDE_SPEED:-1}",
        "WAYSIDE_SEED": "${WAYSIDE_SEED:-0}",
        "WAYSIDE_TIMETABLE": "${WAYSIDE_TIMETABLE:-true}",
        "WAYSIDE_LINE": plan.name if bundled else f"packed:{stack.pack_line(plan.source)}",
    }
    networks = {name: {"internal": True} for name in (stack.LINE_NETWORK, stack.RPC_NETWORK)}
    return {"x-location": common, "services": described, "networks": networks}


def _dump(document: dict[str, Any], command: str) -> str:
    body: str = yaml.dump(document, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=120)
    return f"# Written by `{command}`. Change the line and write it again, rather than edit it.\n{body}"
