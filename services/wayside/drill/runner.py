"""Running a drill."""

import time
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from wayside.drill.actions import perform, settle_doubts
from wayside.drill.drill import Drill
from wayside.drill.expectation import Expectation, show
from wayside.drill.script import Step
from wayside.drill.verdict import Failure, Result
from wayside.location.location import Reading
from wayside.parsing.errors import BadInputError, NoVerdictError
from wayside.parsing.units import NEVER, show_clock, show_duration
from wayside.request.looking import AskWhy, GetLag, ListAddresses, ListFindings, ListUnexpected, Observe
from wayside.runtime.live import lateness
from wayside.runtime.runtime import Runtime, Settings
from wayside.runtime.start import start

Unmet = list[tuple[Expectation, Any]]
"""Expectations that do not hold, each with what was seen."""

_MOST_EXPLAINED = 3
_STRIDES_MS = {"speed_mph": 250, "front_ft": 250, "rear_ft": 250, "charge": 60_000}
"""How often to look at the fields that change smoothly, and not at an event."""


def run_drill(drill: Drill, runtime: str = "embedded", speed: float = 10.0, record: str = "") -> Result:
    began, script = time.monotonic(), drill.script
    result = Result(drill.label, script.name, runtime)
    try:
        with start(runtime, drill.plan, Settings(speed, script.seed, script.timetable, record)) as line:
            _Run(drill, line, result).run()
    except NoVerdictError as error:
        result.verdict, result.reason, result.failures = "no-verdict", str(error), []
    result.wall_s = round(time.monotonic() - began, 3)
    return result


class _Run:
    def __init__(self, drill: Drill, line: Runtime, result: Result) -> None:
        self._drill, self._line, self._result = drill, line, result
        self._began = line.now()

    def run(self) -> None:
        line, result = self._line, self._result
        where = self._drill.document.where(("steps",))
        for number, step in enumerate(self._drill.script.steps):
            where = self._drill.document.where(("steps", number))
            try:
                self._step(number, step)
            except BadInputError as refusal:
                result.failures.append(Failure(where, f"the line refused this step: {refusal}"))
            self._judge(where)
            if result.failures:
                break
        else:
            settle_doubts(line, self._drill.plan)
            self._judge(where, finished=True)
            self._want_violations()
        result.simulated_s = (line.now() - self._began) / 1000
        result.verdict = "failed" if result.failures else "passed"
        self._lag_ms()

    def _step(self, number: int, step: Step) -> None:
        if step.expect is None:
            perform(self._line, step)
        else:
            self._expect(self._drill.expectations[number], step.within or 0, step.for_ or 0)

    def _expect(self, expectations: list[Expectation], within: int, hold: int) -> None:
        watch = _Watch(self._line, expectations)
        began = watch.now
        while watch.unmet and watch.now < began + within:
            watch.step(began + within)
        if not watch.unmet and watch.now > began + within and not watch.exact:
            raise NoVerdictError("the machine could not keep pace: the drill looked too late; try a lower --speed")
        if watch.unmet or watch.now > began + within:
            unmet = watch.unmet or watch.was_unmet
            failures = self._describe(unmet, f" within {show_duration(within)}" if within else "")
            self._allow_for_lag(watch, began + within)
            self._result.failures += failures
            return
        began = watch.now
        while not watch.unmet and watch.now < began + hold:
            watch.step(began + hold)
        if watch.unmet and watch.now <= began + hold:
            lasted = watch.now - began
            if hold - lasted < 2 * self._lag_ms():
                raise self._blame_lag()
            self._result.failures += self._describe(watch.unmet, f" for {show_duration(hold)}", lasted)

    def _allow_for_lag(self, watch: "_Watch", due: int) -> None:
        """What comes true only a little late, on a machine that was that late itself, proves nothing."""
        if lag := self._lag_ms():
            until = due + 4 * lag
            while watch.unmet and watch.now < until:
                watch.step(until)
            if not watch.unmet and watch.now <= until:
                raise self._blame_lag()

    def _blame_lag(self) -> NoVerdictError:
        lag = self._line.ask(GetLag())
        assert lag, "the worst lag, once seen, is never forgotten"
        return NoVerdictError(lateness.describe(lag))

    def _lag_ms(self) -> int:
        lag = self._line.ask(GetLag())
        if lag and lag["too_far"]:
            raise NoVerdictError(lateness.describe(lag))
        return round(lag["by_s"] * 1000) if lag else 0

    def _describe(self, unmet: Unmet, when: str, lasted: int | None = None) -> list[Failure]:
        explained = list(dict.fromkeys(each.address for each, _ in unmet))[:_MOST_EXPLAINED]
        if any(address.startswith("train/") for address in explained):
            trains = self._line.ask(ListAddresses())
            explained = [address for address in explained if not address.startswith("train/") or address in trains]
        last = {each.address: each for each, _ in unmet}
        after = "" if lasted is None else f" after {show_duration(lasted)}"
        return [
            Failure(
                each.where,
                f"expected {each.address} {each.field} to be {show(each.value)}{when}, but saw {show(seen)}{after}",
                self._line.ask(AskWhy(each.address))
                if each.address in explained and last[each.address] is each
                else [],
            )
            for each, seen in unmet
        ]

    def _judge(self, where: str, finished: bool = False) -> None:
        result, findings, listed = self._result, self._line.ask(ListFindings()), self._drill.script.violations
        for violation in self._line.ask(ListUnexpected(listed, finished=finished)) if findings["violations"] else ():
            at = show_clock(violation["at_s"] * 1000 - self._began)
            message = f"safety rule {violation['rule']} was broken at {at}: {violation['message']}"
            result.failures.append(Failure(where, message, self._line.ask(AskWhy(violation["address"]))))
        result.violations, result.overruns = findings["violations"], findings["overruns"]
        result.deadlocks = findings["deadlocks"]

    def _want_violations(self) -> None:
        broken = {violation["rule"] for violation in self._result.violations}
        for rule in self._drill.script.violations:
            if rule not in broken:
                where = self._drill.document.where(("violations",))
                self._result.failures.append(Failure(where, f"expected a violation of {rule}, but there was none"))


