"""A slide fence: a wire that falling rock breaks."""

from collections.abc import Sequence

from wayside.fault import Fault
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import Apparatus, FieldContext
from wayside.location.location import Cause
from wayside.wire.telegram import STEADY


class Fence(Apparatus):
    def __init__(self, context: FieldContext, house: str, guarded: list[TrackCircuit]) -> None:
        super().__init__(context, f"fence/{house}")
        self._guarded = guarded

    def afflict(self, faults: Sequence[Fault]) -> None:
        self.context.put(self.address, None if faults else STEADY)
        for circuit in self._guarded:
            circuit.block("a rock slide" if faults else None)

    def explain(self, topic: str) -> Cause:
        return Cause(
            f"the slide fence is {'whole' if self.address in self.context.leaving else 'broken by a rock slide'}"
        )
