"""A result for the terminal, and as a table of checks."""

import shlex
from collections import Counter
from collections.abc import Iterator, Sequence

import typer

from ..io.text import align, printable, shorten
from ..results.records import STATUS_ORDER, Check
from ..results.result import Result
from ..search.sensitivity import NOT_VARIED
from ..units.dimension import UnitSystem, Value, say
from ..units.numbers import format_number, format_utilisation

_COLOURS = {"pass": "green", "fail": "red", "error": "red", "warn": "yellow"}
_COUNTED = {
    "fail": "failed",
    "error": "in error",
    "not-assessed": "not assessed",
    "warn": "with a warning",
    "pass": "passed",
}
_MOST_ASSUMED = 6


def _painted(status: str, text: str) -> str:
    return typer.style(text, fg=_COLOURS.get(status, "yellow"), bold=status != "pass")


def summary(result: Result, units: UnitSystem = "metric") -> str:
    """The verdict, then what does not pass and why, then every check. Colour codes are for `typer.echo` to strip."""
    views = (_findings, _table, _closing, advice_lines, sensitivity_lines)
    blocks = (_verdict(result), *(view(result, units) for view in views))
    return "\n\n".join(text for block in blocks if (text := "\n".join(block)))


def _verdict(result: Result) -> Iterator[str]:
    yield f"{_painted(result.verdict, result.verdict.upper())}  {shorten(printable(result.name), 200)}"
    counts = Counter(check.status for check in result.checks)
    if counts:
        yield "Checks: " + ", ".join(
            f"{counts[status]} {_COUNTED[status]}" for status in STATUS_ORDER if counts[status]
        )
    if result.gaps:
        yield f"{'Not a pass' if result.verdict == 'incomplete' else 'Also'}: {printable('; '.join(result.gaps))}."
    if result.verdict != "fail":
        yield from assumed_line(result.assumed)


def _some(names: Sequence[str], most: int = _MOST_ASSUMED) -> str:
    return printable(", ".join(names[:most])) + (f" and {len(names) - most} more" if len(names) > most else "")


def assumed_line(assumed: Sequence[str]) -> Iterator[str]:
    if assumed:
        yield f"This rests on assumed values: {_some(assumed)}."


def selection_line(only: Sequence[str]) -> Iterator[str]:
    if only:
        yield f"Only the checks of {', '.join(only)} were judged (--only); the others may fail."


def advice_lines(result: Result, units: UnitSystem) -> Iterator[str]:
    """The advice, if it was asked for."""
    if result.advice is None:
        return
    if not (failed := [check for check in result.ranked if check.status == "fail"]):
        yield "Advice: no check fails, so there is nothing to cure."
        return
    yield typer.style("Advice", bold=True) + " (each change on its own, proved by running the checks again)"
    for advice in result.advice:
        before, after = (v if isinstance(v, str) else v.show(units, figures=6) for v in (advice.before, advice.after))
        yield "  " + printable(f"{advice.title} {before} → {after}")
        yield f"      cures {'every failed check' if advice.cures_all else _some(advice.cures)}"
        yield f"      --set {printable(shlex.quote(advice.setting))}"
    cured = {id for advice in result.advice for id in advice.cures}
    for check in failed:
        if check.id not in cured:
            yield f"  No single change helps: {printable(check.title)}  [{printable(check.id)}]"
    if result.advice and not result.advice[0].cures_all:
        yield "  No single change cures everything. Make one, then ask again."
    yield from ("  " + line for line in selection_line(result.only))


def sensitivity_lines(result: Result, units: UnitSystem) -> Iterator[str]:
    """The assumed inputs that could change the verdict, if that was asked for."""
    if not (every := result.sensitivity):
        yield from () if every is None else ["Sensitivity: no input is marked as assumed."]
        return
    band = f"{format_number(100 * every[0].band)} %"
    skipped = [one.path for one in every if one.verdict_below == one.verdict_above == NOT_VARIED]
    yield typer.style("Sensitivity", bold=True) + f" (each assumed input on its own, lower and higher by {band})"
    for lead, chosen in (
        ("Weigh or measure these; they could change the verdict:", [one for one in every if one.decisive]),
        ("These turn a check, but not the verdict:", [one for one in every if one.checks and not one.decisive]),
    ):
        rows = [[s.path, s.value.show(units), s.verdict_below, s.verdict_above, _some(s.checks, 3)] for s in chosen]
        if rows:
            yield f"  {lead}"
            table = align([["Input", "Assumed", f"-{band}", f"+{band}", "Checks that turn"], *rows], right=(1,))
            yield from ("    " + line for line in table)
    if (varied := len(every) - len(skipped)) and not every[0].decisive:
        yield f"  No varied input changes the verdict ({varied} varied)."
    if skipped:
        yield f"  Not varied, as 0, not given or no measure: {_some(skipped, 12)}. Confirm them."
    yield from ("  " + line for line in selection_line(result.only))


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


def check_rows(result: Result) -> list[list[object]]:
    """A header and one row for each check, with numbers in SI."""
    head = "id analysis title status required utilisation demand relation limit unit case finding source source_status"
    rows: list[list[object]] = [[*head.split(), "assumed"]]
    for check in result.checks:
        demand, limit, source = check.demand, check.limit, check.source
        rows.append(
            [
                *(check.id, check.analysis, check.title, check.status, "no" if check.advisory else "yes"),
                *(check.utilisation, demand and demand.value, check.relation, limit and limit.value),
                *(demand and demand.dimension.si, say(check.case), say(check.finding)),
                *(source and source.text, source and source.status, " ".join(check.assumed)),
            ]
        )
    return rows
