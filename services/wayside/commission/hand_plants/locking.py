"""Time locking at a hand-written plant, where nothing says which lever does what."""

from collections.abc import Iterator, Mapping

from wayside.commission.blocks import only_restricts, ways_beyond
from wayside.commission.hand_plants.search import Found, Search
from wayside.commission.hand_plants.setups import STEP_MS, Move, Setup, lever_moves
from wayside.commission.locking import RELAY_TIME_MS, Release, approach_circuits, releases
from wayside.commission.rig import SETTLE_MS, is_hand_written, proceeds, worst
from wayside.commission.sheet import NOT_TESTED, Row, judge
from wayside.commission.watch import Watch, since
from wayside.line.aspects import STOP
from wayside.line.plan import Plan
from wayside.line.track.network import Circuit, Signal
from wayside.parsing.units import show_duration

Moves = tuple[Move, ...]


def held_signals(search: Search) -> Iterator[Row]:
    """Each signal that has a power switch or a rival to lock. One that will not clear is `not tested` elsewhere."""
    plan = search.plan
    for signal in plan.track.signals.values():
        if not is_hand_written(plan, signal) or only_restricts(plan, signal):
            continue
        guarded = any(way.switch and plan.drives(way.switch) for way in ways_beyond(signal))
        rivalled = _rivals(plan, signal, dict.fromkeys(plan.track.switches, "normal"))
        if (guarded or rivalled) and (found := search.clearing(signal, signal.ahead.segment.circuit)):
            yield from _time_locking(search, signal, found)


def _time_locking(search: Search, signal: Signal, found: Found) -> Iterator[Row]:
    """First find the levers that take the signal away and give its route to another. Then try them against a train."""
    plan, test, time_ms = search.plan, f"time locking {signal.name}", search.plan.houses[signal.house].time_ms
    standing = {lever: positions[0] for lever, positions in plan.levers.items()} | dict(found.setup.levers)
    moves = [move for move in lever_moves(plan, signal) if standing[move[0]] != move[1]]
    tried: dict[Moves, list[Release] | None] = {(move,): _take_away(search, signal, found, (move,)) for move in moves}
    takers = [move for move in moves if tried[move,] is not None]
    pairs = [(taker, move) for taker in takers if not tried[taker,] for move in moves if move[0] != taker[0]]
    tried |= {pair: _take_away(search, signal, found, pair) for pair in pairs}
    telling, expected = [each for each, outcome in tried.items() if outcome], f"locked for {show_duration(time_ms)}"
    if takers and not telling:
        yield Row(test, "took it away", expected, "no lever could be found to ask for another route", NOT_TESTED)
    for circuit in approach_circuits(signal) if telling else ():
        outcomes = {each: _take_away(search, signal, found, each, circuit) for each in telling}
        first, how = min(
            ((outcome[0], each) for each, outcome in outcomes.items() if outcome), default=(None, telling[0])
        )
        yield judge(
            test,
            f"cleared it ({found.setup}), shunted {circuit.name}, and {Setup(levers=how)}",
            expected,
            str(first or "nothing moved or cleared against it"),
            [str(first)] if first and first.after_ms < time_ms - RELAY_TIME_MS else [],
            unproved="it could not be taken away" if all(each is None for each in outcomes.values()) else "",
        )


def _take_away(
    search: Search, signal: Signal, found: Found, moves: Moves, approached: Circuit | None = None
) -> list[Release] | None:
    """What gave way after the signal fell, or None if the levers did not put it to Stop."""
    rig, lies = search.stage(found), found.moment.lies
    if approached:
        rig.shunt(approached)
        # An approach relay is slow to release.
        rig.wait(2 * STEP_MS)
    if not proceeds(rig.aspect(signal)):
        return None
    watch = Watch(rig)
    rig.set(dict(moves))
    rig.wait(search.plan.houses[signal.house].time_ms + SETTLE_MS)
    search.broken_rules.update(rig.broken_rules())
    moments = list(watch.moments())
    fell_ms = next((each.at_ms for each in moments if not proceeds(each.view[signal])), None)
    if fell_ms is None or not proceeds(since(found.history, fell_ms)[0].view[signal]):
        return None
    switches = (way.switch for way in signal.ahead.block(lies) if way.switch)
    held = {switch.name: lies[switch.name] for switch in switches if search.plan.drives(switch)}
    return sorted(releases(since(moments, fell_ms), held, _rivals(search.plan, signal, lies)))


def _rivals(plan: Plan, signal: Signal, lies: Mapping[str, str]) -> list[Signal]:
    """The absolute signals that lead over any of the same track, as the switches lie."""
    own = {each for way in signal.ahead.block(lies) for each in (way.segment, *way.segment.crossing)}
    others = (each for each in plan.track.signals.values() if each is not signal and worst(each) is STOP)
    return [each for each in others if any(way.segment in own for way in each.ahead.block(lies))]
