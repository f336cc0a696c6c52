"""Where every request about a running line is answered, under any runtime."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase, translate
from typing import Any

from wayside.catalog.addresses import FIELDS, directory
from wayside.catalog.faults import read_fault
from wayside.fault import Spec
from wayside.line.interlocking.lining import choose_route, instructions
from wayside.line.plan import FIELD, Plan
from wayside.line.scope.probes import Probe, probes
from wayside.location.location import Cause, Reading
from wayside.monitor.findings import published, unexpected
from wayside.parsing.errors import BadInputError, NoVerdictError, choices, listing, unknown
from wayside.runtime.backend import Backend
from wayside.runtime.endpoint import LinkEndpoint
from wayside.runtime.locations import build, kinds
from wayside.runtime.runtime import Settings

_SETTLE_MS = 300_000
"""A line that is still moving after this long is taken as settled, for some circuits cycle for ever."""


class RequestHandler:
    """Each public method is a verb. Arguments and answers are plain data."""

    def __init__(self, plan: Plan, settings: Settings, backend: Backend) -> None:
        self._plan, self._settings, self._backend = plan, settings, backend
        self._owners = directory(plan)
        self._kinds = kinds(plan)
        self._faults: list[Spec] = []
        self._settled = False
        self._quiet_count: int | None = None
        self._assembled_at_ms: int | None = None
        self._stand_in: tuple[Any, LinkEndpoint] | None = None

    def serve(self, verb: str, arguments: dict[str, Any]) -> Any:
        if verb.startswith("_") or verb == "serve" or not hasattr(self, verb):
            raise BadInputError(unknown("request", verb, [name for name in dir(self) if name[0] != "_"]))
        return getattr(self, verb)(**arguments)

    def settle(self) -> bool:
        """Whether the line has come to rest since it was started. The timetable begins when it first has."""
        if not self._settled and self._at_rest():
            self._settled = True
            self._tell_field("open", timetable=self._settings.timetable)
        return self._settled

    def clock(self) -> int:
        return self._backend.now()

    def status(self) -> dict[str, Any]:
        health = self._everyone("health")
        return {
            "line": self._plan.name,
            "runtime": self._backend.runtime,
            "speed": self._settings.speed,
            "seed": self._settings.seed,
            "time_s": self.clock() / 1000,
            "settled": self._settled,
            "locations": [
                {"name": name, "kind": kind, "up": name in health, "pid": self._backend.pid(name)}
                | {key: value for key, value in health.get(name, {}).items() if key != "unsettled"}
                for name, kind in self._kinds.items()
            ],
            "faults": self.faults(),
            **self.findings(),
            "behind": self._backend.lag(),
        }

    def source(self) -> Any:
        return self._plan.source

    def fronts(self, location: str) -> dict[str, Any]:
        """Each contact in a house: open, closed, or the rate that it is following. In a dead house there are none."""
        if location not in self._plan.houses:
            raise BadInputError(unknown("location", location, self._plan.houses))
        fronts: dict[str, Any] = self._backend.call("fronts", {location: {}}).get(location, {})
        return fronts

    def addresses(self) -> list[str]:
        return [*self._owners, *self._ask(FIELD, "trains")]

    def get(self, patterns: list[str]) -> dict[str, Reading]:
        """A location that cannot answer is read as it would start: with no energy anywhere."""
        wanted: dict[str, list[str]] = {}
        addresses = list(dict.fromkeys(address for pattern in patterns for address in self._match(pattern)))
        for address in addresses:
            wanted.setdefault(self._owners.get(address, FIELD), []).append(address)
        answers = self._backend.call("read", {name: {"addresses": each} for name, each in wanted.items()})
        readings: dict[str, Reading] = {}
        for name, each in wanted.items():
            answer = answers.get(name) or self._substitute(name).answer(self.clock(), "read", {"addresses": each})
            readings |= zip(each, answer, strict=True)
            if f"location/{name}" in each:
                readings[f"location/{name}"] = {"up": name in answers} | readings[f"location/{name}"]
        return {address: readings[address] for address in addresses}

    def changes(self, since: int | None = None, patterns: Iterable[str] = ("*",)) -> dict[str, Any]:
        """What has changed since an earlier answer's `count`."""
        journal = self._backend.journal
        since = journal.count if since is None else since
        latest = journal.since(since)
        matching = [each for each in latest if any(fnmatchcase(each[1], pattern) for pattern in patterns)]
        return {"count": journal.count, "missed": journal.count - since - len(latest), "changes": matching}

    def observe(self, addresses: list[str], since: int | None) -> dict[str, Any]:
        """Some readings, with the time and the changes that led to them."""
        asked_at_ms, count = self.clock(), self._backend.journal.count
        readings = self.get(addresses)
        # A live location goes on while the others answer. No reading may be older than a change given with it.
        readings |= {
            address: new for at_ms, address, new in self.changes(count, addresses)["changes"] if at_ms >= asked_at_ms
        }
        return {"now": self.clock(), "readings": readings} | self.changes(since, addresses)

    def why(self, address: str) -> list[str]:
        if len(matches := self._match(address)) > 1:
            raise BadInputError(f"{address} matches {len(matches)} addresses; `why` takes one")
        cause = Cause("", self._owners.get(matches[0], FIELD), matches[0])
        asked: list[tuple[str, str]] = []
        lines: list[str] = []
        while cause.location and cause.topic and (cause.location, cause.topic) not in asked:
            asked.append((cause.location, cause.topic))
            cause = self._explain(*asked[-1])
            if lines and cause.opening and lines[-1].endswith(cause.opening):
                lines[-1] += cause.text.partition(cause.opening)[2]
            elif cause.text:
                lines.append(cause.text)
        return lines

    def meter(self, address: str, at_ft: float | None = None) -> Any:
        return self._tell_field("meter", address=self._one(address), at_ft=at_ft)

    def probes(self, address: str) -> list[Probe]:
        """What a scope on a track circuit watches."""
        kind, _, name = self._one(address).partition("/")
        if kind != "circuit":
            raise BadInputError(f"a scope goes on a track circuit, and {address} is not one")
        return probes(self._plan, self._plan.track.circuits[name])

    def pengraph(self) -> dict[str, Any]:
        if not (offices := self._plan.offices):
            raise BadInputError(f"{self._plan.name} has no CTC office")
        if not (answers := self._backend.call("pengraph", {name: {} for name in offices})):
            raise NoVerdictError(self._trouble_at(offices[0], False))
        return answers

    def route(self, signal: str, to: str | None = None) -> dict[str, Any]:
        """How to line a route, and which others would be in its way. Nothing is moved."""
        return instructions(self._plan, choose_route(self._plan, signal.removeprefix("signal/"), to))

    def set(self, address: str, position: str) -> None:
        self._tell_field("set", address=self._one(address), position=position)

    def press(self, address: str) -> None:
        self._tell_field("press", address=self._one(address))

    def add_train(self, order: dict[str, Any]) -> None:
        self._tell_field("add_train", order=order)

    def order(self, train: str, order: str) -> None:
        self._tell_field("order", train=train.removeprefix("train/"), order=order)

    def faults(self) -> list[Spec]:
        return list(self._faults)

    def check_fault(self, fault: Spec) -> None:
        read_fault(fault).check(self._plan, self._owners)

    def add_fault(self, fault: Spec) -> None:
        """It replaces any fault of the same kind on the same target."""
        self.check_fault(fault)
        self._impose([*self._without(fault["kind"], fault["target"]), fault])

    def repair(self, kind: str, target: str) -> None:
        self.check_fault({"kind": kind, "target": target})
        rest, name = self._without(kind, target), target.partition("/")[2]
        died = kind == "kill" and not self._backend.call("health", {name: {}})
        if len(rest) == len(self._faults) and not died:
            present = choices(f"{each['kind']} {each['target']}" for each in self._faults)
            raise BadInputError(f"{target} has no {kind} to repair; {present}")
        self._impose(rest)

    def findings(self) -> dict[str, list[dict[str, Any]]]:
        found: dict[str, list[dict[str, Any]]] = {"violations": [], "overruns": [], "deadlocks": []}
        for finding in self._ask(FIELD, "findings"):
            found["violations" if finding["violation"] else f"{finding['rule']}s"].append(published(finding))
        return found

    def unexpected(self, rules: list[str], finished: bool) -> list[dict[str, Any]]:
        """The violations that fail a drill which lists these rules."""
        return [published(each) for each in unexpected(self._ask(FIELD, "findings"), rules, finished)]

    def doubts(self) -> bool:
        return bool(self._ask(FIELD, "doubts"))

    def lag(self) -> dict[str, Any] | None:
        self._everyone("health")
        return self._backend.lag()

    def _at_rest(self) -> bool:
        """Nothing is moving, and nothing has moved since the last look. A circuit that cycles slowly is let be."""
        health, now_ms, count = self._everyone("health"), self.clock(), self._backend.journal.count
        if buzzing := [relay for each in health.values() for relay in each["buzzing"]]:
            raise BadInputError(f"{self._plan.name} does not settle: there is a buzz in {listing(buzzing)}")
        if len(health) < len(self._kinds) or any(each["silent"] for each in health.values()):
            self._quiet_count = None
            return False
        self._assembled_at_ms = now_ms if self._assembled_at_ms is None else self._assembled_at_ms
        was_quiet = self._quiet_count == count
        self._quiet_count = None if any(each["unsettled"] for each in health.values()) else count
        return (was_quiet and self._quiet_count == count) or now_ms - self._assembled_at_ms > _SETTLE_MS

    def _match(self, pattern: str) -> list[str]:
        if pattern in self._owners:
            return [pattern]
        aliases = {f"circuit/{name}" for name in self._plan.track.aliases}
        known = self._ask(FIELD, "trains") if pattern == "train/*" else self.addresses()
        known = [address for address in known if address not in aliases or "*" not in pattern]
        if matches := list(filter(re.compile(translate(pattern)).match, known)):
            return matches
        kind = pattern.partition("/")[0]
        if pattern == f"{kind}/*" and kind in FIELDS:
            return []
        if named := [address for address in known if address.partition("/")[2] == pattern]:
            raise BadInputError(f"an address is kind/name; did you mean {listing(named, 'or')}?")
        raise BadInputError(unknown("address", pattern, known))

    def _one(self, address: str) -> str:
        if address not in self._owners:
            raise BadInputError(unknown("address", address, self._owners))
        return address

    def _everyone(self, verb: str) -> dict[str, Any]:
        return self._backend.call(verb, {name: {} for name in self._kinds})

    def _ask(self, location: str, verb: str) -> Any:
        answers = self._backend.call(verb, {location: {}})
        return answers[location] if answers else self._substitute(location).answer(self.clock(), verb, {})

    def _tell_field(self, verb: str, **arguments: Any) -> Any:
        if not (answers := self._backend.call(verb, {FIELD: arguments})):
            raise NoVerdictError(f"the field did not answer: {self._trouble_at(FIELD, False)}")
        return answers[FIELD]

    def _substitute(self, location: str) -> LinkEndpoint:
        """A location as it would be if it were started now and heard nothing. The field has its checkpoint."""
        saved = self._backend.checkpoint() if location == FIELD else None
        if saved and self._stand_in and self._stand_in[0] is saved:
            return self._stand_in[1]
        endpoint = LinkEndpoint(build(self._plan, location, self._settings.seed, saved), b"", 0, 0)
        if location == FIELD:
            endpoint.start(self.clock(), [read_fault(each) for each in self._faults])
            self._stand_in = (saved, endpoint)
        return endpoint

    def _explain(self, location: str, topic: str) -> Cause:
        about_itself = topic.startswith("location/")
        answers = self._backend.call("health" if about_itself else "explain", {location: {"topic": topic}})
        if about_itself or not answers:
            return Cause(self._trouble_at(location, bool(answers)))
        return Cause(*answers[location])

    def _trouble_at(self, location: str, up: bool) -> str:
        faults = [
            f"{each['kind']} on {each['target']}" for each in self._faults if each["target"].startswith("location/")
        ]
        own = [each for each in faults if each.endswith(f"/{location}")]
        text = f"location/{location} is {'up' if up else 'down'}"
        return f"{text}; there is a fault: {listing(own or faults)}" if own or (up and faults) else text

    def _without(self, kind: str, target: str) -> list[Spec]:
        return [each for each in self._faults if (each["kind"], each["target"]) != (kind, target)]

    def _impose(self, faults: list[Spec]) -> None:
        self._faults, self._stand_in = faults, None
        self._backend.impose(faults)
