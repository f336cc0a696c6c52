"""The choices that a scenario leaves open, and the order in which they are tried."""

from collections.abc import Iterator
from itertools import count, product
from random import Random
from typing import Literal, NamedTuple, get_args

Size = Literal["usual", "fitted", "light", "long"]
"""A train's length: its type's, one that clears circuits just when the scenario does, an engine's, or a freight's."""

Running = Literal["free", "late", "soon", "crawl"]
"""When a train that is ahead of its turn is held: only for another train, at the last moment, as soon as it is over
the joint, or so that it stops just over the joint."""

Haste = Literal["never", "faults", "repairs", "last", "always", "random"]
"""Which events must follow the one before as closely as they do in the model, however far a train has to run."""


class Tactics(NamedTuple):
    size: Size = "usual"
    running: Running = "free"
    haste: Haste = "never"
    beat_ms: int = 300
    """What is allowed for the quick relays at each moment, where events go by the clock."""

    pause_ms: int = 0
    """A wait before each event that is in no haste."""

    daring: float = 0.0
    """The chance of each departure from the plainest reading of the scenario, such as leaving an event out."""

    seed: int = 0


def every_tactic() -> Iterator[Tactics]:
    """Those that give the plainest drills come first. Then they are drawn at random, without end."""
    hastes: tuple[Haste, ...] = ("never", "repairs", "last", "faults")
    sizes: tuple[Size, ...] = ("usual", "fitted")
    runnings: tuple[Running, ...] = ("free", "late", "crawl")
    for size, running, haste in product(sizes, runnings, hastes):
        yield Tactics(size, running, haste)
    for seed in count(1):
        chance = Random(seed)
        yield Tactics(
            chance.choice(get_args(Size)),
            chance.choice(get_args(Running)),
            chance.choice((*get_args(Haste), "random", "random")),
            chance.choice((50, 150, 300, 300, 600, 1200)),
            chance.choice((0, 0, 0, 1000, 3000, 15_000)),
            chance.choice((0.0, 0.1, 0.1, 0.25)),
            seed,
        )
