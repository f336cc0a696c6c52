"""The process that one location lives in: it gives its endpoint sockets and a clock."""

import math
import os
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import zmq

from wayside.catalog.faults import read_fault
from wayside.line.load import make_plan
from wayside.line.plan import BUS, FIELD, Plan
from wayside.location.location import Reading
from wayside.parsing.document import Document
from wayside.request.answers import Change
from wayside.runtime.endpoint import LinkEndpoint
from wayside.runtime.live.bus import Tap
from wayside.runtime.live.clock import Clock
from wayside.runtime.live.lateness import TOLERANCE_MS
from wayside.runtime.live.rpc import RpcConnection, attempt, waiting
from wayside.runtime.locations import build
from wayside.runtime.outage import struck
from wayside.wire.post import REFRESH_MS

REPORT_S = 1.0
"""How often a location tells the switchboard that it is there."""

_CALL_AGAIN_MS = 200
_WORTH_REPORTING_MS = 100
_GRACE_MS = REFRESH_MS // 2
_GRACE_S = 0.6
"""Waking costs more than the work. So a house leaves its refresh, and its report, for this long after they are due, and
nearly always sends them when the field's refresh wakes it."""

_HOUSE_NICENESS = 5
"""The field and the bus serve every house, and must not wait their turn among them."""


