"""Bringing a line up under a runtime chosen by name. Only that one is imported, since each is slow to load."""

from typing import TYPE_CHECKING

from wayside.line.plan import Plan
from wayside.runtime.runtime import Runtime, Settings

if TYPE_CHECKING:
    from wayside.runtime.live.home import Home
    from wayside.runtime.live.line import LiveLine


def start(runtime: str, plan: Plan, settings: Settings) -> Runtime:
    """Bring a line up and wait for it to settle."""
    if runtime == "embedded":
        from wayside.runtime.embedded import EmbeddedLine

        return EmbeddedLine(plan, settings)
    return start_live(runtime, plan, settings)


def start_live(runtime: str, plan: Plan, settings: Settings, home: "Home | None" = None) -> "LiveLine":
    """With a home, other commands can find the line."""
    if runtime == "docker":
        from wayside.runtime.containers.line import DockerLine

        return DockerLine(plan, settings, home)
    from wayside.runtime.process.line import ProcessLine

    return ProcessLine(plan, settings, home)
