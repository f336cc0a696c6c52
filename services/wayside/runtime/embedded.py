"""The embedded runtime: every location in one process, on one event queue, in virtual time.

A healthy link needs no frames: changes are handed straight to the peer, and its lease never runs out. When either end
or the bus has a fault, the link goes back to real frames and refreshes, with the lease that the last refresh would have
left, so it lapses at the same moment as on a real bus.
"""

from collections import deque
from collections.abc import Mapping
from heapq import heappop, heappush
from typing import Any

from wayside.fault import Fault, Spec, read_fault
from wayside.line.plan import BUS, FIELD, Plan
from wayside.parsing.units import NEVER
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


class EmbeddedLine(Runtime):
    runtime = "embedded"

    def __init__(
        self, plan: Plan, settings: Settings, journal: bool | tuple[str, ...] = True, shortcut: bool = True
    ) -> None:
        """`journal` keeps all changes, none, or the field's to some kinds of address. With `shortcut` off, every link
        carries real frames."""
        journal = journal or bool(settings.record)
        self.plan, self._seed, self._journalled, self._shortcut = plan, settings.seed, journal, shortcut
        self.journal = Journal()
        self._now = self._incarnation = 0
        self._faults: list[Fault] = []
        self._stations: dict[str, LinkEndpoint] = {}
        self._paused: dict[str, deque[bytes]] = {}
        self._checkpoint: Any = None
        self._queue: list[tuple[int, str]] = []
        self._booked: dict[str, int] = {}
        self._framed: dict[tuple[str, str], None] = {}
        """The links, as sender and receiver, that carry real frames."""

        for name in kinds(plan):
            self._start(name)
        for name, peer in list(self._framed):
            self._try_shortcut(name, peer)
        for station in self._stations.values():
            self._spread(station)
        self._desk = RequestHandler(plan, settings, self)
        while not self._desk.settle():
            self.wait(self._now + REFRESH_MS)
        self._recorder = Recorder(plan, settings, self._desk, self) if settings.record else None

    def ask(self, verb: str, **arguments: Any) -> Any:
        return (self._recorder or self._desk).serve(verb, arguments)

    def now(self) -> int:
        return self._now

    def glance(self, until: int) -> None:
        self.wait(
            min(until, self._now + REFRESH_MS if self._framed else NEVER, self._queue[0][0] if self._queue else NEVER)
        )

    def wait(self, until: int) -> None:
        while self._framed and (refresh := self._now - self._now % REFRESH_MS + REFRESH_MS) <= until:
            self._run(refresh)
            for name, peer in list(self._framed):
                if self._running(name) and (name, peer) in self._framed and (other := self._send(name, peer)):
                    self._spread(other)
        self._run(until)

    def close(self) -> None:
        if self._recorder:
            self._recorder.look("train/*")
            self._recorder.close()

    def call(self, verb: str, calls: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
        answers = {}
        for name, arguments in calls.items():
            if self._running(name):
                answers[name] = self._stations[name].answer(self._now, verb, arguments)
                self._spread(self._stations[name])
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
        if FIELD in killed | paused and self._running(FIELD):
            self._checkpoint = self._stations[FIELD].location.checkpoint(self._now)
        for name, station in self._stations.items():
            if name not in killed and name not in self._paused:  # One that is about to be paused is told so.
                station.afflict(self._now, self._faults)
        for name, station in self._stations.items():
            for peer, link in station.links.items():
                if link.direct and ({name, peer, BUS} & (killed | paused) or link.direct.links[name].faults):
                    link.direct.links[name].catch_up(link)
                    link.direct.trust(name, max(link.sent_at, self._now - self._now % REFRESH_MS) + LEASE_MS)
                    link.direct = self._framed[name, peer] = None
        for name in kinds(self.plan):
            if name in killed:
                self._stations.pop(name, None)
                self._paused.pop(name, None)
                continue
            if name not in self._stations:
                self._start(name)
            if name in paused:
                self._paused.setdefault(name, deque())
            elif name in self._paused:
                self._wake(self._stations[name])
        for name, station in self._stations.items():
            if self._running(name):
                self._spread(station)

    def _running(self, name: str) -> bool:
        return name in self._stations and name not in self._paused

    def _start(self, name: str) -> None:
        location = build(self.plan, name, self._seed, self._checkpoint)
        location.journal = self.journal if self._journalled else None
        if isinstance(self._journalled, tuple):
            location.journal, location.journal_only = self.journal if name == FIELD else None, self._journalled
        self._incarnation += 1
        station = self._stations[name] = LinkEndpoint(location, _KEY, self._incarnation, self._seed)
        station.start(self._now, self._faults)
        self._framed |= {(name, peer): None for peer in station.links}

    def _wake(self, station: LinkEndpoint) -> None:
        station.afflict(self._now, self._faults)
        for frame in self._paused.pop(station.name):
            station.hear(self._now, frame)

    def _run(self, until: int) -> None:
        queue, booked = self._queue, self._booked
        while queue and queue[0][0] <= until:
            due, name = heappop(queue)
            if booked[name] == due:
                booked[name] = NEVER
                if (station := self._stations.get(name)) and name not in self._paused:
                    if due > self._now:
                        self._now = due
                    station.advance(self._now)
                    self._spread(station)
        self._now = max(self._now, until)

    def _spread(self, first: LinkEndpoint) -> None:
        """Deliver what a station has to send, and what that makes others send, and book their next deadlines."""
        stirred, now = [first], self._now
        for station in stirred:
            name = station.name
            if station.location.outbox:
                for peer, changes in station.collect().items():
                    if other := station.links[peer].direct:
                        other.take(now, changes)
                        stirred.append(other)
                    elif other := self._send(name, peer):
                        stirred.append(other)
            if (due := station.deadline) != self._booked.get(name):
                self._booked[name] = due
                if due < NEVER:
                    heappush(self._queue, (due, name))

    def _send(self, name: str, peer: str) -> LinkEndpoint | None:
        """Put one real frame on the bus, and return the station that heard it."""
        if not self._running(BUS) or peer not in self._stations:
            return None
        frame = self._stations[name].frame(self._now, peer)
        if peer in self._paused:
            if len(self._paused[peer]) < _BACKLOG:
                self._paused[peer].append(frame)
            return None
        self._stations[peer].hear(self._now, frame)
        self._try_shortcut(name, peer)
        return self._stations[peer]

    def _try_shortcut(self, name: str, peer: str) -> None:
        sender, receiver = self._stations[name], self._stations[peer]
        if self._shortcut and not receiver.links[name].faults:
            sender.links[peer].direct = receiver
            receiver.trust(name, NEVER)
            del self._framed[name, peer]
