"""`upfit examples` and `upfit new`."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError, excerpt, suggestion
from ..io.documents import read_bytes, read_document
from ..io.text import align
from ..io.writing import check_writable, write_whole
from .common import FormatOption, emit, host_of


def examples(ctx: typer.Context, output: FormatOption = "text") -> None:
    """List the shipped configurations."""
    found = []
    for name, file in host_of(ctx).examples.items():
        try:
            document = read_document(file)
        except InputError as error:
            document = {"description": f"cannot be read: {error}"}
        found.append({"name": name, "title": document.get("name", ""), "description": document.get("description", "")})
    emit(
        output,
        lambda: align([example["name"], example["description"] or example["title"]] for example in found),
        {"examples": found},
        rows=lambda: [("name", "title", "description"), *(list(example.values()) for example in found)],
    )


def new(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The configuration to write.")],
    example: Annotated[str, typer.Option("--from", metavar="EXAMPLE", help="See `upfit examples`.")] = "kamaz-f65s",
    output: FormatOption = "text",
) -> None:
    """Start a commented configuration from an example."""
    known = host_of(ctx).examples
    if (source := known.get(example.casefold())) is None:
        raise InputError(f"there is no example {excerpt(example)}. {suggestion(example, known)}", "--from")
    check_writable(file)
    if file.exists():
        raise InputError("already exists; choose another name", file=str(file))
    if file.suffix.lower() == ".json":
        raise InputError("a commented configuration is TOML; end its name with .toml", file=str(file))
    write_whole(file, read_bytes(source))
    emit(
        output,
        lambda: [f"Wrote {file}. Edit it, then run: upfit check {file}"],
        {"file": str(file), "from": source.stem},
        rows=lambda: [("file", "from"), (str(file), source.stem)],
    )
