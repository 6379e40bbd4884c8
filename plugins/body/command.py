"""`upfit size body`."""

import typer

from upfit.core import Command, ConfigArgument, FormatOption, RulesOption, SetOption, UnitsOption, open_config


def size_body(
    ctx: typer.Context,
    config: ConfigArgument,
    settings: SetOption = None,
    rules: RulesOption = None,
    units: UnitsOption = "metric",
    output: FormatOption = "text",
) -> None:
    """Find the body lengths that pass, and the length that carries the most.

    The headboard stays where it is. The body's own mass grows with its length, and what is at the tail moves with it.
    Exits with 1 if no length passes, and with 3 if that is only for want of data.
    """
    from .answer import answer

    raise typer.Exit(answer(open_config(ctx, config, settings, rules), units, output))


SIZE_BODY = Command("size body", size_body, "upfit size body curtain-sider", "Choose the size of a part.")
