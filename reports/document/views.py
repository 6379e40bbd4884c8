"""The three documents: a report, the operator's card, and a sheet of figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from upfit.core import Result, Sheet, Table, UnitSystem, listed, plural, tr

from ..svg import WIDTH
from .analyses import AnalysisRecords, Numbers, analysis_blocks, chapter_badges
from .arrangement import is_arrangement
from .basis import input_blocks, provenance_blocks, rule_blocks, scope_blocks
from .blocks import Badge, Block, Chapter, Grid, Paragraph, Picture
from .exhibits import Exhibits
from .front import Title, cover, finding_blocks, leading_checks, limit_blocks, limit_grid, title_block
from .guidance import advice_blocks, sensitivity_blocks
from .plate import chart_grid, sector_plan, trial_blocks
from .register import hazard_badge, register_blocks
from .steps import for_the_driver
from .wording import BADGES, Wording, finished, worst

NOTICE = tr(
    "This report supports an engineer's judgement and the physical tests of the vehicle. It is not a certificate."
)
SIGNATORIES = (tr("Calculated"), tr("Checked"), tr("Approved"))

_SAFETY = "safety"
_CARD_NOTICE = tr("These limits are calculated. Where a maker's manual or plate sets a lower one, keep to that.")
_NOT_FOR_USE = tr("The design does not pass, so do not work or test by the loads and speeds in this chapter.")
_CARD_WIDTH, _CARD_HEIGHT = 440, 480
_MOST_ON_CARD, _MOST_BESIDE, _MOST_FIGURES = 4, 5, 30
_DERATED = tr("DERATED: this vehicle allows less than the crane's own chart. Keep to the loads on this card.")


class Report(NamedTuple):
    title: Title
    front: Sequence[Block]
    chapters: Sequence[Chapter]
    notice: str = NOTICE
    signatories: Sequence[str] = SIGNATORIES


class Card(NamedTuple):
    """`obstacles` say why it must not be used. They are empty only for a pass.

    If it is `charted`, its first picture is the plan of the sectors and its first table the load chart, which may be
    narrow enough to stand `beside` the plan. `trial` is the second page: the record of the stability test. Only a
    design that passes has one, since the test lifts more than the chart allows.
    """

    title: Title
    obstacles: Sequence[str]
    limits: Grid
    pictures: Sequence[Picture]
    tables: Sequence[Grid]
    notice: str
    banners: Sequence[str] = ()
    charted: bool = False
    beside: bool = False
    trial: Sequence[Block] = ()


class Page(NamedTuple):
    title: str
    blocks: Sequence[Block]


def check_numbers(result: Result) -> Numbers:
    first = 3 + (result.advice is not None) + (result.sensitivity is not None)
    return {
        check.id: f"{chapter}.{place}"
        for chapter, found in enumerate(by_analysis(result).values(), first)
        for place, check in enumerate(found.checks, 1)
    }


def report_view(result: Result, units: UnitSystem, most: int | None = None) -> Report:
    """If there are more checks than `most`, the report is abridged to that many, and says so."""
    say, analyses, numbers = Wording(units), by_analysis(result), check_numbers(result)
    most = most if most and len(result.checks) > most else None
    exhibits = Exhibits(say, most_rows=most and most // 4)
    unmet, passed = leading_checks(result)
    printed = set(list(dict.fromkeys(check.id for check in (*unmet, *passed, *result.ranked)))[:most])
    chapters: list[Chapter] = []

    def add(anchor: str, title: str, blocks: Iterable[Block], badges: Iterable[Badge] = ()) -> None:
        chapters.append(Chapter(len(chapters) + 1, anchor, say(title), list(blocks), worst(badges)))

    if result.advice is not None:
        add("advice", tr("What to change"), advice_blocks(result, numbers, say))
    if result.sensitivity is not None:
        add(
            "sensitivity",
            tr("Sensitivity to assumed values"),
            sensitivity_blocks(result.sensitivity, result.verdict, numbers, say),
        )
    add("rules", tr("Rule sets applied"), rule_blocks(result, say))
    add("scope", tr("What is not covered"), scope_blocks(result, say))
    for name, found in analyses.items():
        kept = _abridged(found, printed, most) if most else found
        blocks = list(analysis_blocks(kept, numbers, say, exhibits))
        if left_out := _left_out(found, kept):
            blocks.insert(0, Paragraph(left_out))
        if result.verdict != "pass" and any(limit.analysis == name for limit in result.operating_limits):
            blocks.insert(0, Paragraph(_NOT_FOR_USE))
        badges = list(chapter_badges(result, name, found.checks))
        if name == _SAFETY and result.hazards:
            blocks[:0] = register_blocks(result, numbers, say)
            badges += [badge for badge in map(hazard_badge, result.hazards) if badge.attention != "fine"]
        add(f"chapter-{len(chapters) + 1}", found.title, blocks, badges)
    add("inputs", tr("Inputs"), input_blocks(result, say, most))
    add("versions", tr("Versions and fingerprint"), provenance_blocks(result, say))
    front = [*cover(result, exhibits), *finding_blocks(result, numbers, say, printed)]
    front += limit_blocks(result, result.operating_limits, say)
    if most:
        front.append(
            Paragraph(
                tr("This copy is abridged to the worst {most} of {count} checks.", most=most, count=len(result.checks))
            )
        )
    return finished(Report(title_block(result, say), front, chapters))


def _abridged(found: AnalysisRecords, printed: set[str], most: int) -> AnalysisRecords:
    checks = [check for check in found.checks if check.id in printed]
    return AnalysisRecords(
        found.title, checks, found.quantities[: most // 4], found.figures[:_MOST_FIGURES], found.notes[:most]
    )


def _left_out(whole: AnalysisRecords, kept: AnalysisRecords) -> str:
    checks, values = len(whole.checks) - len(kept.checks), len(whole.quantities) - len(kept.quantities)
    figures, notes = len(whole.figures) - len(kept.figures), len(whole.notes) - len(kept.notes)
    counts = (
        checks and plural("{count} check", "{count} checks", checks),
        values and plural("{count} computed value", "{count} computed values", values),
        figures and plural("{count} figure", "{count} figures", figures),
        notes and plural("{count} note", "{count} notes", notes),
    )
    parts = listed(count for count in counts if isinstance(count, str))
    return parts and tr("Left out of this copy: {parts}. The HTML report has all.", parts=parts)


def by_analysis(result: Result) -> dict[str, AnalysisRecords]:
    """All that the result holds, by analysis, with the safety register last."""
    found = {analysis.name: AnalysisRecords(analysis.title, [], [], [], []) for analysis in result.analyses}

    def of(name: str) -> AnalysisRecords:
        return found.get(name) or found.setdefault(name, AnalysisRecords(name.capitalize(), [], [], [], []))

    for check in result.checks:
        of(check.analysis).checks.append(check)
    for quantity in result.quantities.values():
        of(quantity.analysis).quantities.append(quantity)
    for figure in sorted(result.figures, key=lambda figure: not is_arrangement(figure)):
        of(figure.id.partition(".")[0]).figures.append(figure)
    for note in result.notes:
        of(note.analysis).notes.append(note)
    found[_SAFETY] = found.pop(_SAFETY, AnalysisRecords(tr("Safety register"), [], [], [], []))
    return {name: one for name, one in found.items() if any(one[1:]) or (name == _SAFETY and result.hazards)}


def card_view(result: Result, units: UnitSystem) -> Card:
    say = Wording(units)
    exhibits = Exhibits(say, numbered=False)
    figures = [figure for figure in result.figures if figure.card]
    paired = sum(not isinstance(figure, Table) for figure in figures) > 1
    shown = [exhibits.show(figure, _CARD_WIDTH if paired else WIDTH, _CARD_HEIGHT) for figure in figures]
    title, chart = (
        title_block(result, say),
        result.load_chart if result.load_chart and result.load_chart.cells else None,
    )
    grid = chart and chart_grid(result, chart, say)
    if chart and grid:
        shown[:0] = exhibits.show(sector_plan(result, chart, units), 200, 200), grid
    obstacles = [
        f"{BADGES[check.status].text}: {say(check.title)}"
        for check in result.ranked
        if check.status in ("fail", "error") or (check.status == "not-assessed" and not check.advisory)
    ]
    notice = [_CARD_NOTICE]
    if warnings := sum(check.status == "warn" for check in result.checks):
        notice.append(plural("The report has {count} warning.", "The report has {count} warnings.", warnings))
    banners = [_DERATED] if chart and chart.derated else []
    if title.draft and result.verdict == "pass":
        banners.append(tr("DRAFT: not for the vehicle until the design is signed off."))
    notice += [title.draft] if title.draft else []
    card = Card(
        title,
        _at_most(obstacles) or [say(gap) for gap in result.gaps],
        limit_grid(
            [replace(one, text=for_the_driver(one.text, units)) for one in result.operating_limits if one.card], say
        ),
        [block for block in shown if isinstance(block, Picture)],
        [block for block in shown if isinstance(block, Grid)],
        say.joined(notice),
        banners,
        charted=bool(chart),
        beside=bool(grid and len(grid.heads) <= _MOST_BESIDE),
        trial=list(trial_blocks(chart, say)) if chart and result.verdict == "pass" else (),
    )
    return finished(card)


def _at_most(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_ON_CARD
    return lines if more <= 1 else [*lines[:_MOST_ON_CARD], tr("and {count} more; see the report", count=more)]


def sheet_view(sheet: Sheet, units: UnitSystem) -> Page:
    say = Wording(units)
    figures = map(Exhibits(say, numbered=False).show, sheet.figures)
    return Page(say(sheet.title), [*(Paragraph(say(line)) for line in sheet.text), *figures])
