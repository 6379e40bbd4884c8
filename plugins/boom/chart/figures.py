"""The load chart as a picture and as an operator's table: over an area, or along the arc of a single arm."""

import math
from itertools import pairwise

import numpy as np

from upfit.core import (
    ANGLE,
    DISTANCE,
    LENGTH,
    LOAD,
    Axis,
    Cell,
    Column,
    Dimension,
    Element,
    G,
    Map,
    Mark,
    Marker,
    Outline,
    Plot,
    Region,
    Series,
    Table,
    Value,
    Words,
    join_words,
    listed,
    phrase,
    tr,
)

from ..drawing import line, machine
from ..geometry.kinematics import Stances
from .limits import KINDS, LIMITS, TITLES, PayloadLimits
from .load_lines import load_lines
from .zones import PayloadField, round_step

_LETTERS = dict(zip(KINDS, "VHSR", strict=True))
_KEY = tr("V the vehicle, H hydraulics, S strength, R the stated rating.")


def rounded_down(payload: float) -> float:
    """From N to kg: in whole kg below 100 kg, else in tens."""
    step = 10 if payload >= 100 * G else 1
    return float(math.floor(payload / G / step + 1e-9) * step)


def _title(limits: PayloadLimits, title: str) -> str:
    if not limits.gaps:
        return title
    return tr("{title} (unknown: {limits})", title=title, limits=listed(LIMITS[kind] for kind in limits.gaps))


def _caption(limits: PayloadLimits, *first: Words) -> Words:
    """These sentences, and then the conditions under which the loads apply."""
    design, said = limits.design, list(first)
    if tool := design.manipulator.tool_mass:
        said.append(phrase("The attachments, {mass}, are already deducted.", mass=Value(tool, LOAD)))
    if centre := design.boom.load_centre:
        ahead = Value(centre, LENGTH)
        said.append(phrase("Loads and radii are for a load centre {distance} ahead of the tip pin.", distance=ahead))
    for name, zone in design.manipulator.zones.items():
        said.append(
            tr("In the zone {name}, {share} of the stated rating applies.", name=name, share=f"{zone.share:.0%}")
            if zone.share
            else tr("In the zone {name}, do not lift.", name=name)
        )
    if design.slope:
        slope = Value(design.slope, ANGLE)
        said.append(phrase("Hydraulics and strength: with the boom up or down a slope of {slope}.", slope=slope))
    if limits.tipping and limits.tipping.conditions:
        said.append(phrase("Vehicle: {conditions}.", conditions=limits.tipping.conditions))
    said += [join_words(_region(limits, kind), " (", why.reason, ").") for kind, why in limits.unknown.items()]
    if limits.gaps:
        said.append(tr("The true loads may be lower: do not lift by this chart."))
    return join_words(*[piece for sentence in said for piece in (" ", sentence)][1:])


def _height_label(limits: PayloadLimits) -> str:
    return tr("Height above the mounting face") if limits.design.ground is None else tr("Height above the ground")


def _entry(limits: PayloadLimits, payload: float, which: int) -> Cell | None:
    if math.isnan(payload):
        return None
    if which < 0:
        return Cell(tr("unknown"), "warn")
    doubt, load = bool(limits.gaps), rounded_down(payload)
    return Cell(load, "bad" if not load else "warn" if doubt else "plain", _LETTERS[KINDS[which]] + "?" * doubt)


def area_chart(limits: PayloadLimits, grid: PayloadField) -> Map:
    design = limits.design
    up, load = -(design.ground or 0.0), np.where(np.isfinite(grid.payload), grid.payload / G, np.nan)
    regions = [Region(_region(limits, kind)) for kind in KINDS]
    cells = grid.which
    for label, where in ((tr("No load may be lifted"), load <= 0), (tr("No limit is known"), np.isinf(grid.payload))):
        if where.any():
            cells = np.where(where, len(regions), cells)
            regions.append(Region(label, "bad"))
    elements: list[Element] = [Outline(line(path, up), tone="muted") for path in design.boundary]
    left, right = min(float(grid.xs[0]), 0.0) - 0.04 * np.ptp(grid.xs), float(grid.xs[-1]) + 0.18 * np.ptp(grid.xs)
    if design.ground is not None:
        elements.append(Outline([(left, 0.0), (right, 0.0)], tone="muted", style="dashed", label=tr("Ground")))
    elements += machine(design.shape, design.full_reach.stances, "plain", up)
    for demand in limits.demands:
        if demand.kind == "pose":
            hook = demand.statics.placed.hook[0]
            elements.append(Mark((hook.real, hook.imag + up), demand.name, tone="accent"))
    tip = design.full_reach.placed.hook[0]
    if 0 < (there := float(limits.governing(design.full_reach).payload[0])) < np.inf:
        elements.append(Mark((tip.real, tip.imag + up), (Value(rounded_down(there), LOAD, "down"),)))
    elements += load_lines(grid.xs, grid.ys, load, elements)
    shown = [kind for number, kind in enumerate(KINDS) if (cells == number).any()]
    # A limit that is unknown colours no cell, but must be in the legend.
    absent = [kind for kind in limits.unknown if kind not in shown]
    elements += [Outline([], closed=True, tone="warn", style="dashed", label=_region(limits, kind)) for kind in absent]
    idle = [tr("{limit} governs nowhere.", limit=TITLES[kind]) for kind in KINDS if kind not in (*shown, *absent)]
    pad = 0.03 * np.ptp(grid.ys)
    return Map(
        id="boom.load_chart",
        title=_title(limits, tr("Load chart")),
        caption=_caption(
            limits,
            tr(
                "Lines of equal payload, in the worst pose that reaches each point. The colour shows which limit "
                "governs."
            ),
            tr("Take the loads to lift from the table."),
            *idle,
        ),
        cover=True,
        x=Axis(tr("Radius from the slew axis"), DISTANCE, left, right),
        y=Axis(_height_label(limits), DISTANCE, min(float(grid.ys[0]), 0.0) - pad, float(grid.ys[-1]) + pad),
        xs=grid.xs,
        ys=grid.ys,
        cells=cells.tolist(),
        regions=regions,
        elements=elements,
        to_scale=True,
    )


