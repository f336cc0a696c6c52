"""Choosing, by a seed, a right-side fault that shows."""

import random
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from wayside.catalog.addresses import directory
from wayside.catalog.faults import KINDS
from wayside.fault import Spec
from wayside.line.aspects import ASPECTS
from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError
from wayside.request.looking import ListFindings
from wayside.runtime.embedded import EmbeddedLine
from wayside.trouble.instruments import Readings, look
from wayside.trouble.scene import Situation, TroubleCall, scenes, scenes_with_trains
from wayside.trouble.suspects import houses_of, suspects
from wayside.trouble.trials import Trials

_SCENES = 40
_TRIES = {"relay-open": 8}
_USUAL_TRIES = 2


class Case(NamedTuple):
    scene: Situation
    fault: Spec
    call: TroubleCall
    sound: Readings
    """What the same scene shows with no fault."""

    line: EmbeddedLine


def plant(plan: Plan, trials: Trials, seed: int) -> Case:
    chance = random.Random(seed)
    choices = scenes(plan, trials.spare, trials.rest)
    for scene in chain(chance.sample(choices, min(len(choices), _SCENES)), scenes_with_trains(plan)):
        sound = look(trials.run(scene, None))
        if scene.route and sound[scene.route["signal"]]["aspect"] == trials.rest[scene.route["signal"]]["aspect"]:
            continue
        for fault in _faults(plan, scene, sound, chance):
            if not scene.call(plan, sound, look(trials.run(scene, fault))):
                continue
            line = trials.fresh(journal=True)
            scene.play(line, fault)
            seen = look(line)
            if (call := scene.call(plan, sound, seen)) and _right_side(scene, line, sound, seen):
                return Case(scene, fault, call, sound, line)
    raise BadInputError(f"no fault was found that shows at a signal of {plan.name}; it needs a signal that can clear")


def _faults(plan: Plan, scene: Situation, sound: Readings, chance: random.Random) -> Iterator[Spec]:
    """The kind is drawn first, or nearly every exercise would be a relay."""
    addresses = directory(plan)
    near = [each for each in addresses if sound.get(each, {}).get("up", True) and scene.house in houses_of(plan, each)]
    faults = suspects(plan, sorted(near), addresses)
    kinds = sorted({fault["kind"] for fault in faults})
    kinds += 2 * [kind for kind in kinds if kind in _TRIES]
    for kind in dict.fromkeys(chance.sample(kinds, len(kinds))):
        alike = [fault for fault in faults if fault["kind"] == kind]
        for fault in chance.sample(alike, min(len(alike), _TRIES.get(kind, _USUAL_TRIES))):
            if "at" in KINDS[kind].model_fields:
                length = plan.track.circuit(fault["target"].partition("/")[2]).length
                fault["at"] = f"{int(length * chance.uniform(0.1, 0.9))} ft"
            yield fault


def _right_side(scene: Situation, line: EmbeddedLine, sound: Readings, seen: Readings) -> bool:
    """A train that is held stands elsewhere than one that is not, so there only the monitor can judge."""
    signals = [] if scene.entry else [each for each in seen if each.startswith("signal/")]
    freer = any(ASPECTS[seen[each]["aspect"]].allows_more_than(ASPECTS[sound[each]["aspect"]]) for each in signals)
    return not freer and not line.ask(ListFindings())["violations"]
