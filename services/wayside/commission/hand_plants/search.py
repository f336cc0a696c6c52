"""Finding the setup that gets a hand-written plant to do something, and staging it again for a test."""

from collections.abc import Callable
from itertools import islice, pairwise
from typing import NamedTuple

from wayside.commission.hand_plants.setups import STEP_MS, Setup, setups
from wayside.commission.rig import SETTLE_MS, Rig, circuits_of
from wayside.commission.watch import Interval, Watch, since
from wayside.line.aspects import Pace
from wayside.line.plan import Plan
from wayside.line.track.network import Circuit, Signal

MOST_SETUPS = 300
"""For one signal. A plant that needs more is reported as not tested."""


class Found(NamedTuple):
    setup: Setup
    moment: Interval
    history: list[Interval]
    """What follows when nothing more is done. A line does the same every time, so this is each test's control."""


class Search:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.broken_rules: set[str] = set()
        """What the monitor saw in the tests that were staged."""

        self._histories: dict[Setup, list[Interval]] = {}
        self._timer_ms = max((house.time_ms for house in plan.houses.values()), default=0)

    def find(self, signal: Signal, wanted: Callable[[Interval], bool]) -> Found | None:
        for setup in islice(setups(self.plan, signal), MOST_SETUPS):
            if moment := self._lasting(history := self._history(setup), wanted):
                return Found(setup, moment, history)
        return None

    def clearing(self, signal: Signal, circuit: Circuit) -> Found | None:
        """A setup in which a signal shows better than Restricting over a circuit."""

        def leads_over(moment: Interval) -> bool:
            return moment.view[signal].here > Pace.RESTRICTED and circuit in circuits_of(
                signal.ahead.block(moment.lies)
            )

        return self.find(signal, leads_over)

    def stage(self, found: Found) -> Rig:
        rig = found.setup.stage(self.plan)
        rig.wait(found.moment.at_ms - rig.now_ms)
        return rig

    def _history(self, setup: Setup) -> list[Interval]:
        if setup not in self._histories:
            rig = setup.stage(self.plan)
            watch = Watch(rig)
            rig.wait(self._timer_ms + 3 * SETTLE_MS)
            moments = list(watch.moments())
            self._histories[setup] = [*moments, moments[-1]._replace(at_ms=rig.now_ms)]
        return self._histories[setup]

    def _lasting(self, history: list[Interval], wanted: Callable[[Interval], bool]) -> Interval | None:
        """A signal that was about to fall anyway would pass any test, so it must be as wanted a while later too."""
        for moment, following in pairwise(history):
            due_ms = moment.at_ms + self.plan.reaction_ms + 2 * STEP_MS
            if following.at_ms > moment.at_ms and wanted(moment) and due_ms + SETTLE_MS < history[-1].at_ms:
                later = [each for each in since(history, due_ms) if each.at_ms < due_ms + SETTLE_MS // 2]
                if any(map(wanted, later)):
                    return moment
        return None
