"""The train sheet, and the other wires by which an automatic dispatcher deals with the field."""

from pydantic import BaseModel, ConfigDict

LEAD_MS = 120_000
"""How long before a train is ready to go its route is lined."""


class BookedCall(BaseModel):
    """A stop that a train has yet to make. Its place is in the words of the timetable."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid")

    at: str | None = None
    behind: str | None = None
    track: str | None = None
    turns: bool = False
    couples: bool = False
    sets_out: bool = False
    ends: bool = False
    """Whether the sheet shows nothing of the train beyond it."""

    ready_ms: int = 0
    """The train will not go on from it before this time."""


class Report(BaseModel):
    """One train's line on the sheet."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid", allow_inf_nan=False)

    train: str
    length: float
    destination: str | None
    signal: str
    """The home signal at which it is next due."""

    passing: bool = False
    """Whether it has taken that signal, and has yet to report which track it has come out on."""

    stopping: bool = False
    """Whether its crew has been told to stop short of that signal, and has answered that it will."""

    offered_at: str | None = None
    """The entry where it waits to be accepted, until it has come on to the line."""

    on_its_lead: bool = False
    """Whether it has been through no plant, and its rear is still off the line. Then it is foul of nothing behind."""

    heading: tuple[str, int] | None = None
    """The branch on which it set out, and the sense. With no destination, it is to run through that way."""

    homes_passed: int = 0
    """Round an oval, this is all that tells one lap from the next."""

    turns: bool = False
    """Whether it has yet to reverse before it comes to its signal."""

    ready_ms: int = 0
    """It will not be at its signal, and ready to go on, before this time."""

    calls: tuple[BookedCall, ...] = ()
    """Those beyond its signal."""


class Sheet(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid")

    reports: tuple[Report, ...]
    """Trains that are due at one signal are in the order in which they will reach it."""

    def __str__(self) -> str:
        return ", ".join(f"{each.train} for {each.signal}" for each in self.reports) or "no trains"


def sheet_wire(office: str) -> str:
    return f"sheet/{office}"


def acceptance_wire(entry: str) -> str:
    return f"sheet/{entry}:accepted"


def hold_wire(train: str) -> str:
    """Tells a crew to stop short of its next home signal, whatever that shows."""
    return f"sheet/{train}:hold"


def hand_wire(wire: str) -> str:
    """The wire that makes a lever's or a button's own wire live: `lever/DF.70:hand=left` for `lever/DF.70=left`."""
    address, equals, position = wire.partition("=")
    return f"{address}:hand{equals}{position}"
