"""`upfit catalog export`, `upfit catalog template` and `upfit schema`: the commands whose answer is a file."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from upfit.core import (
    Entry,
    FormatOption,
    Host,
    InputError,
    OutputFormat,
    check_writable,
    csv_text,
    emit,
    excerpt,
    host_of,
    join_path,
    tell,
    to_json,
    write_whole,
)
from upfit.core.internal import doubts_in

OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="The file to write. Else it is printed.")
]
FileFormat = Literal["text", "toml", "json", "csv"]
FileFormatOption = Annotated[
    FileFormat, typer.Option("--format", help="How to print; text is TOML. A file's own format follows its suffix.")
]


def export(
    ctx: typer.Context,
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]", help="Only these entries.")] = None,
    file: OutputOption = None,
    everything: Annotated[bool, typer.Option("--all", help="The shipped entries too.")] = False,
    kind: Annotated[str | None, typer.Option("--kind", metavar="KIND", help="Only this kind.")] = None,
    output: FileFormatOption = "text",
) -> None:
    """Write your entries to a file. TOML, JSON and CSV all add back without loss."""
    from ..contents import shape_of_kind
    from ..listing import is_orphan
    from ..store.store import reading
    from ..writing.export import WRITERS

    host = host_of(ctx)
    writer = WRITERS[_file_format(host, file, output, ("toml", "json", "csv"))]
    with reading(host) as store:
        chosen = [store.locate(name, kind) for name in dict.fromkeys(names or ())] or [
            revision
            for revision in store.current(store.known_kind(kind) if kind else None)
            if everything or not revision.plugin or is_orphan(host, revision)
        ]
        entries = [Entry(revision.kind, revision.name, store.data(revision)) for revision in chosen]
    hint = "" if entries or everything else " You have none of your own; --all takes the shipped ones."
    if not entries and file and file.is_file():
        raise InputError(f"there are no entries to export, so the file was left as it is.{hint}", file=str(file))
    for entry in entries:  # only the user knows which reading is meant, so the value goes out as it came in
        for keys, doubt in doubts_in(host.schema, entry.data, shape_of_kind(host.schema, entry.kind)):
            tell(f"Warning: {join_path(entry.kind, entry.name, *keys)}: {doubt}")
    said = f" with {len(entries)} {'entry' if len(entries) == 1 else 'entries'}.{hint}"
    _deliver(writer(host.schema, entries), file, output, said, entries=len(entries))


def template(
    ctx: typer.Context,
    kind: Annotated[str, typer.Argument(metavar="KIND", help="Such as chassis, manipulator, cylinder or steel.")],
    file: OutputOption = None,
    output: FileFormatOption = "text",
) -> None:
    """Start a file for one kind: commented TOML, or a CSV header."""
    from ..reading.grids import kind_named
    from ..writing.templates import blanks, csv_header, toml_template

    schema = (host := host_of(ctx)).schema
    shape = schema.kind_shape(kind := kind_named(schema, kind) or kind)
    form = _file_format(host, file, output, ("toml", "csv"))
    if file and file.is_file():  # it may be an earlier template that has since been filled in
        raise InputError("already exists; choose another name", file=str(file))
    if form == "json":
        fields = [
            {"path": blank.path, "unit": blank.unit, "required": blank.required, "description": blank.shape.description}
            for blank in blanks(schema, shape)
        ]
        emit("json", str, {"kind": kind, "fields": fields})
    elif form == "csv":
        _deliver(csv_text([csv_header(schema, kind)]).encode("utf-8-sig"), file, output)
    else:
        _deliver(toml_template(schema, kind).encode(), file, output)


def json_schema(
    ctx: typer.Context,
    subject: Annotated[
        str, typer.Argument(metavar="[SUBJECT]", help="configuration, catalog, or one kind of catalog entry.")
    ] = "configuration",
    file: OutputOption = None,
    output: FormatOption = "text",
) -> None:
    """Give JSON Schema for completion in an editor."""
    from ..reading.grids import kind_named
    from ..writing.json_schema import catalog_schema, configuration_schema

    schema = (host := host_of(ctx)).schema
    if output == "csv" and not file:
        raise InputError("a schema is not a table; use text or json", "--format")
    if subject in ("configuration", "config"):
        made = configuration_schema(schema)
    elif kinds := [kind for kind in schema.kinds if subject == "catalog" or kind == kind_named(schema, subject)]:
        made = catalog_schema(schema, kinds)
    else:
        raise InputError(f"{excerpt(subject)} must be configuration, catalog, or one of {', '.join(schema.kinds)}")
    _file_format(host, file, output, ("json",))
    _deliver(to_json(made).encode(), file, output)


def _file_format(host: Host, file: Path | None, output: FileFormat, known: tuple[str, ...]) -> str:
    """The format to write in, once it is sure that the file can be written and is not the catalog itself."""
    from ..store.file import catalog_path

    if file is None:
        return "toml" if output == "text" else output
    if (form := file.suffix.lower().removeprefix(".")) not in known:
        raise InputError(f"must end in {' or '.join(f'.{suffix}' for suffix in known)}", "--output", str(file))
    check_writable(file, (catalog_path(host),))
    return form


def _deliver(content: bytes, file: Path | None, output: FileFormat, said: str = ".", **counts: int) -> None:
    if file is None:
        typer.echo(content.decode("utf-8-sig").replace("\r\n", "\n"), nl=False)
        return
    write_whole(file, content)
    made = {"file": str(file), **counts}
    printed: OutputFormat = "text" if output == "toml" else output
    emit(printed, lambda: [f"Wrote {file}{said}"], made, rows=lambda: [list(made), list(made.values())])
