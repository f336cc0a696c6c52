"""What all faults have in common."""

from collections.abc import Collection
from typing import Any, ClassVar

from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError, unknown
from wayside.parsing.form import Form

Spec = dict[str, str]
"""A fault as it was typed: its kind, its target and any parameters. This is the form in which it travels."""

REGISTERED: dict[str, type["Fault"]] = {}
"""The kinds whose modules have been imported. `wayside.catalog.faults` imports them all."""


class Fault(Form):
    """A subclass that sets `kind` is a kind of fault. Its docstring and its fields' descriptions are its help."""

    kind: ClassVar[str]
    targets: ClassVar[str]
    wrong_side: ClassVar[bool] = False
    """Whether the circuits are not expected to fail safe under it."""

    traceable: ClassVar[bool] = True
    """Whether a maintainer has an instrument that finds it, so that a trouble exercise may plant it."""

    outage: ClassVar[bool] = False
    """Whether it cuts a location off. A campaign then keeps it short, and times it for when that location is busy."""

    target: str

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if "kind" in vars(cls):
            REGISTERED[cls.kind] = cls

    @property
    def name(self) -> str:
        return self.target.partition("/")[2]

    @property
    def befalls(self) -> str:
        """The address of the apparatus that is given it, in the field."""
        return self.target

    @property
    def holds_up(self) -> str | None:
        """The location whose telegrams it may stop or delay, if it is such a fault."""
        return None

    def is_wrong_side(self, plan: Plan) -> bool:
        return self.wrong_side

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        """Raise BadInputError unless this fault can happen on this line."""
        fitting = [address for address in addresses if address.startswith(f"{self.targets}/")]
        if self.target in addresses and self.target not in fitting:
            raise BadInputError(f"{self.kind} is a fault of a {self.targets}, and {self.target} is not one")
        if self.target not in fitting:
            raise BadInputError(unknown(self.targets, self.target, fitting))
