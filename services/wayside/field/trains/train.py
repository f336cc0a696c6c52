"""A train on the line: it moves from one event to the next, shunting circuits and meeting signals."""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import asdict, astuple
from typing import Any

from wayside.field.apparatus.mast import Mast
from wayside.field.context import Apparatus
from wayside.field.scheduler import Timer
from wayside.field.trains.engineman import Engineman
from wayside.field.trains.lookout import look_out
from wayside.field.trains.motion import Motion, Target, drive, highest_speed
from wayside.field.trains.motorman import PlatformCall
from wayside.field.trains.roadway import NO_ROAD, Leg, Roadway
from wayside.line.aspects import STOP, Pace
from wayside.line.format.timetable import TrainOrder
from wayside.line.plan import FIELD
from wayside.line.track.network import Circuit, Way
from wayside.location.location import Cause, Reading
from wayside.parsing.units import MPH, NEVER

_HAIR_FT = 1e-5
_CALLING_S = 1.0
_INDUCTOR_CLOSED = ("clear", "medium-clear")


class Train(Apparatus):
    """Its place is the reading of an odometer at its front, which is 0 as it comes on to the line."""

    def __init__(self, roadway: Roadway, order: TrainOrder, on_clear: Callable[["Train"], None]) -> None:
        """`on_clear` is told each time that the rear leaves a segment."""
        context = roadway.context
        super().__init__(context, f"train/{order.id}")
        self.id, self.order = order.id, order
        self.kind = context.plan.train_types[order.type]
        self.length_ft = order.measure(self.kind)
        self.engineman = Engineman(attentive=order.engineman == "attentive")
        self.legs: deque[Leg] = deque()
        """The ways that it is on, from the rear to the front."""

        self.motion = Motion(0.0, 0.0, 0.0)
        self.road = NO_ROAD
        self.wrecked: str | None = None
        self.behind: Train | None = None
        """The train ahead that it is keeping an eye on."""

        self._destination = context.plan.description.destinations.get((order.destination or "").casefold())
        self._call = PlatformCall() if context.plan.description.platforms or self._destination else None
        self._trips: list[tuple[float, Callable[[], None]]] = []
        self.errand = ""
        """What its crew is about, or waiting for."""

        self.waits_for: list[str] = []
        self.deadlocked_with: list[str] = []
        self._crew_stop = self._crew_speed = math.inf
        self.roadway, self._on_clear = roadway, on_clear
        self._rules = context.plan.description.rules
        self._log: dict[str, Any] = dict.fromkeys(("passed", "cleared", "entered_s", "left_s", "left_by")) | {
            "penalties": 0
        }
        self._terminus = context.plan.houses[order.leave].line_ft if order.leave else None
        self._told_to_stop = False
        self._front_ends = 0.0
        self._top_speed = 0.0
        """Its own, or that of the track under it."""

        self._watching: Mast | None = None
        self._road_changed = False
        self._next_event = math.inf
        self._timer = Timer(self._proceed)

    @property
    def gone(self) -> bool:
        return self._log["left_s"] is not None

    @property
    def place_ft(self) -> float:
        return self.motion.at(max(self.context.now / 1000, self.motion.since))[0]

    @property
    def moving(self) -> bool:
        return bool(self.motion.speed or self.motion.acceleration)

    @property
    def passed(self) -> str | None:
        signal: str | None = self._log["passed"]
        return signal

    def trip_at(self, place_ft: float, action: Callable[[], None]) -> None:
        """Do something when the odometer reaches a reading, if it has not already."""
        if place_ft > self.place_ft:
            self._trips = sorted([*self._trips, (place_ft, action)], key=lambda trip: trip[0])

    def heed_crew(self, distance: float, speed: float) -> None:
        """Be ready to stop within a distance, and keep below a speed."""
        stop = self.place_ft + distance
        if speed != self._crew_speed or not math.isclose(stop, self._crew_stop, abs_tol=0.5):
            self._crew_stop, self._crew_speed = stop, speed
            self.alert()

    def come_on(self, way: Way, restricted: bool) -> None:
        """Enter the line, forewarned of the first signal as a signal in its rear would have warned."""
        now, man = self.context.now / 1000, self.engineman
        self._log["entered_s"] = now
        self.roadway.running[self.id] = self
        self._take((way, 0.0))
        if restricted and man.attentive:
            man.pace = Pace.RESTRICTED
        elif self.road.masts and man.attentive:
            man.next, man.second = self.road.masts[0].aspect.here, self.road.masts[0].aspect.next
        else:
            man.next = man.second = Pace.FULL
        speed = highest_speed(0.0, *self._orders(now, 0.0), self.kind)
        wanted = 0.0 if self.order.speed is None and way.preceding else self.order.speed
        self.motion = Motion(now, 0.0, speed if wanted is None else min(speed, wanted))
        self.alert()

    def ends_in(self, circuit: Circuit) -> list[float]:
        front = self.place_ft
        return [
            way.line_ft(min(max(end - start, 0.0), way.length))
            for way, start in self.legs
            if way.segment.circuit is circuit
            for end in (front, front - self.length_ft)
        ]

    def alert(self) -> None:
        """Something that the engineman can see has changed."""
        if self.legs and not self.wrecked:
            self._next_event = min(self._next_event, self.context.now / 1000)
            self.context.set(self._timer, self.context.now)

    def look_again(self) -> None:
        self._road_changed = True
        self.alert()

    def wreck(self, cause: str) -> None:
        now = max(self.context.now / 1000, self.motion.since)
        self.wrecked = cause
        self.motion = Motion(now, self.motion.at(now)[0], 0.0)
        self.context.set(self._timer, NEVER)
        self.context.note(self)

    def take_off(self) -> None:
        """Leave the line, at its end or by the wrecker's crane."""
        self._log["left_s"] = self.context.now / 1000
        self._watch(None)
        self._timer.retire()
        self.roadway.running.pop(self.id, None)
        while self.legs:
            self._vacate()
        self.context.observer.left(self.context.now, self.id)
        self.context.note(self)
        self._on_clear(self)

    def _proceed(self) -> None:
        """Deal with each event at its exact time, so that nothing depends on the millisecond at which it is met."""
        while self._next_event * 1000 <= self.context.now + 1e-4 and self.legs and not self.wrecked:
            now = self._next_event
            place, speed = self.motion.at(now)
            self._cross_marks(now, place, speed)
            if self.legs and not self.wrecked:
                self._steer(now, place, speed)
        if self.legs and not self.wrecked:
            due = math.ceil(self._next_event * 1000 - 1e-4) if self._next_event < math.inf else NEVER
            self.context.set(self._timer, due)

    def _cross_marks(self, now: float, place: float, speed: float) -> None:
        while self._trips and place + _HAIR_FT >= self._trips[0][0]:
            self._trips.pop(0)[1]()
        while place + _HAIR_FT >= self._front_ends and speed:
            way, start = self.legs[-1]
            if way.signal:
                self._pass(now, self.roadway.masts[way.signal.name], speed)
            if beyond := way.following(self.roadway.switches):
                self._take((beyond, start + way.length), speed)
                if way.switch:
                    self.roadway.alert_all()
                    if self.roadway.misplaced(way):
                        self.wreck(f"it has derailed at switch {way.switch.name}")
                        return
            else:
                self._front_ends, self.road = math.inf, NO_ROAD
                self._log["left_by"] = way.segment.track
        while self.legs and place - self.length_ft + _HAIR_FT >= self.legs[0][1] + self.legs[0][0].length:
            if signal := self._vacate().signal:
                self._log["cleared"] = signal.name
            if self.legs:
                self._on_clear(self)
            else:
                self.take_off()

    def _take(self, leg: Leg, speed: float = 0.0) -> None:
        way, start = leg
        self.legs.append(leg)
        self._front_ends = start + way.length
        self._top_speed = min(self._top_speed if len(self.legs) > 1 else self.kind.speed, way.segment.speed)
        self.road = self.roadway.look_ahead(leg, self.kind, self._terminus)
        self.roadway.on[way.segment].append(self)
        self.context.observer.front(self.context.now, self.id, way, speed)
        for sentry in self.roadway.sentries.get(way, ()):
            sentry(self, start)
        if self.id not in (circuit := self.roadway.circuits[way.segment.circuit.name]).trains:
            circuit.enter(self.id, self)

    def _vacate(self) -> Way:
        way, _ = self.legs.popleft()
        self.roadway.on[way.segment].remove(self)
        self.context.observer.rear(self.context.now, self.id)
        self._top_speed, still_in = self.kind.speed, False
        for other, _ in self.legs:
            self._top_speed = min(self._top_speed, other.segment.speed)
            still_in = still_in or other.segment.circuit is way.segment.circuit
        if not still_in:
            self.roadway.circuits[way.segment.circuit.name].leave(self.id)
        return way

    def _pass(self, now: float, mast: Mast, speed: float) -> None:
        context, man = self.context, self.engineman
        context.observer.passed(context.now, self.id, self.kind, mast.signal.name, speed, man.may_pass(now))
        man.pass_signal(now, mast.reads, self._front_ends + mast.signal.ahead.segment.circuit.length + self.length_ft)
        self._log["passed"] = mast.signal.name
        self._watch(None)

    def _watch(self, mast: Mast | None) -> None:
        if self._watching:
            self._watching.watchers.remove(self.alert)
        self._watching = mast
        if mast:
            mast.watchers.append(self.alert)

    def _orders(self, now: float, place: float) -> tuple[float, list[Target]]:
        ceiling, targets = self.engineman.orders(now, place + _HAIR_FT, self.road.signals, self._rules)
        targets += self.road.limits
        if self.road.terminus:
            targets += [(there, 0.0) for there in self.road.terminus]
        if self.road.misplaced and self.engineman.pace == Pace.RESTRICTED:
            targets += [(there - self._rules.stand_off, 0.0) for there in self.road.misplaced]
        if self._crew_stop < math.inf:
            targets.append((self._crew_stop, 0.0))
        return min(ceiling, self._crew_speed, self._top_speed), targets

    def _steer(self, now: float, place: float, speed: float) -> None:
        man, rules = self.engineman, self._rules
        if self._road_changed and self.road.in_view:
            self.road = self.roadway.look_ahead(self.legs[-1], self.kind, self._terminus)
        self._road_changed = False
        mark = min(self._front_ends, self.legs[0][1] + self.legs[0][0].length + self.length_ft)
        to_signal = self.road.signals[0] - place if self.road.signals else math.inf
        if self._trips:
            mark = min(mark, self._trips[0][0])
        calling = False
        if to_signal <= rules.sighting + _HAIR_FT:
            calling = self._read_signal(now, to_signal, speed)
        else:
            mark = min(mark, place + to_signal - rules.sighting)
        if man.turnout_ends > place + _HAIR_FT:
            mark = min(mark, man.turnout_ends)
        if not man.attentive and self.order.train_stop and self.road.masts:
            mark = min(mark, self._pass_inductor(place, to_signal))
        if not speed:
            way = self.legs[-1][0]
            ahead = self.behind
            couples = (
                ahead and ahead.legs and ahead.legs[-1][0].segment.current == -way.sense and not ahead.motion.speed
            )
            if couples or (self.road.terminus and place + 1 >= self.road.terminus[0]):
                self.take_off()
                return
            man.stand(now, to_signal, rules)
        ceiling, targets = self._orders(now, place)
        next_look = look_out(self, now, place, speed, targets if man.attentive else [])
        if not self.wrecked:
            self.motion = motion = drive(now, place, speed, ceiling, targets, self.kind)
            waited = man.may_leave_at if man.may_leave_at > now else math.inf
            waited = min(waited, now + _CALLING_S) if calling and not speed else waited
            self._next_event = min(motion.until, motion.reaches(mark), next_look, waited)
            self.context.note(self)

    def _pass_inductor(self, place: float, to_signal: float) -> float:
        """Where the next inductor is. It matters only to an inattentive engineman: any other forestalls."""
        mast = self.road.masts[0]
        distance = to_signal - (mast.signal.inductor_ft or math.inf)
        if distance > _HAIR_FT:
            return place + distance
        if distance > -_HAIR_FT and mast.aspect.name not in _INDUCTOR_CLOSED and not self.engineman.penalty:
            self.engineman.penalty = True
            self._log["penalties"] += 1
        return math.inf

    def _read_signal(self, now: float, distance: float, speed: float) -> bool:
        """Whether he is keeping the train at it for reasons of his own."""
        mast, man = self.road.masts[0], self.engineman
        told_to_stop, self._told_to_stop = self._told_to_stop and mast is self._watching, mast.reads.here == Pace.STOP
        if self._told_to_stop and not told_to_stop:
            self.context.observer.sighted(self.context.now, self.id, self.kind, distance, speed)
        if mast is not self._watching:
            self._watch(mast)
        standing = not speed and distance <= self._rules.stand_off + 1
        calling = bool(self._call and self._call.holds_back(self.context, now, mast, self._destination, standing))
        man.see(STOP if calling else mast.reads)
        return calling

    def read(self) -> Reading:
        reading = {"state": "gone" if self.gone else "waiting", "speed_mph": 0.0, "type": self.order.type, **self._log}
        reading["overran"] = self.engineman.overran and self.engineman.absolute
        if not self.legs:
            return reading | dict.fromkeys(("track", "direction", "front_ft", "rear_ft"))
        place, speed = self.motion.at(max(self.context.now / 1000, self.motion.since))
        (last, last_start), (way, start) = self.legs[0], self.legs[-1]
        return reading | {
            "state": "running" if self.moving else "stopped",
            "speed_mph": round(speed / MPH, 1),
            "track": way.segment.track,
            "direction": self.context.plan.description.directions[way.sense < 0],
            "front_ft": round(way.line_ft(place - start)),
            "rear_ft": round(last.line_ft(place - self.length_ft - last_start)),
        }

    def explain(self, topic: str) -> Cause:
        reading, man = self.read(), self.engineman
        text = f"{self.address} is {reading['state']}"
        if not self.legs:
            return Cause(f"{text} to enter at {self.order.enter}" if not self.gone else text)
        text += f" at {reading['speed_mph']:g} mph" if reading["state"] == "running" else ""
        if self.deadlocked_with:
            return Cause(f"{text}, in a deadlock with train {' and '.join(self.deadlocked_with)}")
        if self.errand and not self.wrecked:
            signal = self.road.masts[0].address if self.errand.startswith("headblock") and self.road.masts else None
            return Cause(f"{text}: {self.errand}", signal and FIELD, signal)
        if man.penalty:
            return Cause(f"{text}: the train stop has applied its brakes")
        if self.wrecked or man.holding or man.overran:
            return Cause(f"{text}: {self.wrecked or ('it is held' if man.holding else 'it has overrun a signal')}")
        if self.behind and man.pace == Pace.RESTRICTED:
            return Cause(f"{text}, at restricted speed behind train {self.behind.id}", FIELD, self.behind.address)
        if self.road.masts and man.next < Pace.FULL:
            mast = self.road.masts[0]
            dark = " (a dark signal is the most restrictive)" if man.in_sight and not mast.lit else ""
            return Cause(f"{text}, governed by {mast.address}{dark}", FIELD, mast.address)
        return Cause(f"{text}, with nothing against it")

    def save(self) -> Any:
        tracks = self.context.plan.track.tracks
        legs = [
            [way.segment.track, tracks[way.segment.track].segments.index(way.segment), way.sense, start]
            for way, start in self.legs
        ]
        return [legs, astuple(self.motion), asdict(self.engineman), dict(self._log), self.wrecked, self._front_ends]

    def restore(self, saved: Any) -> None:
        legs, motion, engineman, log, self.wrecked, front_ends = saved
        self.motion, self.engineman, self._log = Motion(*motion), Engineman(**engineman), dict(log)
        for track, index, sense, start in legs:
            segment = self.context.plan.track.tracks[track].segments[index]
            self._take((segment.rising if sense > 0 else segment.falling, start))
            self.roadway.running[self.id] = self
        if front_ends == math.inf:
            self._front_ends, self.road = math.inf, NO_ROAD
        self.alert()
