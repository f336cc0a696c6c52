"""The timed trials that branch from a run at one moment.

A copy of the run is given the fault, and is forked again wherever the fault might be repaired.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from wayside.drill.actions import Steps
from wayside.fault import Spec
from wayside.line.plan import FIELD
from wayside.request.internal import ReadAddresses, ReadContacts
from wayside.request.looking import HasDoubts
from wayside.trial.faults import repair_of
from wayside.trial.run import Run
from wayside.trial.timed.moments import Moment
from wayside.trial.timed.sequel import Sequel
from wayside.trial.workers import on_a_copy

_RECOVERED_BY_MS = (12_000, 25_000, 50_000)
"""How long after its moment a trial is compared with the healthy run. Once the two are alike it can tell no more."""

_TRAINS = "the trains"
State = dict[str, Any]


class Trial(NamedTuple):
    """One form of one fault at one moment."""

    fault: Spec
    durations_ms: list[int]
    stays: bool
    situation: Hashable
    """Two trials that agree in this differ only in the train that comes next."""


class Finding(NamedTuple):
    traffic: str
    timing: str
    violations: list[dict[str, Any]]
    steps: Steps


@dataclass
class Tally:
    """What came of one fault's timed trials. They end at the first that is unsafe."""

    trials: int = 0
    finding: Finding | None = None
    shown: bool = False
    """Whether it was ever seen to change a signal, a switch or the running of a train."""

    harmless: frozenset[Hashable] = frozenset()
    """The situations in which the line always recovered from it, so that it cannot matter what train comes next."""

    def __add__(self, other: "Tally") -> "Tally":
        finding, shown = self.finding or other.finding, self.shown or other.shown
        return Tally(self.trials + other.trials, finding, shown, self.harmless | other.harmless)


class Branching:
    def __init__(self, run: Run, traffic: str, moment: Moment, sequels: list[Sequel], trials: list[Trial]) -> None:
        self._run, self._traffic, self._moment, self._sequels = run, traffic, moment, sequels
        track = run.line.plan.track
        self._outdoors = [*(f"signal/{name}" for name in track.signals), *(f"switch/{name}" for name in track.switches)]
        self._checks_ms = [max(moment.at_ms, moment.busy_until_ms) + each for each in _RECOVERED_BY_MS]
        ends_ms = {moment.at_ms + each for trial in trials for each in trial.durations_ms}
        self._healthy = on_a_copy(partial(self._states_at, sorted({*ends_ms, *self._checks_ms}))) if ends_ms else {}

    def attempt(self, trial: Trial) -> Tally:
        """This spoils the run, so it is for a copy."""
        run, tally, target = self._run, Tally(), trial.fault["target"]
        recovered = bool(trial.durations_ms) and len(self._sequels) == 1
        effect: State = {}
        run.play([{"fault": trial.fault}])
        for lasts_ms in trial.durations_ms:
            run.until(self._moment.at_ms + lasts_ms)
            before, effect = effect, self._effect()
            tally.shown |= bool(effect.pop(_TRAINS, None)) or FIELD in effect
            # A longer fault is the same trial again unless it has moved something more. But a link mends only with
            # its next telegram, so its first duration may yet do something after the repair.
            if effect != before or (target.startswith("location/") and lasts_ms == trial.durations_ms[0]):
                for sequel in self._sequels:
                    repair = partial(self._repair, trial.fault, sequel)
                    last = lasts_ms == trial.durations_ms[-1] and sequel is self._sequels[-1] and not trial.stays
                    healed, tally.finding = repair() if last else on_a_copy(repair)
                    tally.trials += 1
                    recovered &= healed
                    if tally.finding:
                        return tally
        tally.harmless = frozenset([trial.situation] * recovered)
        # To lose a stand-by supply moves nothing, so it cannot matter when it is lost.
        stand_by = target.startswith("supply/") and not tally.trials
        for sequel in self._sequels if trial.stays and not stand_by else ():
            go_on = partial(self._go_on, trial.fault, "stayed", sequel)
            tally.finding = go_on() if sequel is self._sequels[-1] else on_a_copy(go_on)
            tally.trials += 1
            if tally.finding:
                break
        return tally

    def _repair(self, fault: Spec, sequel: Sequel) -> tuple[bool, Finding | None]:
        """Whether the line came back to just what it would have been, and if not, anything unsafe that followed."""
        run = self._run
        lasted = f"lasted {(run.now_ms - self._moment.at_ms) / 1000:g}s"
        run.play([repair_of(fault)])
        for check_ms in (each for each in self._checks_ms if each > run.now_ms and sequel is self._sequels[0]):
            run.until(check_ms)
            if run.violations():
                break
            if self._state() == self._healthy[check_ms] and not run.line.ask(HasDoubts()):
                return True, None
        return False, self._go_on(fault, lasted, sequel)

    def _go_on(self, fault: Spec, lasted: str, sequel: Sequel) -> Finding | None:
        run = self._run
        form = "".join(f" ({key} {value})" for key, value in fault.items() if key not in ("kind", "target"))
        timing = f"it came{form} {self._moment} and {lasted}"
        if not (violations := run.violations()):
            run.play(sequel.steps)
            violations = sequel.follow(run, self._moment.busy_until_ms)
            timing += f", followed by {sequel.name}"
        return Finding(self._traffic, timing, violations, run.steps) if violations else None

    def _effect(self) -> State:
        """Whatever is not as it is now in the healthy run. Of a house, only the relays count, and not its terminals."""
        houses, healthy = self._run.line.plan.houses, self._healthy[self._run.now_ms]
        effect = {key: value for key, value in self._state().items() if value != healthy[key]}
        for name in [each for each in effect if each in houses and effect[each]]:
            fronts = effect.pop(name)
            if moved := [relay for relay in houses[name].relays if fronts[relay] != healthy[name][relay]]:
                effect[name] = moved
        return effect

    def _states_at(self, times_ms: list[int]) -> dict[int, State]:
        states = {}
        for at_ms in times_ms:
            self._run.until(at_ms)
            states[at_ms] = self._state()
        return states

    def _state(self) -> State:
        """Every contact in every house, every signal and switch, and every train."""
        line = self._run.line
        state: State = line.ask_each(dict.fromkeys(line.plan.houses, ReadContacts()))
        field = line.ask_each({FIELD: ReadAddresses(self._outdoors)}).get(FIELD)
        return dict.fromkeys(line.plan.houses) | state | {FIELD: field, _TRAINS: field and self._run.trains()}
