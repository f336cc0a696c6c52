"""A train on the line: it moves from one event to the next, crossing marks and being steered afresh at each."""

import math
from collections.abc import Callable
from dataclasses import asdict, astuple
from typing import Any

from wayside.field.context import Apparatus
from wayside.field.trains.account import TrainLog, explain_train, read_train
from wayside.field.trains.cab import Cab
from wayside.field.trains.consist import Consist
from wayside.field.trains.engineman import Engineman
from wayside.field.trains.engineman_states import Leave
from wayside.field.trains.makeup import Makeup
from wayside.field.trains.motion import HAIR_FT, Motion
from wayside.field.trains.roadway import Roadway
from wayside.line.aspects import Aspect
from wayside.line.format.timetable import Stop, TrainOrder
from wayside.line.track.network import Way
from wayside.line.track.stopping import standing_room
from wayside.location.location import Cause, Reading
from wayside.parsing.units import NEVER

_HAIR_MS = 1e-4
"""An event on a whole millisecond may come out just after it in seconds, and must not be put off to the next."""

_LIGHTING_S = 10.0
"""Longer than an approach-lit signal takes to learn of a train, even with a slow relay and a late telegram."""


class Train(Apparatus):
    def __init__(
        self,
        roadway: Roadway,
        order: TrainOrder,
        on_clear: Callable[["Train"], None],
        on_work: Callable[["Train", float], None],
    ) -> None:
        """`on_clear` is told each time that the rear leaves a segment, and `on_work` at a stand with work to do."""
        super().__init__(roadway.context, f"train/{order.id}")
        self.id, self.order = order.id, order
        self._roadway, self._on_clear, self._on_work = roadway, on_clear, on_work
        self.consist = Consist(self.context, order, self._proceed, lambda: self.context.note(self))
        self.cab = Cab(roadway, self.consist)
        self.log = TrainLog()
        self.errand = ""
        """What its crew is about, or waiting for."""

        self.waits_for: list[str] = []
        """The trains without whose moving it cannot go on."""

        self.called_ms, self.held_until_ms = self.context.now, 0
        """When it was first ready to enter, and the time in its schedule that it is waiting for."""

        self.deadlocked_with: list[str] = []

    @property
    def gone(self) -> bool:
        return self.consist.gone

    @property
    def engineman(self) -> Engineman:
        return self.cab.engineman

    @property
    def stops(self) -> list[Stop]:
        """Those that it has yet to make."""
        return [each.stop for each in pilot.itinerary.ahead] if (pilot := self.cab.pilot) else []

    @property
    def leaves_at_ms(self) -> int:
        """When it will have stood long enough for its last stop, and for its schedule."""
        ready_s = max(self.cab.pilot.itinerary.ready_s, 0.0) if self.cab.pilot else 0.0
        return max(round(ready_s * 1000), self.held_until_ms)

    def alert(self) -> None:
        self.consist.alert()

    def come_on(self, way: Way, obstructed: bool) -> None:
        consist, cab = self.consist, self.cab
        self.log.entered_s = now_s = self.context.now / 1000
        self._roadway.running[self.id] = consist
        if way.opposite.bumper:
            self._start_from_a_dead_end(way, now_s, obstructed)
            return
        self._take(way, 0.0)
        cab.engineman.come_on(obstructed, self._forewarning())
        safe_fps = cab.highest_speed_fps(now_s, 0.0)
        # At an entry part way along the line, a train starts from rest unless its order gives a speed.
        wanted_fps = 0.0 if self.order.speed is None and way.preceding else self.order.speed
        consist.motion = Motion(now_s, 0.0, safe_fps if wanted_fps is None else min(safe_fps, wanted_fps))
        consist.alert()

    def _start_from_a_dead_end(self, entry: Way, now_s: float, obstructed: bool) -> None:
        consist, cab = self.consist, self.cab
        rear_ft, start_ft = self.context.plan.description.rules.stand_off, 0.0
        consist.motion = Motion(now_s, rear_ft + consist.length_ft, 0.0)
        legs = []
        for way in standing_room(entry):
            legs += [(way, start_ft)] if rear_ft < start_ft + way.length and start_ft < consist.place_ft else []
            start_ft += way.length
        self._roadway.place(consist, legs, turned=False)
        cab.look_ahead()
        cab.engineman.come_on(obstructed, self._forewarning())

    def _forewarning(self) -> Aspect | None:
        """What he expects of the first signal. A dark one that is very near may not light before he is there."""
        if not (road := self.cab.road).masts:
            return None
        is_near = road.signals_ft[0] - self.consist.place_ft < self.consist.top_speed_fps * _LIGHTING_S
        return road.masts[0].reads if is_near else road.masts[0].aspect

    def take_off(self) -> None:
        """Leave the line, at its end or by the wrecker's crane."""
        self.log.left_s = self.context.now / 1000
        self.cab.watch(None)
        if self.cab.pilot:
            self.cab.pilot.itinerary.finish(self.log.left_s)
        self.consist.retire()
        self._roadway.running.pop(self.id, None)
        while self.consist.legs:
            self._roadway.vacate(self.consist)
        self.context.observer.left(self.context.now, self.id)
        self.context.note(self)
        self._on_clear(self)

    def _proceed(self) -> None:
        """Deal with each event at its exact time, so that nothing depends on the millisecond at which it is met."""
        consist, context = self.consist, self.context
        while consist.next_event_s * 1000 <= context.now + _HAIR_MS and consist.legs and not consist.wrecked:
            now_s = consist.next_event_s
            place_ft, speed_fps = consist.motion.at(now_s)
            self._cross_marks(now_s, place_ft, speed_fps)
            if not consist.legs or consist.wrecked:
                return
            if not self.cab.steer(now_s, place_ft, speed_fps):
                consist.motion = Motion(now_s, place_ft, 0.0)
                self._on_work(self, now_s)
            elif not consist.wrecked:
                context.note(self)
        if consist.legs and not consist.wrecked:
            due_ms = math.ceil(consist.next_event_s * 1000 - _HAIR_MS) if consist.next_event_s < math.inf else NEVER
            context.set(consist.timer, due_ms)

    def _cross_marks(self, now_s: float, place_ft: float, speed_fps: float) -> None:
        """The front goes before the rear, so that a short train is never for a moment on no circuit at all."""
        consist, roadway, legs = self.consist, self._roadway, self.consist.legs
        while consist.trips and place_ft + HAIR_FT >= consist.trips[0][0]:
            consist.trips.pop(0)[1]()
        # A train that has stopped with its front on a joint has not crossed it.
        while place_ft + HAIR_FT >= consist.front_leaves_ft and speed_fps:
            way, start_ft = legs[-1]
            if way.signal:
                self.cab.pass_signal(now_s, roadway.masts[way.signal.name], speed_fps)
                self.log.passed = way.signal.name
            elif self.cab.pilot:
                self.cab.pass_joint(way)
            if beyond := way.following(roadway.switches):
                self._take(beyond, start_ft + way.length, speed_fps)
                if way.switch or (beyond.segment.crossing and not way.segment.crossing):
                    roadway.alert_all()  # It may have come out in front of a train that had an empty road.
                    if way.switch and roadway.misplaced(way):
                        consist.wreck(f"it has derailed at switch {way.switch.name}")
                        return
            elif way.bumper:
                self.context.observer.hit_bumper(self.context.now, self.id, way, speed_fps)
                consist.motion = Motion(now_s, place_ft, 0.0)
                consist.wreck("it has run into the bumper")
                return
            else:
                self._run_off_the_end()
                self.log.left_by = way.segment.track
        while legs and place_ft - consist.length_ft + HAIR_FT >= legs[0][1] + legs[0][0].length:
            if signal := roadway.vacate(consist).signal:
                self.log.cleared = signal.name
            if legs:
                self._on_clear(self)
            else:
                self.take_off()

    def _take(self, way: Way, start_ft: float, speed_fps: float = 0.0) -> None:
        self._roadway.occupy(self.consist, way, start_ft, speed_fps)
        self.cab.look_ahead()

    def _run_off_the_end(self) -> None:
        self.consist.front_leaves_ft = math.inf
        self.cab.look_ahead()

    def read(self) -> Reading:
        return read_train(self.context, self.consist, self.cab, self.log)

    def explain(self, topic: str) -> Cause:
        return explain_train(self.read(), self.consist, self.cab, self.errand, self.deadlocked_with)

    def explain_wait(self) -> str:
        """What holds it, leaving aside any deadlock that it is in."""
        return explain_train(self.read(), self.consist, self.cab, self.errand, []).text

    def save(self) -> Any:
        consist, tracks = self.consist, self.context.plan.track.tracks
        legs = [
            [way.segment.track, tracks[way.segment.track].segments.index(way.segment), way.sense, start_ft]
            for way, start_ft in consist.legs
        ]
        ran_off = consist.front_leaves_ft == math.inf
        state = [astuple(consist.motion), self.engineman.save(), asdict(self.log), consist.wrecked, ran_off]
        return [legs, *state, consist.makeup.save(), self.cab.pilot and self.cab.pilot.save()]

    def restore(self, saved: Any) -> None:
        consist = self.consist
        legs, motion, engineman, log, consist.wrecked, ran_off, makeup, pilot = saved
        if (made_up := Makeup.restored(makeup)) != consist.makeup:
            consist.makeup, consist.length_ft = made_up, made_up.whole.length_ft
        # The motion comes before the legs, because the sentries on each way ask where the train is.
        consist.motion, self.cab.engineman, self.log = Motion(*motion), Engineman.restored(engineman), TrainLog(**log)
        if self.log.left_s is not None:
            consist.retire()
        for track, index, sense, start_ft in legs:
            segment = self.context.plan.track.tracks[track].segments[index]
            self._roadway.occupy(consist, segment.rising if sense > 0 else segment.falling, start_ft, 0.0)
            self._roadway.running[self.id] = consist
        if pilot:
            self.cab.call_pilot().restore(pilot)
        if legs and (self.engineman.leave is not Leave.SIGNALLED or not consist.makeup.has_engine):
            self.context.observer.placed(self.context.now, self.id, [way for way, _ in consist.legs], True)
        if ran_off:
            consist.front_leaves_ft = math.inf
        if legs:
            self.cab.look_ahead()
        consist.alert()
