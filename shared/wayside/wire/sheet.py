"""The train sheet, and the other wires by which an automatic dispatcher deals with the field."""

from pydantic import BaseModel, ConfigDict


class Report(BaseModel):
    """One train's line on the sheet."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid", allow_inf_nan=False)

    train: str
    length: float
    destination: str | None
    signal: str
    """The home signal at which it is next due."""

    offered_at: str | None = None
    """The entry where it waits to be accepted, until it has come on to the line."""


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


def hand_wire(wire: str) -> str:
    """The wire that makes a lever's or a button's own wire live: `lever/DF.70:hand=left` for `lever/DF.70=left`."""
    address, equals, position = wire.partition("=")
    return f"{address}:hand{equals}{position}"
