"""Working a live line: levers, buttons and trains."""

import re
from collections.abc import Callable
from typing import Annotated

import typer

from wayside.cli.arguments import addresses
from wayside.cli.calling import ask
from wayside.cli.output import tell
from wayside.cli.usage import group
from wayside.parsing.errors import BadInputError
from wayside.request.working import AddTrain, OrderTrain, OrderWord, PressButton, SetOutCars, SetPosition

train = group("Add a train, or give one an order.")


def set_lever(
    address: Annotated[
        str,
        typer.Argument(
            metavar="ADDRESS",
            help="A lever, or a switch worked by hand.",
            autocompletion=addresses("lever/", "switch/"),
        ),
    ],
    position: Annotated[str, typer.Argument(metavar="POSITION", help="One of its positions.")],
) -> None:
    """Move a lever, toggle or hand switch.

    Example: wayside set lever/HF-2 medium
    """
    ask(SetPosition(address, position))
    tell(f"{address} is set to {position}")


def press(
    address: Annotated[str, typer.Argument(metavar="ADDRESS", help="A button.", autocompletion=addresses("button/"))],
) -> None:
    """Press a button.

    Example: wayside press button/HF.acknowledge
    """
    ask(PressButton(address))
    tell(f"{address} was pressed")


@train.command()
def add(
    name: Annotated[str, typer.Argument(metavar="ID", help="The train's number or name.")],
    enter: Annotated[str, typer.Option(metavar="ENTRY", help="The entry at which it comes on to the line.")],
    kind: Annotated[
        str, typer.Option("--type", metavar="TYPE", help="passenger, freight, or a type of the line's own.")
    ] = "passenger",
    length: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Its length, such as `2,400 ft`, if not its type's.")
    ] = None,
    speed: Annotated[
        str | None,
        typer.Option(metavar="SPEED", help="Its speed on entering, such as `30 mph`, if not the highest that is safe."),
    ] = None,
    leave: Annotated[
        str | None, typer.Option(metavar="LOCATION", help="The location where it stops and leaves the line.")
    ] = None,
    stop: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PLACE[,KEY=VALUE...]",
            help="A stop, such as `Elm,dwell=1m` or `behind=Y.L6,then=reverse`. Repeat for more.",
        ),
    ] = None,
    destination: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The track by which it is to leave under CTC, or where a trolley car is bound."
        ),
    ] = None,
    engineman: Annotated[
        str, typer.Option(metavar="KIND", help="attentive, or inattentive: he heeds no signal.")
    ] = "attentive",
    train_stop: Annotated[bool, typer.Option(help="Whether its automatic train stop is cut in.")] = True,
    cars: Annotated[
        int | None, typer.Option(metavar="N", help="How many cars; this sets its length, unless that is given.")
    ] = None,
    hotbox: Annotated[
        list[str] | None,
        typer.Option(metavar="CAR:SIDE[:DEGREES]", help="A hot box, such as 7:north. Repeat for more."),
    ] = None,
    take: Annotated[str | None, typer.Option(metavar="SIDING", help="The siding that it is to take.")] = None,
    meet: Annotated[
        list[str] | None, typer.Option(metavar="TRAIN=SIDING", help="A train to wait for, and where. Repeat for more.")
    ] = None,
    rank: Annotated[
        str | None, typer.Option("--class", metavar="CLASS", help="1, 2, 3 or extra, if not that of its type.")
    ] = None,
    right_over: Annotated[
        list[str] | None, typer.Option(metavar="TRAIN", help="A train to which it is superior. Repeat for more.")
    ] = None,
    time: Annotated[
        list[str] | None, typer.Option(metavar="SIDING=TIME", help="Its time at a siding. Repeat for more.")
    ] = None,
    dispatched: Annotated[
        bool, typer.Option("--dispatched", help="On single track, let the train dispatcher give it orders.")
    ] = False,
) -> None:
    """Put a train on the line. It waits at its entry until it is safe to let it in."""
    meets = _read_pairs("--meet", meet, "TRAIN=SIDING, such as 51=X")
    times = _read_pairs("--time", time, "SIDING=TIME, such as X=6:20")
    for each in hotbox or ():
        if ":" not in each:
            raise BadInputError(f"--hotbox: {each!r} should be CAR:SIDE, such as 7:north")
    order = {"id": name, "enter": enter, "type": kind, "length": length, "speed": speed, "leave": leave}
    order["destination"] = destination
    stops = {"stops": [_read_stop(each) for each in stop]} if stop else {}
    crew: dict[str, object] = {"take": take, "meet": meets, "dispatched": dispatched}
    crew |= {key: given for key, given in (("class", rank), ("right_over", right_over), ("times", times)) if given}
    boxes = [dict(zip(("car", "side", "degrees"), each.split(":", 2), strict=False)) for each in hotbox or ()]
    consist = {"engineman": engineman, "train_stop": train_stop, "cars": cars, "hotboxes": boxes}
    ask(AddTrain({**order, **crew, **stops, **consist}))
    tell(f"train/{name} is ordered at {enter}")


