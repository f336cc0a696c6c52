"""The one image that every container of a line runs."""

import shlex
from importlib.metadata import requires
from pathlib import Path

import wayside
from wayside.runtime.containers.stack import USER

OFFICIAL_BASE = "python:3.11-slim"
LOCAL_BASE = "wayside-base"

_HOST_ONLY = ("docker", "pyosys", "python-sat")
"""A container has no use for the Docker API, or for the solvers."""

_DOCKERFILE = """\
# Written by `wayside compose`.
ARG BASE={base}
FROM $BASE
# A base from `wayside base` has all of these already, and then pip needs no network.
RUN PIP_BREAK_SYSTEM_PACKAGES=1 python3 -m pip install --no-cache-dir --disable-pip-version-check \\
    {requirements}
COPY {sources} /opt/wayside/
RUN chmod -R a+rX /opt/wayside && python3 -m compileall -q /opt/wayside \\
    && printf '#!/bin/sh\\nexec python3 -m wayside.cli "$@"\\n' > /usr/local/bin/wayside \\
    && chmod 755 /usr/local/bin/wayside
ENV PYTHONPATH=/opt/wayside PYTHONUNBUFFERED=1 WAYSIDE_HOME=/tmp/home LANG=C.UTF-8
USER {user}
CMD ["wayside", "--help"]
"""


def requirements() -> list[str]:
    return sorted(each for each in requires("wayside") or () if not each.startswith(_HOST_ONLY) and "extra" not in each)


def dockerfile(sources: str) -> str:
    return _DOCKERFILE.format(base=OFFICIAL_BASE, requirements=shlex.join(requirements()), sources=sources, user=USER)


def context() -> dict[str, bytes]:
    """A build context that holds this very package, wherever it is installed."""
    files = {"Dockerfile": dockerfile("package/").encode()}
    for root in map(Path, wayside.__path__):
        for path in sorted(root.rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                files[f"package/wayside/{path.relative_to(root).as_posix()}"] = path.read_bytes()
    return files


def write_context(folder: Path) -> None:
    for name, content in context().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
