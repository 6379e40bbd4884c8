"""The one load chart: the rated payload, what governs it, and what could overload the machine."""

import numpy as np

from upfit.core import CHASSIS, DISTANCE, LOAD, Context, G, Value, Words, join_words, term

from ..geometry.kinematics import Stances
from ..geometry.reach import at_radius
from ..inputs.model import PATH
from ..loads.capacity import least
from .figures import arc_chart, arc_table, area_chart, zone_table
from .limits import TITLES, Limits
from .tipping_grid import lattice
from .zones import fields


def rate(ctx: Context, limits: Limits) -> None:
    design = limits.design
    _rate_full_reach(ctx, limits)
    if not design.boom.load_limiter and design.manipulator.pressure:
        _check_overload(ctx, limits)
    if not ctx.detailed:
        return
    if design.boom.jib or design.boom.telescope:
        grid, zones = fields(limits)
        ctx.figure(lambda: area_chart(limits, grid))
        ctx.figure(lambda: zone_table(limits, zones))
    else:
        ctx.figure(lambda: arc_chart(limits))
        ctx.figure(lambda: arc_table(limits))


def _rate_full_reach(ctx: Context, limits: Limits) -> None:
    design, stances = limits.design, limits.design.full_reach.stances
    radius = float(design.full_reach.placed.hook[0].real)
    if (stated := design.manipulator.max_reach) and stated < radius and len(within := at_radius(design.boom, stated)):
        radius, stances = stated, within
    found = limits.governing(design.statics(stances))
    payload = float(found.payload[index := int(np.argmin(found.payload))]) / G
    if not np.isfinite(payload):
        return
    unknown = [TITLES[kind].lower() for kind in limits.unknown if kind != "rating"]
    case = f"by {TITLES[found.name(index)].lower()}" + (f"; unknown: {', '.join(unknown)}" if unknown else "")
    id, title = "boom.full_reach.payload", "Payload at full reach" + (", by the known limits" if unknown else "")
    ctx.quantity(id, title, term("m", payload, LOAD), case=case, rounding="down")
    at: Words = (Value(float(np.floor(payload + 1e-6)), LOAD, "down"), " at ", Value(radius, DISTANCE))
    ctx.operating_limit(title, at, f" ({case}). Elsewhere, keep to the load chart.", quantity=id)


def _check_overload(ctx: Context, limits: Limits) -> None:
    """Without a limiter only the operator keeps to the chart. The case shown is the one of greatest radius."""
    design = limits.design
    statics = design.on_site(design.statics(Stances.joined([design.full_reach.stances, lattice(design.boom)])))
    count, label = len(statics.stances), ("boom.overload", "Cylinders cannot overload the machine")
    raised = least(design.hydraulics(statics, loss_free=True), count).payload
    borne = least({kind: limits.of(kind, statics).payload for kind in ("tipping", "strength")}, count)
    if (over := np.flatnonzero(raised > borne.payload * (1 + 1e-9))).size:
        index = int(over[np.argmax(statics.placed.hook.real[over])])
        most = Value(float(raised[index]) / G, LOAD) if np.isfinite(raised[index]) else "any load"
        reason = join_words(
            *("with frictionless hinges they raise ", most, f", and {borne.name(index)} allows "),
            *(Value(float(borne.payload[index]) / G, LOAD, "down"), f"; fit a limiter and set {PATH}.load_limiter"),
        )
        ctx.holds(*label, False, reason, case=statics.describe(index), advisory=True)
        ctx.operating_limit("Overload", "the cylinders can lift more than the load chart allows; know each load's mass")
    elif unknown := limits.unknown.get("strength") or (ctx.config.get(CHASSIS) and limits.unknown.get("tipping")):
        ctx.not_assessed(*label, unknown, advisory=True)
    else:
        against = "tipping and strength allow" if limits.tipping else "strength allows"
        ctx.holds(*label, True, f"they stall below what {against} in every pose", advisory=True)
