"""Deciding whether a bit can ever be set.

A whole house is too much for IC3, but a proof needs few of its relays. So it is given a few, and the rest are left
free. A run that it then finds may be impossible in time, or need a free relay to move without cause, or start from a
state that cannot be reached. Each of those is ruled out in turn, until there is a proof or a run that whole houses
really make.
"""

import contextlib
import logging
import time
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from wayside.proof.solving.abstraction import Abstraction
from wayside.proof.solving.aiger import write_aiger
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.engine import Engine, OutOfTimeError
from wayside.proof.solving.logic import Bit
from wayside.proof.solving.runs import HELD, ModelRun, Player
from wayside.proof.solving.sketching import Needs, Sketcher
from wayside.proof.solving.system import Latch
from wayside.proof.solving.tidying import Tidier
from wayside.proof.solving.timing import Haste

_SKETCH_DEPTHS = (5, 9)
_SHARE_FOR_SKETCHING = 0.5
_TRIES_BEFORE_SKETCHING = 4
_HUNT_DEPTHS = (6, 10, 14, 18, 24)
_SHARE_FOR_HUNTING = 0.25
_LONGEST_HUNT_S = 30.0
_MOST_PLACES_TO_SKETCH = 4
_MOST_PLACES_TO_HUNT = 6

_log = logging.getLogger(__name__)


class Counterexample(NamedTuple):
    """A run from rest that is true to time."""

    cone: Cone
    run: ModelRun


