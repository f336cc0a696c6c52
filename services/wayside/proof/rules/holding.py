"""Steps on the way to `route-locking` and `time-locking`.

Some relay stays down for as long as a route must be held; while it does, no rival route is set; and a rival's signal
clears only when its route is. Each of those is far easier to prove than the rule, and serves for many of its cases.
None is a claim of ours, for a plant may hold its routes in some other way.
"""

from collections.abc import Iterator
from functools import cache, partial

from wayside.line.track.network import Signal
from wayside.proof.claims import HOLDS, Claim
from wayside.proof.model.model import Model
from wayside.proof.rules.book import Book, Hazard, Lies, Obligation, by_circuit, with_crossings
from wayside.proof.rules.followed import follow_routes, overrun
from wayside.proof.rules.holders import Holders, SettledHouse
from wayside.proof.rules.locking import blocks_into, tracks_ahead
from wayside.proof.rules.sorts import AFTER_A_TRAIN, AFTER_AN_OVERRUN, EXCLUDED, HELD, SET, TOO_SOON
from wayside.proof.solving.logic import FALSE, Bit, all_of, any_of


class Holding:
    def __init__(self, book: Book, model: Model) -> None:
        """The relays are chosen by how they behave in one model, which should have faults."""
        self._book = book
        houses = cache(partial(SettledHouse, model))
        self._found = cache(lambda signal, lies: Holders(houses(signal.house), signal, dict(lies)))

    def obligation(self, signal: Signal, timed: bool) -> Obligation:
        claim = Claim(HOLDS, f"signal/{signal.name}", f"some relay holds each route of {signal.name}")
        return Obligation(claim, signal.house, partial(self._breaches, signal, timed))

    def _holders(self, signal: Signal, lies: Lies) -> Holders:
        return self._found(signal, tuple(lies.items()))

    def _breaches(self, signal: Signal, timed: bool, model: Model) -> Iterator[Hazard]:
        proceed = model.mast(signal.name).proceed
        yield from self._under_a_train(HELD + AFTER_A_TRAIN, signal, proceed, model)
        for lies, ways in self._book.blocks(signal):
            holders = self._holders(signal, lies)
            if self._book.others_over(signal, (way.segment for way in ways), afar=False):
                clears = model.clock.rises(proceed, f"{signal.name} is clear")
                yield Hazard(SET, clears & model.lying(lies) & ~holders.is_set(model))
            if timed and holders.for_a_time(model):
                holds = model.withdrawal(signal.name).holds(lies)
                yield Hazard(HELD + TOO_SOON, holds & ~all_of(holders.for_a_time(model)))
        yield from self._rivals_are_set(signal, model)
        if timed:
            yield from self._under_a_train(HELD + AFTER_AN_OVERRUN, signal, overrun(model, signal), model)

    def _under_a_train(self, sort: str, signal: Signal, allowed: Bit, model: Model) -> Iterator[Hazard]:
        for lies, ways, trains in follow_routes(model, signal, allowed):
            trains[0] |= model.clock.event & allowed & model.lay(lies)
            holders = self._holders(signal, lies)
            held = (all_of(holders.under_a_train(model, cell[0].segment.circuit)) for cell in by_circuit(ways))
            yield Hazard(sort, any_of(train & ~holds for train, holds in zip(trains, held, strict=True)))

    def _rivals_are_set(self, signal: Signal, model: Model) -> Iterator[Hazard]:
        book = self._book
        for lies, ways in book.blocks(signal):
            holders, own, found = self._holders(signal, lies), {way.segment for way in ways}, FALSE
            for other in book.others_over(signal, own, afar=False):
                for other_lies, block in book.blocks(other):
                    held = holders.for_a_time(model) * (not own.isdisjoint(with_crossings(w.segment for w in block)))
                    for cell, ahead, _ in tracks_ahead(ways):
                        if blocks_into(block, ahead) is not None:
                            held += holders.under_a_train(model, cell[0].segment.circuit)
                    found |= any_of(held) & self._holders(other, other_lies).is_set(model)
            yield Hazard(EXCLUDED, found)
