"""Timed trials: faults that arrive at the moments that matter, and leave again or stay.

The healthy run is walked forward once, and forked at each moment. A copy is given the fault, and is forked again
wherever the fault might be repaired. So no part of any run is played twice.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from wayside.drill.actions import Steps
from wayside.fault import Spec
from wayside.line.plan import FIELD, Plan
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial import timings
from wayside.trial.exercises import Exercise
from wayside.trial.faults import label, repair_of
from wayside.trial.moments import APPROACHES, AT_REST, History, Moment, find_moments
from wayside.trial.nearness import Nearness
from wayside.trial.run import Run
from wayside.trial.sequel import Sequel, find_sequels
from wayside.trial.workers import on_a_copy

_RECOVERED_BY_MS = (12_000, 25_000, 50_000)
"""How long after its moment a trial is compared with the healthy run. Once the two are alike it can tell no more."""

_ABOUT_TO_MS = 2000

State = dict[str, Any]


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


@dataclass
class _Occasion:
    """A moment of one exercise, and what may follow it."""

    moment: Moment
    sequels: list[Sequel]
    circumstances: Hashable
    """The way that its train is going, how the switches lie, and any route that has just been taken away."""


@dataclass
class _Trial:
    """One form of one fault at one moment."""

    fault: Spec
    durations_ms: list[int]
    stays: bool
    situation: Hashable
    """Two trials that agree in this differ only in the train that comes next."""


class TimedTrials:
    def __init__(self, plan: Plan, exercises: list[Exercise]) -> None:
        self._plan, self._nearness = plan, Nearness(plan)
        self._settled = EmbeddedLine(plan, Settings(), journal=False)
        self._occasions = [(each, on_a_copy(partial(self._survey, each))) for each in exercises]

    def attempt(self, faults: list[Spec]) -> dict[str, Tally]:
        """The tally of each, by its label. It is the same whichever faults are tried together."""
        tallies = {label(fault): Tally() for fault in faults}
        work: dict[str, dict[int, list[tuple[str, _Trial]]]] = defaultdict(lambda: defaultdict(list))
        for fault in faults:
            for exercise, number, trial in self._trials_of(fault):
                work[exercise.name][number].append((label(fault), trial))
        for exercise, occasions in self._occasions:
            if exercise.name in work:
                tallies = on_a_copy(partial(self._walk, exercise, occasions, work[exercise.name], tallies))
        return tallies

    def _survey(self, exercise: Exercise) -> list[_Occasion]:
        run, found = Run(self._settled, exercise.script), []
        power_switches = [
            f"switch/{name}" for name, each in self._plan.track.switches.items() if each.worked == "power"
        ]
        for moment in [Moment(0, AT_REST, ""), *find_moments(self._plan, exercise.history)]:
            # Away from its levers, a variant is the plain traffic over again.
            if exercise.house and (
                exercise.house not in self._nearness.houses(moment.address) or moment.at_ms < exercise.taken_away_ms
            ):
                continue
            run.until(moment.at_ms)
            sequels = find_sequels(run, self._nearness, moment)
            near = self._nearness.of(moment.address)
            lie = tuple(exercise.history.at(each, moment.at_ms)[1] for each in power_switches if each in near)
            since_ms = moment.at_ms - exercise.taken_away_ms
            time_runs = exercise.taken_away_ms and since_ms < self._plan.houses[exercise.house].time_ms
            traffic = exercise.name if time_runs or moment.what == AT_REST else ""
            found.append(_Occasion(moment, sequels, (sequels[0].sense, lie, traffic)))
        return found

    def _trials_of(self, fault: Spec) -> Iterator[tuple[Exercise, int, _Trial]]:
        plan, nearness, target = self._plan, self._nearness, fault["target"]
        if not (forms := timings.forms(plan, nearness, fault)):
            return
        durations_ms = timings.durations_ms(plan, nearness, fault)
        can_be_dead = target.startswith(("relay/", "line/", "supply/"))
        neighbours = [] if target.startswith(("location/", "supply/")) else nearness.neighbours(target)
        passed: set[Hashable] = set()
        stayed: set[Hashable] = set()
        for exercise, occasions in self._occasions:
            history = exercise.history
            for number, occasion in enumerate(occasions):
                moment, next_train = occasion.moment, occasion.sequels[0].name.replace("no other", "a following")
                if not timings.fits(plan, nearness, history, fault, moment):
                    continue
                situation = (_situation(history, moment, neighbours), occasion.circumstances)
                # To open what is dead anyway does nothing until it would have come alive.
                passes = not can_be_dead or history.ever(target, moment.at_ms, moment.at_ms + durations_ms[-1])
                passes &= _is_new((situation, next_train), passed)
                stays = timings.may_stay(fault) and moment.settled and moment.what != AT_REST
                if stays and can_be_dead and not (last := history.at(target, moment.at_ms))[1]:
                    stays = last[0] >= 0 and _is_new((exercise.name, last[0]), stayed)
                stays = stays and _is_new((situation, next_train), stayed)
                for form in forms if passes or stays else ():
                    yield exercise, number, _Trial(form, durations_ms * passes, stays, (label(form), situation))

    def _walk(
        self,
        exercise: Exercise,
        occasions: list[_Occasion],
        work: dict[int, list[tuple[str, _Trial]]],
        tallies: dict[str, Tally],
    ) -> dict[str, Tally]:
        run = Run(self._settled, exercise.script)
        for number in sorted(work):
            if trials := [(name, trial) for name, trial in work[number] if not tallies[name].finding]:
                run.until(occasions[number].moment.at_ms)
                branching = _Branching(run, exercise.name, occasions[number], [trial for _, trial in trials])
                for name, trial in trials:
                    if not tallies[name].finding:
                        if trial.situation in tallies[name].harmless:
                            trial.durations_ms = []
                        if trial.durations_ms or trial.stays:
                            tallies[name] += on_a_copy(partial(branching.attempt, trial))
        return tallies


def _situation(history: History, moment: Moment, neighbours: list[str]) -> Hashable:
    """Two moments are the same to a fault if the relays round it stand alike, and are about to move alike."""
    if not neighbours or moment.what in (APPROACHES, AT_REST):
        return moment.what, moment.address, moment.settled
    times_ms = (moment.at_ms, moment.at_ms + _ABOUT_TO_MS)
    return bool(moment.busy_until_ms), *(history.at(each, at_ms)[1] for each in neighbours for at_ms in times_ms)


def _is_new(item: Hashable, seen: set[Hashable]) -> bool:
    new = item not in seen
    seen.add(item)
    return new


class _Branching:
    """The trials that branch from a run at one moment."""

    def __init__(self, run: Run, traffic: str, occasion: _Occasion, trials: list[_Trial]) -> None:
        self._run, self._traffic, self._moment, self._sequels = run, traffic, occasion.moment, occasion.sequels
        track = run.line.plan.track
        self._outdoors = [*(f"signal/{name}" for name in track.signals), *(f"switch/{name}" for name in track.switches)]
        self._checks_ms = [max(self._moment.at_ms, self._moment.busy_until_ms) + each for each in _RECOVERED_BY_MS]
        times_ms = {self._moment.at_ms + each for trial in trials for each in trial.durations_ms} | {*self._checks_ms}
        self._healthy = (
            on_a_copy(partial(self._states_at, sorted(times_ms))) if any(each.durations_ms for each in trials) else {}
        )

    def attempt(self, trial: _Trial) -> Tally:
        """This spoils the run, so it is for a copy."""
        run, tally, effect = self._run, Tally(), None
        recovered = bool(trial.durations_ms) and len(self._sequels) == 1
        run.play([{"fault": trial.fault}])
        for lasts_ms in trial.durations_ms:
            run.until(self._moment.at_ms + lasts_ms)
            # A longer fault is the same trial again unless it has changed something more.
            state, before = self._state(), effect
            effect = {key: value for key, value in state.items() if value != self._healthy[run.now_ms][key]}
            tally.shown |= FIELD in effect or "trains" in effect
            if effect != before and (effect or trial.fault["target"].startswith("location/")):
                for sequel in self._sequels:
                    tally.trials += 1
                    healed, tally.finding = on_a_copy(partial(self._repair, trial.fault, sequel))
                    recovered &= healed
                    if tally.finding:
                        return tally
        tally.harmless = frozenset([trial.situation] * recovered)
        for sequel in self._sequels if trial.stays else ():
            tally.trials += 1
            go_on = partial(self._go_on, trial.fault, "stayed", sequel)
            if finding := go_on() if sequel is self._sequels[-1] else on_a_copy(go_on):
                tally.finding = finding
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
            if self._state() == self._healthy[check_ms] and not run.line.ask("doubts"):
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

    def _states_at(self, times_ms: list[int]) -> dict[int, State]:
        states = {}
        for at_ms in times_ms:
            self._run.until(at_ms)
            states[at_ms] = self._state()
        return states

    def _state(self) -> State:
        """Every contact in every house, every signal and switch, and every train."""
        line = self._run.line
        state: State = line.call("fronts", {name: {} for name in line.plan.houses})
        field = line.call("read", {FIELD: {"addresses": self._outdoors}}).get(FIELD)
        return dict.fromkeys(line.plan.houses) | state | {FIELD: field, "trains": field and self._run.trains()}
