"""A base image made with no registry: Debian from debootstrap, and wheels gathered on this machine."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from docker.utils import parse_repository_tag

from wayside.parsing.errors import NoVerdictError
from wayside.runtime.containers import engine as docker_engine
from wayside.runtime.containers.image import requirements

_UNNEEDED = ("var/cache/apt/archives", "var/lib/apt/lists", "usr/share/doc", "usr/share/man", "usr/share/locale")


def make_base(tag: str, suite: str, mirror: str | None, progress: Callable[[str], None]) -> None:
    engine = docker_engine.connect()
    if os.geteuid() or not shutil.which("debootstrap"):
        raise NoVerdictError("making a base needs debootstrap, and must be done as root")
    with tempfile.TemporaryDirectory() as name:
        root, archive = Path(name) / "root", Path(name) / "root.tar"
        progress(f"installing Debian {suite}; this takes a minute or two")
        _run("debootstrap", "--variant=minbase", "--include=python3", suite, root, *filter(None, [mirror]))
        version = _run("chroot", root, "python3", "-c", "import sys; print('%d.%d' % sys.version_info[:2])").strip()
        progress(f"gathering wheels for Python {version}")
        packages = root / f"usr/local/lib/python{version}/dist-packages"
        wheels = ("--only-binary=:all:", "--no-compile", "--python-version", version, "--target", packages)
        _run(sys.executable, "-m", "pip", "install", *wheels, "pip", *requirements())
        _run("chroot", root, "python3", "-m", "compileall", "-q", Path("/") / packages.relative_to(root))
        for folder in _UNNEEDED:
            shutil.rmtree(root / folder, ignore_errors=True)
        _run("tar", "--create", "--file", archive, "--directory", root, ".")
        with docker_engine.doing("import the base"):
            repository, version_tag = parse_repository_tag(tag)
            engine.api.import_image_from_file(str(archive), repository=repository, tag=version_tag)
            engine.images.get(tag)


def _run(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode:
        raise NoVerdictError(f"{command[0]} failed:\n" + "\n".join(done.stdout.splitlines()[-8:]))
    return done.stdout
