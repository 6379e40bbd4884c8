"""The load chart as a plate, and the sheet on which the installer records the test that proves it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from upfit.core import (
    CHASSIS,
    DISTANCE,
    LOAD,
    MANIPULATOR,
    XY,
    ChartCell,
    Circle,
    Drawing,
    Element,
    LoadChart,
    Mark,
    Outline,
    Result,
    UnitSystem,
    Value,
    format_number,
    listed,
    phrase,
    tr,
)

from .arrangement import PLAN, figure_of
from .blocks import Block, Bullets, Grid, Head, Heading, Item, Paragraph, Row
from .steps import for_the_driver, stepped
from .wording import Wording, sentence

_ESTIMATED = tr("The crane's own chart was not given and is estimated. Where its plate shows less, keep to that.")


class PlateSector(NamedTuple):
    """One column of the plate. `cells` has each radius's cell, and `arcs` the slew angles for which they hold."""

    name: str
    arcs: Sequence[tuple[float, float]]
    cells: dict[float, ChartCell]


def sectors_of(chart: LoadChart, units: UnitSystem) -> list[PlateSector]:
    """The sectors with their letters. Those whose rounded loads are the same share a column."""
    by_arc: dict[tuple[float, float], dict[float, ChartCell]] = {}
    for cell in (units == "us" and chart.us_cells) or chart.cells:
        by_arc.setdefault(cell.sector, {})[cell.radius] = cell
    alike: dict[object, list[tuple[float, float]]] = {}
    for arc, cells in by_arc.items():
        alike.setdefault(tuple((radius, stepped(c.load, units)) for radius, c in cells.items()), []).append(arc)
    return [PlateSector(_letter(n), arcs, by_arc[arcs[0]]) for n, arcs in enumerate(alike.values())]


