"""Timed trials: faults that come and go at the moments that matter."""
