"""A signal into a dead end must warn of the bumper, as it would of a signal at Stop."""

from collections.abc import Iterable, Iterator

from wayside.commission.rig import Rig, proceeds, show
from wayside.commission.sheet import Row, judge
from wayside.line.aspects import Pace
from wayside.line.track.network import Signal


def dead_ends(rig: Rig, signals: Iterable[Signal], route: str = "") -> Iterator[Row]:
    """For those of some signals that now show proceed toward a bumper."""
    view, lies = rig.look(), rig.read("switch", rig.plan.track.switches, "position")
    for signal in signals:
        last = list(signal.ahead.block(lies))[-1]
        if last.bumper and not last.signal and proceeds(view[signal]):
            seen = show(view, [signal])
            expected = f"{signal.name} warns of the bumper on track {last.segment.track}"
            wrong = seen if view[signal].next > Pace.STOP else []
            yield judge(
                f"dead end {route or signal.name}", "lined it" if route else "nothing", expected, seen[0], wrong
            )
