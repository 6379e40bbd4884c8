"""The moments behind a stability factor, mass by mass."""

import math

from upfit.core import LENGTH, MASS, MOMENT, Column, G, Table, Words, join_words, phrase, tr, tr_as

from ..tipping.criteria import Ratio
from ..tipping.worst_case import Survey, TippingCase
from .site import Site


def moment_table(
    id: str, title: str, site: Site, survey: Survey, case: TippingCase, ratio: Ratio, load: float
) -> Table:
    conditions, poses = ratio.conditions, survey.poses
    moments = survey.moments_in(case, conditions, lump=False)
    count = len(moments.level) - len(poses.masses) - 1 - bool(conditions.wind)
    slewing = [tr("slewing part {number}", number=number) for number in range(1, len(poses.masses) + 1)]
    if [body.mass for body in site.crane.stowed[: len(slewing)]] == list(poses.masses):
        slewing = [body.name for body in site.crane.stowed[: len(slewing)]]
    named = [(index, body.name, body.mass, 1.0) for index, body in enumerate(case.row.bodies)]
    named += [
        (count + n, name, float(mass), 1.0) for n, (name, mass) in enumerate(zip(slewing, poses.masses, strict=True))
    ]
    named.append((-1, tr("hook load"), load, load))
    columns = [
        Column(tr_as("table head", "Part")),
        Column("m", MASS),
        Column(tr("Arm outside the line"), LENGTH),
        Column(tr("By weight"), MOMENT),
    ]
    parts = [moments.level * math.cos(conditions.slope)]
    if conditions.slope:
        columns.append(Column(tr("By slope"), MOMENT))
        parts.append(moments.downhill * math.sin(conditions.slope))
    if moments.inertia is not None:
        columns.append(Column(tr("By inertia"), MOMENT))
        parts.append(moments.inertia)
    if moments.wind is not None:
        columns.append(Column(tr("By wind"), MOMENT))
        parts.append(moments.wind)
    rows: list[list[float | Words | None]] = [
        [name, mass, float(moments.level[index]) * scale / (mass * G), *(float(part[index]) * scale for part in parts)]
        for index, name, mass, scale in named
        if mass
    ]
    if moments.wind is not None:
        rows.insert(len(rows) - bool(load), [tr("the boom's area"), None, None, *(float(part[-2]) for part in parts)])
    if conditions.per_force:
        split = tr(
            "Each mass's weight with its slope part, and its inertia, counts in M_o if positive and else in M_s."
        )
    else:
        split = tr("M_s is the net moment by weight of all but the hook load; the rest makes M_o.")
    caption = join_words(phrase("A positive moment tips; {case}.", case=site.describe(survey, case)), " ", split)
    return Table(id=id, title=title, caption=caption, columns=columns, rows=rows)
