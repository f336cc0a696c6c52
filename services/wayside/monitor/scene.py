"""What a signal may show, judged from the track plan and the state of the track."""

from dataclasses import dataclass

from wayside.line.aspects import Aspect, Pace
from wayside.line.track import Signal, TrackPlan


@dataclass(slots=True)
class Block:
    """The track from a signal to the next, as the switches lie."""

    circuits: list[str]
    length: float
    misplaced: str | None
    next: str | None


class Scene:
    """The line as the monitor last heard of it. Each change says which signals it may have put in the wrong.

    Each rule is a method that says how a signal breaks it, or nothing.
    """

    def __init__(self, track: TrackPlan) -> None:
        self._track = track
        self.aspects = {name: signal.aspects[signal.rest] for name, signal in track.signals.items()}
        self.reads = dict(self.aspects)
        self.fell_at = dict.fromkeys(track.signals, 0)
        self.switches = dict.fromkeys(track.switches, "normal")
        self.blocks: dict[str, Block] = {}
        self._warnings = {
            name: {(each.here, each.next, each.second) for each in signal.aspects.values()}
            for name, signal in track.signals.items()
        }
        self._obstructions: dict[str, str | None] = dict.fromkeys(track.circuits)
        self._governing: dict[str, list[str]] = {name: [] for name in track.circuits}
        self._in_rear: dict[str | None, list[str]] = {}
        self._over_switch: dict[str, dict[str, None]] = {name: {} for name in track.switches}
        for signal in track.signals.values():
            self._follow(signal)

    def obstruct(self, circuit: str, obstruction: str | None) -> list[str]:
        self._obstructions[circuit] = obstruction
        return self._governing[circuit]

    def show(self, now: int, signal: str, aspect: Aspect, reads: Aspect) -> list[str]:
        """The signals in its rear, if its aspect is new."""
        was = self.aspects[signal]
        self.reads[signal] = reads
        if aspect is was:
            return []
        if aspect.here == Pace.STOP != was.here:
            self.fell_at[signal] = now
        self.aspects[signal] = aspect
        return self._in_rear.get(signal, [])

    def throw(self, switch: str, position: str) -> list[str]:
        self.switches[switch] = position
        signals = list(self._over_switch[switch])
        for name in signals:
            block = self.blocks[name]
            self._in_rear[block.next].remove(name)
            for circuit in block.circuits:
                self._governing[circuit].remove(name)
            self._follow(self._track.signals[name])
        return signals

    def false_proceed(self, signal: str) -> str:
        aspect, block = self.aspects[signal], self.blocks[signal]
        if block.misplaced and aspect.here > Pace.STOP:
            return f"signal {signal} shows {aspect.title} with switch {block.misplaced} not lined"
        if aspect.here > Pace.RESTRICTED:
            for circuit in block.circuits:
                if obstruction := self._obstructions[circuit]:
                    return f"signal {signal} shows {aspect.title} with {obstruction} in circuit {circuit}"
        return ""

    def aspect_sequence(self, signal: str) -> str:
        aspect, reads, following = self.aspects[signal], self.reads[signal], self.blocks[signal].next
        if reads is not aspect and reads.allows_more_than(aspect):
            return f"signal {signal} is at {aspect.title}, but with a lamp out it reads as {reads.title}"
        if following and self._promises_too_much(signal, aspect, beyond := self.aspects[following]):
            return f"signal {signal} shows {aspect.title} while the next, {following}, shows {beyond.title}"
        return ""

    def _promises_too_much(self, signal: str, aspect: Aspect, beyond: Aspect) -> bool:
        """A signal need warn of the second signal only if it has an aspect for that."""
        if aspect.next > beyond.here:
            return True
        return aspect.second > beyond.next and (aspect.here, aspect.next, beyond.next) in self._warnings[signal]

    def _follow(self, signal: Signal) -> None:
        ways = list(signal.ahead.block(self.switches))
        misplaced = None
        for way in ways:
            if way.switch:
                self._over_switch[way.switch.name][signal.name] = None
                trailed = way.needs and way.switch.worked == "spring"
                if not trailed and self.switches[way.switch.name] not in (
                    (way.needs,) if way.needs else ("normal", "reverse")
                ):
                    misplaced = way.switch.name
        circuits = list(dict.fromkeys(way.segment.circuit.name for way in ways))
        following = ways[-1].signal.name if ways[-1].signal else None
        self.blocks[signal.name] = Block(circuits, sum(way.length for way in ways), misplaced, following)
        self._in_rear.setdefault(following, []).append(signal.name)
        for circuit in circuits:
            self._governing[circuit].append(signal.name)
