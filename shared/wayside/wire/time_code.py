"""US&S 506-A time code: sixteen steps, each long or short.

Step 1 is long in a control and short in an indication. Steps 2 to 8 are the station's address, with exactly three
long. Steps 9 to 15 are seven functions, and step 16 restores the equipment.
"""

from collections.abc import Sequence
from itertools import accumulate, combinations

from pydantic import BaseModel, ConfigDict, Field

LONG, SHORT = "L", "S"
FUNCTIONS = 7
STEPS = 16
FIRST_FUNCTION = 8
OFFER, SENT, HEARD, BATTERY = "offer", "sent", "heard", "battery"

ADDRESSES = ["".join(LONG if step in longs else SHORT for step in range(7)) for longs in combinations(range(7), 3)]
"""All 35, from the one that wins the line over all others to the one that yields to all."""


def code_wire(line: str, party: str, what: str) -> str:
    return f"code/{line}:{party}:{what}"


class TimeCode(BaseModel):
    """A time-code telegram. A unit offers one to the line, and the line gives it to whoever it addresses."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid", strict=True)

    steps: str = Field(pattern=f"^[{LONG}{SHORT}]{{{STEPS}}}$")
    serial: int
    """When it was offered or, once it is on the line, when it began."""

    reached: int = Field(default=STEPS, ge=0, le=STEPS)
    """How many of its steps were sent before the line failed."""

    short_ms: int = Field(default=0, ge=0)
    long_ms: int = Field(default=0, ge=0)
    """The length of its steps, once it is on the line."""

    @classmethod
    def make(cls, control: bool, address: str, functions: Sequence[bool], serial: int) -> "TimeCode":
        steps = "".join(LONG if each else SHORT for each in functions).ljust(FUNCTIONS, SHORT)
        return cls(steps=f"{LONG if control else SHORT}{address}{steps}{LONG}", serial=serial)

    @property
    def is_control(self) -> bool:
        return self.steps[0] == LONG

    @property
    def address(self) -> str:
        return self.steps[1:FIRST_FUNCTION]

    @property
    def functions(self) -> list[bool]:
        return [step == LONG for step in self.steps[FIRST_FUNCTION:-1]]

    def ends_of_steps(self) -> list[int]:
        lengths = (self.long_ms if step == LONG else self.short_ms for step in self.steps)
        return list(accumulate(lengths, initial=self.serial))[1:]

    def __str__(self) -> str:
        cut = f", cut off after step {self.reached}" if self.reached < STEPS else ""
        return f"{self.steps[0]} {self.address} {self.steps[FIRST_FUNCTION:-1]} {self.steps[-1]}{cut}"
