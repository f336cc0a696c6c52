"""A soak: spells of random traffic, levers and right-side faults, after each of which every train must get through."""

import random
from itertools import count
from typing import Any, NamedTuple

from wayside.catalog.faults import read_fault
from wayside.drill.actions import Steps, write_drill
from wayside.fault import Spec
from wayside.line.format.timetable import Schedule
from wayside.line.interlocking.machine import auto_levers
from wayside.line.plan import Plan
from wayside.parsing.errors import NoVerdictError
from wayside.parsing.units import DAY_MS, HOUR_MS
from wayside.request.looking import AskWhy
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.exercises import plain_exercise
from wayside.trial.faults import repair_of, single_faults
from wayside.trial.levers import free_a_train, local_levers, work_the_towers
from wayside.trial.roads import is_corridor
from wayside.trial.run import ALL_GONE, RULES_ONLY, Run, Script, by_the_clock, hand_over
from wayside.trial.timed.aim import MOST_FAULTS, Aim, Hit
from wayside.trial.timed.moments import ChangeLog
from wayside.trial.towers import able_to_pass, send_off
from wayside.trial.traffic import open_entries, order_like, schedule_over, schedules_from

SPELL_MS = HOUR_MS

_LEFT_OUT = ("switch-open",)
"""Points that open just in front of a train derail it, and no signal can prevent that. So they are only aimed."""

Event = Script
"""Something done, and perhaps undone later. A failure is shrunk by leaving out whole events."""


class Spell(NamedTuple):
    seed: int
    hours: float
    trains: int
    faults: int
    failure: str = ""
    """The rule that was broken, or `stuck`."""

    message: str = ""
    timed_trials: int = 0
    hit: Hit | None = None
    """The aimed fault that made it fail, if one did."""


def _made_up(plan: Plan) -> list[Schedule]:
    """For a line with no timetable: a train from each entry, and on a network one for each route."""
    routes = [] if is_corridor(plan) else [route for plant in plan.plants.values() for route in plant.routes]
    steered = (schedule_over(plan, route) for route in routes if not route.against_traffic)
    return [*(schedules_from(plan, each)[0] for each in open_entries(plan)), *filter(None, steered)]


class Soak:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._aim = plan, Aim(plan)
        self._faults: dict[str, list[Spec]] = {}
        for fault in single_faults(plan):
            if fault["kind"] not in _LEFT_OUT and not read_fault(fault).is_wrong_side(plan):
                self._faults.setdefault(fault["kind"], []).append(fault)
        self._schedules = plan.description.timetable or _made_up(plan)
        daily = sum(each.daily for each in self._schedules)
        self._trains_a_spell = max(round(min(daily, 300) * SPELL_MS / DAY_MS), 3)
        self._levers = [name for name in plan.levers if name not in auto_levers(plan).values()]
        # What a route lever does is known, so only the others need to be found by trial.
        route_levers = {f"lever/{route.lever}" for plant in plan.plants.values() for route in plant.routes}
        by_hand = set(local_levers(plan)) - route_levers
        entries = dict.fromkeys(each.enter for each in self._schedules if by_hand)
        self._linings = {entry: plain_exercise(plan, entry).lining for entry in entries}
        """For each entry, the levers that must be pulled for a train. Most lines need none."""

    def spell(self, seed: int) -> Spell:
        """One that passes is played again, and faults are aimed at some of its moments, each on a copy."""
        events = self._events(seed)
        run = self._start(seed, events, journal=True)
        history = ChangeLog(run)
        if (result := self._finish(seed, run)).failure:
            return result
        shots, hit = self._aim.shoot(self._start(seed, events), history, SPELL_MS, random.Random(f"{seed}/aim"))
        if hit:
            result = self._finish(seed, self._start(seed, [*events, hit.script]), hit)
            if not result.failure:
                raise NoVerdictError(f"spell {seed} broke a rule on a copy, but not when it was played again")
        return result._replace(timed_trials=shots, hit=hit)

    def shrink(self, spell: Spell, line: str) -> str:
        """The fewest of a failed spell's events that fail in the same way, as a drill that fails too."""
        seed, hit = spell.seed, spell.hit
        events, size = [*self._events(seed), *([hit.script] if hit else [])], 8
        while size:
            start = 0
            while start < len(events):
                fewer = events[:start] + events[start + size :]
                if self._finish(seed, self._start(seed, fewer), hit).failure == spell.failure:
                    events = fewer
                else:
                    start += size
            size //= 2
        result = self._finish(seed, run := self._start(seed, events), hit)
        check = ALL_GONE if result.failure == "stuck" else RULES_ONLY
        return write_drill(f"{result.failure}: {result.message}", line, seed, [*run.steps, check], [])

    def _events(self, seed: int) -> list[Event]:
        chance, plan, names = random.Random(seed), self._plan, count(1)

        def when() -> int:
            return chance.randrange(SPELL_MS // 100) * 100

        weights = [each.daily for each in self._schedules]
        drawn = chance.choices(self._schedules, weights, k=self._trains_a_spell)
        events = [
            by_the_clock(when(), [*self._linings.get(each["enter"], []), *send_off(plan, each)])
            for each in able_to_pass(plan, [order_like(plan, each, f"T{next(names)}") for each in drawn])
        ]
        for _ in range(6 if self._levers else 0):
            lever = chance.choice(self._levers)
            start: Steps = [{"press": f"button/{b}"} for b in plan.buttons if b == f"{lever.partition('.')[0]}.start"]
            there, back = (
                [{"set": {f"lever/{lever}": position}}, *start]
                for position in (chance.choice(plan.levers[lever]), plan.levers[lever][0])
            )
            at_ms = when()
            events.append(by_the_clock(at_ms, there) + by_the_clock(at_ms + chance.randrange(1, 300) * 1000, back))
        failing: dict[str, Event] = {}
        for _ in range(8):
            fault = chance.choice(self._faults[chance.choice(list(self._faults))])
            from_ms = when()
            to_ms = from_ms + chance.randrange(1, 40 if fault["target"].startswith("location/") else 1500) * 1000
            if sum(began <= to_ms and from_ms <= ended for (began, _), (ended, _) in failing.values()) < MOST_FAULTS:
                failing.setdefault(fault["target"], [(from_ms, {"fault": fault}), (to_ms, repair_of(fault))])
        return [*events, *failing.values()]

    def _start(self, seed: int, events: list[Event], journal: bool = False) -> Run:
        script = by_the_clock(0, hand_over(self._plan)) + [entry for event in events for entry in event]
        return Run(EmbeddedLine(self._plan, Settings(seed=seed), journal=journal), script)

    def _finish(self, seed: int, run: Run, hit: Hit | None = None) -> Spell:
        run.finish_script()
        run.until(max(run.now_ms, SPELL_MS, hit.until_ms if hit else 0))
        stuck = run.see_through(free_a_train if any(self._linings.values()) else work_the_towers)
        outcome: dict[str, Any] = {}
        if violations := run.verdict():
            outcome = {"failure": violations[0]["rule"], "message": violations[0]["message"]}
        elif stuck:
            outcome = {"failure": "stuck", "message": run.line.ask(AskWhy(f"train/{stuck[0]}"))[0]}
        faults = sum("fault" in step for _, step in run.played)
        return Spell(seed, run.line.now() / HOUR_MS, len(run.trains()), faults, **outcome)
