"""What every command shares: its options, its host, and the way it prints."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Annotated, Any, Literal

import typer

from ..config.configuration import Configuration
from ..config.paths import split_assignment
from ..errors import InputError
from ..host.host import Host
from ..host.loading import load
from ..io.documents import parse_value
from ..io.text import csv_text, printable
from ..results.serialise import RESULT_FORMAT, to_json
from ..units.dimension import Dimension, UnitSystem
from ..units.doubt import doubt_about
from ..units.words import Value

OutputFormat = Literal["text", "json", "csv"]


def _complete_example(ctx: typer.Context, incomplete: str) -> list[str]:
    return [name for name in Host().examples if name.startswith(incomplete)]


ConfigArgument = Annotated[
    str,
    typer.Argument(
        metavar="CONFIG", help="A configuration file, a saved result, or an example.", autocompletion=_complete_example
    ),
]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="PATH=VALUE", help="Replace or add a value. Repeatable.")
]
RulesOption = Annotated[list[str] | None, typer.Option("--rules", metavar="NAME", help="Add a rule set. Repeatable.")]
OnlyOption = Annotated[
    list[str] | None, typer.Option("--only", metavar="ANALYSIS", help="Run only this analysis. Repeatable.")
]
FormatOption = Annotated[OutputFormat, typer.Option("--format", help="How to print. JSON and CSV are in SI.")]
UnitsOption = Annotated[UnitSystem, typer.Option("--units", help="The units that people read.")]


def host_of(ctx: typer.Context) -> Host:
    """The host of a command, with the plugins and the catalog that the command line chose."""
    host: Host = ctx.find_root().obj()
    return host


def split_names(given: Iterable[str] | None) -> list[str]:
    """The names of a repeatable option, each of which may also list several with commas."""
    return [name.strip() for names in given or () for name in names.split(",") if name.strip()]


def open_config(
    ctx: typer.Context, config: str, settings: Iterable[str] | None = None, rules: Iterable[str] | None = None
) -> Configuration:
    """The configuration that CONFIG, `--set` and `--rules` give. Its warnings are printed."""
    changes = [(path, parse_value(value)) for path, value in map(split_assignment, settings or ())]
    host = host_of(ctx)
    for notice in host.notices:  # before the file is read, whose errors they may explain
        tell(f"Warning: {notice}")
    loaded = load(config, changes, rules=split_names(rules), host=host)
    for warning in loaded.warnings:
        tell(f"Warning: {warning}")
    return loaded


def read_option(option: str, given: str, dimension: Dimension) -> float:
    """The SI value of an option such as `--angle '85 deg'`. One that can be read in two ways is refused."""
    if doubt := doubt_about(given, dimension):
        raise InputError(str(doubt), option)
    try:
        return dimension.parse(given)
    except ValueError as error:
        raise InputError(str(error), option) from None


def tell(message: object) -> None:
    """Print one line to standard error, where all messages go."""
    typer.echo(printable(message), err=True)


def emit(
    output: OutputFormat,
    text: Callable[[], str | Iterable[str]],
    data: Mapping[str, Any] | None = None,
    quantities: Mapping[str, Value] | None = None,
    rows: Callable[[], Iterable[Sequence[object]]] | None = None,
) -> None:
    """Print a command's answer in the chosen format.

    Lines of `text` are made printable; a single string is printed as it is. JSON holds `data`, with the numbers under
    `quantities`. `rows`, header first, are the CSV of a command whose answer is a table.
    """
    if output == "json":
        typer.echo(to_json({"format": RESULT_FORMAT, **(data or {}), "quantities": quantities or {}}), nl=False)
    elif output == "text":
        typer.echo(made if isinstance(made := text(), str) else "\n".join(map(printable, made)))
    elif rows is None:
        raise InputError("this command's answer is not a table; use text or json", "--format")
    else:
        typer.echo(csv_text(rows()), nl=False)
