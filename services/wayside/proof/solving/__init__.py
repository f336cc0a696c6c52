"""Transition systems and their solvers. Nothing here knows of railroads."""
