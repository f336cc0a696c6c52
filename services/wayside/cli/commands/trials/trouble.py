"""The maintainer's exercise, at a prompt."""

import contextlib
import io
import shlex
import shutil
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wayside.cli.arguments import Line, read_option
from wayside.cli.output import fields, plain, print_table, tell
from wayside.cli.render.meter import print_meter
from wayside.parsing.errors import BadInputError, WaysideError, unknown

if TYPE_CHECKING:
    from wayside.trouble.exercise import TroubleExercise

_HELP = {
    "get ADDRESS...": "Look at signals, lamps, racks, switches and supplies; globs work",
    "meter CIRCUIT [--at DISTANCE]": "Read the volts and amperes along the rails",
    "scope CIRCUIT [--for TIME]": "Draw the code, and the relays that follow it",
    "call": "Hear the trouble call again",
    "hint": "Take the next hint",
    "answer KIND TARGET": "Name the fault",
    "reveal": "Give up, and be told",
    "quit": "Leave",
}


def trouble(
    line: Line,
    seed: Annotated[int | None, typer.Option(metavar="N", min=0, help="The same seed gives the same exercise.")] = None,
) -> None:
    """Take a trouble call, and find the hidden fault with a maintainer's instruments."""
    from wayside.line.load import load_line
    from wayside.trouble.exercise import TroubleExercise

    exercise = TroubleExercise(load_line(line), seed)
    _print_call(exercise)
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    with contextlib.suppress(EOFError, KeyboardInterrupt):
        while sys.stdin:
            try:
                if _obey(exercise, _read()):
                    return
            except WaysideError as error:
                sys.stdout.flush()
                tell(plain(error))


def _read() -> list[str]:
    """Piped commands are echoed, so that the output reads as a transcript."""
    typed = input("trouble> " if sys.stdin.isatty() else "")
    if not sys.stdin.isatty():
        print(f"trouble> {plain(typed)}")
    try:
        words = shlex.split(typed)
    except ValueError as error:
        raise BadInputError(str(error).lower()) from None
    return words[1:] if words[:1] == ["wayside"] else words


def _obey(exercise: "TroubleExercise", words: list[str]) -> bool:
    """Whether the exercise is over."""
    from wayside.cli.render.oscillogram import draw
    from wayside.parsing.units import duration_ms, feet

    match words:
        case []:
            pass
        case ["get", *patterns] if patterns:
            print_table((name, fields(reading)) for name, reading in exercise.look(patterns).items())
        case ["meter", address, *rest]:
            print_meter(address, exercise.meter(address, _option(rest, "--at", feet, None)))
        case ["scope", address, *rest]:
            taken = exercise.scope(address, _option(rest, "--for", duration_ms, 4000))
            print("\n".join(draw(taken, shutil.get_terminal_size((120, 24)).columns, sys.stdout.encoding)))
        case ["call"]:
            _print_call(exercise)
        case ["hint"]:
            print(plain("Hint {number} of {of}: {text}".format(**exercise.hint())))
        case ["answer", kind, target]:
            if not (verdict := exercise.answer(kind, target))["correct"]:
                print("No. That fault would not give these readings.")
                return False
            print("Right." if verdict["exact"] else "Accepted: your instruments cannot tell that from the fault.")
            _print_solution(verdict)
            return True
        case ["reveal"]:
            _print_solution(exercise.reveal())
            return True
        case ["help"]:
            print_table(_HELP.items())
            print()
            print_table(((kind, f"{target}/NAME") for kind, target in exercise.kinds().items()), ("KIND", "TARGET"))
        case ["quit" | "exit"]:
            return True
        case ["why" | "fault", *_]:
            raise BadInputError(f"a maintainer has no `{words[0]}`; try `hint`")
        case _:
            usage = {each.split()[0]: each for each in (*_HELP, "help")}
            raise BadInputError(
                f"usage: {usage[words[0]]}" if words[0] in usage else unknown("command", words[0], usage)
            )
    return False


def _option(words: list[str], name: str, read: Callable[[str], Any], default: Any) -> Any:
    if not words:
        return default
    given, _, value = " ".join(words).replace("=", " ", 1).partition(" ")
    if given != name or not value:
        raise BadInputError(f"only {name}, with a value, may follow the circuit")
    return read_option(name, read, value)


def _print_call(exercise: "TroubleExercise") -> None:
    call = exercise.call()
    print(plain(f"{call['line']}, seed {call['seed']}"))
    print(plain(f'Dispatcher: "{call["text"]}"'))
    print(plain(f"Start with `get {call['address']} {call['rack']}`, or `help`."))


def _print_solution(verdict: dict[str, Any]) -> None:
    fault = verdict["fault"]
    print(plain(f"The fault: {fault['kind']} {fault['target']}" + (f", {fault['at']} in" if "at" in fault else "")))
    used = "steps: {steps}, hints: {hints}, wrong answers: {wrong_answers}".format(**verdict)
    print(f"Time on the job: {verdict['time_s'] / 60:.1f} min; {used}")
    print("The shortest way:" if verdict["shortest"] else "No reading was needed to rule out the other faults tried.")
    print_table(("", each["command"], f"rules out {len(each['rules_out'])}") for each in verdict["shortest"])
    if verdict["alike"]:
        print(plain(f"These read just the same: {', '.join(verdict['alike'])}"))
