"""Seeded random lines, put together from every kind of track. Some are too tight to be built, on purpose."""

import random
import re
from typing import NamedTuple

import yaml

from wayside.commission import PASSED, commission
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError
from wayside.trial.soak import Soak

TRACK = ("junction", "wye", "diamond", "single slip", "double slip", "scissors", "balloon", "ladder", "oval", "bumper")
PARTS = (*TRACK, "grade", "curve", "office", "tower", "stop", "turn-back", "wye turn")


class Trial(NamedTuple):
    parts: set
    refused: str = ""
    failed: str = ""


def try_line(seed, folder):
    """A line is refused with a reason that its author can act on, or else it must pass."""
    line = RandomLine(seed)
    (path := folder / f"line-{seed}.yaml").write_text(line.text())
    try:
        plan = load_line(path)
    except BadInputError as error:
        cited = all(re.match(rf"{re.escape(str(path))}:\d+: \S", each) for each in str(error).splitlines())
        return Trial(line.parts, refused=str(error), failed="" if cited else f"no line is cited: {error}")
    if objections := inspect(plan):
        return Trial(line.parts, refused=objections[0])
    if rows := [row for row in commission(plan) if row.result != PASSED]:
        return Trial(line.parts, failed=f"commission: {rows[0]}")
    spell = Soak(plan).spell(seed)
    return Trial(line.parts, failed=f"soak: {spell.failure}: {spell.message}" if spell.failure else "")


