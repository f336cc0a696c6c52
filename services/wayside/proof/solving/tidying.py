"""Making a solver's run short, and true to time where that changes nothing."""

from collections.abc import Iterator, Sequence

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.runs import HELD, THROUGHOUT, Change, ModelRun, Player, State
from wayside.proof.solving.timing import Haste, Stint, find_haste, stints_of

_MOST_MENDS = 30


class Tidier:
    def __init__(self, cone: Cone) -> None:
        self.player = Player(cone)
        self._event, self._waits = cone.system.event, cone.waits
        self._pace = {self._event.variable, cone.system.beat.variable}
        self._freed = frozenset(latch.bit.variable for latch in cone.freed)

    def shorten(self, run: ModelRun) -> ModelRun:
        """Leave out every choice that the breach does not need, and hold still every freed latch that can be."""
        run = self._change(run, [(THROUGHOUT, each) for each in sorted(run.start.union(*run.steps) - self._pace)])
        run = self._change(run, [(HELD, each) for each in sorted(self.changing(run))])
        events = [
            (n, step - self._pace - self._freed) for n, step in enumerate(run.steps) if self._event.variable in step
        ]
        return self.played(self._change(run, [(number, each) for number, step in events for each in sorted(step)]))[0]

    def changing(self, run: ModelRun) -> frozenset[int]:
        """The freed latches that do not stay as they start."""
        return self._freed & frozenset[int]().union(*run.steps) - frozenset.intersection(*run.steps)

    def played(self, run: ModelRun) -> tuple[ModelRun, list[State]]:
        """The run with its settling written out, and without the steps at which nothing happens."""
        (*before, last), broken = self.player.states(run)
        assert broken
        states = [*(each for each in before if each.moves), last]
        return run._replace(steps=tuple(each.chosen for each in states)), states

    def mend(self, run: ModelRun) -> tuple[ModelRun, Haste | None]:
        """End each overdue wait in good time. If the breach depends on some haste, give the plainest."""
        for tries in range(_MOST_MENDS, -1, -1):
            run, states = self.played(run)
            if not (hastes := sorted(find_haste(self.stints(states)), key=lambda each: each.intricacy)):
                break
            mended = next((each for each in self.mends(run, hastes) if self.player.breaking(each)[0]), None)
            if not mended or not tries:
                return run, hastes[0]
            run = mended
        return run, None

    def mends(self, run: ModelRun, hastes: Sequence[Haste]) -> Iterator[ModelRun]:
        """First all the hastes at once. Then the first alone, by ending one wait of its chain before the next."""
        if len(hastes) > 1:
            yield self._with_ends(run, [(each.chain[-1], each.stint.last) for each in hastes])
        stint, chain = hastes[0]
        for end in zip(chain, [*(each.began for each in chain[1:]), stint.last], strict=True):
            yield self._with_ends(run, [end])

    def stints(self, states: Sequence[State]) -> list[Stint]:
        return stints_of(self._waits, self._event, [state.holds for state in states])

    def _with_ends(self, run: ModelRun, ends: Sequence[tuple[Stint, int]]) -> ModelRun:
        """End each stint just before an event."""
        steps, events = list[frozenset[int]](), 0
        for step in run.steps:
            if self._event.variable in step:
                events += 1
                due = sorted(
                    (stint.wait for stint, event in ends if event == events), key=lambda each: each.shape.most_ms
                )
                steps += (step & self._freed | each.triggers | {self._event.variable} for each in dict.fromkeys(due))
            steps.append(step)
        return run._replace(steps=tuple(steps))

    def _change(self, run: ModelRun, singles: list[Change]) -> ModelRun:
        """Each round tries every change that is left, alone and together with those before it."""
        while singles:
            alone = self.player.breaking(run, [[each] for each in singles])
            if not (singles := [each for each, works in zip(singles, alone, strict=True) if works]):
                break
            together = self.player.breaking(run, [singles[:count] for count in range(1, len(singles) + 1)])
            count = max((count for count, works in enumerate(together, 1) if works), default=0)
            run, singles = run.changed(set(singles[:count])), singles[count + 1 :]
        return run
