"""The one load chart: the rated payload, what governs it, and what could overload the machine."""

from functools import cache

import numpy as np

from upfit.core import CHASSIS, DISTANCE, LENGTH, LOAD, Array, Context, G, Value, Words, join_words, term
from upfit.core.products.crane import HookLimit

from ..geometry.kinematics import Stances, degrees
from ..inputs.model import PATH
from ..loads.asked_loads import lifting_at
from ..loads.capacity import least
from ..loads.load_checks import at_centre
from ..loads.statics import Statics
from .figures import arc_chart, arc_table, area_chart, zone_table
from .limits import TITLES, PayloadLimits
from .tipping_grid import lattice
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
    """`overloads` says whether the cylinders can lift more than the boom bears."""
    if ctx.verdict_only:
        return
    design, alone = limits.design, ctx.config.get(CHASSIS) is None  # else the card has the vehicle's chart
    _rate_full_reach(ctx, limits, *at_full_reach)
    if not design.has_limiter and design.manipulator.pressure and not alone:
        overloads |= _check_vehicle(ctx, limits)
    if overloads:
        ctx.operating_limit("Overload", "Nothing stops the boom at the chart. Know each load's weight before you lift.")
    if centre := design.boom.load_centre:
        ctx.operating_limit("Load centre", "Keep it within ", Value(centre, LENGTH), " ahead of the tip pin.")
    elif not design.slews:
        ctx.operating_limit("Load centre", "The rated loads hold only with the load's centre at or under the tip pin.")
    if (jib := design.boom.jib) and design.whole != design.shape:
        ctx.operating_limit("Jib", "Fold it beyond ", degrees(jib.angle[0]), " only with the hook empty.")
    if design.boom.jib or design.boom.telescope:
        worked = cache(lambda: fields(limits))
        ctx.figure(lambda: area_chart(limits, worked()[0]), "boom.load_chart")
        ctx.figure(lambda: zone_table(limits, worked()[1], alone), "boom.load_table")
    else:
        ctx.figure(lambda: arc_chart(limits), "boom.load_chart")
        ctx.figure(lambda: arc_table(limits, alone), "boom.load_table")


def _rate_full_reach(ctx: Context, limits: PayloadLimits, statics: Statics, own: dict[str, Array]) -> None:
    design, radius = limits.design, float(statics.placed.hook[0].real)
    found = least(limits.each(statics, ["tipping"]) | own, len(statics.stances))
    payload = float(found.payload[index := int(np.argmin(found.payload))]) / G
    if not np.isfinite(payload):
        return
    unknown = [TITLES[kind].lower() for kind in limits.unknown if kind != "rating"]
    doubt = f"; unknown: {', '.join(unknown)}" if unknown else ""
    case = join_words(f"by {TITLES[found.name(index)].lower()}{doubt}", at_centre(design))
    id, title = "boom.full_reach.payload", "Payload at full reach" + (", by the known limits" if unknown else "")
    ctx.quantity(id, title, term("m", payload, LOAD), case=case, rounding="down")
    at: Words = (Value(float(np.floor(payload + 1e-6)), LOAD, "down"), " at ", Value(radius, DISTANCE))
    rest, card = ". Elsewhere, keep to the load chart.", ctx.config.get(CHASSIS) is None
    ctx.operating_limit(title, at, at_centre(design), rest, quantity=id, card=card)


def _check_vehicle(ctx: Context, limits: PayloadLimits) -> bool:
    """Return whether they can. The case shown is the one of greatest radius.

    It only advises, as most loaders can tip their vehicle.
    What the stated ratings make possible is held against the vehicle by `stability`.
    """
    design, label = limits.design, ("boom.overload_vehicle", "Cylinders cannot overload the vehicle")
    if unknown := limits.unknown.get("tipping"):
        ctx.not_assessed(*label, str(unknown), advisory=True, missing=unknown.missing)
        return False
    statics = design.statics(Stances.joined([design.full_reach.stances, lattice(design.shape)]))
    raised, borne = design.raised(statics), limits.of("tipping", statics).payload
    if not (over := np.flatnonzero(raised > borne * (1 + 1e-9))).size:
        ctx.holds(*label, True, "they stall below what the vehicle allows in every pose", advisory=True)
        return False
    index = int(over[np.argmax(statics.placed.hook.real[over])])
    most = Value(float(raised[index]) / G, LOAD) if np.isfinite(raised[index]) else "any load"
    reason = join_words(
        *("with frictionless hinges they raise ", most, ", and the vehicle allows "),
        *(Value(float(borne[index]) / G, LOAD, "down"), f"; fit a limiter and set {PATH}.load_limiter"),
    )
    ctx.holds(*label, False, reason, case=statics.describe(index), advisory=True)
    return True
