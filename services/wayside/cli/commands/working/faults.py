"""Giving a live line faults, and repairing them."""

from typing import Annotated

import typer

from wayside.cli.arguments import Json, addresses, settings
from wayside.cli.calling import ask
from wayside.cli.output import print_json, print_table, tell
from wayside.cli.usage import group
from wayside.parsing.errors import BadInputError
from wayside.request.looking import ListFaults
from wayside.request.working import AddFault, RepairFault

app = group("Add, repair and list faults.")


def _kinds() -> list[str]:
    from wayside.catalog.faults import KINDS

    return list(KINDS)


def _check_order(kind: str, target: str) -> None:
    if "/" in kind and "/" not in target:
        raise BadInputError(f"the kind of fault comes before its target: {target} {kind}")


Kind = Annotated[str, typer.Argument(metavar="KIND", help="See `wayside fault kinds`.", autocompletion=_kinds)]
Target = Annotated[str, typer.Argument(metavar="TARGET", help="The address of what fails.", autocompletion=addresses())]


@app.command()
def add(
    kind: Kind,
    target: Target,
    parameters: Annotated[list[str] | None, typer.Argument(metavar="NAME=VALUE", help="All have defaults.")] = None,
) -> None:
    """Give a circuit, signal, relay or the like a fault.

    Example: wayside fault add broken-rail circuit/B3-2T
    """
    _check_order(kind, target)
    ask(AddFault(settings(parameters) | {"kind": kind.casefold(), "target": target}))
    tell(f"{target} has a fault: {kind}")


@app.command()
def repair(kind: Kind, target: Target) -> None:
    """Mend a fault. Repairing a `kill` starts the location again."""
    _check_order(kind, target)
    ask(RepairFault(kind.casefold(), target))
    tell(f"{kind} on {target} is repaired")


@app.command("list")
def list_faults(json: Json = False) -> None:
    """List the faults that the line has now."""
    from wayside.cli.render.health import fault_text

    faults = ask(ListFaults())
    if json:
        print_json({"faults": faults})
    elif faults:
        print("\n".join(map(fault_text, faults)))
    else:
        tell("the line has no faults")


@app.command()
def kinds() -> None:
    """List the kinds of fault, with their targets, parameters and defaults."""
    from wayside.catalog.faults import KINDS

    rows = []
    for name, kind in KINDS.items():
        rows.append((name, kind.targets, f"{kind.__doc__}{' Wrong-side.' if kind.wrong_side else ''}"))
        for parameter, field in kind.model_fields.items():
            if field.description:
                about, _, default = field.description.rpartition("; ")
                rows.append(("", "", f"  {parameter}: {about} (default: {default})"))
    print_table(rows, ("kind", "target", "what happens"))
