"""JSON Schemas for lines and drills, made from the models.

Pydantic's own schema tells of values once they are read, when `60 mph` is a float. An editor sees them as they are
typed, and after YAML's guesses, so the models' annotations are walked here instead.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, cast, get_args, get_origin

from pydantic import BeforeValidator, ConfigDict, TypeAdapter
from pydantic.fields import FieldInfo
from typing_extensions import TypedDict  # Pydantic refuses the one in `typing` before Python 3.12.

from wayside.catalog.faults import KINDS
from wayside.catalog.line import CATALOG
from wayside.drill.script import Script, Step
from wayside.line.format.timetable import TrainOrder
from wayside.lines import bundled_lines, bundled_practices
from wayside.parsing.form import Form

Schema = dict[str, Any]

_TEXT = ["string", "number", "boolean"]
"""Wayside keeps a name such as `010` or `NO` as it was typed, but an editor takes it for a number or a truth value."""

_QUANTITIES = (
    "60 mph",
    "1.2 mph/s",
    "4,648 ft",
    "1.2 mi",
    "15s",
    "1h 30m",
    "6:30",
    "1.25 A",
    "2 V",
    "0.3 ohms",
    "1,000 Ah",
    "5,000 Hz",
    "4,500 tons",
    "120,000 lb",
    "3,000 hp",
)
_TRUTHS = ("true", "false", "yes", "no", "on", "off", "y", "n", "t", "f", "1", "0")
_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
_THOUSANDS = {"^[0-9]{3}": {"type": "null"}}
"""What YAML leaves of `{at: 4,648 ft}` after the comma. The reader joins it up again."""


def line_schema() -> Schema:
    """It serves for practices too. No section is required, since any may come from a file that is used."""
    forms = _Forms()
    used = {"type": "string", "examples": list(bundled_practices())}
    use = {"description": "Practices or files beneath this one.", **used, "type": ["string", "array", "null"]}
    keys = {"use": use | {"items": used}} | forms.keys(CATALOG.form, optional=True)
    return forms.document("A Wayside line", _mapping(keys, []))


def drill_schema() -> Schema:
    forms = _Forms()
    keys = forms.keys(Script)
    keys["line"]["examples"] = list(bundled_lines())
    # The model leaves these as they were typed, to be checked against the line.
    step = forms.definitions[Step.__name__]["properties"]
    step["train"] = forms.value(TrainOrder)
    for action in ("fault", "repair"):
        step[action]["properties"] = {"kind": {"enum": sorted(KINDS)}, "target": {"type": "string"}}
    return forms.document("A Wayside drill", _mapping(keys, _required(Script)))


class _Forms:
    """Describes values, and keeps one definition for each form that it meets."""

    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {}

    def document(self, title: str, root: Schema) -> Schema:
        head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": title}
        return head | root | {"definitions": self.definitions}

    def keys(self, form: type[Form], optional: bool = False) -> dict[str, Schema]:
        keys = {}
        for name, field in form.model_fields.items():
            schema = self.value(field.annotation, field.metadata)
            if "type" in schema and (optional or not field.is_required()):
                schema["type"] = [*schema["type"], "null"]
            if about := field.description or _about(form, name):
                # Draft 7 ignores whatever stands beside a reference.
                schema = {"description": about} | ({"allOf": [schema]} if "$ref" in schema else schema)
            keys[field.alias or name] = schema
        return keys

    def value(self, kind: Any, marks: Sequence[Any] = ()) -> Schema:
        origin, arguments = get_origin(kind), get_args(kind)
        if origin is Annotated:
            inner = [
                each for mark in arguments[1:] for each in (mark.metadata if isinstance(mark, FieldInfo) else [mark])
            ]
            return self.value(arguments[0], [*inner, *marks])
        if origin in (Union, UnionType):
            choices = [self.value(each, marks) for each in arguments if each is not NoneType]
            return choices[0] if len(choices) == 1 else {"anyOf": [*choices, {"type": "null"}]}
        readers: list[Any] = [mark.func for mark in marks if isinstance(mark, BeforeValidator)]
        if origin is Literal:
            return {"type": ["string"], "examples": list(arguments), "pattern": f"^({_any_case(arguments)})$"}
        if origin is list:
            item = self.value(arguments[0])
            schema = {"type": ["array"], "items": item} | _limits(marks, min_length="minItems", max_length="maxItems")
            return item | schema | {"type": ["array", *item.get("type", _TEXT)]} if readers else schema
        if origin is dict:
            return {"type": ["object"], "additionalProperties": self.value(arguments[1])}
        if isinstance(kind, type) and issubclass(kind, Form):
            return self._form(kind)
        if kind is bool:
            return {"type": ["boolean", "string", "integer"], "pattern": f"^({_any_case(_TRUTHS)})$"}
        if kind in (int, float) and readers:
            return _quantity(readers[0])
        if kind in (int, float):
            number = "integer" if kind is int else "number"
            return {"type": [number, "string"], "pattern": r"^[-+]?[0-9.]"} | _limits(marks, **_BOUNDS)
        return {"type": _TEXT} if kind is str else {}

    def _form(self, form: type[Form]) -> Schema:
        name = form.__name__
        if name not in self.definitions:
            self.definitions[name] = {}
            schema = _mapping(self.keys(form), _required(form), f"#/definitions/{name}")
            schema["type"] = ["object", "null", *(_TEXT if form.short_for else [])]
            notes = [
                inspect.cleandoc(form.__doc__ or ""),
                form.short_for and f"A lone value is its `{form.short_for}`.",
            ]
            about = " ".join(filter(None, notes))
            self.definitions[name] = ({"description": about} if about else {}) | schema
        return {"$ref": f"#/definitions/{name}"}


def _mapping(keys: dict[str, Schema], required: list[str], home: str = "#") -> Schema:
    """Keys are offered as the documents spell them, and accepted in any case and with hyphens."""
    spellings = {f"^(?!{key}$){_any_case([key])}$": {"$ref": f"{home}/properties/{key}"} for key in keys}
    schema = {
        "type": "object",
        "properties": keys,
        "patternProperties": spellings | _THOUSANDS,
        "additionalProperties": False,
    }
    # `required` knows only one spelling of a key, so it is asked only of a mapping that keeps to that spelling.
    plain = {"propertyNames": {"pattern": "^[^A-Z-]*$"}}
    return schema | ({"if": plain, "then": {"required": required}} if required else {})


def _required(form: type[Form]) -> list[str]:
    return [field.alias or name for name, field in form.model_fields.items() if field.is_required()]


def _any_case(words: Iterable[str]) -> str:
    """A schema's patterns take no flags."""
    letters = "|".join(words).replace("_", "[-_]")
    return re.sub("[a-z]", lambda letter: f"[{letter[0]}{letter[0].upper()}]", letters)


