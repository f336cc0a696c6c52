"""What comes after a timed fault: the next train to come by, or the route taken away."""

import math
from typing import Any, NamedTuple

from wayside.drill.actions import Steps
from wayside.line.plan import Plan
from wayside.parsing.units import HOUR_MS
from wayside.trial.levers import ways_to_take_away
from wayside.trial.roads import reach
from wayside.trial.run import Run
from wayside.trial.timed.moments import APPROACHES, NEARS_WARNING, Moment
from wayside.trial.timed.nearness import Nearness
from wayside.trial.traffic import crossing_entries, order_like, rival_entries, schedules_from
from wayside.trial.whereabouts import Bearings, Stretch, has_diamond, stretch_over

_LOOK_MS = 60_000
_STANDSTILL_MS = 6 * _LOOK_MS
"""Longer than a crew takes to telephone for permission, or a plant to run its time."""

_LONGEST_MS = 3 * HOUR_MS
_ADDED = "next"


class Sequel(NamedTuple):
    name: str
    steps: Steps
    stretch: Stretch
    trains: list[str]
    """The trial is over when these are beyond the stretch."""

    lasts_ms: int = 0
    """The least that it must run after its steps."""

    sense: int = 0
    """Of the train that made the moment."""

    def follow(self, run: Run, busy_until_ms: int = 0) -> list[dict[str, Any]]:
        """Run on until nothing more can be learnt, and return the violations."""
        began_ms = moved_ms = run.now_ms
        least_ms, before = max(began_ms + self.lasts_ms, busy_until_ms), None
        bearings, came_up = Bearings(run.line.plan, self.stretch), set[str]()
        while not run.violations() and run.now_ms - began_ms < _LONGEST_MS:
            run.until(run.now_ms + _LOOK_MS)
            trains = run.trains()
            moved_ms, before = moved_ms if trains == before else run.now_ms, trains
            places = [each for each in bearings.of(run, trains) if each.train in self.trains]
            # On an oval no train is ever beyond, but one that has come up and gone by has told all that it can.
            came_up |= {each.train for each in places if not each.lapping and each.away_ft < math.inf}
            to_come = any(not (each.beyond or (each.lapping and each.train in came_up)) for each in places)
            if run.now_ms >= least_ms and (not to_come or run.now_ms - moved_ms >= _STANDSTILL_MS):
                break
        return run.verdict()


def find_sequels(run: Run, nearness: Nearness, moment: Moment, take_away: bool = True) -> list[Sequel]:
    """For a run that stands at a moment. The first is the next train, and any others take a route away."""
    plan = run.line.plan
    found = [_next_train(run, nearness, moment)]
    if take_away and moment.what in (APPROACHES, NEARS_WARNING):
        signal = plan.track.signals[moment.address.removeprefix("signal/")]
        lasts_ms = plan.houses[signal.house].time_ms
        found += [
            found[0]._replace(name="the route taken away", steps=each.steps, trains=[], lasts_ms=lasts_ms)
            for each in ways_to_take_away(run, signal.name)
        ]
    return found


def _next_train(run: Run, nearness: Nearness, moment: Moment) -> Sequel:
    """One that is crossing, following or opposing, in that order. If there is none, one is added where it can be."""
    plan = run.line.plan
    stretch = stretch_over(plan, nearness.of(moment.address))
    nearest = Bearings(plan, _spot(plan, moment.address, stretch)).of(run, run.trains())
    if not moment.address or not nearest:
        coming = [step["train"]["id"] for _, step in run.pending if "train" in step]
        if not moment.address:
            return Sequel("the traffic", [], stretch, coming, _LOOK_MS)
        return Sequel("no other train", [], stretch, coming[:1], _LOOK_MS)
    own = nearest[0]
    others = [each for each in nearest[1:] if not each.beyond]
    across = crossing_entries(plan, own.entry) if has_diamond(plan, stretch) else []
    if crossing := next((each for each in others if each.entry in across), None):
        return Sequel("a crossing train", [], stretch, [own.train, crossing.train], sense=own.sense)
    for name, sense in (("a following train", own.sense), ("an opposing train", -own.sense)):
        if other := next((each for each in others if each.sense == sense), None):
            return Sequel(name, [], stretch, [own.train, other.train], sense=own.sense)
    for entry in (across or rival_entries(plan, own.entry))[:1]:
        opposes = not reach(plan.track.entries[entry]).isdisjoint(
            way.opposite for way in reach(plan.track.entries[own.entry])
        )
        name = "a crossing train" if across else "an opposing train" if opposes else "a converging train"
        order = order_like(plan, schedules_from(plan, entry)[0], _ADDED)
        return Sequel(name, [{"train": order}], stretch, [own.train, _ADDED], sense=own.sense)
    return Sequel("no other train", [], stretch, [own.train], sense=own.sense)


def _spot(plan: Plan, address: str, otherwise: Stretch) -> Stretch:
    """Where to look for the train that made a moment."""
    kind, _, name = address.partition("/")
    if kind == "signal":
        return stretch_over(plan, [f"circuit/{plan.track.signals[name].rear.segment.circuit.name}"])
    return stretch_over(plan, [address]) if kind == "circuit" else otherwise
