"""The switchboard of a live line. Locations report to it, commands call it, and it runs the request handler."""

import time
from collections import Counter, deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

import zmq

from wayside.fault import Spec
from wayside.line.plan import FIELD, Plan
from wayside.parsing.errors import BadInputError, listing
from wayside.request.answers import Lag, StatusReport
from wayside.request.decoding import decode
from wayside.request.internal import CheckHealth, TakeCheckpoint
from wayside.request.looking import GetStatus, HasSettled
from wayside.request.request import Answer, Request
from wayside.request.responder import Responder
from wayside.request.working import AddFault, SetSpeed
from wayside.runtime.backend import Backend
from wayside.runtime.journal import Journal
from wayside.runtime.live.clock import Clock, wall_ms
from wayside.runtime.live.host import REPORT_S
from wayside.runtime.live.lateness import Lateness
from wayside.runtime.live.rpc import BATCH, LARGEST_CALL, SWITCHBOARD, attempt, new_post, new_socket, outcome
from wayside.runtime.live.warm_up import WarmUp, is_worth_hurrying
from wayside.runtime.locations import kinds
from wayside.runtime.outage import struck
from wayside.runtime.recorder import Recorder
from wayside.runtime.request_handler import RequestHandler
from wayside.runtime.runtime import Settings
from wayside.wire.envelope import RejectedError

_ANSWER_S = 3.0
_START_S = 10.0
_TICK_S = 0.05
_MOST_CALLS = 256
"""Callers' requests that wait their turn. More are dropped, so that a flood cannot use up the memory."""


class Supervisor(Protocol):
    """Whoever starts and stops the locations' processes."""

    runtime: str

    def arrange(self, killed: set[str], paused: set[str]) -> None:
        """Kill these, pause those, and have all others running."""

    def dead(self) -> set[str]:
        """The locations whose process is known to have ended."""


@dataclass
class _Registration:
    """A location, as the switchboard last heard from it."""

    route: bytes
    pid: int
    in_service: bool
    heard_at_s: float


