"""The state from which every proof starts: the line as the simulator brings it to rest."""

from typing import NamedTuple

from wayside.line.plan import Plan
from wayside.request.answers import Fronts
from wayside.request.looking import GetFronts, GetReadings
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

_GOING_INTO_SERVICE_MS = 10_000
"""`service/new` goes dead once the line has settled, and relays may answer that."""


class Rest(NamedTuple):
    fronts: dict[str, Fronts]
    switches: dict[str, str]
    supplies: dict[str, bool]
    """By address."""


def bring_to_rest(plan: Plan) -> Rest:
    with EmbeddedLine(plan, Settings(), journal=False) as line:
        line.wait(line.now() + _GOING_INTO_SERVICE_MS)
        switches = line.ask(GetReadings([f"switch/{name}" for name in plan.track.switches]))
        supplies = line.ask(GetReadings([f"supply/{name}" for name in plan.supplies]))
        return Rest(
            {name: line.ask(GetFronts(name)) for name, house in plan.houses.items() if house.relays},
            {name: switches[f"switch/{name}"]["position"] for name in plan.track.switches},
            {f"supply/{name}": supplies[f"supply/{name}"]["live"] for name in plan.supplies},
        )
