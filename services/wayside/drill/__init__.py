"""Drills: a script of faults, trains and expectations, with the same verdict under every runtime."""
