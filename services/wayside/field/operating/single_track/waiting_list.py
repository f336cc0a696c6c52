"""The trains that the train dispatcher has refused, with why and for how long."""

from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import TrainMovement
from wayside.field.operating.single_track.refusals import Refusal

_STANDSTILL_MS = 3 * 60_000
_PATIENCE_MS = 30 * 60_000


class WaitingList:
    def __init__(self, lineup: Lineup) -> None:
        self._lineup = lineup
        self.refusals: dict[str, Refusal] = {}
        self._wanting_track: dict[str, tuple[TrainMovement, int]] = {}
        self._stirred_ms = 0
        """When a train last moved, even one that has gone since."""

    def note(self, own: TrainMovement, refusal: Refusal | None) -> None:
        """The latest answer to a train, which is None if it has been cleared or has not asked."""
        name = own.train.id
        if own.consist.legs:
            self._stirred_ms = max(self._stirred_ms, own.standing_since_ms)
        if refusal:
            self.refusals[name] = refusal
        else:
            self.refusals.pop(name, None)
        if refusal and refusal.wants_track:
            self._wanting_track.setdefault(name, (own, own.train.context.now))
        else:
            self._wanting_track.pop(name, None)

    def held_behind(self, own: TrainMovement) -> set[str]:
        """The trains that are held only because this one is ahead of them."""
        return {name for name, each in self.refusals.items() if each.follows == [own.train.id]}

    def has_waited_long(self, own: TrainMovement) -> bool:
        """Or has waited a little, while nothing else has moved."""
        return own.train.context.now - own.standing_since_ms >= _PATIENCE_MS or self._is_at_a_standstill(own)

    def goes_before(self, own: TrainMovement) -> str | None:
        """A train for whose sake no others are let on, lest a stream of them keep it waiting for ever."""
        first = next(((name, ms) for name, (each, ms) in self._wanting_track.items() if not each.train.gone), None)
        if first and first[0] != own.train.id and own.train.context.now - first[1] >= _PATIENCE_MS:
            return None if self._is_at_a_standstill(own) else first[0]
        return None

    def _is_at_a_standstill(self, own: TrainMovement) -> bool:
        stirred_ms = max(self._stirred_ms, *(each.standing_since_ms for each in (own, *self._lineup.others(own))))
        return own.train.context.now - stirred_ms >= _STANDSTILL_MS
