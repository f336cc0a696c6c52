"""The signalmen of a single track, to whom crews report. Where a line has none, the dispatcher takes the calls."""

from wayside.field.operating.single_track.lineup import Lineup
from wayside.field.operating.single_track.movement import TrainMovement
from wayside.line.plan import Plan
from wayside.line.track.single_track import SWITCH_FT, End, Siding
from wayside.parsing.units import DAY_MS, show_clock

_MOST_REPORTS = 20
DISPATCHER = "the dispatcher"


class BlockStations:
    def __init__(self, plan: Plan, lineup: Lineup) -> None:
        form, self._lineup = plan.description.single_track, lineup
        self._manned = [each for each in plan.sidings if form and each.name in form.block_stations]

    def is_manned(self, siding: Siding) -> bool:
        return siding in self._manned

    def signalman_for(self, siding: Siding) -> str:
        nearest = min(self._manned, key=lambda each: abs(each.low_ft - siding.low_ft), default=None)
        return f"the signalman at {nearest.name}" if nearest else DISPATCHER

    def authorised_toward(self, own: TrainMovement, siding: Siding, end: End) -> list[str]:
        """Rule 555d: the trains, between the block stations on either side of a switch, that are free to run to it.

        A train that the dispatcher has cleared has his word, which overrules the signalman's.
        """
        if not self._manned or own.train.order.dispatched:
            return []
        switch_ft, others = end.inside(SWITCH_FT), [each for each in self._manned if each is not siding]
        low_ft = max((each.high_ft for each in others if each.high_ft < switch_ft), default=-float("inf"))
        high_ft = min((each.low_ft for each in others if each.low_ft > switch_ft), default=float("inf"))
        return [
            each.train.id
            for each in self._lineup.others(own)
            if each.is_on()
            and low_ft < each.front_ft * each.sense < high_ft
            and each.front_ft < each.along_ft(switch_ft)
            if not each.train.waits_for and not _is_to_stop_short(each, own, switch_ft)
        ]


def _is_to_stop_short(other: TrainMovement, own: TrainMovement, switch_ft: float) -> bool:
    limits = {other.orders.held_at, other.orders.waits.get(own.train.id)}
    return any(each.name in limits and other.span_ft(each)[0] < other.along_ft(switch_ft) for each in other.sidings)


def report(movement: TrainMovement, subject: str, whom: str, words: str) -> None:
    """Enter a telephone call in a train's log."""
    train = movement.train
    clock = show_clock((train.context.plan.description.starts + train.context.now) % DAY_MS)
    train.log.reported = subject
    train.log.reports = [*train.log.reports, f"{clock} to {whom}: {words}"][-_MOST_REPORTS:]
    train.context.note(train)
