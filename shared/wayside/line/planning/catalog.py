"""What the planner is told of the kinds of location and apparatus. They lie above it, and it names none of them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeVar, cast

from pydantic import Field, create_model

from wayside.line.circuits.wiring import Wiring
from wayside.line.format.description import Description, LocationForm
from wayside.line.format.traits import Traits
from wayside.line.plan import House
from wayside.line.planning.apparatus import ApparatusPlanning
from wayside.parsing.form import Form, Keyword, Name
from wayside.parsing.problems import Problems

F = TypeVar("F", bound=Form)


@dataclass(frozen=True, kw_only=True)
class LocationPlanning:
    """The planner's side of a kind of location."""

    name: str
    """What `kind:` says in a line file."""

    traits: Traits
    location_keys: type[Form] | None = None
    """A form whose keys are added to those of a location."""

    wire: Callable[[House, Wiring, Problems], None] | None = None
    """Adds what is particular to one such location, once the plants and the CTC machines are wired."""


@dataclass(frozen=True)
class Catalog:
    locations: Mapping[str, LocationPlanning]
    apparatus: Sequence[type[ApparatusPlanning]]

    def prefixes(self, having: Callable[[type[ApparatusPlanning]], bool]) -> tuple[str, ...]:
        """What the wires of some kinds of apparatus start with."""
        return tuple(f"{each.kind}/" for each in self.apparatus if having(each))

    @cached_property
    def form(self) -> type[Description]:
        """The whole line format: what every line has, and the keys and names that the kinds bring."""
        literal: Any = Literal
        keyword: Any = Keyword
        mapping: Any = dict
        location = _extend(
            LocationForm,
            [
                *(each.location_keys for each in self.locations.values()),
                *(each.location_keys for each in self.apparatus),
            ],
            kind=(keyword[literal[tuple(self.locations)]], LocationForm.model_fields["kind"].default),
        )
        location.traits_by_kind = {name: kind.traits for name, kind in self.locations.items()}
        line_keys = [each.line_keys for each in self.apparatus]
        return _extend(Description, line_keys, locations=(mapping[Name, location], Field(default={})))


def _extend(form: type[F], keys: Iterable[type[Form] | None], **fields: Any) -> type[F]:
    """A subclass of a form and of each form of keys. It keeps the name, which the published schema shows."""
    bases: Any = (*filter(None, keys), form)
    return cast(type[F], create_model(form.__name__, __base__=bases, __module__=__name__, **fields))
