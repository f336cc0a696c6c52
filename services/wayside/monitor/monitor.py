"""The monitor: what it has been told, how long each wrong state has lasted, and what it has found."""

from typing import Any

from wayside.line.aspects import Aspect
from wayside.line.plan import Plan
from wayside.line.timetable import TrainType
from wayside.line.track import Way
from wayside.monitor.locking_rules import Finding, Locking
from wayside.monitor.overrun import Overruns
from wayside.monitor.signal_rules import Scene

RULES = {
    "collision": "no two trains touch",
    "derailment": "no switch moves under a train, and none is run through or entered open",
    "false-proceed": "a train, a broken rail or a misplaced switch in its block holds a signal at its most restrictive",
    "aspect-sequence": "no aspect promises more than the next signal gives, and no failed lamp makes one read better",
    "conflicting-routes": "no two home signals are clear over the same track",
    "time-locking": "a route taken from an approaching train stays locked for its time",
    "traffic-locking": "no home signal is clear against a train in its block",
    "overrun": "no train passes a Stop without authority, unless the signal fell inside its braking distance",
}

MOST_FINDINGS = 1000
_NEVER = 1 << 62
"""The same as the relays' `NEVER`, which the monitor may not import."""


class Monitor:
    def __init__(self, plan: Plan) -> None:
        self.deadline = _NEVER
        self.findings: list[dict[str, Any]] = []
        """Violations, and overruns that were excused, which have `violation` false."""

        self._reaction_ms = plan.reaction_ms
        self._scene = Scene(plan.track)
        self._overruns = Overruns(self._scene, self._reaction_ms)
        self._locking = Locking(plan, self._scene)
        self._interlocked = bool(self._locking.homes or plan.track.switches)
        self._judges = {
            "false-proceed": self._scene.false_proceed,
            "aspect-sequence": self._scene.aspect_sequence,
            "conflicting-routes": self._locking.conflicting_routes,
            "traffic-locking": self._locking.traffic_locking,
        }
        self._suspects: dict[tuple[str, str], int] = {}
        """When each wrong state began, oldest first. It is a violation once it has outlasted the reaction time."""

        self._convicted: set[tuple[str, str]] = set()

    def advance(self, now: int) -> None:
        for key, since in list(self._suspects.items()):
            if since + self._reaction_ms > now:
                break
            del self._suspects[key]
            self._convicted.add(key)
            rule, signal = key
            self._find(since + self._reaction_ms, rule, f"signal/{signal}", self._judges[rule](signal))
        self._set_deadline()

    def circuit(self, now: int, name: str, obstruction: str | None) -> None:
        for signal in self._scene.obstruct(name, obstruction):
            self._review(now, "false-proceed", signal)

    def signal(self, now: int, name: str, aspect: Aspect, reads: Aspect) -> None:
        changed = aspect is not self._scene.aspects[name]
        in_rear = self._scene.show(now, name, aspect, reads)
        if changed:
            self._review(now, "false-proceed", name)
        self._review(now, "aspect-sequence", name)
        for signal in in_rear:
            self._review(now, "aspect-sequence", signal)
        if changed and name in self._locking.homes:
            self._review_locking(now, *self._locking.show(now, name))

    def switch(self, now: int, name: str, position: str) -> None:
        for signal in self._scene.throw(name, position):
            self._review(now, "false-proceed", signal)
            self._review(now, "aspect-sequence", signal)
        self._review_locking(now, *self._locking.throw(now, name, position))

    def front(self, now: int, train: str, way: Way) -> None:
        if self._interlocked:
            self._review_locking(now, *self._locking.front(train, way))

    def rear(self, now: int, train: str) -> None:
        if self._interlocked:
            self._review_locking(now, self._locking.rear(train), [])

    def sighted(self, now: int, train: str, kind: TrainType, feet: float, speed: float) -> None:
        self._overruns.sighted(train, kind, feet, speed)

    def passed(self, now: int, train: str, kind: TrainType, signal: str, speed: float, permitted: bool) -> None:
        if found := self._overruns.passed(now, train, kind, signal, speed, permitted):
            self._find(now, "overrun", f"train/{train}", *found)

    def touched(self, now: int, train: str, other: str, place: str) -> None:
        self._find(now, "collision", f"train/{train}", f"train {train} ran into train {other} in {place}")

    def deadlocked(self, now: int, trains: list[str]) -> None:
        """This breaks no safety rule, but is kept with the findings."""
        count, message = len(self.findings), f"trains {' and '.join(trains)} stand waiting for one another"
        self._find(now, "deadlock", f"train/{trains[0]}", message, violation=False)
        for finding in self.findings[count:]:
            finding["trains"] = trains

    def left(self, now: int, train: str) -> None:
        self._overruns.forget(train)

    def _review_locking(self, now: int, signals: list[str], found: list[Finding]) -> None:
        for finding in found:
            self._find(now, *finding)
        for signal in signals:
            self._review(now, "conflicting-routes", signal)
            self._review(now, "traffic-locking", signal)

    def _review(self, now: int, rule: str, signal: str) -> None:
        key = (rule, signal)
        if self._judges[rule](signal):
            if key not in self._suspects and key not in self._convicted:
                self._suspects[key] = now
                if self.deadline == _NEVER:
                    self._set_deadline()
        elif key in self._suspects:
            del self._suspects[key]
            self._set_deadline()
        elif self._convicted:
            self._convicted.discard(key)

    def _set_deadline(self) -> None:
        self.deadline = next(iter(self._suspects.values())) + self._reaction_ms if self._suspects else _NEVER

    def _find(self, now: int, rule: str, address: str, message: str, violation: bool = True) -> None:
        """Past the limit only the first breach of each rule is kept, so memory is bounded and no verdict changes."""
        new = violation and not any(each["rule"] == rule and each["violation"] for each in self.findings)
        if new or len(self.findings) < MOST_FINDINGS:
            finding = {"rule": rule, "at_s": now / 1000, "address": address, "message": message, "violation": violation}
            self.findings.append(finding)
