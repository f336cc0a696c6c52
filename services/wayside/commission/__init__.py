"""Commissioning: the tests that a line is given before it is put in service."""

from wayside.commission.procedure import commission
from wayside.commission.sheet import FAILED, NOT_TESTED, PASSED, Row, verdict

__all__ = ["FAILED", "NOT_TESTED", "PASSED", "Row", "commission", "verdict"]
