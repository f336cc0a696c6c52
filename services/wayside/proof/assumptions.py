"""What every proof takes for granted, in the words in which it is printed."""

from wayside.line.headblocks import find_headblocks
from wayside.line.plan import Plan
from wayside.parsing.units import show_duration
from wayside.proof.model.clock import BEAT_MS, QUICK_MS, SETTLING_MS
from wayside.proof.model.steadiness import QUICK_RELAYS
from wayside.proof.model.traffic import TRANSIT_MS
from wayside.proof.model.withdrawal import STOPPING_MS
from wayside.proof.rules.locking import NOTICE_MS
from wayside.wire.post import LEASE_MS


def assumptions(plan: Plan, faults: int) -> list[str]:
    """Those that concern apparatus which the line does not have are left out."""
    switches = plan.track.switches.values()
    driven = any(map(plan.drives, switches))
    trouble = (
        "one right-side fault, which may come and go any number of times: an open relay, a broken wire or rail, a"
        " shunt, a stuck or drifting coder, wet ballast, foreign current in coded track, open points, a lamp out, a"
        " dead tube, a rock slide, or a lost supply"
        if faults
        else "the loss of one supply, which may come and go any number of times"
    )
    said = [
        (
            True,
            "The claims are about signals and locking. Collisions, overruns, overspeed and running through points"
            " depend on how trains are driven, and are not claimed.",
        ),
        (True, "The line starts at rest, in service, with no train on it."),
        (
            True,
            f"A run has at most one trouble. That is {trouble}. Or it is one outage, in which a location is killed"
            " and restarted, paused, or cut off one way or both, or the bus or the field is. What was last heard"
            f" then holds for up to {show_duration(LEASE_MS)}, and the leases lapse together.",
        ),
        (
            bool(faults),
            "Faults have their default settings. Broken-down joints, telegrams that are delayed and not lost, and"
            " wrong-side faults are left to `wayside campaign`.",
        ),
        (
            True,
            "Any number of trains, of any length and speed, may enter, stop, reverse, part and leave anywhere. They"
            " pass Stop and Proceed at will. They pass Stop only if it was taken from them, and then within the time"
            " for which its route must stay locked.",
        ),
        (
            bool(find_headblocks(plan)),
            f"At a headblock that time is {show_duration(STOPPING_MS)}, less the monitor's allowance for it to fall.",
        ),
        (
            any(segment.current for track in plan.track.tracks.values() for segment in track.segments),
            "Against the current of traffic, a train stops short of the back of a signal and of an interlocked"
            " circuit, unless some signal has a route there. No train is given leave by hand.",
        ),
        (
            True,
            f"Wheels stay in a circuit for {show_duration(TRANSIT_MS)} before they leave it, unless the way through"
            " it is so short that a train at a quarter over its speed limit would be through sooner.",
        ),
        (
            bool(plan.description.rules.train_stop),
            "Nothing is claimed of the train stop. It is left to `wayside commission` and `wayside campaign`.",
        ),
        (
            any(each.form.capacity for each in plan.supplies.values()),
            "While power is lost, any one battery may run down.",
        ),
        (
            any(not plan.drives(each) for each in switches),
            "A hand switch may be thrown whenever it is not locked. No train comes out of a spur before its switch"
            " is lined.",
        ),
        (driven, "Points may take any time to close, or never close. Nobody throws a driven switch by hand."),
        (
            bool(plan.levers or plan.buttons),
            "Levers, buttons and the steps of control codes come in any order and at any time, whatever an office"
            " would send.",
        ),
        (
            True,
            f"Relays of {QUICK_MS} ms or less settle before the next event. They move in beats of {BEAT_MS} ms, and"
            f" those of {BEAT_MS // 2} ms or less may run ahead. Relays that follow code do so at once. An aspect is"
            " judged when all has settled; points are judged at every beat.",
        ),
        (
            True,
            f"Their settling takes no time: no circuit buzzes, and no signal waits on more than {QUICK_RELAYS} quick"
            " relays in turn to fall. Random runs look for either, and leave undecided what they find.",
        ),
        (
            True,
            "Slow relays, timers and leases finish in any order that their times allow, and together only if their"
            f" times are the same. Those that one event starts are taken to start within {SETTLING_MS} ms of one"
            " another.",
        ),
        (
            True,
            "A signal has the monitor's reaction time for each cause apart: an obstruction, a switch, the next"
            " signal. In an outage, and for a flash behind a light engine, an obstruction counts once it has been in"
            " one circuit for that time, and then wherever it moves. The allowance for an outage goes to every"
            " signal, until two reaction times after it has ended. For what a signal shows after that, timers are"
            " taken to start afresh as it ends.",
        ),
        (
            driven,
            f"In an outage a plant has {show_duration(NOTICE_MS)} to learn of a train that it gave no signal.",
        ),
        (
            driven or bool(plan.plants),
            "Time locking ends when a train passes the signal. While it is judged, no other signal is overrun, and"
            " in a run with an outage it has the allowance for one. Route locking follows the route as it lay when"
            " the train passed.",
        ),
    ]
    return [text for applies, text in said if applies]
