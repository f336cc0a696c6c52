"""Timed trials: faults that arrive at the moments that matter, and leave again or stay.

The healthy run is walked forward once, and forked at each moment, so that no trial plays its beginning over again.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import partial
from typing import NamedTuple

from wayside.fault import Spec
from wayside.line.plan import Plan
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.exercises import Exercise
from wayside.trial.faults import label
from wayside.trial.run import Run
from wayside.trial.timed import timings
from wayside.trial.timed.branching import Branching, Tally, Trial
from wayside.trial.timed.moments import APPROACHES, AT_REST, NEARS_WARNING, ChangeLog, Moment, find_moments
from wayside.trial.timed.nearness import Nearness
from wayside.trial.timed.sequel import Sequel, find_sequels
from wayside.trial.workers import on_a_copy, spread

_ABOUT_TO_MS = 2000
_LINE_WIDE_MOMENTS = 16


class _Occasion(NamedTuple):
    """A moment of one exercise, and what may follow it."""

    moment: Moment
    sequels: list[Sequel]
    circumstances: Hashable
    """The way that its train is going, how the switches lie, and any route that has just been taken away."""


class _Planned(NamedTuple):
    exercise: Exercise
    occasion: int
    trial: Trial
    takes_away: bool


class TimedTrials:
    def __init__(self, plan: Plan, exercises: list[Exercise], most_moments: int | None, jobs: int | None) -> None:
        self._plan, self._nearness, self._most_moments = plan, Nearness(plan), most_moments
        self._settled = EmbeddedLine(plan, Settings(), journal=False)
        surveys = spread(
            lambda number: on_a_copy(partial(self._survey, exercises[number])), range(len(exercises)), jobs
        )
        self._occasions = list(zip(exercises, surveys, strict=True))

    def attempt(self, faults: list[Spec]) -> dict[str, Tally]:
        """The tally of each, by its label. It is the same whichever faults are tried together."""
        tallies = {label(fault): Tally() for fault in faults}
        work: dict[str, dict[int, list[tuple[str, Trial]]]] = defaultdict(lambda: defaultdict(list))
        for fault in faults:
            for exercise, number, trial, _ in self._sample(fault, list(self._trials_of(fault))):
                forms = timings.forms(self._plan, self._nearness, fault)
                work[exercise.name][number] += [
                    (label(fault), trial._replace(fault=form, situation=(label(form), trial.situation)))
                    for form in forms
                ]
        for exercise, occasions in self._occasions:
            if exercise.name in work:
                tallies = on_a_copy(partial(self._walk, exercise, occasions, work[exercise.name], tallies))
        return tallies

    def _survey(self, exercise: Exercise) -> list[_Occasion]:
        run, found = Run(self._settled, exercise.script), []
        approached: set[Hashable] = set()
        power_switches = [
            f"switch/{name}" for name, each in self._plan.track.switches.items() if each.worked == "power"
        ]
        for moment in [Moment(0, AT_REST, ""), *find_moments(self._plan, exercise.history)]:
            # Away from its levers, a variant is the plain traffic over again.
            if exercise.house and (
                exercise.house not in self._nearness.houses(moment.address) or moment.at_ms < exercise.taken_away_ms
            ):
                continue
            near = self._nearness.of(moment.address)
            lie = tuple(exercise.history.at(each, moment.at_ms)[1] for each in power_switches if each in near)
            since_ms = moment.at_ms - exercise.taken_away_ms
            time_runs = exercise.taken_away_ms and since_ms < self._plan.houses[exercise.house].time_ms
            traffic = exercise.name if time_runs or moment.what == AT_REST else ""
            # Finding how to take a route away can be dear, so it is done for the first train over each route.
            take_away = not exercise.taken_away_ms and _is_new((moment.what, moment.address, lie), approached)
            run.until(moment.at_ms)
            sequels = find_sequels(run, self._nearness, moment, take_away)
            found.append(_Occasion(moment, sequels, (sequels[0].sense, lie, traffic)))
        return found

    def _trials_of(self, fault: Spec) -> Iterator[_Planned]:
        plan, nearness, target = self._plan, self._nearness, fault["target"]
        if not timings.forms(plan, nearness, fault):
            return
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
                durations_ms = timings.durations_ms(plan, nearness, fault, moment)
                situation = (_situation(history, moment, neighbours), occasion.circumstances)
                # To open what is dead anyway does nothing until it would have come alive.
                passes = not can_be_dead or history.ever(target, moment.at_ms, moment.at_ms + durations_ms[-1])
                passes &= _is_new((situation, next_train), passed)
                stays = timings.may_stay(fault) and moment.settled and moment.what != AT_REST
                if stays and can_be_dead and not (last := history.at(target, moment.at_ms))[1]:
                    stays = last[0] >= 0 and _is_new((exercise.name, last[0]), stayed)
                stays = stays and _is_new((situation, next_train), stayed)
                if moment.what == NEARS_WARNING:  # The link must still be at fault when the route is taken away.
                    passes, stays = False, len(occasion.sequels) > 1
                if passes or stays:
                    yield _Planned(
                        exercise,
                        number,
                        Trial(fault, durations_ms * passes, stays, situation),
                        len(occasion.sequels) > 1,
                    )

    def _sample(self, fault: Spec, planned: list[_Planned]) -> list[_Planned]:
        """With a limit, up to half go to the moments at which a route can be taken away. The rest are spread evenly."""
        most = self._most_moments or len(planned)
        if timings.is_line_wide(self._nearness, fault):
            most = min(most, _LINE_WIDE_MOMENTS)
        if most >= len(planned):
            return planned
        first = _spread([each for each in planned if each.takes_away], (most + 1) // 2)
        return first + _spread([each for each in planned if not each.takes_away], most - len(first))

    def _walk(
        self,
        exercise: Exercise,
        occasions: list[_Occasion],
        work: dict[int, list[tuple[str, Trial]]],
        tallies: dict[str, Tally],
    ) -> dict[str, Tally]:
        run = Run(self._settled, exercise.script)
        for number in sorted(work):
            trials = [
                (name, trial._replace(durations_ms=[]) if trial.situation in tallies[name].harmless else trial)
                for name, trial in work[number]
                if not tallies[name].finding
            ]
            moment, sequels, _ = occasions[number]
            run.until(moment.at_ms)
            branching = Branching(run, exercise.name, moment, sequels, [trial for _, trial in trials])
            for name, trial in trials:
                if (trial.durations_ms or trial.stays) and not tallies[name].finding:
                    tallies[name] += on_a_copy(partial(branching.attempt, trial))
        return tallies


def _situation(history: ChangeLog, moment: Moment, neighbours: list[str]) -> Hashable:
    """Two moments are the same to a fault if the relays round it stand alike, and are about to move alike."""
    if not neighbours or moment.what in (APPROACHES, NEARS_WARNING, AT_REST):
        return moment.what, moment.address, moment.settled
    times_ms = (moment.at_ms, moment.at_ms + _ABOUT_TO_MS)
    return bool(moment.busy_until_ms), *(history.at(each, at_ms)[1] for each in neighbours for at_ms in times_ms)


def _spread(planned: list[_Planned], most: int) -> list[_Planned]:
    count = min(most, len(planned))
    return [planned[(2 * number + 1) * len(planned) // (2 * count)] for number in range(count)]


def _is_new(item: Hashable, seen: set[Hashable]) -> bool:
    new = item not in seen
    seen.add(item)
    return new
