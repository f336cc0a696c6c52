"""Watching signals and switches, so that nothing is missed between one look and the next."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wayside.commission.rig import Rig, View
from wayside.line.aspects import ASPECTS


class Interval(NamedTuple):
    """How things stood from one change until the next."""

    at_ms: int
    view: View
    lies: dict[str, str]
    locked: dict[str, bool]


class Watch:
    def __init__(self, rig: Rig) -> None:
        switches = rig.plan.track.switches
        self._rig, self._count = rig, rig.line.journal.count
        locked = {name: bool(each) for name, each in rig.read("switch", switches, "locked").items()}
        self._first = Interval(rig.now_ms, rig.look(), rig.read("switch", switches, "position"), locked)

    def moments(self) -> Iterator[Interval]:
        """From when the watch began until now."""
        yield (moment := self._first)
        signals = self._rig.plan.track.signals
        for at_ms, address, reading in self._rig.line.journal.since(self._count):
            kind, _, name = address.partition("/")
            if kind == "signal":
                view = moment.view | {signals[name]: ASPECTS[reading["aspect"]]}
                moment = moment._replace(at_ms=at_ms, view=view)
            else:
                lies, locked = moment.lies | {name: reading["position"]}, moment.locked | {name: reading["locked"]}
                moment = moment._replace(at_ms=at_ms, lies=lies, locked=locked)
            yield moment


def since(moments: Iterable[Interval], at_ms: int) -> list[Interval]:
    """How things stood at a time, and every change after it."""
    found: list[Interval] = []
    for moment in moments:
        found = [moment] if moment.at_ms <= at_ms else [*found, moment]
    return found
