"""The server: one page, its static files, and three requests."""

import asyncio
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar
from urllib.parse import quote

import uvicorn
from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from upfit.core import InputError, tell

from ...font import font_file
from ..design.session import Session
from ..views.page import fragment
from .desk import Desk
from .guard import RequestGuard
from .messages import PageRequest

T = TypeVar("T")

_STATIC = Path(__file__).parents[1] / "static"
_MEDIA = {".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf"}


def application(desk: Desk, token: str, port: int, choices: Mapping[str, str]) -> ASGIApp:
    # One thread does all the work on the design, so requests from two tabs take turns.
    worker = ThreadPoolExecutor(1, "upfit-design")
    files = {file.name: file for file in _STATIC.iterdir() if file.suffix in _MEDIA} | {"arimo.ttf": font_file()}

    async def in_turn(work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(worker, work)

    async def page(request: Request) -> Response:
        return HTMLResponse(fragment("shell", token=token, **choices))

    async def static(request: Request) -> Response:
        if (file := files.get(request.path_params["name"])) is None:
            return PlainTextResponse("There is no such file.", 404)
        return Response(file.read_bytes(), media_type=_MEDIA[file.suffix])

    async def act(request: Request) -> Response:
        asked = PageRequest.model_validate_json(await request.body())
        return JSONResponse(await in_turn(lambda: desk.answer(asked)))

    async def revision(request: Request) -> Response:
        return JSONResponse(await in_turn(desk.revision))

    async def download(request: Request) -> Response:
        asked = PageRequest.model_validate_json(await request.body())
        if isinstance(made := await in_turn(lambda: desk.download(asked)), str):
            return PlainTextResponse(made, 400)
        headers = {
            "Content-Disposition": f"attachment; filename*=UTF-8''{quote(made.name, safe='')}",
            "Upfit-Warning": quote(" ".join(made.warnings)),
        }
        return Response(made.content, media_type="application/octet-stream", headers=headers)

    async def refuse(request: Request, error: Exception) -> Response:
        return PlainTextResponse("The workbench does not understand this request.", 400)

    routes = [
        Route("/", page),
        Route(f"/{token}/static/{{name}}", static),
        Route(f"/{token}/act", act, methods=["POST"]),
        Route(f"/{token}/revision", revision),
        Route(f"/{token}/download", download, methods=["POST"]),
    ]
    app = Starlette(routes=routes, exception_handlers={ValidationError: refuse})
    return RequestGuard(app, token, port)


def serve(
    session: Session, port: int, open_browser: bool, choices: Mapping[str, str], announce: Callable[[str], None]
) -> None:
    """Announce the address, and answer until Ctrl+C. `choices` are the units and the language, where given."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise InputError(f"{port} cannot be used: {error.strerror}; leave it out to take any", "--port") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # else each answer waits 40 ms for an ACK
    token, port, desk = secrets.token_urlsafe(24), listener.getsockname()[1], Desk(session)
    settings = uvicorn.Config(
        application(desk, token, port, choices), log_level="error", lifespan="off", ws="none", proxy_headers=False,
        server_header=False, timeout_graceful_shutdown=2,
    )  # fmt: skip
    announce(address := f"http://127.0.0.1:{port}/?token={token}")
    tell("The workbench is at this address. Press Ctrl+C to stop it; unsaved work is kept.")
    if open_browser:
        threading.Thread(target=_open, args=(address,), daemon=True).start()
    try:
        with suppress(KeyboardInterrupt):
            uvicorn.Server(settings).run(sockets=[listener])
    finally:
        desk.searches.close()


def _open(address: str) -> None:
    if not webbrowser.open(address):
        tell("No browser was found; open the address yourself.")
