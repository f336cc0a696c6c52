"""The panel's web application: static files, requests, and a stream of changes."""

import asyncio
import hmac
import json
import re
from collections.abc import AsyncIterator, Callable
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wayside.panel.requests import GetFrame
from wayside.panel.responder import OPEN_TO_PAGES, PanelResponder
from wayside.panel.sources import FRAME_S
from wayside.parsing.errors import BadInputError, WaysideError
from wayside.request.request import Access

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?")
_LARGEST_REQUEST = 16_384
_HEADERS = {
    "content-security-policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
    "x-content-type-options": "nosniff",
    "cache-control": "no-cache",
}


def _refusal(status: int, reason: object) -> Response:
    return JSONResponse({"error": str(reason)}, status)


class _Guard:
    """Another site's page can reach loopback, directly or by pointing its own name here. Both are refused."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        headers = Headers(scope=scope)
        host = headers.get("host", "")
        own = _LOOPBACK.fullmatch(host) and headers.get("origin") in (None, f"http://{host}")
        answer = self._app if own else _refusal(403, "the panel answers only its own page, on loopback")
        await answer(scope, receive, send_with_headers)


def make_app(responder: PanelResponder, token: str, closing: Callable[[], bool]) -> Starlette:
    async def ask(request: Request) -> Response:
        if not (kind := OPEN_TO_PAGES.get(request.path_params["verb"])):
            return _refusal(404, "there is no such request")
        has_token = hmac.compare_digest(request.headers.get("x-token", "").encode(), token.encode())
        if kind.panel is not Access.ANY_PAGE and not has_token:
            return _refusal(403, "this page may only look; to act, open the address that `wayside up` printed")
        try:
            return JSONResponse(await run_in_threadpool(responder.serve, kind, await _arguments(request)))
        except WaysideError as error:
            return _refusal(400 if isinstance(error, BadInputError) else 503, error)

    async def stream(request: Request) -> Response:
        frames = _frames(responder, request.query_params.get("rack", ""), closing)
        return StreamingResponse(frames, media_type="text/event-stream")

    routes = [
        Route("/api/stream", stream),
        Route("/api/{verb}", ask, methods=["POST"]),
        Mount("/", StaticFiles(directory=Path(__file__).with_name("static"), html=True)),
    ]
    return Starlette(routes=routes, middleware=[Middleware(_Guard)])


async def _arguments(request: Request) -> dict[str, Any]:
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > _LARGEST_REQUEST:
            raise BadInputError("that request is too large")
    try:
        arguments = json.loads(body or b"{}")
        json.dumps(arguments, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        arguments = None
    if not isinstance(arguments, dict):
        raise BadInputError("a request is a JSON object")
    return arguments


async def _frames(responder: PanelResponder, rack: str, closing: Callable[[], bool]) -> AsyncIterator[str]:
    """Each frame holds what differs from the last one sent. Nothing is queued, so a slow page only gets fewer."""
    sent: dict[str, Any] = {}
    status, numbered = None, 0
    yield "retry: 500\n\n"
    while not closing():
        try:
            frame = await run_in_threadpool(responder.serve, GetFrame, {"rack": rack})
        except WaysideError as error:
            news: dict[str, Any] = {"lost": str(error)}
        else:
            news = frame | {
                "whole": not sent,
                "readings": {key: each for key, each in frame["readings"].items() if sent.get(key) != each},
                "events": [each for each in frame["events"] if each[0] > numbered],
                "status": frame["status"] if frame["status"] is not status else None,
            }
            sent, status, numbered = frame["readings"], frame["status"], max([0, *(n for n, _ in frame["events"])])
        yield f"data: {json.dumps(news)}\n\n"
        await asyncio.sleep(FRAME_S)
