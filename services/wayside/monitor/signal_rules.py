"""What a signal may show, judged from its block and from the next signal."""

from collections.abc import Callable, Iterable

from wayside.line.aspects import Aspect, Pace
from wayside.monitor.findings import Breach
from wayside.monitor.scene import History, Scene


class SignalRules:
    """Each rule is a method that says how a signal breaks it now, or nothing."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._warnings = {
            name: {(each.here, each.next, each.second) for each in signal.aspects.values()}
            for name, signal in scene.track.signals.items()
        }

    def false_proceed(self, signal: str) -> str:
        scene = self._scene
        aspect, block = scene.aspects[signal], scene.blocks[signal]
        if aspect.here <= scene.limits[signal][-1][1]:
            return ""
        if block.misplaced:
            return f"signal {signal} shows {aspect.title} with switch {block.misplaced[-1]} not lined"
        circuit = next((name for name in block.circuits if scene.obstructions[name]), "")
        if not circuit and (foul := scene.fouling(signal)):
            return (
                f"signal {signal} shows {aspect.title} with train {foul[0]} foul of its route, on track {foul[1].track}"
            )
        return f"signal {signal} shows {aspect.title} with {scene.obstructions[circuit]} in circuit {circuit}"

    def aspect_sequence(self, signal: str) -> str:
        scene = self._scene
        aspect, following = scene.aspects[signal], scene.blocks[signal].next
        if scene.reads[signal] is not aspect and self.misread(signal):
            return f"signal {signal} is at {aspect.title}, but with a lamp out it reads as {scene.reads[signal].title}"
        if following and self.promises_too_much(signal, aspect, beyond := scene.aspects[following]):
            return f"signal {signal} shows {aspect.title} while the next, {following}, shows {beyond.title}"
        if not following and scene.blocks[signal].dead_end and aspect.next > Pace.STOP:
            return f"signal {signal} shows {aspect.title} into a dead end"
        return ""

    def misread(self, signal: str) -> bool:
        aspect, reads = self._scene.aspects[signal], self._scene.reads[signal]
        return reads is not aspect and reads.allows_more_than(aspect)

    def over_driven_points(self, signal: str) -> bool:
        """A plant needs no time to learn that it is moving a switch itself."""
        return not self._scene.thrown_by_plant.isdisjoint(self._scene.blocks[signal].misplaced)

    def block_last_allowed(self, signal: str, since: int, now: int) -> int | None:
        """The last moment in a span at which its own block allowed what it now shows."""
        limits, pace = self._scene.limits[signal], self._scene.aspects[signal].here
        return _last_moment([limits], since, now, lambda moment: pace <= limits.before(moment))

    def next_last_allowed(self, signal: str, since: int, now: int) -> int | None:
        """The same for the aspect of the next signal."""
        if not (following := self._scene.blocks[signal].next):
            return None
        aspect, shown = self._scene.aspects[signal], self._scene.shown[following]
        return _last_moment(
            [shown], since, now, lambda at: not self.promises_too_much(signal, aspect, shown.before(at))
        )

    def flash(self, signal: str, since: int, now: int) -> Breach | None:
        """A signal has risen on the word of the next, which is about to fall. Did the two blocks ever allow it?

        They never do behind a light engine, which is in the second block before it has left the first.
        """
        scene = self._scene
        aspect, following = scene.aspects[signal], scene.blocks[signal].next
        if not following or aspect.next <= (beyond := scene.limits[following])[-1][1]:
            return None
        own = scene.limits[signal]

        def allowed(moment: int) -> bool:
            return aspect.here <= own.before(moment) and aspect.next <= beyond.before(moment)

        if _last_moment([own, beyond], since, now, allowed) is not None:
            return None
        cause = self.false_proceed(following).partition(" with ")[2]
        message = f"signal {signal} rose to {aspect.title} with {cause}, beyond the next signal, {following}"
        involved = [*scene.about_signal(signal), *scene.about_signal(following)]
        return Breach("aspect-sequence", f"signal/{signal}", message, involved, newer=True) if cause else None

    def promises_too_much(self, signal: str, aspect: Aspect, beyond: Aspect) -> bool:
        """A signal need warn of the second signal only if it has an aspect for that."""
        if aspect.next > beyond.here:
            return True
        return aspect.second > beyond.next and (aspect.here, aspect.next, beyond.next) in self._warnings[signal]


def _last_moment(
    histories: Iterable[History[Pace] | History[Aspect]], since: int, now: int, held_before: Callable[[int], bool]
) -> int | None:
    changes = {moment for history in histories for moment, _ in history if moment >= since}
    return next(filter(held_before, sorted({now, *changes}, reverse=True)), None)
