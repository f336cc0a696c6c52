"""`why` on two houses wired at random, which have rings of every shape that no signal engineer would draw."""

import json
import random

import pytest

from railroad import Bench
from sweeps import WHOLE
from why_audit import Audit

RELAYS = [f"R{number}" for number in range(6)]


def house(chance, name, other, at_ft):
    def contact():
        return chance.choice(["", "", "~"]) + chance.choice([*RELAYS, *RELAYS, "IN", "JN", "AR", "BR"])

    def circuit():
        paths = (" * ".join(contact() for _ in range(chance.randint(1, 3))) for _ in range(chance.randint(1, 2)))
        return f"GO * ({' + '.join(paths)})"

    def relay():
        if chance.random() < 0.15:
            return {"kind": "magnetic-stick", "coil": circuit(), "knockdown": circuit()}
        return {"kind": chance.choice(["neutral", "neutral", "slow-pickup", "slow-release"]), "coil": circuit()}

    inputs = {"IN": f"line/{other}-1", "JN": f"line/{other}-2"}
    inputs |= {each: f"lever/{name}-{each}=up" for each in ("GO", "AR", "BR")}
    return {
        "at": f"{at_ft} ft",
        "levers": {f"{name}-{each}": ["down", "up"] for each in ("GO", "AR", "BR")},
        "relays": inputs | {each: relay() for each in RELAYS},
        "wires": {f"line/{name}-{number}": chance.choice(RELAYS) for number in (1, 2)},
    }


@pytest.mark.parametrize("seed", range(200 if WHOLE else 8))
def test_why_is_true_and_never_circular(line_file, seed):
    chance = random.Random(seed)
    houses = {"west": house(chance, "west", "east", 0), "east": house(chance, "east", "west", 5000)}
    bench = Bench(line_file(json.dumps({"format": 1, "name": "random", "locations": houses, "tracks": {"main": {}}})))
    audit = Audit(bench)
    for name in houses:
        bench.set(f"lever/{name}-GO", "up")
    for _ in range(6):
        bench.set(f"lever/{chance.choice(list(houses))}-{chance.choice(['AR', 'BR'])}", chance.choice(["down", "up"]))
        bench.wait(chance.choice([0.15, 2, 20]))
        for address in bench.ask("addresses"):
            audit.check(address)
    assert audit.seen["states"]
