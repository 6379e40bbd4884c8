"""`upfit solve`."""

from collections.abc import Iterator
from typing import Annotated, Any

import typer

from ..errors import InputError
from ..search import solving
from ..search.solving import SAMPLES, Bound, Solution
from ..units.dimension import UnitSystem
from ..units.numbers import format_number, format_utilisation
from ..units.words import Value, say
from .advice_view import selection_line
from .common import (
    ConfigArgument,
    FormatOption,
    OnlyOption,
    RulesOption,
    SetOption,
    emit,
    open_config,
    split_names,
    tell,
)
from .progress import Progress
from .summary import assumed_line


def solve(
    ctx: typer.Context,
    config: ConfigArgument,
    vary: Annotated[list[str], typer.Option(metavar="PATH=LOW..HIGH", help="The value to vary, and where to look.")],
    samples: Annotated[int, typer.Option(metavar="N", help="More samples find narrower ranges.")] = SAMPLES,
    settings: SetOption = None,
    rules: RulesOption = None,
    only: OnlyOption = None,
    units: Annotated[UnitSystem | None, typer.Option(help="The units that people read. Else those of LOW.")] = None,
    output: FormatOption = "text",
) -> None:
    """Find every range of one value in which the verdict is a pass.

    Exits with 0 if there is one, 1 if there is none and 2 for bad input.
    """
    if len(vary) > 1:
        raise InputError("solve varies one value; for several, use `upfit sweep`", "--vary")
    loaded = open_config(ctx, config, settings, rules)
    progress = Progress(
        total := samples + samples // 2, "trials"
    )  # closing in on the ends takes about half as many again
    try:
        found = solving.solve(
            loaded,
            vary[0],
            only=split_names(only),
            samples=samples,
            progress=lambda done: progress.show(min(done + 1, total - 1)),
        )
    finally:
        progress.clear()
    data = {"name": loaded.name, **_data(found)}
    emit(output, lambda: _text(found, units), data, _quantities(found), lambda: _rows(found))
    if output == "csv":
        for line in _caveats(found, units) if found.ranges else _text(found, units):
            tell(line)
    raise typer.Exit(0 if found.ranges else 1)


def _shown(found: Solution, value: Value, units: UnitSystem | None, figures: int = 5) -> str:
    unit = value.dimension.unit_for(value.value, units) if units else found.unit
    return f"{format_number(value.dimension.from_si(value.value, unit), figures, value.rounding)} {unit}".strip()


def _figures(low: Bound, high: Bound) -> int:
    """Enough figures that the ends of a narrow range, rounded inwards, do not cross."""
    size, width = max(abs(low.value.value), abs(high.value.value)), high.value.value - low.value.value
    return next((figures for figures in range(5, 12) if width > size * 10.0 ** (2 - figures)), 12)


def _limit(bound: Bound, units: UnitSystem) -> str:
    if (check := bound.check) is None:
        return f"beyond it, {say(bound.reason, units)}" if bound.reason else "the end of the search"
    named = f"{check.title}  [{check.id}]"
    return named if check.status == "fail" else f"{named} cannot be checked beyond it: {say(bound.reason, units)}"


def _text(found: Solution, units: UnitSystem | None) -> Iterator[str]:
    system = units or "metric"
    start, end = (_shown(found, value, units) for value in found.searched)
    if miss := found.closest:
        yield f"No value of {found.path} from {start} to {end} passes."
        yield f"Closest: {_shown(found, miss.value, units)}, where the verdict is {miss.verdict}."
        for check in miss.checks:
            used = "" if check.utilisation is None else f" (utilisation {format_utilisation(check.utilisation)})"
            yield f"  {check.status.upper()}  {check.title}  [{check.id}]"
            yield f"      {say(check.finding, system)}{used}"
        if not miss.checks:
            yield f"  {say(miss.reason, system)}"
    else:
        count = len(found.ranges)
        yield f"{found.path} passes in {'one range' if count == 1 else f'{count} ranges'} between {start} and {end}:"
    for low, high in found.ranges:
        first, last = (_shown(found, bound.value, units, _figures(low, high)) for bound in (low, high))
        yield from ("", f"  {first} to {last}")
        yield f"      lower end: {_limit(low, system)}"
        yield f"      upper end: {_limit(high, system)}"
    yield ""
    yield from _caveats(found, units)


def _caveats(found: Solution, units: UnitSystem | None) -> Iterator[str]:
    narrowest = _shown(found, found.resolution, units, 3)
    what = "A range, or a gap in one," if found.ranges else "A range"
    yield f"{what} narrower than {narrowest} could be missed; more --samples look closer."
    yield from selection_line(found.only)
    yield from assumed_line(found.assumed)
    if found.open_points:
        yield f"These open points were not checked, and may narrow it: {', '.join(p.id for p in found.open_points)}."


def _bound_data(bound: Bound) -> dict[str, Any]:
    by = "check" if bound.check else "input" if bound.reason else "search"
    check = bound.check
    return {"by": by, "check": check and check.id, "title": check and check.title, "reason": say(bound.reason)}


def _data(found: Solution) -> dict[str, Any]:
    miss = found.closest
    checks = [
        {"id": c.id, "title": c.title, "status": c.status, "utilisation": c.utilisation, "finding": say(c.finding)}
        for c in (miss.checks if miss else ())
    ]
    return {
        "path": found.path,
        "only": found.only,
        "ranges": [{"low": _bound_data(low), "high": _bound_data(high)} for low, high in found.ranges],
        "closest": miss and {"verdict": miss.verdict, "reason": say(miss.reason), "checks": checks},
        "assumed": found.assumed,
        "open_points": found.open_points,
        "trials": found.trials,
    }


def _quantities(found: Solution) -> dict[str, Value]:
    quantities = {
        f"solve.range.{number}.{side}": bound.value
        for number, ends in enumerate(found.ranges, 1)
        for side, bound in zip(("low", "high"), ends, strict=True)
    }
    if found.closest:
        quantities["solve.closest"] = found.closest.value
    return quantities | {"solve.resolution": found.resolution}


def _rows(found: Solution) -> Iterator[list[object]]:
    yield ["path", "low", "high", "unit", "low_check", "high_check"]
    for low, high in found.ranges:
        ends = low.value.value, high.value.value, low.value.dimension.si
        yield [found.path, *ends, low.check and low.check.id, high.check and high.check.id]
