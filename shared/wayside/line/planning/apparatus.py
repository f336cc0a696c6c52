"""What the planner, the address directory and the trouble exercise ask of each kind of apparatus."""

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from wayside.line.circuits.wiring import Wiring
from wayside.line.plan import House, Plan, Terminal
from wayside.line.track.survey import Survey
from wayside.parsing.form import Form
from wayside.parsing.problems import Problems

FieldType = type | Sequence[str]
"""What a field of an address holds: a Python type, or one of some words."""


class ApparatusPlanning:
    """The side of a kind of apparatus that needs no field. A kind overrides only what it has."""

    kind: ClassVar[str]
    """What its addresses and wires start with: `fence` in `fence/PO`."""

    line_keys: ClassVar[type[Form] | None] = None
    location_keys: ClassVar[type[Form] | None] = None
    """Forms whose keys are added to the top of a line file, and to each location in it."""

    named_by_use: ClassVar[bool] = False
    """Whether there is one wherever a house feeds a wire `kind/name`, with nothing to declare."""

    kept_when_dead: ClassVar[bool] = False
    """Whether one that is named by use is there even if its circuit can never close."""

    is_energy: ClassVar[bool] = False
    """Whether its terminals bring energy into a house. Unlike a contact, energy has no back to feed a wire from."""

    powers_coils: ClassVar[bool] = False
    """Whether a circuit through one of its terminals runs on that energy, and so needs none from the house."""

    fields: ClassVar[Mapping[str, FieldType]] = {}
    """What `get` and drills can read. A kind with none has no addresses."""

    visible: ClassVar[Sequence[str]] = ()
    """Those of its fields that a maintainer can see, in a trouble exercise."""

    hint: ClassVar[str] = "The trouble is outside the house."
    """What he is told when the fault is in one of these."""

    @classmethod
    def place(cls, plan: Plan, survey: Survey, problems: Problems) -> None:
        """Put each one on the track, in `plan.placed`. The track is laid, but has no circuits or signals yet."""

    @classmethod
    def equip(cls, house: House, words: Mapping[str, str], wiring: Wiring, survey: Survey) -> None:
        """Add whatever one house has for it, after that house's own circuits. The track has its circuits by now."""

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        """The name of each that has an address, unless they are named by use."""
        return ()

    @classmethod
    def inlets(cls, plan: Plan) -> Mapping[str, int]:
        """The wires that a house may feed, each with its normal polarity."""
        return {}

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        """The terminals that a house may use in its circuits."""
        return ()

    @classmethod
    def houses(cls, plan: Plan, name: str) -> list[str]:
        """The houses that one stands at, or is wired to."""
        return plan.houses_on([f"{cls.kind}/{name}"])

    @classmethod
    def fed_wires(cls, plan: Plan) -> list[str]:
        prefix = f"{cls.kind}/"
        return sorted(wire for wire in plan.fed_by if wire.startswith(prefix))