class RandomLine:
    """A main line, one-way or two-way, with up to three plants along it."""

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.parts, self.trains, self.stations = set(), [], []
        self.one_way, self.tight = chance.random() < 0.45, chance.random() < 0.15
        self.oval = self.one_way and chance.random() < 0.4
        self.office = chance.random() < 0.65
        self.line = {"format": 1, "name": f"random-{seed}", "use": "ctc", "speed": f"{chance.choice([25, 30, 40])} mph"}
        self.line |= {"supplies": {"ac": {}}, "locations": {"start": "0 ft"}, "tracks": {"main": {"from": "0 ft"}}}
        self.main = self.line["tracks"]["main"]
        if self.office:
            self.add("locations", "desk", kind="ctc-office", at="0 ft")
        self.lay_main()
        self.lay_profile()
        self.book_trains()

    def text(self):
        return yaml.safe_dump(self.line, sort_keys=False, default_flow_style=None, width=160)

    def add(self, section, name, **keys):
        self.line.setdefault(section, {})[name] = {key.rstrip("_"): value for key, value in keys.items()}

    def feet(self, low, high):
        squeeze = self.chance.choice([0.1, 0.4]) if self.tight and self.chance.random() < 0.3 else 1
        return max(round(self.chance.uniform(low, high) * squeeze / 10) * 10, 10)

    def lay_main(self):
        chance, at_ft = self.chance, 0
        names = "ABC"[: chance.choice([1, 1, 2, 2, 3]) if self.office or self.one_way else 1]
        ended = False
        for name in names:
            at_ft = self.block(name, at_ft, signalled=self.one_way or (name != "A" and chance.random() < 0.4))
            kinds = [self.junction, self.diamond, self.slip, self.scissors, *[self.wye] * (not self.one_way) * 2]
            ends = [] if self.oval or name != names[-1] else [self.ladder, *[self.balloon] * (not self.one_way)] * 2
            kind = chance.choice(kinds + ends)
            self.plant(name, at_ft)
            beyond_ft, ended = kind(name), kind in ends
            at_ft += beyond_ft
        self.length_ft = at_ft
        if self.one_way:
            self.main["direction"] = "east"
        if not ended:
            self.length_ft = at_ft = self.block("Z", at_ft, signalled=self.one_way)
            self.main["to"] = f"{at_ft} ft"
        if self.oval:
            self.parts.add("oval")
            self.main["continues"] = {"track": "main", "joint": chance.random() < 0.5}
            self.line["entries"] = {"west": "SA"}
        elif not ended and chance.random() < 0.3:
            self.dead_end(self.main, "east", "west", f"{at_ft} ft", "main")
        if not self.oval:
            self.main.setdefault("entry", ["west"] if self.one_way else ["west", "east"])
        if not self.one_way and not ended:
            self.trains.append({"enter": "east"} | ({"cars": 4} if "bumper" in self.main else {}))
        self.trains.append({"enter": "west"})

    def block(self, name, at_ft, signalled):
        """The track up to a plant, or to the end of the line."""
        if signalled:
            at_ft += self.feet(3200, 4500)
            self.line["locations"][f"s{name}"] = f"{at_ft} ft"
            self.add("signals", f"S{name}", track="main", at=f"s{name}", direction="east")
            if not self.one_way:
                self.add("signals", f"W{name}", track="main", at=f"s{name}", direction="west")
        self.stations.append(f"{at_ft + self.feet(1500, 2500)} ft")
        return at_ft + self.feet(4200, 5500)

    def plant(self, name, at_ft):
        office = self.office and not (self.one_way and self.chance.random() < 0.15)
        self.parts.add("office" if office else "tower")
        keys = {"office": "desk"} if office else {}
        locking = self.chance.choice(["time", "approach"])
        self.add("locations", name, kind="interlocking", at=f"{at_ft} ft", locking=locking, **keys)

    def guard(self, plant, number, track, before_ft, beyond_ft, directions=("east", "west"), one_way=None):
        """A home signal on either side, or a cut where trains only leave."""
        if before_ft:
            self.add(
                "signals", f"{plant}.R{number}", track=track, at=f"{plant} - {before_ft} ft", direction=directions[0]
            )
        place = {"track": track, "at": f"{plant} + {beyond_ft} ft"}
        if beyond_ft and (self.one_way if one_way is None else one_way):
            self.add("cuts", f"{plant}.{number}e", **place)
        elif beyond_ft:
            self.add("signals", f"{plant}.L{number}", **place, direction=directions[1])

    def turnout(self, name, **keys):
        self.add("switches", name, **keys, speed=f"{self.chance.choice([15, 15, 30])} mph")

    def branch(self, plant):
        name, milepost = f"{plant.lower()}-line", self.chance.choice([0, 3, 12])
        self.add("branches", name, directions=["north", "south"], mileposts={plant: f"mp {milepost + 1}"})
        return name

    def dead_end(self, track, direction, enter, place, name):
        self.parts.add("bumper")
        track["bumper"] = direction
        if not self.one_way:
            turn = {"at": place, "track": name, "depart": "0:30", "becomes": f"back-{len(self.trains)}"}
            self.trains.append({"enter": enter, "cars": self.chance.randrange(8), "stops": [turn], "part": "turn-back"})

    def branch_line(self, plant, from_ft):
        """A track that leaves the plant northward, and runs to an open end or a bumper."""
        name, end = self.branch(plant), f"{plant} + {self.feet(4500, 5500)} ft"
        self.add("tracks", name, branch=name, from_=f"{plant} + {from_ft} ft", to=end)
        track = self.line["tracks"][name]
        track |= {"direction": "north"} if self.one_way else {"entry": f"{name}-end"}
        if self.chance.random() < 0.5:
            self.dead_end(track, "north", "west", end, name)
        if not self.one_way:
            self.trains.append({"enter": f"{name}-end", "cars": 6})
        self.trains.append({"enter": "west", "destination": name})
        return name

    def junction(self, plant):
        self.parts.add("junction")
        name, beyond_ft = self.branch_line(plant, 0), self.feet(250, 600)
        self.turnout(f"{plant}.1", track="main", at=plant, to=name)
        self.guard(plant, 2, "main", self.feet(50, 300), beyond_ft)
        self.guard(plant, 4, name, 0, self.feet(250, 600), ("north", "south"))
        return beyond_ft

    def wye(self, plant):
        self.parts.add("wye")
        name, half_ft, leg_ft = self.branch_line(plant, 0), self.feet(400, 700), self.feet(700, 1100)
        self.add("tracks", f"{name}-leg", branch=name, from_=plant, to=f"{plant} + {leg_ft} ft")
        self.turnout(f"{plant}.1", track="main", at=f"{plant} - {half_ft} ft", to=name)
        self.turnout(f"{plant}.3", track="main", at=f"{plant} + {half_ft} ft", to=f"{name}-leg", facing="west")
        self.turnout(f"{plant}.5", track=name, at=f"{plant} + {leg_ft} ft", to=f"{name}-leg")
        self.guard(plant, 2, "main", half_ft + self.feet(50, 200), 0)
        self.guard(plant, 4, "main", 0, beyond_ft := half_ft + self.feet(50, 200))
        self.guard(plant, 6, name, 0, leg_ft + self.feet(50, 200), ("north", "south"))
        corners = [{"behind": f"{plant}.L{number}", "then": "reverse"} for number in (6, 4)]
        self.trains.append({"enter": "west", "cars": 5, "stops": corners, "destination": "west", "part": "wye turn"})
        return beyond_ft

    def diamond(self, plant, slip=None):
        self.parts.add(f"{slip} slip" if slip else "diamond")
        name, one_way = self.branch(plant), self.one_way if slip else self.chance.random() < 0.3
        ends = {"from_": f"{plant} - {self.feet(3500, 5000)} ft", "to": f"{plant} + {self.feet(3500, 5000)} ft"}
        entries = [f"{name}-south"] + [f"{name}-north"] * (not one_way)
        self.add("tracks", name, branch=name, **ends, entry=entries, direction="north" if one_way else "both")
        self.add("diamonds", f"{plant}.1", track="main", at=plant, crosses=name, **({"slip": slip} if slip else {}))
        self.guard(plant, 2, "main", self.feet(150, 400), beyond_ft := self.feet(150, 400))
        self.guard(plant, 4, name, self.feet(150, 400), self.feet(150, 400), ("north", "south"), one_way)
        self.trains += [{"enter": entry} for entry in entries]
        return beyond_ft

    def slip(self, plant):
        return self.diamond(plant, self.chance.choice(["single", "double"]))

    def scissors(self, plant):
        self.parts.add("scissors")
        name, half_ft = f"{plant.lower()}-slow", self.feet(200, 300)
        ends = {"from_": f"{plant} - {self.feet(3000, 4000)} ft", "to": f"{plant} + {self.feet(3000, 4000)} ft"}
        entries = [f"{name}-west"] + [f"{name}-east"] * (not self.one_way)
        self.add("tracks", name, **ends, entry=entries, direction="east" if self.one_way else "both")
        beyond_ft = half_ft + self.feet(100, 300)
        for number, (track, to) in enumerate((("main", name), (name, "main")), 1):
            across = {"at": f"{plant} - {half_ft} ft", "to": to, "joins": f"{plant} + {half_ft} ft"}
            self.turnout(f"{plant}.{2 * number - 1}", track=track, **across)
            self.guard(plant, 2 * number, track, half_ft + self.feet(100, 300), beyond_ft)
            self.add("cuts", f"{plant}.{number}c", track=track, at=plant)
        self.trains += [{"enter": entry} for entry in entries] + [{"enter": "west", "destination": name}]
        return beyond_ft

    def balloon(self, plant):
        self.parts.add("balloon")
        neck, top = f"{plant} + {self.feet(250, 500)} ft", f"{plant} + {self.feet(2800, 3500)} ft"
        one_way = [{"from": neck, "to": top, "direction": "east"}]
        self.main |= {"to": top, "entry": "west", "one_way": one_way, "continues": "back"}
        self.add("tracks", "back", direction="west", from_=plant, to=top)
        self.turnout(f"{plant}.1", track="main", at=plant, to="back")
        self.guard(plant, 2, "main", self.feet(50, 300), 0)
        self.add("signals", f"{plant}.L2", track="back", at=neck)
        self.add("cuts", f"{plant}.e", track="main", at=neck)
        return 2500

    def ladder(self, plant):
        self.parts.add("ladder")
        count, step_ft = self.chance.randint(2, 4), self.feet(150, 250)
        throat_ft = step_ft * (count - 1) + self.feet(150, 300)
        end = f"{plant} + {throat_ft + self.feet(3000, 3600)} ft"
        self.main |= {"to": end, "entry": ["west"] if self.one_way else ["west", "p0"]}
        self.guard(plant, 2, "main", self.feet(50, 300), throat_ft)
        self.dead_end(self.main, "east", "west", end, "main")
        for number in range(1, count):
            name, points = f"p{number}", f"{plant} + {step_ft * (number - 1)} ft"
            keys = {"direction": "east"} if self.one_way else {"entry": name}
            self.add("tracks", name, from_=points, to=end, **keys)
            self.dead_end(self.line["tracks"][name], "east", "west", end, name)
            self.turnout(f"{plant}.{2 * number - 1}", track="p1" if number > 1 else "main", at=points, to=name)
            self.guard(plant, 2 * number + 2, name, 0, throat_ft)
            self.trains += [] if self.one_way else [{"enter": name, "cars": 3}]
        return throat_ft

    def lay_profile(self):
        chance = self.chance
        for section, part, key, amounts in (
            ("grades", "grade", "percent", [-1.5, -0.8, -0.3, 0.4, 1, 2]),
            ("curves", "curve", "degrees", [2, 6, 10]),
        ):
            if chance.random() < 0.4:
                self.parts.add(part)
                low_ft, high_ft = sorted(chance.sample(range(0, self.length_ft, 100), 2))
                self.line[section] = [{"from": f"{low_ft} ft", "to": f"{high_ft} ft", key: chance.choice(amounts)}]
        freight = {"length": f"{chance.choice([1200, 2500, 4000])} ft"}
        freight |= {"weight": "2000 tons", "power": "6000 hp"} if chance.random() < 0.5 else {}
        self.line["train_types"] = {"freight": freight}

    def book_trains(self):
        """A line with no timetable has its trains made up by the soak."""
        chance = self.chance
        if chance.random() < 0.2:
            return
        self.trains.append(
            {"enter": "west", "stops": [chance.choice(self.stations[:-1] or self.stations)], "part": "stop"}
        )
        self.line["timetable"] = []
        for number, train in enumerate(chance.sample(self.trains, min(len(self.trains), 4)), 1):
            self.parts |= {train.pop("part")} if "part" in train else set()
            kind = "freight" if "cars" not in train and chance.random() < 0.4 else "passenger"
            self.line["timetable"].append(
                {"id": str(number), "type": kind, "at": f"0:0{number}", "every": "1h"} | train
            )
