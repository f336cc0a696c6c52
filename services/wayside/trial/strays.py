"""Trains that have been sent where they can never get off the line: into a dead end, or round a circle."""

from collections.abc import Mapping
from typing import Any

from wayside.line.plan import Plan
from wayside.line.track.network import Way

Reading = dict[str, Any]

_SLACK_FT = 10
_MOST_SIGHTINGS = 3
"""A train that is seen to come back so often to one signal, with no stop made meanwhile, is going round."""


def front_of(plan: Plan, train: Reading) -> tuple[Way, float]:
    """The way that the front of a train is on, and how far along."""
    track, front_ft = plan.track.tracks[train["track"]], train["front_ft"]
    rising = train["direction"] == track.branch.directions[0]
    ways = [each.rising for each in track.segments] if rising else [each.falling for each in track.segments[::-1]]
    way = next((each for each in ways if (each.line_ft(each.length) - front_ft) * each.sense >= 0), ways[-1])
    return way, (front_ft - way.line_ft(0)) * way.sense


def stops_left(train: Reading) -> int:
    return sum(each["arrived_s"] is None and not each["missed"] for each in train.get("stops", ()))


class Strays:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._sightings: dict[str, list[tuple[str | None, int]]] = {}
        self._stranded: set[str] = set()
        self._before: Mapping[str, Reading] = {}

    def note(self, trains: Mapping[str, Reading]) -> None:
        for name, train in trains.items():
            seen = self._sightings.setdefault(name, [])
            if (sighting := (train["passed"], stops_left(train))) not in seen[-1:]:
                seen.append(sighting)
            circling = seen.count(sighting) >= _MOST_SIGHTINGS
            if circling or (train == self._before.get(name) and self._faces_bumper(train)):
                self._stranded.add(name)
        self._before = trains

    def __contains__(self, name: object) -> bool:
        return name in self._stranded

    def _faces_bumper(self, train: Reading) -> bool:
        if train["state"] != "stopped" or any(
            each["arrived_s"] is not None and each["departed_s"] is None for each in train.get("stops", ())
        ):
            return False
        way, along_ft = front_of(self._plan, train)
        left_ft = way.length - along_ft
        while not way.bumper and way.onward and left_ft <= self._plan.description.rules.stand_off:
            way = way.onward
            left_ft += way.length
        return way.bumper and left_ft <= self._plan.description.rules.stand_off + _SLACK_FT
