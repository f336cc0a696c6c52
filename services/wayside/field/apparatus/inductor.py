"""A train-stop inductor. With its winding open it acts on every engine that passes; closed, it has no effect."""

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from wayside.fault import Fault
from wayside.field.kind import ApparatusKind
from wayside.line.plan import Plan
from wayside.line.planning.apparatus import FieldType
from wayside.location.location import Cause, Reading


class InductorFault(Fault):
    targets = "inductor"
    traceable = False  # It shows at no signal, and so brings no call from the dispatcher.
    held_closed: ClassVar[bool]
    trouble: ClassVar[str]


class InductorOpen(InductorFault):
    """An inductor's winding is broken, so it applies the brakes even at a Clear."""

    kind = "inductor-open"
    held_closed = False
    trouble = "its winding is broken"


class InductorShort(InductorFault):
    """An inductor's leads are crossed, so it never applies the brakes."""

    kind = "inductor-short"
    wrong_side = True
    held_closed = True
    trouble = "its leads are crossed"


class Inductor(ApparatusKind):
    """It is named for its signal. A house closes the winding by feeding its wire, so a silent house leaves it open."""

    kind = "inductor"
    kept_when_dead = True
    fields: ClassVar[Mapping[str, FieldType]] = {"winding": ("open", "closed")}
    visible = ("winding",)

    _fault: InductorFault | None = None

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return [name for name, signal in plan.track.signals.items() if signal.inductor_ft]

    @classmethod
    def inlets(cls, plan: Plan) -> Mapping[str, int]:
        return {f"inductor/{name}": 1 for name in cls.names(plan)}

    @classmethod
    def houses(cls, plan: Plan, name: str) -> list[str]:
        return [plan.track.signals[name].house]

    @property
    def is_closed(self) -> bool:
        return self._fault.held_closed if self._fault else self.address in self.context.arriving

    def afflict(self, faults: Sequence[Fault]) -> None:
        # Crossed leads bridge nothing if the winding itself is broken.
        own = (each for each in faults if isinstance(each, InductorFault))
        self._fault = min(own, key=lambda each: each.held_closed, default=None)
        self.respond()

    def respond(self) -> None:
        self.context.note(self)

    def read(self) -> Reading:
        return {"winding": "closed" if self.is_closed else "open"}

    def explain(self, topic: str) -> Cause:
        state = "closed, and lets engines by" if self.is_closed else "open, and must be forestalled"
        text = f"{self.address} is {state}"
        if self._fault:
            return Cause(f"{text}: {self._fault.trouble}")
        if self.address not in self.context.plan.fed_by:
            return Cause(f"{text}: nothing is wired to close it")
        return self.context.trace(text, self.address)
