"""From the input to the Site, with what was assumed on the way."""

import math
from dataclasses import replace

from upfit.core import (
    BOOM_CENTRE,
    BOOM_SHARE,
    MANIPULATOR,
    OUTRIGGERS,
    Context,
    CouplingLoad,
    Crane,
    Manipulator,
    NotAssessed,
    SlewMotion,
    Vehicle,
    Wind,
    gust_on,
    join_path,
    listed,
    maker_rating,
    tr,
)

from ..inputs import LiftingCriterion
from ..tipping.criteria import Criterion, Ratio, TestLoad
from ..tipping.moments import Conditions
from ..tipping.supports import LegPair
from .site import Site


def set_up(ctx: Context) -> Site:
    vehicle, manipulator = ctx.need(Vehicle), ctx.config.get(MANIPULATOR)
    if (mounting := vehicle.mounting) is None or manipulator is None:
        raise NotAssessed.without("manipulator")
    front, crane = vehicle.chassis.front, mounting.crane
    if front.mode is None and (vehicle.chassis.type == "tractor" or front.pivot):
        reason = tr('chassis.front.mode is not given; say whether the axle is "pivoting" or "locked"')
        raise NotAssessed(reason, missing=["chassis.front.mode"])
    if (slope := ctx.config.value("duty.site_slope")) is None:
        ctx.assume("duty.site_slope")
        ctx.note(tr("duty.site_slope is not given, so the site is taken as level."))
    gust, per_force = ctx.config.value("duty.wind_speed") or 0.0, ctx.choice("stability.moment_split") == "per-force"
    conditions = Conditions(slope or 0.0, per_force, wind=_wind(ctx, crane, gust) if gust else None)
    site = Site(
        *(vehicle, manipulator, maker_rating(manipulator), crane, (mounting.x, mounting.y, mounting.z)),
        pairs=_leg_pairs(ctx, manipulator, mounting.x, vehicle.wheelbase),
        pivoting=front.mode == "pivoting",
        ratio=Ratio(tr("ratio of moments"), ctx.parameter("stability.lifting_factor"), conditions),
        tests=_further_criteria(ctx, conditions),
        has_geometry=bool(ctx.all(Crane)),
        coupling=next(iter(ctx.all(CouplingLoad)), None),
        wind_speed=gust,
    )
    if vehicle.missing_height and (site.slope or ctx.all(SlewMotion) or (gust and math.isnan(mounting.z))):
        raise NotAssessed.without(vehicle.missing_height)
    _mark_assumed(ctx, site)
    return site


def _further_criteria(ctx: Context, conditions: Conditions) -> tuple[tuple[Criterion, Criterion], ...]:
    found: list[tuple[Criterion, Criterion]] = []
    for motion in ctx.all(SlewMotion)[:1]:
        required = ctx.parameter("stability.moving_factor")
        moving = Ratio(tr("ratio of moments in slewing"), required, replace(conditions, motion=motion))
        found.append((moving, moving))
    for rule_set in ctx.config.rule_sets:
        if given := rule_set.extension(LiftingCriterion):
            title = given.title or tr("test load of {rules}", rules=rule_set.name)
            factors = given.boom_factor, given.least_factor
            at_rest = replace(conditions, per_force=False)
            test = TestLoad(rule_set.name, title, rule_set.cite(given), given.load_factor, *factors, at_rest)
            found.append((test, replace(test, load_factor=given.on_tyres or given.load_factor)))
    return tuple(found)


def _wind(ctx: Context, crane: Crane, gust: float) -> Wind:
    return gust_on(crane, gust, *(ctx.parameter(f"stability.{key}").term for key in ("load_wind_area", "boom_depth")))


def _leg_pairs(ctx: Context, manipulator: Manipulator, axis: float, wheelbase: float) -> tuple[LegPair, ...]:
    others = ctx.config.get(OUTRIGGERS) or {}
    pairs = [
        LegPair(name, name, join_path("outriggers", name), legs.at.x(wheelbase), legs) for name, legs in others.items()
    ]
    if own := manipulator.outriggers:
        key = "main"
        while key in others:
            key += "_"
        pairs.insert(0, LegPair(key, "", "manipulator.outriggers", axis + own.ahead, own))
    return tuple(pairs)


def _mark_assumed(ctx: Context, site: Site) -> None:
    manipulator = site.manipulator
    for path in site.crane.assumed:
        ctx.assume(path)
    if "manipulator.hook.height" in site.crane.assumed:
        ctx.note(tr("manipulator.hook.height is not given, so the boom tip is taken as 2 m above the mounting face."))
    if manipulator.outriggers and "ahead" not in manipulator.outriggers.model_fields_set:
        ctx.assume("manipulator.outriggers.ahead")
        ctx.note(
            tr("manipulator.outriggers.ahead is not given, so the legs are taken to stand level with the slew axis.")
        )
    if site.has_geometry:
        return
    if not manipulator.parts:
        ctx.assume("manipulator.parts")
        ctx.note(
            tr(
                "The crane is known by its dead weight alone. {share} % of it is taken as the boom, at {centre} % of "
                "the reach, and the rest on the slew axis. This is upfit's own cautious assumption.",
                share=round(100 * BOOM_SHARE),
                centre=round(100 * BOOM_CENTRE),
            )
        )
    elif site.crane.fixed:
        names = listed(body.name for body in site.crane.fixed)
        ctx.note(
            tr("These parts have no full_reach, so they are taken as fixed and do not slew: {names}.", names=names)
        )
