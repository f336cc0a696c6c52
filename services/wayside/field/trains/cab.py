"""The cab, where a train is steered: what the engineman, the road and the crew call for becomes its next motion."""

import math
from typing import cast

from wayside.field.apparatus.inductor import Inductor
from wayside.field.apparatus.mast import Mast
from wayside.field.trains.consist import Consist
from wayside.field.trains.engineman import STOPPING_SLACK_FT, Engineman
from wayside.field.trains.engineman_states import Leave, Vigilance
from wayside.field.trains.lookout import look_out
from wayside.field.trains.motion import HAIR_FT, Target, drive, highest_speed
from wayside.field.trains.motorman import PlatformCall
from wayside.field.trains.piloting.pilot import Pilot
from wayside.field.trains.restrictions import signal_backed_past
from wayside.field.trains.roadway import NO_ROAD, Roadway
from wayside.field.trains.traction import Traction
from wayside.line.aspects import STOP, Pace
from wayside.line.track.gradient import Gradient
from wayside.line.track.network import Way
from wayside.parsing.errors import BadInputError

_CALLING_S = 1.0
"""How often a motorman who is waiting looks up. Nothing alerts him when his dwell is over or a lamp goes out."""

_SAME_STOP_FT = 0.5
"""A crew works out its stop afresh on each round. One that has moved less than this is not worth steering for."""

_WEAKEST_BRAKING = 10
"""However steep the line, he looks no more than so many times as far ahead as on the level."""

_ATTENTIVE, _STOP = Vigilance.ATTENTIVE, Pace.STOP  # A member of an enum is slow to find through its class.


