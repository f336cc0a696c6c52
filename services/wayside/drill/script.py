"""A drill as the user writes it."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from wayside.line.format.timetable import CarCount
from wayside.parsing.errors import listing
from wayside.parsing.form import Form, Keyword, Several, version
from wayside.parsing.units import Duration
from wayside.request.decoding import ACTIONS
from wayside.request.request import LineAction

FORMAT = 1
_BY_KEY = {key: kind for kind in ACTIONS.values() for key in kind.step_keys}


class Step(Form):
    expect: dict[str, dict[Keyword[str], Any]] | None = None
    """Addresses or globs, each with the fields that must hold."""

    within: Duration | None = None
    """All of the `expect` must hold at one moment by then."""

    for_: Duration | None = Field(default=None, alias="for")
    """It must then stay so for this long."""

    fault: dict[Keyword[str], str] | None = None
    """A `kind`, a `target` and any parameters."""

    repair: dict[Keyword[str], str] | None = None
    train: dict[str, Any] | None = None
    set: dict[str, str] | None = None
    """Levers or hand switches, each with its position."""

    press: str | None = None
    wait: Duration | None = None
    authorise: str | None = None
    """A train that may pass the Stop at which it stands."""

    acknowledge: str | None = None
    """A train whose acknowledging lever is pulled, to forestall the train stop."""

    hold: str | None = None
    release: str | None = None
    remove: str | None = None
    reverse: str | None = None
    """A train that is to stop and back up, or go ahead again if it is backing."""

    change_ends: str | None = None
    couple: str | None = None
    """A train that is to couple to the next cars or train that it finds standing."""

    uncouple: str | None = None
    """A train that is to stop and leave all its cars."""

    set_out: dict[str, CarCount] | None = None
    """A train, and how many of its cars it is to leave."""

    @model_validator(mode="after")
    def _one_thing(self) -> Self:
        actions = [name for name in self.keys() if name not in ("within", "for")]
        given = [name for name in actions if name in self.model_fields_set]
        if len(given) != 1:
            problem = f"this one has {listing(given)}" if given else f"choose from {', '.join(actions)}"
            raise ValueError(f"a step does one thing; {problem}")
        if self.expect is None and self.model_fields_set & {"within", "for_"}:
            raise ValueError("`within` and `for` belong to an `expect`")
        return self

    def actions(self) -> list[LineAction]:
        """What the step asks of the line. An `expect` or a `wait` asks nothing."""
        given = ((key, value) for key, value in self if key in _BY_KEY and value is not None)
        return [action for key, value in given for action in _BY_KEY[key].from_step(key, value)]


class Script(Form):
    format: Annotated[int, version(FORMAT)]
    name: str
    about: str = ""
    line: str
    seed: int = Field(default=0, ge=0, lt=1 << 63)
    timetable: bool = False
    """Whether the line's own trains run too."""

    violations: Several[Keyword[str]] = Field(default=[])
    """The safety rules that must be broken for the drill to pass."""

    steps: list[Step]