def _region(limits: PayloadLimits, kind: str) -> str:
    if kind not in limits.unknown:
        return TITLES[kind]
    if np.isfinite(limits.of(kind, limits.design.full_reach).payload[0]):
        return tr("{limit}: partly unknown", limit=TITLES[kind])
    return tr("{limit}: unknown", limit=TITLES[kind])


def _range(low: float, high: float, dimension: Dimension = DISTANCE) -> Words:
    start, end = (Value(round(value, 9) + 0.0, dimension) for value in (low, high))
    return phrase("{low} to {high}", low=start, high=end)


def zone_table(limits: PayloadLimits, zones: PayloadField) -> Table:
    rows = [
        [_range(*band), *(_entry(limits, float(load), int(kind)) for load, kind in zip(loads, kinds, strict=True))]
        for band, loads, kinds in zip(pairwise(zones.ys.tolist()), zones.payload, zones.which, strict=True)
    ]
    bounds = np.minimum(zones.xs, max(math.floor(limits.design.reach * 100 + 1e-6) / 100, zones.xs[-2])).tolist()
    radii = [Column(_range(*band), LOAD, "down") for band in pairwise(bounds)]
    return Table(
        id="boom.load_table",
        title=_title(limits, tr("Rated payload by radius and height")),
        caption=_caption(
            limits,
            tr(
                "Each load applies throughout its zone, however the boom stands; keep to the least that the hook "
                "passes."
            ),
            _KEY,
        ),
        columns=[Column(_height_label(limits)), *radii],
        rows=rows[::-1],
    )


def arc_chart(limits: PayloadLimits) -> Plot:
    design = limits.design
    angles, each = design.grid.stances.boom, limits.each(design.grid)
    rated = np.min(list(each.values()), axis=0) / G
    series = [Series(tr("Rated payload"), angles, rated, "area")]
    series += [Series(_region(limits, kind), angles, payload / G) for kind, payload in each.items()]
    finite = rated[np.isfinite(rated)]
    poses = [demand for demand in limits.demands if demand.kind == "pose"]
    markers = [Marker(float(d.statics.stances.boom[0]), d.payload / G, d.name, "accent") for d in poses]
    top = 2 * max([float(np.median(finite)) if finite.size else 0.0, *(marker.y for marker in markers)])
    return Plot(
        id="boom.load_chart",
        title=_title(limits, tr("Load chart")),
        caption=_caption(limits, tr("The rated payload is the least of the limits.")),
        cover=True,
        x=Axis(tr("Boom angle"), ANGLE),
        y=Axis(tr("Payload"), LOAD, 0.0, top or None),
        series=series,
        markers=markers,
    )


def arc_table(limits: PayloadLimits) -> Table:
    design = limits.design
    low, high = np.degrees(design.boom.angle)
    step = round_step((high - low) / 10)
    inner = np.arange(math.floor(low / step + 1e-6) + 1, math.ceil(high / step - 1e-6)) * step
    bounds = np.radians([low, *inner, high])
    statics = design.statics(Stances.of(np.linspace(bounds[:-1], bounds[1:], 41, axis=1)))
    payload, which, _ = limits.governing(statics)
    rows = []
    for (start, end), places in zip(pairwise(bounds.tolist()), np.arange(len(payload)).reshape(-1, 41), strict=True):
        hook, worst = statics.placed.hook[places] - 1j * (design.ground or 0.0), places[np.argmin(payload[places])]
        spans = [_range(round(float(part.min()), 2), round(float(part.max()), 2)) for part in (hook.real, hook.imag)]
        entry = _entry(limits, float(payload[worst]), int(which[worst]) if np.isfinite(payload[worst]) else -1)
        rows.append([_range(start, end, ANGLE), *spans, entry])
    return Table(
        id="boom.load_table",
        title=_title(limits, tr("Rated payload by boom angle")),
        caption=_caption(limits, tr("Each load applies throughout its range."), _KEY),
        columns=[
            Column(tr("Boom")),
            Column(tr("Radius")),
            Column(_height_label(limits)),
            Column(tr("Payload"), LOAD, "down"),
        ],
        rows=rows[::-1],
    )
