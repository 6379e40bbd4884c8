"""`upfit catalog add`."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from upfit.core import FormatOption, Host, InputError, OutputFormat, emit, excerpt, host_of, tell

if TYPE_CHECKING:
    from ..drafts import Draft
    from ..store.changes import AddOutcome

_MOST_LISTED = 20
_LONG_IMPORT = 5000


def add(
    ctx: typer.Context,
    words: Annotated[list[str], typer.Argument(metavar="WORDS", help="FILE ..., or KIND NAME FIELD=VALUE ...")],
    kind: Annotated[str | None, typer.Option("--kind", metavar="KIND", help="What a table's rows are.")] = None,
    sheet: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="The sheet to read, by name or number. Repeatable.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Such as windows-1251. Else detected.")] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, typer.Option(help="The decimal mark, where 1,200 or 1.200 is in doubt.")
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="HEADING=FIELD", help="Read a column as this field. Repeatable.")
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="HEADING", help="Leave out a column, by heading or letter.")
    ] = None,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="FIELD=VALUE", help="Give every entry this value. Repeatable.")
    ] = None,
    name: Annotated[str, typer.Option("--name", metavar="NAME", help="The crane that a load chart is for.")] = "",
    like: Annotated[str | None, typer.Option(metavar="NAME", help="Start a typed entry from a copy of this.")] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Replace entries that have different data.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check everything and store nothing.")] = False,
    output: FormatOption = "text",
) -> None:
    """Add entries from files, or type one.

    Takes TOML, JSON, CSV, xlsx, xls and ods. Either all entries are stored or none is.
    """
    from ..reading.files import FilesRead, read_files
    from ..reading.grids import Options, kind_named
    from ..store.changes import add_read

    host = host_of(ctx)
    if kind and not (kind := kind_named(host.schema, given := kind)):
        host.schema.kind_shape(given)
    if (typed := kind_named(host.schema, words[0])) and not os.path.isfile(words[0]):
        reading = FilesRead([_typed(host, typed, [*words[1:], *(settings or ())], like, decimal, dry_run)])
    elif like or any("=" in word and not os.path.exists(word) for word in words):
        kinds = ", ".join(host.schema.kinds)
        raise InputError(f"{excerpt(words[0])} is not a kind ({kinds}); type an entry as KIND NAME FIELD=VALUE ...")
    else:
        columns = _columns(column or (), ignore or ())
        options = Options(kind, sheet or (), encoding, decimal, columns, settings or (), name)
        reading = read_files(host.schema, map(Path, words), options)
    for note in reading.notes:
        tell(f"Note: {note}")
    outcome = add_read(host, reading, replace=replace, dry_run=dry_run, track=_progress)
    report(outcome, output, dry_run)


def _typed(
    host: Host, kind: str, words: list[str], like: str | None, decimal: Literal["point", "comma"] | None, dry_run: bool
) -> "Draft":
    from ..reading.typed import typed_draft
    from ..store.lookup import Lookup
    from ..store.opening import prepare_to_read

    ask = _ask if sys.stdin and sys.stdin.isatty() else None
    if not words or (
        words[0].partition("=")[0] in host.schema.fields(host.schema.kind_shape(kind)) and "=" in words[0]
    ):
        if ask is None:
            raise InputError(f'the name is missing; write, for example, `upfit catalog add {kind} "My {kind}" ...`')
        words = [ask("name"), *words]
    source = Lookup(*prepare_to_read(host, untouched=dry_run))
    return typed_draft(host.schema, source, kind, words[0], words[1:], like=like, decimal=decimal, ask=ask)


def _ask(question: str) -> str:
    try:
        return str(typer.prompt(question, err=True))
    except typer.Abort:
        raise InputError("stopped; nothing was stored") from None


def _columns(renamed: Iterable[str], ignored: Iterable[str]) -> dict[str, str]:
    columns = dict.fromkeys(ignored, "")
    for given in renamed:
        heading, _, field = given.rpartition("=")
        if not heading.strip() or not field.strip():
            raise InputError(f"{excerpt(given)} is not HEADING=FIELD; write, for example, 'Model=name'", "--column")
        columns[heading] = field.strip()
    return columns


def _progress(drafts: Sequence["Draft"], doing: str) -> Iterator["Draft"]:
    """The drafts, with a bar on a terminal, or else a line for each quarter, if they are many."""
    if len(drafts) < _LONG_IMPORT:
        yield from drafts
    elif sys.stderr.isatty():
        with typer.progressbar(drafts, label=doing, file=sys.stderr, show_pos=True, update_min_steps=500) as bar:
            yield from bar
    else:
        for quarter in range(4):
            yield from drafts[len(drafts) * quarter // 4 : (done := len(drafts) * (quarter + 1) // 4)]
            tell(f"{doing}: {done} of {len(drafts)}")


def report(outcome: "AddOutcome", output: OutputFormat, dry_run: bool = False) -> None:
    """Print what became of each entry."""
    for warning in outcome.warnings:
        tell(f"Warning: {warning}")
    header = ("kind", "name", "action", "revision")
    rows = [(draft.kind, draft.name, action, number) for draft, action, number in outcome.entries]
    counts = Counter(action for _, action, _ in outcome.entries)

    def text() -> Iterator[str]:
        if len(rows) <= _MOST_LISTED:
            yield from (f'{action:9} {kind} "{name}", revision {number}' for kind, name, action, number in rows)
        summary = ", ".join(f"{count} {action}" for action, count in counts.items())
        yield f"Dry run, so nothing was stored. It would be: {summary}." if dry_run else f"{summary}."

    entries = [dict(zip(header, row, strict=True)) for row in rows] if output == "json" else []
    emit(output, text, {"dry_run": dry_run, "counts": counts, "entries": entries}, rows=lambda: [header, *rows])
