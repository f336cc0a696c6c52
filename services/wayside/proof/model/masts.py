"""What a signal shows, from the wires to its heads."""

from collections.abc import Callable

from wayside.line.aspects import Aspect, Pace
from wayside.line.track.network import Signal
from wayside.proof.solving.logic import Bit, all_of, any_of, at_most_one


class SymbolicMast:
    def __init__(self, signal: Signal, energised: Callable[[str], Bit]) -> None:
        self.signal = signal
        heads: list[dict[str, Bit]] = []
        for number, (resting, *others) in enumerate(zip(*signal.aspects, strict=True), 1):
            colours = [each for each in dict.fromkeys(others) if each != resting]
            coils = {each: energised(f"signal/{signal.name}:{number}={each}") for each in colours}
            alone = at_most_one(coils.values())
            heads.append({colour: coil & alone for colour, coil in coils.items()})
            heads[-1][resting] = ~any_of(heads[-1].values())
        self.pictures = {
            picture: all_of(head[colour] for head, colour in zip(heads, picture, strict=True))
            for picture in signal.aspects
        }
        """With none of these, its heads make no aspect and it counts as at its most restrictive."""

        self.proceed = self.shows(lambda aspect: aspect.here > Pace.STOP)
        self.above_restricting = self.shows(lambda aspect: aspect.here > Pace.RESTRICTED)

    def shows(self, test: Callable[[Aspect], bool]) -> Bit:
        aspects = self.signal.aspects
        if test(aspects[self.signal.rest]):
            return ~any_of(bit for picture, bit in self.pictures.items() if not test(aspects[picture]))
        return any_of(bit for picture, bit in self.pictures.items() if test(aspects[picture]))
