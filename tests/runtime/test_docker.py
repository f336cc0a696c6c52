"""Real drills in real containers. `wayside base` makes the base image that these need."""

import os
import secrets
import shutil
import subprocess

import docker
import pytest

from railroad import ROOT, WAYSIDE, call_panel, eventually, lacking, live_drill, panel_address, wayside, wayside_json
from wayside.panel.address import listen
from wayside.runtime.containers.line import DockerLine
from wayside.runtime.runtime import Settings

pytestmark = pytest.mark.docker

SMALL = """\
format: 1
name: {name}
use: coded-track
locations:
  a: 0 ft
  Münster: {{at: 1 mi, signals: "010"}}
tracks: {{1: {{direction: east, to: 2 mi}}}}
"""
DRILL = """\
format: 1
name: Outages
line: line.yaml
steps:
  - fault: {kind: partition, target: location/Münster}
  - expect: {signal/010: {aspect: stop-and-proceed}}
    within: 8s
  - repair: {kind: partition, target: location/Münster}
  - expect: {signal/010: {aspect: approach}}
    within: 30s
    for: 30s
"""


@pytest.fixture(scope="module")
def engine():
    try:
        client = docker.from_env()
        client.images.get("wayside-base")
    except docker.errors.DockerException as error:
        lacking(f"this needs a Docker engine, and the image that `wayside base` makes: {error}")
    return client


@pytest.fixture
def small(line_file):
    name = f"t{secrets.token_hex(4)}"
    return name, line_file(SMALL.format(name=name))


def remains(engine, label):
    wanted = {"filters": {"label": label}}
    return engine.api.containers(all=True, **wanted) + engine.networks.list(**wanted) + engine.volumes.list(**wanted)


def test_outages_are_done_to_the_containers_and_the_line_recovers(engine, amsterdam):
    with DockerLine(amsterdam, Settings(speed=5)) as line:
        containers = {
            each["name"]: engine.containers.get(each["container"]) for each in line.ask("status")["locations"]
        }
        run = containers["bus"].labels["wayside.run"]

        def aspects():
            return {each["aspect"] for each in line.ask("get", patterns=["signal/B[34]-2"]).values()}

        def address(name):
            containers[name].reload()
            return containers[name].attrs["NetworkSettings"]["Networks"].get(f"{run}_line", {}).get("IPAddress")

        for kind, name, state in (
            ("kill", "bridge-3", "exited"),
            ("pause", "bridge-3", "paused"),
            ("partition", "bridge-3", "running"),
            ("partition", "bus", "running"),
            ("kill", "field", "exited"),
        ):
            line.ask("add_fault", fault={"kind": kind, "target": f"location/{name}"})
            assert (address(name) is None, containers[name].status) == (kind == "partition", state)
            eventually(lambda: aspects() == {"stop-and-proceed"})
            line.ask("repair", kind=kind, target=f"location/{name}")
            eventually(lambda: aspects() == {"clear"})

        # The first to come back takes the lower address, so the bus and a house change places.
        before = {name: address(name) for name in ("bus", "bridge-3")}
        for name in before:
            line.ask("add_fault", fault={"kind": "kill", "target": f"location/{name}"})
        eventually(lambda: aspects() == {"stop-and-proceed"})
        for name in sorted(before, key=lambda name: -int(before[name].rpartition(".")[2])):
            line.ask("repair", kind="kill", target=f"location/{name}")
        eventually(lambda: aspects() == {"clear"})
        assert address("bus") != before["bus"]
        assert not line.ask("findings")["violations"]
    assert not remains(engine, f"wayside.run={run}")


def test_bundled_drills_pass_in_containers(engine):
    done = live_drill("nyc-amsterdam/dead-house", "nyc-amsterdam/threat-masquerade", runtime="docker", speed=3)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_drill_that_fails_leaves_nothing(engine, small, line_file):
    done = live_drill(line_file(DRILL, "drill.yaml"), runtime="docker", speed=3)
    assert done.returncode == 1, done.stdout + done.stderr
    assert "to be approach" in done.stdout
    assert not remains(engine, f"wayside.line={small[0]}")


def test_up_and_down_and_a_killed_command(engine, small):
    name, path = small
    wayside("up", path, "--runtime", "docker", "--detach", "--speed", 5)
    try:
        assert wayside_json("get", "signal/010")["signal/010"]["aspect"] == "clear"
        assert "already up" in wayside("up", "nyc-amsterdam", status=2).stderr
    finally:
        wayside("down")
    assert not remains(engine, f"wayside.line={name}")

    with subprocess.Popen([WAYSIDE, "up", path, "--runtime", "docker", "--speed", "5"], stdout=subprocess.PIPE) as up:
        assert b"is up" in up.stdout.readline()
        up.kill()
    eventually(lambda: not remains(engine, f"wayside.line={name}"), 60)


@pytest.mark.parametrize("source", ["repository", "user"])
def test_compose_brings_up_a_line_that_the_host_can_poke(engine, small, tmp_path, source):
    program = ["docker-compose"] if shutil.which("docker-compose") else ["docker", "compose"]
    file, signal, house = ROOT / "compose/nyc-amsterdam.yaml", "B3-2", "bridge-3"
    if source == "user":
        file, signal, house = tmp_path / "compose.yaml", "010", "Münster"
        wayside("compose", small[1], "-o", file)
    settings = {"WAYSIDE_BASE": "wayside-base", "WAYSIDE_IMAGE": f"wayside:{small[0]}", "WAYSIDE_SPEED": "5"}
    with listen(0) as spare:
        settings["WAYSIDE_PANEL_PORT"] = str(spare.getsockname()[1])
    label = f"com.docker.compose.project={small[0]}"

    def compose(*arguments):
        command = [*os.environ.get("COMPOSE", " ".join(program)).split(), "-f", file, "-p", small[0], *arguments]
        subprocess.run(command, check=True, env=os.environ | settings | {"WAYSIDE_TIMETABLE": "false"})

    def aspect():
        return wayside_json("get", f"signal/{signal}")[f"signal/{signal}"]["aspect"]

    try:
        compose("up", "--detach")
        eventually(lambda: not engine.api.containers(filters={"label": label, "health": "starting"}), 120)
        containers = engine.containers.list(all=True, filters={"label": label})
        assert {each.health for each in containers} == {"healthy"}
        assert containers[0].exec_run("id -u").output.strip() == b"10001"
        assert aspect() == "clear"
        (panel,) = (each for each in containers if each.labels["wayside.location"] == "panel")
        assert call_panel(panel_address(panel.logs().decode()), "set_speed", speed=4) == (200, None)
        assert wayside_json("status")["speed"] == 4
        wayside("fault", "add", "kill", f"location/{house}")
        assert len(engine.api.containers(filters={"label": label})) == len(containers) - 1
        eventually(lambda: aspect() == "stop-and-proceed")
        wayside("fault", "repair", "kill", f"location/{house}")
        if source == "user":
            compose("restart", "switchboard")
        eventually(lambda: aspect() == "clear", 60)
    finally:
        compose("down", "--volumes", "--rmi", "all")
    assert not remains(engine, label)
