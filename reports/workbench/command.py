"""`upfit edit`."""

from typing import Annotated

import typer

from upfit.core import FormatOption, UnitSystem, emit, host_of, read_language


def edit(
    ctx: typer.Context,
    file: Annotated[
        str | None, typer.Argument(metavar="[FILE]", help="A design, a name for a new one, or an example to copy.")
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="NUMBER", help="0 takes any free port.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    units: Annotated[UnitSystem | None, typer.Option(help="The units of results. Else the design's own.")] = None,
    language: Annotated[
        str | None, typer.Option("--lang", metavar="CODE", help="Such as ru. Else the design's, or the browser's.")
    ] = None,
    output: FormatOption = "text",
) -> None:
    """Design a vehicle in the browser: fill in forms, drag its loads, and watch every check.

    It runs on this computer alone, until you press Ctrl+C. Unsaved work is kept for the next time.
    """
    from .design.session import open_session
    from .web.server import serve

    def announce(address: str) -> None:
        emit(output, lambda: address, {"url": address}, rows=lambda: [("url",), (address,)])

    choices = {"units": units or "", "language": read_language(language) if language else ""}
    serve(open_session(host_of(ctx), file), port, not no_browser, choices, announce)