class Checker:
    def __init__(self, abstraction: Abstraction, engine: Engine, deadline: float, easy: Callable[[Cone], Bit]) -> None:
        """`easy` is what holds at every step of a run that is easy to reproduce."""
        self._easy = easy
        self._abstraction, self._engine, self._deadline = abstraction, engine, deadline
        self.aiger = b""
        """The model that was last given to the solver."""

        self.proved = False
        self._fruitless = 0
        self._hunted: set[str] = set()

    def search(self) -> Iterator[Counterexample]:
        """Each is of a wider part of the line than the last. It ends with a proof, or when there is no more line.

        Raises OutOfTimeError.
        """
        abstraction = self._abstraction
        depths = [each for each in _SKETCH_DEPTHS if each >= abstraction.depth + abstraction.resumed]
        tries = _TRIES_BEFORE_SKETCHING if abstraction.kept and not abstraction.resumed else 0
        start = abstraction.start
        while not self.proved:
            if abstraction.start != start:
                start, depths, tries = abstraction.start, list(_SKETCH_DEPTHS[1:]), 0
            if depths and (tries := tries - 1) < 0:
                depths, start = depths[1:] if self._sketch(depths[0]) else [], abstraction.start
            if abstraction.from_rest and self._hunted != abstraction.places:
                self._hunted = set(abstraction.places)
                candidates = self._hunt()
            else:
                candidates = filter(None, [self._attempt()])
            found = None
            for found in candidates:
                if outsiders := self._outsiders(found):
                    abstraction.widen(outsiders)
                    break
                yield found
            else:
                abstraction.widen(found.cone.freed if found else ())
                self._fruitless += bool(found and not found.cone.freed)
                if self._fruitless > 1:
                    return

    def _outsiders(self, found: Counterexample) -> list[Latch]:
        """The freed latches that a run relies on, and that might not be as it needs them."""
        cone, run = found
        if len(self._abstraction.places) >= _MOST_PLACES_TO_HUNT:
            return []
        astray = [each for each in cone.freed if any(each.bit.variable in step for step in run.steps)]
        relied_on = astray + _relied_on(Player(cone), run)
        return [each for each in relied_on if each.role not in cone.system.visitors]

    def _sketch(self, depth: int) -> bool:
        """Whether it found what a proof needs. That takes the place of all that was kept, and is usually far less."""
        abstraction, now = self._abstraction, time.monotonic()
        while not abstraction.from_rest:
            cone, until = abstraction.wide(), now + (self._deadline - now) * _SHARE_FOR_SKETCHING
            try:
                with Sketcher(cone, abstraction.seen, until, abstraction.lemmas) as sketcher:
                    found = sketcher.from_any_settled_state(depth)
            except OutOfTimeError:
                return False
            if isinstance(found, Needs):
                _log.debug("the sketch of %d steps needs %s", depth, found)
                abstraction.kept, abstraction.orderings = found.latches, dict.fromkeys(found.orderings)
                abstraction.taken, abstraction.depth = found.lemmas, depth
                return True
            tidier = Tidier(abstraction.wide())
            player, plays = tidier.player, tidier.player.breaking(found.run)[0]
            if plays and not found.outsiders and (haste := tidier.mend(tidier.shorten(found.run))[1]):
                if haste.pattern in abstraction.seen:
                    break
                abstraction.seen[haste.pattern] = None
                continue
            if not self._widen(found.outsiders or (_relied_on(player, found.run) if plays else [])):
                if not plays:
                    break
                abstraction.start_nearer_rest()
        return False

    def _widen(self, outsiders: Sequence[Latch]) -> bool:
        """Take in one more place, before blaming the state that the run starts from."""
        if len(self._abstraction.places) >= _MOST_PLACES_TO_SKETCH:
            return False
        _log.debug("outside: %s", outsiders)
        self._abstraction.widen(outsiders[:1])
        return bool(outsiders)

    def _hunt(self) -> Iterator[Counterexample]:
        """A real breach is found far sooner by a bounded search than by IC3."""
        for easy in (True, False):
            cone, now = self._abstraction.wide(), time.monotonic()
            cone.require([self._easy(cone)] if easy else [])
            until = now + min((self._deadline - now) * _SHARE_FOR_HUNTING, _LONGEST_HUNT_S)
            found = None
            with contextlib.suppress(OutOfTimeError), Sketcher(cone, self._abstraction.seen, until) as sketcher:
                runs = (each.run for each in map(sketcher.from_rest, _HUNT_DEPTHS) if each)
                found = next(filter(None, (_true_to_time(cone, run) for run in runs)), None)
            _log.debug("the hunt found %s", "a run" if found else "nothing")
            if found:
                yield found

    def _attempt(self) -> Counterexample | None:
        cone = self._abstraction.narrow()
        if not (found := self._solve(cone)):
            self.proved = True
            return None
        tidier = Tidier(cone)
        run, haste = tidier.mend(tidier.shorten(found))
        if self._take_what_it_breaks(run):
            return None
        if self._forbid(haste) | self._keep_what_moved(tidier, run):
            return None
        return self._play_widely(cone, run)

    def _solve(self, cone: Cone) -> ModelRun | None:
        loose = self._abstraction.loose(cone)
        self.aiger = write_aiger(cone, loose)
        inputs = self._engine.check(self.aiger, self._deadline)
        _log.debug("%d latches; a run of %d steps", len(cone.latches), len(inputs or ()))
        return ModelRun.from_inputs(cone, loose, inputs) if inputs else None

    def _take_what_it_breaks(self, run: ModelRun) -> bool:
        """A lemma costs far less than the relays that make it true."""
        abstraction = self._abstraction
        if not (offered := [each for each in abstraction.lemmas if each not in abstraction.taken]):
            return False
        cone = abstraction.narrow()
        cone.watch(each.breach for each in offered)
        states = Player(cone).states(run)[0]
        broken = [each for each in offered if any(state.holds(each.breach) for state in states)]
        _log.debug("it breaks: %s", [each.sort for each in broken])
        abstraction.taken += broken
        return bool(broken)

    def _forbid(self, haste: Haste | None) -> bool:
        if haste:
            _log.debug("%s outlasts %s", haste.stint.wait.name, [each.wait.name for each in haste.chain])
        return bool(haste and self._abstraction.order(haste.ordering))

    def _keep_what_moved(self, tidier: Tidier, run: ModelRun) -> bool:
        """Those that are like one which moved would only be the next to."""
        abstraction, freed = self._abstraction, tidier.player.cone.freed
        changing, used = tidier.changing(run), frozenset[int]().union(*run.steps)
        moved = [
            each
            for each in freed
            if each.bit.variable in (changing if each.loose and not abstraction.from_rest else used)
        ]
        if not any(map(abstraction.is_near, moved)) and not abstraction.from_rest:
            abstraction.widen(moved)
        moved = list(filter(abstraction.is_near, moved))
        _log.debug("moved: %s", moved)
        roles = {each.role for each in moved}
        abstraction.kept.update(moved, (each for each in freed if each.role in roles and abstraction.is_near(each)))
        return bool(moved)

    def _play_widely(self, narrow: Cone, run: ModelRun) -> Counterexample | None:
        """The free latches stand still in the run. Would they have, with their own logic?"""
        abstraction, wide = self._abstraction, self._abstraction.wide()
        original, run, tidier = run, _with_more_kept(run, narrow, wide), Tidier(wide)
        if tidier.player.breaking(run)[0]:
            run, haste = tidier.mend(run)
            if not haste:
                if abstraction.from_rest:
                    return _true_to_time(wide, run) or Counterexample(wide, run)
                outsiders = [each for each in wide.freed if any(each.bit.variable in step for step in run.steps)]
                if not self._widen(outsiders or _relied_on(tidier.player, run)):
                    abstraction.start_nearer_rest()
                return None
            fresh = {each for each in wide.latches if not haste.waits.isdisjoint(each.waits)} - {*narrow.latches}
            abstraction.kept |= fresh
            if self._forbid(haste) or not fresh.isdisjoint(narrow.freed):
                return None
            self._keep_all_near(narrow, wide)
        else:
            self._keep_what_stops(original, narrow, wide)
        return None

    def _keep_what_stops(self, run: ModelRun, narrow: Cone, wide: Cone) -> None:
        """As few latches as will do, and the nearest."""

        def stop(latches: list[Latch]) -> bool:
            cone = self._abstraction.narrow(set(latches))
            return not Player(cone).breaking(_with_more_kept(run, narrow, cone))[0]

        others = [each for each in wide.latches if each not in narrow.distances and not each.minor]
        if not (found := _fewest(others, stop, []) if others and stop(others) else []):
            self._keep_all_near(narrow, wide)
        _log.debug("should have moved: %s", found)
        self._abstraction.kept.update(found)

    def _keep_all_near(self, narrow: Cone, wide: Cone) -> None:
        near = [each for each in narrow.freed if each in wide.distances]
        self._abstraction.kept.update(near or narrow.freed)
        self._abstraction.widen(() if near else narrow.freed)
        if not narrow.freed:
            raise OutOfTimeError


