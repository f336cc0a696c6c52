"""What a signal may show: `false-proceed` and `aspect-sequence`."""

from collections.abc import Iterator
from functools import partial

from wayside.field.apparatus.mast import read_rule_book, read_with_lamps_out
from wayside.line.aspects import Aspect, Pace
from wayside.line.track.network import Circuit, Signal, Way
from wayside.proof.claims import Claim
from wayside.proof.model.energies import only_while
from wayside.proof.model.model import Model
from wayside.proof.model.troubles import Weather
from wayside.proof.rules.book import Book, Hazard, Lies, Obligation, circuits_of
from wayside.proof.rules.sorts import OVER_MOVING_POINTS
from wayside.proof.solving.logic import FALSE, Bit, any_of


def signal_obligations(book: Book) -> Iterator[Obligation]:
    for name, signal in book.plan.track.signals.items():
        address = f"signal/{name}"
        text = f"{name} shows no proceed aspect into an obstructed block, or over a switch that is not lined"
        yield Obligation(Claim("false-proceed", address, text), signal.house, partial(_false_proceed, book, signal))
        text = f"{name} promises no more than the next signal gives, and reads no better with a lamp out"
        yield Obligation(Claim("aspect-sequence", address, text), signal.house, partial(_out_of_sequence, book, signal))


def _false_proceed(book: Book, signal: Signal, model: Model) -> Iterator[Hazard]:
    mast, clock = model.mast(signal.name), model.clock
    for lies, ways in book.blocks(signal):
        ms, reach = book.reaction_ms(model, signal, circuits_of(ways)), book.scene.within_reach(ways)
        lying, unlined, driven = clock.event & model.lying(lies), FALSE, FALSE
        by_hand = _lying_by_hand(model, lies)
        obstructions = only_while(_obstructions(model, ways), by_hand)
        if model.weather is Weather.LINK:
            obstructed = _ever_since_it_lasted(model, obstructions, any_of(obstructions.values()), ms)
        else:
            obstructed = clock.has_lasted(
                any_of(obstructions.values()), ms, f"the block of {signal.name} is obstructed"
            )
        yield Hazard("obstructed", lying & mast.above_restricting & obstructed)
        for number, way in enumerate(ways):
            if way.switch:
                points = model.points(way.switch.name)
                misplaced = ~points.lined_for(way)
                known = clock.has_lasted(misplaced & by_hand, ms, f"switch {way.switch.name} is not lined")
                forbidden = mast.proceed if number < reach else mast.above_restricting
                unlined |= known & forbidden
                driven |= misplaced & points.moving & forbidden if points.by_plant else FALSE
        yield Hazard(OVER_MOVING_POINTS, lying & driven)
        yield Hazard("not lined", lying & unlined)


def _lying_by_hand(model: Model, lies: Lies) -> Bit:
    """A switch thrown by hand gives a signal a new block with no warning, so its reaction time starts afresh."""
    return model.lying({name: lie for name, lie in lies.items() if not model.points(name).by_plant})


def _obstructions(model: Model, ways: list[Way]) -> dict[Circuit, Bit]:
    """What forbids a proceed aspect, in each circuit of a block and in each that is foul of it."""
    foul = {each.circuit: model.traffic.occupied(each.circuit) for way in ways for each in way.segment.crossing}
    return foul | {each: model.obstructed(each) for each in circuits_of(ways)}


def _ever_since_it_lasted(model: Model, obstructions: dict[Circuit, Bit], goes_on: Bit, ms: int) -> Bit:
    """Whether an obstruction has gone on, wherever it has moved, since it had been in one circuit for a time."""
    lasted = any_of(model.clock.has_lasted(bit, ms, f"{each.name} is obstructed") for each, bit in obstructions.items())
    return lasted | (
        goes_on & model.system.latch("an obstruction goes on", "goes on", lambda it: lasted | (it.bit & goes_on))
    )


def _out_of_sequence(book: Book, signal: Signal, model: Model) -> Iterator[Hazard]:
    mast, clock = model.mast(signal.name), model.clock
    for lies, ways in book.blocks(signal):
        ms, wrong = book.reaction_ms(model, signal, circuits_of(ways)), FALSE
        for aspect in dict.fromkeys(signal.aspects.values()):
            if following := ways[-1].signal:
                less = model.mast(following.name).shows(partial(book.signals.promises_too_much, signal.name, aspect))
                wrong |= mast.shows(aspect.__eq__) & clock.has_lasted(
                    less & _lying_by_hand(model, lies), ms, f"{following.name} denies {aspect.name}"
                )
            elif ways[-1].bumper and aspect.next > Pace.STOP:
                wrong |= mast.shows(aspect.__eq__)
        yield Hazard("promises too much", clock.event & model.lying(lies) & wrong)
        if ways[-1].signal and model.weather is not Weather.LINK:
            yield Hazard("flashes", model.lying(lies) & _flashes(book, signal, ways, model))
    yield from _misread(book, signal, model, book.plan.reaction_ms)


def _misread(book: Book, signal: Signal, model: Model, ms: int) -> Iterator[Hazard]:
    rule_book = read_rule_book(book.plan.track.signals.values())
    for head in range(1, len(signal.rest) + 1) if len(signal.rest) > 1 else ():
        misleading = any_of(
            shown
            for picture, shown in model.mast(signal.name).pictures.items()
            if read_with_lamps_out(rule_book, signal, picture, [head]).allows_more_than(signal.aspects[picture])
        )
        out = model.troubles.present("lamp-out", f"signal/{signal.name}", head=str(head))
        if not misleading.never:
            lit = model.energised(f"signal/{signal.name}:lamps")
            yield Hazard(
                "misread", model.clock.event & misleading & lit & model.clock.has_lasted(out, ms, f"lamp {head} is out")
            )


def _flashes(book: Book, signal: Signal, ways: list[Way], model: Model) -> Bit:
    """It rises on the word of a signal that is about to fall, though the two blocks have not been clear together."""
    clock, following = model.clock, ways[-1].signal
    assert following
    beyond = any_of(
        model.lying(lies) & any_of(_obstructions(model, block).values()) for lies, block in book.blocks(following)
    )
    own = _obstructions(model, ways)
    never_clear = _ever_since_it_lasted(model, own, beyond | any_of(own.values()), book.plan.reaction_ms)
    rises = clock.rises(model.mast(signal.name).shows(_promises), f"{signal.name} promises")
    return rises & beyond & never_clear & model.mast(following.name).above_restricting


def _promises(aspect: Aspect) -> bool:
    return aspect.next > Pace.RESTRICTED
