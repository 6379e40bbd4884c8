"""The figures of the general arrangement, which several papers share."""

from upfit.core import Drawing, Figure, ReportOptions, Result

SIDE, PLAN = "axles.side_view", "axles.arrangement.plan"


def figure_of(result: Result, id: str) -> Figure | None:
    return next((figure for figure in result.figures if figure.id == id), None)


def is_arrangement(figure: Figure) -> bool:
    return figure.id == SIDE or figure.id.startswith("axles.arrangement.")


def general_views(result: Result) -> list[Drawing]:
    """The side view and the plan. Equipment that has no vehicle is shown by the first of its own drawings."""
    drawings = [figure for figure in result.figures if isinstance(figure, Drawing)]
    return [one for one in drawings if one.id in (SIDE, PLAN)] or sorted(drawings, key=lambda one: not one.cover)[:1]


def views_to_hand_over(result: Result, options: ReportOptions) -> list[Drawing]:
    """With nothing to draw the sheet is still written, so that the verdict and the other papers are not lost."""
    if not (views := general_views(result)):
        options.warn("there is nothing to draw: the general arrangement needs a chassis with its wheelbase and mass.")
    return views
