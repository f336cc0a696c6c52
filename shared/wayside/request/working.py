"""Requests that change a line."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, cast, get_args

from wayside.request.request import Access, ApparatusRequest, Bounds, FieldRequest, LineAction, Request

if TYPE_CHECKING:
    from wayside.fault import Spec

OrderWord = Literal[
    "hold", "release", "authorise", "remove", "reverse", "change-ends", "couple", "uncouple", "acknowledge"
]
"""What a train can be told."""


class SetPosition(ApparatusRequest[None], LineAction, verb="set", panel=Access.WITH_TOKEN):
    """Move a lever or a hand switch."""

    position: str

    step_keys = ("set",)

    @classmethod
    def from_step(cls, key: str, value: dict[str, str]) -> list[Self]:
        return [cls(address, position) for address, position in value.items()]

    def as_step(self) -> dict[str, Any]:
        return {"set": {self.address: self.position}}


class PressButton(ApparatusRequest[None], LineAction, verb="press", panel=Access.WITH_TOKEN):
    step_keys = ("press",)

    @classmethod
    def from_step(cls, key: str, value: str) -> list[Self]:
        return [cls(value)]

    def as_step(self) -> dict[str, Any]:
        return {"press": self.address}


class AddTrain(FieldRequest[None], LineAction, verb="add_train", panel=Access.WITH_TOKEN):
    order: dict[str, Any]
    """The keys of a timetable train."""

    step_keys = ("train",)

    @classmethod
    def from_step(cls, key: str, value: dict[str, Any]) -> list[Self]:
        return [cls(value)]

    def as_step(self) -> dict[str, Any]:
        return {"train": {name: value for name, value in self.order.items() if value is not None}}

    @classmethod
    def panel_form(cls) -> Callable[..., Any]:
        """A page may give only text."""

        def form(order: dict[str, str]) -> Any:
            return cls(order)

        return form

    def unjournalled(self) -> str:
        return "train/*"


class OrderTrain(FieldRequest[None], LineAction, verb="order", panel=Access.WITH_TOKEN):
    train: str
    """Its name or its address."""

    order: OrderWord

    step_keys = tuple(word.replace("-", "_") for word in get_args(OrderWord))

    @classmethod
    def from_step(cls, key: str, value: str) -> list[Self]:
        return [cls(value, cast(OrderWord, key.replace("_", "-")))]

    def as_step(self) -> dict[str, Any]:
        return {self.order: self.train}


class SetOutCars(FieldRequest[None], LineAction, verb="set_out", panel=Access.WITH_TOKEN):
    """Have a train stop, and leave some of its cars."""

    train: str
    cars: Annotated[int, Bounds(1, 250)]

    step_keys = ("set_out",)

    @classmethod
    def from_step(cls, key: str, value: dict[str, int]) -> list[Self]:
        return [cls(train, cars) for train, cars in value.items()]

    def as_step(self) -> dict[str, Any]:
        return {"set_out": {self.train: self.cars}}


class AddFault(LineAction, verb="add_fault", panel=Access.WITH_TOKEN):
    """It replaces any fault of the same kind on the same target."""

    fault: "Spec"

    step_keys = ("fault",)
    alters_status = True

    @classmethod
    def from_step(cls, key: str, value: "Spec") -> list[Self]:
        return [cls(value)]

    def as_step(self) -> dict[str, Any]:
        return {"fault": self.fault}

    @classmethod
    def panel_form(cls) -> Callable[..., Any]:
        """A page may give no parameters."""

        def form(kind: str, target: str) -> Any:
            return cls({"kind": kind, "target": target})

        return form

    def unjournalled(self) -> str | None:
        return _silenced_by(self.fault["kind"])


class RepairFault(LineAction, verb="repair", panel=Access.WITH_TOKEN):
    kind: str
    target: str

    step_keys = ("repair",)
    alters_status = True

    @classmethod
    def from_step(cls, key: str, value: "Spec") -> list[Self]:
        return [cls(value["kind"], value["target"])]

    def as_step(self) -> dict[str, Any]:
        return {"repair": {"kind": self.kind, "target": self.target}}

    def unjournalled(self) -> str | None:
        return _silenced_by(self.kind)


class SetSpeed(Request[None], verb="set_speed", panel=Access.WITH_TOKEN):
    """Only a live line has a speed. It changes the clock and not the railroad, so it is not recorded."""

    speed: Annotated[float, Bounds(0, 1000)]

    alters_status = True


def _silenced_by(fault_kind: str) -> str | None:
    """A location writes nothing in the journal as it stops or starts, though all of its readings may change."""
    return "*" if fault_kind in ("kill", "pause") else None
