"""The requests that only a page makes. It may also make those of `wayside.request` that are declared open to it."""

from typing import Annotated, Any, Literal

from pydantic import Field

from wayside.record.journeys import Passage
from wayside.request.request import Access, Request


class DescribeLine(Request[dict[str, Any]], verb="line", panel=Access.ANY_PAGE):
    """What does not change: the track diagram and the control machines."""


class GetFrame(Request[dict[str, Any]], verb="frame", panel=Access.ANY_PAGE):
    """All that a page shows at one moment, with the contacts of the rack that it has open."""

    rack: str = ""


class GetCircuits(Request[dict[str, Any]], verb="circuits", panel=Access.ANY_PAGE):
    location: str


class InspectAddress(Request[dict[str, Any]], verb="inspect", panel=Access.ANY_PAGE):
    """Why an address reads as it does, and the faults that it can be given."""

    address: str


class GetTraces(Request[dict[str, Any]], verb="scope", panel=Access.ANY_PAGE):
    """What a scope on a track circuit has just seen."""

    address: str
    length_ms: Annotated[int, Field(ge=100, le=120_000)]


class ListTrainPlaces(Request[list[Passage]], verb="trains", panel=Access.ANY_PAGE):
    """Where the front of each train has been, and when."""


class BeginExercise(Request[dict[str, Any]], verb="trouble", panel=Access.WITH_TOKEN):
    """Begin a maintainer's exercise, on a copy of the line."""

    seed: Annotated[int, Field(ge=0, lt=1 << 53)] | None = None
    """JavaScript cannot hold a larger whole number."""


class TraceTrouble(Request[Any], verb="trace", panel=Access.WITH_TOKEN):
    """Take one step in an exercise."""

    exercise: int
    step: Literal["look", "meter", "scope", "hint", "answer", "reveal"]
    address: str = ""
    kind: str = ""
