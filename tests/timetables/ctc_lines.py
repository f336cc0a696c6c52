"""Seeded lines for random timetables: single track with sidings, double track with crossovers, and junctions."""

import random

from random_lines import RandomLine


def random_line(seed):
    """Its family, and its description with no timetable."""
    family = ("single track", "double track", "junctions", "junctions")[seed % 4]
    if family == "junctions":
        return family, Junctions(seed).line
    chance = random.Random(seed)
    line = {"format": 1, "name": f"random-{seed}", "use": "ctc", "speed": f"{chance.choice([30, 40, 45])} mph"}
    return family, line | (single_track(chance) if family == "single track" else double_track(chance))


def single_track(chance):
    sidings, at_ft = {}, 5280
    for name in "ABCD"[: chance.randint(1, 4)]:
        length_ft = chance.randrange(*chance.choice([(3000, 5400), (5400, 9000), (5400, 9000)]), 100)
        sidings[name] = {"from": f"{at_ft} ft", "to": f"{at_ft + length_ft} ft"}
        at_ft += length_ft + chance.randrange(6000, 26000, 100)
    return {"single_track": {"signalling": "ctc", "sidings": sidings}}


def double_track(chance):
    """Either both tracks are reversible, or they run one way: opposite ways, or both east as a fast and a slow line."""
    directions = chance.choice([("both", "both")] * 3 + [("east", "west"), ("east", "east")])
    reversible = directions[0] == "both"
    locations = {"desk": {"kind": "ctc-office", "at": "0 ft", "supplies": {"ac": {}}}}
    offices = ["desk"] if reversible or chance.random() < 0.6 else ["desk", "annex"]
    locations |= {name: {"kind": "ctc-office", "at": "0 ft"} for name in offices[1:]}
    tracks = {
        track: {"direction": direction, "entry": [f"{end}{track}" for end in _ends_entered(direction)]}
        for track, direction in zip("12", directions, strict=True)
    }
    tracks["2"] |= {"traffic": "west"} if reversible else {}
    switches, signals, cuts, at_ft = {}, {}, {}, 0
    for plant in "PQRS"[: chance.randint(1, 4)]:
        if at_ft and chance.random() < 0.4:
            at_ft += chance.randrange(5400, 6000, 100)
            locations[f"to-{plant}"] = f"{at_ft} ft"
            for track, direction in zip("12", directions, strict=True):
                for way in _ways(direction):
                    signals[f"{plant}{track}{way[0]}"] = {"track": track, "at": f"to-{plant}", "direction": way}
        if at_ft and reversible and chance.random() < 0.3:
            spur, track, sense = f"{plant}-spur", chance.choice("12"), chance.choice([1, -1])
            locations[house := f"at-{spur}"] = f"{at_ft + 3000} ft"
            tracks[spur] = {"from": _near(house, -200 * sense), "to": _near(house, 900 * sense), "entry": spur}
            switches[spur] = {"track": track, "at": _near(house, -200 * sense), "to": spur, "lock": True}
            cuts[f"{spur}-cut"] = {"track": track, "at": house}
            cuts[f"{spur}-derail"] = {"track": spur, "at": house, "typicals": []}
        at_ft += chance.randrange(5900, 6400, 100)
        worked = chance.choices(["office", "worked_locally", "tower"], [6, 1, 0 if reversible else 6])[0]
        locations[plant] = {"kind": "interlocking", "at": f"{at_ft} ft", "locking": chance.choice(["time", "approach"])}
        if worked != "tower":
            locations[plant] |= {"office": chance.choice(offices), "code_line": chance.choice(["1", "2", "direct"])}
            locations[plant]["worked_locally"] = worked == "worked_locally"
        crossovers = {"1": ("1", "2", -300), "3": ("2", "1", 100)}
        for number in chance.choice(["13", "13", "1", "3"]):
            track, to, feet = crossovers[number]
            across = {"track": track, "at": _near(plant, feet), "to": to, "joins": _near(plant, feet + 200)}
            switches[f"{plant}.{number}"] = across | {"speed": f"{chance.choice([15, 30])} mph"}
        for track, direction in zip("12", directions, strict=True):
            for way, letter, feet in (("east", "R", -400), ("west", "L", 400)):
                place, name = {"track": track, "at": _near(plant, feet)}, f"{plant}.{letter}{2 * int(track)}"
                if way in _ways(direction):
                    signals[name] = place | {"direction": way}
                else:
                    cuts[f"{name}c"] = place | {"house": plant}
    locations["end"] = f"{at_ft + 5500} ft"
    return {"locations": locations, "tracks": tracks, "switches": switches, "signals": signals, "cuts": cuts}


def _ways(direction):
    return ["east", "west"] if direction == "both" else [direction]


def _ends_entered(direction):
    return [{"east": "w", "west": "e"}[way] for way in _ways(direction)]


def _near(plant, feet):
    return f"{plant} {'-+'[feet > 0]} {abs(feet)} ft"


class Junctions(RandomLine):
    """The commissioning sweep's networks, level and never too tight, with branches that converge as well."""

    def lay_main(self):
        self.oval = self.tight = False
        super().lay_main()

    def lay_profile(self):
        pass

    def book_trains(self):
        pass

    def plant(self, name, at_ft):
        super().plant(name, at_ft)
        if "office" in (plant := self.line["locations"][name]) and self.chance.random() < 0.15:
            plant["worked_locally"] = True

    def diamond(self, plant, slip=None):
        return self.converge(plant) if slip and self.chance.random() < 0.6 else super().diamond(plant, slip)

    def converge(self, plant):
        name, beyond_ft = f"{plant.lower()}-in", self.feet(100, 400)
        start = f"{plant} - {self.feet(3200, 4000)} ft"
        self.add("tracks", name, from_=start, to=plant, entry=name, direction="east" if self.one_way else "both")
        self.turnout(f"{plant}.1", track="main", at=plant, to=name)
        self.guard(plant, 2, "main", self.feet(300, 500), beyond_ft)
        self.guard(plant, 4, name, self.feet(300, 500), 0)
        return beyond_ft
