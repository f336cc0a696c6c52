"""The `drawing` section of a line description: what the user would have in some particular place on the schematic."""

from typing import Annotated, Literal

from pydantic import Field

from wayside.parsing.form import Form, Keyword, Several


class TrackPin(Form):
    short_for = "lane"

    lane: Annotated[int, Field(ge=-100, le=100)] | None = None
    """Lanes are numbered down the page."""

    turns: Annotated[Several[str], Field(max_length=8)] = Field(default=[])
    """Places at which it doubles back across the page."""


class LocationPin(Form):
    short_for = "side"

    side: Keyword[Literal["above", "below"]] | None = None
    at: str | None = None
    """The place beside which its name is written."""


class SignalPin(Form):
    short_for = "side"

    side: Keyword[Literal["left", "right"]]
    """Of its track, as the engineman sees it."""


class DrawingForm(Form):
    """Pins for the schematic. They change nothing but the picture."""

    tracks: dict[str, TrackPin] = Field(default={})
    locations: dict[str, LocationPin] = Field(default={})
    signals: dict[str, SignalPin] = Field(default={})