def _limits(marks: Sequence[Any], **keywords: str) -> Schema:
    return {word: getattr(mark, name) for mark in marks for name, word in keywords.items() if hasattr(mark, name)}


def _quantity(read: Callable[[str], object]) -> Schema:
    """The reader itself says which examples suit it, and whether it needs a unit."""
    examples = [each for each in _QUANTITIES if _reads(read, each)]
    schema = {"type": ["string", "number"], "examples": examples}
    # YAML may make a number of `6:30`, or of what comes before a comma.
    bare = _reads(read, "1") or any(re.search("[:,]", each) for each in examples)
    return schema if bare else {**schema, "minimum": 0, "maximum": 0}


def _reads(read: Callable[[str], object], typed: str) -> bool:
    try:
        read(typed)
    except ValueError:
        return False
    return True


def _about(form: type[Form], name: str) -> str:
    owner = next(each for each in form.__mro__ if name in inspect.get_annotations(each))
    return " ".join(_docstrings(owner).get(name, {}).get("description", "").split())


@cache
def _docstrings(form: type) -> dict[str, Schema]:
    """Each attribute of a class, with the string that follows it in the source as its description.

    Set on `Form`, `use_attribute_docstrings` would have every command read the source of every model as it starts.
    So it is set on a stand-in, made only here, which has the form's name and so leads pydantic to the form's source.
    """
    attributes = dict.fromkeys(inspect.get_annotations(form), Any)
    stand_in: Any = cast(Any, TypedDict)(form.__name__, attributes)
    stand_in.__module__ = form.__module__
    stand_in.__firstlineno__ = vars(form).get("__firstlineno__", 1)  # Python 3.13 finds a class by this instead.
    stand_in.__pydantic_config__ = ConfigDict(use_attribute_docstrings=True)
    return cast(dict[str, Schema], TypeAdapter(stand_in).json_schema()["properties"])
