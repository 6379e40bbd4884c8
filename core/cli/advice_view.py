"""Advice and sensitivity for the terminal."""

import shlex
from collections.abc import Iterator, Sequence

import typer

from ..io.text import align, printable, some_of
from ..language.messages import tr
from ..results.records import Advice
from ..results.result import Result
from ..search.sensitivity import NOT_VARIED
from ..units.dimension import UnitSystem
from ..units.numbers import format_number
from ..units.words import say


def selection_line(only: Sequence[str]) -> Iterator[str]:
    if only:
        yield say(tr("Only the checks of {names} were judged (--only); the others may fail.", names=", ".join(only)))


def _heading(title: str, remark: str) -> str:
    return f"{typer.style(say(title), bold=True)} ({remark})"


def _change(advice: Advice, units: UnitSystem) -> str:
    before, after = (v if isinstance(v, str) else v.show(units, figures=6) for v in (advice.before, advice.after))
    return printable(f"{advice.title} {before} → {after}")


def _fullest(advice: Sequence[Advice]) -> Iterator[Advice]:
    """Of several values for one input, those that cure something which no other cures too."""
    for one in advice:
        rivals = [other for other in advice if other.path == one.path and set(other.cures) >= set(one.cures)]
        if one is max(rivals, key=lambda other: len(other.cures)):
            yield one


def advice_lines(result: Result, units: UnitSystem) -> Iterator[str]:
    """The advice, if it was asked for."""
    if result.advice is None:
        return
    if not (failed := [check for check in result.ranked if check.status == "fail"]):
        yield say(tr("Advice: no check fails, so there is nothing to cure."))
        return
    yield _heading(tr("Advice"), tr("each change on its own, proved by running the checks again"))
    for advice in _fullest(result.advice):
        yield "  " + _change(advice, units)
        cures = tr("cures every failed check") if advice.cures_all else tr("cures {ids}", ids=some_of(advice.cures))
        yield f"      {cures}"
        yield f"      --set {printable(shlex.quote(advice.setting))}"
    cured = {id for advice in result.advice for id in advice.cures}
    for check in failed:
        if check.id not in cured:
            line = tr("No single change helps: {title}", title=check.title)
            yield printable(f"  {line}  [{check.id}]")
    if pair := result.advice_pair:
        yield "  " + say(tr("No single change cures everything, but these two do so together:"))
        yield from ("    " + _change(advice, units) for advice in pair)
        yield "      " + " ".join(f"--set {printable(shlex.quote(advice.setting))}" for advice in pair)
    elif result.advice and not result.advice[0].cures_all:
        yield "  " + say(tr("No single change cures everything. Make one, then ask again."))
    yield from ("  " + line for line in selection_line(result.only))


def sensitivity_lines(result: Result, units: UnitSystem) -> Iterator[str]:
    """The assumed inputs that could change the verdict, if that was asked for."""
    if not (every := result.sensitivity):
        yield from () if every is None else [say(tr("Sensitivity: no input is marked as assumed."))]
        return
    band = f"{format_number(100 * every[0].band)} %"
    skipped = [one.path for one in every if one.verdict_below == one.verdict_above == NOT_VARIED]
    yield _heading(tr("Sensitivity"), tr("each assumed input on its own, lower and higher by {band}", band=band))
    for lead, chosen in (
        (tr("Weigh or measure these; they could change the verdict:"), [one for one in every if one.decisive]),
        (tr("These turn a check, but not the verdict:"), [one for one in every if one.checks and not one.decisive]),
    ):
        rows = [[s.path, s.value.show(units), s.verdict_below, s.verdict_above, some_of(s.checks, 3)] for s in chosen]
        if rows:
            yield f"  {lead}"
            heads = [tr("Input"), tr("Assumed"), f"-{band}", f"+{band}", tr("Checks that turn")]
            table = align([heads, *rows], right=(1,))
            yield from ("    " + line for line in table)
    if (varied := len(every) - len(skipped)) and not every[0].decisive:
        yield "  " + say(tr("No varied input changes the verdict ({count} varied).", count=varied))
    if skipped:
        paths = some_of(skipped, 12)
        yield "  " + say(tr("Not varied, as 0, not given or no measure: {paths}. Confirm them.", paths=paths))
    yield from ("  " + line for line in selection_line(result.only))
