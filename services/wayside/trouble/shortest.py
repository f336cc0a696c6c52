"""The fewest readings that tell a fault from the others that would bring the same call."""

from itertools import chain, zip_longest
from typing import Any

from wayside.catalog.addresses import directory
from wayside.fault import Spec
from wayside.line.plan import Plan
from wayside.trouble.instruments import Survey, look, survey
from wayside.trouble.planting import Case
from wayside.trouble.suspects import houses_of, suspects
from wayside.trouble.trials import Trials

_TRIALS, _RESTARTS = 40, 8
_SMALL_LINE = 500
"""With no more addresses than this, a line starts so quickly that restarts need no limit."""


def shortest_way(plan: Plan, trials: Trials, case: Case, truth: Survey) -> dict[str, Any]:
    """Greedy: each reading is the one that rules out most of the faults left."""
    rivals: dict[str, set[str]] = {}
    restarts = trials.restarts
    for fault in _nearby(plan, case, truth)[:_TRIALS]:
        if trials.restarts - restarts >= _RESTARTS and len(trials.rest) > _SMALL_LINE:
            break
        line = trials.run(case.scene, fault)
        if case.scene.call(plan, case.sound, look(line)) == case.call:
            theirs = survey(plan, line)
            rivals[f"{fault['kind']} {fault['target']}"] = {each for each in truth if theirs.get(each) != truth[each]}
    left = {name: telling for name, telling in rivals.items() if telling}
    home = set(houses_of(plan, case.fault["target"]))
    way = []
    while left:
        best = max(
            (each for each in truth if any(each in telling for telling in left.values())),
            key=lambda each: (
                sum(each in telling for telling in left.values()),
                each.endswith(f" {case.fault['target']}"),
                not home.isdisjoint(houses_of(plan, each.partition(" ")[2])),
            ),
        )
        way.append({"command": best, "rules_out": [name for name, telling in left.items() if best in telling]})
        left = {name: telling for name, telling in left.items() if best not in telling}
    return {"shortest": way, "alike": [name for name, telling in rivals.items() if not telling]}


def _nearby(plan: Plan, case: Case, truth: Survey) -> list[Spec]:
    """Faults at the houses concerned. Relays take turns with the rest, and what reads amiss comes first."""
    addresses = directory(plan)
    houses = {case.scene.house, *houses_of(plan, case.call.address), *houses_of(plan, case.fault["target"])}
    near = [each for each in sorted(addresses) if not houses.isdisjoint(houses_of(plan, each))]
    near = [each for each in near if case.sound.get(each, {}).get("up", True)]
    near.sort(key=lambda each: (each != case.fault["target"], truth.get(f"get {each}") == case.sound.get(each)))
    planted = {name: case.fault[name] for name in ("kind", "target")}
    faults = [each for each in suspects(plan, near, addresses) if each != planted]
    relays = [each for each in faults if each["kind"] == "relay-open"]
    others = [each for each in faults if each["kind"] != "relay-open"]
    return [each for each in chain.from_iterable(zip_longest(others, relays)) if each]
