"""One exercise. Arguments and answers are plain data, so any front end can drive it."""

import random
from typing import Any

from wayside.catalog.faults import KINDS
from wayside.fault import Spec
from wayside.line.plan import FIELD, Plan
from wayside.parsing.errors import BadInputError
from wayside.request.looking import CheckFault, ReadMeter
from wayside.runtime.capture import Capture, capture
from wayside.trouble.hints import hints
from wayside.trouble.instruments import Readings, look, survey
from wayside.trouble.planting import plant
from wayside.trouble.shortest import shortest_way
from wayside.trouble.suspects import PLANTED
from wayside.trouble.trials import Trials

_LOOK_S, _INSTRUMENT_S, _HINT_S = 10, 300, 600
"""A maintainer's time for each address looked at, each use of the meter or scope, and each hint."""

_LONGEST_SCOPE_MS = 600_000


class TroubleExercise:
    def __init__(self, plan: Plan, seed: int | None = None) -> None:
        self.seed = random.SystemRandom().randrange(1, 100_000) if seed is None else seed
        self._plan, self._trials = plan, Trials(plan)
        self._case = plant(plan, self._trials, self.seed)
        self._line = self._case.line
        self._truth = survey(plan, self._line)
        self._hints = hints(plan, self._case.fault)
        self._used = {"steps": 0, "time_s": 0, "hints": 0, "wrong_answers": 0}
        self._way: dict[str, Any] | None = None

    def call(self) -> dict[str, Any]:
        """The trouble call, with the address complained of and the rack to start at."""
        call, signals = self._case.call, self._plan.track.signals
        kind, _, name = call.address.partition("/")
        house = signals[name].house if kind == "signal" else self._case.scene.house
        return {"line": self._plan.name, "seed": self.seed, "rack": f"relay/{house}.*"} | call._asdict()

    def kinds(self) -> dict[str, str]:
        """The kinds of fault that an exercise may have, and what each befalls."""
        return {kind: KINDS[kind].targets for kind in PLANTED}

    def look(self, patterns: list[str]) -> Readings:
        if not (readings := look(self._line, patterns)):
            raise BadInputError("there is nothing there that a maintainer can read")
        self._spend(_LOOK_S * len(readings))
        return readings

    def meter(self, address: str, at_ft: float | None = None) -> dict[str, Any]:
        if at_ft is not None and not at_ft >= 0:
            raise BadInputError("a distance from the relay end cannot be negative")
        report = self._line.ask(ReadMeter(address, at_ft))
        self._spend(_INSTRUMENT_S)
        return report

    def scope(self, address: str, length_ms: int = 4000) -> Capture:
        if not 0 < length_ms <= _LONGEST_SCOPE_MS:
            raise BadInputError("a capture lasts from 1ms to 10m")
        taken = capture(self._line.ask, self._line.wait, address, length_ms)
        self._spend(_INSTRUMENT_S + length_ms // 1000)
        return taken

    def hint(self) -> dict[str, Any]:
        """The next hint. Once all have been given, the last is repeated at no cost."""
        if self._used["hints"] < len(self._hints):
            self._used["hints"] += 1
            self._spend(_HINT_S)
        return {"text": self._hints[self._used["hints"] - 1], "number": self._used["hints"], "of": len(self._hints)}

    def answer(self, kind: str, target: str) -> dict[str, Any]:
        """A wrong answer gives nothing away, and the exercise goes on."""
        named, planted = {"kind": kind, "target": target}, self._case.fault
        self._line.ask(CheckFault(named))
        if kind == planted["kind"] and self._proper(target) == self._proper(planted["target"]):
            return {"correct": True, "exact": True} | self.reveal()
        if self._reads_alike(named):
            return {"correct": True, "exact": False} | self.reveal()
        self._used["wrong_answers"] += 1
        return {"correct": False, "exact": False} | self._used

    def reveal(self) -> dict[str, Any]:
        """The fault, what has been spent, the shortest way, and the nearby faults that read just the same."""
        self._way = self._way or shortest_way(self._plan, self._trials, self._case, self._truth)
        return {"fault": dict(self._case.fault)} | self._used | self._way

    def _proper(self, target: str) -> str:
        """A track circuit may have more than one name."""
        kind, _, name = target.partition("/")
        return f"circuit/{self._plan.track.circuit(name).name}" if kind == "circuit" else target

    def _reads_alike(self, fault: Spec) -> bool:
        if fault["target"] == f"location/{FIELD}":
            return False
        line = self._trials.fresh()
        self._case.scene.play(line, fault)
        return survey(self._plan, line) == self._truth

    def _spend(self, seconds: int) -> None:
        self._used["steps"] += 1
        self._used["time_s"] += seconds
