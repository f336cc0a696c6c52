"""Interlockings, derived from the track plan: their routes, their circuits, and the machine that works them."""
