"""Strap out one contact at a time from the typical circuits, and see what notices. See docs/mutants.md."""

import argparse
import contextlib
import hashlib
import json
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache, lru_cache, partial, reduce
from operator import getitem
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from wayside.commission import PASSED, commission, verdict
from wayside.drill.drill import Drill, find_drills, load_drill
from wayside.drill.runner import run_drill
from wayside.line.load import load_line, make_plan
from wayside.line.plan import Plan
from wayside.lines import FOLDER, bundled_practices
from wayside.parsing.document import Document, read_document
from wayside.proof.agenda import Agenda
from wayside.proof.prover import Prover
from wayside.proof.results import judge as judge_claims
from wayside.proof.workers import decide_all
from wayside.relay.equation import Contact, Equation, Group, Shape, parse
from wayside.trial.soak import Soak

SURVIVORS = Path(__file__).with_name("survivors.yaml")
ROOT = Path(__file__).parents[1]
SAVED = ROOT / ".mutants_cache" / "verdicts.jsonl"
KINDS, SEEDS = ("drills", "commissioning", "soak"), (1, 2)
ONE_BLOCK = str(FOLDER / "ple-ctc" / "one-block.yaml")
CTC = [("ple-ctc/one-block-*", ONE_BLOCK), ("ple-ctc/reverse-traffic", ""), ("ple-ctc/rock-slide", "")]
DEAD_ENDS = ROOT / "tests/fixtures/dead-ends"
PANELS = {  # For each practice: the drills to run, and the line to commission and soak.
    "apb": [("prr-meet", "prr-meet"), (str(DEAD_ENDS / "apb.drill.yaml"), "")],
    "coded-track": [("nyc-amsterdam", "nyc-amsterdam"), (str(DEAD_ENDS / "coded-track.drill.yaml"), "")],
    "ple-coded-track": [
        ("ple-lighting", "ple-lighting"),
        ("ple-coded", "ple-coded"),
        (str(DEAD_ENDS / "ple-coded-track.drill.yaml"), ""),
    ],
    "interlocking": [*CTC, ("nyc-amsterdam/*-route", "nyc-amsterdam"), (str(ROOT / "tests/fixtures/lines"), "")],
    "ctc": CTC,
}
TWO_ROUTES = str(ROOT / "tests/proof/lines/two-routes.yaml")
PROVED_ON = {"coded-track": TWO_ROUTES, "interlocking": TWO_ROUTES, "ple-coded-track": "ple-lighting"}
"""Lines that `prove` decides wholly in seconds. There is none for single track."""

PROOF_S, PROOF_JOBS = 60, 2
NO_SAFETY_DUTY = {  # Patterns of `typical relay-or-wire`.
    "power supply and battery load": ["*-battery *", "* supply/*"],
    "lighting": ["* <lamps>"],
    "inverse code, which only lights signals": ["* <ahead>", "* <s>AP", "* <s>APR", "*-for-the-pair *"],
    "bells and indications": ["approach-bell *", "reversible-port <p>BKR"],
    "requests, which the vital circuits check": ["control *", "switch-by-route *"],
}
NOT_CONTACTS = ("<ahead>", "<rear>", "<rails>", "<relay-end>", "supply/", "service/new")
BASES: dict[str, Plan] = {}  # The unmutated lines, by name.


class Mutant(NamedTuple):
    name: str
    practice: str
    trail: tuple[str, ...]
    text: str


class Judge(NamedTuple):
    cost: int
    kind: str
    name: str
    line: str
    objects: Callable[[Plan], bool]
    script: str = ""


def straps(shape: Shape, in_series: bool) -> Iterator[tuple[Shape, Shape]]:
    """Each contact, or bracket of contacts, that stands in series, and the circuit with a wire in its place."""
    if in_series and (isinstance(shape, Contact) or not shape.in_series):
        yield shape, Group(True, ())
    if isinstance(shape, Group):
        for at, part in enumerate(shape.parts):
            for gone, left in straps(part, shape.in_series):
                yield gone, Group(shape.in_series, (*shape.parts[:at], left, *shape.parts[at + 1 :]))


