"""The bundled lines, their drills, and the signalling practices that they share. All of it is data."""

from wayside.lines.bundled import FOLDER, bundled_drills, bundled_lines, bundled_practices, starters

__all__ = ["FOLDER", "bundled_drills", "bundled_lines", "bundled_practices", "starters"]
