"""Where trains are with respect to some part of the line, measured along the rails."""

import math
from collections.abc import Iterable, Mapping
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from wayside.line.plan import Plan
from wayside.line.track.network import Way
from wayside.trial.roads import is_corridor
from wayside.trial.run import Run
from wayside.trial.strays import front_of, stops_left

Stretch = frozenset[str]
"""The names of some circuits."""


def stretch_over(plan: Plan, addresses: Iterable[str]) -> Stretch:
    """The circuits among some addresses, or the whole line if there are none."""
    names = (plan.track.circuit(each.partition("/")[2]).name for each in addresses if each.startswith("circuit/"))
    return frozenset(names) or frozenset(plan.track.circuits)


def has_diamond(plan: Plan, stretch: Stretch) -> bool:
    track = plan.track
    return any(
        segment.circuit.name in stretch for each in track.diamonds.values() for segment in track.segments_at(each)
    )


class Whereabouts(NamedTuple):
    """Where a train is, as seen from a stretch."""

    train: str
    entry: str
    sense: int
    """The way in which it runs over the stretch."""

    away_ft: float
    """From the stretch to the nearer end of the train: 0 if it is on it, and infinite if it has yet to enter."""

    beyond: bool
    """Whether it is off the stretch, and cannot come to it again."""

    lapping: bool = False
    """Whether it is going away from the stretch on a circle that will bring it back the same way."""


class Bearings:
    def __init__(self, plan: Plan, stretch: Stretch) -> None:
        self._plan, self._may_circle = plan, not is_corridor(plan)
        self._leads: dict[Way, tuple[float, int]] = {}
        """For each way that leads to the stretch: how far it is from the way's start, and the sense on arriving."""

        segments = [each for name in sorted(stretch) for each in plan.track.circuits[name].segments]
        order = count()
        pending = [(0.0, next(order), way, way.sense) for each in segments for way in (each.rising, each.falling)]
        while pending:
            distance_ft, _, way, sense = heappop(pending)
            if way not in self._leads:
                self._leads[way] = distance_ft, sense
                for back in filter(None, (way.opposite.onward, way.opposite.diverging)):
                    heappush(pending, (distance_ft + back.length, next(order), back.opposite, sense))

    def of(self, run: Run, trains: Mapping[str, dict[str, Any]]) -> list[Whereabouts]:
        """Those of a run's trains that have not gone, nearest first."""
        orders = run.orders()
        found = [self._place(orders[name], each) for name, each in trains.items() if each["state"] != "gone"]
        return sorted(found, key=lambda each: each.away_ft)

    def _place(self, order: dict[str, Any], train: dict[str, Any]) -> Whereabouts:
        name, entry, stops = order["id"], order["enter"], order.get("stops", [])
        # The stop that it last made counts too, since it may not yet have turned there.
        to_come = stops[max(len(stops) - stops_left(train) - (train["state"] == "stopped"), 0) :]
        turns = any(stop.get("then") in ("reverse", "change-ends") for stop in to_come)
        if train["state"] == "waiting":
            way = self._plan.track.entries[entry]
            sense = self._leads.get(way, (0, way.sense))[1]
            return Whereabouts(name, entry, sense, math.inf, way not in self._leads and not turns)
        way, along_ft = front_of(self._plan, train)
        ahead_ft, coming = self._leads.get(way, (math.inf, way.sense))
        behind_ft, gone = self._leads.get(way.opposite, (math.inf, -way.sense))
        ahead_ft, behind_ft = ahead_ft - along_ft, behind_ft - (way.length - along_ft) - train["length_ft"]
        beyond = ahead_ft == math.inf and behind_ft > 0 and not turns
        lapping = self._may_circle and 0 < behind_ft < ahead_ft < math.inf and coming != gone and not turns
        sense = coming if ahead_ft <= behind_ft else -gone
        return Whereabouts(name, entry, sense, max(min(ahead_ft, behind_ft), 0), beyond, lapping)