def _fewest(latches: list[Latch], suffice: Callable[[list[Latch]], bool], given: list[Latch]) -> list[Latch]:
    """Of some that suffice together with those given. It halves them, and prefers the first."""
    if len(latches) == 1:
        return latches
    first, second = latches[: len(latches) // 2], latches[len(latches) // 2 :]
    if suffice([*given, *first]):
        return _fewest(first, suffice, given)
    late = _fewest(second, suffice, [*given, *first])
    return late if suffice([*given, *late]) else _fewest(first, suffice, [*given, *late]) + late


def _with_more_kept(run: ModelRun, narrow: Cone, wider: Cone) -> ModelRun:
    """Latches that are no longer free start as the run had them."""
    inside = {each.bit.variable for each in narrow.freed} & {each.bit.variable for each in wider.latches}
    return ModelRun(run.start | run.steps[0] & inside, tuple(step - inside for step in run.steps))


def _true_to_time(cone: Cone, run: ModelRun) -> Counterexample | None:
    tidier = Tidier(cone)
    if not tidier.player.breaking(run)[0]:
        return None
    run, haste = tidier.mend(tidier.shorten(run))
    return None if haste else Counterexample(cone, run)


def _relied_on(player: Player, run: ModelRun) -> list[Latch]:
    """The freed latches that a run needs to be at rest."""
    freed = player.cone.freed
    still = player.breaking(run, [[(HELD, each.bit.variable)] for each in freed]) if freed else []
    return [each for each, broken in zip(freed, still, strict=True) if not broken]
