"""Everything that a page may ask for. Arguments are checked here, before the line hears of them."""

from threading import Lock
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationError, validate_call

from wayside.catalog.faults import KINDS
from wayside.line.scope.traces import traces
from wayside.panel.circuits import circuits
from wayside.panel.geometry import Geometry
from wayside.panel.machines import machines
from wayside.panel.sources import LineSource
from wayside.parsing.errors import BadInputError, unknown
from wayside.trial.faults import faults_of
from wayside.trouble.exercise import TroubleExercise

LOOKING = ("line", "frame", "circuits", "inspect", "scope", "trains", "pengraph")
ACTING = ("set", "press", "add_train", "order", "add_fault", "repair", "set_speed", "trouble", "trace")
"""These need the run's token."""

_MOST_EXERCISES = 8


class Requests:
    def __init__(self, source: LineSource) -> None:
        self._source, self._plan = source, source.plan
        self._lock, self._at = Lock(), 0
        self._exercises: dict[int, TroubleExercise] = {}
        self._numbered = 0
        self._verbs = {verb: validate_call(getattr(self, verb)) for verb in (*LOOKING, *ACTING)}

    def serve(self, verb: str, arguments: dict[str, Any]) -> Any:
        at, (start, end) = arguments.pop("at", 0), self._source.span or (0, 0)
        with self._lock:
            self._at = min(max(at, start), end) if isinstance(at, int) else start
            try:
                return self._verbs[verb](**arguments)
            except ValidationError as error:
                first = error.errors()[0]
                raise BadInputError(f"{'.'.join(map(str, first['loc']))}: {first['msg'].lower()}") from None

    def line(self) -> dict[str, Any]:
        plan, geometry = self._plan, Geometry(self._plan)
        return geometry.describe() | {
            "name": plan.name,
            "title": plan.description.title or plan.name,
            "starts": plan.description.starts,
            "directions": plan.description.directions,
            "span": self._source.span,
            "entries": list(plan.track.entries),
            "types": list(plan.train_types),
            "destinations": list(plan.description.destinations),
            "machines": machines(plan, geometry),
        }

    def frame(self, rack: str = "") -> dict[str, Any]:
        fronts = self._ask("fronts", location=rack) if rack in self._plan.houses else {}
        return self._source.frame(self._at) | {"rack": rack, "fronts": fronts}

    def circuits(self, location: str) -> dict[str, Any]:
        if location not in self._plan.houses:
            raise BadInputError(unknown("location", location, self._plan.houses))
        return circuits(self._plan.houses[location])

    def inspect(self, address: str) -> dict[str, Any]:
        why = self._ask("why", address=address)
        kinds = [KINDS[fault["kind"]] for fault in faults_of(self._plan, address)]
        return {"why": why, "faults": [{"kind": each.kind, "about": each.__doc__} for each in kinds]}

    def scope(self, address: str, length_ms: Annotated[int, Field(ge=100, le=120_000)]) -> dict[str, Any]:
        probes = self._ask("probes", address=address)
        end, readings, changes = self._source.window(self._at, length_ms)
        start = max(end - length_ms, 0)
        return {"start_ms": start, "end_ms": end, "traces": traces(probes, readings, changes, start, end)}

    def trains(self) -> list[tuple[int, str, float]]:
        return [(at, address, each["front_ft"]) for at, address, each in self._source.trains() if each["track"]]

    def pengraph(self) -> Any:
        return self._ask("pengraph")

    def set(self, address: str, position: str) -> None:
        self._ask("set", address=address, position=position)

    def press(self, address: str) -> None:
        self._ask("press", address=address)

    def add_train(self, order: dict[str, str]) -> None:
        self._ask("add_train", order=order)

    def order(self, train: str, order: Literal["hold", "release", "authorise", "remove"]) -> None:
        self._ask("order", train=train, order=order)

    def add_fault(self, kind: str, target: str) -> None:
        self._ask("add_fault", fault={"kind": kind, "target": target})

    def repair(self, kind: str, target: str) -> None:
        self._ask("repair", kind=kind, target=target)

    def set_speed(self, speed: Annotated[float, Field(ge=0, le=1000)]) -> None:
        self._ask("set_speed", speed=speed)

    def trouble(self, seed: Annotated[int, Field(ge=0, lt=1 << 53)] | None = None) -> dict[str, Any]:
        """Begin an exercise, on a copy of the line."""
        exercise = TroubleExercise(self._plan, seed)
        self._numbered += 1
        self._exercises[self._numbered] = exercise
        self._exercises.pop(self._numbered - _MOST_EXERCISES, None)
        return exercise.call() | {"exercise": self._numbered, "kinds": exercise.kinds()}

    def trace(
        self,
        exercise: int,
        step: Literal["look", "meter", "scope", "hint", "answer", "reveal"],
        address: str = "",
        kind: str = "",
    ) -> Any:
        if exercise not in self._exercises:
            raise BadInputError("that exercise is over; take another call")
        given: dict[str, list[Any]] = {"look": [address.split()], "answer": [kind, address]}
        given |= {"meter": [address], "scope": [address]}
        return getattr(self._exercises[exercise], step)(*given.get(step, ()))

    def _ask(self, verb: str, **arguments: Any) -> Any:
        return self._source.ask(self._at, verb, **arguments)