def _letter(number: int) -> str:
    return chr(ord("A") + number % 26) * (1 + number // 26)


def _radius(radius: float, say: Wording) -> str:
    return format_number(round(DISTANCE.from_si(radius, DISTANCE.unit_for(radius, say.units)), 9), 3, "down")


def _names(chart: LoadChart, sector: PlateSector) -> str:
    if sum(end - start for start, end in sector.arcs) >= math.tau - 1e-6:
        return tr("all round")
    named = (cell.sector_name for cell in (*chart.cells, *chart.us_cells) if cell.sector in sector.arcs)
    return listed(dict.fromkeys(filter(None, named)))


def chart_grid(result: Result, chart: LoadChart, say: Wording) -> Grid:
    sectors, unit = sectors_of(chart, say.units), say.unit(LOAD)

    def shown(cell: ChartCell | None) -> Item:
        load = stepped(cell.load, say.units) if cell else 0
        return Item(format_number(load)) if load else Item(tr("no lift"), tone="muted")

    rows = [
        Row([Item(_radius(radius, say)), *(shown(sector.cells.get(radius)) for sector in sectors)])
        for radius in sorted({radius for sector in sectors for radius in sector.cells})
    ]
    heads = [Head(tr("Radius"), "number", say.unit(DISTANCE))]
    heads += [
        Head(say(f"{sector.name}: {_names(chart, sector)}").removesuffix(": "), "number", unit) for sector in sectors
    ]
    manipulator = result.config.get(MANIPULATOR)
    tool = Value(manipulator.tool_mass, LOAD, "up") if manipulator and manipulator.tool_mass else None
    caption = [
        for_the_driver(phrase("The loads include the hook and attachments ({mass}).", mass=tool), say.units)
        if tool
        else tr("The loads include the hook and attachments."),
        tr("Between two radii, or on the line between two sectors, keep to the lower load."),
        tr("Do not lift beyond the last radius."),
        sentence(say(for_the_driver(chart.conditions, say.units))),
        _ESTIMATED if any(cell.limited_by == "estimate" for cell in chart.cells) else "",
    ]
    title = tr("Load chart, derated") if chart.derated else tr("Load chart")
    return Grid(heads, rows, title, say.joined(caption), "plate")


def sector_plan(result: Result, chart: LoadChart, units: UnitSystem) -> Drawing:
    """From above, with the front at the top. The ring shows directions, and is not the reach."""
    vehicle = list(_vehicle(result))
    corners = (point for shape in vehicle for point in (shape.points if isinstance(shape, Outline) else ()))
    ring = 1.1 * max((math.hypot(*point) for point in corners), default=1.0)

    def point(radius: float, angle: float) -> XY:
        return -radius * math.sin(angle), radius * math.cos(angle)

    wedges: list[Element] = []
    marks: list[Element] = []
    for sector in sectors_of(chart, units):
        lifts = any(stepped(cell.load, units) for cell in sector.cells.values())
        for start, end in _joined(sector.arcs):
            rim = [point(ring, start + (end - start) * n / 48) for n in range(49)]
            corner = [] if end - start >= math.tau - 1e-6 else [(0.0, 0.0)]
            wedges.append(Outline([*corner, *rim], closed=True, tone="accent" if lifts else "bad"))
            middle = math.pi / 4 if not corner else (start + end) / 2
            outwards = point(3.0, middle)
            label = sector.name if lifts else listed((sector.name, tr("no lift")), " ")
            marks.append(Mark(point(ring, middle), label, "none", "plain" if lifts else "bad", towards=outwards))
    covered = sum(end - start for sector in sectors_of(chart, units) for start, end in sector.arcs)
    caption = [tr("Seen from above, with the front at the top.")]
    caption += [tr("Do not lift outside the sectors.")] if covered < math.tau - 1e-6 else []
    return Drawing(
        id="reports.sectors",
        title=tr("Sectors"),
        caption=listed(caption, " "),
        elements=[*wedges, *vehicle, Mark((0.0, 0.0), symbol="pin"), *marks],
        bounds=(-1.25 * ring, -1.1 * ring, 1.25 * ring, 1.1 * ring),
    )


def _joined(arcs: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start, end in sorted(arcs):
        if joined and math.isclose(joined[-1][1], start, abs_tol=1e-9):
            start = joined.pop()[0]
        joined.append((start, end))
    if len(joined) > 1 and math.isclose(joined[-1][1] - math.tau, joined[0][0], abs_tol=1e-9):
        joined[0] = joined.pop()[0] - math.tau, joined[0][1]
    return joined


def _vehicle(result: Result) -> Iterator[Element]:
    """The plan of the general arrangement, turned about the slew axis so that the front is at the top."""
    plan, chassis, manipulator = figure_of(result, PLAN), result.config.get(CHASSIS), result.config.get(MANIPULATOR)
    if not (isinstance(plan, Drawing) and chassis and chassis.wheelbase and manipulator and manipulator.at):
        return
    ahead, left = manipulator.at.x(chassis.wheelbase), manipulator.at.left
    for shape in plan.elements:
        if isinstance(shape, Outline) and shape.closed and shape.layer in ("chassis", "cab", "wheels", "body", "legs"):
            points = [(y + left, -x - ahead) for x, y in shape.points]
            yield replace(shape, points=points, tone="plain", style="thin", solid=True)
        elif isinstance(shape, Circle) and shape.layer == "legs":
            yield replace(shape, centre=(shape.centre[1] + left, -shape.centre[0] - ahead), tone="plain")


def trial_blocks(chart: LoadChart, say: Wording) -> Iterator[Block]:
    """The record of the stability test, if the chart has test loads."""
    shown = (say.units == "us" and chart.us_cells) or chart.cells
    tests = [cell for cell in shown if cell.test_load] or [cell for cell in chart.cells if cell.test_load]
    if not tests:
        return
    letters = {arc: sector.name for sector in sectors_of(chart, say.units) for arc in sector.arcs}
    load, radius = say.unit(LOAD), say.unit(DISTANCE)
    yield Paragraph(
        tr(
            "The load chart is calculated. Prove it on the finished vehicle before it goes into service, by the "
            "procedure of the crane's maker and the standard that applies. The test loads include the hook and "
            "attachments."
        )
    )
    yield Bullets(
        [
            tr(
                "Stand on firm, level ground, with any legs out as drawn, the tyres at their pressure "
                "and nobody aboard."
            ),
            tr("Load the vehicle as the full report's table of this test says, which also gives the worst direction."),
            tr("Keep the load just clear of the ground, and everybody out of its reach and of the vehicle's."),
            tr("Slew slowly through the whole sector. Put the load down at once if the vehicle starts to tip."),
        ]
    )
    heads = [Head(tr("Sector"), "short"), Head(tr("Radius"), "number", radius), Head(tr("Rated load"), "number", load)]
    heads += [
        Head(tr("Test load"), "number", load),
        Head(tr("Load used"), "text", load),
        Head(tr("Radius measured"), "text", radius),
    ]
    rows = [
        Row(
            [
                Item(say(f"{letters.get(cell.sector, '')} {cell.sector_name}").strip(), [_angles(cell.sector)]),
                Item(_radius(cell.radius, say)),
                Item(format_number(stepped(cell.load, say.units))),
                Item(format_number(stepped(cell.test_load or 0.0, say.units, up=True))),
                *[Item()] * 4,
            ]
        )
        for cell in tests
    ]
    caption = tr("Angles run anticlockwise from straight ahead, seen from above.")
    yield Grid(
        [*heads, Head(tr("Legs or wheels that lifted")), Head(tr("Stable: yes or no"))],
        rows,
        tr("Tests"),
        caption,
        "form",
    )
    yield Heading(tr("Conditions"))
    conditions = (
        tr("Place and ground"),
        tr("Slope"),
        tr("Wind"),
        tr("Cargo aboard"),
        tr("Limiter set to"),
        tr("Remarks"),
    )
    yield Grid(
        [Head(tr("Condition"), "short"), Head(tr("As found"))],
        [Row([Item(c), Item()]) for c in conditions],
        kind="form",
    )


def _angles(arc: tuple[float, float]) -> str:
    start, end = (round(math.degrees(angle)) for angle in arc)
    return tr("{start}° to {end}°", start=start, end=end)
