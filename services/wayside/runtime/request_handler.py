"""Where every request about a running line is answered, under any runtime."""

import re
from fnmatch import fnmatchcase, translate
from typing import Any

from wayside.catalog.addresses import FIELDS, directory
from wayside.catalog.faults import read_fault
from wayside.fault import Spec
from wayside.line.interlocking.lining import RouteInstructions, choose_route, instructions
from wayside.line.plan import FIELD, Plan
from wayside.line.scope.probes import Probe, probes
from wayside.location.location import Cause, Inquiry, Reading
from wayside.monitor.findings import published, unexpected
from wayside.parsing.errors import BadInputError, NoVerdictError, choices, listing, unknown
from wayside.request.answers import (
    FindingsReport,
    Fronts,
    Health,
    Lag,
    LatestChanges,
    Observation,
    PenRecord,
    StatusReport,
)
from wayside.request.internal import (
    CheckHealth,
    ExplainTopic,
    ListTrainAddresses,
    OpenLine,
    ReadAddresses,
    ReadContacts,
    ReadMonitor,
    ReadPens,
)
from wayside.request.looking import (
    AskWhy,
    CheckFault,
    FindRoute,
    GetClock,
    GetFronts,
    GetLag,
    GetReadings,
    GetSource,
    GetStatus,
    HasDoubts,
    HasSettled,
    ListAddresses,
    ListChanges,
    ListFaults,
    ListFindings,
    ListProbes,
    ListUnexpected,
    Observe,
    ReadPengraph,
)
from wayside.request.request import Answer, ApparatusRequest, FieldRequest, Request
from wayside.request.responder import Responder
from wayside.request.working import AddFault, RepairFault
from wayside.runtime.backend import Backend
from wayside.runtime.causes import why
from wayside.runtime.endpoint import LinkEndpoint
from wayside.runtime.locations import build, kinds
from wayside.runtime.runtime import Settings

_SETTLE_MS = 300_000
"""A line that is still moving after this long is taken as settled, for some circuits cycle for ever."""


