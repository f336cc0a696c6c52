"""Braking room, and whatever else `check` finds wrong with where the signals stand."""

from collections.abc import Iterator

from wayside.commission.sheet import FAILED, Row, judge
from wayside.line.braking import tightest
from wayside.line.inspection import inspect
from wayside.line.plan import Plan


def braking_room(plan: Plan) -> Iterator[Row]:
    told = set()
    for signal in plan.track.signals.values():
        for each in tightest(plan, signal):
            told.add(f"signal/{signal.name} {each.objection}")
            wrong = [each.figures] if each.spare_ft < 0 else []
            expected = f"every train can obey {each.beyond}"
            yield judge(f"braking {signal.name}", "measured it", expected, each.figures, wrong)
    for objection in inspect(plan):
        if objection not in told and not objection.startswith("circuit/"):
            address, _, text = objection.partition(" ")
            yield Row(f"layout {address.partition('/')[2]}", "measured it", "no objection", text, FAILED)
