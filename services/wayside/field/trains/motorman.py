"""What a motorman does at a signal beyond obeying it: he calls at its platform, and waits for his own colour."""

import math
from dataclasses import dataclass

from wayside.field.apparatus.mast import Mast
from wayside.field.context import FieldContext
from wayside.line.format.description import Destination

_FRESH_S = 2.0
_STEADY_S = 10.0
"""He takes his colour if it has only just come up, or has stayed up this long. In between he distrusts it."""


@dataclass(slots=True)
class PlatformCall:
    """His dealings with one signal."""

    signal: str = ""
    ready_at_s: float = math.inf
    accepted: bool = False
    train_order: str | None = None
    """The lamp that is keeping him there, if one is."""

    def holds_back(
        self, context: FieldContext, now_s: float, mast: Mast, destination: Destination | None, standing: bool
    ) -> bool:
        """Whether he treats a signal as at Stop, whatever it shows."""
        name = mast.signal.name
        platform = context.plan.description.platforms.get(name)
        colour = destination.accepts.get(name) if destination else None
        if self.signal != name:
            self.signal, self.ready_at_s, self.accepted = name, math.inf if platform else now_s, False
        if platform and standing and self.ready_at_s == math.inf:
            self.ready_at_s = now_s + platform.dwell / 1000
            if destination and name in destination.presses:
                context.buttons[destination.presses[name]]()
        lamp = f"lamp/{platform.unless_lit}" if platform else None
        self.train_order = lamp if lamp in context.arriving and not self.accepted else None
        if now_s < self.ready_at_s or (colour and mast.heads[0] != colour):
            self.accepted = False
        elif not (self.accepted or self.train_order):
            # A colour that has shown for a while may be about to change, unless somebody is holding it for him.
            self.accepted = not colour or not _FRESH_S < now_s - mast.changed_at / 1000 < _STEADY_S
        return not self.accepted
