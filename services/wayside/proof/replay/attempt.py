"""One try at a scenario: its cues are taken in order on a real line, until the monitor refutes the claim."""

import math
from collections.abc import Callable
from functools import partial
from itertools import accumulate

from wayside.proof.claims import Claim
from wayside.proof.replay import office
from wayside.proof.replay.cues import Cue, read_cues
from wayside.proof.replay.driving import Driver
from wayside.proof.replay.evidence import refutation
from wayside.proof.replay.limits import leeway
from wayside.proof.replay.office import ControlCode
from wayside.proof.replay.playing import ReplayRun
from wayside.proof.replay.tactics import Tactics
from wayside.proof.replay.workings import JointCrossing, TakingOff
from wayside.proof.scenario import Scenario, TimeRuns
from wayside.trial.run import Script
from wayside.trial.workers import on_a_copy

_TICK_MS, _STRIDE_MS = 50, 5000
_QUICK_MS = 2500
"""Allowed beyond the model's time for relays to answer. The model gives the quick ones none."""

_CODE_MS, _STALLED_MS, _LONGEST_RUN_MS = 30_000, 100_000, 3_600_000
_AFTERMATH_MS, _LONGEST_DOUBT_MS = 60_000, 300_000


class Attempt:
    def __init__(self, run: ReplayRun, claim: Claim, scenario: Scenario, tactics: Tactics) -> None:
        self._run, self._claim, self._tactics = run, claim, tactics
        self._cues, self._roster = read_cues(run.line.plan, scenario, tactics)
        self._drivers = {each: Driver(run, each, scenario.houses) for each in self._roster.workings}
        self._started: set[Cue] = set()
        self._booked: list[tuple[int, Cue]] = []
        """Cues that must be started ahead of their turn, and when."""

    def make(self) -> Script | None:
        """What was played, if it refuted the claim. This spoils the run, so it is for a copy."""
        self._position_trains()
        starts = [n for n, cue in enumerate(self._cues) if not n or not cue.hasty]
        for first, end in zip(starts, [*starts[1:], len(self._cues)], strict=False):
            self._take(self._cues[first:end])
            if self._refuted():
                return self._run.played
        if not self._await_verdict() and self._run.faulty:
            # In the model a flat battery may come back by itself. Here only a repair brings it back.
            self._run.repair_all()
            self._await_verdict()
        return self._run.played if self._refuted() else None

    def _refuted(self) -> bool:
        return refutation(self._claim, self._run.findings()) is not None

    def _await_verdict(self) -> bool:
        """After a fault of its links the monitor allows a signal a lease for each house, which may come to minutes."""
        if not self._until(self._refuted, _AFTERMATH_MS, _slow):
            self._until(lambda: self._refuted() or not self._run.is_in_doubt(), _LONGEST_DOUBT_MS, _slow)
        return self._refuted()

    def _position_trains(self) -> None:
        for crossing in self._roster.beforehand:
            if crossing.by_rear:
                self._drivers[crossing.working].send(crossing.trip, *leeway(crossing, [], "crawl"))
                self._await_train(crossing)
            else:
                self._bring_up(crossing)
        if self._roster.beforehand:
            self._wait(_AFTERMATH_MS)

    def _take(self, cues: list[Cue]) -> None:
        """Some cues that follow one another in haste."""
        if not isinstance(cues[0].deed, TimeRuns):
            self._wait(self._tactics.pause_ms)
        offsets_ms = dict(zip(cues, accumulate([0, *(cue.after_ms for cue in cues[1:])]), strict=True))
        leads_ms = self._find_leads(cues, offsets_ms)
        base_ms = self._run.now_ms + max([0, *(lead_ms - offsets_ms[cue] for cue, lead_ms in leads_ms.items())])
        self._booked = [(base_ms + offsets_ms[cue] - lead_ms, cue) for cue, lead_ms in leads_ms.items()]
        for number, cue in enumerate(cues):
            by_the_clock = any(each in leads_ms for each in cues[number + 1 :])
            if by_the_clock:
                self._wait(base_ms + offsets_ms[cue] - self._run.now_ms)
            self._start(cue)
            if not (by_the_clock and isinstance(cue.deed, TimeRuns)):
                self._await(cue)
            base_ms = max(base_ms, self._run.now_ms - offsets_ms[cue])
            if not by_the_clock:
                self._await_answer(cue)

    def _find_leads(self, cues: list[Cue], offsets_ms: dict[Cue, int]) -> dict[Cue, int]:
        """How long before its turn each train must be let go, and each code sent.

        One train may come up at speed, and set the time for all the rest. Any other waits just short of its joint."""
        firsts: dict[object, Cue] = {}
        for cue in cues:
            if isinstance(cue.deed, JointCrossing | ControlCode):
                firsts.setdefault(cue.deed.working if isinstance(cue.deed, JointCrossing) else cue, cue)
        slow = list(firsts.values())
        if slow in ([], cues[:1]):
            return {}
        crossings = {cue: cue.deed for cue in slow if isinstance(cue.deed, JointCrossing) and not cue.deed.is_entry}
        for crossing in list(crossings.values())[:-1]:
            self._bring_up(crossing)
        leads_ms = self._measure(slow)
        for cue in list(crossings)[-1:]:
            needs_ms = [0, *(lead_ms - offsets_ms[each] for each, lead_ms in leads_ms.items())]
            if cue in leads_ms and leads_ms[cue] - offsets_ms[cue] < max(needs_ms):
                self._bring_up(crossings[cue])
                leads_ms = self._measure(slow)
        return leads_ms

    def _measure(self, cues: list[Cue]) -> dict[Cue, int]:
        """One that cannot happen until those before it have is left out, and is simply started in its turn."""

        def lead_ms(cue: Cue) -> int | None:
            began_ms = self._run.now_ms
            self._start(cue)
            return self._run.now_ms - began_ms if self._await(cue) else None

        return {cue: ms for cue in cues if (ms := on_a_copy(partial(lead_ms, cue))) is not None}

    def _bring_up(self, crossing: JointCrossing) -> None:
        driver = self._drivers[crossing.working]
        driver.send(crossing.trip, -math.inf, crossing.front_ft)
        self._until(lambda: driver.has_stood(_STALLED_MS) or driver.stands_at(crossing), _LONGEST_RUN_MS, _slow)

    def _start(self, cue: Cue) -> None:
        if cue in self._started:
            return
        self._started.add(cue)
        match deed := cue.deed:
            case JointCrossing():
                later = self._cues[self._cues.index(cue) + 1 :]
                self._drivers[deed.working].send(deed.trip, *leeway(deed, later, self._tactics.running))
            case TakingOff():
                self._drivers[deed.working].take_off()
            case ControlCode():
                self._run.offer(office.send(self._run, deed))
            case dict():
                self._run.offer([deed])

    def _await(self, cue: Cue) -> bool:
        match deed := cue.deed:
            case JointCrossing():
                return self._await_train(deed)
            case ControlCode():
                relays = office.control_relays(self._run.line.plan, deed)
                return self._until(partial(self._run.relays_stand, relays), _CODE_MS)
            case TimeRuns(what) if cue.kills_a_house:
                self._await_flat_battery(what.removeprefix("relay/"))
            case TimeRuns() if not deed.what.startswith(("relay/", "switch/")) and not cue.relays:
                self._wait(cue.after_ms)
        return True

    def _await_train(self, crossing: JointCrossing) -> bool:
        driver = self._drivers[crossing.working]
        self._until(
            lambda: driver.has_made(crossing) or driver.has_stood(_STALLED_MS),
            _LONGEST_RUN_MS,
            partial(driver.soonest_ms, crossing.front_ft),
        )
        return driver.has_made(crossing)

    def _await_flat_battery(self, energy: str) -> None:
        """The model lets a battery that has no charge coming in go flat at any moment. A real one takes hours."""
        dead = {energy: False}
        if not self._until(partial(self._run.relays_stand, dead), _QUICK_MS):
            self._wait(_STALLED_MS)  # For the trains to come to a stand.
            self._run.run_down(dead)

    def _await_answer(self, cue: Cue) -> None:
        """Until the relays and switches have done what they did in the model, or have had time to."""

        def answered() -> bool:
            lies = (self._run.outdoors(f"switch/{name}").get("position") == lie for name, lie in cue.switches.items())
            return all(lies) and self._run.relays_stand(cue.relays)

        began_ms = self._run.now_ms
        most_ms = _QUICK_MS + (max(cue.after_ms, cue.deed.took_ms) if isinstance(cue.deed, TimeRuns) else 0)
        self._until(answered, most_ms, lambda: min((self._run.now_ms - began_ms) / 20, 500))

    def _wait(self, ms: int) -> None:
        self._until(lambda: False, ms, _slow)

    def _until(self, done: Callable[[], bool], most_ms: int, stride_ms: Callable[[], float] = lambda: 0) -> bool:
        """Let time go by with every train in hand. `stride_ms` says how long it is safe not to look."""
        run = self._run
        end_ms = run.now_ms + most_ms
        while True:
            for _, cue in [each for each in self._booked if each[0] <= run.now_ms]:
                self._start(cue)
            self._booked = [each for each in self._booked if each[0] > run.now_ms]
            safe_ms = min([_STRIDE_MS, *(each.drive() for each in self._drivers.values())])
            if done():
                return True
            if run.now_ms >= end_ms:
                return False
            step_ms = max(int(min(safe_ms, stride_ms()) // _TICK_MS), 1) * _TICK_MS
            run.until(min(run.now_ms + step_ms, end_ms, *(at_ms for at_ms, _ in self._booked)))


def _slow() -> float:
    return _STRIDE_MS
