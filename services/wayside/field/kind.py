"""A kind of apparatus is one class: its class methods plan and build it, and its instances stand in the field."""

from collections.abc import Iterable

from wayside.field.context import Apparatus, FieldContext
from wayside.line.planning.apparatus import ApparatusPlanning

REGISTERED: dict[str, type["ApparatusKind"]] = {}
"""The kinds whose modules have been imported. `wayside.field.kinds` imports them all."""


class ApparatusKind(Apparatus, ApparatusPlanning):
    """A subclass that sets `kind` registers itself."""

    def __init_subclass__(cls) -> None:
        if "kind" in vars(cls):
            REGISTERED[cls.kind] = cls

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Apparatus]:
        """Make all that the line has of this kind. Unless this is overridden, each needs only its address."""
        if cls.named_by_use:
            return [cls(context, wire) for wire in cls.fed_wires(context.plan)]
        return [cls(context, f"{cls.kind}/{name}") for name in cls.names(context.plan)]
