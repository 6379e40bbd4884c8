"""`upfit plugin`."""

from pathlib import Path
from typing import Annotated

import typer

from ..host.hooks import API_VERSION
from ..io.text import align
from .common import FormatOption, emit, host_of


def list_plugins(ctx: typer.Context, output: FormatOption = "text") -> None:
    """List the plugins, what each one adds, and what is wrong with any that is broken."""
    host = host_of(ctx)
    host.commands, host.formats, host.shipped_entries()
    found = [
        {
            "name": plugin.name,
            "distribution": plugin.distribution,
            "version": plugin.version,
            "state": "broken" if plugin.error else "disabled" if plugin.disabled or plugin.gave_way else "ok",
            "hooks": [hook.removeprefix("upfit_") for hook in plugin.hooks],
            "analyses": [name for name, owner in host.owners.items() if owner is plugin],
            "error": plugin.error or plugin.gave_way,
        }
        for plugin in host.plugins
    ]
    rows = [list(found[0]) if found else []]
    rows += [[value if isinstance(value, str) else " ".join(value) for value in plugin.values()] for plugin in found]
    emit(
        output,
        lambda: align([*row[:4], (index and row[-1]) or row[4]] for index, row in enumerate(rows) if row),
        {"api": API_VERSION, "plugins": found},
        rows=lambda: rows,
    )


def new_plugin(
    ctx: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="What the plugin is called, such as winch-rope.")],
    output: FormatOption = "text",
) -> None:
    """Write the folder upfit-NAME: a package with a small working analysis, its example and its tests."""
    from ..scaffold import write_plugin

    folder, files = write_plugin(host_of(ctx), name, Path())
    steps = (f"cd {folder}", 'pip install -e ".[test]"', "pytest", "upfit check example.toml --report report.html")
    emit(
        output,
        lambda: [f"Wrote {folder}. Its README says what to change. To try it:", *(f"  {step}" for step in steps)],
        {"folder": str(folder), "files": [file.as_posix() for file in files]},
        rows=lambda: [["file"], *([(folder / file).as_posix()] for file in files)],
    )
