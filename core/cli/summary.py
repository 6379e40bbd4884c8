"""A result for the terminal."""

from collections.abc import Iterator, Sequence

import typer

from ..config.sections import WAIVED
from ..io.text import align, printable, shorten, some_of
from ..language.messages import listed, tr
from ..results.digest import deciding, tally, tightest, uncovered
from ..results.records import OUTCOME_WORDS, Check
from ..results.result import Result
from ..units.dimension import UnitSystem
from ..units.numbers import format_utilisation
from ..units.words import Value, say
from .advice_view import advice_lines, sensitivity_lines

_COLOURS = {"pass": "green", "fail": "red", "error": "red", "warn": "yellow"}
_MARGINS = 4


def _painted(status: str, text: str) -> str:
    return typer.style(str(text), fg=_COLOURS.get(status, "yellow"), bold=status != "pass")


def summary(result: Result, units: UnitSystem = "metric", every_row: bool = False) -> str:
    """The verdict, what does not pass and why, the open points, the tightest margins or `every_row`, and the limits.

    Colour codes are for `typer.echo` to strip.
    """
    blocks = (
        _verdict(result),
        _findings(result, units),
        _open_points(result, units),
        _table(result.checks if every_row else _margins(result), units, every_row),
        _limits(result, units, every_row),
        advice_lines(result, units),
        sensitivity_lines(result, units),
        _closing(result, every_row),
    )
    whole = "\n\n".join(text for block in blocks if (text := "\n".join(block)))
    return whole.replace("\u00a0", " ")  # so that a search for "10 304" as people type it finds the number


def _verdict(result: Result) -> Iterator[str]:
    yield f"{_painted(result.verdict, result.headline)}  {shorten(printable(result.name), 200)}"
    if result.checks:
        yield say(tr("Checks: {tally}", tally=tally(result)))
    if result.gaps:
        gaps, incomplete = listed(result.gaps, "; "), result.verdict == "incomplete"
        yield printable(tr("Not a pass: {gaps}.", gaps=gaps) if incomplete else tr("Also: {gaps}.", gaps=gaps))
    if result.verdict != "fail":
        first = deciding(result)
        yield from assumed_line(sorted(result.assumed, key=lambda path: (*first, path).index(path)))


def assumed_line(assumed: Sequence[str]) -> Iterator[str]:
    if assumed:
        yield say(tr("This rests on assumed values: {paths}.", paths=some_of(assumed)))


def _titled(check: Check, title: str) -> str:
    return printable(tr("{title} (advisory)", title=title) if check.advisory else title)


def _findings(result: Result, units: UnitSystem) -> Iterator[str]:
    """Checks that are not assessed for one reason stand together."""
    groups: dict[object, list[Check]] = {}
    for check in (check for check in result.ranked if check.status != "pass"):
        groups.setdefault((check.reason, check.advisory) if check.status == "not-assessed" else check.id, []).append(
            check
        )
    for check, *alike in groups.values():
        title = tr("{title}, and {count} more", title=check.title, count=len(alike)) if alike else check.title
        lead = _painted(check.status, say(OUTCOME_WORDS[check.status]).upper())
        yield f"{lead}  {_titled(check, title)}  [{printable(check.id)}]"
        for words in filter(None, (check.finding, "" if check.status == "not-assessed" else check.case)):
            yield "    " + printable(say(words, units))


def _open_points(result: Result, units: UnitSystem) -> Iterator[str]:
    for point in result.open_points:
        lead = _painted("warn", tr("WAIVED") if point.waived else tr("OPEN"))
        yield f"{lead}  {printable(point.id)}: {printable(point.waived or say(point.text, units))}"
    yield from (printable(say(note.text, units)) for note in result.notes if note.analysis == WAIVED.key)


def _margins(result: Result) -> list[Check]:
    """The tightest few, and the tightest of each other analysis, so that every one that ran is seen."""
    shown = tightest(result, _MARGINS)
    for check in result.ranked:
        if check.status == "pass" and all(check.analysis != other.analysis for other in shown):
            shown.append(check)
    return shown


def _table(checks: Sequence[Check], units: UnitSystem, every_row: bool) -> Iterator[str]:
    def shown(value: Value | None) -> str:
        return value.show(units) if value else ""

    def row(check: Check) -> list[str]:
        limit = check.limit and f"{'≤' if check.relation == 'at most' else '≥'} {shown(check.limit)}"
        title = f"{check.analysis}: {shorten(_titled(check, check.title), 100)}"
        used = format_utilisation(check.utilisation)
        return [OUTCOME_WORDS[check.status], used, shown(check.demand), limit or "", title]

    if checks:
        heads = [
            tr("Status"),
            tr("Use"),
            tr("Found"),
            tr("Limit"),
            tr("Check") if every_row else tr("Tightest margins"),
        ]
        head, *lines = align([heads, *map(row, checks)], right=(1, 2))
        yield typer.style(head, bold=True)
        for check, line in zip(checks, lines, strict=True):
            word = say(OUTCOME_WORDS[check.status])
            yield _painted(check.status, word) + line[len(word) :]


def _limits(result: Result, units: UnitSystem, every_row: bool) -> Iterator[str]:
    if limits := [limit for limit in result.operating_limits if limit.card or every_row]:
        passes = result.verdict == "pass"
        yield say(tr("Operating limits") if passes else tr("Operating limits (not to be used until the design passes)"))
        yield from ("  " + line for line in align([limit.title, say(limit.text, units)] for limit in limits))


def _closing(result: Result, every_row: bool) -> Iterator[str]:
    absent = uncovered(result)
    if names := ", ".join(analysis.name for analysis in absent if analysis.state == "left-out"):
        yield printable(tr("Left out: {names}.", names=names))
    if names := ", ".join(analysis.name for analysis in absent if analysis.state == "not-covered"):
        yield printable(tr("Not covered: {names}.", names=names))
    hidden = sum(check.status == "pass" for check in result.checks) > len(_margins(result))
    if not every_row and (hidden or not all(limit.card for limit in result.operating_limits)):
        yield say(tr("Add --all to see every check and limit."))
