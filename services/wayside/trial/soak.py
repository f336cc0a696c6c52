"""A soak: spells of random traffic, levers and right-side faults, after each of which every train must get through."""

import random
from itertools import count
from typing import Any, NamedTuple

from wayside.drill.actions import Steps, wait, write_drill
from wayside.fault import Spec, read_fault
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plan import Plan
from wayside.line.timetable import Schedule
from wayside.reading.units import DAY_MS, HOUR_MS
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.faults import single_faults
from wayside.trial.run import Run, hand_over, order_like

SPELL_MS = HOUR_MS
MOST_FAULTS = 3

_LEFT_OUT = ("switch-open",)
"""Points that open just in front of a train derail it, and no signal can prevent that."""


class Event(NamedTuple):
    """Something done, and undone later. A failure is shrunk by leaving out whole events."""

    at_ms: int
    steps: Steps
    lasts_ms: int = 0
    undo: Steps = []  # noqa: RUF012


class Spell(NamedTuple):
    seed: int
    hours: float
    trains: int
    faults: int
    failure: str = ""
    """The rule that was broken, or `stuck`."""

    message: str = ""


def _open_entries(plan: Plan) -> list[str]:
    """A train from a spur would wait for someone to throw its switch, unless it has a crew to do that."""
    normal = dict.fromkeys(plan.track.switches, "normal")
    return [
        name
        for name, entry in plan.track.entries.items()
        if plan.sidings
        or not any(way.switch and way.switch.worked == "hand" and way.needs == "reverse" for way in entry.block(normal))
    ]


class Soak:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._faults: dict[str, list[Spec]] = {}
        for fault in single_faults(plan):
            if fault["kind"] not in _LEFT_OUT and not read_fault(fault).is_wrong_side(plan):
                self._faults.setdefault(fault["kind"], []).append(fault)
        self._schedules = plan.description.timetable or [
            Schedule.model_construct(id="", enter=entry, at=0) for entry in _open_entries(plan)
        ]
        daily = sum(each.daily for each in self._schedules)
        self._trains_a_spell = max(round(min(daily, 300) * SPELL_MS / DAY_MS), 3)
        self._levers = [name for name in plan.levers if name not in dispatcher_levers(plan).values()]

    def spell(self, seed: int) -> Spell:
        return self._play(seed, self._events(seed))[0]

    def shrink(self, spell: Spell, line: str) -> str:
        """The fewest of a failed spell's events that fail in the same way, as a drill that fails too."""
        events, size = self._events(spell.seed), 8
        while size:
            start = 0
            while start < len(events):
                fewer = events[:start] + events[start + size :]
                if self._play(spell.seed, fewer)[0].failure == spell.failure:
                    events = fewer
                else:
                    start += size
            size //= 2
        result, steps = self._play(spell.seed, events)
        check = {"train/*": {"state": "gone"}} if result.trains else {"location/field": {"up": True}}
        return write_drill(f"{result.failure}: {result.message}", line, spell.seed, [*steps, {"expect": check}], [])

    def _events(self, seed: int) -> list[Event]:
        chance, plan, names = random.Random(seed), self._plan, count(1)

        def when() -> int:
            return chance.randrange(SPELL_MS // 100) * 100

        weights = [each.daily for each in self._schedules]
        events = [
            Event(when(), [{"train": order_like(schedule, f"T{next(names)}")}])
            for schedule in chance.choices(self._schedules, weights, k=self._trains_a_spell)
        ]
        for _ in range(6 if self._levers else 0):
            lever = chance.choice(self._levers)
            start: Steps = [{"press": f"button/{b}"} for b in plan.buttons if b == f"{lever.partition('.')[0]}.start"]
            moves = [
                [{"set": {f"lever/{lever}": position}}, *start]
                for position in (chance.choice(plan.levers[lever]), plan.levers[lever][0])
            ]
            events.append(Event(when(), moves[0], chance.randrange(1, 300) * 1000, moves[1]))
        failing: dict[str, Event] = {}
        for _ in range(8):
            fault = chance.choice(self._faults[chance.choice(list(self._faults))])
            brief = fault["target"].startswith("location/")
            repair: Steps = [{"repair": {"kind": fault["kind"], "target": fault["target"]}}]
            event = Event(when(), [{"fault": fault}], chance.randrange(1, 40 if brief else 1500) * 1000, repair)
            together = [
                e
                for e in failing.values()
                if e.at_ms <= event.at_ms + event.lasts_ms and event.at_ms <= e.at_ms + e.lasts_ms
            ]
            if len(together) < MOST_FAULTS:
                failing.setdefault(fault["target"], event)
        return [*events, *failing.values()]

    def _play(self, seed: int, events: list[Event]) -> tuple[Spell, Steps]:
        run, now = Run(EmbeddedLine(self._plan, Settings(seed=seed), journal=False)), 0
        timeline = [(each.at_ms, each.steps) for each in events] + [
            (each.at_ms + each.lasts_ms, each.undo) for each in events
        ]
        run.play(hand_over(self._plan))
        held: Steps = []
        for at_ms, steps in sorted((each for each in timeline if each[1]), key=lambda each: each[0]):
            run.play([wait(at_ms - now)] if at_ms > now else [])
            now = at_ms
            # Nobody can be given an order while the field is out, so those wait until it is back.
            run.play([step for step in steps if "fault" in step or "repair" in step])
            held += [step for step in steps if "fault" not in step and "repair" not in step]
            if run.line.ask("get", patterns=["location/field"])["location/field"]["up"]:
                run.play(held)
                held = []
        run.play([wait(max(SPELL_MS - now, 0) + self._plan.reaction_ms)])
        stuck = run.see_through()
        outcome: dict[str, Any] = {}
        if violations := run.violations():
            outcome = {"failure": violations[0]["rule"], "message": violations[0]["message"]}
        elif stuck:
            outcome = {"failure": "stuck", "message": run.line.ask("why", address=f"train/{stuck[0]}")[0]}
        faults = sum("fault" in step for step in run.steps)
        return Spell(seed, run.line.now() / HOUR_MS, len(run.trains()), faults, **outcome), run.steps
