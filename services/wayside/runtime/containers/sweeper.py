"""Removes a line's containers when the command that launched them ends, however it ends."""

import sys

from wayside.runtime.containers import engine

if __name__ == "__main__" and not sys.stdin.read():
    engine.remove(engine.connect(), sys.argv[1])
