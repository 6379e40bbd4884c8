"""`upfit size hitch`."""

import typer

from upfit.core import Command, ConfigArgument, FormatOption, RulesOption, SetOption, UnitsOption, open_config


def size_hitch(
    ctx: typer.Context,
    config: ConfigArgument,
    settings: SetOption = None,
    rules: RulesOption = None,
    units: UnitsOption = "metric",
    output: FormatOption = "text",
) -> None:
    """Find the lightest stock sections that pass every load case, as lines to paste.

    Exits with 1 if nothing fits a member, and with 3 if a load case or the steel is unknown.
    """
    from .proposal import answer

    raise typer.Exit(answer(open_config(ctx, config, settings, rules), units, output))


SIZE_HITCH = Command("size hitch", size_hitch, "upfit size hitch bka110-belaz7519", "Choose the size of a part.")
