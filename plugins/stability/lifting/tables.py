"""The tables of lifting: the moments behind a factor, rated loads, and the installer's test."""

import math
from dataclasses import replace

import numpy as np

from upfit.core import DISTANCE, LENGTH, LOAD, MASS, MOMENT, Cell, Column, Context, G, Table, Value, Words, join_words

from ..support_loads.checks import load_that_legs_bear
from ..tipping.criteria import Ratio, TestLoad, referred_mass
from ..tipping.worst_case import Case, Survey
from .site import Site, bearing

Row = list[Cell | float | Value | Words | None]

_EXTENSIONS = (1.0, 0.75, 0.5, 0.25, 0.0)


def moment_table(id: str, title: str, site: Site, survey: Survey, case: Case, ratio: Ratio, load: float) -> Table:
    conditions, poses = ratio.conditions, survey.poses
    moments = survey.moments_in(case, conditions, lump=False)
    count = len(moments.level) - len(poses.masses) - 1
    slewing = [f"slewing part {number}" for number in range(1, len(poses.masses) + 1)]
    if [body.mass for body in site.crane.stowed[: len(slewing)]] == list(poses.masses):
        slewing = [body.name for body in site.crane.stowed[: len(slewing)]]
    named = [(index, body.name, body.mass, 1.0) for index, body in enumerate(case.row.bodies)]
    named += [
        (count + n, name, float(mass), 1.0) for n, (name, mass) in enumerate(zip(slewing, poses.masses, strict=True))
    ]
    named.append((-1, "hook load", load, load))
    columns = [Column("Mass"), Column("m", MASS), Column("Arm outside the line", LENGTH), Column("By weight", MOMENT)]
    parts = [moments.level * math.cos(conditions.slope)]
    if conditions.slope:
        columns.append(Column("By slope", MOMENT))
        parts.append(moments.downhill * math.sin(conditions.slope))
    if moments.inertia is not None:
        columns.append(Column("By inertia", MOMENT))
        parts.append(moments.inertia)
    rows: list[Row] = [
        [name, mass, float(moments.level[index]) * scale / (mass * G), *(float(part[index]) * scale for part in parts)]
        for index, name, mass, scale in named
        if mass
    ]
    if conditions.per_force:
        split = "Each mass's weight with its slope part, and its inertia, counts in M_o if positive and else in M_s."
    else:
        split = "M_s is the net moment by weight of all but the hook load; the rest makes M_o."
    caption = join_words("Positive tips; ", site.describe(survey, case), f". {split}")
    return Table(id=id, title=title, caption=caption, columns=columns, rows=rows)


def chart_radii(site: Site, most: int = 10) -> list[float]:
    """Round radii within the boom's range, and the full reach."""
    reach = site.crane.max_reach or 0.0
    step = next((step for step in (0.25, 0.5, 1.0, 2.0, 5.0) if reach / step <= most + 1), 10.0)
    radii = [step * number for number in range(2, min(math.ceil(reach / step - 0.25), 50))]
    return [radius for radius in (*radii, reach) if site.at_radius(radius)]


def _payload(ctx: Context, site: Site, radius: float) -> Cell:
    """The payload that tipping, the legs and the manipulator's own rating allow."""
    if (survey := site.at_radius(radius)) is None:
        return Cell(None)
    if (own := site.own_rating(radius)) is None:
        return Cell("unknown", "warn")
    tipping = site.least_rated(survey)[1].value
    gross = load_that_legs_bear(ctx, site, survey, min(tipping, own))
    note = "L" if gross < min(tipping, own) else "T" if tipping < own else ""
    return Cell(max(gross - site.crane.tool_mass, 0.0), note=note)


def _meaning(site: Site) -> Words:
    tools = ("Attachments of ", Value(site.crane.tool_mass, LOAD), " are deducted. ") if site.crane.tool_mass else ""
    chart = "The load chart" if site.has_geometry else "The maker's own chart"
    letters = "T: set by tipping; L: by a leg or the ground; else by the lifting moment or the greatest hook load"
    return join_words(site.ground, ". ", tools, f"{letters}. {chart} holds where it is lower.")


def rated_table(ctx: Context, site: Site) -> Table:
    """For the operator, so it has one load for each radius and no other that could be read for it."""
    return Table(
        id="stability.rated_loads",
        title="Rated payload",
        caption=join_words("In any direction that the boom can take, outriggers fully out, ", _meaning(site)),
        card=True,
        columns=[Column("Radius", DISTANCE), Column("Payload", LOAD, "down")],
        rows=[[radius, _payload(ctx, site, radius)] for radius in chart_radii(site)],
    )


def limits_table(site: Site) -> Table:
    rows: list[Row] = []
    for radius in chart_radii(site):
        if survey := site.at_radius(radius):
            tipping = site.least_rated(survey)[1].value
            rows.append([radius, tipping if math.isfinite(tipping) else "no limit", site.own_rating(radius)])
    return Table(
        id="stability.hook_loads",
        title="Gross hook load by each limit",
        columns=[Column("Radius", DISTANCE), Column("By tipping", LOAD, "down"), Column("By the maker", LOAD, "down")],
        rows=rows,
    )


def extension_table(ctx: Context, site: Site) -> Table:
    radii = chart_radii(site, most=5)
    rows: list[Row] = []
    for extension in _EXTENSIONS:
        part = replace(site, extension=extension)
        spreads = [sum(abs(s.y) for s in part.supports if (s.kind, s.group) == ("leg", p.key)) for p in site.pairs]
        rows.append(
            [f"{extension:.0%}".replace("%", " %"), *spreads, *(_payload(ctx, part, radius) for radius in radii)]
        )
    return Table(
        id="stability.part_extended",
        title="Payload with outriggers part extended",
        caption=join_words(
            "All legs are down, and all beams out by the same share, ",
            _meaning(site),
        ),
        card=not site.has_geometry,
        columns=[
            Column("Beams out"),
            *(Column(f"Spread ({pair.key})" if len(site.pairs) > 1 else "Spread", LENGTH) for pair in site.pairs),
            *(Column(("At ", Value(radius, DISTANCE)), LOAD, "down") for radius in radii),
        ],
        rows=rows,
    )


def installer_table(site: Site, survey: Survey, gross: float) -> Table:
    """The physical test of each criterion, for the gross hook load that is rated at full reach."""
    rows: list[Row] = []
    for test in site.criteria:
        if isinstance(test, TestLoad):
            case = test.rated(survey).case
            load = float(np.asarray(test.test_load(gross, referred_mass(survey.poses)[case.pose])))
            rows.append([test.title, gross, load, site.crane.max_reach, bearing(case.slew), case.row.state])
    return Table(
        id="stability.installer_test",
        title="Stability test for the installer",
        caption="Loads include the attachments. Test on firm, level ground, with the load just clear of it.",
        columns=[
            *(Column("Criterion"), Column("Rated hook load", LOAD, "down"), Column("Test load", LOAD, "up")),
            *(Column("Radius", DISTANCE), Column("Boom"), Column("Vehicle")),
        ],
        rows=rows,
    )
