"""Deciding whether a bit can ever be set.

A whole house is too much for IC3, but a proof needs few of its relays. So it is given a few, and the rest are left
free. A run that it then finds may be impossible in time, or need a free relay to move without cause, or start from a
state that cannot be reached. Each of those is ruled out in turn, until there is a proof or a run that whole houses
really make.
"""

import logging
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wayside.proof.solving.abstraction import Abstraction
from wayside.proof.solving.aiger import write_aiger
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.engine import Engine, OutOfTimeError
from wayside.proof.solving.runs import HELD, Player, Run, State
from wayside.proof.solving.sketching import Needs, Sketcher
from wayside.proof.solving.system import Latch
from wayside.proof.solving.tidying import Tidier
from wayside.proof.solving.timing import Haste

_SKETCH_DEPTH = 5
_HUNT_DEPTHS = (6, 10, 14, 20)
_SHARE_FOR_HUNTING = 0.3
_MOST_PLACES_TO_SKETCH = 4
_MOST_PLACES_TO_HUNT = 6

_log = logging.getLogger(__name__)


class Counterexample(NamedTuple):
    """A run from rest that is true to time."""

    cone: Cone
    run: Run


class Checker:
    def __init__(self, abstraction: Abstraction, engine: Engine, deadline: float, visitor: str) -> None:
        """A run is worth reporting if the only freed latches that it moves have the role of `visitor`."""
        self._visitor = visitor
        self._abstraction, self._engine, self._deadline = abstraction, engine, deadline
        self.aiger = b""
        """The model that was last given to the solver."""

        self.proved = False
        self._hunted: set[str] = set()

    def search(self) -> Iterator[Counterexample]:
        """Each is of a wider part of the line than the last. It ends with a proof, or when there is no more line.

        Raises OutOfTimeError.
        """
        abstraction = self._abstraction
        if not abstraction.kept:
            self._sketch()
        while not self.proved:
            if found := self._hunt() or self._attempt():
                astray = [
                    each for each in found.cone.freed if any(each.bit.variable in step for step in found.run.steps)
                ]
                stateful = [each for each in astray if each.role != self._visitor]
                if not stateful or len(abstraction.places) >= _MOST_PLACES_TO_HUNT:
                    yield found
                if not found.cone.freed:
                    return
                abstraction.widen(stateful or found.cone.freed)

    def _sketch(self) -> None:
        abstraction = self._abstraction
        while not abstraction.from_rest:
            cone = abstraction.wide()
            with Sketcher(cone, abstraction.seen, self._deadline) as sketcher:
                found = sketcher.from_any_settled_state(_SKETCH_DEPTH)
            if isinstance(found, Needs):
                _log.debug("the sketch needs %d latches", len(found.latches))
                abstraction.kept |= found.latches
                abstraction.orderings |= dict.fromkeys(found.orderings)
                return
            player = Player(cone)
            plays = player.breaking(found.run)[0]
            if not self._widen(found.outsiders or (_relied_on(player, found.run) if plays else [])):
                abstraction.from_rest = plays
                _log.debug("from rest: %s", abstraction.from_rest)
                return

    def _widen(self, outsiders: Sequence[Latch]) -> bool:
        """Take in one more place, before blaming the state that the run starts from."""
        if len(self._abstraction.places) >= _MOST_PLACES_TO_SKETCH:
            return False
        _log.debug("outside: %s", outsiders)
        self._abstraction.widen(outsiders[:1])
        return bool(outsiders)

    def _hunt(self) -> Counterexample | None:
        """A real breach is found far sooner by a bounded search than by IC3."""
        abstraction, now = self._abstraction, time.monotonic()
        if not abstraction.from_rest or self._hunted == abstraction.places:
            return None
        self._hunted, cone = set(abstraction.places), abstraction.wide()
        try:
            with Sketcher(cone, abstraction.seen, now + (self._deadline - now) * _SHARE_FOR_HUNTING) as sketcher:
                for sketch in filter(None, map(sketcher.from_rest, _HUNT_DEPTHS)):
                    tidier = Tidier(cone)
                    _log.debug("a run from rest, with %s", sketch.outsiders)
                    if tidier.player.breaking(sketch.run)[0]:
                        run, haste = tidier.mend(tidier.shorten(sketch.run))
                        if not haste:
                            return Counterexample(cone, run)
        except OutOfTimeError:
            pass
        return None

    def _attempt(self) -> Counterexample | None:
        cone = self._abstraction.narrow()
        loose = self._abstraction.loose(cone)
        self.aiger = write_aiger(cone, loose)
        inputs = self._engine.check(self.aiger, self._deadline)
        _log.debug("%d latches; a run of %d steps", len(cone.latches), len(inputs or ()))
        if inputs is None:
            self.proved = True
            return None
        tidier = Tidier(cone)
        run, haste = tidier.mend(tidier.shorten(Run.from_inputs(cone, loose, inputs)))
        if self._forbid(haste) or self._keep_what_moved(tidier, run):
            return None
        return self._play_widely(cone, run)

    def _forbid(self, haste: Haste | None) -> bool:
        if haste:
            _log.debug("%s outlasts %s", haste.spell.wait.name, [each.wait.name for each in haste.chain])
        return bool(haste and self._abstraction.order(haste.ordering))

    def _keep_what_moved(self, tidier: Tidier, run: Run) -> bool:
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
        roles = {each.role for each in moved if not each.group}
        abstraction.kept.update(moved, (each for each in freed if each.role in roles and abstraction.is_near(each)))
        return bool(moved)

    def _play_widely(self, narrow: Cone, run: Run) -> Counterexample | None:
        """The free latches stand still in the run. Would they have, with their own logic?"""
        abstraction, wide = self._abstraction, self._abstraction.wide()
        inside = {each.bit.variable for each in narrow.freed} & {each.bit.variable for each in wide.latches}
        run, tidier = Run(run.start | run.steps[0] & inside, tuple(step - inside for step in run.steps)), Tidier(wide)
        states, broken = tidier.player.states(run)
        if broken:
            run, haste = tidier.mend(run)
            if not haste:
                if abstraction.from_rest:
                    return Counterexample(wide, tidier.shorten(run))
                outsiders = [each for each in wide.freed if any(each.bit.variable in step for step in run.steps)]
                abstraction.from_rest = not self._widen(outsiders or _relied_on(tidier.player, run))
                _log.debug("from rest: %s", abstraction.from_rest)
                return None
            self._forbid(haste)
            *_, mended = tidier.mends(run, [haste])
            states = tidier.player.states(mended)[0]
            abstraction.kept.update(each for each in wide.latches if not haste.waits.isdisjoint(each.waits))
        self._keep_what_differs(narrow, wide, run, states)
        return None

    def _keep_what_differs(self, narrow: Cone, wide: Cone, run: Run, states: list[State]) -> None:
        kept = [each for each in narrow.freed if each in wide.distances]
        differing = [
            each
            for each in kept
            if any(state.holds(each.bit) != (each.initial != (each.bit.variable in run.start)) for state in states)
        ]
        _log.debug("should have moved: %s", differing)
        self._abstraction.kept.update(differing or kept or narrow.freed)
        self._abstraction.widen(() if kept else narrow.freed)
        if not narrow.freed:
            raise OutOfTimeError


def _relied_on(player: Player, run: Run) -> list[Latch]:
    """The freed latches that a run needs to be at rest."""
    freed = player.cone.freed
    still = player.breaking(run, [[(HELD, each.bit.variable)] for each in freed]) if freed else []
    return [each for each, broken in zip(freed, still, strict=True) if not broken]
