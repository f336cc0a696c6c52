"""Random APB lines and timetables, and a judge of written orders that shares nothing with the dispatcher."""

import random

MILE = 5280
ROOM_LOST_FT = 850


def make_line(seed):
    """A description, as data. Half have written orders, and a sixth have trains that turn back or leave cars."""
    chance, sidings, start = random.Random(seed), {}, 0
    for name in "ABCDEF"[: chance.choice([2, 3, 3, 4, 4, 5, 6])]:
        length = chance.choice([2500, 4000, MILE, MILE, 7000])
        sidings[name] = (start, start + length)
        start += length + chance.randrange(2 * MILE, 4 * MILE)
    names, trains = list(sidings), []
    entries = {
        f"{end}-{track}": sense for end, sense in ((names[0], 1), (names[-1], -1)) for track in ("main", "siding")
    }
    line = {
        "format": 1,
        "name": f"apb-{seed}",
        "use": "apb",
        "speed": "50 mph",
        "train_types": {"freight": {"speed": "40 mph", "braking": "0.7 mph/s", "acceleration": "0.3 mph/s"}},
        "single_track": {
            "signalling": "apb",
            "sidings": {name: {"from": f"{low} ft", "to": f"{high} ft"} for name, (low, high) in sidings.items()},
        },
        "timetable": trains,
    }
    if chance.random() < 0.3:
        line["single_track"]["superior_direction"] = chance.choice(["east", "west"])
    spread_s = chance.choice([60, 900, 2400])
    for number, at_s in enumerate(sorted(chance.sample(range(30, 30 + spread_s), chance.randrange(2, 7)))):
        trains.append(
            {
                "id": f"T{number}",
                "type": chance.choice(["passenger", "freight"]),
                "enter": chance.choices(list(entries), [3, 1, 3, 1])[0],
                "at": clock(at_s),
                "length": f"{chance.choice([100, 700, 1500, 1500, 3000, 4300, 6000, 9000])} ft",
            }
        )
    sort = seed % 6
    for train in trains:
        if chance.random() < 0.15:
            train["class"] = chance.choice(["1", "2", "extra"])
        if chance.random() < 0.15:
            train["times"] = {chance.choice(names): clock(chance.randrange(3600))}
        if sort == 5 and chance.random() < 0.5:
            add_work(chance, train, entries[train["enter"]], sidings)
    if sort in (0, 5) and chance.random() < 0.4 and "stops" not in (train := chance.choice(trains)):
        # The signals at a siding are numbered in tenths of a mile, and the even one faces east.
        number = 2 * round(chance.choice([edge for span in sidings.values() for edge in span][1:-1]) / MILE * 5)
        line["entries"], train["enter"] = {"mill": str(number + chance.randrange(2))}, "mill"
    if sort == 1 and chance.random() < 0.5:
        chance.choice(trains)["dispatched"] = False
    for _ in range(chance.randrange(1, 4) if sort in (2, 3, 4) and len(names) > 2 else 0):
        add_order(chance, trains, names[1:-1])
    return line


def clock(seconds):
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def add_order(chance, trains, sidings):
    (own, other), siding = chance.sample(trains, 2), chance.choice(sidings)
    if chance.random() < 0.7:
        own.setdefault("take", siding)
    if chance.random() < 0.85:
        own.setdefault("meet", {})[other["id"]] = siding
    if chance.random() < 0.25:
        other.setdefault("meet", {})[own["id"]] = siding


def add_work(chance, train, sense, sidings):
    """It can always be done on an empty line, and leaves no cars behind."""
    end_ft, train["length"] = max(high for _, high in sidings.values()), f"{chance.choice([400, 1500, 3000])} ft"
    near_a_siding = chance.choice([edge for span in sidings.values() for edge in span]) + chance.randrange(-900, 900)
    run_ft = min(max(chance.choice([chance.randrange(end_ft), near_a_siding]), 3500), end_ft - 3500)
    at, beyond = (
        f"{each} ft" for each in (run_ft, min(max(run_ft + sense * chance.randrange(800, 15000), 500), end_ft - 500))
    )
    train["stops"] = chance.choice(
        [
            [{"at": at, "dwell": chance.choice(["30s", "20m"])}],
            [{"at": at, "then": "leave"}],
            [{"at": at, "then": chance.choice(["reverse", "change-ends"])}],
            [{"at": at, "becomes": f"{train['id']}-back", "dwell": chance.choice(["30s", "20m"])}],
            [
                {"at": at, "set_out": "all"},
                {"at": beyond, "then": "reverse"},
                {"pick_up": f"{train['id']}-cars", "then": "reverse"},
            ],
        ]
    )


def feet(text):
    return int(text.removesuffix(" ft"))


def orders_can_be_met(line):
    """Every order of moves is tried, a siding at a time. A train that is too long for a siding cannot be left in it."""
    spans = line["single_track"]["sidings"]
    names, trains = list(spans), line["timetable"]
    last, numbers = len(names) - 1, {train["id"]: number for number, train in enumerate(trains)}
    roads = [names if train["enter"].startswith(names[0]) else names[::-1] for train in trains]

    def has_met_all(state, own):
        here = roads[own][state[own][0]]
        for other in (numbers[name] for name, at in trains[own].get("meet", {}).items() if at == here):
            if state[other][0] < roads[other].index(here) + (roads[other] == roads[own]):
                return False
        return True

    def moves(state, own):
        step, train = state[own][0] + 1, trains[own]
        if step == 1 and any(trains[n]["enter"] == train["enter"] and state[n][0] == 0 for n in range(own)):
            return
        if step > last or not has_met_all(state, own):
            return
        there = roads[own][step]
        taken = {track for n, (at, track) in enumerate(state) if 0 < at < last and roads[n][at] == there}
        for track in {"siding"} - taken if train.get("take") == there else {"main", "siding"} - taken:
            moved = (*state[:own], (step, track if step < last else ""), *state[own + 1 :])
            fits = feet(train["length"]) <= feet(spans[there]["to"]) - feet(spans[there]["from"]) - ROOM_LOST_FT
            yield from [moved] if fits or step == last else moves(moved, own)

    states = [((0, ""),) * len(trains)]
    seen = set(states)
    while states:
        state = states.pop()
        if all(at == last for at, _ in state):
            return True
        fresh = {each for own in range(len(trains)) for each in moves(state, own)} - seen
        seen |= fresh
        states += fresh
    return False