class Switchboard(Responder, Backend):
    def __init__(self, plan: Plan, settings: Settings, key: bytes, endpoint: str, supervisor: Supervisor) -> None:
        self.runtime = supervisor.runtime
        self.journal = Journal()
        self._plan, self._supervisor = plan, supervisor
        self._names = kinds(plan)
        self._socket = new_socket(zmq.ROUTER, LARGEST_CALL, 16, key)
        self._socket.bind(endpoint)
        self.endpoint = self._socket.getsockopt_string(zmq.LAST_ENDPOINT)
        self._post = new_post(SWITCHBOARD, key)
        self._clock = Clock(time.time(), settings.speed)
        self._lateness = Lateness()
        # Revisions begin at the time of day, so that a location left from an earlier run has a lower one.
        self._first_revision = time.time_ns()
        self._orders: dict[str, Any] = {
            "revision": self._first_revision,
            "epoch": self._clock.epoch,
            "rates": self._clock.rates,
            "seed": settings.seed,
            "faults": [],
            "bus": None,
        }
        self._registrations: dict[str, _Registration] = {}
        self._checkpoint: Any = None
        self._calls: deque[tuple[bytes, str, dict[str, Any]]] = deque()
        self._asked = 0
        self._answers: dict[str, dict[str, Any]] = {}
        self._refused: Counter[str] = Counter()
        self._settled: bool | BadInputError = False
        self._settings = settings
        self._recorder: Recorder | None = None
        self._handler = RequestHandler(plan, settings, self)
        self._warm_up: WarmUp | None = None
        # Containers can be called, and have their speed set, while they are still starting.
        if self.runtime == "process" and is_worth_hurrying(settings.speed, len(self._names)):
            self._warm_up = WarmUp(self._handler, self._clock, settings.speed, lambda to: self.ask(SetSpeed(to)))

    @property
    def settled(self) -> bool:
        return self._settled is True

    def serve(self, wanted: Callable[[], bool]) -> None:
        """Answer calls for as long as the line is wanted."""
        look_at_s = 0.0
        while wanted():
            self._listen(0 if self._calls else _TICK_S)
            if self._calls:
                route, caller, call = self._calls.popleft()
                self._say(route, caller, attempt(call["ask"], partial(self._serve, call["verb"], call["with"])))
            if time.monotonic() >= look_at_s:
                look_at_s = time.monotonic() + 2 * _TICK_S
                self._look_round()

    def close(self) -> None:
        if self._recorder:
            self._recorder.close()

    def now(self) -> int:
        return self._clock.now()

    def call(self, verb: str, calls: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
        self._asked += 1
        self._answers = {}
        began_ms, out = self.now(), struck(self._orders["faults"], "kill", "pause")
        asked = [name for name in calls if name not in out and self._reachable(name)]
        # New orders ride with a check of health, so that the answer shows that they have been obeyed.
        orders = {"orders": self._orders} if verb == CheckHealth.verb else {}
        for name in asked:
            call = {"ask": self._asked, "verb": verb, "with": calls[name]}
            self._say(self._registrations[name].route, name, call | orders)
        self._wait(lambda: all(name in self._answers or name not in self._registrations for name in asked), _ANSWER_S)
        for name in asked:
            if name not in self._answers and name in self._registrations:
                self._registrations[name].heard_at_s = 0
                self._lateness.late(name, name, self.now() - began_ms, self.now())
        return {name: outcome(answer) for name, answer in self._answers.items()}

    def pid(self, location: str) -> int | None:
        return self._registrations[location].pid if location in self._registrations else None

    def checkpoint(self) -> Any:
        return self._checkpoint

    def lag(self) -> Lag | None:
        return self._lateness.worst

    def impose(self, faults: list[Spec]) -> None:
        killed, paused = struck(faults, "kill"), struck(faults, "pause")
        if FIELD in killed | paused:  # Save it now, while it can still answer.
            self._checkpoint = self.ask_each({FIELD: TakeCheckpoint()}).get(FIELD, self._checkpoint)
        # Lateness is excused both for those that are going out and for those coming back, until all have answered.
        before = struck(self._orders["faults"], "kill", "pause", "partition")
        self._lateness.out_of_service(self.now(), before | struck(faults, "kill", "pause", "partition"))
        self._revise(faults=faults)
        self._supervisor.arrange(killed, paused)
        for name in killed:
            self._registrations.pop(name, None)
        returning = (before | (self._names.keys() - self._registrations.keys())) - killed - paused
        self._wait(lambda: all(map(self._reachable, returning)), _START_S)
        self.ask_each(dict.fromkeys(self._names, CheckHealth()))
        self._lateness.out_of_service(self.now(), struck(faults, "kill", "pause", "partition"))

    def pass_on(self, request: Request[Answer]) -> Answer:
        return (self._recorder or self._handler).ask(request)

    def _serve(self, verb: str, arguments: dict[str, Any]) -> Any:
        """`has_engine` is no argument of a request. It is the caller's word that it can stop a container itself."""
        has_engine = arguments.pop("has_engine", self.runtime != "docker")
        request = decode(verb, arguments)
        if isinstance(request, AddFault) and not has_engine and struck([request.fault], "kill", "pause"):
            raise BadInputError("this needs the Docker engine, which no container can reach; use `docker` itself")
        return self.ask(request)

    @HasSettled.handler
    def _has_settled(self, request: HasSettled) -> bool:
        """The switchboard finds this out by itself, for a line under Compose has no caller to ask it."""
        if isinstance(self._settled, BadInputError):
            raise self._settled
        return self._settled

    @GetStatus.handler
    def _status(self, request: GetStatus) -> StatusReport:
        return self.pass_on(request) | {"refused_calls": dict(self._refused), "speed": self._clock.rates[-1][2]}

    @SetSpeed.handler
    def _set_speed(self, request: SetSpeed) -> None:
        if paused := struck(self._orders["faults"], "pause"):
            raise BadInputError(
                f"repair the pause of {listing(sorted(paused))} first, or it would wake at another time"
            )
        self._clock.change_speed(request.speed)
        self._revise(rates=self._clock.rates)
        self.ask_each(dict.fromkeys(self._names, CheckHealth()))

    def _look_round(self) -> None:
        self._forget_the_dead()
        if self._settled is False:
            try:
                self._settled = (not self._warm_up or self._warm_up.is_over()) and self._handler.ask(HasSettled())
            except BadInputError as error:
                self._settled = error
            if self._settled:
                self._lateness.counts_from = self.now()
                if self._settings.record:
                    self._recorder = Recorder(self._plan, self._settings, self._handler, self)
        if self._recorder:
            self._recorder.commit()

    def _forget_the_dead(self) -> None:
        for name in self._supervisor.dead():
            self._registrations.pop(name, None)

    def _reachable(self, name: str) -> bool:
        registration = self._registrations.get(name)
        return bool(
            registration
            and registration.in_service
            and time.monotonic() - registration.heard_at_s < REPORT_S + _ANSWER_S
        )

    def _revise(self, **orders: Any) -> None:
        self._orders = self._orders | orders | {"revision": self._orders["revision"] + 1}

    def _wait(self, done: Callable[[], bool], seconds: float) -> None:
        give_up_s = time.monotonic() + seconds
        while not done() and time.monotonic() < give_up_s:
            if not self._listen(_TICK_S):
                self._forget_the_dead()

    def _say(self, route: bytes, name: str, body: dict[str, Any]) -> None:
        self._socket.send_multipart([route, self._post.send(wall_ms(), name, body)])

    def _listen(self, seconds: float) -> bool:
        if not self._socket.poll(int(seconds * 1000)):
            return False
        for _ in range(BATCH):
            try:
                route, *frames = self._socket.recv_multipart(zmq.NOBLOCK)
                envelope = self._post.open(frames[0])
                self._post.admit(wall_ms(), envelope)
            except zmq.Again:
                break
            except RejectedError as error:
                self._refused[error.reason] += 1
                continue
            name, body = envelope.source, envelope.body
            if "report" in body:
                self._hear_report(route, name, body["report"])
            elif body.get("answer") == self._asked:
                self._answers[name] = body
            elif "ask" in body and len(self._calls) < _MOST_CALLS:
                self._calls.append((route, name, body))
        return True

    def _hear_report(self, route: bytes, name: str, report: dict[str, Any]) -> None:
        started = report["revision"] is not None
        if name not in self._names or name in struck(self._orders["faults"], "kill"):
            return
        if started and report["revision"] < self._first_revision:
            self._say(route, name, {"orders": self._orders})  # It is of an earlier run, and will see that from these.
            return
        self._registrations[name] = _Registration(route, report["pid"], started, time.monotonic())
        for change in report.get("changes", ()):
            self.journal(*change)
        for source, (by_ms, at_ms) in report.get("lags", {}).items():
            self._lateness.late(name, source, by_ms, at_ms)
        self._checkpoint = report.get("checkpoint", self._checkpoint)
        if report.get("bus", self._orders["bus"]) != self._orders["bus"]:
            self._revise(bus=report["bus"])
            for other, registration in self._registrations.items():
                if registration.in_service:
                    self._say(registration.route, other, {"orders": self._orders})
        if report["revision"] != self._orders["revision"]:
            extra = {"checkpoint": self._checkpoint} if name == FIELD and not started else {}
            extra |= {"line": self._plan.source} if report["needs_line"] and not started else {}
            self._say(route, name, {"orders": self._orders | extra})
