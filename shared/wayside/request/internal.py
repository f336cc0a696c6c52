"""Requests that only a runtime makes, of single locations, in order to answer its callers."""

from collections.abc import Sequence
from typing import Any

from wayside.request.answers import Fronts, Health, PenRecord, Reading
from wayside.request.request import Request


class ReadAddresses(Request[list[Reading]], verb="read"):
    """Any location: the readings of some of its own addresses, in the order given."""

    addresses: list[str]


class ExplainTopic(Request[Sequence[Any]], verb="explain"):
    """Any location: one link in the answer to `why`, as the fields of a `Cause`. It has those of an `Inquiry`."""

    topic: str
    told: list[str]
    led_back: list[str]
    clock_ms: int


class ReadContacts(Request[Fronts], verb="contacts"):
    """Any location: its contacts."""


class CheckHealth(Request[Health], verb="health"):
    """Any location: the state of its links, and whether it is at rest."""


class TakeCheckpoint(Request[Any], verb="checkpoint"):
    """Any location: whatever of it would outlast its process."""


class OpenLine(Request[None], verb="open"):
    """The field: the line has settled, and traffic may begin."""

    timetable: bool


class ListTrainAddresses(Request[list[str]], verb="train_addresses"):
    """The field: the trains that it remembers."""


class ReadMonitor(Request[list[dict[str, Any]]], verb="monitor"):
    """The field: the monitor's findings, with the keys that are not published."""


class ReadPens(Request[PenRecord], verb="pens"):
    """A CTC office: its pengraph."""
