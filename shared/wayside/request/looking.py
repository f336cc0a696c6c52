"""Requests that look at a line and change nothing."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from wayside.request.answers import (
    FindingsReport,
    Fronts,
    Lag,
    LatestChanges,
    Observation,
    PenRecord,
    Reading,
    StatusReport,
)
from wayside.request.request import Access, ApparatusRequest, FieldRequest, Request

if TYPE_CHECKING:
    from wayside.fault import Spec
    from wayside.line.interlocking.lining import RouteInstructions  # noqa: F401
    from wayside.line.scope.probes import Probe


class HasSettled(Request[bool], verb="settle"):
    """Whether the line has come to rest since it was started. The timetable begins when it first has."""


class GetClock(Request[int], verb="clock"):
    """The line's time, in milliseconds."""


class GetStatus(Request[StatusReport], verb="status"):
    """The line's processes, faults and findings."""


class GetLag(Request[Lag | None], verb="lag"):
    """The worst that the machine has fallen behind the clock since the line settled."""


class GetSource(Request[Any], verb="source"):
    """The description from which the line was planned."""


class ListAddresses(Request[list[str]], verb="addresses"):
    """Every address, with those of the trains that there are now."""


class GetReadings(Request[dict[str, Reading]], verb="get"):
    """A location that cannot answer is read as it would start: with no energy anywhere."""

    patterns: list[str]


class GetFronts(Request[Fronts], verb="fronts"):
    """The contacts of one house. In a dead house there are none."""

    location: str


class ListChanges(Request[LatestChanges], verb="changes"):
    """What has changed since an earlier answer's `count`."""

    since: int | None = None
    patterns: Sequence[str] = ("*",)


class Observe(Request[Observation], verb="observe"):
    """Some readings, with the time and the changes that led to them."""

    addresses: list[str]
    since: int | None


class AskWhy(Request[list[str]], verb="why"):
    """The causes of what an address reads, nearest first, and one a line."""

    address: str
    shift_ms: int = 0
    """Added to every time that is given, so that a run which repeats another can keep to that one's clock."""


class ReadTrains(FieldRequest[dict[str, Reading]], verb="read_trains"):
    besides: list[str]
    """The addresses of those that are not wanted."""


class ListDoubtfulTrains(FieldRequest[list[str]], verb="doubtful_trains"):
    """The trains that have stood since some time, and are not yet known either to be stuck or to be free to go on."""

    since_ms: int


class ReadMeter(ApparatusRequest[dict[str, Any]], verb="meter"):
    """Volts and amperes at a distance from a track circuit's relay end, or at each quarter of the way."""

    at_ft: float | None = None


class ListProbes(Request[list["Probe"]], verb="probes"):
    """What a scope on a track circuit watches."""

    address: str


class ReadPengraph(Request[dict[str, PenRecord]], verb="pengraph", panel=Access.ANY_PAGE):
    """The pengraph of each CTC office."""


class FindRoute(Request["RouteInstructions"], verb="route"):
    """How to line a route, and which others would be in its way. Nothing is moved."""

    signal: str
    to: str | None = None


class ListFaults(Request[list["Spec"]], verb="faults"):
    """The faults that the line has now."""


class CheckFault(Request[None], verb="check_fault"):
    """It is refused unless the line could have this fault."""

    fault: "Spec"


class ListFindings(Request[FindingsReport], verb="findings"):
    """All that the monitor has found."""


class ListUnexpected(Request[list[dict[str, Any]]], verb="unexpected"):
    """The violations that fail a drill which lists these rules."""

    rules: list[str]
    finished: bool


class HasDoubts(Request[bool], verb="doubts"):
    """Whether something is wrong now that will be a violation if it lasts."""
