"""The embedded runtime: every location in one process, on one event queue, in virtual time.

A healthy link needs no frames: changes are handed straight to the peer, and its lease never runs out. When either end
or the bus has a fault, the link goes back to real frames and refreshes, with the lease that the last refresh would have
left, so it lapses at the same moment as on a real bus.
"""

from collections import deque
from collections.abc import Mapping
from heapq import heappop, heappush
from typing import Any

from wayside.catalog.faults import read_fault
from wayside.fault import Fault, Spec
from wayside.line.plan import BUS, FIELD, Plan
from wayside.parsing.units import NEVER
from wayside.request.looking import HasSettled
from wayside.request.request import Answer, Request
from wayside.runtime.backend import Backend
from wayside.runtime.endpoint import LinkEndpoint
from wayside.runtime.journal import Journal
from wayside.runtime.locations import build, kinds
from wayside.runtime.outage import struck
from wayside.runtime.recorder import Recorder
from wayside.runtime.request_handler import RequestHandler
from wayside.runtime.runtime import Runtime, Settings
from wayside.wire.post import LEASE_MS, REFRESH_MS

_KEY = b"nothing leaves this process"
_BACKLOG = 1000
"""The frames that wait for a paused location: as many as its socket would queue on a real bus."""


class EmbeddedLine(Runtime, Backend):
    runtime = "embedded"

    def __init__(
        self, plan: Plan, settings: Settings, journal: bool | tuple[str, ...] = True, shortcut: bool = True
    ) -> None:
        """`journal` keeps all changes, none, or the field's to some kinds of address. With `shortcut` off, every link
        carries real frames."""
        journal = journal or bool(settings.record)
        self.plan, self._seed, self._journalled, self._shortcut = plan, settings.seed, journal, shortcut
        self.journal = Journal()
        self._now_ms = self._incarnation = 0
        self._faults: list[Fault] = []
        self._endpoints: dict[str, LinkEndpoint] = {}
        self._paused: dict[str, deque[bytes]] = {}
        self._checkpoint: Any = None
        self._queue: list[tuple[int, str]] = []
        self._booked_ms: dict[str, int] = {}
        self._framed: dict[tuple[str, str], None] = {}
        """The links, as sender and receiver, that carry real frames."""

        for name in kinds(plan):
            self._start(name)
        for name, peer in list(self._framed):
            self._try_shortcut(name, peer)
        for endpoint in self._endpoints.values():
            self._spread(endpoint)
        self._handler = RequestHandler(plan, settings, self)
        while not self._handler.ask(HasSettled()):
            self.wait(self._now_ms + REFRESH_MS)
        self._recorder = Recorder(plan, settings, self._handler, self) if settings.record else None

    def pass_on(self, request: Request[Answer]) -> Answer:
        return (self._recorder or self._handler).ask(request)

    def now(self) -> int:
        return self._now_ms

    def glance(self, until_ms: int) -> None:
        self.wait(
            min(
                until_ms,
                self._now_ms + REFRESH_MS if self._framed else NEVER,
                self._queue[0][0] if self._queue else NEVER,
            )
        )

    def wait(self, until_ms: int) -> None:
        while self._framed and (refresh_ms := self._now_ms - self._now_ms % REFRESH_MS + REFRESH_MS) <= until_ms:
            self._run(refresh_ms)
            for name, peer in list(self._framed):
                if self._running(name) and (name, peer) in self._framed and (other := self._send(name, peer)):
                    self._spread(other)
        self._run(until_ms)

    def close(self) -> None:
        if self._recorder:
            self._recorder.look("train/*")
            self._recorder.close()

    def call(self, verb: str, calls: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
        answers = {}
        for name, arguments in calls.items():
            if self._running(name):
                answers[name] = self._endpoints[name].answer(self._now_ms, verb, arguments)
                self._spread(self._endpoints[name])
        return answers

    def pid(self, location: str) -> int | None:
        return None

    def checkpoint(self) -> Any:
        return self._checkpoint

    def lag(self) -> None:
        """Virtual time waits for the machine."""

    def impose(self, faults: list[Spec]) -> None:
        self._faults = [read_fault(each) for each in faults]
        killed, paused = struck(faults, "kill"), struck(faults, "pause")
        # The order matters. The field is saved, and the links that will suffer go back to frames, while every
        # location is still there to be asked. Only then are any stopped or started.
        if FIELD in killed | paused and self._running(FIELD):
            self._checkpoint = self._endpoints[FIELD].location.checkpoint(self._now_ms)
        for name, endpoint in self._endpoints.items():
            if name not in killed and name not in self._paused:  # One that is about to be paused is told so.
                endpoint.afflict(self._now_ms, self._faults)
        for name, endpoint in self._endpoints.items():
            for peer, link in endpoint.links.items():
                if link.direct and ({name, peer, BUS} & (killed | paused) or link.direct.links[name].faults):
                    link.direct.links[name].catch_up(link)
                    link.direct.trust(name, max(link.sent_at_ms, self._now_ms - self._now_ms % REFRESH_MS) + LEASE_MS)
                    link.direct = self._framed[name, peer] = None
        for name in kinds(self.plan):
            if name in killed:
                self._endpoints.pop(name, None)
                self._paused.pop(name, None)
                continue
            if name not in self._endpoints:
                self._start(name)
            if name in paused:
                self._paused.setdefault(name, deque())
            elif name in self._paused:
                self._wake(self._endpoints[name])
        for name, endpoint in self._endpoints.items():
            if self._running(name):
                self._spread(endpoint)

    def _running(self, name: str) -> bool:
        return name in self._endpoints and name not in self._paused

    def _start(self, name: str) -> None:
        location = build(self.plan, name, self._seed, self._checkpoint)
        location.journal = self.journal if self._journalled else None
        if isinstance(self._journalled, tuple):
            location.journal, location.journal_only = self.journal if name == FIELD else None, self._journalled
        self._incarnation += 1
        endpoint = self._endpoints[name] = LinkEndpoint(location, _KEY, self._incarnation, self._seed)
        endpoint.start(self._now_ms, self._faults)
        self._framed |= {(name, peer): None for peer in endpoint.links}

    def _wake(self, endpoint: LinkEndpoint) -> None:
        endpoint.afflict(self._now_ms, self._faults)
        for frame in self._paused.pop(endpoint.name):
            endpoint.hear(self._now_ms, frame)

    def _run(self, until_ms: int) -> None:
        queue, booked_ms = self._queue, self._booked_ms
        while queue and queue[0][0] <= until_ms:
            due_ms, name = heappop(queue)
            if booked_ms[name] == due_ms:
                booked_ms[name] = NEVER
                if (endpoint := self._endpoints.get(name)) and name not in self._paused:
                    if due_ms > self._now_ms:
                        self._now_ms = due_ms
                    endpoint.advance(self._now_ms)
                    self._spread(endpoint)
        self._now_ms = max(self._now_ms, until_ms)

    def _spread(self, first: LinkEndpoint) -> None:
        """Deliver what an endpoint has to send, and what that makes others send, and book their next deadlines."""
        stirred, now_ms = [first], self._now_ms
        for endpoint in stirred:
            name = endpoint.name
            if endpoint.location.outbox:
                for peer, changes in endpoint.collect().items():
                    if other := endpoint.links[peer].direct:
                        other.take(now_ms, changes)
                        stirred.append(other)
                    elif other := self._send(name, peer):
                        stirred.append(other)
            if (due_ms := endpoint.deadline) != self._booked_ms.get(name):
                self._booked_ms[name] = due_ms
                if due_ms < NEVER:
                    heappush(self._queue, (due_ms, name))

    def _send(self, name: str, peer: str) -> LinkEndpoint | None:
        """Put one real frame on the bus, and return the endpoint that heard it."""
        if not self._running(BUS) or peer not in self._endpoints:
            return None
        frame = self._endpoints[name].frame(self._now_ms, peer)
        if peer in self._paused:
            if len(self._paused[peer]) < _BACKLOG:
                self._paused[peer].append(frame)
            return None
        self._endpoints[peer].hear(self._now_ms, frame)
        self._try_shortcut(name, peer)
        return self._endpoints[peer]

    def _try_shortcut(self, name: str, peer: str) -> None:
        sender, receiver = self._endpoints[name], self._endpoints[peer]
        if self._shortcut and not receiver.links[name].faults:
            sender.links[peer].direct = receiver
            receiver.trust(name, NEVER)
            del self._framed[name, peer]
