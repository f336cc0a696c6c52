"""A slide fence: a wire that falling rock breaks."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, Self, cast

from wayside.fault import Fault
from wayside.field.apparatus.track_circuit import TrackCircuit
from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.line.circuits.wiring import Wiring
from wayside.line.format.track import Span
from wayside.line.plan import Guard, House, Plan, Terminal
from wayside.line.track.network import Circuit
from wayside.line.track.survey import Survey
from wayside.location.location import Cause
from wayside.parsing.errors import BadInputError, choices
from wayside.parsing.form import Form
from wayside.wire.telegram import STEADY


class FenceKey(Form):
    slide_fence: Span | None = None


class FencedTrack(NamedTuple):
    circuits: list[Circuit]


class RockSlide(Fault):
    """Rock falls on the track, and breaks the location's slide fence."""

    kind = "rock-slide"
    targets = "location"

    @property
    def befalls(self) -> str:
        return f"fence/{self.name}"

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if self.name not in (fences := plan.placed(FencedTrack)):
            raise BadInputError(f"{self.name} has no slide fence; {choices(fences)}")


class Fence(ApparatusKind):
    kind = "fence"
    location_keys = FenceKey

    @classmethod
    def equip(cls, house: House, words: Mapping[str, str], wiring: Wiring, survey: Survey) -> None:
        plan, trail = wiring.plan, ("locations", house.name, "slide_fence")
        if span := cast(FenceKey, plan.description.locations[house.name]).slide_fence:
            low_ft, high_ft = sorted(survey.place(trail, each, house.branch) for each in (span.from_, span.to))
            segments = (
                each
                for track in plan.track.tracks.values()
                for each in track.segments
                if each.branch.name == house.branch
            )
            beside = (each.circuit for each in segments if each.low_ft < high_ft and low_ft < each.high_ft)
            fenced = plan.placed(FencedTrack)[house.name] = FencedTrack(list(dict.fromkeys(beside)))
            wiring.install_named(trail, ["slide-fence"], house, words)
            plan.guards.setdefault(house.name, []).append(Guard("SFR", fenced.circuits, "slide"))

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return (Terminal(f"fence/{house}") for house in plan.placed(FencedTrack))

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        for house, fenced in context.plan.placed(FencedTrack).items():
            circuits = [context.apparatus[f"circuit/{each.name}"] for each in fenced.circuits]
            yield cls(context, house, cast(list[TrackCircuit], circuits))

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
