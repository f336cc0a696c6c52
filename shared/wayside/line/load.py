"""Finding a line by name or path, and gathering the files that it uses into one description.

This is where the planner is handed the kinds of apparatus and location, so it alone in the package imports from above.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

from pydantic import ConfigDict

from wayside.catalog.line import CATALOG
from wayside.line.format.description import FORMAT
from wayside.line.plan import Plan
from wayside.line.planning.planner import plan_line
from wayside.lines import bundled_lines, bundled_practices
from wayside.parsing.document import Document, read_document
from wayside.parsing.errors import BadInputError, UnknownName, message_of, prefixed, unknown
from wayside.parsing.form import Form, version
from wayside.parsing.problems import Problems

MAX_USES = 32


class _Used(Form):
    """A used file's `format` is checked by itself, since that of the file which uses it would hide it."""

    model_config = ConfigDict(extra="ignore")

    format: Annotated[int, version(FORMAT)] = FORMAT


def load_line(line: str | Path, folder: Path = Path(), where: str = "") -> Plan:
    """Plan a bundled line, or the line in a file. A path is taken from `folder`."""
    return make_plan(_gather(find(str(line), "line", bundled_lines(), folder, where), []))


def plan_document(document: Document) -> Plan:
    """Plan a description that is in no file."""
    return make_plan(_with_uses(document, Path(document.name), []))


def make_plan(document: Document) -> Plan:
    """Plan a description that already holds all that it uses, such as a plan's `source`."""
    return plan_line(document, CATALOG)


def find(name: str, what: str, bundled: Mapping[str, Path], folder: Path = Path(), where: str = "") -> Path:
    """A bundled file or the user's own. `where` is the place that named it, for the error."""
    if name in bundled:
        return bundled[name]
    path, prefix = folder / name, f"{where}: " if where else ""
    try:
        if path.is_file():
            return path
    except (OSError, ValueError):
        pass
    if name.casefold() in bundled:
        return bundled[name.casefold()]
    if name.casefold().endswith((".yaml", ".yml")):
        raise BadInputError(f"{prefix}{path}: no such file")
    raise BadInputError(prefixed(prefix, unknown(what, name, bundled)))


def _gather(path: Path, used: list[Path]) -> Document:
    return _with_uses(read_document(path), path, used)


def _with_uses(document: Document, path: Path, used: list[Path]) -> Document:
    """A file with those that it uses beneath it: within each section, its own entries replace theirs."""
    if not isinstance(document.tree, dict):
        raise BadInputError(f"{path}:1: this is not a line description; it should start with `format: 1`")
    used.append(path)
    sections = {key.casefold().replace("-", "_"): key for key in document.tree}
    uses, where = document.tree.pop(sections.get("use"), None) or [], document.where(("use",))
    for name in reversed(uses if isinstance(uses, list) else [uses]):
        if not isinstance(name, str):
            raise BadInputError(f"{where}: `use` takes the names of practices, or paths")
        if len(used) > MAX_USES:
            raise BadInputError(f"{where}: more than {MAX_USES} files are used; does one use itself?")
        other = _gather(found := _find_used(name, path.parent, document), used)
        Problems(other).read(_Used)
        for key, section in other.tree.items():
            if key.casefold() == "format":
                continue  # Each file must state its own.
            own = sections.setdefault(key.casefold().replace("-", "_"), key)
            if document.tree.get(own) is None:
                document.tree[own] = section
            elif isinstance(section, dict) and isinstance(document.tree[own], dict):
                document.tree[own] = section | document.tree[own]
        other.places.pop(("format",), None)
        document.places = other.places | document.places
        document.flaws += other.flaws
        document.borrowed |= other.borrowed
        if found in bundled_practices().values():
            document.borrowed[other.name] = found.stem
    return document


def _find_used(name: str, folder: Path, document: Document) -> Path:
    """A misspelt practice is taken to be the nearest, so that the rest of the line can be checked."""
    try:
        return find(name, "practice", bundled_practices(), folder)
    except BadInputError as error:
        message = message_of(error)
        if not (isinstance(message, UnknownName) and message.meant):
            raise BadInputError(f"{document.where(('use',))}: {error}") from None
        document.flaws.append((*document.place(("use",)), message))
        return bundled_practices()[message.meant]
