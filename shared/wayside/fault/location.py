"""Faults of a location's process."""

from wayside.fault.fault import Fault


class Kill(Fault):
    """The location's process is killed. The repair starts it again, with every relay down."""

    kind = "kill"
    targets = "location"


class Pause(Fault):
    """The location's process is frozen. The repair wakes it."""

    kind = "pause"
    targets = "location"
