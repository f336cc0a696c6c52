"""Answering a page. Arguments are checked here, before the line hears of them."""

from collections.abc import Callable
from threading import Lock
from typing import Any, get_args

from pydantic import ValidationError, validate_call

from wayside.catalog.faults import KINDS
from wayside.drawing.schematic import Schematic
from wayside.line.scope.traces import traces
from wayside.panel.circuits import circuits
from wayside.panel.geometry import describe
from wayside.panel.machines import machines
from wayside.panel.requests import (
    BeginExercise,
    DescribeLine,
    GetCircuits,
    GetFrame,
    GetTraces,
    InspectAddress,
    ListTrainPlaces,
    TraceTrouble,
)
from wayside.panel.sources import LineSource
from wayside.parsing.errors import BadInputError, unknown
from wayside.record.journeys import Passage, passages
from wayside.request.decoding import open_to_pages
from wayside.request.looking import AskWhy, GetFronts, ListProbes
from wayside.request.request import Answer, Request
from wayside.request.responder import Responder
from wayside.request.working import OrderWord
from wayside.trial.faults import faults_of
from wayside.trouble.exercise import TroubleExercise

OPEN_TO_PAGES = open_to_pages()

_MOST_EXERCISES = 8


class PanelResponder(Responder):
    def __init__(self, source: LineSource) -> None:
        self._source, self._plan = source, source.plan
        self._lock, self._at = Lock(), 0
        self._exercises: dict[int, TroubleExercise] = {}
        self._numbered = 0
        self._forms = {kind: validate_call(kind.panel_form()) for kind in OPEN_TO_PAGES.values()}

    def serve(self, kind: type[Request[Answer]], arguments: dict[str, Any]) -> Answer:
        at, (start, end) = arguments.pop("at", 0), self._source.span or (0, 0)
        with self._lock:
            self._at = min(max(at, start), end) if isinstance(at, int) else start
            try:
                request: Request[Answer] = self._forms[kind](**arguments)
                return self.ask(request)
            except ValidationError as error:
                first = error.errors()[0]
                raise BadInputError(f"{'.'.join(map(str, first['loc']))}: {first['msg'].lower()}") from None

    def pass_on(self, request: Request[Answer]) -> Answer:
        return self._source.ask(self._at, request)

    @DescribeLine.handler
    def _line(self, request: DescribeLine) -> dict[str, Any]:
        plan, schematic = self._plan, Schematic(self._plan)
        has_train_stop = bool(plan.description.rules.train_stop)
        return describe(schematic) | {
            "name": plan.name,
            "title": plan.description.title or plan.name,
            "starts": plan.description.starts,
            "directions": plan.description.directions,
            "span": self._source.span,
            "entries": list(plan.track.entries),
            "orders": [each for each in get_args(OrderWord) if each != "acknowledge" or has_train_stop],
            "types": list(plan.train_types),
            "destinations": list(plan.description.destinations),
            "machines": machines(schematic),
        }

    @GetFrame.handler
    def _frame(self, request: GetFrame) -> dict[str, Any]:
        rack = request.rack
        fronts = self.ask(GetFronts(rack)) if rack in self._plan.houses else {}
        return self._source.frame(self._at) | {"rack": rack, "fronts": fronts}

    @GetCircuits.handler
    def _circuits(self, request: GetCircuits) -> dict[str, Any]:
        if (location := request.location) not in self._plan.houses:
            raise BadInputError(unknown("location", location, self._plan.houses))
        return circuits(self._plan.houses[location])

    @InspectAddress.handler
    def _inspect(self, request: InspectAddress) -> dict[str, Any]:
        why = self.ask(AskWhy(request.address))
        kinds = [KINDS[fault["kind"]] for fault in faults_of(self._plan, request.address)]
        return {"why": why, "faults": [{"kind": each.kind, "about": each.__doc__} for each in kinds]}

    @GetTraces.handler
    def _scope(self, request: GetTraces) -> dict[str, Any]:
        probes = self.ask(ListProbes(request.address))
        end, readings, changes = self._source.window(self._at, request.length_ms)
        start = max(end - request.length_ms, 0)
        return {"start_ms": start, "end_ms": end, "traces": traces(probes, readings, changes, start, end)}

    @ListTrainPlaces.handler
    def _trains(self, request: ListTrainPlaces) -> list[Passage]:
        return passages(self._plan, self._source.trains())

    @BeginExercise.handler
    def _begin_exercise(self, request: BeginExercise) -> dict[str, Any]:
        exercise = TroubleExercise(self._plan, request.seed)
        self._numbered += 1
        self._exercises[self._numbered] = exercise
        self._exercises.pop(self._numbered - _MOST_EXERCISES, None)
        return exercise.call() | {"exercise": self._numbered, "kinds": exercise.kinds()}

    @TraceTrouble.handler
    def _trace(self, request: TraceTrouble) -> Any:
        if not (exercise := self._exercises.get(request.exercise)):
            raise BadInputError("that exercise is over; take another call")
        steps: dict[str, Callable[[], Any]] = {
            "look": lambda: exercise.look(request.address.split()),
            "meter": lambda: exercise.meter(request.address),
            "scope": lambda: exercise.scope(request.address),
            "hint": exercise.hint,
            "answer": lambda: exercise.answer(request.kind, request.address),
            "reveal": exercise.reveal,
        }
        return steps[request.step]()
