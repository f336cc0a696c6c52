"""Wires that the field only carries: from one house to others, or back to the same one."""

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from wayside.fault import Fault
from wayside.field.kind import ApparatusKind
from wayside.line.plan import Plan, Terminal
from wayside.line.planning.apparatus import FieldType
from wayside.location.location import Cause, Reading


class WireBreak(Fault):
    """A wire on the pole line breaks."""

    kind = "wire-break"
    targets = "line"


class LineWire(ApparatusKind):
    """A wire on the pole line, from one house to others."""

    kind = "line"
    named_by_use = True
    is_energy = True
    powers_coils = True
    fields: ClassVar[Mapping[str, FieldType]] = {"live": bool}
    visible = ("live",)
    hint = "The trouble is on the pole line. Find a wire that is fed, and dead."

    _broken = False

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return map(Terminal, cls.fed_wires(plan))

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._broken = bool(faults)
        self.respond()

    def respond(self) -> None:
        self.context.put(self.address, None if self._broken else self.context.arriving.get(self.address))
        self.context.note(self)

    def read(self) -> Reading:
        return {"live": self.address in self.context.leaving}

    def explain(self, topic: str) -> Cause:
        text = f"{self.address} carries {self.context.leaving.get(topic) or 'no energy'}"
        return Cause(f"{text}: it is broken") if self._broken else self.context.trace(text, self.address)


class CableLoop(ApparatusKind):
    """A spare pair in a house's own cable, joined at the far end. It is live only while the link works both ways."""

    kind = "cable"
    named_by_use = True
    is_energy = True

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return map(Terminal, cls.fed_wires(plan))

    def respond(self) -> None:
        self.context.put(self.address, self.context.arriving.get(self.address))

    def explain(self, topic: str) -> Cause:
        return self.context.trace(
            f"{self.address} is {'whole' if self.address in self.context.leaving else 'dead'}", topic
        )
