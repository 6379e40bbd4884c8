"""The load chart and what goes with it, as tables and a plot."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from upfit.core import (
    ANGLE,
    DISTANCE,
    LENGTH,
    LOAD,
    TURN,
    Axis,
    Cell,
    ChartCell,
    Column,
    Plot,
    Sector,
    Series,
    Table,
    Value,
    Words,
    join_words,
    phrase,
    tr,
    tr_as,
)

from ..lifting.site import Site, bearing
from .allowance import Allowance
from .causes import cause_words
from .chart import Charting, InstallerTest
from .working_range import WorkingRange

Row = list[Cell | float | Value | Words | None]

_EXTENSIONS = (1.0, 0.75, 0.5, 0.25, 0.0)
_ESTIMATE = tr(
    "An estimate is a cautious figure from the lifting moment; manipulator.load_chart gives the maker's own."
)
_HEADS = {
    "front": tr_as("sector", "Front"),
    "left": tr_as("sector", "Left"),
    "rear": tr_as("sector", "Rear"),
    "right": tr_as("sector", "Right"),
}


def _sector_words(sector: Sector, name: str) -> Words:
    low, high = (Value(round(math.remainder(angle, TURN), 6), ANGLE) for angle in sector)
    angles = phrase("{low} to {high}", low=low, high=high) if sector[1] > sector[0] else low
    return join_words(_HEADS[name], ", ", angles)


def _sentences(*texts: Words) -> Words:
    return join_words(*[piece for text in texts if text for piece in (" ", text)][1:])


def _shown(cell: ChartCell | None, less: float = 0.0) -> Cell:
    if cell is None:
        return Cell(None)
    if not cell.load:
        return Cell(tr_as("load", "none"), "bad", cause_words(cell.limited_by))
    return Cell(cell.load - less, note="" if cell.limited_by == "maker" else cause_words(cell.limited_by))


def chart_table(site: Site, cells: Sequence[ChartCell], conditions: Words) -> Table:
    sectors = {cell.sector: cell.sector_name for cell in cells}
    found = {(cell.radius, cell.sector): cell for cell in cells}
    tools = phrase("They include attachments of {mass}.", mass=Value(site.crane.tool_mass, LOAD))
    return Table(
        id="stability.rated_loads",
        title=tr("Load chart by radius and sector"),
        caption=_sentences(
            phrase("Gross hook loads at any height, {setting}.", setting=conditions),
            tools if site.crane.tool_mass else "",
            tr("A word after a load names what limits it; without one, it is the maker's."),
            tr("Angles run anticlockwise from ahead."),
            _ESTIMATE if any(cell.limited_by == "estimate" for cell in cells) else "",
        ),
        columns=[
            Column(tr("Radius"), DISTANCE),
            *(Column(_sector_words(*pair), LOAD, "down") for pair in sectors.items()),
        ],
        rows=[
            [radius, *(_shown(found.get((radius, sector))) for sector in sectors)]
            for radius in dict.fromkeys(cell.radius for cell in cells)
        ],
    )


def installer_table(tests: Sequence[InstallerTest]) -> Table:
    return Table(
        id="stability.installer_test",
        title=tr("Stability test for the installer"),
        caption=tr("Loads include the attachments. Test on firm, level ground, with the load just clear of it."),
        columns=[
            *(Column(tr("Sector")), Column(tr("Rated hook load"), LOAD, "down"), Column(tr("Test load"), LOAD, "up")),
            *(Column(tr("Radius"), DISTANCE), Column(tr("Boom")), Column(tr("Vehicle")), Column(tr("Criterion"))),
        ],
        rows=[
            [
                *(_sector_words(cell.sector, cell.sector_name), cell.load, load, cell.radius),
                *(bearing(case.slew), case.row.state, title),
            ]
            for cell, load, title, case in tests
        ],
    )


def extension_table(charting: Charting, extended: Sequence[Allowance]) -> Table:
    """`extended` has the vehicle with its beams out by each of the shares."""
    site, radii = charting.allowance.site, charting.radii(most=4)
    pairs = [pair for pair in site.pairs if not pair.legs.is_single]
    sectors = {sector: "" for sector, share in site.rating.sectors(site.manipulator.sector) if share}
    rows: list[Row] = []
    for allowance in extended:
        part = allowance.site
        cells = replace(charting, allowance=allowance).cells(sectors, radii)[0] if sectors else []
        least = [min((c for c in cells if c.radius == r), key=lambda cell: cell.load, default=None) for r in radii]
        spreads = [sum(abs(s.y) for s in part.supports if (s.kind, s.group) == ("leg", p.key)) for p in pairs]
        rows.append([f"{100 * part.extension:.0f} %", *spreads, *(_shown(c, site.crane.tool_mass) for c in least)])
    tools = phrase("Attachments of {mass} are deducted.", mass=Value(site.crane.tool_mass, LOAD))
    return Table(
        id="stability.part_extended",
        title=tr("Payload with outriggers part extended"),
        caption=_sentences(
            tr("Wherever the chart allows lifting, with all legs down and all beams out by the same share."),
            tools if site.crane.tool_mass else "",
            tr("A word after a load names what limits it."),
        ),
        columns=[
            Column(tr("Beams out")),
            *(
                Column(tr("Spread ({legs})", legs=pair.label) if len(pairs) > 1 else tr("Spread"), LENGTH)
                for pair in pairs
            ),
            *(Column(phrase("At {radius}", radius=Value(radius, DISTANCE)), LOAD, "down") for radius in radii),
        ],
        rows=rows,
    )


def extensions(site: Site) -> list[Site]:
    return [replace(site, extension=extension) for extension in _EXTENSIONS]


def envelope_plot(allowance: Allowance, working: WorkingRange) -> Plot:
    """For a crane of point masses, which has one pose at each radius."""
    poses, sector = working.poses, allowance.site.manipulator.sector
    possible = np.max([sweep.possible for sweep in working.sweeps], axis=0)
    top = 2 * max(float(possible.max()), 1.0)
    tipping = np.minimum(np.min([sweep.by_tipping for sweep in working.sweeps], axis=0), 2 * top)
    borne = allowance.supports.allowed(poses, [sector], tipping[None])[0][0]
    curves = {
        tr("allowed by tipping"): tipping,
        tr("by legs, ground and axles"): np.where(borne < tipping, borne, np.nan),
    }
    for mounting, most in zip(allowance.mountings, working.by_mounting, strict=True):
        curves[tr("by the {part}", part=cause_words(mounting.name))] = np.minimum(most, 2 * top)
    return Plot(
        id="stability.hook_loads",
        title=tr("What the manipulator can lift, and what the vehicle allows"),
        caption=phrase(
            "Each curve is for its worst direction, height and load state, {setting}.", setting=allowance.site.setting
        ),
        x=Axis(tr("Radius"), DISTANCE),
        y=Axis(tr("Gross hook load"), LOAD, 0.0, top),
        series=[
            Series(tr("what the manipulator can lift"), poses.radius, possible, "limit"),
            *(Series(label, poses.radius, loads) for label, loads in curves.items() if (loads < top).any()),
        ],
    )