def equations(tree: Any) -> Iterator[tuple[str, tuple[str, ...]]]:
    for name, typical in tree["typicals"].items():
        for relay, form in typical.get("relays", {}).items():
            # A decoder or impulse relay hangs on its track relay alone, and does nothing on steady energy.
            for key in ("coil", "knockdown") if form.get("kind") not in ("decoder", "impulse") else ():
                if key in form:
                    yield f"{name} {relay}" + " knockdown" * (key != "coil"), ("typicals", name, "relays", relay, key)
        for wire, form in typical.get("wires", {}).items():
            trail = ("typicals", name, "wires", wire)
            if isinstance(form, str):
                yield f"{name} {wire}", trail
            for key in ("when", "reversed") if isinstance(form, dict) else ():
                if key in form:
                    yield f"{name} {wire}" + " reversed" * (key != "when"), (*trail, key)
    for name, kind in tree.get("signal_types", {}).items():
        for aspect, form in kind.get("aspects", {}).items():
            if isinstance(form, dict) and "when" in form:
                yield f"{name} {aspect}", ("signal_types", name, "aspects", aspect, "when")


def mutants() -> Iterator[Mutant]:
    excluded, seen = [each for patterns in NO_SAFETY_DUTY.values() for each in patterns], Counter[str]()
    for practice, path in bundled_practices().items():
        tree = read_document(path).tree
        for place, trail in equations(tree):
            shape, names = parse(reduce(getitem, trail, tree))
            for gone, left in (
                () if any(fnmatchcase(place, each) for each in excluded) else straps(shape, isinstance(shape, Contact))
            ):
                contact = str(Equation(gone, names))
                if contact != "0" and not contact.lstrip("~").startswith(NOT_CONTACTS):
                    seen[name := f"{practice} {place} without {contact}"] += 1
                    name += f" ({seen[name]})" if seen[name] > 1 else ""
                    yield Mutant(name, practice, trail, str(Equation(left, names)))


def _fails(drill: Drill, plan: Plan) -> bool:
    result = run_drill(replace(drill, plan=plan))
    if result.verdict == "no-verdict":
        raise RuntimeError(result.reason)
    return result.verdict == "failed"


def _fails_spell(seed: int, plan: Plan) -> bool:
    return bool(Soak(plan).spell(seed).failure)


@cache
def judges(drills: str, line: str) -> list[Judge]:
    found = []
    for label, path in find_drills(drills).items():
        drill, script = load_drill(path, label), path.read_text()
        drill.plan = BASES.setdefault(drill.plan.name, drill.plan)
        found.append(Judge(2 * ("train:" in script), "drills", label, drill.plan.name, partial(_fails, drill), script))
    if line:
        plan = load_line(line)
        name = BASES.setdefault(plan.name, plan).name
        found.append(Judge(1, "commissioning", name, name, lambda p: verdict(commission(p)) != PASSED))
        found += [Judge(3, "soak", f"{name} seed {seed}", name, partial(_fails_spell, seed)) for seed in SEEDS]
    return found


@lru_cache(maxsize=4)
def mutated(line: str, mutant: Mutant) -> Plan | None:
    """None if the line comes out wired just as it was."""
    tree = deepcopy(BASES[line].source)
    reduce(getitem, mutant.trail[:-1], tree)[mutant.trail[-1]] = mutant.text
    plan = make_plan(Document(line, tree))
    was, now = ([(h.relays, h.feeds, h.aspects) for h in each.houses.values()] for each in (BASES[line], plan))
    return None if was == now else plan


def proof_of(mutant: Mutant) -> str:
    """Whether any property is `refuted`, or all are `proved`, or neither. It is `unused` if the line lacks it."""
    if not (line := PROVED_ON.get(mutant.practice)):
        return "unused"
    base = load_line(line)
    if not (plan := mutated(BASES.setdefault(base.name, base).name, mutant)):
        return "unused"
    agenda = Agenda(prover := Prover(plan))
    with contextlib.closing(decide_all(prover, agenda, time.monotonic() + PROOF_S, PROOF_JOBS)) as outcomes:
        for _, decision in filter(None, outcomes):
            if decision.ruling.steps:
                return "refuted"
    verdicts = {each.ruling.verdict for each in judge_claims(prover, agenda.rulings)[0]}
    return "proved" if verdicts == {"proved"} else "undecided"


def digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


def code_digest() -> str:
    """Of all the Python that a verdict rests on: the simulator, the judges and this tool."""
    paths = sorted(path for folder in ("shared", "services") for path in (ROOT / folder / "wayside").rglob("*.py"))
    return digest([Path(__file__).read_bytes(), *((str(path.relative_to(ROOT)), path.read_bytes()) for path in paths)])


class Verdicts:
    """What each judge made of each mutant. A verdict stands until the mutant, line, drill or code changes."""

    def __init__(self) -> None:
        SAVED.parent.mkdir(exist_ok=True)
        self._known: dict[str, bool] = dict(map(json.loads, SAVED.read_text().splitlines())) if SAVED.exists() else {}
        code = code_digest()
        self._digest = cache(lambda judge: digest((code, judge.script, BASES[judge.line].source)))

    def saved(self, judge: Judge, mutant: Mutant | None) -> bool | None:
        return self._known.get(self._key(judge, mutant))

    def objects(self, judge: Judge, mutant: Mutant | None) -> bool:
        if (key := self._key(judge, mutant)) not in self._known:
            if mutant and self.objects(judge, None):
                sys.exit(f"the unmutated line fails {judge.kind}: {judge.name}")
            plan = mutated(judge.line, mutant) if mutant else BASES[judge.line]
            self._known[key] = plan is not None and judge.objects(plan)
            with SAVED.open("a") as file:
                print(json.dumps([key, self._known[key]]), file=file)
        return self._known[key]

    def _key(self, judge: Judge, mutant: Mutant | None) -> str:
        return f"{mutant.name if mutant else ''}|{digest(mutant)}|{judge.kind} {judge.name}|{self._digest(judge)}"


def catcher(mutant: Mutant, verdicts: Verdicts, only: str | None) -> tuple[str, str]:
    """The kind and name of the first judge to object, or else why there is none."""
    panel = [judge for drills, line in PANELS[mutant.practice] for judge in judges(drills, line)]
    panel = [judge for judge in panel if only in (None, judge.kind)]
    for judge in sorted(panel, key=lambda judge: (not verdicts.saved(judge, mutant), judge.cost)):
        try:
            if verdicts.objects(judge, mutant):
                return judge.kind, judge.name
        except Exception as error:
            return "crashed", f"{judge.name}: {error!r}"
    return "survived", ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="*", help="only these mutants, such as 'apb *'")
    parser.add_argument("--only", choices=[*KINDS, "proof"], help="count what one kind of judge catches by itself")
    options, verdicts, counts = parser.parse_args(), Verdicts(), Counter[str]()
    explained = {k: v for k, v in (yaml.safe_load(SURVIVORS.read_text()) or {}).items() if v}
    every = list(mutants())
    wrong = [f"explained, but there is no such mutant: {name}" for name in explained.keys() - {m.name for m in every}]
    for mutant in (each for each in every if fnmatchcase(each.name, options.pattern)):
        outcome, detail = (proof_of(mutant), "") if options.only == "proof" else catcher(mutant, verdicts, options.only)
        if outcome == "survived" and not options.only and mutant.name not in explained and proof_of(mutant) == "proved":
            outcome = "proved"
        counts[outcome] += 1
        print(f"{outcome:14}{mutant.name}  {detail}".rstrip(), flush=True)
        if outcome in KINDS and mutant.name in explained:
            wrong.append(f"explained, but caught: {mutant.name}")
        elif outcome == "crashed" or (outcome == "survived" and not options.only and mutant.name not in explained):
            wrong.append(f"{outcome}, unexplained: {mutant.name}")
    print(f"{counts.total()} mutants:", ", ".join(f"{counts[k]} {k}" for k in dict.fromkeys([*KINDS, *counts])))
    print(*wrong, sep="\n", end="\n" * bool(wrong), file=sys.stderr)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
