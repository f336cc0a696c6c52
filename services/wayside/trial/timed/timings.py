"""Which faults are timed, at which moments, and for how long."""

from wayside.catalog.faults import read_fault
from wayside.fault import Spec
from wayside.line.inspection import is_coded
from wayside.line.plan import BUS, FIELD, Plan
from wayside.line.track.approach import approach_to
from wayside.trial.timed.moments import APPROACHES, AT_REST, NEARS_WARNING, ChangeLog, Moment
from wayside.trial.timed.nearness import LONGEST_RELAY_MS, Nearness
from wayside.wire.post import LEASE_MS, REFRESH_MS, STALE_MS

_FORMS: dict[str, list[Spec]] = {
    "partition": [{}, {"direction": "in"}, {"direction": "out"}],
    "delay": [{"by": f"{STALE_MS - REFRESH_MS}ms"}],
}
"""A delay is timed just short of being stale. Any longer, it is a partition."""

_LIKE_A_PARTITION = ("loss", "duplicate", "reorder", "corrupt", "replay", "forge")
"""The receiver rejects what these spoil, so at their worst they are partitions, which are timed."""

_UNTIMED = ("telephone-out", "inductor-open", "tube-short", "cold", "battery-shunt")
"""No relay knows of these, except that a shorted tube in the end becomes a dead one, which is timed."""

_HOLD_UP_NEWS = ("partition", "delay", "pause")
_ON_THE_LINK = (*_HOLD_UP_NEWS, "kill")
_OF_A_CODER = ("coder-stuck", "coder-drift")
_SLOW_TO_COME = (*_OF_A_CODER, "wet-ballast", "foreign-current", "joint-breakdown")
"""For an instant these are no different from a broken rail, so they are given only the longest duration."""

_WITHIN_RIDE_THROUGH_MS, _BEYOND_RIDE_THROUGH_MS = 300, 1200
_CLEAR_OF_POINTS_MS = 90_000
"""Points that open just in front of a train derail it whatever the signals do, so none may be due within this."""


def forms(plan: Plan, nearness: Nearness, fault: Spec) -> list[Spec]:
    """The forms in which a fault is timed. There are none if it is wrong-side, or if no relay can know of it."""
    kind, target = fault["kind"], fault["target"]
    if kind in (*_LIKE_A_PARTITION, *_UNTIMED) or read_fault(fault).is_wrong_side(plan):
        return []
    if kind in _OF_A_CODER and not is_coded(plan, plan.track.circuit(target.removeprefix("circuit/"))):
        return []
    if kind == "lamp-out" and not nearness.times_ms(target):
        return []
    if target in (f"location/{BUS}", f"location/{FIELD}"):
        # All of the others come to the same thing: every link lapses.
        return [fault] if (kind, target) in (("partition", f"location/{BUS}"), ("kill", f"location/{FIELD}")) else []
    return [fault | form for form in _FORMS.get(kind, [{}])]


def fits(plan: Plan, nearness: Nearness, history: ChangeLog, fault: Spec, moment: Moment) -> bool:
    """Whether a fault is near enough to a moment to be tried at it."""
    kind, target = fault["kind"], fault["target"]
    if kind == "switch-open":
        switch = plan.track.switches[target.removeprefix("switch/")]
        circuits = {f"circuit/{way.segment.circuit.name}" for way in switch.points}
        if any(history.ever(each, moment.at_ms, moment.at_ms + _CLEAR_OF_POINTS_MS) for each in circuits):
            return False
    if kind == "switch-obstructed":
        return moment.address == target
    if moment.what == NEARS_WARNING:
        home = plan.track.signals[moment.address.removeprefix("signal/")]
        signals = [each for block in approach_to(home) for each in (block.signal, *block.entrances)]
        return kind in _HOLD_UP_NEWS and any(target == f"location/{each.house}" for each in signals)
    if moment.what == AT_REST:
        return True
    if kind in _ON_THE_LINK and moment.after_ms:
        return False  # By the time that a lease lapses, the relays have settled anyway.
    if kind in (*_SLOW_TO_COME, "shunt") and moment.what != APPROACHES:
        return moment.address == target and (moment.settled or kind == "shunt")
    return moment.address in nearness.of(target)


def may_stay(fault: Spec) -> bool:
    """Open points that stayed would sooner or later be just in front of a train. A process or a link comes back."""
    return fault["kind"] not in (*_ON_THE_LINK, "switch-open")


def is_line_wide(nearness: Nearness, fault: Spec) -> bool:
    """Whether it strikes many houses at once, each much as a fault of its own link would."""
    target = fault["target"]
    if not target.startswith(("location/", "supply/")):
        return False
    return sum(each.startswith("location/") for each in nearness.of(target)) > 1


def durations_ms(plan: Plan, nearness: Nearness, fault: Spec, moment: Moment) -> list[int]:
    """A little longer than each time that could matter, and so shorter than the next.

    A house's link and power work all of its relays, and so have many such times. As trains enter and leave its circuits
    they are given only three: within the ride-through, beyond it, and beyond every relay."""
    kind, target = fault["kind"], fault["target"]
    times_ms = sorted(nearness.times_ms(target) | {100})
    beyond_ms: list[int] = []
    for time_ms in times_ms:
        # A relay may be one of several that drop in turn, so a duration just over its time allows for a quick one too.
        if not beyond_ms or time_ms >= beyond_ms[-1]:
            beyond_ms.append(time_ms + 50 + time_ms // 5)
    beyond_ms.append(min(2 * beyond_ms[-1], LONGEST_RELAY_MS + 1000))
    if kind in _SLOW_TO_COME:
        return beyond_ms[-1:]
    if kind == "delay":
        return [LEASE_MS]
    if kind in ("kill", "pause"):
        return [REFRESH_MS, LEASE_MS + beyond_ms[-1]]
    if target.startswith(("location/", "supply/")) and moment.address.startswith("circuit/"):
        beyond_ms = [_WITHIN_RIDE_THROUGH_MS, _BEYOND_RIDE_THROUGH_MS, max(beyond_ms[-2], times_ms[-1] + 1000)]
    if kind == "partition":
        # The lease runs from the last telegram, and the link mends only with the next. So the lapse of the first of
        # these, if there is one, is shorter than a refresh.
        return [LEASE_MS - 100, *(LEASE_MS + each for each in beyond_ms)]
    # A supply may be held up for a while, or have a stand-by that takes a while to start.
    forms = [each.form for each in plan.supplies.values()] if kind == "power-loss" else []
    onsets_ms = {ms for form in forms for ms in (form.hold, form.start) if 0 < ms <= LONGEST_RELAY_MS}
    return sorted(
        {*beyond_ms, *(onset + each for onset in onsets_ms for each in (-100, *beyond_ms[:3]) if onset > -each)}
    )
