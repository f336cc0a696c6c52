"""Wiring the houses from typical circuits, and running cable to the field."""
