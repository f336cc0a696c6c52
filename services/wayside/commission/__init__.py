"""Commissioning: the tests that a line is given before it is put in service."""

from wayside.commission.apb import tripping_points, tumble_downs
from wayside.commission.blocks import Shunts, at_rest, line_wires
from wayside.commission.rig import Rig
from wayside.commission.routes import routes
from wayside.commission.sheet import FAILED, NOT_TESTED, PASSED, Row, judge
from wayside.line.plan import Plan

__all__ = ["FAILED", "NOT_TESTED", "PASSED", "Row", "commission"]


def commission(plan: Plan) -> list[Row]:
    """Test a line from its track plan and what its signals show, and return the test sheet."""
    rig = Rig(plan)
    shunts = Shunts(rig)
    rows = [*at_rest(rig), *shunts.everywhere(), *line_wires(rig), *tumble_downs(rig), *tripping_points(rig)]
    rows += [*routes(rig, shunts), *shunts.left_over()]
    broken = sorted({violation["rule"] for violation in rig.line.ask("findings")["violations"]})
    return [*rows, judge("monitor", "watched every test", "no violation", "no violation", broken)]
