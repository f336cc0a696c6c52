"""The part of a line description that says what is in the houses: relays, wires, supplies and signal types."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from wayside.line.aspects import ASPECTS
from wayside.parsing.errors import unknown
from wayside.parsing.form import Form, Keyword, Name, Several
from wayside.parsing.units import AmpHours, Amps, Duration, Hertz, Volts
from wayside.relay.equation import parse
from wayside.relay.relay import KINDS


def _equation(text: str) -> str:
    parse(text)
    return text


def _one_of(what: str, known: dict[str, object] | list[str]) -> AfterValidator:
    def check(text: str) -> str:
        if (word := text.casefold().replace(" ", "-")) not in known:
            raise ValueError(unknown(what, text, known))
        return word

    return AfterValidator(check)


def _picture(text: str) -> str:
    """An aspect, or one of several pictures of it: `approach.green`."""
    aspect, dot, label = text.casefold().replace(" ", "-").partition(".")
    if aspect not in ASPECTS:
        raise ValueError(unknown("aspect", text, ASPECTS))
    return aspect + dot + label


def _heads(given: object) -> object:
    return [head.strip().casefold() for head in given.split("/")] if isinstance(given, str) else given


def _positions(positions: list[str]) -> list[str]:
    for index, position in enumerate(positions):
        if position in positions[:index]:
            raise ValueError(f"the position {position!r} is given twice")
    return positions


Positions = Annotated[list[Keyword[Name]], Field(min_length=2), AfterValidator(_positions)]
EquationText = Annotated[str, AfterValidator(_equation)]
AspectName = Annotated[str, AfterValidator(_picture)]
Style = Keyword[Literal["searchlight", "color-light", "position-light"]]
Rate = Annotated[float, Field(ge=1, le=6000)]


class Practice(Form):
    """What is used wherever the description does not say."""

    signal: str | None = None
    lighting: Several[str] = Field(default=[])
    """Typicals for every signal, beside those of its type."""

    style: Style | None = None
    """Of every signal, in place of its type's."""

    home: str | None = None
    distant: str | None = None
    """The type of a signal whose next is a home signal."""

    two_way: str | None = None
    two_way_distant: str | None = None
    leaving: Several[str] = Field(default=[])
    """Typicals for where one-way track leaves an interlocking, and where it enters one."""

    entering: Several[str] = Field(default=[])
    train_stop: Several[str] | None = None
    """Typicals that wire the inductor of each signal that has one."""

    house: Several[str] = Field(default=[])
    cut: Several[str] = Field(default=[])
    entry: Several[str] = Field(default=[])
    exit: Several[str] = Field(default=[])
    bumper: Several[str] = Field(default=[])
    """In place of `exit`, where the track is a dead end."""


class RelayForm(Form):
    short_for = "coil"

    coil: EquationText
    kind: Annotated[str, _one_of("kind of relay", list(KINDS))] = "neutral"
    rate: Rate | None = None
    pickup: Annotated[Duration, Field(gt=0)] | None = None
    release: Annotated[Duration, Field(gt=0)] | None = None
    knockdown: EquationText | None = None
    about: str = ""

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        if self.kind == "coder" and not self.rate:
            raise ValueError("a coder needs a rate")
        if self.rate and self.kind not in ("coder", "decoder"):
            raise ValueError("only a coder or a decoder has a rate")
        if (self.kind == "magnetic-stick") != bool(self.knockdown):
            raise ValueError("a magnetic-stick relay, and no other, has a knockdown coil")
        return self


class WireForm(Form):
    """Energy that leaves a house."""

    short_for = "when"

    when: EquationText = "0"
    reversed: EquationText | None = None
    amps: Amps = 1
    colour: Keyword[Name] | None = None
    """For a lamp."""


class SupplyForm(Form):
    """A source of power, or a line that is fed from others."""

    when: EquationText = "1"
    start: Duration = 0
    hold: Duration = 0
    capacity: AmpHours | None = None
    load: Amps | None = None
    charged_by: str | None = None
    charge: Amps = 1
    frequency: Hertz | None = None
    volts: Volts | None = None
    cold_volts: Volts | None = None
    """What a battery gives in the coldest weather."""

    shunt: Amps | None = None
    """What the maintainer's shunt draws from a battery, to keep its cells active."""

    about: str = ""


class Typical(Form):
    """A typical circuit. Words in angle brackets are filled in wherever it is used."""

    energy: EquationText | None = None
    relays: dict[str, RelayForm] = Field(default={})
    wires: dict[str, WireForm] = Field(default={})
    supplies: dict[str, SupplyForm] = Field(default={})
    levers: dict[str, Positions] = Field(default={})
    buttons: Several[str] = Field(default=[])


class AspectForm(Form):
    short_for = "heads"

    heads: Annotated[list[Name], BeforeValidator(_heads), Field(min_length=1, max_length=4)]
    code: Several[Rate] = Field(default=[])
    when: EquationText | None = None
    sends: Annotated[int, Field(ge=-6000, le=6000)] | None = None


class SignalType(Form):
    like: str | None = None
    style: Style = "searchlight"
    typicals: Several[str] = Field(default=[])
    aspects: dict[AspectName, AspectForm] = Field(default={})
