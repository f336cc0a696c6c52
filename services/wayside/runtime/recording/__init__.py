"""Keeping a run as it happens, and playing it again."""
