"""Compose files, which need no engine to write."""

import os

import pytest
import yaml

from railroad import ROOT, wayside
from wayside.line.load import load_line, make_plan
from wayside.lines import bundled_lines
from wayside.parsing.document import Document
from wayside.runtime.containers.compose import compose_file, swarm_stack
from wayside.runtime.containers.image import dockerfile
from wayside.runtime.containers.stack import unpack_line

AWKWARD = """\
format: 1
name: NO
title: "${HOME} {{.Node.ID}} $(reboot)"
use: coded-track
locations:
  Münster: 0 ft
  munster: {at: 1 mi, signals: "010"}
  Bus-Line: {at: 2 mi, signals: "ON"}
  "010": 3 mi
tracks: {1: {direction: east}}
"""


def test_the_files_in_the_repository_are_current():
    """`make compose` writes them again."""
    wanted = {
        f"{name}.yaml": compose_file(load_line(name), True, "..", "compose/Dockerfile") for name in bundled_lines()
    }
    wanted["Dockerfile"] = dockerfile("shared/ services/")
    assert {path.name: path.read_text() for path in (ROOT / "compose").iterdir()} == wanted


def test_one_image_one_container_each_and_only_loopback(amsterdam):
    document = yaml.safe_load(compose_file(amsterdam, True, "..", "Dockerfile"))
    services = document["services"]
    assert set(services) == {*amsterdam.houses, "field", "bus", "switchboard", "panel"}
    assert [name for name, each in services.items() if "build" in each] == ["switchboard"]
    published = {name: each["ports"] for name, each in services.items() if "ports" in each}
    assert published == {"switchboard": ["127.0.0.1::7400"], "panel": ["127.0.0.1:${WAYSIDE_PANEL_PORT:-7470}:7470"]}
    for name, service in services.items():
        assert service["healthcheck"]["test"]
        assert not service["user"].startswith(("0", "root"))
        assert name in published or all(document["networks"][each]["internal"] for each in service["networks"])


def test_a_swarm_takes_its_key_as_a_secret_and_publishes_nothing(amsterdam):
    document = yaml.safe_load(swarm_stack(amsterdam, True))
    assert document["secrets"]["key"]["external"]
    assert all(each["secrets"] and not {"ports", "build"} & each.keys() for each in document["services"].values())


def test_a_users_line_travels_whole_and_its_text_stays_text(line_file, tmp_path):
    wayside("compose", line_file(AWKWARD), "--output", tmp_path / "compose.yaml")
    text = (tmp_path / "compose.yaml").read_text()
    assert "reboot" not in text
    services = yaml.safe_load(text)["services"]
    assert [each["command"][-1] for each in services.values()][1:5] == ["Münster", "munster", "Bus-Line", "010"]
    packed = services["switchboard"]["environment"]["WAYSIDE_LINE"].removeprefix("packed:")
    assert "$(reboot)" in make_plan(Document("line", unpack_line(packed))).description.title
    context = tmp_path / services["switchboard"]["build"]["context"]
    assert (context / "Dockerfile").exists()
    assert (context / "package/wayside/field/field.py").exists()
    assert (context / "package/wayside/lines/practice/coded-track.yaml").exists()


@pytest.mark.parametrize("command", ["up nyc-amsterdam", "drill run nyc-amsterdam/dead-house"])
def test_with_no_engine_the_message_says_so(command, tmp_path):
    nowhere = os.environ | {"DOCKER_HOST": f"unix://{tmp_path}/none"}
    assert "no Docker engine" in wayside(*command.split(), "--runtime", "docker", status=3, env=nowhere).stderr
