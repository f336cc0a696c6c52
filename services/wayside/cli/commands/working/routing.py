"""Lining one route, by working the levers in the order that a dispatcher would."""

import time
from collections.abc import Callable
from typing import Annotated, Any

import typer

from wayside.cli.arguments import addresses, read_option
from wayside.cli.calling import the_line
from wayside.cli.output import tell
from wayside.request.looking import AskWhy, FindRoute, GetClock, GetReadings
from wayside.request.responder import Ask
from wayside.request.working import PressButton, SetPosition

_LOOK_S = 0.02
_MOVEMENT_MS = 1500


def _signals(incomplete: str) -> list[str]:
    return [each.removeprefix("signal/") for each in addresses("signal/")(f"signal/{incomplete}")]


def route(
    signal: Annotated[str, typer.Argument(metavar="SIGNAL", help="A home signal.", autocompletion=_signals)],
    to: Annotated[
        str | None, typer.Option(metavar="TRACK-OR-BLOCK", help="Where it is to lead, if not straight ahead.")
    ] = None,
    within: Annotated[
        str, typer.Option(metavar="TIME", help="How long the field has to follow, in simulated time.")
    ] = "2m",
) -> None:
    """Line a route and clear its signal, or say why the field will not.

    Example: wayside route DF.R70 --to branch
    """
    from wayside.parsing.units import duration_ms

    within_ms = read_option("--within", duration_ms, within)
    with the_line() as line:

        def wait(until: int) -> None:
            while line.ask(GetClock()) < until:
                time.sleep(_LOOK_S)

        lined, story = line_route(line.ask, wait, signal, to, within_ms, tell)
    print("\n  ".join(story))
    raise typer.Exit(0 if lined else 1)


def line_route(
    ask: Ask,
    wait: Callable[[int], None],
    signal: str,
    to: str | None,
    within_ms: int,
    say: Callable[[str], None],
) -> tuple[bool, list[str]]:
    """Whether the signal has cleared for the route, and what to tell the user. `say` is told of each movement."""
    wanted = ask(FindRoute(signal, to))
    address, name = wanted["signal"], f"{wanted['signal']} to {wanted['to']}"

    def read(address: str) -> Any:
        return ask(GetReadings([address]))[address]

    def wanting() -> str | None:
        astray = (switch for switch, lie in wanted["switches"].items() if read(switch)["position"] != lie)
        return next(astray, address if read(address)["aspect"] == "stop" else None)

    def move(lever: str, position: str) -> None:
        if read(lever)["position"] != position:
            ask(SetPosition(lever, position))
            say(f"{lever} is set to {position}")

    if wanting():
        for rival in wanted["rivals"]:
            lies = all(read(switch)["position"] == lie for switch, lie in rival["switches"].items())
            if lies and read(rival["signal"])["aspect"] != "stop":
                return False, [
                    f"{name} is not lined, and no lever was moved",
                    f"{rival['signal']} is clear to {rival['to']}, in its way; restore {rival['lever']} first",
                ]
        # A signal stays at Stop behind a train until its lever has been restored.
        move(wanted["lever"], wanted["restored"])
        for lever, position in wanted["levers"].items():
            move(lever, position)
        wait(ask(GetClock()) + _MOVEMENT_MS)
        move(wanted["lever"], wanted["position"])
        if wanted["start"]:
            ask(PressButton(wanted["start"]))
            say(f"{wanted['start']} was pressed")
    give_up = ask(GetClock()) + within_ms
    while culprit := wanting():
        if (now := ask(GetClock())) >= give_up:
            return False, [f"{name} has not cleared; its levers are left set", *ask(AskWhy(culprit))]
        wait(min(now + _MOVEMENT_MS, give_up))
    return True, [f"{name} shows {read(address)['aspect']}"]
