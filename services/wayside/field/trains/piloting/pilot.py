"""Where on the road ahead a train's own business stops it: its stops, its terminus and its reverse moves."""

import math
from collections.abc import Callable
from typing import Any

from wayside.field.trains.consist import Consist
from wayside.field.trains.engineman import STOPPING_SLACK_FT, Engineman
from wayside.field.trains.engineman_states import Leave
from wayside.field.trains.motion import Target
from wayside.field.trains.piloting.brakeman import Brakeman
from wayside.field.trains.piloting.itinerary import Itinerary
from wayside.field.trains.restrictions import reverse_limit
from wayside.field.trains.roadway import Road, Roadway
from wayside.parsing.units import MPH

_COUPLING_FPS = 4 * MPH
_COUPLED_FT = 0.001


class Pilot:
    """Most trains only run through, and have no need of one."""

    def __init__(self, roadway: Roadway, consist: Consist) -> None:
        self._roadway, self._consist, plan = roadway, consist, roadway.context.plan
        self._rules = plan.description.rules
        self.itinerary = Itinerary(roadway, consist)
        self.brakeman = Brakeman(roadway, consist) if consist.order.stops else None
        self._leave = plan.place_called(consist.order.leave, None, None).spots if consist.order.leave else {}
        self.has_turned = self.told_to_couple = False
        self.targets: list[Target] = []
        self.limit: tuple[float, str] | None = None
        """The place beyond which a reverse move needs authority, and what is there."""

        self._stop_ft = self._terminus_ft = math.inf

    def survey(self, road: Road, man: Engineman) -> None:
        itinerary, stand_off_ft = self.itinerary, self._rules.stand_off
        itinerary.take_bearings()
        stop = itinerary.next
        place = itinerary.place_of(stop) if stop else None
        spot_ft = itinerary.stop_ft
        if place and spot_ft == math.inf:
            spot_ft = itinerary.find_stop_ft(place, road.legs)
        coupling = bool(stop and stop.pick_up)
        self._stop_ft, self._terminus_ft = (
            math.inf if coupling else spot_ft,
            math.inf if stop else self._find_terminus_ft(road),
        )
        self.limit = reverse_limit(road.legs, self._roadway.interlocked) if man.leave is Leave.REVERSED else None
        stops_ft = [self._stop_ft, self._terminus_ft, self.limit[0] - stand_off_ft if self.limit else math.inf]
        if self.brakeman and road.legs:
            stops_ft.append(self.brakeman.look(road.legs, place, spot_ft + stand_off_ft / 2))
        self.targets = [(there_ft, 0.0) for there_ft in stops_ft if there_ft < math.inf]
        self.targets += [(spot_ft, _COUPLING_FPS)] if coupling and spot_ft < math.inf else []
        self._consist.couples_to = self._choose_partner(road)

    def _choose_partner(self, road: Road) -> Callable[[Consist], bool] | None:
        """An engine that is sent against the current of traffic with no other business is going to its train."""
        if stop := self.itinerary.next:
            return (lambda other: other.id == stop.pick_up) if stop.pick_up else None
        if self.told_to_couple:
            return lambda other: True
        if road.against_current:
            return lambda other: (
                other.legs[-1][0].segment.current != 0 and not (self.has_turned and other.makeup.has_engine)
            )
        return None

    def _find_terminus_ft(self, road: Road) -> float:
        stand_off_ft, strayed = self._rules.stand_off, not (self.has_turned or self._consist.order.stops)
        for way, start_ft in road.legs:
            short_ft = self._leave.get(way, 0.0)
            if short_ft and (strayed or start_ft + short_ft > self._consist.place_ft):
                # Just beyond a signal it stops half way, so as to be in that signal's block.
                return start_ft + max(short_ft - stand_off_ft, short_ft / 2 if way.opposite.jointed else -math.inf)
            if strayed and way.against_current and (way.jointed or not way.onward):
                return start_ft + way.length - stand_off_ft  # An engine that finds no train there goes no further.
        return math.inf

    def ceiling_fps(self, now_s: float) -> float:
        itinerary = self.itinerary
        if now_s < itinerary.ready_s or itinerary.awaits_orders or self.lacks_cars or self._has_an_order():
            return 0.0
        return self._rules.restricted if self._consist.makeup.is_shoving or self.told_to_couple else math.inf

    @property
    def lacks_cars(self) -> bool:
        """Whether it is to pick up cars that are not yet on the line."""
        stop = self.itinerary.next
        return bool(stop and stop.pick_up and stop.pick_up not in self._roadway.running)

    def _has_an_order(self) -> bool:
        stop = self.itinerary.next
        return bool(stop and not stop.title)

    def wait(self, now_s: float) -> float:
        """The train is at a stand, or is just starting. Says when to look again, if nothing else will prompt that."""
        itinerary = self.itinerary
        if self._consist.moving:
            itinerary.depart(now_s)
        return itinerary.ready_s if itinerary.ready_s > now_s else math.inf

    def is_at_couplers(self, place_ft: float) -> bool:
        consist = self._consist
        return place_ft + _COUPLED_FT >= consist.couples_at_ft and bool(
            consist.behind and consist.behind.legs and not consist.behind.moving
        )

    def is_at_a_stop(self, now_s: float, place_ft: float) -> bool:
        return self._has_an_order() or (
            now_s >= self.itinerary.ready_s and place_ft + STOPPING_SLACK_FT >= self._stop_ft
        )

    def is_at_its_terminus(self, now_s: float, place_ft: float) -> bool:
        return now_s >= self.itinerary.ready_s and (
            self.itinerary.terminates or place_ft + STOPPING_SLACK_FT >= self._terminus_ft
        )

    def take_over(self, other: "Pilot") -> None:
        """From the train that this one has just been."""
        other.itinerary.hand_over(self.itinerary)
        self.has_turned = other.has_turned
        if self.brakeman and other.brakeman:
            self.brakeman.restore(other.brakeman.save())
            other.brakeman.restore({})

    def save(self) -> Any:
        return [self.itinerary.save(), self.brakeman and self.brakeman.save(), self.has_turned, self.told_to_couple]

    def restore(self, saved: Any) -> None:
        itinerary, brakeman, self.has_turned, self.told_to_couple = saved
        self.itinerary.restore(itinerary)
        if self.brakeman:
            self.brakeman.restore(brakeman)
