"""What all requests have in common.

A request is declared like a dataclass: `class GetFronts(Request[Fronts], verb="fronts")`, with a field for each
argument and the type of its answer in the brackets. It is neither a real dataclass nor a pydantic model, because
importing either would slow every `wayside get`. Arguments and answers are plain data, so that they can travel.
"""

from collections.abc import Callable
from enum import Enum
from typing import Any, ClassVar, Generic, Self, TypeVar, dataclass_transform, get_origin

Answer = TypeVar("Answer")
Owner = TypeVar("Owner")

BY_VERB: dict[str, type["Request[Any]"]] = {}
HANDLED: dict[object, type["Request[Any]"]] = {}
"""Each method that is marked as a handler, with the request that it answers."""


class Access(Enum):
    """Which of the panel's pages may make a request."""

    NO_PAGE = 0
    ANY_PAGE = 1
    WITH_TOKEN = 2


def _is_class_variable(annotation: object) -> bool:
    origin: object = get_origin(annotation)
    return origin is ClassVar


@dataclass_transform()
class Request(Generic[Answer]):
    verb: ClassVar[str]
    """Its name on the wire, in a record, and in the panel's routes. A class with none is only a base for others."""

    panel: ClassVar[Access]
    alters_status: ClassVar[bool] = False
    """Whether `GetStatus` has another answer afterward, so that a copy of that is out of date at once."""

    fields: ClassVar[dict[str, Any]] = {}
    required: ClassVar[frozenset[str]] = frozenset()

    def __init_subclass__(cls, verb: str = "", panel: Access = Access.NO_PAGE) -> None:
        super().__init_subclass__()
        own = {name: kind for name, kind in cls.__annotations__.items() if not _is_class_variable(kind)}
        cls.fields = {
            name: kind for base in cls.__bases__ if issubclass(base, Request) for name, kind in base.fields.items()
        } | own
        cls.required = frozenset(name for name in cls.fields if not hasattr(cls, name))
        if verb:
            if BY_VERB.setdefault(verb, cls) is not cls:
                raise TypeError(f"{cls.__name__} and {BY_VERB[verb].__name__} both have the verb {verb!r}")
            cls.verb, cls.panel = verb, panel

    def __init__(self, *values: Any, **named: Any) -> None:
        self.__dict__ = dict(zip(self.fields, values, strict=False), **named) if values else named

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self.arguments.items())})"

    @property
    def arguments(self) -> dict[str, Any]:
        """What travels with the verb. An argument that was left to its default is left out."""
        return self.__dict__

    @classmethod
    def handler(cls, method: Callable[[Owner, Self], Answer]) -> Callable[[Owner, Self], Answer]:
        """Mark the method of a `Responder` that answers this request. mypy holds it to the type of the answer."""
        HANDLED[method] = cls
        return method

    @classmethod
    def panel_form(cls) -> Callable[..., Any]:
        """Makes the request from a page's arguments, which the panel checks against this function's signature."""
        from inspect import Parameter, Signature

        def form(**arguments: Any) -> Any:
            return cls(**arguments)

        empty = Parameter.empty
        parameters = [
            Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=vars(cls).get(name, empty), annotation=kind)
            for name, kind in cls.fields.items()
        ]
        form.__dict__["__signature__"], form.__annotations__ = Signature(parameters), cls.fields
        return form


class FieldRequest(Request[Answer]):
    """The request handler passes it to the field as it is, so it needs a handler only there."""


class ApparatusRequest(FieldRequest[Answer]):
    """It is about one piece of apparatus. The request handler refuses an address that the line does not have."""

    address: str


class LineAction(Request[None]):
    """A request that changes the railroad. It is kept in the run's record, and can be a step of a drill.

    Records of format 1 hold these verbs and arguments, so neither may be renamed.
    """

    step_keys: ClassVar[tuple[str, ...]]
    """The keys under which a drill writes it."""

    @classmethod
    def from_step(cls, key: str, value: Any) -> list[Self]:
        raise NotImplementedError

    def as_step(self) -> dict[str, Any]:
        raise NotImplementedError

    def unjournalled(self) -> str | None:
        """The addresses that it may change with no word in the journal, which the recorder must read for itself."""
        return None


class Bounds:
    """The least and the most that the panel takes for a number, as in `Annotated[float, Bounds(0, 1000)]`."""

    def __init__(self, least: float, most: float) -> None:
        self._limits = {"ge": least, "le": most}

    def __get_pydantic_core_schema__(self, source: Any, schema_of: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
        return schema_of(source) | self._limits
