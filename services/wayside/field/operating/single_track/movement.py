"""A train on single track as the dispatcher and other crews know it: where it is, and what orders it holds."""

from bisect import bisect_left
from dataclasses import dataclass, field

from wayside.field.trains.train import Train
from wayside.line.format.timetable import TrainOrder
from wayside.line.plan import Plan
from wayside.line.track.single_track import FOULING_FT, MAIN, SWITCH_FT, Siding
from wayside.parsing.units import DAY_MS

DECIDE_FT = 8000.0
"""How far from a siding a crew is told which track to take."""


@dataclass
class Orders:
    """What a crew has been told. It is plain data, so that it outlasts a restart of the field."""

    takes: dict[str, bool] = field(default_factory=dict)
    """For each siding ahead that has been decided, whether it is taken."""

    waits: dict[str, str] = field(default_factory=dict)
    """For each train that it must meet or let by, the siding."""

    looked_round: bool = False
    """Whether a crew that was told only to take a siding has worked out which trains to wait for there."""

    road: list[list[int]] = field(default_factory=list)
    """The visits that the dispatcher has cleared it for, each as its key and then whether it takes the siding."""

    told: bool = False
    """Whether the track at the end of that road can no longer be changed."""

    lent_to: list[str] = field(default_factory=list)
    """Opposing trains that have been given a far part of that road, to run to a siding on it."""

    held_at: str = ""
    """The siding that it may not leave without further orders, unless it turns first."""


def scheduled_ms(plan: Plan, order: TrainOrder, siding: Siding, now_ms: int) -> int | None:
    """A train's time at a siding. Of all the days that it could mean, it is the nearest."""
    if (time_ms := order.times.get(siding.name)) is None:
        return None
    earliest_ms = now_ms - DAY_MS // 2
    return earliest_ms + (time_ms - plan.description.starts - earliest_ms) % DAY_MS


class TrainMovement:
    """Its distances rise as it runs. So a place that is `x` to one train is `-x` to an opposing one."""

    def __init__(self, train: Train) -> None:
        self.train, self.consist = train, train.consist
        self._entry = train.context.plan.track.entries[train.order.enter]
        self.orders = Orders(takes={train.order.take: True} if train.order.take else {}, waits=dict(train.order.meet))
        self.standing_since_ms = 0
        self.face((self.consist.legs[-1][0] if self.consist.legs else self._entry).sense)

    def face(self, sense: int) -> None:
        self.sense = sense
        self.sidings = self.train.context.plan.sidings[::sense]
        """In the order in which it comes to them."""

        self._far_ends_ft = [self.span_ft(siding)[1] for siding in self.sidings]
        self.locate()

    def take_heading(self) -> bool:
        """Says whether the train has turned. Its crew then know only of the siding that it is at."""
        if (sense := self.consist.legs[-1][0].sense) == self.sense:
            return False
        self.face(sense)
        here = self.sidings[self.index]
        past_the_switch = self.front_ft > self.span_ft(here)[0] + SWITCH_FT
        self.orders.takes = {here.name: self.is_on(here.name)} if past_the_switch else {}
        return True

    def fetches(self, cars: "TrainMovement") -> bool:
        """Whether it is to couple to them before it next turns."""
        for stop in self.train.stops:
            if stop.pick_up == cars.train.id or stop.turns:
                return stop.pick_up == cars.train.id
        return bool((pilot := self.train.cab.pilot) and pilot.told_to_couple and not cars.consist.makeup.has_engine)

    def extent_ft(self, other: "TrainMovement") -> tuple[float, float]:
        """The nearer and the farther end of another train."""
        return (other.rear_ft, other.front_ft) if other.sense == self.sense else (-other.front_ft, -other.rear_ft)

    def is_in_the_clear_at(self, siding: Siding) -> bool:
        """Whether it is on either track there, with room for a train to go by on the other."""
        near_ft, far_ft = self.span_ft(siding)
        inside = near_ft + FOULING_FT <= self.rear_ft and self.front_ft <= far_ft - FOULING_FT
        return inside and (self.is_on() or self.is_on(siding.name))

    def is_beside(self, siding: Siding) -> bool:
        """Whether any of it is on the main track between a siding's signals."""
        near_ft, far_ft = self.span_ft(siding)
        return self.is_on() and self.front_ft > near_ft and self.rear_ft < far_ft

    def locate(self) -> None:
        """Find the train's front and rear, and the index of the siding that it is at or coming to."""
        consist = self.consist
        place_ft = consist.place_ft
        way, start_ft = consist.legs[-1] if consist.legs else (self._entry, place_ft)
        self.front_ft = way.line_ft(place_ft - start_ft) * self.sense
        self.rear_ft = self.front_ft - consist.length_ft
        self.index = min(bisect_left(self._far_ends_ft, self.front_ft), len(self.sidings) - 1)

    def along_ft(self, line_ft: float) -> float:
        return line_ft * self.sense

    def span_ft(self, siding: Siding) -> tuple[float, float]:
        """A siding's near and far ends."""
        return (siding.low_ft, siding.high_ft) if self.sense > 0 else (-siding.high_ft, -siding.low_ft)

    def is_on(self, track: str = MAIN) -> bool:
        """Whether the engine is."""
        return bool(self.consist.legs) and self.consist.legs[-1][0].segment.track == track