class RequestHandler(Responder):
    """It answers from the plan and the journal, or by asking the locations. See each request for what it means."""

    def __init__(self, plan: Plan, settings: Settings, backend: Backend) -> None:
        self._plan, self._settings, self._backend = plan, settings, backend
        self._owners = directory(plan)
        self._kinds = kinds(plan)
        self._faults: list[Spec] = []
        self._settled = False
        self._quiet_count: int | None = None
        self._assembled_at_ms: int | None = None
        self._stand_in: tuple[Any, LinkEndpoint] | None = None

    def pass_on(self, request: Request[Answer]) -> Answer:
        if isinstance(request, ApparatusRequest):
            self._one(request.address)
        return self._tell_field(request) if isinstance(request, FieldRequest) else super().pass_on(request)

    @HasSettled.handler
    def _settle(self, request: HasSettled) -> bool:
        if not self._settled and self.at_rest():
            self._settled = True
            self._tell_field(OpenLine(self._settings.timetable))
        return self._settled

    @GetClock.handler
    def _clock(self, request: GetClock) -> int:
        return self._backend.now()

    @GetStatus.handler
    def _status(self, request: GetStatus) -> StatusReport:
        health, time_s = self._health(), self._backend.now() / 1000
        findings = self._findings(ListFindings())
        return {
            "line": self._plan.name,
            "runtime": self._backend.runtime,
            "speed": self._settings.speed,
            "seed": self._settings.seed,
            "time_s": time_s,
            "settled": self._settled,
            "locations": [
                {"name": name, "kind": kind, "up": name in health, "pid": self._backend.pid(name)}
                | {key: value for key, value in health.get(name, {}).items() if key != "unsettled"}
                for name, kind in self._kinds.items()
            ],
            "faults": list(self._faults),
            "violations": findings["violations"],
            "overruns": findings["overruns"],
            "deadlocks": findings["deadlocks"],
            "behind": self._backend.lag(),
        }

    @GetSource.handler
    def _source(self, request: GetSource) -> Any:
        return self._plan.source

    @GetFronts.handler
    def _fronts(self, request: GetFronts) -> Fronts:
        if (location := request.location) not in self._plan.houses:
            raise BadInputError(unknown("location", location, self._plan.houses))
        return self._backend.ask_each({location: ReadContacts()}).get(location, {})

    @ListAddresses.handler
    def _addresses(self, request: ListAddresses) -> list[str]:
        return [*self._owners, *self._ask_field(ListTrainAddresses())]

    @GetReadings.handler
    def _get(self, request: GetReadings) -> dict[str, Reading]:
        readings: dict[str, Any] = {}  # It is keyed first, so that the answer is in the order of the patterns.
        for pattern in request.patterns:
            readings.update(dict.fromkeys(self._match(pattern)))
        wanted: dict[str, ReadAddresses] = {}
        for address in readings:
            if (name := self._owners.get(address, FIELD)) not in wanted:
                wanted[name] = ReadAddresses(addresses=[])
            wanted[name].addresses.append(address)
        answers = self._backend.ask_each(wanted)
        for name, read in wanted.items():
            answer = answers.get(name) or self._substitute(name).ask_at(self._backend.now(), read)
            readings.update(zip(read.addresses, answer, strict=True))
            if (itself := f"location/{name}") in readings:
                readings[itself] = {"up": name in answers} | readings[itself]
        return readings

    @ListChanges.handler
    def _changes(self, request: ListChanges) -> LatestChanges:
        journal = self._backend.journal
        since = journal.count if request.since is None else request.since
        latest = journal.since(since)
        matching = [each for each in latest if any(fnmatchcase(each[1], pattern) for pattern in request.patterns)]
        return {"count": journal.count, "missed": journal.count - since - len(latest), "changes": matching}

    @Observe.handler
    def _observe(self, request: Observe) -> Observation:
        asked_at_ms, count, addresses = self._backend.now(), self._backend.journal.count, request.addresses
        # Cars that are yet to be set out, and a train that another is yet to become, have nothing to read.
        trains = [each for each in addresses if each.startswith("train/")]
        to_come = set(trains).difference(self._ask_field(ListTrainAddresses())) if trains else set()
        readings = self._get(GetReadings([each for each in addresses if each not in to_come]))
        readings |= {address: {} for address in to_come}
        # A live location goes on while the others answer. No reading may be older than a change given with it.
        meanwhile = self._changes(ListChanges(count, addresses))["changes"]
        readings |= {address: new for at_ms, address, new in meanwhile if at_ms >= asked_at_ms}
        return {
            "now": self._backend.now(),
            "readings": readings,
            **self._changes(ListChanges(request.since, addresses)),
        }

    @AskWhy.handler
    def _why(self, request: AskWhy) -> list[str]:
        address = request.address
        if len(matches := self._match(address)) > 1:
            raise BadInputError(f"{address} matches {len(matches)} addresses; `why` takes one")
        kind, _, name = matches[0].partition("/")
        # A circuit has one name in the answer, or a chain that came back to it by the other would pass for new.
        address = f"circuit/{self._plan.track.circuit(name).name}" if kind == "circuit" else matches[0]
        clock_ms = self._plan.description.starts + request.shift_ms
        return why(self._explain, self._owners.get(address, FIELD), address, clock_ms)

    @ListProbes.handler
    def _probes(self, request: ListProbes) -> list[Probe]:
        kind, _, name = self._one(request.address).partition("/")
        if kind != "circuit":
            raise BadInputError(f"a scope goes on a track circuit, and {request.address} is not one")
        return probes(self._plan, self._plan.track.circuits[name])

    @ReadPengraph.handler
    def _pengraph(self, request: ReadPengraph) -> dict[str, PenRecord]:
        if not (offices := self._plan.offices):
            raise BadInputError(f"{self._plan.name} has no CTC office")
        if not (answers := self._backend.ask_each(dict.fromkeys(offices, ReadPens()))):
            raise NoVerdictError(self._trouble_at(offices[0], False))
        return answers

    @FindRoute.handler
    def _route(self, request: FindRoute) -> RouteInstructions:
        return instructions(self._plan, choose_route(self._plan, request.signal.removeprefix("signal/"), request.to))

    @ListFaults.handler
    def _list_faults(self, request: ListFaults) -> list[Spec]:
        return list(self._faults)

    @CheckFault.handler
    def _check_fault(self, request: CheckFault) -> None:
        read_fault(request.fault).check(self._plan, self._owners)

    @AddFault.handler
    def _add_fault(self, request: AddFault) -> None:
        fault = request.fault
        self._check_fault(CheckFault(fault))
        self._impose([*self._without(fault["kind"], fault["target"]), fault])

    @RepairFault.handler
    def _repair(self, request: RepairFault) -> None:
        kind, target = request.kind, request.target
        self._check_fault(CheckFault({"kind": kind, "target": target}))
        rest, name = self._without(kind, target), target.partition("/")[2]
        # A location that died by itself has no fault on the list, and repairing a `kill` is how to start it again.
        died = kind == "kill" and not self._backend.ask_each({name: CheckHealth()})
        if len(rest) == len(self._faults) and not died:
            present = choices(f"{each['kind']} {each['target']}" for each in self._faults)
            raise BadInputError(f"{target} has no {kind} to repair; {present}")
        self._impose(rest)

    @ListFindings.handler
    def _findings(self, request: ListFindings) -> FindingsReport:
        found = FindingsReport(violations=[], overruns=[], deadlocks=[])
        excused = {"overrun": found["overruns"], "deadlock": found["deadlocks"], "stuck": found["deadlocks"]}
        for finding in self._ask_field(ReadMonitor()):
            (found["violations"] if finding["violation"] else excused[finding["rule"]]).append(published(finding))
        return found

    @ListUnexpected.handler
    def _unexpected(self, request: ListUnexpected) -> list[dict[str, Any]]:
        findings = self._ask_field(ReadMonitor())
        return [published(each) for each in unexpected(findings, request.rules, request.finished)]

    @HasDoubts.handler
    def _doubts(self, request: HasDoubts) -> bool:
        return self._ask_field(request)

    @GetLag.handler
    def _lag(self, request: GetLag) -> Lag | None:
        self._health()  # A location holds back news of its lateness until it is asked something.
        return self._backend.lag()

    @property
    def assembled(self) -> bool:
        """Whether a look has found every location up, and hearing all its links."""
        return self._assembled_at_ms is not None

    def at_rest(self) -> bool:
        """Nothing is moving, and nothing has moved since the last look. A circuit that cycles slowly is let be."""
        health, now_ms, count = self._health(), self._backend.now(), self._backend.journal.count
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
        known = self._ask_field(ListTrainAddresses()) if pattern == "train/*" else self._addresses(ListAddresses())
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

    def _health(self) -> dict[str, Health]:
        return self._backend.ask_each(dict.fromkeys(self._kinds, CheckHealth()))

    def _ask_field(self, request: Request[Answer]) -> Answer:
        """If the field is out, its checkpoint answers. That will do only for a request that changes nothing."""
        answers = self._backend.ask_each({FIELD: request})
        return answers[FIELD] if answers else self._substitute(FIELD).ask_at(self._backend.now(), request)

    def _tell_field(self, request: Request[Answer]) -> Answer:
        if not (answers := self._backend.ask_each({FIELD: request})):
            raise NoVerdictError(f"the field did not answer: {self._trouble_at(FIELD, False)}")
        return answers[FIELD]

    def _substitute(self, location: str) -> LinkEndpoint:
        """A location as it would be if it were started now and heard nothing. The field has its checkpoint."""
        saved = self._backend.checkpoint() if location == FIELD else None
        if saved and self._stand_in and self._stand_in[0] is saved:
            return self._stand_in[1]
        endpoint = LinkEndpoint(build(self._plan, location, self._settings.seed, saved), b"", 0, 0)
        if location == FIELD:
            endpoint.start(self._backend.now(), [read_fault(each) for each in self._faults])
            self._stand_in = (saved, endpoint)
        return endpoint

    def _explain(self, location: str, inquiry: Inquiry) -> Cause:
        topic, told, led_back, clock_ms = inquiry
        if topic.startswith("location/"):
            return Cause(self._trouble_at(location, bool(self._backend.ask_each({location: CheckHealth()}))))
        answers = self._backend.ask_each({location: ExplainTopic(topic, list(told), list(led_back), clock_ms)})
        return Cause(*answers[location]) if answers else Cause(self._trouble_at(location, False))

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
