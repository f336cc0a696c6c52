"""Trying a line's circuits hard: every single fault in turn, and many at once at random."""
