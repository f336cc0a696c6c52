"""The sorts of breach whose proofs help one another."""

OVER_MOVING_POINTS, CONFLICTS_HERE = AT_ONCE = ("over moving points", "conflicts here")
"""A plant needs no time to learn what it is doing itself."""

AFTER_A_TRAIN, TOO_SOON, AFTER_AN_OVERRUN = "after a train", "too soon", "after an overrun"
"""When a route must be held. Each follows one of the next words."""

MOVED, CLEARED, HELD = "moved ", "cleared ", "held "
SET, EXCLUDED = "signalled with no route set", "a rival route is set"
AFAR = " afar"
"""Ends a sort that concerns the signals of another house."""


def lemma_sorts(sort: str) -> tuple[set[str], set[str]]:
    """The sorts that help with one: those about its own signal, and those about the others in its house."""
    own, others = set(() if sort in AT_ONCE else AT_ONCE), set[str]()
    for what in (MOVED, CLEARED, HELD):
        if not sort.startswith(what):
            continue
        when = sort.removeprefix(what).removesuffix(AFAR)
        own |= {HELD + when} if what != HELD else set()
        own |= {HELD + TOO_SOON, MOVED + TOO_SOON} if sort == HELD + AFTER_AN_OVERRUN else set()
        own |= {EXCLUDED} if what == CLEARED else set()
        others |= {SET} if what == CLEARED else set()
        others |= {CLEARED + AFTER_A_TRAIN} if sort == HELD + TOO_SOON else set()
    return own, others


def is_hard_in_an_outage(sort: str) -> bool:
    """Three proofs of it, one for each way that an outage can run, take far less time than one."""
    return sort.endswith(AFAR) or sort in (HELD + TOO_SOON, HELD + AFTER_AN_OVERRUN)
