"""Trying faults on a spare line."""

from wayside.fault import Spec
from wayside.line.plan import Plan
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trouble.instruments import look
from wayside.trouble.scene import Situation


class Trials:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.spare = self.fresh()
        self.rest = look(self.spare)
        self.restarts = 0
        self._last: tuple[Situation, Spec | None] | None = None

    def fresh(self, journal: bool = False) -> EmbeddedLine:
        return EmbeddedLine(self._plan, Settings(timetable=False), journal=journal)

    def run(self, scene: Situation, fault: Spec | None) -> EmbeddedLine:
        """The spare line, good until the next trial. It is started again only if it will not come back to rest."""
        if self._last:
            self._last[0].undo(self._plan, self.spare, self._last[1])
            if look(self.spare) != self.rest:
                self.spare = self.fresh()
                self.restarts += 1
        self._last = (scene, fault)
        scene.play(self.spare, fault)
        return self.spare
