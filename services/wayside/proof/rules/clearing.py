"""What must be possible if the proofs are not to be empty: each signal clears, and each route can be used."""

from collections.abc import Iterator
from functools import partial

from wayside.line.aspects import Pace
from wayside.line.track.network import Signal, Way
from wayside.proof.claims import CAN_CLEAR, Claim
from wayside.proof.model.model import Model
from wayside.proof.rules.book import Book, Hazard, Lies, Obligation
from wayside.proof.solving.logic import all_of


def clearing_obligations(book: Book) -> Iterator[Obligation]:
    """A derived plant's routes are known. Any other signal has one for each lie of the switches that houses drive."""
    plan = book.plan
    derived = {route.signal.name for plant in plan.plants.values() for route in plant.routes}
    for name, signal in plan.track.signals.items():
        if all(aspect.here == Pace.STOP for aspect in signal.aspects.values()):
            continue
        routes = [each for each in plan.plants[signal.house].routes if each.signal is signal] if name in derived else []
        paths = [
            (f" for route {route.name}", {key: lie == "reverse" for key, lie in route.switches.items()}, route.ways)
            for route in routes
        ]
        if not routes:
            worked = [(lies, ways) for lies, ways in book.blocks(signal) if _is_worked(book, lies)]
            paths = [
                (f" toward track {ways[-1].segment.track}" * (len(worked) > 1), lies, ways) for lies, ways in worked
            ]
        for words, lies, ways in paths:
            claim = Claim(CAN_CLEAR, f"signal/{name}", f"{name} can clear{words}")
            yield Obligation(claim, signal.house, partial(_clears, signal, lies, ways))


def _is_worked(book: Book, lies: Lies) -> bool:
    return all(book.plan.drives(book.plan.track.switches[name]) for name, reverse in lies.items() if reverse)


def _clears(signal: Signal, lies: Lies, ways: list[Way], model: Model) -> Iterator[Hazard]:
    lined = all_of(model.points(way.switch.name).lined_for(way) for way in ways if way.switch)
    yield Hazard(CAN_CLEAR, model.clock.event & model.mast(signal.name).proceed & model.lying(lies) & lined)
