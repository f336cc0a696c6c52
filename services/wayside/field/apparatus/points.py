"""A switch: points that take time to move, worked by a house or by hand."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Self

from wayside.fault import Fault
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.line.plan import Plan, Terminal
from wayside.line.planning.apparatus import FieldType
from wayside.line.track.network import Switch
from wayside.location.location import Cause, Reading
from wayside.parsing.errors import BadInputError, unknown
from wayside.parsing.units import NEVER
from wayside.wire.telegram import STEADY

_POSITIONS = ("normal", "reverse")


class SwitchObstructed(Fault):
    """Something lies in the points, so that they cannot close on the other side."""

    kind = "switch-obstructed"
    targets = "switch"


class SwitchOpen(Fault):
    """The points stand open, and indicate neither way."""

    kind = "switch-open"
    targets = "switch"


class Points(ApparatusKind):
    """Its points lie `normal` or `reverse`, are `moving`, or stand `open` through a fault."""

    kind = "switch"
    fields: ClassVar[Mapping[str, FieldType]] = {"position": (*_POSITIONS, "moving"), "locked": bool}
    visible = ("position", "locked")
    hint = "The trouble is at a switch. Compare the points with what is asked of them."

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return plan.track.switches

    @classmethod
    def inlets(cls, plan: Plan) -> Mapping[str, int]:
        return {f"switch/{name}:{wire}": 1 for name in plan.track.switches for wire in (*_POSITIONS, "unlock")}

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return (Terminal(f"switch/{name}={position}") for name in plan.track.switches for position in _POSITIONS)

    @classmethod
    def houses(cls, plan: Plan, name: str) -> list[str]:
        house = plan.track.switches[name].house
        return [house] if house else super().houses(plan, name)

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        return [cls(context, switch) for switch in context.plan.track.switches.values()]

    def __init__(self, context: FieldContext, switch: Switch) -> None:
        super().__init__(context, f"switch/{switch.name}")
        self._switch = switch
        self._lie = self._closed_on = self._bound_for = "normal"
        self._faults: list[str] = []
        self._on_hand = False
        """Whether a dual-control machine's selector lever has taken it off its motor."""

        self._plunger_out = False
        """Whether a hand switch's lock plunger has been withdrawn, with its points yet to be thrown."""

        self._travel = Timer(self._arrive)

    @property
    def locked(self) -> bool:
        """An electric lock holds a hand switch only while it is normal."""
        wire = f"{self.address}:unlock"
        held = not self._on_hand if self._switch.worked == "power" else self._bound_for == "normal"
        return held and wire in self.context.plan.fed_by and wire not in self.context.arriving

    def move(self, position: str) -> None:
        """Throw it by hand, or move its selector lever or its lock plunger."""
        if position not in self._switch.settings:
            raise BadInputError(unknown(f"position of {self.address}", position, self._switch.settings))
        if position.startswith("plunger-"):
            self._work_plunger(position == "plunger-out")
        elif position not in _POSITIONS:
            self._on_hand = position == "hand"
        elif not self._on_hand and (house := self.context.plan.fed_by.get(f"{self.address}:{position}")):
            remedy = "; set it to `hand` first" if self._switch.dual_control else ""
            raise BadInputError(f"{self.address} is worked from {house}, not by hand{remedy}")
        elif self.locked and position != self._bound_for:
            raise BadInputError(f"{self.address} is locked")
        else:
            self._throw(position, by_plant=self._switch.locked)
            if self._plunger_out:
                self._work_plunger(False)
        self.respond()

    def _work_plunger(self, out: bool) -> None:
        """It works the circuit controller, so the track is shunted before the points can move."""
        self._plunger_out = out
        for way in self._switch.points:
            circuit = self.context.apparatus[f"circuit/{way.segment.circuit.name}"]
            assert isinstance(circuit, TrackCircuit)
            circuit.open_switch(self._switch.name, way, out or self._lie != "normal")

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._faults = [fault.kind for fault in faults]
        if self._travel.due == NEVER:
            self._arrive()

    def respond(self) -> None:
        driven = [each for each in _POSITIONS if f"{self.address}:{each}" in self.context.arriving]
        if len(driven) == 1 and not self._on_hand:
            self._throw(driven[0], by_plant=True)
        for each in _POSITIONS:
            self.context.put(f"{self.address}={each}", STEADY if self._lie == each and not self._on_hand else None)
        self.context.note(self)

    def _throw(self, position: str, by_plant: bool) -> None:
        if position != self._bound_for:
            self._bound_for = position
            self.context.set(self._travel, self.context.now + self._switch.throw_ms)
            self._settle("moving", by_plant)

    def _arrive(self) -> None:
        """An obstruction keeps the points from closing on the other side. They can always go back."""
        if "switch-obstructed" not in self._faults or self._bound_for == self._closed_on:
            self._closed_on = self._bound_for
        closed = self._closed_on == self._bound_for and "switch-open" not in self._faults
        self._settle(self._bound_for if closed else "open")
        self.respond()

    def _settle(self, lie: str, by_plant: bool = False) -> None:
        if lie != self._lie:
            self._lie = lie
            self.context.observer.switch(self.context.now, self._switch.name, lie, by_plant)
            for watcher in self.context.switch_watchers:
                watcher(self._switch, lie)
            if self._plunger_out:
                self._work_plunger(True)

    def read(self) -> Reading:
        return {"position": self._lie if self._lie in _POSITIONS else "moving", "locked": self.locked}

    def explain(self, topic: str) -> Cause:
        if self._on_hand:
            return Cause(f"{self.address} is on hand operation, which opens its indication circuits")
        if self._plunger_out:
            return Cause(f"{self.address} is {self._lie}, but its lock plunger is out, which shunts the track")
        if self._lie == "open":
            trouble = "its points stand open" if "switch-open" in self._faults else "something lies in its points"
            return Cause(f"{self.address} is out of correspondence: {trouble}")
        text = f"{self.address} is {self._lie}{', and locked' if self.locked else ''}"
        other = "normal" if self._bound_for == "reverse" else "reverse"
        return self.context.trace(text, f"{self.address}:{'unlock' if self.locked else other}")

    def save(self) -> Any:
        return [self._bound_for, self._closed_on, self._on_hand, self._plunger_out]

    def restore(self, saved: Any) -> None:
        self._bound_for, self._closed_on, self._on_hand, self._plunger_out = saved
        if self._plunger_out:
            self.context.starters.append(lambda: self._work_plunger(True))
