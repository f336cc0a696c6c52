"""An overhead contactor, which every trolley pole strikes as it passes."""

from collections.abc import Iterable
from typing import NamedTuple, Self, cast

from pydantic import Field

from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.field.sentry import PassingTrain
from wayside.line.format.track import Spot
from wayside.line.plan import Plan, Terminal
from wayside.line.track.network import Way
from wayside.line.track.survey import Survey
from wayside.location.location import Cause
from wayside.parsing.form import Form, Name
from wayside.parsing.problems import Problems
from wayside.wire.telegram import STEADY

_CLOSED_MS = 700


class ContactorKey(Form):
    contactors: dict[Name, Spot] = Field(default={})


class Hanger(NamedTuple):
    """Where a contactor hangs. On two-way track, only cars that run toward the higher mileposts strike it."""

    way: Way
    along_ft: float


class Contactor(ApparatusKind):
    kind = "contactor"
    line_keys = ContactorKey

    @classmethod
    def place(cls, plan: Plan, survey: Survey, problems: Problems) -> None:
        for name, spot in cast(ContactorKey, plan.description).contactors.items():
            trail = ("contactors", name)
            if not problems.known((*trail, "track"), "track", spot.track, survey.tracks):
                continue
            track = survey.tracks[spot.track]
            line_ft, segments = survey.place_on((*trail, "at"), spot.at, track), track.segments
            if segment := next((each for each in segments if each.low_ft <= line_ft < each.high_ft), None):
                way = segment.falling if segment.current < 0 else segment.rising
                plan.placed(Hanger)[name] = Hanger(way, abs(line_ft - way.line_ft(0)))
            else:
                problems.add(trail, f"contactor {name} must hang over track {spot.track}")

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return (Terminal(f"contactor/{name}") for name in plan.placed(Hanger))

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        return [cls(context, name, *hanger) for name, hanger in context.plan.placed(Hanger).items()]

    def __init__(self, context: FieldContext, name: str, way: Way, along_ft: float) -> None:
        super().__init__(context, f"contactor/{name}")
        self._along_ft = along_ft
        self._spring = Timer(lambda: self.context.put(self.address, None))
        context.sentries.setdefault(way, []).append(self._expect)

    def _expect(self, train: PassingTrain, start_ft: float) -> None:
        cars = max(train.cars, 1)
        for car in range(cars):
            train.trip_at(start_ft + self._along_ft + train.length_ft * (car + 0.2) / cars, self._strike)

    def _strike(self) -> None:
        self.context.put(self.address, STEADY)
        self.context.set(self._spring, self.context.now + _CLOSED_MS)

    def explain(self, topic: str) -> Cause:
        return Cause(f"{self.address} is {'being' if self.address in self.context.leaving else 'not being'} struck")
