"""Trains: how they move, and what their enginemen see and do."""
