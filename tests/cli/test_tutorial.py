"""The commands in the README and the tutorial, run as they are written."""

import os
import re
import shlex
import shutil
import subprocess
from functools import partial

import pytest

from railroad import ROOT, call_panel, eventually, install, lacking, panel_address, wayside
from wayside.panel.address import listen

BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.DOTALL)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    return partial(wayside, program=install(ROOT, tmp_path_factory.mktemp("env")))


def follow(folder):
    """Write each file that the tutorial gives, where the prose before it says, and yield each command."""
    for prose, kind, block in BLOCK.findall((ROOT / "docs/tutorial.md").read_text()):
        if kind == "yaml":
            (folder / re.search(r"`(\S+\.yaml)`", prose)[1]).write_text(block)
        else:
            yield from map(shlex.split, block.splitlines())


@pytest.mark.slow
def test_the_tutorial_builds_runs_and_drills_a_line(installed, tmp_path):
    try:
        for program, *words in follow(tmp_path):
            if program == "wayside":
                done = installed(*words, cwd=tmp_path)
            if words[0] == "up":
                assert call_panel(panel_address(done.stderr), "line")[1]["title"] == "The Valley Line"
    finally:
        wayside("down", status=None)
    assert (tmp_path / "valley/compose.yaml").exists()


@pytest.mark.docker
def test_the_tutorial_runs_its_line_under_compose(installed, tmp_path):
    if (
        not shutil.which("docker")
        or subprocess.run(["docker", "inspect", "wayside-base"], capture_output=True).returncode
    ):
        lacking("this needs Docker, and the image that `wayside base` makes")
    with listen(0) as spare:
        port = str(spare.getsockname()[1])
    own = {"WAYSIDE_BASE": "wayside-base", "WAYSIDE_PANEL_PORT": port, "COMPOSE_PROJECT_NAME": f"tutorial{port}"}
    compose = ["docker-compose"] if shutil.which("docker-compose") else ["docker", "compose"]

    def run(*words):
        environment = os.environ | own | {"WAYSIDE_IMAGE": f"wayside:tutorial{port}"}
        return subprocess.run([*compose, *words], cwd=tmp_path, env=environment, check=True, stdout=subprocess.PIPE)

    try:
        for program, verb, *words in follow(tmp_path):
            if program == "docker" and "logs" in words:
                eventually(lambda words=words: b"http://" in run(*words).stdout, 120)
                address = panel_address(run(*words).stdout.decode())
                assert call_panel(address, "line")[1]["title"] == "The Valley Line"
                eventually(lambda at=address: call_panel(at, "frame")[1]["status"]["settled"], 180)
            elif program == "docker":
                run(*words)
            elif verb in ("new", "compose"):
                installed(verb, *words, cwd=tmp_path)
    finally:
        run("-f", "valley/compose.yaml", "down", "--volumes", "--rmi", "all")


def test_the_readme_prints_what_it_says():
    (session,) = (block for _, kind, block in BLOCK.findall((ROOT / "README.md").read_text()) if kind == "console")
    *earlier, last = (shlex.split(line)[2:] for line in session.splitlines() if line.startswith("$ wayside"))
    shown = [line for line in session.splitlines() if not line.startswith("$")]
    wayside("up", "nyc-amsterdam", "--detach", "--speed", 5, "--no-timetable", "--no-panel")
    try:
        for words in earlier:
            wayside(*words)
        eventually(lambda: wayside(*last).stdout.splitlines() == shown, 60)
    finally:
        wayside("down")