class Host:
    def __init__(self, name: str, plan: Plan | None, switchboard: str, key: bytes, bus: list[str] | None) -> None:
        """With no plan, it asks the switchboard for one. `bus` is given to the bus: the endpoints that it has bound."""
        self.on_report: Callable[[], None] = lambda: None
        self._name, self._plan, self._key = name, plan, key
        self._connection = RpcConnection(name, switchboard, key)
        self._poller = zmq.Poller()
        self._poller.register(self._connection.socket, zmq.POLLIN)
        self._about: dict[str, Any] = {"pid": os.getpid(), "revision": None, "needs_line": plan is None}
        if bus:
            self._about["bus"] = [bus, time.time_ns()]
        self._connected_to: Any = None
        self._superseded = False
        self._tap: Tap | None = None
        self._changes: list[Change] = []
        self._lags: dict[str, tuple[int, int]] = {}
        self._report_at_s = 0.0
        self._refresh_at_ms = 0
        self._is_house = name not in (FIELD, BUS)

    def run(self, lifeline: int) -> None:
        """Serve until the file `lifeline` is closed at its other end, or the switchboard begins another run."""
        self._poller.register(lifeline, zmq.POLLIN)
        while not (orders := next((each["orders"] for each in self._connection.listen() if "orders" in each), None)):
            self._connection.say({"report": self._about})
            if lifeline in dict(self._poller.poll(_CALL_AGAIN_MS)):
                return
        self._begin(orders)
        if self._is_house:
            os.nice(_HOUSE_NICENESS)
        while not self._superseded and lifeline not in (ready := dict(self._poller.poll(self._patience_ms()))):
            self._turn(ready)

    def _begin(self, orders: dict[str, Any]) -> None:
        self._clock = Clock(orders["epoch"], 0)
        self._clock.rates = orders["rates"]
        plan = self._plan or make_plan(Document("line", orders["line"]))
        location = build(plan, self._name, orders["seed"], orders.get("checkpoint"), transit_ms=TOLERANCE_MS)
        location.journal = self._note
        self._endpoint = LinkEndpoint(location, self._key, time.time_ns(), orders["seed"])
        self._endpoint.start(self._clock.now(), [read_fault(each) for each in orders["faults"]])
        self._refresh_at_ms = self._clock.now()
        self._obey(orders)

    def _obey(self, orders: dict[str, Any]) -> None:
        self._superseded = orders["epoch"] != self._clock.epoch
        self._clock.rates = orders["rates"]
        self._endpoint.afflict(self._clock.now(), [read_fault(each) for each in orders["faults"]])
        self._about["revision"] = orders["revision"]
        self._report_at_s = 0.0
        # A connection that was cut may never be told so. Connect again when the bus is new, or a partition has ended.
        connect_to = (orders["bus"], struck(orders["faults"], "partition") & {self._name, BUS})
        was, self._connected_to = self._connected_to, connect_to
        if self._endpoint.links and orders["bus"] and (not was or was[0] != connect_to[0] or was[1] - connect_to[1]):
            if self._tap:
                self._poller.unregister(self._tap.inward)
                self._tap.close()
            self._tap = Tap(self._name, orders["bus"][0], self._key)
            self._poller.register(self._tap.inward, zmq.POLLIN)

    def _due_ms(self) -> int:
        refresh_by_ms = self._refresh_at_ms + (_GRACE_MS if self._is_house else 0)
        return min(self._endpoint.deadline, refresh_by_ms) if self._endpoint.links else self._endpoint.deadline

    def _patience_ms(self) -> int:
        report_in_s = self._report_at_s + (_GRACE_S if self._is_house else 0) - time.monotonic()
        return math.ceil(1000 * max(0, min(self._clock.seconds_until(self._due_ms()), report_in_s)))

    def _turn(self, ready: dict[Any, int]) -> None:
        endpoint, clock = self._endpoint, self._clock
        if (late_ms := clock.now() - self._due_ms()) > _WORTH_REPORTING_MS:
            self._lag(self._name, late_ms + (_GRACE_MS if self._is_house else 0))
        if self._tap and self._tap.inward in ready:
            for frame in waiting(self._tap.inward):
                if heard := endpoint.hear(clock.now(), frame):
                    self._lag(*heard)
        endpoint.advance(clock.now())
        answers = []
        for call in self._connection.listen() if self._connection.socket in ready else ():
            if "orders" in call and call["orders"]["revision"] != self._about["revision"]:
                self._obey(call["orders"])
            if "ask" in call:
                answers.append(attempt(call["ask"], partial(endpoint.answer, clock.now(), call["verb"], call["with"])))
        # The report goes before the answers, so that the journal has every change by the time a caller looks.
        self._send()
        self._report(asked=bool(answers))
        for answer in answers:
            self._connection.say(answer)

    def _send(self) -> None:
        """Only the present state goes out, so a location that has had to catch up says nothing of its past."""
        endpoint, now_ms = self._endpoint, self._endpoint.now_ms
        peers = list(endpoint.collect())
        if now_ms >= self._refresh_at_ms:
            self._refresh_at_ms = now_ms - now_ms % REFRESH_MS + REFRESH_MS
            peers = list(endpoint.links)
        if self._tap:
            for peer in peers:
                self._tap.outward.send(endpoint.frame(now_ms, peer))

    def _report(self, asked: bool) -> None:
        """Lateness can wait for the next report or answer: telling it at once would make a busy machine busier."""
        due = time.monotonic() >= self._report_at_s
        if not (due or self._changes or (asked and self._lags)):
            return
        report = self._about | {"changes": self._changes, "lags": self._lags}
        if self._name == FIELD and (due or any(each[1].startswith(("train/", "lever/")) for each in self._changes)):
            report["checkpoint"] = self._endpoint.location.checkpoint(self._endpoint.now_ms)
        self._connection.say({"report": report})
        self._changes, self._lags = [], {}
        if due:
            self._report_at_s = time.monotonic() + REPORT_S
            self.on_report()

    def _lag(self, source: str, by_ms: int) -> None:
        if by_ms > self._lags.get(source, (_WORTH_REPORTING_MS, 0))[0]:
            self._lags[source] = (by_ms, self._clock.now())

    def _note(self, now_ms: int, address: str, reading: Reading) -> None:
        self._changes.append((now_ms, address, reading))
        if "rejected" in reading:
            what = f"{reading['rejected']} telegram from {reading['from']} ({reading['count']} so far)"
            print(f"{self._name}: dropped: {what}", file=sys.stderr, flush=True)
