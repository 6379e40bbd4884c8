"""`upfit check`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from ..engine.run import run
from ..errors import InputError
from ..host.hooks import ReportOptions
from ..host.outputs import output_file, read_language
from ..io.text import csv_text, printable
from ..language.catalogs import speaking
from ..results.digest import result_rows
from ..results.records import Note
from ..results.result import Result
from ..results.serialise import result_data, to_json
from ..search.advice import advise
from ..search.sensitivity import BAND, check_band, sensitivity
from ..units.dimension import UnitSystem
from ..units.table import SHARE
from ..units.words import say
from .advice_view import advice_lines, sensitivity_lines
from .common import (
    ConfigArgument,
    FormatOption,
    OnlyOption,
    RulesOption,
    SetOption,
    UnitsOption,
    open_config,
    read_option,
    split_names,
    tell,
)
from .progress import Progress
from .summary import summary


def check(
    ctx: typer.Context,
    config: ConfigArgument,
    report: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Write a report: .html, .pdf, .json, .csv, .xml, .dxf. Repeatable."),
    ] = None,
    card: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the operator's card: .html, .pdf.")] = None,
    drawing: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the general arrangement: .pdf, .html, .svg, .dxf.")
    ] = None,
    brief: Annotated[bool, typer.Option("--brief", help="Keep an HTML or PDF report to four pages.")] = False,
    every_row: Annotated[bool, typer.Option("--all", help="Print every check and limit.")] = False,
    open_report: Annotated[bool, typer.Option("--open", help="Open the first report when it is written.")] = False,
    templates: Annotated[Path | None, typer.Option(metavar="FOLDER", help="Your own report templates.")] = None,
    settings: SetOption = None,
    rules: RulesOption = None,
    only: OnlyOption = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="A pass that rests on assumed values is incomplete.")
    ] = False,
    sign_off: Annotated[
        bool, typer.Option("--sign-off", help="As --strict, and so is one with an open point that is not waived.")
    ] = False,
    wants_advice: Annotated[
        bool, typer.Option("--advise", help="Find the smallest change of one input that cures each failed check.")
    ] = False,
    wants_sensitivity: Annotated[
        bool, typer.Option("--sensitivity", help="List the assumed inputs that could change the verdict.")
    ] = False,
    band: Annotated[
        str | None, typer.Option(metavar="SHARE", help="How far --sensitivity varies them. Else 10 %.")
    ] = None,
    units: UnitsOption = "metric",
    output: FormatOption = "text",
    lang: Annotated[
        str | None, typer.Option(metavar="CODE", help="The language of the verdict and the papers: en, ru, uk.")
    ] = None,
) -> None:
    """Run every analysis that applies, and give the verdict.

    Exits with 0 for a pass, 1 for a fail, 3 for an incomplete result and 2 for bad input.
    """
    loaded = open_config(ctx, config, settings, rules)
    language = read_language(lang, loaded)
    files = [output_file(loaded.host, path, "render", loaded) for path in report or ()]
    files += [output_file(loaded.host, card, "card", loaded)] if card else []
    files += [output_file(loaded.host, drawing, "drawing", loaded)] if drawing else []
    for path, first, others in ((card, "the card", report or ()), (drawing, "the drawing", (*(report or ()), card))):
        if path and any(other and other.resolve() == path.resolve() for other in others):
            raise InputError(f"is named for both {first} and another paper", file=str(path))
    if brief and not report:
        raise InputError("shortens a report; add --report FILE.pdf or FILE.html", "--brief")
    if open_report and not files:
        raise InputError("there is nothing to open; add --report FILE", "--open")
    if templates and not templates.is_dir():
        raise InputError("is not a folder", "--templates", str(templates))
    share = BAND if band is None else read_option("--band", band, SHARE)
    check_band(share)
    result = run(loaded, only=split_names(only), strict=strict, sign_off=sign_off)
    if wants_sensitivity or band is not None:
        result = sensitivity(result, share)
    notes = len(result.notes)
    if wants_advice:
        result = _advised(result, units)
    warnings: dict[Path, list[str]] = {}
    for file in files:  # before any printing, which a closed pipe cuts short
        warn = warnings.setdefault(file.path, []).append
        file.write(result, ReportOptions(units, templates, brief, warn, language=language))
    with speaking(language):
        _print(result, result.notes[notes:], output, units, every_row)
    for file in files:
        tell(f"Wrote {file.path}")
        for warning in warnings[file.path]:
            tell(f"Warning: {file.path}: {warning}")
    if open_report:
        import webbrowser

        if not webbrowser.open(files[0].path.resolve().as_uri()):
            tell(f"No browser was found; open {files[0].path} yourself.")
    raise typer.Exit(result.exit_code)


def _print(result: Result, notes: Sequence[Note], output: str, units: UnitSystem, every_row: bool) -> None:
    if output == "text":
        typer.echo(summary(result, units, every_row))
    else:
        typer.echo(to_json(result_data(result)) if output == "json" else csv_text(result_rows(result)), nl=False)
    if output == "csv":  # the table of checks has no place for these
        for line in (*advice_lines(result, units), *sensitivity_lines(result, units)):
            typer.echo(line, err=True)
    for note in notes if output != "json" else ():
        typer.echo(f"  {printable(say(note.text, units))}", err=output == "csv")


def _advised(result: Result, units: UnitSystem) -> Result:
    """With a line of progress, if someone is watching."""
    progress: Progress | None = None

    def show(done: int, total: int) -> None:
        nonlocal progress
        if sys.stderr.isatty():
            progress = progress or Progress(total, "searches")
            progress.show(done)

    try:
        return advise(result, units, show)
    finally:
        if progress:
            progress.clear()
