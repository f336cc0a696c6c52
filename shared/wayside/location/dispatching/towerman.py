"""The automatic towerman: a dispatcher with one plant, who has its lamps before him in place of indications."""

from wayside.line.interlocking.indications import tower_lamps
from wayside.line.interlocking.machine import known
from wayside.line.plan import Plan
from wayside.location.dispatching.dispatcher import Dispatcher
from wayside.wire.telegram import Changes


class Towerman(Dispatcher):
    def __init__(self, plan: Plan, tower: str) -> None:
        self._lamps = {
            f"lamp/{lamp.name}": (known(tower, indication), lamp.lit_when)
            for indication, lamp in tower_lamps(plan.plants[tower]).items()
        }
        self._seen = {terminal: not lit_when for terminal, lit_when in self._lamps.values()}
        self._seen[known(tower, "lost")] = False
        self._standing: set[str] = set()
        super().__init__(plan, tower, self._seen, self._standing)

    def receive(self, now: int, changes: Changes) -> None:
        moved = [wire for wire in changes if wire.startswith("lever/")]
        self._standing.difference_update(moved)
        self._standing.update(wire for wire in moved if changes[wire])
        super().receive(now, changes)

    def look(self, now: int, feeds: Changes) -> None:
        """Take in whichever of the tower's own wires are its lamps."""
        for wire in self._lamps.keys() & feeds:
            terminal, lit_when = self._lamps[wire]
            if self._seen[terminal] != (says := bool(feeds[wire]) == lit_when):
                self._seen[terminal] = says
                self.notice(now)
