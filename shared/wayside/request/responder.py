"""How a request finds the method that answers it."""

from collections.abc import Callable
from types import FunctionType
from typing import Any, ClassVar, Protocol, overload

from wayside.parsing.errors import BadInputError
from wayside.request.request import HANDLED, Answer, Request


class Ask(Protocol):
    """The `ask` of any responder."""

    def __call__(self, request: Request[Answer], /) -> Answer: ...


class Responder:
    """It answers the requests for which it has a method marked like `@PressButton.handler`, and passes on the rest.

    Every stop on a request's way is one, so a search for the request's class finds all that is done with it.
    """

    _handlers: ClassVar[dict[type, Callable[[Any, Any], Any]]] = {}

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        methods = [each for each in vars(cls).values() if isinstance(each, FunctionType)]
        cls._handlers = cls._handlers | {HANDLED[method]: method for method in methods if method in HANDLED}

    @overload
    def ask(self, request: Request[Answer], /) -> Answer: ...

    @overload
    def ask(self, verb: str, /, **arguments: Any) -> Any: ...

    def ask(self, request: Request[Any] | str, /, **arguments: Any) -> Any:
        """Raises BadInputError to refuse. A verb with arguments is for tests: mypy can check nothing of that form."""
        if isinstance(request, str):
            from wayside.request.decoding import decode  # It loads every request, which a quick command need not.

            request = decode(request, arguments)
        handler = self._handlers.get(type(request))
        return handler(self, request) if handler else self.pass_on(request)

    def pass_on(self, request: Request[Answer]) -> Answer:
        """Have the next responder answer, if there is one."""
        raise BadInputError(f"nothing here answers the request {request.verb!r}")