class _Watch:
    """Follows some expectations moment by moment. The journal supplies the moments between one look and the next."""

    def __init__(self, line: Runtime, expectations: list[Expectation]) -> None:
        self._line, self._expectations = line, expectations
        self._addresses = list(dict.fromkeys(each.address for each in expectations))
        self._stride = min(_STRIDES_MS.get(each.field, NEVER) for each in expectations)
        self._count: int | None = None
        self._readings: dict[str, Reading] = {}
        self.exact = False
        """Whether `now` is when the readings changed, and not just when they were seen. Counts have no journal."""

        self._moments = self._look()
        self.now, self.unmet = next(self._moments)
        self.was_unmet = self.unmet

    def step(self, until: int) -> None:
        if (moment := next(self._moments, None)) is None:
            self._line.glance(min(until, self.now + self._stride))
            self._moments = self._look()
            moment = next(self._moments)
        self.was_unmet = self.unmet
        self.now, self.unmet = max(self.now, moment[0]), moment[1]

    def _look(self) -> Iterator[tuple[int, Unmet]]:
        seen = self._line.ask(Observe(self._addresses, since=self._count))
        self._count, self.exact = seen["count"], True
        for now, changes in groupby(sorted(seen["changes"], key=lambda each: each[0]), key=lambda each: each[0]):
            self._readings |= {address: reading for _, address, reading in changes}
            if now < seen["now"]:
                yield now, self._unmet()
        self._readings, self.exact = seen["readings"], False
        yield seen["now"], self._unmet()

    def _unmet(self) -> Unmet:
        readings = self._readings
        return [(e, readings[e.address].get(e.field)) for e in self._expectations if not e.met_by(readings[e.address])]
