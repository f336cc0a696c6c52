"""Wayside's speed and memory, each beside its baseline. `make bench` runs this."""
