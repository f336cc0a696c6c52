"""The track that an absolute signal gives away: `conflicting-routes` and `traffic-locking`."""

from collections.abc import Iterator
from functools import partial

from wayside.line.track.network import Signal, Way
from wayside.monitor.route_rules import Reach, ends_at_a_signal
from wayside.parsing.errors import listing
from wayside.proof.claims import Claim
from wayside.proof.model.model import Model
from wayside.proof.model.traffic import joints_of
from wayside.proof.rules.book import Book, Hazard, Obligation, by_circuit, circuits_of, with_crossings
from wayside.proof.rules.followed import follow_train, with_authority
from wayside.proof.rules.sorts import AFAR, CONFLICTS_HERE
from wayside.proof.solving.logic import FALSE, Bit, any_of


def route_obligations(book: Book) -> Iterator[Obligation]:
    for name, signal in book.routes.absolute.items():
        address = f"signal/{name}"
        for afar in (False, True):
            if rivals := _rivals(book, signal, afar):
                text = (
                    f"{name} is never clear together with {listing(each.name for each in rivals)} over the same track"
                )
                claim = Claim("conflicting-routes", address, text)
                yield Obligation(claim, signal.house, partial(_conflicts, book, signal, rivals))
        two_way = any(not segment.current for _, reach in book.reaches(signal) for segment in reach)
        backed = any(way.opposite.signal for _, reach in book.reaches(signal) for way in reach.values())
        if (two_way or backed) and not signal.ahead.against_current:
            text = f"{name} is never clear against a train that is coming toward it"
            yield Obligation(Claim("traffic-locking", address, text), signal.house, partial(_opposed, book, signal))


def _rivals(book: Book, signal: Signal, afar: bool) -> list[Signal]:
    own = with_crossings(segment for _, reach in book.reaches(signal) for segment in reach)
    exempt = book.routes.headblocks if signal.name in book.routes.headblocks else {signal.name}
    return [
        other
        for other in book.others_over(signal, own, afar)
        if other.name not in exempt and any(not reach.keys().isdisjoint(own) for _, reach in book.reaches(other))
    ]


def _conflicts(book: Book, signal: Signal, rivals: list[Signal], model: Model) -> Iterator[Hazard]:
    """Two houses that clear at one moment cannot have heard of each other, and get their reaction time."""
    by_house: dict[str, Bit] = {}
    for rival in rivals:
        shared = any_of(
            model.lying(lies) & model.lying(other_lies)
            for lies, reach in book.reaches(signal)
            for other_lies, other in book.reaches(rival)
            if not other.keys().isdisjoint(with_crossings(reach))
        )
        clear = model.mast(rival.name).proceed
        if rival.house != signal.house:
            clear = model.clock.has_lasted(clear, _reaction_ms(book, signal, model), f"{rival.name} is clear")
        by_house[rival.house] = by_house.get(rival.house, FALSE) | (shared & clear)
    for house, rivalled in by_house.items():
        yield Hazard(
            CONFLICTS_HERE if house == signal.house else "conflicts" + AFAR,
            model.clock.event & model.mast(signal.name).proceed & rivalled,
        )


def _reaction_ms(book: Book, signal: Signal, model: Model) -> int:
    return min(book.reaction_ms(model, signal, circuits_of(reach.values())) for _, reach in book.reaches(signal))


def _opposed(book: Book, signal: Signal, model: Model) -> Iterator[Hazard]:
    for lies, reach in book.reaches(signal):
        if reach:
            ms = book.reaction_ms(model, signal, circuits_of(reach.values()))
            coming = model.clock.has_lasted(_coming(reach, model), ms, f"a train is coming toward {signal.name}")
            yield Hazard(
                "opposed" + AFAR, model.clock.event & model.mast(signal.name).proceed & model.lying(lies) & coming
            )


def _coming(reach: Reach, model: Model) -> Bit:
    """Whether a train is on this track and heading against it, other than one that has merely reversed there."""
    cells = by_circuit(way.opposite for way in reversed(reach.values()))
    closed, traffic = ends_at_a_signal(reach), model.traffic
    arrivals = []
    for number, cell in enumerate(cells):
        circuit, arrives = cell[0].segment.circuit, FALSE
        for way, beyond in joints_of(circuit):
            rear, first = beyond.opposite, way.opposite
            if not _leads_on_to(first, cell):
                continue
            from_outside = not number or rear is not cells[number - 1][-1]
            if from_outside and closed and not rear.against_current:
                arrives |= traffic.crosses(rear, first)
            elif rear.signal:
                arrives |= with_authority(model, rear.signal) if closed else traffic.crosses(rear, first)
        entries = (name for name, way in traffic.entries_of(circuit).items() if closed and _leads_on_to(way, cell))
        arrivals.append(arrives | any_of(map(traffic.enters, entries)))
    return any_of(follow_train(model, cells, arrivals))


def _leads_on_to(first: Way, cell: list[Way]) -> bool:
    ways = [first]
    for way in ways:
        beyond = (each for each in (way.onward, way.diverging) if each and each not in ways)
        ways += (each for each in beyond if each.segment.circuit is first.segment.circuit)
    return not set(ways).isdisjoint(cell)
