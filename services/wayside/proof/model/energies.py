"""What a contact or a wire may carry, with the condition for each: the symbolic form of `relay.energy`."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import product
from typing import TypeVar

from wayside.proof.model.clock import UnmodelledError
from wayside.proof.solving.logic import FALSE, Bit, all_of, any_of, constant
from wayside.relay.energy import Energy, Pulses, back
from wayside.relay.equation import Contact, Equation, Shape
from wayside.relay.mixing import source_of

T = TypeVar("T", bound=Hashable)
U = TypeVar("U", bound=Hashable)

Energies = dict[Energy, Bit]
"""At most one of the conditions holds. If none does there is no energy, which is never a key."""

_MOST_CODES = 8


def gather(cases: Iterable[tuple[T | None, Bit]]) -> dict[T, Bit]:
    """Join the conditions of equal values, and leave out those that stand for nothing."""
    joined: dict[T, Bit] = {}
    for value, condition in cases:
        if value and not condition.never:
            joined[value] = joined.get(value, FALSE) | condition
    return joined


def convert(values: Mapping[T, Bit], change: Callable[[T], U | None]) -> dict[U, Bit]:
    return gather((change(value), condition) for value, condition in values.items())


def only_while(values: Mapping[T, Bit], condition: Bit) -> dict[T, Bit]:
    return gather((value, own & condition) for value, own in values.items())


def steady(condition: Bit) -> Energies:
    return gather([(True, condition)])


def live(values: Mapping[T, Bit]) -> Bit:
    return any_of(values.values())


def passed(equation: Equation, fronts: Sequence[Energies]) -> Energies:
    """What gets through a circuit. It follows `relay.mixing`: the slowest code on which the circuit depends."""
    coded = [number for number, each in enumerate(fronts) if any(isinstance(value, Pulses) for value in each)]
    if not coded:
        return steady(_closed(equation.shape, [live(each) for each in fronts]))
    senses = set(equation.contacts())
    codes = sorted(
        {
            value if front else _back(value)
            for number in coded
            for value in fronts[number]
            for front in (True, False)
            if isinstance(value, Pulses) and (equation.names[number], front) in senses
        }
    )
    if len(coded) == 1:
        return _with_one_code(equation.shape, fronts, coded[0], codes)
    sources = sorted({source_of(code) for code in codes})
    if len(sources) > _MOST_CODES:
        raise UnmodelledError(f"more than {_MOST_CODES} codes meet in the circuit {equation}")
    closed = {
        beat: _closed(equation.shape, [_during(each, dict(zip(sources, beat, strict=True))) for each in fronts])
        for beat in product((False, True), repeat=len(sources))
    }
    cases: list[tuple[Energy, Bit]] = [(True, all_of(closed.values()))]
    slower = FALSE
    for code in codes:
        place = sources.index(source_of(code))
        pulsed = (beat for beat in closed if beat[place] != code.off_beat)
        closes = any_of(closed[on] & ~closed[(*on[:place], not on[place], *on[place + 1 :])] for on in pulsed)
        cases.append((code, closes & ~slower))
        slower |= closes
    return gather(cases)


def _with_one_code(shape: Shape, fronts: Sequence[Energies], number: int, codes: Sequence[Pulses]) -> Energies:
    own, others = fronts[number], [live(each) for each in fronts]
    down, up = (_closed(shape, [*others[:number], constant(on), *others[number + 1 :]]) for on in (False, True))
    cases: list[tuple[Energy, Bit]] = [(True, (up & down) | (up & own.get(True, FALSE)) | (down & ~live(own)))]
    for code in codes:
        cases += [(code, own.get(code, FALSE) & up & ~down), (code, own.get(_back(code), FALSE) & down & ~up)]
    return gather(cases)


def _back(code: Pulses) -> Pulses:
    inverse = back(code)
    assert isinstance(inverse, Pulses)
    return inverse


def _during(front: Energies, beat: Mapping[tuple[float, float], bool]) -> Bit:
    """Whether a contact is closed at an instant when each source of code is on or off."""
    return any_of(
        condition
        for value, condition in front.items()
        if not isinstance(value, Pulses) or beat[source_of(value)] != value.off_beat
    )


def _closed(shape: Shape, fronts: Sequence[Bit]) -> Bit:
    if isinstance(shape, Contact):
        return fronts[shape.number] if shape.front else ~fronts[shape.number]
    return (all_of if shape.in_series else any_of)(_closed(part, fronts) for part in shape.parts)
