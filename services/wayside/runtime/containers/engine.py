"""The Docker engine: reaching it, building the image, and finding and removing a line's containers."""

import contextlib
import hashlib
import io
import os
import tarfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import docker
from docker.errors import APIError, BuildError, DockerException, ImageNotFound, NotFound
from docker.models.containers import Container
from requests import RequestException

from wayside.parsing.errors import NoVerdictError
from wayside.runtime.containers import stack
from wayside.runtime.containers.image import LOCAL_BASE, OFFICIAL_BASE, context

WORKERS = 4

_IMAGE = "wayside:runtime"
_CONTENT_LABEL = "wayside.content"
_PROJECT_LABEL = "com.docker.compose.project"


def connect() -> docker.DockerClient:
    try:
        return docker.from_env(timeout=120)
    except DockerException:
        where = os.environ.get("DOCKER_HOST", "the default socket")
        raise NoVerdictError(
            f"no Docker engine answers at {where}; start Docker and check that you may use it, or use --runtime process"
        ) from None


@contextlib.contextmanager
def doing(what: str) -> Iterator[None]:
    """Turn the engine's refusal into a message."""
    try:
        yield
    except (DockerException, RequestException) as error:
        raise NoVerdictError(f"Docker could not {what}: {getattr(error, 'explanation', None) or error}") from None


def _find_image(engine: docker.DockerClient, name: str) -> Any:
    try:
        return engine.images.get(name)
    except ImageNotFound:
        return None


def build_image(engine: docker.DockerClient) -> str:
    """The image of this very package, built again only when the package or the base has changed."""
    base = os.environ.get("WAYSIDE_BASE") or (LOCAL_BASE if _find_image(engine, LOCAL_BASE) else OFFICIAL_BASE)
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w") as tar:
        for name, content in context().items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    base_id = getattr(_find_image(engine, base), "id", base)
    digest = hashlib.sha256(archive.getvalue() + base_id.encode()).hexdigest()
    if (old := _find_image(engine, _IMAGE)) and old.labels.get(_CONTENT_LABEL) == digest:
        return str(old.id)
    archive.seek(0)
    try:
        image, _ = engine.images.build(
            fileobj=archive,
            custom_context=True,
            tag=_IMAGE,
            buildargs={"BASE": base},
            labels={_CONTENT_LABEL: digest},
            rm=True,
            forcerm=True,
        )
    except BuildError as error:
        advice = "with no registry to pull from, make a base with `wayside base`"
        raise NoVerdictError(f"Docker could not build on {base}: {error.msg}; {advice}") from None
    return str(image.id)


def switchboards(engine: docker.DockerClient, home: str, stopped: bool = False) -> list[Container]:
    """The switchboard of each line that was launched for this home."""
    labels = [f"{stack.LOCATION_LABEL}={stack.SWITCHBOARD}", f"{stack.HOME_LABEL}={home}"]
    found = engine.containers.list(all=stopped, filters={"label": labels}, ignore_removed=True)
    return [each for each in found if each.labels[stack.HOME_LABEL] == home]


def group_of(switchboard: Container) -> str:
    """The label that every container, network and volume of its line bears."""
    key = stack.RUN_LABEL if stack.RUN_LABEL in switchboard.labels else _PROJECT_LABEL
    return f"{key}={switchboard.labels[key]}"


def members(engine: docker.DockerClient, *labels: str) -> dict[str, Container]:
    found = engine.containers.list(all=True, filters={"label": [*labels, stack.LOCATION_LABEL]}, ignore_removed=True)
    return {each.labels[stack.LOCATION_LABEL]: each for each in found}


def remove(engine: docker.DockerClient, group: str) -> None:
    """Remove a line's containers, then its networks and volume. Another process may be doing the same."""

    def discard(container: Container) -> None:
        with contextlib.suppress(NotFound):
            try:
                container.remove(force=True, v=True)
            except APIError as error:
                if error.status_code != 409:
                    raise
                container.wait(condition="removed")

    with ThreadPoolExecutor(WORKERS) as pool:
        list(pool.map(discard, members(engine, group).values()))
    others: list[Any] = [
        *engine.networks.list(filters={"label": group}),
        *engine.volumes.list(filters={"label": group}),
    ]
    for each in others:
        with contextlib.suppress(NotFound):
            each.remove()