def _read_pairs(option: str, given: list[str] | None, form: str) -> dict[str, str]:
    for each in given or ():
        if not all(each.partition("=")):
            raise BadInputError(f"{option}: {each!r} should be {form}")
    return {key: value for key, _, value in (each.partition("=") for each in given or ())}


def _read_stop(text: str) -> dict[str, str]:
    """A comma in a number, as in `4,648 ft`, divides nothing."""
    parts = [part.strip() for part in re.split(r",(?=\s*[\w-]+\s*=)", text)]
    pairs = (part.partition("=") if "=" in part else ("at", "=", part) for part in parts)
    return {key.strip(): value.strip() for key, _, value in pairs}


def _trains(incomplete: str) -> list[str]:
    return [each.removeprefix("train/") for each in addresses("train/")(f"train/{incomplete}")]


def _order(order: OrderWord, done: str) -> Callable[[str], None]:
    def command(name: Annotated[str, typer.Argument(metavar="ID", help="The train.", autocompletion=_trains)]) -> None:
        ask(OrderTrain(name, order))
        tell(f"train/{name.removeprefix('train/')} {done}")

    return command


_authorise = _order("authorise", "may pass its next signal at Stop")
train.command("authorise", help="Let a train pass its next signal at Stop, or go on with a reverse move.")(_authorise)
train.command("authorize", hidden=True)(_authorise)
train.command("acknowledge", help="Pull a train's acknowledging lever, to forestall the train stop.")(
    _order("acknowledge", "is acknowledging")
)
train.command("hold", help="Bring a train to a stand, and keep it there.")(_order("hold", "is held"))
train.command("release", help="Let a held train go.")(_order("release", "is released"))
train.command("remove", help="Take a train, or its wreck, off the line.")(_order("remove", "is removed"))
train.command("reverse", help="Stop a train and back it up, or send one that is backing ahead again.")(
    _order("reverse", "is to reverse")
)
train.command("change-ends", help="Stop a train, and drive it from its other end.")(
    _order("change-ends", "is to change ends")
)
train.command("couple", help="Have a train couple to the next cars or train that it finds standing.")(
    _order("couple", "is to couple")
)


@train.command()
def uncouple(
    name: Annotated[str, typer.Argument(metavar="ID", help="The train.", autocompletion=_trains)],
    cars: Annotated[int | None, typer.Option(metavar="N", min=1, max=250, help="How many, if not all.")] = None,
) -> None:
    """Stop a train, and leave its cars there. They are called ID-cars."""
    ask(SetOutCars(name, cars) if cars else OrderTrain(name, "uncouple"))
    tell(f"train/{name.removeprefix('train/')} is to leave {cars or 'its'} car{'s' * (cars != 1)}")
