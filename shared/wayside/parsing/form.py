"""Checking what a user wrote against a model, and putting what is wrong into plain words."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, ClassVar, Self, TypeVar, cast

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from wayside.parsing.document import Trail
from wayside.parsing.errors import BadInputError, message_of, prefixed, unknown

T = TypeVar("T")
F = TypeVar("F", bound=BaseModel)

_NAME = re.compile(r"\w[\w.\-]{0,63}")
_EXPECTED = {
    "string_type": "expected a single value here",
    "list_type": "expected a list here",
    "dict_type": "expected keys and values here",
    "model_type": "expected keys and values here",
    "int_parsing": "expected a whole number",
    "float_parsing": "expected a number",
    "bool_parsing": "expected true or false",
}


def check_name(text: str) -> str:
    if not _NAME.fullmatch(text):
        raise ValueError(f"{text!r} cannot be a name; use up to 64 letters, digits, dots and hyphens")
    return text


def keyword(text: object) -> object:
    """A word of the format's own, in whatever case it was typed."""
    return text.casefold() if isinstance(text, str) else text


Name = Annotated[str, AfterValidator(check_name)]
Keyword = Annotated[T, BeforeValidator(keyword)]
Several = Annotated[list[T], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]


class Form(BaseModel):
    """A part of a user's file. Keys may be in any case, and an empty value is the same as none."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    short_for: ClassVar[str | None] = None
    """The key that a lone value stands for, where the form has a short spelling."""

    @classmethod
    def keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @classmethod
    @cache
    def blank(cls) -> Self:
        """The form with nothing filled in. Calling the class would build a checker for it, which takes far longer."""
        return cast(Self, cls.model_construct())

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, given: Any) -> Any:
        if cls.short_for and isinstance(given, str):
            return {cls.short_for: given}
        if not isinstance(given, dict):
            return {} if given is None else given
        tidy: dict[str, Any] = {}
        known = cls.keys()
        for key, value in given.items():
            word = key.casefold().replace("-", "_")
            if word in tidy:
                raise ValueError(f"{word!r} is given twice")
            if word not in known and cls.model_config["extra"] == "forbid":
                # The advice stands in for the value, which pydantic hands back when it refuses the key.
                tidy[key] = unknown("key", key, known)
            elif value is not None:
                tidy[word] = value
        return tidy


def describe(error: Mapping[str, Any]) -> tuple[Trail, str]:
    trail = tuple(part for part in error["loc"] if part != "[key]")
    key = next((f"{part}: " for part in reversed(trail) if isinstance(part, str)), "")
    match error["type"]:
        case "extra_forbidden":
            return trail, error["input"]
        case "missing":
            return trail, f"{trail[-1]!r} is missing"
        case "value_error":
            return trail, prefixed(key, message_of(error["ctx"]["error"]))
        case "literal_error":
            allowed = re.findall(r"'(.*?)'", error["ctx"]["expected"])  # Pydantic gives them only as prose.
            return trail, prefixed(key, unknown("value", str(error["input"]), allowed))
        case other:
            return trail, key + _EXPECTED.get(other, error["msg"].replace("Input should", "this must"))


def fill(form: type[F], given: Any) -> F:
    """Check values that come from a command, where there is no file or line to name."""
    try:
        return form.model_validate(given)
    except ValidationError as error:
        raise BadInputError(*(describe(each)[1] for each in error.errors())) from None


def version(latest: int) -> AfterValidator:
    """The check on a file's `format` key."""

    def check(given: int) -> int:
        if not 1 <= given <= latest:
            raise ValueError(f"this Wayside reads format {latest}, not {given}; a later release may read this file")
        return given

    return AfterValidator(check)
