"""Trying a line's circuits, and its maintainer."""
