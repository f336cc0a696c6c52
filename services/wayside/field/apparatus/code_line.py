"""A code line: one pair of wires, on which one code runs at a time."""

from collections.abc import Collection, Iterable, Sequence
from typing import Self

from wayside.fault import Fault
from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.line.format.description import TimeCodeForm
from wayside.line.plan import NEW, Plan
from wayside.line.plant import ControlPoint
from wayside.parsing.errors import BadInputError, choices
from wayside.parsing.units import NEVER
from wayside.wire.time_code import BATTERY, FUNCTIONS, HEARD, LONG, OFFER, SENT, TimeCode, code_wire

_WHILE_NEW = TimeCodeForm.model_construct(short=3, long=9)
"""The first indications are hurried through, so that starting a line does not take minutes."""


class LineBreak(Fault):
    """The code line breaks just before the location. It, and every station beyond, is lost."""

    kind = "line-break"
    targets = "location"
    outage = True

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if self.name not in (stations := [name for name, point in plan.control_points.items() if point.code_line]):
            raise BadInputError(f"{self.name} is on no code line; {choices(stations)}. See also wire-break")


class CodeLine(ApparatusKind):
    """Stations hang in parallel on it, and the office supplies its battery."""

    kind = "code"

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        stations: dict[str, list[ControlPoint]] = {}
        for point in context.plan.control_points.values():
            if point.code_line:
                stations.setdefault(point.code_line, []).append(point)
        return [cls(context, name, points) for name, points in stations.items()]

    def __init__(self, context: FieldContext, name: str, points: list[ControlPoint]) -> None:
        super().__init__(context, f"code/{name}")
        self._name, self._office = name, points[0].office
        self._points = {point.location: point for point in points}
        self._stations = {address: point for point in points for address in point.addresses}
        self._beyond_break: set[str] = set()
        self._running: tuple[str, str, TimeCode, TimeCode] | None = None
        """The sender and receiver, the code as it was offered, and as it is on the line."""

        self._done: dict[str, TimeCode] = {}
        self._timer = Timer(self._turn)
        context.fault_watchers.append(self._break_at)

    @property
    def _timing(self) -> TimeCodeForm:
        return _WHILE_NEW if NEW in self.context.leaving else self.context.plan.description.time_code

    def _break_at(self, faults: Sequence[Fault]) -> None:
        houses, mileposts = self.context.plan.houses, self.context.plan.track.mileposts
        broken = [fault.name for fault in faults if isinstance(fault, LineBreak) and fault.name in self._points]
        self._beyond_break = set(broken) | {
            name
            for at in broken
            for name in self._points
            for near, far in mileposts.way_between(houses[self._office].milepost, houses[name].milepost)
            if (line_ft := mileposts.locations[at].get(near.branch)) is not None
            and min(near.line_ft, far.line_ft) <= line_ft <= max(near.line_ft, far.line_ft)
        }
        self.respond()

    def respond(self) -> None:
        context = self.context
        if self._running and not self._joins(*self._running[:2]):
            sender, receiver, offered, code = self._running
            if context.leaving.get(self._wire(receiver, HEARD)) is code and code.reached == len(code.steps):
                reached = sum(end <= context.now for end in code.ends_of_steps())
                cut = code.model_copy(update={"reached": reached})
                self._running = (sender, receiver, offered, cut)
                context.put(self._wire(receiver, HEARD), cut)
                self._log(sender, cut)
        elif self._timer.due == NEVER:
            context.set(self._timer, context.now + self._timing.short)

    def _wire(self, party: str, what: str) -> str:
        return code_wire(self._name, party, what)

    def _joins(self, *parties: str) -> bool:
        return self._wire(self._office, BATTERY) in self.context.arriving and self._beyond_break.isdisjoint(parties)

    def _turn(self) -> None:
        """End the code that is running or, after a moment's rest, give the line to the best of those waiting."""
        context = self.context
        if self._running:
            sender, _, offered, code = self._running
            self._running = None
            # The office cannot tell that a control went unheard, except that no indication comes back.
            if code.reached == len(code.steps) or sender == self._office:
                self._done[sender] = offered
                context.put(self._wire(sender, SENT), offered)
            self.respond()
            return
        offers = ((party, context.arriving.get(self._wire(party, OFFER))) for party in (self._office, *self._points))
        waiting = [
            (party, code)
            for party, code in offers
            if isinstance(code, TimeCode) and code != self._done.get(party) and self._joins(party)
        ]
        if waiting:
            sender, offered = max(waiting, key=lambda each: [step == LONG for step in each[1].steps])
            receiver = self._stations[offered.address].location if sender == self._office else self._office
            code = offered.model_copy(
                update={"serial": context.now, "short_ms": self._timing.short, "long_ms": self._timing.long}
            )
            self._running = (sender, receiver, offered, code)
            if self._joins(receiver):
                context.put(self._wire(receiver, HEARD), code)
            context.set(self._timer, code.ends_of_steps()[-1])
            self._log(sender, code)

    def _log(self, sender: str, code: TimeCode) -> None:
        if not (journal := self.context.journal):
            return
        point = self._stations[code.address]
        station = point.addresses.index(code.address)
        names = [each.name for each in point.controls] if code.is_control else point.indications
        longs = [name for name, long in zip(names[station * FUNCTIONS :], code.functions, strict=False) if long]
        if code.is_control and code.address == point.addresses[-1]:
            longs = ["recall all" if code.functions[0] else "recall"]
        way = "control to" if code.is_control else "indication from"
        meaning = f"{way} {point.location}, station {station + 1}: {', '.join(longs) or 'all short'}"
        journal(self.context.now, self.address, {"steps": str(code), "meaning": meaning})
