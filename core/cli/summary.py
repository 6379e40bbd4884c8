"""A result for the terminal."""

from collections import Counter
from collections.abc import Iterator, Sequence

import typer

from ..config.sections import WAIVED
from ..io.text import align, printable, shorten, some_of
from ..results.records import STATUS_ORDER, Check
from ..results.result import Result
from ..units.dimension import UnitSystem
from ..units.numbers import format_utilisation
from ..units.words import Value, say
from .advice_view import advice_lines, sensitivity_lines

_COLOURS = {"pass": "green", "fail": "red", "error": "red", "warn": "yellow"}
_COUNTED = {
    "fail": "failed",
    "error": "in error",
    "not-assessed": "not assessed",
    "warn": "with a warning",
    "pass": "passed",
}


def _painted(status: str, text: str) -> str:
    return typer.style(text, fg=_COLOURS.get(status, "yellow"), bold=status != "pass")


def summary(result: Result, units: UnitSystem = "metric") -> str:
    """The verdict, then what does not pass and why, then every check. Colour codes are for `typer.echo` to strip."""
    views = (_findings, _open_points, _table, _closing, advice_lines, sensitivity_lines)
    blocks = (_verdict(result), *(view(result, units) for view in views))
    return "\n\n".join(text for block in blocks if (text := "\n".join(block)))


def _verdict(result: Result) -> Iterator[str]:
    yield f"{_painted(result.verdict, result.headline)}  {shorten(printable(result.name), 200)}"
    counts = Counter(check.status for check in result.checks)
    if counts:
        yield "Checks: " + ", ".join(
            f"{counts[status]} {_COUNTED[status]}" for status in STATUS_ORDER if counts[status]
        )
    if result.gaps:
        yield f"{'Not a pass' if result.verdict == 'incomplete' else 'Also'}: {printable('; '.join(result.gaps))}."
    if result.verdict != "fail":
        yield from assumed_line(result.assumed)


def assumed_line(assumed: Sequence[str]) -> Iterator[str]:
    if assumed:
        yield f"This rests on assumed values: {some_of(assumed)}."


def _findings(result: Result, units: UnitSystem) -> Iterator[str]:
    """Checks that are not assessed for one reason stand together."""
    groups: dict[object, list[Check]] = {}
    for check in (check for check in result.ranked if check.status != "pass"):
        groups.setdefault((check.reason, check.advisory) if check.status == "not-assessed" else check.id, []).append(
            check
        )
    for check, *alike in groups.values():
        title = check.title + (f", and {len(alike)} more" if alike else "") + (" (advisory)" if check.advisory else "")
        yield f"{_painted(check.status, check.status.upper())}  {printable(title)}  [{printable(check.id)}]"
        for words in filter(None, (check.finding, "" if check.status == "not-assessed" else check.case)):
            yield "    " + printable(say(words, units))


def _open_points(result: Result, units: UnitSystem) -> Iterator[str]:
    for point in result.open_points:
        lead = _painted("warn", "WAIVED" if point.waived else "OPEN")
        yield f"{lead}  {printable(point.id)}: {printable(point.waived or say(point.text, units))}"
    yield from (printable(say(note.text, units)) for note in result.notes if note.analysis == WAIVED.key)


def _table(result: Result, units: UnitSystem) -> Iterator[str]:
    def shown(value: Value | None) -> str:
        return value.show(units) if value else ""

    def row(check: Check) -> list[str]:
        limit = check.limit and f"{'≤' if check.relation == 'at most' else '≥'} {shown(check.limit)}"
        title = check.title + (" (advisory)" if check.advisory else "")
        used = format_utilisation(check.utilisation)
        return [check.status, used, shown(check.demand), limit or "", f"{check.analysis}: {shorten(title, 100)}"]

    if result.checks:
        head, *lines = align([["Status", "Use", "Found", "Limit", "Check"], *map(row, result.checks)], right=(1, 2))
        yield typer.style(head, bold=True)
        for check, line in zip(result.checks, lines, strict=True):
            yield _painted(check.status, check.status) + line[len(check.status) :]


def _closing(result: Result, units: UnitSystem) -> Iterator[str]:
    if result.operating_limits:
        yield "Operating limits" + ("" if result.verdict == "pass" else " (not to be used until the design passes)")
        yield from ("  " + line for line in align([o.title, say(o.text, units)] for o in result.operating_limits))
    for state, lead in (("left-out", "Left out"), ("not-covered", "Not covered")):
        if names := [analysis.name for analysis in result.analyses if analysis.state == state]:
            yield f"{lead}: {printable(', '.join(names))}."