class Cab:
    def __init__(self, roadway: Roadway, consist: Consist) -> None:
        plan, order = roadway.context.plan, consist.order
        self._roadway, self.context, self._consist = roadway, roadway.context, consist
        self._rules = plan.description.rules
        self.engineman = Engineman(Vigilance(order.engineman))
        self.road = NO_ROAD
        self.pilot = Pilot(roadway, consist) if order.stops or order.leave else None
        self.traction: Traction | None = None
        """On level track, a train with no `power` has none, and moves by simpler formulas."""

        self.stalled = False
        kind, steepest = consist.kind, plan.track.steepest_grade
        self._feels_forces = bool(steepest or kind.power)
        braking = max(kind.braking - kind.gravity * steepest, kind.braking / _WEAKEST_BRAKING)
        self._reach_ft = kind.speed * kind.speed / (2 * braking) + self._rules.sighting
        self._destination = plan.description.destinations.get((order.destination or "").casefold())
        self._call = PlatformCall() if plan.description.platforms or self._destination else None
        self._crew_stop_ft = self._crew_speed_fps = math.inf
        self._has_train_stop = bool(self._rules.train_stop and order.train_stop)
        self._last_inductor: tuple[Mast, float] | None = None
        """With its signal's place. A train may be steered more than once as it lies over an inductor."""

        self._watching: Mast | None = None
        self._read_as_red = False
        """How the signal that he is watching read at his last look."""

    @property
    def train_order(self) -> str | None:
        """The lamp for which the motorman is waiting at a platform."""
        return self._call.train_order if self._call else None

    def look_ahead(self) -> None:
        consist = self._consist
        if consist.front_leaves_ft == math.inf:
            self.road = NO_ROAD
        else:
            self.road = self._roadway.look_ahead(consist.legs[-1], consist.kind.speed, self._reach_ft)
        if self._feels_forces:
            ways = (way for way, _ in (*consist.legs, *self.road.legs[1:]))
            gradient = Gradient(ways, consist.legs[0][1], consist.length_ft)
            self.traction = Traction(consist.kind, consist.makeup, gradient)
        if self.pilot or self.road.against_current:
            self.call_pilot().survey(self.road, self.engineman)

    def call_pilot(self) -> Pilot:
        self.pilot = self.pilot or Pilot(self._roadway, self._consist)
        return self.pilot

    def reverse(self) -> None:
        """The train has a new front."""
        self.engineman.reverse()
        self.watch(None)
        pilot = self.call_pilot()
        pilot.has_turned, pilot.itinerary.stop_ft, self._crew_stop_ft = True, math.inf, math.inf
        self._call = self._call and PlatformCall()

    def pass_joint(self, way: Way) -> None:
        """The front has run off a way that has no signal. Only a train with a pilot can be doing anything unusual."""
        man = self.engineman
        if way.switch and self.pilot and self.pilot.brakeman:
            self.pilot.brakeman.passed(way.switch)
        if signal_backed_past(way) and way.onward and (way.onward.against_current or man.leave is not Leave.SIGNALLED):
            man.back_past_signal()

    def watch(self, mast: Mast | None) -> None:
        """Be alerted when this signal changes, and no other."""
        if self._watching:
            self._watching.watchers.remove(self._consist.alert)
        self._watching = mast
        if mast:
            mast.watchers.append(self._consist.alert)

    def heed_crew(self, distance_ft: float, speed_fps: float) -> None:
        """Be ready to stop within a distance, and keep below a speed."""
        stop_ft = self._consist.place_ft + distance_ft
        if speed_fps != self._crew_speed_fps or not math.isclose(stop_ft, self._crew_stop_ft, abs_tol=_SAME_STOP_FT):
            self._crew_stop_ft, self._crew_speed_fps = stop_ft, speed_fps
            self._consist.alert()

    def pass_signal(self, now_s: float, mast: Mast, speed_fps: float) -> None:
        context, consist, man = self.context, self._consist, self.engineman
        # The observer is told first, because passing the signal uses up his stop and his authority.
        context.observer.passed(context.now, consist.id, consist.kind, mast.signal.name, speed_fps, man.may_pass(now_s))
        clear_of_circuit_ft = consist.front_leaves_ft + mast.signal.ahead.segment.circuit.length + consist.length_ft
        man.pass_signal(now_s, mast.reads, clear_of_circuit_ft)
        self.watch(None)

    def acknowledge(self) -> None:
        """The user pulls the acknowledging lever."""
        if not self._has_train_stop:
            reason = "its train stop is cut out" if self._rules.train_stop else "this line has no train stop"
            raise BadInputError(f"train {self._consist.id} has nothing to acknowledge: {reason}")
        if not (self._consist.legs and self._consist.makeup.has_engine):
            raise BadInputError(f"train {self._consist.id} has no engine on the line")
        self.engineman.acknowledge(self.context.now / 1000, self._rules)

    def limits(self, now_s: float, place_ft: float) -> tuple[float, list[Target]]:
        """The speed not to exceed, and the places at which to be down to a speed, leaving other trains aside."""
        road = self.road
        ceiling_fps, targets = self.engineman.orders(now_s, place_ft + HAIR_FT, road.signals_ft, self._rules)
        targets += road.limits
        if self.pilot:
            targets += self.pilot.targets
            ceiling_fps = min(ceiling_fps, self.pilot.ceiling_fps(now_s))
        if road.misplaced_ft and self.engineman.pace == Pace.RESTRICTED:
            targets += [(there_ft - self._rules.stand_off, 0.0) for there_ft in road.misplaced_ft]
        if self._crew_stop_ft < math.inf:
            targets.append((self._crew_stop_ft, 0.0))
        return min(ceiling_fps, self._crew_speed_fps, self._consist.top_speed_fps), targets

    def highest_speed_fps(self, now_s: float, place_ft: float) -> float:
        """From which the service brake will meet every limit."""
        ceiling_fps, targets = self.limits(now_s, place_ft)
        if self.traction:
            return min(ceiling_fps, math.sqrt(self.traction.allowed_square(place_ft, targets)))
        return highest_speed(place_ft, ceiling_fps, targets, self._consist.kind)

    def steer(self, now_s: float, place_ft: float, speed_fps: float) -> bool:
        """Choose the next motion, and the time of the next event. False means that there is work to do at this stand.

        He reads the signal before he judges a stand, since it is a stop only if the signal is red. Both come before
        the limits, which follow from his states.
        """
        consist, man, sighting_ft = self._consist, self.engineman, self._rules.sighting
        if consist.road_changed:
            self.look_ahead()
        consist.road_changed = False
        road = self.road
        # The mark is the nearest place at which something will happen.
        rear_way, rear_start_ft = consist.legs[0]
        mark_ft = min(consist.front_leaves_ft, rear_start_ft + rear_way.length + consist.length_ft)
        if consist.trips:
            mark_ft = min(mark_ft, consist.trips[0][0])
        to_signal_ft = road.signals_ft[0] - place_ft if road.signals_ft else math.inf
        calling = False
        if to_signal_ft <= sighting_ft + HAIR_FT:
            calling = self._read_signal(now_s, to_signal_ft, speed_fps)
        else:
            mark_ft = min(mark_ft, place_ft + to_signal_ft - sighting_ft)
        if man.turnout_ends_ft > place_ft + HAIR_FT:
            mark_ft = min(mark_ft, man.turnout_ends_ft)
        if self._has_train_stop and road.masts:
            mark_ft = min(mark_ft, self._pass_inductor(now_s, place_ft, to_signal_ft))
        if not speed_fps:
            if self.pilot and self._has_work(self.pilot, now_s, place_ft):
                return False
            man.stand(now_s, to_signal_ft, self._rules)
        ceiling_fps, targets = self.limits(now_s, place_ft)
        # The lookout also finds collisions, so it is kept even for a man who will not heed it.
        heeded = targets if man.vigilance is _ATTENTIVE else []
        next_look_s = look_out(self._roadway, consist, road.in_view, now_s, place_ft, speed_fps, heeded)
        if not consist.wrecked:
            if traction := self.traction:
                motion = traction.drive(now_s, place_ft, speed_fps, ceiling_fps, targets, mark_ft)
                standing = not (motion.speed_fps or motion.acceleration)
                self.stalled = standing and traction.is_stalled(place_ft, ceiling_fps, targets)
            else:
                motion = drive(now_s, place_ft, speed_fps, ceiling_fps, targets, consist.kind)
            consist.motion = motion
            wait_ends_s = man.may_leave_at_s if man.may_leave_at_s > now_s else math.inf
            if self._has_train_stop:
                lever_returns_s = man.acknowledges_until_s if man.is_acknowledging(now_s) else math.inf
                wait_ends_s = min(
                    wait_ends_s, lever_returns_s, man.resets_at_s if man.resets_at_s > now_s else math.inf
                )
            if self.pilot and not speed_fps:
                wait_ends_s = min(wait_ends_s, self.pilot.wait(now_s))
            if calling and not speed_fps:
                wait_ends_s = min(wait_ends_s, now_s + _CALLING_S)
            consist.next_event_s = min(motion.until, motion.reaches_s(mark_ft), next_look_s, wait_ends_s)
        return True

    def _has_work(self, pilot: Pilot, now_s: float, place_ft: float) -> bool:
        return (
            pilot.is_at_couplers(place_ft)
            or pilot.is_at_a_stop(now_s, place_ft)
            or pilot.is_at_its_terminus(now_s, place_ft)
        )

    def _pass_inductor(self, now_s: float, place_ft: float, to_signal_ft: float) -> float:
        """Where the next signal's inductor is, if it is still to come."""
        mast = self.road.masts[0]
        distance_ft = to_signal_ft - (mast.signal.inductor_ft or math.inf)
        if distance_ft > HAIR_FT:
            return place_ft + distance_ft
        if distance_ft > -HAIR_FT and (here := (mast, self.road.signals_ft[0])) != self._last_inductor:
            self._last_inductor = here
            inductor = cast(Inductor, self.context.apparatus[f"inductor/{mast.signal.name}"])
            self.engineman.come_to_inductor(now_s, mast.reads, self._rules)
            if not inductor.is_closed:
                self.engineman.pass_open_inductor(now_s, inductor.address)
        return math.inf

    def _read_signal(self, now_s: float, distance_ft: float, speed_fps: float) -> bool:
        """Whether he is keeping the train at it for reasons of his own."""
        context, mast = self.context, self.road.masts[0]
        knew_it_was_red = self._read_as_red and mast is self._watching
        self._read_as_red = mast.reads.here == _STOP
        if self._read_as_red and not knew_it_was_red:
            # An overrun is excused or not by how much room he had at this moment.
            rise_ft, there_ft = 0.0, self.road.signals_ft[0]
            if self.traction:
                rise_ft = self.traction.gradient.height_ft(there_ft) - self.traction.gradient.height_ft(
                    there_ft - distance_ft
                )
            context.observer.sighted(context.now, self._consist.id, self._consist.kind, distance_ft, speed_fps, rise_ft)
        if mast is not self._watching:
            self.watch(mast)
        standing = not speed_fps and distance_ft <= self._rules.stand_off + STOPPING_SLACK_FT
        calling = bool(self._call and self._call.holds_back(context, now_s, mast, self._destination, standing))
        self.engineman.see(STOP if calling else mast.reads)
        return calling
