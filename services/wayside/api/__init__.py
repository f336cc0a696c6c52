"""Run a line from a script or a test. The names here are the only public ones in Wayside."""

from wayside.api.railroad import Railroad
from wayside.parsing.errors import WaysideError

__all__ = ["Railroad", "WaysideError"]
