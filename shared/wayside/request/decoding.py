"""From a verb and its arguments, as the wire and a record hold them, back to a request."""

from typing import Any

from wayside.parsing.errors import BadInputError, listing, unknown
from wayside.request import internal, looking, working  # noqa: F401  Importing a request is what registers it.
from wayside.request.request import BY_VERB, Access, LineAction, Request

ACTIONS = {verb: kind for verb, kind in BY_VERB.items() if issubclass(kind, LineAction)}
"""The requests that a record or a drill may hold, by their verbs."""


def open_to_pages() -> dict[str, type[Request[Any]]]:
    """The requests that the panel serves, by their verbs. It asks once it has declared its own."""
    return {verb: kind for verb, kind in BY_VERB.items() if kind.panel is not Access.NO_PAGE}


def decode(verb: str, arguments: dict[str, Any]) -> Request[Any]:
    """Only the arguments' names are checked. The wire admits none but holders of the key, and the panel checks more."""
    if not (kind := BY_VERB.get(verb)):
        raise BadInputError(unknown("request", verb, BY_VERB))
    if not kind.required <= arguments.keys() <= kind.fields.keys():
        raise BadInputError(
            f"the arguments of {verb} are {listing(kind.fields)}, but it was given {listing(arguments)}"
        )
    return kind(**arguments)
