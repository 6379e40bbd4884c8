"""The one load chart: the rated payload, what governs it, and what could overload the machine."""

from functools import cache

import numpy as np

from upfit.core import (
    CHASSIS,
    DISTANCE,
    LENGTH,
    LOAD,
    Array,
    Context,
    G,
    HookLimit,
    Value,
    join_words,
    listed,
    phrase,
    term,
    tr,
)

from ..geometry.kinematics import degrees
from ..loads.asked_loads import lifting_at
from ..loads.capacity import least
from ..loads.load_checks import at_centre
from ..loads.statics import Statics
from .figures import arc_chart, arc_table, area_chart, zone_table
from .limits import LIMITS, PayloadLimits
from .zones import fields


def hook_limits(limits: PayloadLimits) -> list[HookLimit]:
    """For the vehicle's chart: the least gross load in all the poses that a lift at that radius is checked in."""
    design, kinds = limits.design, ("hydraulics", "strength")

    @cache
    def gross(radius: float) -> dict[str, float]:
        if not len(stances := lifting_at(design, radius)):
            return dict.fromkeys(kinds, 0.0)
        payloads = {kind: float(each.min()) for kind, each in limits.each(design.statics(stances), kinds).items()}
        return {kind: most / G + design.manipulator.tool_mass if most else 0.0 for kind, most in payloads.items()}

    def limit(kind: str) -> HookLimit:
        return HookLimit(kind, lambda radius, sector: gross(float(radius))[kind])

    return [limit(kind) for kind in kinds]


def rate(ctx: Context, limits: PayloadLimits, at_full_reach: tuple[Statics, dict[str, Array]], overloads: bool) -> None:
    """`overloads` says whether the cylinders can lift more than the boom or the vehicle bears."""
    if ctx.verdict_only:
        return
    design = limits.design
    _rate_full_reach(ctx, limits, *at_full_reach)
    if ctx.config.get(CHASSIS) is None:
        ctx.operating_limit(
            tr("Payload"), tr("The vehicle is not checked. Lift only by the whole machine's load chart.")
        )
    if overloads:
        ctx.operating_limit(
            tr("Overload"), tr("Nothing stops the boom at the chart. Know each load's weight before you lift.")
        )
    if centre := design.boom.load_centre:
        ctx.operating_limit(
            tr("Load centre"), phrase("Keep it within {distance} ahead of the tip pin.", distance=Value(centre, LENGTH))
        )
    elif not design.slews:
        ctx.operating_limit(
            tr("Load centre"), tr("The rated loads apply only with the load's centre at or under the tip pin.")
        )
    if (jib := design.boom.jib) and design.whole != design.shape:
        ctx.operating_limit(
            tr("Jib"), phrase("Fold it beyond {angle} only with the hook empty.", angle=degrees(jib.angle[0]))
        )
    if design.boom.jib or design.boom.telescope:
        worked = cache(lambda: fields(limits))
        ctx.figure(lambda: area_chart(limits, worked()[0]), "boom.load_chart")
        ctx.figure(lambda: zone_table(limits, worked()[1]), "boom.load_table")
    else:
        ctx.figure(lambda: arc_chart(limits), "boom.load_chart")
        ctx.figure(lambda: arc_table(limits), "boom.load_table")


def _rate_full_reach(ctx: Context, limits: PayloadLimits, statics: Statics, own: dict[str, Array]) -> None:
    design, radius = limits.design, float(statics.placed.hook[0].real)
    found = least(limits.each(statics, ["tipping"]) | own, len(statics.stances))
    payload = float(found.payload[index := int(np.argmin(found.payload))]) / G
    if not np.isfinite(payload):
        return
    id, title = "boom.full_reach.payload", tr("Payload at full reach")
    case = tr("set by: {limit}", limit=LIMITS[found.name(index)])
    if limits.gaps:
        title = tr("Payload at full reach, by the known limits")
        case = listed((case, tr("unknown: {limits}", limits=listed(LIMITS[kind] for kind in limits.gaps))), "; ")
    ctx.quantity(id, title, term("m", payload, LOAD), case=join_words(case, at_centre(design)), rounding="down")
    most = Value(float(np.floor(payload + 1e-6)), LOAD, "down")
    line = [phrase("{load} at {radius}", load=most, radius=Value(radius, DISTANCE)), at_centre(design), ". "]
    line.append(tr("The unknown limits may allow less.") if limits.gaps else tr("Elsewhere, keep to the load chart."))
    if any(share < 1 for _, share in design.rating.sectors(design.manipulator.sector)):
        line += [" ", tr("In the maker's zones, less is allowed.")]
    ctx.operating_limit(title, *line, quantity=id, card=False)  # a card has only the loads that the vehicle allows
