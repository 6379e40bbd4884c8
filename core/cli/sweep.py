"""`upfit sweep`."""

from pathlib import Path
from typing import Annotated

import typer

from ..config.configuration import Configuration
from ..config.overrides import value_at
from ..config.paths import split_path
from ..errors import InputError
from ..host.hooks import ReportOptions
from ..host.outputs import output_file
from ..search import sweeping
from ..search.varying import Variable, read_variable
from ..units.dimension import UnitSystem
from .common import ConfigArgument, FormatOption, OnlyOption, RulesOption, SetOption, open_config, split_names, tell

_INTERRUPTED = 130


def sweep(
    ctx: typer.Context,
    config: ConfigArgument,
    vary: Annotated[
        list[str], typer.Option(metavar="PATH=VALUES", help="LOW..HIGH:N, or A,B, or * for all of a kind. Repeatable.")
    ],
    quantity: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Add a column; * is any text. Repeatable.")
    ] = None,
    rank: Annotated[
        str, typer.Option(metavar="ID", help="Order by a quantity, a varied number or `utilisation`, least first.")
    ] = "",
    descending: Annotated[bool, typer.Option("--descending", help="Rank the greatest first.")] = False,
    passing: Annotated[bool, typer.Option("--passing", help="Print only the designs that pass.")] = False,
    report: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Draw the map of one or two varied numbers. Repeatable.")
    ] = None,
    jobs: Annotated[int, typer.Option(metavar="N", help="Spread the work over so many cores.")] = 1,
    settings: SetOption = None,
    rules: RulesOption = None,
    only: OnlyOption = None,
    units: Annotated[UnitSystem | None, typer.Option(help="The units that people read.")] = None,
    output: FormatOption = "text",
) -> None:
    """Try every combination of values, and give each one's verdict and governing check.

    Exits with 0 when it has finished, whatever the verdicts. Ctrl-C keeps the rows that are done.
    """
    from ..search.chart import Chart
    from ..search.ranking import UTILISATION
    from .sweep_run import SweepRun

    if descending and not rank:
        raise InputError("needs --rank", "--descending")
    if "*" in rank:
        raise InputError("takes one quantity, not a pattern", "--rank")
    loaded = open_config(ctx, config, settings, rules)
    variables = [read_variable(loaded, text) for text in vary]
    if rules and any(variable.path == "rules" for variable in variables):
        raise InputError("would be replaced by the varied rules; add its sets to each list", "--rules")
    ranks_a_quantity = rank not in ("", UTILISATION, *(variable.path for variable in variables if variable.scale))
    wanted = [*split_names(quantity), *([rank] if ranks_a_quantity else ())]
    plan = sweeping.sweep(loaded, vary, quantities=wanted, only=split_names(only), jobs=jobs, units=units or "metric")
    chart = Chart(plan) if report else None
    files = [output_file(loaded.host, path, "sheet", loaded) for path in report or ()]
    for variable in variables:
        _warn_of_lost_overrides(loaded, variable)
    run = SweepRun(plan, output, units, passing, chart)
    run.stream(rank, descending)
    for line in (lines := run.closing()):
        tell(line)
    if chart:
        sheet = chart.sheet(lines)
        for file in files:
            file.write(sheet, ReportOptions(plan.units))
            tell(f"Wrote {file.path}")
    raise typer.Exit(0 if run.finished else _INTERRUPTED)


def _warn_of_lost_overrides(config: Configuration, variable: Variable) -> None:
    table = value_at(config.origin.document, split_path(variable.path))
    if isinstance(table, dict) and "use" in table and (lost := [key for key in table if key != "use"]):
        path = variable.path
        tell(f"Warning: {path} is replaced whole, without the file's {', '.join(lost)}; vary {path}.use to keep that")
