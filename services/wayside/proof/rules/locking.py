"""Switches and routes that must stay as they are: `derailment`, `route-locking` and `time-locking`."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from wayside.line.aspects import Pace
from wayside.line.plan import Plan
from wayside.line.track.network import Signal, Switch, Way
from wayside.monitor.locking_rules import time_locked
from wayside.parsing.errors import listing
from wayside.proof.claims import Claim
from wayside.proof.model.model import Model
from wayside.proof.model.troubles import Weather
from wayside.proof.rules.book import Book, Hazard, Obligation, by_circuit, circuits_of, with_crossings
from wayside.proof.rules.followed import follow_routes, overrun
from wayside.proof.rules.sorts import AFAR, AFTER_A_TRAIN, AFTER_AN_OVERRUN, CLEARED, MOVED, TOO_SOON
from wayside.proof.solving.logic import FALSE, TRUE, Bit, any_of
from wayside.wire.post import LEASE_MS, REFRESH_MS

NOTICE_MS = LEASE_MS + REFRESH_MS
"""With its link at fault, a plant may take this long to learn of a train that had no signal."""


def locking_obligations(book: Book) -> Iterator[Obligation]:
    plan = book.plan
    for name, switch in plan.track.switches.items():
        if plan.drives(switch):
            claim = Claim("derailment", f"switch/{name}", f"{name} never starts to move while its circuit is occupied")
            house = next(filter(None, (plan.fed_by.get(f"switch/{name}:{each}") for each in ("normal", "reverse"))))
            yield Obligation(claim, house, partial(_moves_under_a_train, switch))
    timed = time_locked(plan, book.routes)
    for name, signal in plan.track.signals.items():
        ways = [way for _, block in book.blocks(signal) for way in block]
        switches = dict.fromkeys(way.switch for way in ways if way.switch)
        locks = tuple(each.name for each in switches if each.locked or _is_held(plan, each))
        for afar in (False, True):
            others = book.others_over(signal, (way.segment for way in ways), afar)
            if not others and (afar or not locks):
                continue
            what = (
                f"{listing(each.name for each in others)} cannot clear into its route"
                if afar
                else "its route stays locked"
            )
            lock = _Lock(book, signal, others, afar)
            claim = Claim("route-locking", f"signal/{name}", f"ahead of a train that has passed {name}, {what}", locks)
            yield Obligation(claim, signal.house, lock.lost)
            if signal in timed:
                text = f"for the plant's time after {name} is taken from a train, and if that overruns it, {what}"
                yield Obligation(Claim("time-locking", f"signal/{name}", text), signal.house, lock.released_early)


def _is_held(plan: Plan, switch: Switch) -> bool:
    return switch.worked == "power" or plan.drives(switch)


def _moves_under_a_train(switch: Switch, model: Model) -> Iterator[Hazard]:
    occupied = FALSE
    for circuit in circuits_of(switch.points):
        now, linked = model.traffic.occupied(circuit), model.weather is Weather.LINK
        occupied |= model.clock.has_lasted(now, NOTICE_MS, f"{circuit.name} is occupied") if linked else now
    yield Hazard("under a train", occupied & model.points(switch.name).starts)


class _Lock(NamedTuple):
    """A signal's routes, against its own plant's switches and signals or against the signals of other houses."""

    book: Book
    signal: Signal
    others: list[Signal]
    afar: bool

    def lost(self, model: Model) -> Iterator[Hazard]:
        return self._after(AFTER_A_TRAIN, model.mast(self.signal.name).proceed, model)

    def released_early(self, model: Model) -> Iterator[Hazard]:
        book = self.book
        for lies, ways in book.blocks(self.signal):
            own, held = {way.segment for way in ways}, model.withdrawal(self.signal.name).holds(lies)
            yield Hazard(MOVED + TOO_SOON, held & self._moved(model, ways, partial(_is_held, book.plan)))
            for other in self.others:
                over = (lying for lying, reach in book.reaches(other) if not own.isdisjoint(with_crossings(reach)))
                if not (overlaps := any_of(map(model.lying, over))).never:
                    clears = model.clock.rises(model.mast(other.name).proceed, f"{other.name} is clear")
                    yield Hazard(CLEARED + TOO_SOON + AFAR * self.afar, held & overlaps & clears)
        yield from self._after(AFTER_AN_OVERRUN, overrun(model, self.signal), model)

    def _after(self, when: str, allowed: Bit, model: Model) -> Iterator[Hazard]:
        """For each route, once a train has passed: a switch moves in it, and each other signal clears into it."""
        for _, ways, trains in follow_routes(model, self.signal, allowed):
            moved, cleared = FALSE, dict.fromkeys(self.others, FALSE)
            for (_, ahead, behind_a_signal), train in zip(tracks_ahead(ways), trains, strict=True):
                moved |= train & self._moved(model, ahead, lambda switch: model.points(switch.name).by_plant)
                for other in () if behind_a_signal else self.others:
                    cleared[other] |= train & _clears_into(self.book, model, other, ahead)
            yield Hazard(MOVED + when, moved)
            yield from (Hazard(CLEARED + when + AFAR * self.afar, each) for each in cleared.values())

    def _moved(self, model: Model, ways: Iterable[Way], counts: Callable[[Switch], bool]) -> Bit:
        switches = (way.switch for way in ways if way.switch and counts(way.switch) and not self.afar)
        return any_of(model.points(each.name).starts for each in switches)


def tracks_ahead(route: list[Way]) -> Iterator[tuple[list[Way], list[Way], bool]]:
    """Each circuit of a route, the track that a train in it has been given, and whether it is behind a signal there."""
    start = 0
    for cell in by_circuit(route):
        behind_a_signal = any(way.against_current and way.opposite.signal for way in route[1 : start + 1])
        yield cell, cell if behind_a_signal else route[start:], behind_a_signal
        start += len(cell)


def blocks_into(block: list[Way], ahead: list[Way]) -> Pace | None:
    """The best that a signal may show for a block, if that leads on to the track ahead of a train.

    A call-on may follow a train on to its track, and a train that is already in the block is `false-proceed`.
    """
    crossed = {each for way in block for each in way.segment.crossing}
    if ahead[0] in block:
        return None
    if any(way.segment in crossed or (way.against_current and way.opposite in block) for way in ahead):
        return Pace.STOP
    return None if set(ahead).isdisjoint(block) else Pace.RESTRICTED


def _clears_into(book: Book, model: Model, other: Signal, ahead: list[Way]) -> Bit:
    mast, found = model.mast(other.name), FALSE
    for lies, block in book.blocks(other):
        if (best := blocks_into(block, ahead)) is not None:
            found |= model.lying(lies) & (TRUE if best == Pace.STOP else mast.above_restricting)
    return found if found.never else found & model.clock.rises(mast.proceed, f"{other.name} is clear")
