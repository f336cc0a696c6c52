"""Help, and mistakes on the command line, worded as Wayside's other messages are."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import typer
from typer.core import TyperGroup

from wayside.parsing.errors import BadInputError, unknown

# Typer's contexts and errors are click's in some releases and its own private copies in others, so none is named here.


class Commands(TyperGroup):
    """A group that lists its commands under headings, and turns a usage error or a bad path into bad input."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if not args and not ctx.resilient_parsing:
            raise BadInputError(ctx.get_help())
        with _as_bad_input(ctx):
            return super().parse_args(ctx, args)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] not in self.commands and not ctx.resilient_parsing:
            known = [name for name, command in self.commands.items() if not command.hidden]
            raise _mistake(unknown("command", args[0], known), ctx)
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with _as_bad_input(ctx):
            return super().invoke(ctx)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        shown = {name: command for name, command in self.commands.items() if not command.hidden}
        width = max(map(len, shown))
        sections: dict[str, list[tuple[str, str]]] = {}
        for name, command in shown.items():
            heading = getattr(command, "rich_help_panel", None)
            summary = (command.help or "").partition("\n")[0]
            sections.setdefault(heading if isinstance(heading, str) else "Commands", []).append(
                (name.ljust(width), summary)
            )
        for heading, rows in sections.items():
            with formatter.section(heading):
                formatter.write_dl(rows)


def group(about: str) -> typer.Typer:
    return typer.Typer(
        cls=Commands,
        help=about,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
    )


@contextmanager
def _as_bad_input(ctx: Any) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.filename is None:
            raise
        raise BadInputError(f"{error.filename}: {error.strerror}") from None
    except Exception as error:
        if not isinstance(error, typer.BadParameter.__bases__):
            raise
        where = getattr(error, "ctx", None) or ctx
        raise _mistake(_reword(error, where), where) from None


def _mistake(message: str, ctx: Any) -> BadInputError:
    return BadInputError(f"{message}\nsee `{ctx.command_path} --help`")


def _reword(error: Any, ctx: Any) -> str:
    if hasattr(error, "possibilities"):
        if re.match(r"-[\d.]", error.option_name):
            return "a number here cannot be negative"
        names = (name for each in ctx.command.get_params(ctx) for name in (*each.opts, *each.secondary_opts))
        return unknown("option", error.option_name, (name for name in names if name.startswith("--")))
    if parameter := getattr(error, "param", None):
        option = parameter.param_type_name == "option"
        name = parameter.opts[0] if option else parameter.metavar or parameter.name.upper()
        if hasattr(error, "param_type"):
            return f"{name} is missing"
        if found := re.search(r"'(.*)' is not one of (.*)", error.message):
            return f"{name}: {unknown('value', found[1], re.findall(r'[a-z]+', found[2]))}"
        said = re.sub(r"^Value error, |, unable to parse.*", "", error.message)
        return f"{name}: {said.replace('Input should', 'it must').replace('a valid integer', 'a whole number')}"
    message: str = error.format_message()
    return message[:1].lower() + message[1:].rstrip(".")
