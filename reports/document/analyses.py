"""The chapter of an analysis: its checks at a glance, its figures, each check in full, and its other values."""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from upfit.core import STATUS_ORDER, Check, Figure, Note, Quantity, Result, format_utilisation, tr

from .blocks import Badge, Block, Bullets, Calculation, Derived, Grid, Head, Heading, Item, Row, Values, Working
from .exhibits import Exhibits
from .wording import BADGES, Wording, cite, sentence, symbol
from .working import Workbook

Numbers = Mapping[str, str]
"""The number of each check in the report, by its id."""

_SIGNS = {("at most", True): "≤", ("at most", False): ">", ("at least", True): "≥", ("at least", False): "<"}


class AnalysisRecords(NamedTuple):
    """What one analysis found."""

    title: str
    checks: list[Check]
    quantities: list[Quantity]
    figures: list[Figure]
    notes: list[Note]


def anchor(number: str) -> str:
    return f"check-{number.replace('.', '-')}"


def chapter_badges(result: Result, analysis: str, checks: Sequence[Check]) -> Iterator[Badge]:
    """The statuses in a chapter, worst first. An open point, or a gap among its checks, leaves it partly assessed."""
    gaps = [check.advisory for check in checks if check.status == "not-assessed"]
    present = {check.status for check in checks}
    if checks and any(point.analysis == analysis for point in result.unwaived):
        present.add("not-assessed")
    for status in STATUS_ORDER if not all(gaps) else ("fail", "error", "warn", "not-assessed", "pass"):
        if status in present:
            partly = status == "not-assessed" and len(gaps) < len(checks)
            yield BADGES[status]._replace(text=tr("Partly assessed")) if partly else BADGES[status]


def overview(
    checks: Sequence[Check], numbers: Numbers, say: Wording, linked: Container[str], explained: bool = False
) -> Grid:
    """One row for each check, which leads to it if it is `linked`. One that is `explained` gives case and reason."""
    rows = []
    for check in checks:
        (found, limit), badge, number = say.sides(check), BADGES[check.status], numbers[check.id]
        notes = [say(check.case), "" if check.status == "pass" else say(check.reason)] if explained else []
        cells = (
            Item(number),
            Item(
                _title(check, say),
                ["; ".join(filter(None, notes))] if any(notes) else (),
                link=anchor(number) if check.id in linked else "",
            ),
            Item(found or "–"),
            Item(f"{_SIGNS[check.relation, True]} {limit}" if limit and check.relation else "–"),
            Item(format_utilisation(check.utilisation), tone=badge.tone, bar=check.utilisation),
            Item(badge=badge),
        )
        rows.append(Row(cells, badge.attention))
    heads = (Head(text, "number") for text in (tr("Found"), tr("Limit"), tr("Utilisation")))
    return Grid((Head(tr("No."), "short"), Head(tr("Check")), *heads, Head(tr("Status"), "short")), rows, kind="checks")


def _title(check: Check, say: Wording) -> str:
    return say(tr("{check} (advisory)", check=check.title) if check.advisory else check.title)


def analysis_blocks(found: AnalysisRecords, numbers: Numbers, say: Wording, exhibits: Exhibits) -> Iterator[Block]:
    workbook = Workbook(say)
    if found.checks:
        yield overview(found.checks, numbers, say, numbers)
    yield from map(exhibits.show, found.figures)
    if found.notes:
        yield Heading(say(tr("{subject}: the method and its limits", subject=found.title)))
        yield Bullets([say(note.text) for note in found.notes])
    if found.checks:
        yield Heading(say(tr("{subject}: calculations", subject=found.title)))
        yield from (_calculation(check, numbers[check.id], workbook, say) for check in found.checks)
    if found.quantities:
        yield Heading(say(tr("{subject}: computed values", subject=found.title)))
        yield Values([_derived(quantity, workbook, say) for quantity in found.quantities])


def _calculation(check: Check, number: str, workbook: Workbook, say: Wording) -> Calculation:
    (found, limit), holds = say.sides(check), check.status == "pass"
    comparison = ""
    if limit and check.relation:
        names = [f"{symbol(name)} = " if name else "" for name in check.symbols]
        comparison = f"{names[0]}{found} {_SIGNS[check.relation, holds]} {names[1]}{limit}"
    elif found:
        comparison = tr("Found {value}; there is no limit to compare it with", value=found)
    facts = (
        (tr("Finding"), sentence(say(check.reason if holds else check.finding))),
        (tr("Limit from") if limit else tr("Basis"), cite(check.source) if check.source else ""),
        (tr("Assumed"), workbook.assumed(check.assumed, number)),
    )
    return Calculation(
        *(number, anchor(number), say(check.id), _title(check, say)),
        *(BADGES[check.status], sentence(say(check.case)), workbook.working(check.working, number, whole=not holds)),
        comparison=comparison,
        utilisation="" if check.utilisation is None else format_utilisation(check.utilisation),
        facts=[fact for fact in facts if fact[1]],
    )


def _derived(quantity: Quantity, workbook: Workbook, say: Wording) -> Derived:
    case, working = say(quantity.case), Working()
    if quantity.working and (place := workbook.place_of(quantity.working[-1])):
        case = say.joined((case, tr("see {place}", place=place)), "; ")
    elif quantity.working and quantity.working[-1].parts:
        working = workbook.working(quantity.working, say(quantity.id))
    return Derived(say(quantity.id), say(quantity.title), case, say.value(quantity.as_value()), working)
