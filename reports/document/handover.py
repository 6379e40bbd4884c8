"""The short papers: the brief report and the drawing. Each of their pages is fitted onto one sheet."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from upfit.core import Drawing, ReportOptions, Result, Table, UnitSystem, format_utilisation, listed, tr

from .analyses import chapter_badges
from .arrangement import SIDE, figure_of, general_views, views_to_hand_over
from .blocks import Block, Grid, Head, Heading, Item, Paragraph, Row
from .exhibits import Exhibits
from .front import Title, finding_blocks, limit_blocks, title_block
from .plate import chart_grid, sector_plan
from .views import NOTICE, SIGNATORIES, by_analysis, check_numbers
from .wording import Wording, finished

_MOST_ROWS = 24
_VIEW_HEIGHT = 440
_AXLE_LOADS = "axles.loads", "trailer.loads", "hitch.axle_loads"


class Leaf(NamedTuple):
    """One page. The first has the verdict, a drawing has the title block at its foot, and the last the signatures."""

    heading: str
    blocks: Sequence[Block]
    is_drawing: bool = False


class Brief(NamedTuple):
    title: Title
    pages: Sequence[Leaf]
    notice: str = NOTICE
    signatories: Sequence[str] = SIGNATORIES


def brief_view(result: Result, units: UnitSystem) -> Brief:
    say = Wording(units)
    exhibits = Exhibits(say, numbered=False, most_rows=_MOST_ROWS)
    findings = list(finding_blocks(result, check_numbers(result), say, linked=()))
    views = general_views(result)
    # Equipment at work, such as a hitch with its towed vehicle, is not in the general arrangement.
    at_work = [f for f in result.figures if isinstance(f, Drawing) and f.cover and f.id not in {v.id for v in views}]
    pages = [
        Leaf(
            "", [*(exhibits.show(figure, tallest=220) for figure in at_work[-1:]), *findings, *_examined(result, say)]
        ),
        _drawing(views, exhibits),
        Leaf(tr("Weights"), list(_weights(result, exhibits))),
    ]
    last = Leaf(tr("Limits and signatures"), list(_limits(result, say, exhibits)))
    return finished(Brief(title_block(result, say), [*(page for page in pages if page.blocks), last]))


def drawing_view(result: Result, options: ReportOptions) -> Brief:
    say, views = Wording(options.units), views_to_hand_over(result, options)
    return finished(Brief(title_block(result, say), [_drawing(views, Exhibits(say, numbered=False))]))


def _examined(result: Result, say: Wording) -> Iterator[Block]:
    rows = []
    for name, found in by_analysis(result).items():
        if badge := next(chapter_badges(result, name, found.checks), None):
            used = [check.utilisation for check in found.checks if check.utilisation is not None and not check.advisory]
            counts = Item(str(len(found.checks))), Item(format_utilisation(max(used, default=None)))
            rows.append(Row((Item(say(found.title)), *counts, Item(badge=badge))))
    if rows:
        yield Heading(tr("What was checked"))
        heads = (
            Head(tr("Subject")),
            Head(tr("Checks"), "number"),
            Head(tr("Highest utilisation"), "number"),
            Head(tr("Status"), "short"),
        )
        yield Grid(heads, rows)
    rules = listed(rule_set.name for rule_set in result.config.rule_sets) or tr("none")
    yield Paragraph(
        say(tr("Rule sets: {names}. The full report has every check, with its working and its inputs.", names=rules))
    )


def _drawing(views: Sequence[Drawing], exhibits: Exhibits) -> Leaf:
    heading = tr("General arrangement") if any(view.id == SIDE for view in views) else tr("Drawing")
    return Leaf(heading, [exhibits.show(view, tallest=_VIEW_HEIGHT) for view in views], True)


def _weights(result: Result, exhibits: Exhibits) -> Iterator[Block]:
    masses = figure_of(result, "axles.laden.masses") or figure_of(result, "axles.empty.masses")
    for table in (*(figure_of(result, id) for id in _AXLE_LOADS), masses):
        if isinstance(table, Table):
            yield exhibits.show(table)


def _limits(result: Result, say: Wording, exhibits: Exhibits) -> Iterator[Block]:
    figures = [exhibits.show(figure, tallest=300) for figure in result.figures if figure.card][:2]
    if (chart := result.load_chart) and chart.cells:
        plan = exhibits.show(sector_plan(result, chart, say.units), 300, 200)
        figures[:0] = plan, chart_grid(result, chart, say)._replace(kind="grid")
    if figures and result.verdict != "pass":
        yield Heading(tr("The loads on this page are not valid until the design passes"))
    yield from figures
    yield from limit_blocks(result, result.operating_limits, say)
