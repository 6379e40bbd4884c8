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
)

from ..drawing import line, machine
from ..geometry.kinematics import Stances
from .limits import KINDS, TITLES, PayloadLimits
from .load_lines import load_lines
from .zones import PayloadField, round_step

_LETTERS = dict(zip(KINDS, "VHSR", strict=True))
_KEY = "V the vehicle, H hydraulics, S strength, R the stated rating. "


def rounded_down(payload: float) -> float:
    """From N to kg: in whole kg below 100 kg, else in tens."""
    step = 10 if payload >= 100 * G else 1
    return float(math.floor(payload / G / step + 1e-9) * step)


def _gaps(limits: PayloadLimits) -> list[str]:
    """The unknown limits that could lower the chart. A machine of one's own design has no maker's rating."""
    return [kind for kind in limits.unknown if kind != "rating"]


def _title(limits: PayloadLimits, title: str) -> str:
    return (
        f"{title} (unknown: {', '.join(TITLES[kind].lower() for kind in gaps)})" if (gaps := _gaps(limits)) else title
    )


def _conditions(limits: PayloadLimits) -> Words:
    words: list[Words | Value] = []
    if tool := limits.design.manipulator.tool_mass:
        words += ["The attachments, ", Value(tool, LOAD), ", are already deducted. "]
    if centre := limits.design.boom.load_centre:
        words += ["Loads and radii are for a load centre ", Value(centre, LENGTH), " ahead of the tip pin. "]
    for name, zone in limits.design.manipulator.zones.items():
        words += [
            f"In the zone {name}, ",
            f"{zone.share:.0%} of the stated rating holds. " if zone.share else "do not lift. ",
        ]
    if slope := limits.design.slope:
        words += ["Hydraulics and strength: with the boom up or down a slope of ", Value(slope, ANGLE), ". "]
    if limits.tipping and limits.tipping.conditions:
        words += ["Vehicle: ", limits.tipping.conditions, ". "]
    words += [f"{_region(limits, kind)} ({reason}). " for kind, reason in limits.unknown.items()]
    return join_words(*words, "The true loads may be lower: do not lift by this chart." if _gaps(limits) else "")


def _height_label(limits: PayloadLimits) -> str:
    return f"Height above the {'mounting face' if limits.design.ground is None else 'ground'}"


def _entry(limits: PayloadLimits, payload: float, which: int) -> Cell | None:
    if math.isnan(payload):
        return None
    if which < 0:
        return Cell("unknown", "warn")
    doubt, load = bool(_gaps(limits)), rounded_down(payload)
    return Cell(load, "bad" if not load else "warn" if doubt else "plain", _LETTERS[KINDS[which]] + "?" * doubt)


def area_chart(limits: PayloadLimits, grid: PayloadField) -> Map:
    design = limits.design
    up, load = -(design.ground or 0.0), np.where(np.isfinite(grid.payload), grid.payload / G, np.nan)
    regions = [Region(_region(limits, kind)) for kind in KINDS]
    cells = grid.which
    for label, where in (("No load may be lifted", load <= 0), ("No limit is known", np.isinf(grid.payload))):
        if where.any():
            cells = np.where(where, len(regions), cells)
            regions.append(Region(label, "bad"))
    elements: list[Element] = [Outline(line(path, up), tone="muted") for path in design.boundary]
    left, right = min(float(grid.xs[0]), 0.0) - 0.04 * np.ptp(grid.xs), float(grid.xs[-1]) + 0.18 * np.ptp(grid.xs)
    if design.ground is not None:
        elements.append(Outline([(left, 0.0), (right, 0.0)], tone="muted", style="dashed", label="Ground"))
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
    idle = "".join(f"{TITLES[kind]} governs nowhere. " for kind in KINDS if kind not in (*shown, *absent))
    pad = 0.03 * np.ptp(grid.ys)
    return Map(
        id="boom.load_chart",
        title=_title(limits, "Load chart"),
        caption=join_words(
            "Lines of equal payload, in the worst pose that reaches each point. The colour shows which limit governs. ",
            "Take the loads to lift from the table. ",
            idle,
            _conditions(limits),
        ),
        cover=True,
        x=Axis("Radius from the slew axis", DISTANCE, left, right),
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
    partly = np.isfinite(limits.of(kind, limits.design.full_reach).payload[0])
    return f"{TITLES[kind]}: {'partly ' if partly else ''}unknown"


def _range(low: float, high: float) -> Words:
    return Value(round(low, 6) + 0.0, DISTANCE), " to ", Value(round(high, 6) + 0.0, DISTANCE)


def zone_table(limits: PayloadLimits, zones: PayloadField, card: bool) -> Table:
    rows = [
        [_range(*band), *(_entry(limits, float(load), int(kind)) for load, kind in zip(loads, kinds, strict=True))]
        for band, loads, kinds in zip(pairwise(zones.ys.tolist()), zones.payload, zones.which, strict=True)
    ]
    bounds = np.minimum(zones.xs, max(math.floor(limits.design.reach * 100 + 1e-6) / 100, zones.xs[-2])).tolist()
    radii = [Column(_range(*band), LOAD, "down") for band in pairwise(bounds)]
    return Table(
        id="boom.load_table",
        title=_title(limits, "Rated payload by radius and height"),
        caption=join_words(
            "Each load holds throughout its zone, however the boom stands; keep to the least that the hook passes. ",
            *(_KEY, _conditions(limits)),
        ),
        card=card,
        columns=[Column(_height_label(limits)), *radii],
        rows=rows[::-1],
    )


def arc_chart(limits: PayloadLimits) -> Plot:
    design = limits.design
    angles, each = design.grid.stances.boom, limits.each(design.grid)
    rated = np.min(list(each.values()), axis=0) / G
    series = [Series("Rated payload", angles, rated, "area")]
    series += [Series(_region(limits, kind), angles, payload / G) for kind, payload in each.items()]
    finite = rated[np.isfinite(rated)]
    poses = [demand for demand in limits.demands if demand.kind == "pose"]
    markers = [Marker(float(d.statics.stances.boom[0]), d.payload / G, d.name, "accent") for d in poses]
    top = 2 * max([float(np.median(finite)) if finite.size else 0.0, *(marker.y for marker in markers)])
    return Plot(
        id="boom.load_chart",
        title=_title(limits, "Load chart"),
        caption=join_words("The rated payload is the least of the limits. ", _conditions(limits)),
        cover=True,
        x=Axis("Boom angle", ANGLE),
        y=Axis("Payload", LOAD, 0.0, top or None),
        series=series,
        markers=markers,
    )


def arc_table(limits: PayloadLimits, card: bool) -> Table:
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
        rows.append([(Value(start, ANGLE), " to ", Value(end, ANGLE)), *spans, entry])
    return Table(
        id="boom.load_table",
        title=_title(limits, "Rated payload by boom angle"),
        caption=join_words("Each load holds throughout its range. ", _KEY, _conditions(limits)),
        card=card,
        columns=[Column("Boom"), Column("Radius"), Column(_height_label(limits)), Column("Payload", LOAD, "down")],
        rows=rows[::-1],
    )
