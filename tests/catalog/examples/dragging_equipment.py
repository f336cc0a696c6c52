"""An example of a new kind of apparatus: a brittle loop between the rails, which dragging equipment breaks."""

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar, NamedTuple, cast

from pydantic import Field

from wayside.fault import Fault
from wayside.field.kind import ApparatusKind
from wayside.line.circuits.wiring import Wiring
from wayside.line.format.equipment import Typical
from wayside.line.format.track import Spot
from wayside.line.plan import Guard, House, Plan, Terminal
from wayside.line.planning.apparatus import FieldType
from wayside.line.track.network import Segment
from wayside.line.track.survey import Survey
from wayside.location.location import Cause, Reading
from wayside.parsing.form import Form, Name
from wayside.parsing.problems import Problems
from wayside.wire.telegram import STEADY


class DraggerKey(Form):
    draggers: dict[Name, Spot] = Field(default={})
    """Dragging-equipment detectors."""


class DraggerPlace(NamedTuple):
    segment: Segment
    house: str


class LoopBroken(Fault):
    """Something that hangs from a car breaks the detector's loop."""

    kind = "loop-broken"
    targets = "dragger"


class Dragger(ApparatusKind):
    kind = "dragger"
    line_keys = DraggerKey
    fields: ClassVar[Mapping[str, FieldType]] = {"whole": bool}
    visible = ("whole",)
    hint = "The trouble is between the rails."

    @classmethod
    def place(cls, plan: Plan, survey: Survey, problems: Problems) -> None:
        for name, spot in cast(DraggerKey, plan.description).draggers.items():
            if problems.known(("draggers", name, "track"), "track", spot.track, survey.tracks):
                track = survey.tracks[spot.track]
                line_ft = survey.place_on(("draggers", name, "at"), spot.at, track)
                segment = next(each for each in track.segments if line_ft < each.high_ft)
                plan.placed(DraggerPlace)[name] = DraggerPlace(segment, survey.house_near(line_ft, track.branch.name))

    @classmethod
    def equip(cls, house: House, words: Mapping[str, str], wiring: Wiring, survey: Survey) -> None:
        for name, place in wiring.plan.placed(DraggerPlace).items():
            if place.house == house.name:
                relay = Typical.model_validate({"relays": {f"{name}DER": f"dragger/{name}"}})
                wiring.install(("draggers", name), relay, house, words)
                wiring.plan.guards.setdefault(house.name, []).append(Guard(f"{name}DER", [place.segment.circuit], name))

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return plan.placed(DraggerPlace)

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return (Terminal(f"dragger/{name}") for name in cls.names(plan))

    def afflict(self, faults: Sequence[Fault]) -> None:
        self.context.put(self.address, None if faults else STEADY)
        self.context.note(self)

    def read(self) -> Reading:
        return {"whole": self.address in self.context.leaving}

    def explain(self, topic: str) -> Cause:
        return Cause(f"the loop of {self.address} is {'whole' if self.read()['whole'] else 'broken'}")
