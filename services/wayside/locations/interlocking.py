"""An interlocking: relay circuits that hold all of its safety, and a field station or a towerman to ask things."""

from typing import TYPE_CHECKING

from wayside.line.format.traits import Traits
from wayside.line.interlocking.desks import desk_of
from wayside.line.plan import FIELD, House, Plan
from wayside.line.plant import Control
from wayside.location.field_station import FieldStation
from wayside.location.kind import LocationKind, register
from wayside.location.location import Cause
from wayside.location.relay_location import RelayLocation
from wayside.parsing.units import NEVER
from wayside.wire.telegram import Changes

if TYPE_CHECKING:
    from wayside.location.dispatching.towerman import Towerman

PULSE_MS = 100
"""How long a step of the code energises its magnetic stick relay."""


class Interlocking(RelayLocation):
    def __init__(self, house: House, plan: Plan) -> None:
        super().__init__(house)
        self._point = point = plan.control_points.get(house.name)
        self._station = FieldStation(point, self._deliver) if point else None
        self._pulses: dict[str, int] = {}
        self._towerman = _towerman(plan, house.name) if desk_of(plan, house.name) == house.name else None

    def start(self, now: int) -> None:
        if self._station:
            self._station.start(now)
        super().start(now)

    def advance(self, now: int) -> None:
        station = self._station
        while station and (due := min([station.deadline, *self._pulses.values()])) <= now:
            due = max(due, self.now)
            super().advance(due)
            ended = [terminal for terminal, end in self._pulses.items() if end <= due]
            for terminal in ended:
                del self._pulses[terminal]
            self.rack.energise(due, dict.fromkeys(ended, False))
            station.advance(due)
        while self._towerman and (due := self._towerman.deadline) <= now:
            super().advance(due := max(due, self.now))
            self._towerman.advance(due)
        super().advance(now)

    def receive(self, now: int, changes: Changes) -> None:
        if party := self._station or self._towerman:
            if self.deadline <= now:
                self.advance(now)
            party.receive(now, changes)
        super().receive(now, changes)

    def explain(self, now: int, topic: str) -> Cause:
        if topic.startswith("control/") and self._point:
            return Cause(f"{self.name}: that is a step of a code from {self._point.office}")
        return super().explain(now, topic)

    def unsettled(self) -> bool:
        return super().unsettled() or bool(self._station and self._station.busy)

    def send(self, now: int) -> None:
        super().send(now)
        if station := self._station:
            if self.local:
                station.indicate(now, {wire.removeprefix("indication/"): bool(on) for wire, on in self.local.items()})
                self.local.clear()
            if changes := station.collect():
                self.outbox.setdefault(FIELD, {}).update(changes)
            self.deadline = min(self.deadline, station.deadline, min(self._pulses.values(), default=NEVER))
        if towerman := self._towerman:
            towerman.look(now, self.outbox.get(FIELD, {}))
            if towerman.changes:
                self.outbox.setdefault(FIELD, {}).update(towerman.changes)
                towerman.changes.clear()
            self.deadline = min(self.deadline, towerman.deadline)

    def _deliver(self, now: int, control: Control, long: bool) -> None:
        steps = (f"control/{control.name}=short", f"control/{control.name}=long")
        terminal, opposite = steps[long], steps[not long]
        # A step is long or short, never both: with both of its coils live, a control relay would lose the order.
        self._pulses.pop(opposite, None)
        self._pulses[terminal] = now + PULSE_MS
        self.rack.energise(now, {terminal: True, opposite: False})


def _towerman(plan: Plan, tower: str) -> "Towerman":
    # Every command that reads a line imports this module, and most have no use for the dispatcher.
    from wayside.location.dispatching.towerman import Towerman

    return Towerman(plan, tower)


register(LocationKind(name="interlocking", traits=Traits(works_track=True, interlocks=True), run=Interlocking))
