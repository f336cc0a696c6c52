"""A single-track division. It gives each train a crew, and takes the dispatcher and the crews through their rounds."""

from collections.abc import Mapping, Sequence
from typing import Any

from wayside.fault import Fault
from wayside.field.apparatus.controls import Lever
from wayside.field.apparatus.points import Points
from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.single_track.crew import Crew
from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import TrainMovement
from wayside.field.operating.single_track.territory import CrewTerritory
from wayside.field.operating.single_track.train_dispatcher import TrainDispatcher, turn
from wayside.field.scheduler import Timer
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train

_ROUND_MS = 4000
"""Crews look about them this often, where an engineman is alerted at once. All that they do takes much longer."""


class Division:
    def __init__(
        self, roadway: Roadway, points: Mapping[str, Points], levers: Mapping[str, Lever], expected: ExpectedTrains
    ) -> None:
        self._context, self._trains = roadway.context, expected.trains
        self._territory = CrewTerritory(roadway, points, levers)
        self._lineup = Lineup(self._territory, expected)
        self._dispatcher = TrainDispatcher(self._context.plan, self._lineup, expected)
        self._crews: dict[str, Crew] = {}
        self._timer = Timer(self._round)

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._territory.telephones_out = {fault.name for fault in faults if fault.kind == "telephone-out"}

    def admits(self, train: Train) -> bool:
        """A train under the dispatcher comes on only when it can be cleared to the first siding."""
        self._look()
        movement = TrainMovement(train)
        movement.standing_since_ms = train.called_ms
        if train.order.dispatched and (refusal := self._dispatcher.admit(movement)):
            train.errand, train.waits_for, train.held_until_ms = refusal.words, list(refusal.trains), refusal.until_ms
            return False
        self._call_crew(movement)
        self._context.set(self._timer, self._context.now)
        return True

    def follow(self, train: Train, predecessor: Train | None) -> None:
        """A train is new on the line, or may have been turned. Cars have no crew, but are in the lineup."""
        crew = self._crews.get(train.id)
        if not crew or crew.movement.train is not train:
            crew = self._call_crew(TrainMovement(train))
            if predecessor and (before := self._crews.get(predecessor.id)):
                crew.restore(before.save())
                crew.movement.face(before.movement.sense)
                before.opened = []
        if crew.movement.take_heading():
            crew.turn_back()
        self._context.set(self._timer, self._context.now)

    def _call_crew(self, movement: TrainMovement) -> Crew:
        self._lineup.movements[movement.train.id] = movement
        crew = self._crews[movement.train.id] = Crew(movement, self._territory, self._lineup, self._dispatcher)
        return crew

    def _look(self) -> None:
        self._lineup.locate()
        self._dispatcher.courses.revise()

    def _round(self) -> None:
        # Every train is found before any crew acts, since each asks where the others are.
        self._look()
        for movement in sorted(self._lineup.movements.values(), key=turn):
            consist, crew = movement.consist, self._crews[movement.train.id]
            if consist.order.dispatched and consist.legs and consist.makeup.has_engine:
                self._dispatcher.dispatch(movement)
            crew.conductor.restore_key()
            if not consist.wrecked and consist.makeup.has_engine:
                crew.work(self._context.now)
            if consist.gone and not crew.opened:  # A crew stays behind until it has restored its switches.
                del self._crews[consist.id], self._lineup.movements[consist.id]
                self._dispatcher.waiting.note(movement, None)
        if self._crews:
            self._context.set(self._timer, self._context.now + _ROUND_MS)

    def save(self) -> Any:
        return {name: crew.save() for name, crew in self._crews.items()}

    def restore(self, saved: Any) -> None:
        for name, crew in saved.items():
            if name in self._trains:
                self._call_crew(TrainMovement(self._trains[name])).restore(crew)
        self._context.set(self._timer, self._context.now)
