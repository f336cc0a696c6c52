"""Seeded timetables for any line. Each train is made by walking the rails, so its road is known to exist.

Nothing here asks the dispatcher. Trains that each have a road can always be run, if only one at a time, so a timetable
is impossible only if some train is: and that is judged by measuring the train against the track.
"""

import math
import random
from typing import NamedTuple

LENGTHS_FT = [100, 400, 900, 900, 2000, 3000, 4000, 5200, 7000, 9500, 12000]
_LONGEST_WALK = 300


class Booked(NamedTuple):
    order: dict
    leaves_by: str | None
    """The track by which it must go, if it was given a destination."""

    impossible: str
    features: set


def part_way_entries(plan, seed):
    chance, signals = random.Random(f"{seed}/entries"), sorted(plan.track.signals)
    count = min(chance.choice([0, 1, 1, 2]), len(signals))
    return {f"yard-{number}": signal for number, signal in enumerate(chance.sample(signals, count), 1)}


def random_trains(plan, seed):
    chance = random.Random(f"{seed}/trains")
    within_s = chance.choice([1, 600, 600, 1800])
    return [_Walk(plan, chance).book(f"T{n}", chance.randrange(within_s)) for n in range(chance.randint(3, 8))]


def _clock(seconds):
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


class _Walk:
    def __init__(self, plan, chance):
        self.plan, self.chance, self.stand_off = plan, chance, plan.description.rules.stand_off
        self.interlocked = {circuit for plant in plan.plants.values() for circuit in plant.sections}
        self.stops, self.features, self.impossible = [], set(), ""

    def book(self, name, at_s):
        chance, track = self.chance, self.plan.track
        enter, way = chance.choice(sorted(track.entries.items()))
        self.name, self.at_s, self.length_ft = name, at_s, chance.choice(LENGTHS_FT)
        if way.opposite.bumper:
            self.length_ft = min(self.length_ft, 2000)
        kind = "freight" if self.length_ft > 3000 or chance.random() < 0.2 else "passenger"
        order = {"id": name, "type": kind, "length": f"{self.length_ft} ft", "enter": enter, "at": _clock(at_s)}
        self.features |= {"part way"} if way.preceding else set()
        self.features |= {"electric lock"} if enter in track.switches else set()
        end = self.walk(way, stopping=chance.random() < 0.4)
        order |= {"stops": self.stops} if self.stops else {}
        dead_ends = any(each.bumper for each in track.exits.values())
        if end and (dead_ends or "turn-back" in self.features or chance.random() < 0.6):
            self.features.add("destination")
            order["destination"] = next(name for name, each in track.exits.items() if each is end)
        leaves_by = end.segment.track if "destination" in order else None
        return Booked(order, leaves_by, self.impossible, self.features)

    def walk(self, way, stopping):
        """To the open end by which it leaves, or to None if it ends its run on the line."""
        chance, run_ft, been, left, lies = self.chance, 0.0, set(), {}, {}
        since_plant_ft = None
        """How far it has run from a plant, unless it has passed a signal since."""

        for _ in range(_LONGEST_WALK):
            inside = way.segment.circuit in self.interlocked
            left_ft = left.get(way.segment.circuit, -math.inf)
            if inside and 0 < run_ft - left_ft <= self.length_ft + self.stand_off:
                self.impossible = "its own rear would keep a signal at Stop"
            room_ft = None if inside or since_plant_ft is None else since_plant_ft + way.length
            may_turn = room_ft and not way.segment.current and "turn-back" not in self.features
            fits = room_ft and room_ft - 200 > self.length_ft + self.stand_off
            if way.bumper or (stopping and way.segment not in been and way.length > 400 and chance.random() < 0.2):
                stop = self.stop(way)
                if may_turn and (chance.random() < (0.7 if way.bumper else 0.3)) and (fits or chance.random() < 0.1):
                    if room_ft - 150 < self.length_ft + self.stand_off:
                        self.impossible = "it would reverse with its rear in a plant, where no signal can start it"
                    stop |= chance.choice([{"then": "change-ends"}, {"then": "reverse"}, {"becomes": f"{self.name}b"}])
                    self.features.add("turn-back")
                    way, left, lies, since_plant_ft, stopping = way.opposite, {}, {}, None, False
                elif way.bumper or chance.random() < 0.15:
                    stop["then"] = "leave"
                    self.features.add("leave")
                    return None
                elif not self.plan.description.branches and chance.random() < 0.5:
                    del stop["track"]
            run_ft += way.length
            been.add(way.segment)
            left[way.segment.circuit] = run_ft
            since_plant_ft = 0.0 if inside else None if way.signal else room_ft
            lies = lies if inside else {}
            if not way.onward:
                if not way.bumper:
                    return way
                continue
            way = self.choose(way, lies)
        raise AssertionError("the walk has no end")

    def choose(self, way, lies):
        """Within one plant, a switch with two ends can lie only one way."""
        if way.needs:
            lies[way.switch.name] = way.needs
        if not way.diverging or way.switch.worked == "hand":
            return way.onward
        roads = {"normal": way.onward, "reverse": way.diverging}
        open_roads = [lie for lie, road in roads.items() if _runs_with_traffic(road)]
        lie = lies.setdefault(way.switch.name, self.chance.choice([*open_roads, *open_roads[:1]]))
        return roads[lie]

    def stop(self, way):
        self.features.add("stop")
        stop = {"at": f"{way.line_ft(way.length - 150):.0f} ft", "track": way.segment.track}
        if self.chance.random() < 0.3:
            self.at_s += self.chance.randrange(300, 1800)
            stop["depart"] = _clock(self.at_s)
        elif self.chance.random() < 0.4:
            stop["dwell"] = f"{self.chance.choice([1, 3, 10])}m"
        self.stops.append(stop)
        return stop


def _runs_with_traffic(way):
    """Whether it leads on to some signal or end without running against the current."""
    if way.against_current:
        return False
    return bool(way.signal or not way.onward or any(map(_runs_with_traffic, filter(None, (way.onward, way.diverging)))))
